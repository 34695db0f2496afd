//! Hermitian matrices. A unitary change of the y and z axes makes them real and tridiagonal.
//! Twin: `shaders/matrix/hermitian.wgsl`.

use num_complex::Complex64;

use super::block::{Room, finish, step};
use super::instructions::vectorized;
use super::invariants::Square;
use super::math::pow2;
use super::spectrum::Frame;
use super::symmetric::{Given, Posed};
use super::vectors::cross;
use crate::plain::{Hermitian, Split, Symmetric, Vector, each, max, pick, record};

/// A squared length that is nothing beside a scaled matrix.
const NEGLIGIBLE: f64 = pow2(-400);

record! {
    /// The new y axis is (c, s), and the new z axis is phase·(−s̄, c̄).
    struct Basis {
        c: Complex64,
        s: Complex64,
        phase: Complex64,
    }
}

pub fn values(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open::<Hermitian>();
        let rows = step!(scratch, |i| rows.at(i).without_faint(precision));
        let (sizes, frame) = step!(scratch, |i| sizes(rows.at(i))).unzip();
        let scaled = step!(scratch, |i| tridiagonalize(rows.at(i), sizes.at(i), frame.at(i)).0);
        Posed { rows, sizes, frame, scaled, precision }.finish_values(scratch);
    })
}

pub fn vectors(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open::<Hermitian>();
        let rows = step!(scratch, |i| rows.at(i).without_faint(precision));
        let (sizes, frame) = step!(scratch, |i| sizes(rows.at(i))).unzip();
        let (scaled, basis) =
            step!(scratch, |i| tridiagonalize(rows.at(i), sizes.at(i), frame.at(i))).unzip();
        let sorted = Posed { rows, sizes, frame, scaled, precision }.sorted_pairs(scratch);
        let real = scratch.fill(sorted);
        let x = step!(scratch, |i| turn_back(real.at(i).vectors[0], basis.at(i)));
        let y = step!(scratch, |i| turn_back(real.at(i).vectors[1], basis.at(i)));
        finish!(scratch, |i| {
            let [x, y] =
                pick(real.at(i).values.0.is_nan(), [[Complex64::ZERO; 3]; 2], [x.at(i), y.at(i)]);
            real.at(i).with(Split::from_columns([x, y, each!(|k| cross(x, y)[k].conj())]))
        });
    })
}

impl Given for Hermitian {
    type Entry = Complex64;

    #[cfg_attr(optimized, inline(always))]
    fn entries(self) -> Square<Complex64> {
        self.whole().rows()
    }

    /// In the tridiagonal matrix a lone y axis has become the z axis.
    #[cfg_attr(optimized, inline(always))]
    fn lone_axes_of(sizes: Symmetric) -> [bool; 3] {
        let [x, y, z] = sizes.lone_axes();
        [x, false, y | z]
    }
}

/// The real matrix with the same diagonal, zeros, scale and NaN, and its frame.
#[cfg_attr(optimized, inline(always))]
fn sizes(Hermitian { re, im }: Hermitian) -> (Symmetric, Frame) {
    let upper: [f64; 3] =
        each!(|k| max(im.parts()[k].abs(), re.upper.parts()[k].abs()) + im.parts()[k] * 0.0);
    let sizes = Symmetric { upper: upper.into(), ..re };
    (sizes, sizes.scaled().1)
}

#[cfg_attr(optimized, inline(always))]
fn tridiagonalize(
    m: Hermitian,
    given: Symmetric,
    Frame { centre, scale, .. }: Frame,
) -> (Symmetric, Basis) {
    let Vector(xx, yy, zz) = (given.diagonal - Vector::ONES * centre) * scale;
    let [xy, xz, yz] =
        Split { re: (m.re.upper * scale).parts(), im: (m.im * scale).parts() }.joined();
    let (yx, zx) = (xy.conj(), xz.conj());

    // The new y axis follows the first column below the diagonal, which clears its last entry.
    let norm = yx.norm_sqr() + zx.norm_sqr();
    let inverse = 1.0 / norm.sqrt();
    let [lone_x, lone_y, _] = given.lone_axes();
    let swap = f64::from(lone_y & !lone_x);
    let c = pick(norm > NEGLIGIBLE, yx * inverse, (1.0 - swap).into());
    let s = pick(norm > NEGLIGIBLE, zx * inverse, swap.into());

    // Only the trace-free part of the block turns.
    let (mean, half_gap) = ((yy + zz) * 0.5, (yy - zz) * 0.5);
    let turned = half_gap * (c.norm_sqr() - s.norm_sqr()) + 2.0 * (c.conj() * (yz * s)).re;
    let zy = yz.conj() * (c * c) - yz * (s * s) - c * s * (2.0 * half_gap);

    // A phase on the z axis makes the last entry real.
    let size = zy.norm_sqr().sqrt();
    let phase = pick(zy.norm_sqr() > NEGLIGIBLE, zy * (1.0 / size), Complex64::ONE);
    let diagonal = Vector(xx, mean + turned, mean - turned);
    (Symmetric { diagonal, upper: Vector(norm.sqrt(), 0.0, size) }, Basis { c, s, phase })
}

/// A vector in the given axes, with its largest component real and positive.
#[cfg_attr(optimized, inline(always))]
fn turn_back(v: Vector, Basis { c, s, phase }: Basis) -> [Complex64; 3] {
    let (x, y, z) =
        (Complex64::from(v.0), c * v.1 - phase * s.conj() * v.2, s * v.1 + phase * c.conj() * v.2);
    let later = pick(y.norm_sqr() >= z.norm_sqr(), y, z);
    let largest = pick(v.0 * v.0 >= max(y.norm_sqr(), z.norm_sqr()), x, later).conj();
    let inverse = 1.0 / largest.norm_sqr().sqrt();
    [x * largest * inverse, y * largest * inverse, z * largest * inverse]
}
