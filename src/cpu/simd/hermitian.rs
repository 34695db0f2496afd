//! Hermitian matrices. A unitary change of the y and z axes makes them real and tridiagonal.
//! It must match `shaders/matrix/hermitian.wgsl`.

use num_complex::Complex64;

use super::instructions::vectorized;
use super::invariants::Square;
use super::math::pow2;
use super::spectrum::ShiftAndScale;
use super::symmetric::{Entries, Normalized};
use super::triple::cross;
use super::workspace::{Workspace, finish, step};
use crate::repr::{
    Hermitian, SplitComplex, Symmetric, Vector, each, max, select, struct_of_arrays,
};

/// A squared length below this is negligible beside a scaled matrix.
const NEGLIGIBLE: f64 = pow2(-400);

struct_of_arrays! {
    /// The new y axis is (c, s), and the new z axis is phase·(−s̄, c̄).
    struct Basis {
        c: Complex64,
        s: Complex64,
        phase: Complex64,
    }
}

pub fn values(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open::<Hermitian>();
        let rows = step!(scratch, |i| rows.at(i).without_negligible(precision));
        let (sizes, frame) = step!(scratch, |i| sizes(rows.at(i))).unzip();
        let scaled = step!(scratch, |i| tridiagonalize(rows.at(i), sizes.at(i), frame.at(i)).0);
        Normalized { rows, sizes, frame, scaled, precision }.finish_values(scratch);
    })
}

pub fn vectors(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open::<Hermitian>();
        let rows = step!(scratch, |i| rows.at(i).without_negligible(precision));
        let (sizes, frame) = step!(scratch, |i| sizes(rows.at(i))).unzip();
        let (scaled, basis) =
            step!(scratch, |i| tridiagonalize(rows.at(i), sizes.at(i), frame.at(i))).unzip();
        let sorted = Normalized { rows, sizes, frame, scaled, precision }.sorted_pairs(scratch);
        let real = scratch.fill(sorted);
        let x = step!(scratch, |i| turn_back(real.at(i).vectors[0], basis.at(i)));
        let y = step!(scratch, |i| turn_back(real.at(i).vectors[1], basis.at(i)));
        finish!(scratch, |i| {
            let [x, y] =
                select(real.at(i).values.0.is_nan(), [[Complex64::ZERO; 3]; 2], [x.at(i), y.at(i)]);
            real.at(i).with(SplitComplex::from_columns([x, y, each!(|k| cross(x, y)[k].conj())]))
        });
    })
}

impl Entries for Hermitian {
    type Entry = Complex64;

    #[cfg_attr(optimized, inline(always))]
    fn entries(self) -> Square<Complex64> {
        self.full().rows()
    }

    /// Tridiagonalizing moves a decoupled y axis to z.
    #[cfg_attr(optimized, inline(always))]
    fn decoupled_axes_of(sizes: Symmetric) -> [bool; 3] {
        let [x, y, z] = sizes.decoupled_axes();
        [x, false, y | z]
    }
}

/// Returns a real matrix with the same diagonal, zeros, scale and NaN, and how to scale it.
#[cfg_attr(optimized, inline(always))]
fn sizes(Hermitian { re, im }: Hermitian) -> (Symmetric, ShiftAndScale) {
    let upper: [f64; 3] =
        each!(|k| max(im.parts()[k].abs(), re.upper.parts()[k].abs()) + im.parts()[k] * 0.0);
    let sizes = Symmetric { upper: upper.into(), ..re };
    (sizes, sizes.scaled().1)
}

#[cfg_attr(optimized, inline(always))]
fn tridiagonalize(
    m: Hermitian,
    input: Symmetric,
    ShiftAndScale { centre, scale, .. }: ShiftAndScale,
) -> (Symmetric, Basis) {
    let Vector(xx, yy, zz) = (input.diagonal - Vector::ONES * centre) * scale;
    let [xy, xz, yz] =
        SplitComplex { re: (m.re.upper * scale).parts(), im: (m.im * scale).parts() }.joined();
    let (yx, zx) = (xy.conj(), xz.conj());

    // The new y axis follows the first column below the diagonal, which clears its last entry.
    let norm = yx.norm_sqr() + zx.norm_sqr();
    let inverse = 1.0 / norm.sqrt();
    let [is_x_decoupled, is_y_decoupled, _] = input.decoupled_axes();
    let swap = f64::from(is_y_decoupled & !is_x_decoupled);
    let c = select(norm > NEGLIGIBLE, yx * inverse, (1.0 - swap).into());
    let s = select(norm > NEGLIGIBLE, zx * inverse, swap.into());

    // The rotation changes only the trace-free part of the block.
    let (mean, half_gap) = ((yy + zz) * 0.5, (yy - zz) * 0.5);
    let turned = half_gap * (c.norm_sqr() - s.norm_sqr()) + 2.0 * (c.conj() * (yz * s)).re;
    let zy = yz.conj() * (c * c) - yz * (s * s) - c * s * (2.0 * half_gap);

    // A phase on the z axis makes the last entry real.
    let size = zy.norm_sqr().sqrt();
    let phase = select(zy.norm_sqr() > NEGLIGIBLE, zy * (1.0 / size), Complex64::ONE);
    let diagonal = Vector(xx, mean + turned, mean - turned);
    (Symmetric { diagonal, upper: Vector(norm.sqrt(), 0.0, size) }, Basis { c, s, phase })
}

/// Transforms a vector back to the original axes, and makes its largest component real and
/// positive.
#[cfg_attr(optimized, inline(always))]
fn turn_back(v: Vector, Basis { c, s, phase }: Basis) -> [Complex64; 3] {
    let (x, y, z) =
        (Complex64::from(v.0), c * v.1 - phase * s.conj() * v.2, s * v.1 + phase * c.conj() * v.2);
    let later = select(y.norm_sqr() >= z.norm_sqr(), y, z);
    let largest = select(v.0 * v.0 >= max(y.norm_sqr(), z.norm_sqr()), x, later).conj();
    let inverse = 1.0 / largest.norm_sqr().sqrt();
    [x * largest * inverse, y * largest * inverse, z * largest * inverse]
}
