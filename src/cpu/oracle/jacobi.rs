//! Eigenvalues and eigenvectors of Hermitian matrices, by cyclic Jacobi rotations.

use std::array::from_fn;

use num_complex::Complex64;

use super::range::{exponent, scale};

/// A matrix, stored row by row.
pub type Matrix = [[Complex64; 3]; 3];

/// Convergence is quadratic, and takes about five sweeps.
const MAX_SWEEPS: usize = 30;
/// Off-diagonal entries below this fraction of the norm, both squared, count as zero.
const NEGLIGIBLE: f64 = 1e-36;

/// The eigenvalues of a finite matrix, and their eigenvectors as columns, in no order.
pub fn diagonalize(input: &Matrix) -> ([f64; 3], Matrix) {
    let n = input.as_flattened().iter().map(|&z| exponent(z)).max().unwrap_or(0);
    let mut m = input.map(|row| row.map(|z| scale(z, -n)));
    let mut vectors: Matrix = from_fn(|i| from_fn(|j| f64::from(i == j).into()));
    let negligible = NEGLIGIBLE * m.as_flattened().iter().map(Complex64::norm_sqr).sum::<f64>();
    let mut is_turned = [false; 3];
    for (p, q) in [(0, 1), (0, 2), (1, 2)].into_iter().cycle().take(3 * MAX_SWEEPS) {
        if m[p][q].norm_sqr() > negligible {
            rotate(&mut m, &mut vectors, p, q);
            (is_turned[p], is_turned[q]) = (true, true);
        }
    }
    // Scaling may have flushed a tiny diagonal entry. If no rotation touched it, it is an exact
    // eigenvalue.
    (from_fn(|i| if is_turned[i] { scale(m[i][i], n).re } else { input[i][i].re }), vectors)
}

/// Returns unit columns with the determinant 1. The largest component of the first two is real and
/// positive.
pub fn orient(columns: &[[Complex64; 3]; 3]) -> [[Complex64; 3]; 3] {
    let [x, y] = [columns[0], columns[1]].map(unit);
    [x, y, [(1, 2), (2, 0), (0, 1)].map(|(i, j)| (x[i] * y[j] - x[j] * y[i]).conj())]
}

/// Scales a vector to length 1, with its largest component real and positive.
pub fn unit(v: [Complex64; 3]) -> [Complex64; 3] {
    let largest = (0..3).rev().max_by(|&i, &j| v[i].norm_sqr().total_cmp(&v[j].norm_sqr()));
    let largest = v[largest.unwrap_or(0)];
    let length = v.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt();
    v.map(|z| z * largest.conj() / (largest.norm() * length))
}

/// Clears `m[p][q]` by the smaller of the two rotations that do.
fn rotate(m: &mut Matrix, vectors: &mut Matrix, p: usize, q: usize) {
    let half_gap = (m[p][p].re - m[q][q].re) / 2.0;
    let tangent = m[q][p] / (half_gap + half_gap.hypot(m[q][p].norm()).copysign(half_gap));
    let cosine = (1.0 + tangent.norm_sqr()).sqrt().recip();
    let sine = tangent * cosine;
    // Moving the diagonal by a correction rounds less than turning it would.
    let push = (tangent * m[p][q]).re;
    let diagonal = (m[p][p].re + push, m[q][q].re - push);
    for row in m.iter_mut().chain(vectors) {
        (row[p], row[q]) =
            (row[p] * cosine + row[q] * sine, row[q] * cosine - row[p] * sine.conj());
    }
    let (upper, lower) = (m[p], m[q]);
    m[p] = from_fn(|j| upper[j] * cosine + lower[j] * sine.conj());
    m[q] = from_fn(|j| lower[j] * cosine - upper[j] * sine);
    (m[p][p], m[q][q]) = (diagonal.0.into(), diagonal.1.into());
    (m[p][q], m[q][p]) = (Complex64::ZERO, Complex64::ZERO);
}
