//! Hermitian matrices, as xx, yy, zz and the parts of xy, xz, yz. A unitary change of the y and z axes
//! makes them real and tridiagonal. Twin: `shaders/matrix/hermitian.wgsl`.

use bytemuck::cast;
use num_complex::Complex64;

use super::math::{max, normalizer, pick, pow2};
use super::symmetric::{Given, diagonalize, eigenvector, finish, isolated_eigenvalue};
use super::vector::Vector;
use super::{Columns, Lanes, Room, Scratch, step, vectorized};

/// A squared length that is nothing beside a scaled matrix.
const NEGLIGIBLE: f64 = pow2(-400);

/// As `symmetric::values`.
pub fn values(lanes: Lanes, room: &mut Room<9>, faint: f64) -> Columns<'_, 4> {
    vectorized!(lanes, {
        let (rows, ref mut scratch) = room.open();
        let (pairs, _) = solve_tridiagonal(scratch, rows);
        step!(scratch, |i| finish(sizes(rows.row(i)), pairs.row(i), faint).0)
    })
}

/// The same, and then the eigenvectors' columns of complex numbers.
pub fn vectors(lanes: Lanes, room: &mut Room<9>, faint: f64) -> Columns<'_, 22> {
    vectorized!(lanes, {
        let (rows, ref mut scratch) = room.open();
        let (pairs, basis) = solve_tridiagonal(scratch, rows);
        step!(scratch, |i| {
            let ([w1, w2, w3, verdict], [x, y]) = finish(sizes(rows.row(i)), pairs.row(i), faint);
            let basis: [Complex64; 3] = cast(basis.row(i));
            let (x, y) = (turn_back(x, basis), turn_back(y, basis));
            let cross = |i: usize, j: usize| (x[i] * y[j] - x[j] * y[i]).conj();
            let head = [Complex64::new(w1, w2), Complex64::new(w3, verdict)];
            cast([
                head[0],
                head[1],
                x[0],
                x[1],
                x[2],
                y[0],
                y[1],
                y[2],
                cross(1, 2),
                cross(2, 0),
                cross(0, 1),
            ])
        })
    })
}

/// The real matrix with the same diagonal, zeros and scale.
#[inline(always)]
fn sizes(m: [f64; 9]) -> [f64; 6] {
    let size = |k: usize| m[k].abs() + m[k + 1].abs();
    [m[0], m[1], m[2], size(3), size(5), size(7)]
}

#[inline(always)]
fn solve_tridiagonal<'a>(
    scratch: &mut Scratch<'a>,
    rows: Columns<'_, 9>,
) -> (Columns<'a, 12>, Columns<'a, 6>) {
    let reduced: Columns<'_, 12> = step!(scratch, |i| cast(tridiagonalize(rows.row(i))));
    let (matrix, basis) = reduced.split();
    let roots = step!(scratch, |i| isolated_eigenvalue(matrix.row(i)));
    let vectors = step!(scratch, |i| {
        // A lone y axis has become the z axis.
        let [x, y, z] = Given::new(sizes(rows.row(i))).lone_axes();
        cast(Vector::pick(
            y | z,
            Vector::Z,
            Vector::pick(x, Vector::X, eigenvector(matrix.row(i), roots.row(i))),
        ))
    });
    (diagonalize(scratch, matrix, vectors), basis)
}

/// The scaled tridiagonal matrix, and its basis: the new y axis (c, s), and the new z axis' phase.
#[inline(always)]
fn tridiagonalize(m: [f64; 9]) -> [[f64; 6]; 2] {
    let given = Given::new(sizes(m));
    let scale = normalizer(given.spread());
    let Vector(xx, yy, zz) = given.centred() * scale;
    let entry = |k: usize| Complex64::new(m[k], m[k + 1]) * scale;
    let (yx, zx, yz) = (entry(3).conj(), entry(5).conj(), entry(7));

    // The new y axis follows the first column below the diagonal, which clears its last entry.
    let norm = yx.norm_sqr() + zx.norm_sqr();
    let inverse = 1.0 / norm.sqrt();
    let [lone_x, lone_y, _] = given.lone_axes();
    let swap = f64::from(lone_y & !lone_x);
    let c = pick(norm > NEGLIGIBLE, yx * inverse, (1.0 - swap).into());
    let s = pick(norm > NEGLIGIBLE, zx * inverse, swap.into());

    // With (−s̄, c̄) as the new z axis. Only the trace-free part of the block turns.
    let (mean, half_gap) = ((yy + zz) * 0.5, (yy - zz) * 0.5);
    let turned = half_gap * (c.norm_sqr() - s.norm_sqr()) + 2.0 * (c.conj() * (yz * s)).re;
    let zy = yz.conj() * (c * c) - yz * (s * s) - c * s * (2.0 * half_gap);

    // A phase on the z axis makes the last entry real.
    let size = zy.norm_sqr().sqrt();
    let phase = pick(zy.norm_sqr() > NEGLIGIBLE, zy * (1.0 / size), Complex64::ONE);
    [[xx, mean + turned, mean - turned, norm.sqrt(), 0.0, size], cast([c, s, phase])]
}

/// A vector in the given axes, with its largest component real and positive.
#[inline(always)]
fn turn_back(v: Vector, [c, s, phase]: [Complex64; 3]) -> [Complex64; 3] {
    let (x, y, z) =
        (Complex64::from(v.0), c * v.1 - phase * s.conj() * v.2, s * v.1 + phase * c.conj() * v.2);
    let later = pick(y.norm_sqr() >= z.norm_sqr(), y, z);
    let largest = pick(v.0 * v.0 >= max(y.norm_sqr(), z.norm_sqr()), x, later).conj();
    let inverse = 1.0 / largest.norm_sqr().sqrt();
    [x * largest * inverse, y * largest * inverse, z * largest * inverse]
}
