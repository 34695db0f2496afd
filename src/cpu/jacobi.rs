//! Eigenvalues and eigenvectors of Hermitian matrices, by cyclic Jacobi rotations.

use std::array::from_fn;

use num_complex::{Complex32, Complex64};

use super::rounding::{narrow, widen_matrix};
use crate::{
    ComplexMatrix, ComplexRoots, HermitianEigen, HermitianMatrix, RealRoots, Status,
    SymmetricEigen, SymmetricMatrix,
};

type Matrix = [[Complex64; 3]; 3];

/// Convergence is quadratic, and takes about five.
const MAX_SWEEPS: usize = 30;
/// Off-diagonal entries below this fraction of the norm, both squared, count as zero.
const NEGLIGIBLE: f64 = 1e-36;

pub fn hermitian(matrix: &HermitianMatrix) -> HermitianEigen {
    let Some(mut m) = widen_matrix(&(*matrix).into()) else {
        let values = RealRoots::pack(ComplexRoots::new(&[], Status::Invalid));
        return HermitianEigen { values, vectors: ComplexMatrix::default() };
    };
    let mut vectors: Matrix = from_fn(|i| from_fn(|j| f64::from(i == j).into()));
    let negligible = NEGLIGIBLE * m.as_flattened().iter().map(Complex64::norm_sqr).sum::<f64>();
    for (p, q) in [(0, 1), (0, 2), (1, 2)].into_iter().cycle().take(3 * MAX_SWEEPS) {
        if m[p][q].norm_sqr() > negligible {
            rotate(&mut m, &mut vectors, p, q);
        }
    }

    // A value too large for `f32` is left out, so its vector goes last.
    let key = |i: usize| if (m[i][i].re as f32).is_finite() { m[i][i].re } else { f64::INFINITY };
    let mut order = [0, 1, 2];
    order.sort_by(|&i, &j| key(i).total_cmp(&key(j)));
    let column = |j: usize| vectors.map(|row| Complex32::new(row[j].re as f32, row[j].im as f32));
    HermitianEigen {
        values: RealRoots::pack(narrow(&order.map(|i| m[i][i].re.into()))),
        vectors: ComplexMatrix::from_columns(order.map(column)),
    }
}

pub fn symmetric(matrix: &SymmetricMatrix) -> SymmetricEigen {
    let HermitianEigen { values, vectors } = hermitian(&(*matrix).into());
    SymmetricEigen { values, vectors: vectors.re }
}

/// Clears `m[p][q]` by the smaller of the two rotations that do.
fn rotate(m: &mut Matrix, vectors: &mut Matrix, p: usize, q: usize) {
    let half_gap = (m[p][p].re - m[q][q].re) / 2.0;
    let tangent = m[q][p] / (half_gap + half_gap.hypot(m[q][p].norm()).copysign(half_gap));
    let cosine = (1.0 + tangent.norm_sqr()).sqrt().recip();
    let sine = tangent * cosine;
    for row in m.iter_mut().chain(vectors) {
        (row[p], row[q]) =
            (row[p] * cosine + row[q] * sine, row[q] * cosine - row[p] * sine.conj());
    }
    let (upper, lower) = (m[p], m[q]);
    m[p] = from_fn(|j| upper[j] * cosine + lower[j] * sine.conj());
    m[q] = from_fn(|j| lower[j] * cosine - upper[j] * sine);
    (m[p][q], m[q][p]) = (Complex64::ZERO, Complex64::ZERO);
}
