//! The errors of eigenvalues, eigenvectors and singular value decompositions.

use nalgebra::Vector3;
use num_complex::Complex64;

use super::matrices::Matrix;
use super::measure::{U, UNDERFLOW, in_u, worst};

pub fn singular_values(m: Matrix) -> Vector3<f64> {
    // A NaN would keep the SVD iterating for ever.
    assert!(m.iter().all(|z| z.is_finite()), "{m}");
    m.singular_values()
}

pub fn spectral_norm(m: Matrix) -> f64 {
    singular_values(m).max()
}

/// The condition number of a matrix of vectors, after each is given length 1.
pub fn condition(vectors: &Matrix) -> f64 {
    let sigma = singular_values(Matrix::from_fn(|i, j| vectors[(i, j)] / vectors.column(j).norm()));
    sigma.max() / sigma.min()
}

/// The distance to the nearest matrix that has a value as an eigenvalue, for the worst of them. If
/// all three are there, a third of the error in their sum counts too.
pub fn backward_error(a: &Matrix, values: &[Complex64]) -> f64 {
    let distances = values.iter().map(|&x| singular_values(a - Matrix::identity() * x).min());
    let of_trace = (values.iter().sum::<Complex64>() - a.trace()).norm() / 3.0;
    worst(distances.chain((values.len() == 3).then_some(of_trace)))
}

/// The largest ‖Av − λv‖. It is infinite if one is NaN.
pub fn worst_residual(a: &Matrix, values: &[Complex64], vectors: &Matrix) -> f64 {
    let residuals =
        values.iter().zip(vectors.column_iter()).map(|(&value, v)| (a * v - v * value).norm());
    worst(residuals.map(|residual| if residual.is_nan() { f64::INFINITY } else { residual }))
}

/// ‖VᴴV − I‖₂ in u, for the first `count` columns.
pub fn orthogonality_error(vectors: &Matrix, count: usize) -> f64 {
    let skew = vectors.adjoint() * vectors - Matrix::identity();
    spectral_norm(Matrix::from_fn(|i, j| skew[(i, j)] * f64::from(i.max(j) < count))) / U
}

/// Whether the largest component is real and positive, or one that is as large but for rounding.
pub fn follows_sign_rule(v: Vector3<Complex64>) -> bool {
    v.iter().any(|z| z.im == 0.0 && v.iter().all(|other| other.norm() < z.re + 1e-5))
}

/// How far A·v is from the line of v, over ‖A‖₂·‖v‖, for the worst column. It needs no eigenvalues.
pub fn direction_error(a: &Matrix, vectors: &Matrix) -> f64 {
    let norm = spectral_norm(*a);
    let errors = vectors.column_iter().map(|v| {
        let (v, image) = (v.normalize(), a * v.normalize());
        in_u((image - v * v.dotc(&image)).norm(), norm) * U
    });
    worst(errors)
}

/// The backward error of a polar rotation, in u·‖A‖₂. RᵀA must be symmetric. Of the rotations that
/// make it so, the nearest leaves no two of its eigenvalues with a negative sum.
pub fn rotation_error(a: &Matrix, rotation: &Matrix) -> f64 {
    let stretch = rotation.transpose() * a;
    if !stretch.iter().all(|z| z.is_finite()) {
        return f64::INFINITY;
    }
    let asymmetry = spectral_norm(stretch - stretch.transpose()) / 2.0;
    let eigenvalues = stretch.hermitian_part().symmetric_eigenvalues();
    let least_sum = eigenvalues.sum() - eigenvalues.max();
    in_u(asymmetry.max(-least_sum / 2.0), spectral_norm(*a))
}

/// Takes from an error in u of `norm` what flushing the results' subnormals may have caused.
pub fn without_underflow(error: f64, norm: f64) -> f64 {
    if norm == 0.0 { error } else { (error - in_u(2.0 * UNDERFLOW, norm)).max(0.0) }
}
