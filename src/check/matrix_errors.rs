//! The errors of eigenvalues, eigenvectors and singular value decompositions.

use nalgebra::{Matrix3, Vector3};
use num_complex::Complex64;

use super::matrices::Matrix;
use super::measure::{U, UNDERFLOW, in_u, worst};
use super::random::widen;
use crate::{ComplexMatrix, HermitianEigen};

pub fn in_f64(m: &ComplexMatrix) -> Matrix {
    Matrix3::from(m.columns()).map(widen)
}

pub fn singular_values(m: Matrix) -> Vector3<f64> {
    // A NaN would keep the SVD iterating for ever.
    assert!(m.iter().all(|z| z.is_finite()), "{m}");
    m.singular_values()
}

pub fn norm(m: &ComplexMatrix) -> f64 {
    singular_values(in_f64(m)).max()
}

/// The distance to a matrix with each eigenvalue, and a third of the trace's error, in u·‖A‖₂.
pub fn backward(m: &ComplexMatrix, values: &[Complex64]) -> f64 {
    let a = in_f64(m);
    let distance = worst(values.iter().map(|&x| singular_values(a - Matrix::identity() * x).min()));
    let trace = (values.iter().sum::<Complex64>() - a.trace()).norm() / 3.0;
    if values.len() == 3 { in_u(distance.max(trace), norm(m)) } else { f64::INFINITY }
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
        let leads = |z: &Complex64| z.im == 0.0 && v.iter().all(|other| other.norm() < z.re + 1e-5);
        let is_mirror =
            |j: usize| values[j] == values[k].conj() && vectors.column(j) == v.conjugate();
        let error = (a * v - v * values[k]).unscale(size).norm().max((v.norm() - 1.0).abs());
        if v.iter().any(leads) && (!is_real || (0..3).any(is_mirror)) && !error.is_nan() {
            error
        } else {
            f64::INFINITY
        }
    });
    let skew = singular_values(vectors.adjoint() * vectors - Matrix::identity()).max();
    worst(errors.chain((*a == a.adjoint()).then_some(skew)))
}

/// How far A·v is from the line of v, over ‖A‖₂·‖v‖, for the worst column. It needs no eigenvalues.
pub fn direction_error(a: &Matrix, vectors: &Matrix) -> f64 {
    let errors = vectors.column_iter().map(|v| {
        let (v, image) = (v.normalize(), a * v.normalize());
        in_u((image - v * v.dotc(&image)).norm(), singular_values(*a).max()) * U
    });
    worst(errors)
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

/// The backward error of a polar rotation, in u·‖A‖₂. RᵀA must be symmetric. Of the rotations that
/// make it so, the nearest leaves no two of its eigenvalues with a negative sum.
pub fn rotation_error(a: &Matrix, rotation: &Matrix) -> f64 {
    let stretch = rotation.transpose() * a;
    if !stretch.iter().all(|z| z.is_finite()) {
        return f64::INFINITY;
    }
    let asymmetry = singular_values(stretch - stretch.transpose()).max() / 2.0;
    let eigenvalues = stretch.hermitian_part().symmetric_eigenvalues();
    let least_sum = eigenvalues.sum() - eigenvalues.max();
    in_u(asymmetry.max(-least_sum / 2.0), singular_values(*a).max())
}

/// Takes from an error in u of `norm` what flushing the results' subnormals may have caused.
pub fn without_underflow(error: f64, norm: f64) -> f64 {
    if norm == 0.0 { error } else { (error - in_u(2.0 * UNDERFLOW, norm)).max(0.0) }
}
