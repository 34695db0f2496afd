//! Conversions between each public type and its f64 representation. They have no branches, so
//! that they vectorize.

use bytemuck::cast;
use num_complex::Complex64;

use super::cubic::{ComplexCubic, RealCubic};
use super::eigen::{GeneralEigen, HermitianEigen, SymmetricEigen};
use super::matrix::{ComplexMatrix, HermitianMatrix, RealMatrix, SymmetricMatrix};
use super::parts::{Tag, VACANT};
use super::quartic::{ComplexQuartic, ComplexQuarticRoots, RealQuartic, RealQuarticRoots};
use super::roots::{ComplexRoots, RealRoots};
use super::svd::{Polar, SingularValues, Svd};
use super::{Complex, Float, PRECISION};
use crate::Status;
use crate::repr::{
    Eigen, Hermitian, MISSING, Matrix, Packed, PolarFactors, Roots, Rotations, Spectrum,
    SplitComplex, Symmetric, Vector, Verdict, each, select, unroll,
};

#[cfg_attr(optimized, inline(always))]
fn widen<const N: usize>(x: [Float; N]) -> [f64; N] {
    each!(|k| PRECISION.flush(x[k] as f64))
}

#[cfg_attr(optimized, inline(always))]
fn narrow<const N: usize>(x: [f64; N]) -> [Float; N] {
    each!(|k| select((x[k] as Float).abs() < Float::MIN_POSITIVE, 0.0, x[k] as Float))
}

#[cfg_attr(optimized, inline(always))]
fn widen_complex<const N: usize>(z: [Complex; N]) -> SplitComplex<[f64; N]> {
    SplitComplex { re: widen(each!(|k| z[k].re)), im: widen(each!(|k| z[k].im)) }
}

#[cfg_attr(optimized, inline(always))]
fn narrow_complex<const N: usize>(z: SplitComplex<[f64; N]>) -> [Complex; N] {
    each!(|k| Complex::new(z.re[k] as Float, z.im[k] as Float))
}

/// Narrows the values and puts `VACANT` for each missing one. It also counts those that are there.
#[cfg_attr(optimized, inline(always))]
fn slots<const N: usize>(x: [f64; N]) -> ([Float; N], usize) {
    let mut count = 0;
    unroll!(k in 0..N, count += usize::from(!x[k].is_nan()));
    (each!(|k| select(x[k].is_nan(), VACANT, x[k] as Float)), count)
}

/// Lays out the real roots, and then the two parts of each pair's upper root.
#[cfg_attr(optimized, inline(always))]
fn real_slots<const N: usize>(roots: Roots<N>) -> ([Float; N], Tag) {
    let (mut x, mut first, mut last) = (roots.real(), MISSING, MISSING);
    let real_count = slots(x).1;
    unroll!(k in 0..N, {
        last = select(roots.x[k].im > 0.0, roots.x[k], last);
        first = select(roots.x[N - 1 - k].im > 0.0, roots.x[N - 1 - k], first);
    });
    let count = slots::<N>(SplitComplex::of(roots.x).re).1;
    // A cubic's pair has its own slots, also without a real root before it.
    let (pairs, start) =
        ([first.re, first.im, last.re, last.im], if N == 3 { 1 } else { real_count });
    unroll!(k in 0..N, unroll!(part in 0..k + 1, {
        x[k] = select((start + part == k) & (real_count + part < count), pairs[part], x[k]);
    }));
    (slots(x).0, Tag::new(roots.verdict.code(), count, real_count))
}

#[cfg_attr(optimized, inline(always))]
fn complex_slots<const N: usize>(roots: Roots<N>) -> ([Complex; N], u32, u32) {
    let SplitComplex { re, im } = SplitComplex::of(roots.x);
    let ((re, count), (im, _)) = (slots(re), slots(im));
    (each!(|k| Complex::new(re[k], im[k])), count as u32, roots.verdict.code())
}

