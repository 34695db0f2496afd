//! What the methods for singular values and polar factors promise.

use super::{Judgement, check_status, is_near_overflow, require};
use crate::check::cases::Case;
use crate::check::matrices::Matrix;
use crate::check::matrix_errors::{
    in_f64, rotation_error, singular_values, svd_error, without_underflow,
};
use crate::check::measure::{U, in_u, worst};
use crate::{Polar, RealMatrix, SingularValues, Status, Svd};

fn finite(m: RealMatrix) -> Result<Matrix, &'static str> {
    let m = in_f64(&m.into());
    require(m.iter().all(|z| z.is_finite()), "a factor is not finite").map(|()| m)
}

fn is_monomial(m: &Matrix) -> bool {
    let is_nonzero = m.map(|z| u8::from(z.re != 0.0));
    is_nonzero.row_sum().max() <= 1 && is_nonzero.column_sum().max() <= 1
}

/// Returns ‖QᵀQ − I‖ in u.
fn error_of_rotation(q: &Matrix) -> Judgement {
    require(q.determinant().re > 0.999, "a factor is not a rotation")?;
    Ok(singular_values(q.transpose() * q - Matrix::identity()).max() / U)
}

pub fn values(case: &Case, result: SingularValues, expected: SingularValues) -> Judgement {
    let [sigma, exact] = [result, expected].map(|values| values.sigma().map(f64::from));
    require(sigma.iter().all(|x| x.is_finite()), "a singular value is not finite")?;
    let is_borderline =
        case.is_finite() && singular_values(case.matrix()).iter().copied().any(is_near_overflow);
    if !check_status(result.status(), expected.status(), is_borderline)?
        || result.status() != Status::Solved
    {
        return Ok(0.0);
    }
    require(
        sigma[0] >= sigma[1] && sigma[1] >= sigma[2].abs(),
        "the singular values are not sorted",
    )?;
    require(
        !is_monomial(&case.matrix()) || sigma == exact,
        "a monomial matrix's values are not exact",
    )?;
    let error = worst((0..3).map(|k| in_u((sigma[k] - exact[k]).abs(), exact[0])));
    Ok(without_underflow(error, exact[0]))
}

pub fn vectors(case: &Case, result: Svd, expected: Svd) -> Judgement {
    let error_of_values = values(case, result.values, expected.values)?;
    let (u, v) = (finite(result.u)?, finite(result.v)?);
    if result.values.status() == Status::Invalid {
        return require(u.norm() + v.norm() == 0.0, "an invalid matrix has factors").map(|()| 0.0);
    }
    let skew = error_of_rotation(&u)?.max(error_of_rotation(&v)?);
    if result.values.status() != Status::Solved {
        return Ok(skew);
    }
    let (m, sigma) = (case.matrix(), result.values.sigma().map(f64::from));
    let error = svd_error(&m, sigma, &u, &v) / U;
    require(!is_monomial(&m) || error == 0.0, "a monomial matrix's factors are not exact")?;
    Ok(worst([error_of_values, skew, without_underflow(error, sigma[0])]))
}

pub fn polar(case: &Case, result: Polar, expected: Polar) -> Judgement {
    let error_of_values = values(case, result.values, expected.values)?;
    let (rotation, stretch) = (finite(result.rotation)?, finite(result.stretch)?);
    if result.values.status() != Status::Solved {
        require(stretch.norm() == 0.0, "a stretch without all its values is not zero")?;
        return Ok(0.0);
    }
    require(stretch == stretch.transpose(), "the stretch is not exactly symmetric")?;
    error_of_rotation(&rotation)?;
    let size = f64::from(expected.values.sigma()[0]).min(f32::MAX.into());
    let residual = in_u(singular_values(rotation * stretch - case.matrix()).max(), size);
    // The product has the errors of both factors.
    let mut error = error_of_values.max(without_underflow(residual, size) / 2.0);
    if case.family == "near-identity" {
        error = error.max(singular_values(rotation - finite(expected.rotation)?).max() / U);
    }
    Ok(error)
}

pub fn rotation(case: &Case, result: RealMatrix, expected: RealMatrix) -> Judgement {
    let (m, rotation, expected) = (case.matrix(), finite(result)?, finite(expected)?);
    if !case.is_finite() {
        return require(rotation.norm() == 0.0, "an invalid matrix has a rotation").map(|()| 0.0);
    }
    require(!is_monomial(&m) || rotation == expected, "a monomial matrix's rotation is not exact")?;
    let mut error = error_of_rotation(&rotation)?.max(rotation_error(&m, &rotation) / 2.0);
    if case.family == "near-identity" {
        error = error.max(singular_values(rotation - expected).max() / U);
    }
    Ok(error)
}
