//! What the methods for eigenvalues and eigenvectors promise.

use nalgebra::Vector3;
use num_complex::Complex64;

use super::results::{self, VACANT, Values};
use super::{Promise, Verdict};
use crate::Status;
use crate::check::case::Case;
use crate::check::matrices::{Disguise, Matrix, without_negligible};
use crate::check::matrix_errors::{
    backward_error, condition, direction_error, follows_sign_rule, orthogonality_error,
    spectral_norm, without_underflow, worst_residual,
};
use crate::check::measure::{U, forward_of_some, in_u, worst};
use crate::check::reference::Reference;
use crate::methods::{Entry, eigen};

/// The bounds in u for a matrix that is measured in its natural units.
const VALUES_IN_MIXED_UNITS: f64 = 1024.0;
const VECTORS_IN_MIXED_UNITS: f64 = 4096.0;

pub fn hermitian(method: &Entry, case: &Case, words: &[u32], verdict: &mut Verdict) -> Option<()> {
    let values = read_values(method, case, words, 1e-5, verdict)?;
    if case.is_finite() {
        check_exact_values(&without_negligible(&case.matrix()), &values, verdict);
        let error =
            forward_of_some(&values.list, &case.reference(method.family).values, |_| case.norm());
        let error = without_underflow(error, case.norm());
        verdict.measure(Promise::EigenvalueForwardError, error, eigen::SYMMETRIC.bound);
    }
    if values.rest.is_empty() {
        return Some(());
    }

    let vectors = results::matrix(values.rest, verdict)?;
    if !case.is_finite() {
        return verdict.insist(Promise::MissingIsZero, vectors == Matrix::zeros());
    }
    let m = case.matrix();
    verdict.require(Promise::DeterminantIsOne, (vectors.determinant() - 1.0).norm() < 1e-5);
    verdict.require(Promise::Signs, (0..2).all(|k| follows_sign_rule(vectors.column(k).into())));
    verdict.require(Promise::ConjugateVectors, !case.is_real() || vectors == vectors.conjugate());
    check_frame(&m, &vectors, 3, verdict);

    // The vector of a value that is left out comes last, and follows from the others.
    let residual = Matrix::from_columns(&[0, 1, 2].map(|k| match values.list.get(k) {
        Some(&value) => m * vectors.column(k) - vectors.column(k) * value,
        None => Vector3::zeros(),
    }));
    let error = without_underflow(in_u(spectral_norm(residual), case.norm()), case.norm());
    verdict.measure(Promise::Residual, error, method.bound);
    Some(())
}

pub fn general(method: &Entry, case: &Case, words: &[u32], verdict: &mut Verdict) -> Option<()> {
    // A backward error of 32u moves a defective eigenvalue by about a hundredth of the norm.
    let values = read_values(method, case, words, 0.02, verdict)?;
    if case.is_finite() {
        let m = case.matrix();
        check_exact_values(&m, &values, verdict);
        let error =
            without_underflow(in_u(backward_error(&m, &values.list), case.norm()), case.norm());
        verdict.measure(Promise::EigenvalueBackwardError, error, eigen::REAL.bound);
        if let Some(disguise @ Disguise { shift: 0.0, .. }) = case.disguise {
            let natural = disguise.take_off(&m);
            let error = in_u(backward_error(&natural, &values.list), spectral_norm(natural));
            verdict.measure(Promise::ValuesInMixedUnits, error, VALUES_IN_MIXED_UNITS);
        }
    }
    if values.rest.is_empty() {
        return Some(());
    }

    let vectors = results::matrix(values.rest, verdict)?;
    let mut missing = vectors.column_iter().skip(values.list.len());
    verdict.require(Promise::MissingIsZero, missing.all(|v| v.norm() == 0.0));
    if case.is_finite() {
        check_general_vectors(case, &values.list, &vectors, method.bound, verdict);
        check_directions(case, &values.list, &vectors, method.bound, verdict);
    }
    Some(())
}

/// `margin` is how far a value may be from the exact one, relative to the norm.
fn read_values<'a>(
    method: &Entry,
    case: &Case,
    words: &'a [u32],
    margin: f64,
    verdict: &mut Verdict,
) -> Option<Values<'a>> {
    let values = Values::read(method.output, true, words, verdict)?;
    let norm = if case.is_finite() { case.norm() } else { f64::INFINITY };
    // No eigenvalue exceeds the norm, so the count of a smaller matrix needs no oracle.
    let any_three = Reference { status: Status::Solved, values: vec![Complex64::ZERO; 3] };
    let exact = if norm < VACANT / 2.0 { &any_three } else { case.reference(method.family) };
    values.check_count(exact, margin * norm, verdict)?;
    verdict.require(Promise::Conjugates, !case.is_real() || values.are_conjugate());
    Some(values)
}

