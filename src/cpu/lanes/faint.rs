//! The small eigenvalues of a flat Hermitian matrix, in single precision.
//!
//! Errors in the lanes are relative to the norm, so these would lack some of an `f32`'s digits. The
//! invariants of `f32` entries are nearly exact, and give them back: 0, if the matrix is singular.

use super::block::{Cells, Columns, Scratch, bits_where, step, update};
use super::invariants::{Invariants, Square, invariants, last, without};
use super::math::pow2;
use super::number::Number;
use crate::plain::{Precision, Symmetric, Vector, max, min, pick};

const FAINT: f64 = pow2(-26);

/// `values` ends with the isolated one, and `sizes` has the matrix's zeros.
#[cfg_attr(optimized, inline(always))]
pub fn refine<T: Number>(
    scratch: &mut Scratch<'_>,
    precision: Precision,
    sizes: Columns<'_, Symmetric>,
    whole: impl Fn(usize) -> Square<T>,
    values: &mut Cells<'_, Vector>,
) {
    if precision == Precision::Double || bits_where!(|i| has_faint(sizes.at(i), values.at(i))) == 0
    {
        return;
    }
    let scratch = &mut scratch.nested();
    let invariants =
        step!(scratch, |i| invariants(without(whole(i), last(sizes.at(i).lone_axes()))));
    update!(values, |i, found| {
        let [x, y, z] = sizes.at(i).lone_axes();
        pick(has_faint(sizes.at(i), found), refined(invariants.at(i), found, x | y | z), found)
    });
}

#[cfg_attr(optimized, inline(always))]
fn has_faint(sizes: Symmetric, values: Vector) -> bool {
    let ([x, y, z], limit) = (sizes.lone_axes(), FAINT * values.size());
    !(x & y)
        & ((min(values.0.abs(), values.1.abs()) < limit)
            | (!(x | y | z) & (values.2.abs() < limit)))
}

#[cfg_attr(optimized, inline(always))]
fn refined<T: Number>(invariants: Invariants<T>, found: Vector, is_lone: bool) -> Vector {
    let [trace, minors, determinant] = [
        invariants.trace.high.into().re,
        invariants.minors.high.into().re,
        invariants.determinant.high.into().re,
    ];
    let Vector(x, y, isolated) = found;
    // If the isolated value is the small one, neither of the others is.
    let is_small = !is_lone & (isolated.abs() < FAINT * found.size());
    let inverse = 1.0 / pick(is_small, x * y, isolated);
    let product = pick(is_lone, minors, determinant * inverse);
    let mean = pick(is_lone, trace, (minors - product) * inverse) * 0.5;

    let larger = mean + max(mean * mean - product, 0.0).sqrt().copysign(mean);
    let smaller = pick(mean * mean > product, product / larger, mean);
    let (low, high) = (min(larger, smaller), max(larger, smaller));
    pick(
        is_small,
        Vector(x, y, product),
        Vector(pick(y < x, high, low), pick(y < x, low, high), isolated),
    )
}
