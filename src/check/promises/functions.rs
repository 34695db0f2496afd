//! What the functions promise that give a matrix new eigenvalues or singular values.

use nalgebra::Vector3;
use num_complex::Complex64;

use super::{Promise, Verdict, results};
use crate::check::case::Case;
use crate::check::matrices::Matrix;
use crate::check::matrix_errors::spectral_norm;
use crate::check::measure::in_u;
use crate::methods::Entry;

/// Returns the values as a diagonal matrix, and the two real matrices after them. A missing one is 0.
fn arguments(case: &Case) -> [Matrix; 3] {
    let mut numbers = case.numbers();
    numbers.resize(21, Complex64::ZERO);
    let values = Matrix::from_diagonal(&Vector3::from_column_slice(&numbers[..3]));
    [values, Matrix::from_column_slice(&numbers[3..12]), Matrix::from_column_slice(&numbers[12..])]
}

pub fn with_eigenvalues(
    method: &Entry,
    case: &Case,
    words: &[u32],
    verdict: &mut Verdict,
) -> Option<()> {
    let [values, re, im] = arguments(case);
    let found = results::matrix(words, verdict)?;
    verdict.require(Promise::ExactlySymmetric, found == found.adjoint());
    if values == Matrix::identity() * values[(0, 0)] {
        return verdict.insist(Promise::EqualValuesAreExact, found == values);
    }
    let vectors = re + im * Complex64::I;
    check_product(&found, [vectors, values, vectors.adjoint()], method.bound, verdict);
    Some(())
}

pub fn with_singular_values(
    method: &Entry,
    case: &Case,
    words: &[u32],
    verdict: &mut Verdict,
) -> Option<()> {
    let [values, u, v] = arguments(case);
    check_product(
        &results::matrix(words, verdict)?,
        [u, values, v.transpose()],
        method.bound,
        verdict,
    );
    Some(())
}

fn check_product(
    found: &Matrix,
    [left, values, right]: [Matrix; 3],
    bound: f64,
    verdict: &mut Verdict,
) {
    let error = in_u(spectral_norm(found - left * values * right), values.camax());
    verdict.measure(Promise::ProductError, error, bound);
}
