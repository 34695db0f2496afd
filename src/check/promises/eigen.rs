//! What the methods for eigenvalues and eigenvectors promise.

use num_complex::Complex64;

use super::{Judgement, check_status, is_near_overflow, require};
use crate::check::cases::Case;
use crate::check::matrices::{Matrix, in_units, rounded};
use crate::check::matrix_errors::{
    backward, direction_error, eigenvector_error, in_f64, norm, vector_errors, without_underflow,
};
use crate::check::measure::{U, forward, is_self_conjugate, is_sorted, real_count, values};
use crate::methods::eigen;
use crate::{ComplexRoots, GeneralEigen, HermitianEigen, RealRoots, Status};

/// Checks what every method promises of its eigenvalues. Returns whether all three are there.
fn check_form(
    case: &Case,
    result: ComplexRoots,
    expected: ComplexRoots,
) -> Result<bool, &'static str> {
    let (m, found) = (case.matrix(), values(&result));
    require(found.iter().all(|z| z.is_finite()), "an eigenvalue is not finite")?;
    let all = found.iter().copied().chain(values(&expected));
    let is_borderline = all.flat_map(|z| [z.re, z.im]).any(is_near_overflow);
    if !check_status(result.status(), expected.status(), is_borderline)? {
        return Ok(false);
    }
    require(
        result.count() == expected.count() || is_borderline,
        "the number of eigenvalues is wrong",
    )?;
    require(is_sorted(&result), "the eigenvalues are not sorted")?;
    let is_real = m.iter().all(|z| z.im == 0.0);
    require(
        !is_real || is_self_conjugate(&result),
        "a real matrix's eigenvalues are not conjugate",
    )?;
    require(
        m != m.adjoint() || real_count(&result) == result.count(),
        "a Hermitian matrix's eigenvalues are not real",
    )?;
    for k in (0..3).filter(|&k| is_decoupled(&m, k)) {
        require(
            found.contains(&m[(k, k)]),
            "a decoupled diagonal entry is not an exact eigenvalue",
        )?;
    }
    Ok(result.status() == Status::Solved)
}

fn is_decoupled(m: &Matrix, k: usize) -> bool {
    let others = [(k + 1) % 3, (k + 2) % 3];
    others.iter().all(|&i| m[(i, k)] == Complex64::ZERO)
        || others.iter().all(|&j| m[(k, j)] == Complex64::ZERO)
}

/// A matrix m, of which the case is D·m·D⁻¹ with D = diag(units).
struct NaturalUnits {
    m: Matrix,
    units: [f64; 3],
}

/// Recovers the units of the families that have some, from the ratios of mirrored entries.
fn in_natural_units(case: &Case) -> Option<NaturalUnits> {
    let given = case.matrix();
    let ratio = |i: usize, j: usize| (given[(i, j)].norm() / given[(j, i)].norm()).sqrt();
    let units = match case.family {
        "mixed-units" => [0, 1, 2].map(|i| (ratio(i, (i + 1) % 3) * ratio(i, (i + 2) % 3)).cbrt()),
        "companion" => [0, 1, 2].map(|k| given[(2, 0)].norm().cbrt().powi(k)),
        _ => return None,
    };
    let units = units.map(|unit| unit.log2().round().exp2());
    Some(NaturalUnits { m: in_units(&given, units.map(f64::recip)), units })
}

/// A small residual for the matrix as it is given says little where its units are mixed, or where
/// it is nearly a multiple of the identity.
fn check_directions(case: &Case, vectors: &Matrix) -> Result<(), &'static str> {
    if let Some(NaturalUnits { m, units }) = in_natural_units(case) {
        let vectors = Matrix::from_fn(|i, j| vectors[(i, j)] / units[i]);
        let is_right = direction_error(&m, &vectors) <= 4096.0 * U;
        require(is_right, "an eigenvector is wrong in the matrix's natural units")?;
    }
    if case.family == "near-multiple-of-identity" {
        let m = case.matrix();
        let centred = m - Matrix::identity() * m[(0, 0)];
        // Eigenvalues that rounding the diagonal could make equal count as repeated.
        let is_right = direction_error(&centred, vectors) <= 4e-3;
        require(is_right, "an eigenvector changes with a multiple of the identity")?;
    }
    Ok(())
}

