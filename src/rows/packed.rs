//! Each type from and to its plain numbers, without branches.

use std::array::from_fn;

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
use crate::plain::{
    Eigen, Hermitian, MISSING, Matrix, Packed, PolarFactors, Precision, Roots, Rotations, Spectrum,
    Split, Symmetric, Vector, Verdict, each, pick, repeat,
};

#[cfg_attr(optimized, inline(always))]
fn widen<const N: usize>(x: [Float; N]) -> [f64; N] {
    each!(|k| PRECISION.flush(x[k] as f64))
}

#[cfg_attr(optimized, inline(always))]
fn narrow<const N: usize>(x: [f64; N]) -> [Float; N] {
    each!(|k| pick((x[k] as Float).abs() < Float::MIN_POSITIVE, 0.0, x[k] as Float))
}

#[cfg_attr(optimized, inline(always))]
fn widen_complex<const N: usize>(z: [Complex; N]) -> Split<[f64; N]> {
    Split { re: widen(each!(|k| z[k].re)), im: widen(each!(|k| z[k].im)) }
}

#[cfg_attr(optimized, inline(always))]
fn narrow_complex<const N: usize>(z: Split<[f64; N]>) -> [Complex; N] {
    each!(|k| Complex::new(z.re[k] as Float, z.im[k] as Float))
}

/// With `VACANT` for those that are missing, and how many are not.
#[cfg_attr(optimized, inline(always))]
fn slots<const N: usize>(x: [f64; N]) -> ([Float; N], usize) {
    let mut count = 0;
    repeat!(k in 0..N, count += usize::from(!x[k].is_nan()));
    (each!(|k| pick(x[k].is_nan(), VACANT, x[k] as Float)), count)
}

/// The real roots and then the parts of each upper root.
#[cfg_attr(optimized, inline(always))]
fn real_slots<const N: usize>(roots: Roots<N>) -> ([Float; N], Tag) {
    let (mut x, mut first, mut last) = (roots.real(), MISSING, MISSING);
    let real_count = slots(x).1;
    repeat!(k in 0..N, {
        last = pick(roots.x[k].im > 0.0, roots.x[k], last);
        first = pick(roots.x[N - 1 - k].im > 0.0, roots.x[N - 1 - k], first);
    });
    let count = slots::<N>(Split::of(roots.x).re).1;
    // A cubic's pair has its own slots, also without a real root before it.
    let (pairs, start) =
        ([first.re, first.im, last.re, last.im], if N == 3 { 1 } else { real_count });
    repeat!(k in 0..N, repeat!(part in 0..k + 1, {
        x[k] = pick((start + part == k) & (real_count + part < count), pairs[part], x[k]);
    }));
    (slots(x).0, Tag::new(roots.verdict.code(), count, real_count))
}

#[cfg_attr(optimized, inline(always))]
fn complex_slots<const N: usize>(roots: Roots<N>) -> ([Complex; N], u32, u32) {
    let Split { re, im } = Split::of(roots.x);
    let ((re, count), (im, _)) = (slots(re), slots(im));
    (each!(|k| Complex::new(re[k], im[k])), count as u32, roots.verdict.code())
}

fn plain_roots<const N: usize>(roots: &[Complex], status: Status) -> Roots<N> {
    let x = from_fn(|k| roots.get(k).map_or(MISSING, |z| Complex64::new(z.re as f64, z.im as f64)));
    Roots { verdict: Verdict::of(status), x }
}

#[cfg_attr(optimized, inline(always))]
fn ascending<V>(eigen: Spectrum<V>) -> RealRoots {
    let (x, count) = slots(eigen.values.parts());
    let x = each!(|k| PRECISION.flush(x[k] as f64) as Float);
    RealRoots { x, tag: Tag::new(eigen.verdict.code(), count, count) }
}

fn plain_eigen<V>(values: RealRoots, vectors: V) -> Spectrum<V> {
    let x = from_fn(|k| values.real().get(k).map_or(f64::NAN, |&x| x as f64));
    Spectrum { verdict: Verdict::of(values.status()), values: x.into(), vectors }
}