#[cfg_attr(optimized, inline(always))]
fn unpack_roots<const N: usize>(x: [Complex; N], count: u32, status: u32) -> Roots<N> {
    let x = each!(|k| {
        select((k as u32) < count, Complex64::new(x[k].re as f64, x[k].im as f64), MISSING)
    });
    Roots { verdict: Verdict::from_code(status), x }
}

#[cfg_attr(optimized, inline(always))]
fn ascending<V>(eigen: Spectrum<V>) -> RealRoots {
    let (x, count) = slots(eigen.values.parts());
    let x = each!(|k| PRECISION.flush(x[k] as f64) as Float);
    RealRoots { x, tag: Tag::new(eigen.verdict.code(), count, count) }
}

#[cfg_attr(optimized, inline(always))]
fn unpack_spectrum<V>(RealRoots { x, tag }: RealRoots, vectors: V) -> Spectrum<V> {
    let values = each!(|k| select(k < tag.real_count(), x[k] as f64, f64::NAN));
    Spectrum { verdict: Verdict::from_code(tag.code()), values: values.into(), vectors }
}

/// Inserts the first slot into its place beside a conjugate pair.
#[cfg_attr(optimized, inline(always))]
fn unpack_real_roots(RealRoots { x, tag }: RealRoots) -> Roots<3> {
    let [first, re, im] = each!(|k| x[k] as f64);
    let (real, upper) = (Complex64::from(first), Complex64::new(re, im));
    // A quadratic's pair has no real root beside it.
    let is_last = (first > re) | (tag.count() == 2);
    let with_pair = select(
        first < re,
        [real, upper.conj(), upper],
        select(is_last, [upper.conj(), upper, real], [upper.conj(), real, upper]),
    );
    let x = select(tag.count() > tag.real_count(), with_pair, [real, re.into(), im.into()]);
    Roots {
        verdict: Verdict::from_code(tag.code()),
        x: each!(|k| select(k < tag.count(), x[k], MISSING)),
    }
}

/// The eigenvalues of a Hermitian matrix, which have the layout of `RealRoots`.
#[repr(transparent)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
pub(crate) struct RealEigenvalues(RealRoots);

/// A rotation alone, which has the layout of `RealMatrix` and no status.
#[repr(transparent)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
pub(crate) struct Rotation(RealMatrix);

/// Implements `Packed`. Each item has a type, its f64 representation, how to unpack and how to pack.
macro_rules! packed {
    ($($name:ty: $repr:ty, |$this:pat_param| $unpack:expr, |$numbers:pat_param| $pack:expr;)*) => {$(
        impl Packed for $name {
            type Repr = $repr;

            #[cfg_attr(optimized, inline(always))]
            fn unpack(&self) -> $repr {
                let $this = *self;
                $unpack
            }

            #[cfg_attr(optimized, inline(always))]
            fn pack($numbers: $repr) -> Self {
                $pack
            }
        }
    )*};
}

