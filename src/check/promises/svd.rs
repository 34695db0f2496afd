//! What the methods for singular values and polar factors promise.

use nalgebra::Vector3;
use num_complex::Complex64;

use super::results::{self, MATRIX_WORDS, VACANT, Values};
use super::{Promise, Verdict};
use crate::Status;
use crate::check::case::Case;
use crate::check::matrices::{Matrix, without_negligible};
use crate::check::matrix_errors::{
    follows_sign_rule, orthogonality_error, rotation_error, spectral_norm, without_underflow,
};
use crate::check::measure::{U, in_u, worst};
use crate::check::reference::nearest_rotation;
use crate::methods::{Entry, OutputShape, svd};

/// The bound in u for R·S, which has the errors of both factors.
const POLAR_RESIDUAL: f64 = 64.0;

pub fn judge(method: &Entry, case: &Case, words: &[u32], verdict: &mut Verdict) -> Option<()> {
    if method.output == OutputShape::Rotation {
        let rotation = results::matrix(words, verdict)?;
        if !case.is_finite() {
            return verdict.insist(Promise::MissingIsZero, rotation == Matrix::zeros());
        }
        check_polar_rotation(case, &rotation, verdict);
        return Some(());
    }

    let values = read_values(words, verdict)?;
    let exact = case.reference(method.family);
    let norm = exact.values.first().map_or(0.0, |largest| largest.re);
    values.check_count(exact, 1e-5 * norm, verdict)?;
    // The values that are left out are the largest. The exact ones stand in for them.
    let sigma = [&exact.values[..exact.values.len() - values.list.len()], &values.list].concat();
    if case.is_finite() {
        check_values(case, &sigma, &exact.values, verdict);
    }
    if values.rest.is_empty() {
        return Some(());
    }

    let first = results::matrix(&values.rest[..MATRIX_WORDS], verdict)?;
    let second = results::matrix(&values.rest[MATRIX_WORDS..], verdict)?;
    if !case.is_finite() {
        verdict.require(Promise::MissingIsZero, [first, second] == [Matrix::zeros(); 2]);
    } else if method.output == OutputShape::Svd {
        check_svd(case, &sigma, &first, &second, verdict);
    } else {
        check_polar_rotation(case, &first, verdict);
        match values.status {
            Status::Solved => check_stretch(case, &first, &second, verdict),
            _ => verdict.require(Promise::MissingIsZero, second == Matrix::zeros()),
        }
    }
    Some(())
}

/// There is no count, but a value that is left out has the largest `f32` in its slot.
fn read_values<'a>(words: &'a [u32], verdict: &mut Verdict) -> Option<Values<'a>> {
    let (sigma, status) = (results::floats(&words[..3], verdict)?, Status::from_code(words[3]));
    verdict.require(Promise::Order, sigma[0] >= sigma[1] && sigma[1] >= sigma[2].abs());
    let there = sigma.into_iter().skip_while(|&x| x == VACANT && status != Status::Solved);
    Some(Values { status, list: there.map(Into::into).collect(), rest: &words[4..] })
}

/// Returns the matrix without its negligible entries, if that has at most one entry in each row and
/// column.
fn as_monomial(case: &Case) -> Option<Matrix> {
    let m = without_negligible(&case.matrix());
    let is_nonzero = m.map(|z| u8::from(z.re != 0.0));
    (is_nonzero.row_sum().max() <= 1 && is_nonzero.column_sum().max() <= 1).then_some(m)
}

/// The last exact value has the determinant's sign, so this tests that too, beyond the bound.
fn check_values(case: &Case, sigma: &[Complex64], exact: &[Complex64], verdict: &mut Verdict) {
    let norm = exact[0].re;
    let error = in_u(worst((0..3).map(|k| (sigma[k] - exact[k]).norm())), norm);
    verdict.measure(Promise::SingularValueError, without_underflow(error, norm), svd::SVD.bound);
    // In double precision, the negligible entries move the values by far less than an `f32` shows.
    let is_exact = |k: usize| sigma[k].re as f32 == exact[k].re as f32;
    verdict.require(Promise::MonomialIsExact, as_monomial(case).is_none() || (0..3).all(is_exact));
}

fn check_is_rotation(case: &Case, q: &Matrix, verdict: &mut Verdict) {
    verdict.require(Promise::DeterminantIsOne, q.determinant().re > 0.999);
    verdict.measure(Promise::Orthogonality, orthogonality_error(q, 3), svd::SVD.bound);
    let is_permutation = q.iter().all(|z| [0.0, 1.0].contains(&z.re.abs()));
    verdict.require(Promise::MonomialIsExact, as_monomial(case).is_none() || is_permutation);
    let is_at_rest = without_negligible(&case.matrix()) == Matrix::identity();
    verdict.require(Promise::IdentityIsExact, !is_at_rest || *q == Matrix::identity());
}

fn check_svd(case: &Case, sigma: &[Complex64], u: &Matrix, v: &Matrix, verdict: &mut Verdict) {
    check_is_rotation(case, u, verdict);
    check_is_rotation(case, v, verdict);
    verdict.require(Promise::Signs, (0..2).all(|k| follows_sign_rule(v.column(k).into())));
    let product = u * Matrix::from_diagonal(&Vector3::from_column_slice(sigma)) * v.transpose();
    let error = in_u(spectral_norm(product - case.matrix()), case.norm());
    verdict.measure(Promise::Residual, without_underflow(error, case.norm()), svd::SVD.bound);
    verdict.require(Promise::MonomialIsExact, as_monomial(case).is_none_or(|m| m == product));
}

fn check_polar_rotation(case: &Case, rotation: &Matrix, verdict: &mut Verdict) {
    let m = case.matrix();
    check_is_rotation(case, rotation, verdict);
    verdict.measure(Promise::NearestRotation, rotation_error(&m, rotation), svd::POLAR.bound);
    if let Some(monomial) = as_monomial(case) {
        verdict.require(Promise::MonomialIsExact, *rotation == nearest_rotation(&monomial));
    }
    // The Frobenius norm is cheaper, and no smaller than the spectral one.
    if (m - Matrix::identity()).norm() <= 0.7 {
        let error = spectral_norm(rotation - nearest_rotation(&m)) / U;
        verdict.measure(Promise::RotationNearIdentity, error, svd::POLAR.bound);
    }
}

fn check_stretch(case: &Case, rotation: &Matrix, stretch: &Matrix, verdict: &mut Verdict) {
    verdict.require(Promise::ExactlySymmetric, *stretch == stretch.transpose());
    let error = in_u(spectral_norm(rotation * stretch - case.matrix()), case.norm());
    let error = without_underflow(error, case.norm());
    verdict.measure(Promise::PolarResidual, error, POLAR_RESIDUAL);
}