/// The eigenvalues of a Hermitian matrix, which have the layout of `RealRoots`.
#[repr(transparent)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
pub(crate) struct RealValues(RealRoots);

/// For each type: its plain form, the way there, and the way back.
macro_rules! packed {
    ($($name:ty: $plain:ty, |$this:pat_param| $unpack:expr, |$numbers:pat_param| $pack:expr;)*) => {$(
        impl Packed for $name {
            type Plain = $plain;
            const PRECISION: Precision = PRECISION;

            #[cfg_attr(optimized, inline(always))]
            fn unpack(&self) -> $plain {
                let $this = *self;
                $unpack
            }

            #[cfg_attr(optimized, inline(always))]
            fn pack($numbers: $plain) -> Self {
                $pack
            }
        }
    )*};
}

packed! {
    [Float; 4]: [f64; 4], |row| widen(row), |p| narrow(p);
    RealCubic: [f64; 4], |row| widen(cast(row)), |p| cast(narrow(p));
    RealQuartic: [f64; 5], |row| widen(cast(row)), |p| cast(narrow(p));
    ComplexCubic: Split<[f64; 4]>, |row| widen_complex(cast(row)), |p| cast(narrow_complex(p));
    ComplexQuartic: Split<[f64; 5]>, |row| widen_complex(cast(row)), |p| cast(narrow_complex(p));

    RealMatrix: Matrix,
        |Self { columns }| each!(|j| Vector::from(widen(each!(|i| columns[j][i])))),
        |m| Self { columns: each!(|j| narrow([m[j].0, m[j].1, m[j].2, 0.0])) };
    ComplexMatrix: Split<Matrix>,
        |m| Split { re: m.re.unpack(), im: m.im.unpack() },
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
        |m| Self::from_plain(m);

    ComplexRoots: Roots<3>, |all| plain_roots(all.roots(), all.status()), |roots| {
        let (x, count, status) = complex_slots(roots);
        Self { x, count, status }
    };
    ComplexQuarticRoots: Roots<4>, |all| plain_roots(all.roots(), all.status()), |roots| {
        let (x, count, status) = complex_slots(roots);
        Self { x, count, status }
    };
    RealRoots: Roots<3>, |roots| ComplexRoots::from(roots).unpack(), |roots| {
        let (x, tag) = real_slots(roots);
        Self { x, tag }
    };
    RealQuarticRoots: Roots<4>, |roots| ComplexQuarticRoots::from(roots).unpack(), |roots| {
        let (x, tag) = real_slots(roots);
        Self { x, tag }
    };

    RealValues: Spectrum<()>, |Self(values)| plain_eigen(values, ()), |eigen| Self(ascending(eigen));
    SymmetricEigen: Spectrum<Matrix>,
        |eigen| plain_eigen(eigen.values, eigen.vectors.unpack()),
        |eigen| Self { values: ascending(eigen), vectors: RealMatrix::pack(eigen.vectors) };
    HermitianEigen: Spectrum<Split<Matrix>>,
        |eigen| plain_eigen(eigen.values, eigen.vectors.unpack()),
        |eigen| Self { values: ascending(eigen), vectors: ComplexMatrix::pack(eigen.vectors) };
    GeneralEigen: Eigen,
        |eigen| Eigen { values: eigen.values.unpack(), vectors: eigen.vectors.unpack() },
        |eigen| Self { values: ComplexRoots::pack(eigen.values), vectors: ComplexMatrix::pack(eigen.vectors) };

    SingularValues: Spectrum<()>,
        |values| {
            let is_missing = |x: Float| x == VACANT && values.status() != Status::Solved;
            let sigma = values.sigma.map(|x| if is_missing(x) { f64::NAN } else { x as f64 });
            Spectrum { verdict: Verdict::of(values.status()), values: sigma.into(), vectors: () }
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
}
