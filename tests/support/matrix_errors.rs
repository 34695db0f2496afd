//! The library's errors of matrix results, for the public types and for double precision.

use nalgebra::{Matrix3, Vector3};
use num_complex::Complex64;
use wgpu_cubic::check::matrices::Matrix;
pub use wgpu_cubic::check::matrix_errors::*;
use wgpu_cubic::{ComplexMatrix, HermitianEigen};

use super::measure::{in_u, worst};
use super::random::widen;

pub fn in_f64(m: &ComplexMatrix) -> Matrix {
    Matrix3::from(m.columns()).map(widen)
}

pub fn norm(m: &ComplexMatrix) -> f64 {
    spectral_norm(in_f64(m))
}

/// The distance to a matrix with each eigenvalue, and a third of the trace's error, in u·‖A‖₂.
pub fn backward(m: &ComplexMatrix, values: &[Complex64]) -> f64 {
    if values.len() == 3 {
        in_u(backward_error(&in_f64(m), values), norm(m))
    } else {
        f64::INFINITY
    }
}

/// ‖AV − VΛ‖₂ in u·‖A‖₂, and ‖VᴴV − I‖₂ in u.
pub fn vector_errors(m: &ComplexMatrix, eigen: &HermitianEigen) -> [f64; 2] {
    let v = in_f64(&eigen.vectors);
    let values = Vector3::from_fn(|i, _| widen(eigen.values.real()[i].into()));
    let residual = in_f64(m) * v - v * Matrix::from_diagonal(&values);
    let skew = v.adjoint() * v - Matrix::identity();
    [in_u(singular_values(residual).max(), norm(m)), in_u(singular_values(skew).max(), 1.0)]
}

/// Returns the worst of each ‖Av − λv‖ ÷ ‖A‖₂, of each vector's error in length, and for a
/// Hermitian matrix of ‖VᴴV − I‖. It is infinite if a vector breaks the rule for phases, or if a
/// real matrix's vectors are not conjugate.
pub fn eigenvector_error(a: &Matrix, values: &[Complex64], vectors: &Matrix) -> f64 {
    let (size, is_real) = (singular_values(*a).max().max(1e-300), a.iter().all(|z| z.im == 0.0));
    let errors = (0..3).map(|k| {
        let v = vectors.column(k);
        let is_mirror =
            |j: usize| values[j] == values[k].conj() && vectors.column(j) == v.conjugate();
        let error = (a * v - v * values[k]).unscale(size).norm().max((v.norm() - 1.0).abs());
        if follows_sign_rule(v.into()) && (!is_real || (0..3).any(is_mirror)) && !error.is_nan() {
            error
        } else {
            f64::INFINITY
        }
    });
    let skew = singular_values(vectors.adjoint() * vectors - Matrix::identity()).max();
    worst(errors.chain((*a == a.adjoint()).then_some(skew)))
}

/// The worst of the residual over ‖A‖₂ and of U and V as rotations, as a plain ratio. Values out of
/// order are an infinite error.
pub fn svd_error(a: &Matrix, sigma: [f64; 3], u: &Matrix, v: &Matrix) -> f64 {
    let size = singular_values(*a).max().max(f64::MIN_POSITIVE);
    let rebuilt = u * Matrix::from_diagonal(&sigma.map(Complex64::from).into()) * v.transpose();
    let skew = |q: &Matrix| singular_values(q.transpose() * q - Matrix::identity()).max();
    let is_in_order = sigma[0] >= sigma[1] && sigma[1] >= sigma[2].abs();
    if !is_in_order || u.determinant().re < 0.0 || v.determinant().re < 0.0 {
        return f64::INFINITY;
    }
    worst([singular_values((rebuilt - a).unscale(size)).max(), skew(u), skew(v)])
}
