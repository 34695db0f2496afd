//! Refines the tiny eigenvalues of a nearly rank-deficient Hermitian matrix, in single precision.
//!
//! The errors of the first steps are relative to the matrix norm, so a tiny eigenvalue would lack
//! some of an `f32`'s digits. The invariants of `f32` entries are nearly exact and restore them. A
//! singular matrix gets exactly 0.

use super::invariants::{Invariants, Square, invariants, last, without};
use super::math::pow2;
use super::scalar::Scalar;
use super::workspace::{Columns, ColumnsMut, Scratch, bits_where, step, update};
use crate::repr::{Precision, Symmetric, Vector, max, min, select};

/// An eigenvalue is tiny if it is below this fraction of the largest.
const TINY: f64 = pow2(-26);

/// `values` must have the isolated eigenvalue last, and `sizes` the same zeros as the matrix.
#[cfg_attr(optimized, inline(always))]
pub fn refine<T: Scalar>(
    scratch: &mut Scratch<'_>,
    precision: Precision,
    sizes: Columns<'_, Symmetric>,
    full: impl Fn(usize) -> Square<T>,
    values: &mut ColumnsMut<'_, Vector>,
) {
    if precision == Precision::Double
        || bits_where!(|i| has_tiny_eigenvalue(sizes.at(i), values.at(i))) == 0
    {
        return;
    }
    let scratch = &mut scratch.nested();
    let invariants =
        step!(scratch, |i| invariants(without(full(i), last(sizes.at(i).decoupled_axes()))));
    update!(values, |i, output| {
        let [x, y, z] = sizes.at(i).decoupled_axes();
        select(
            has_tiny_eigenvalue(sizes.at(i), output),
            refined(invariants.at(i), output, x | y | z),
            output,
        )
    });
}

#[cfg_attr(optimized, inline(always))]
fn has_tiny_eigenvalue(sizes: Symmetric, values: Vector) -> bool {
    let ([x, y, z], limit) = (sizes.decoupled_axes(), TINY * values.largest_modulus());
    !(x & y)
        & ((min(values.0.abs(), values.1.abs()) < limit)
            | (!(x | y | z) & (values.2.abs() < limit)))
}

#[cfg_attr(optimized, inline(always))]
fn refined<T: Scalar>(invariants: Invariants<T>, output: Vector, is_decoupled: bool) -> Vector {
    let [trace, minors, determinant] = [
        invariants.trace.high.into().re,
        invariants.minors.high.into().re,
        invariants.determinant.high.into().re,
    ];
    let Vector(x, y, isolated) = output;
    // If the isolated value is the small one, neither of the others is.
    let is_small = !is_decoupled & (isolated.abs() < TINY * output.largest_modulus());
    let inverse = 1.0 / select(is_small, x * y, isolated);
    let product = select(is_decoupled, minors, determinant * inverse);
    let mean = select(is_decoupled, trace, (minors - product) * inverse) * 0.5;

    let larger = mean + max(mean * mean - product, 0.0).sqrt().copysign(mean);
    let smaller = select(mean * mean > product, product / larger, mean);
    let (low, high) = (min(larger, smaller), max(larger, smaller));
    select(
        is_small,
        Vector(x, y, product),
        Vector(select(y < x, high, low), select(y < x, low, high), isolated),
    )
}