fn check_exact_values(m: &Matrix, values: &Values<'_>, verdict: &mut Verdict) {
    let are_real = values.list.iter().all(|z| z.im == 0.0);
    verdict.require(Promise::RealEigenvalues, *m != m.adjoint() || are_real);

    let mut decoupled: Vec<usize> = (0..3).filter(|&k| is_decoupled(m, k)).collect();
    // Two such axes make it a permuted triangle.
    if decoupled.len() == 2 {
        decoupled = vec![0, 1, 2];
    }
    let exact: Vec<Complex64> = decoupled.into_iter().map(|k| m[(k, k)]).collect();
    let times = |list: &[Complex64], z: Complex64| list.iter().filter(|&&w| w == z).count();
    let are_there = exact.iter().all(|&z| times(&values.list, z) >= times(&exact, z));
    verdict.require(Promise::DecoupledIsExact, are_there);
}

fn is_decoupled(m: &Matrix, k: usize) -> bool {
    let others = [(k + 1) % 3, (k + 2) % 3];
    others.iter().all(|&i| m[(i, k)] == Complex64::ZERO)
        || others.iter().all(|&j| m[(k, j)] == Complex64::ZERO)
}

/// Tests the first `count` vectors of a Hermitian matrix.
fn check_frame(m: &Matrix, vectors: &Matrix, count: usize, verdict: &mut Verdict) {
    let error = orthogonality_error(vectors, count);
    verdict.measure(Promise::Orthogonality, error, eigen::SYMMETRIC_VECTORS.bound);
    let significant = without_negligible(m);
    let is_diagonal = significant == Matrix::from_diagonal(&m.diagonal());
    let are_axes = vectors.iter().all(|z| z.im == 0.0 && [0.0, 1.0].contains(&z.re.abs()));
    verdict.require(Promise::AxesAreExact, !is_diagonal || are_axes);
}

fn check_general_vectors(
    case: &Case,
    values: &[Complex64],
    vectors: &Matrix,
    bound: f64,
    verdict: &mut Verdict,
) {
    let (m, count) = (case.matrix(), values.len());
    let residual = in_u(worst_residual(&m, values, vectors), case.norm());
    verdict.measure(Promise::Residual, without_underflow(residual, case.norm()), bound);
    let lengths = (0..count).map(|k| (vectors.column(k).norm() - 1.0).abs() / U);
    verdict.measure(Promise::UnitLength, worst(lengths), bound);
    verdict
        .require(Promise::Signs, (0..count).all(|k| follows_sign_rule(vectors.column(k).into())));

    let has_mirror = |k: usize| {
        let mirror = vectors.column(k).conjugate();
        let is_mirror = |j: usize| values[j] == values[k].conj() && vectors.column(j) == mirror;
        if values[k].im == 0.0 { is_mirror(k) } else { (0..count).any(is_mirror) }
    };
    verdict.require(Promise::ConjugateVectors, !case.is_real() || (0..count).all(has_mirror));
    if m == m.adjoint() {
        check_frame(&m, vectors, count, verdict);
    }
}

/// A small residual says little where eigenvalues repeat, where the units are mixed, or where the
/// matrix is nearly a multiple of the identity.
fn check_directions(
    case: &Case,
    values: &[Complex64],
    vectors: &Matrix,
    bound: f64,
    verdict: &mut Verdict,
) {
    let m = case.matrix();
    match case.family {
        "semisimple" => {
            verdict.require(Promise::IndependentVectors, vectors.determinant().norm() > 0.05);
        }
        "noisy-semisimple" => {
            verdict.expect(Promise::MostVectorsIndependent, condition(vectors) <= 1000.0);
        }
        "near-multiple-of-identity" => {
            let centred = m - Matrix::identity() * m[(0, 0)];
            // Eigenvalues that rounding the diagonal could make equal count as repeated.
            verdict
                .require(Promise::VectorsNearIdentity, direction_error(&centred, vectors) <= 4e-3);
        }
        _ => {}
    }
    let Some(disguise) = case.disguise else { return };
    let (natural, vectors) = (disguise.take_off(&m), disguise.natural_vectors(vectors));
    if disguise.shift != 0.0 {
        let error = direction_error(&natural, &vectors) / U;
        return verdict.measure(Promise::VectorsAfterShift, error, VECTORS_IN_MIXED_UNITS);
    }
    let error = in_u(worst_residual(&natural, values, &vectors), spectral_norm(natural));
    verdict.measure(Promise::VectorsInMixedUnits, error, VECTORS_IN_MIXED_UNITS);
    if case.family == "mixed-units" {
        verdict.expect(Promise::MostVectorsInMixedUnits, error <= bound);
    }
}
