//! Hermitian matrices. A unitary change of the y and z axes makes them real and tridiagonal.
//! Twin: `shaders/matrix/hermitian.wgsl`.

use num_complex::Complex64;

use super::block::{Columns, Room, Scratch, finish, step};
use super::instructions::vectorized;
use super::math::{normalizer, pow2};
use super::symmetric::{Eigenpairs, diagonalize, eigenvector, isolated_eigenvalue, restore};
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

record! {
    struct Tridiagonal {
        scaled: Symmetric,
        basis: Basis,
    }
}

pub fn values(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open::<Hermitian>();
        let (pairs, _) = eigenpairs(scratch, rows);
        finish!(scratch, |i| restore(sizes(rows.at(i)), pairs.at(i), precision).with(()));
    })
}

pub fn vectors(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open::<Hermitian>();
        let (pairs, reduced) = eigenpairs(scratch, rows);
        finish!(scratch, |i| {
            let eigen = restore(sizes(rows.at(i)), pairs.at(i), precision);
            let [x, y] = each!(|k| turn_back(eigen.vectors[k], reduced.at(i).basis));
            let z = each!(
                |k| (x[(k + 1) % 3] * y[(k + 2) % 3] - x[(k + 2) % 3] * y[(k + 1) % 3]).conj()
            );
            eigen.with(Split::from_columns([x, y, z]))
        });
    })
}

/// The real matrix with the same diagonal, zeros and scale.
#[inline(always)]
fn sizes(Hermitian { re, im }: Hermitian) -> Symmetric {
    Symmetric {
        upper: Vector::from(each!(|k| re.upper.parts()[k].abs() + im.parts()[k].abs())),
        ..re
    }
}

#[inline(always)]
fn eigenpairs<'a>(
    scratch: &mut Scratch<'a>,
    rows: Columns<'_, Hermitian>,
) -> (Columns<'a, Eigenpairs>, Columns<'a, Tridiagonal>) {
    let reduced = step!(scratch, |i| tridiagonalize(rows.at(i)));
    let scaled = step!(scratch, |i| reduced.at(i).scaled);
    let root = step!(scratch, |i| isolated_eigenvalue(scaled.at(i)));
    let vector = step!(scratch, |i| {
        // A lone y axis has become the z axis.
        let [x, y, z] = sizes(rows.at(i)).lone_axes();
        let found = eigenvector(scaled.at(i), root.at(i));
        Vector::pick(y | z, Vector::Z, Vector::pick(x, Vector::X, found))
    });
    (diagonalize(scratch, scaled, vector), reduced)
}

#[inline(always)]
fn tridiagonalize(m: Hermitian) -> Tridiagonal {
    let given = sizes(m);
    let scale = normalizer(given.spread());
    let Vector(xx, yy, zz) = given.scaled().diagonal;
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
    Tridiagonal {
        scaled: Symmetric { diagonal, upper: Vector(norm.sqrt(), 0.0, size) },
        basis: Basis { c, s, phase },
    }
}

/// A vector in the given axes, with its largest component real and positive.
#[inline(always)]
fn turn_back(v: Vector, Basis { c, s, phase }: Basis) -> [Complex64; 3] {
    let (x, y, z) =
        (Complex64::from(v.0), c * v.1 - phase * s.conj() * v.2, s * v.1 + phase * c.conj() * v.2);
    let later = pick(y.norm_sqr() >= z.norm_sqr(), y, z);
    let largest = pick(v.0 * v.0 >= max(y.norm_sqr(), z.norm_sqr()), x, later).conj();
    let inverse = 1.0 / largest.norm_sqr().sqrt();
    [x * largest * inverse, y * largest * inverse, z * largest * inverse]
}
