//! What the functions promise that return one axis of a tensor, or a quaternion.

use nalgebra::{Quaternion, UnitQuaternion, Vector3};
use num_complex::Complex64;

use super::{Promise, Verdict, results};
use crate::check::case::Case;
use crate::check::matrix_errors::{
    follows_sign_rule, orthogonality_error, spectral_norm, without_underflow,
};
use crate::check::measure::{U, in_u};
use crate::check::reference::Reference;
use crate::methods::{Entry, Family};

/// A rotation that is rounded to `f32` is orthogonal within this many u.
const ROUNDED_ROTATION: f64 = 4.0;

pub fn axis(method: &Entry, case: &Case, words: &[u32], verdict: &mut Verdict) -> Option<()> {
    let v = Vector3::from_vec(results::floats(&words[..3], verdict)?).map(Complex64::from);
    if !case.is_finite() {
        return verdict.insist(Promise::MissingIsZero, v == Vector3::zeros());
    }
    let m = case.matrix().hermitian_part();
    let values = Reference::of(Family::HermitianEigen, m.as_slice()).values;
    let value = values[if method.family == Family::MinorAxis { 0 } else { 2 }];
    let norm = spectral_norm(m);
    let residual = without_underflow(in_u((m * v - v * value).norm(), norm), norm);
    verdict.measure(Promise::Residual, residual, method.bound);
    verdict.measure(Promise::UnitLength, (v.norm() - 1.0).abs() / U, method.bound);
    verdict.insist(Promise::Signs, follows_sign_rule(v))
}

pub fn quaternion(method: &Entry, case: &Case, words: &[u32], verdict: &mut Verdict) -> Option<()> {
    let q = results::floats(words, verdict)?;
    let q = Quaternion::new(q[3], q[0], q[1], q[2]);
    verdict.require(Promise::Signs, q.w >= 0.0);
    verdict.measure(Promise::UnitLength, (q.norm() - 1.0).abs() / U, method.bound);
    if orthogonality_error(&case.matrix(), 3) <= ROUNDED_ROTATION {
        // A shader would not normalize it first.
        let rebuilt = UnitQuaternion::new_unchecked(q).to_rotation_matrix().into_inner();
        let error = spectral_norm(rebuilt.map(Complex64::from) - case.matrix()) / U;
        verdict.measure(Promise::RebuiltRotation, error, method.bound);
    }
    Some(())
}