packed! {
    [Float; 4]: [f64; 4], |row| widen(row), |p| narrow(p);
    RealCubic: [f64; 4], |row| widen(cast(row)), |p| cast(narrow(p));
    RealQuartic: [f64; 5], |row| widen(cast(row)), |p| cast(narrow(p));
    ComplexCubic: SplitComplex<[f64; 4]>, |row| widen_complex(cast(row)), |p| cast(narrow_complex(p));
    ComplexQuartic: SplitComplex<[f64; 5]>, |row| widen_complex(cast(row)), |p| cast(narrow_complex(p));

    RealMatrix: Matrix,
        |Self { columns }| each!(|j| Vector::from(widen(each!(|i| columns[j][i])))),
        |m| Self { columns: each!(|j| narrow([m[j].0, m[j].1, m[j].2, 0.0])) };
    ComplexMatrix: SplitComplex<Matrix>,
        |m| SplitComplex { re: m.re.unpack(), im: m.im.unpack() },
        |m| Self { re: RealMatrix::pack(m.re), im: RealMatrix::pack(m.im) };
    SymmetricMatrix: Symmetric,
        |Self { xx, yy, zz, xy, xz, yz }| {
            Symmetric { diagonal: widen([xx, yy, zz]).into(), upper: widen([xy, xz, yz]).into() }
        },
        |m| cast([narrow(m.diagonal.parts()), narrow(m.upper.parts())]);
    HermitianMatrix: Hermitian,
        |Self { xx, yy, zz, xy, xz, yz }| {
            let re = SymmetricMatrix { xx, yy, zz, xy: xy.re, xz: xz.re, yz: yz.re }.unpack();
            Hermitian { re, im: widen([xy.im, xz.im, yz.im]).into() }
        },
        |m| Self::from_repr(m);

    ComplexRoots: Roots<3>, |all| unpack_roots(all.x, all.count, all.status), |roots| {
        let (x, count, status) = complex_slots(roots);
        Self { x, count, status }
    };
    ComplexQuarticRoots: Roots<4>, |all| unpack_roots(all.x, all.count, all.status), |roots| {
        let (x, count, status) = complex_slots(roots);
        Self { x, count, status }
    };
    RealRoots: Roots<3>, |roots| unpack_real_roots(roots), |roots| {
        let (x, tag) = real_slots(roots);
        Self { x, tag }
    };
    RealQuarticRoots: Roots<4>, |roots| ComplexQuarticRoots::from(roots).unpack(), |roots| {
        let (x, tag) = real_slots(roots);
        Self { x, tag }
    };

    RealEigenvalues: Spectrum<()>, |Self(values)| unpack_spectrum(values, ()), |eigen| Self(ascending(eigen));
    SymmetricEigen: Spectrum<Matrix>,
        |eigen| unpack_spectrum(eigen.values, eigen.vectors.unpack()),
        |eigen| Self { values: ascending(eigen), vectors: RealMatrix::pack(eigen.vectors) };
    HermitianEigen: Spectrum<SplitComplex<Matrix>>,
        |eigen| unpack_spectrum(eigen.values, eigen.vectors.unpack()),
        |eigen| Self { values: ascending(eigen), vectors: ComplexMatrix::pack(eigen.vectors) };
    GeneralEigen: Eigen,
        |eigen| Eigen { values: eigen.values.unpack(), vectors: eigen.vectors.unpack() },
        |eigen| Self { values: ComplexRoots::pack(eigen.values), vectors: ComplexMatrix::pack(eigen.vectors) };

    SingularValues: Spectrum<()>,
        |values| {
            let verdict = Verdict::from_code(values.tag.code());
            let sigma = each!(|k| {
                let is_missing = (values.sigma[k] == VACANT) & !verdict.is(Status::Solved);
                select(is_missing, f64::NAN, values.sigma[k] as f64)
            });
            Spectrum { verdict, values: sigma.into(), vectors: () }
        },
        |svd| Self { sigma: ascending(svd).x, tag: Tag::new(svd.verdict.code(), 0, 0) };
    Svd: Spectrum<Rotations>,
        |Self { values, u, v }| values.unpack().with(Rotations { u: u.unpack(), v: v.unpack() }),
        |svd| {
            let (u, v) = (RealMatrix::pack(svd.vectors.u), RealMatrix::pack(svd.vectors.v));
            Self { values: SingularValues::pack(svd.with(())), u, v }
        };
    Polar: Spectrum<PolarFactors>,
        |Self { values, rotation, stretch }| {
            values.unpack().with(PolarFactors { rotation: rotation.unpack(), stretch: stretch.unpack() })
        },
        |polar| Self {
            values: SingularValues::pack(polar.with(())),
            rotation: RealMatrix::pack(polar.vectors.rotation),
            stretch: RealMatrix::pack(polar.vectors.stretch),
        };
    Rotation: Spectrum<Matrix>,
        |Self(m)| Spectrum { verdict: Verdict::of(Status::Solved), values: Vector::ZERO, vectors: m.unpack() },
        |polar| Self(RealMatrix::pack(polar.vectors));
}