pub fn general_values(case: &Case, result: ComplexRoots, expected: ComplexRoots) -> Judgement {
    if !check_form(case, result, expected)? {
        return Ok(0.0);
    }
    let m = rounded(&case.matrix());
    if let Some(natural) = in_natural_units(case) {
        let error = backward(&rounded(&natural.m), &values(&result));
        require(error <= 1024.0, "an eigenvalue is wrong in the matrix's natural units")?;
    }
    Ok(without_underflow(backward(&m, &values(&result)), norm(&m)))
}

pub fn general_vectors(case: &Case, result: GeneralEigen, expected: GeneralEigen) -> Judgement {
    let error_of_values = general_values(case, result.values, expected.values)?;
    require(
        error_of_values <= eigen::REAL.bound,
        "an eigenvalue's backward error is over its bound",
    )?;
    let vectors = in_f64(&result.vectors);
    require(vectors.iter().all(|z| z.is_finite()), "an eigenvector is not finite")?;
    let mut missing = vectors.column_iter().skip(result.values.count());
    require(missing.all(|v| v.norm() == 0.0), "a missing eigenvalue has a vector")?;
    if result.values.status() != Status::Solved {
        return Ok(0.0);
    }
    let is_independent = vectors.determinant().norm() > 0.05;
    require(
        case.family != "semisimple" || is_independent,
        "a repeated eigenvalue has dependent vectors",
    )?;
    check_directions(case, &vectors)?;
    let m = case.matrix();
    let error = eigenvector_error(&m, &values(&result.values), &vectors) / U;
    require(error.is_finite(), "an eigenvector breaks the rule for signs and phases")?;
    Ok(without_underflow(error, norm(&rounded(&m))))
}

pub fn hermitian_values(case: &Case, result: RealRoots, expected: RealRoots) -> Judgement {
    require(result.real().is_sorted(), "the eigenvalues are not sorted")?;
    if !check_form(case, result.into(), expected.into())? {
        return Ok(0.0);
    }
    let size = norm(&rounded(&case.matrix()));
    // The oracle's values are rounded, which may hide 1u.
    let distance = forward(&values(&result.into()), &values(&expected.into()), |_| size);
    Ok(without_underflow(distance, size) + 1.0)
}

pub fn hermitian_vectors(case: &Case, result: HermitianEigen, expected: RealRoots) -> Judgement {
    let error_of_values = hermitian_values(case, result.values, expected)?;
    require(error_of_values <= eigen::SYMMETRIC.bound, "an eigenvalue's error is over its bound")?;
    let vectors = in_f64(&result.vectors);
    require(vectors.iter().all(|z| z.is_finite()), "an eigenvector is not finite")?;
    if result.values.status() == Status::Invalid {
        return require(vectors.norm() == 0.0, "an invalid matrix has vectors").map(|()| 0.0);
    }
    require((vectors.determinant() - 1.0).norm() < 1e-5, "the vectors' determinant is not 1")?;
    for v in vectors.column_iter().take(2) {
        let leads = |z: &Complex64| z.im == 0.0 && v.iter().all(|other| other.norm() < z.re + 1e-5);
        require(v.iter().any(leads), "an eigenvector breaks the rule for signs and phases")?;
    }
    if result.values.status() != Status::Solved {
        return Ok(0.0);
    }
    let m = rounded(&case.matrix());
    let [residual, skew] = vector_errors(&m, &result);
    Ok(without_underflow(residual, norm(&m)).max(skew))
}
