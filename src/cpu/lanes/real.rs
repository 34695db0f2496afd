//! Real cubics. Twin: `shaders/cubic/real.wgsl`.

use super::math::{max, min, normalizer, pick, pow2, rough_inverse_cbrt, trisect};
use super::{Columns, Lanes, Scratch, step, vectorized};

/// With no ratio of coefficients beyond this, every root fits an `f32`, and its twelfth power an `f64`.
const REACH: f64 = pow2(60);
/// After a relative Newton step this small, only rounding errors are left.
pub const SETTLED: f64 = pow2(-27);
/// With a slope this steep at the first root, and this much room between the last two, the rounding
/// errors move no root by more than 2^-31.
pub const STEEP: f64 = pow2(-8);
pub const APART: f64 = pow2(-11);
/// A part this far below its root may be all rounding error, where the oracle would give an exact 0.
pub const FAINT: f64 = pow2(-20);

/// From a, b, c, d: three ascending roots or a root and the parts of a pair, whether it is a pair,
/// and the verdict.
pub fn cubic<'a>(lanes: Lanes, scratch: Scratch<'a>, rows: Columns<'_, 4>) -> Columns<'a, 5> {
    vectorized!(lanes, {
        let scratch = &mut { scratch };
        let monic = step!(scratch, |i| monic(rows.row(i)));
        let rest = factor(scratch, monic);
        step!(scratch, |i| finish(rest.row(i)))
    })
}

/// Of monic cubics: a real root, and the mean and product of the other two.
#[inline(always)]
pub fn factor<'a>(scratch: &mut Scratch<'a>, monic: Columns<'_, 3>) -> Columns<'a, 3> {
    let depressed = step!(scratch, |i| depress(monic.row(i)));
    let seed = step!(scratch, |i| [rough_inverse_cbrt(depressed.row(i)[3].abs())]);
    let terms = step!(scratch, |i| terms(depressed.row(i), seed.row(i)));
    let rough = step!(scratch, |i| isolated_root(depressed.row(i), terms.row(i)));
    let first = step!(scratch, |i| polish(monic.row(i), rough.row(i)));
    step!(scratch, |i| deflate(monic.row(i), first.row(i)))
}

/// Whether a coefficient is 0, or its ratio to the leading one has a moderate size.
#[inline(always)]
pub fn is_ordinary(given: f64, ratio: f64, reach: f64) -> bool {
    ((given == 0.0) | (ratio.abs() > 1.0 / reach)) & (ratio.abs() < reach)
}

/// b/a, c/a and d/a. A row that is not ordinary gets a NaN.
#[inline(always)]
fn monic([a, b, c, d]: [f64; 4]) -> [f64; 3] {
    let scale = normalizer(a);
    let inverse = 1.0 / (a * scale);
    let ratio = |x: f64| x * scale * inverse;
    let is_fine = |x: f64| is_ordinary(x, ratio(x), REACH);
    [pick(is_fine(b) & is_fine(c) & is_fine(d), ratio(b), f64::NAN), ratio(c), ratio(d)]
}

/// Around the roots' mean the cubic is w³ − 3pw − 2q. Gives the mean, p, q, and the modulus of the
/// larger term's radicand, which is negative if the terms are conjugates.
#[inline(always)]
pub fn depress([b, c, d]: [f64; 3]) -> [f64; 4] {
    let mean = b * (-1.0 / 3.0);
    let p = mean * mean - c * (1.0 / 3.0);
    let q = mean * (mean * mean - c * 0.5) - d * 0.5;
    let cube = p * p * p;
    let has_one_root = q * q > cube;
    let root = (pick(has_one_root, q * q, 0.0) - cube).abs().sqrt();
    [mean, p, q, pick(has_one_root, q.abs() + root, -root)]
}

/// The modulus of the larger term, and what the other one takes from the identity: the term itself
/// if it is real, and otherwise the cosine of the radicand's angle.
#[inline(always)]
fn terms([_, p, q, radicand]: [f64; 4], [seed]: [f64; 1]) -> [f64; 2] {
    let size = radicand.abs();
    let miss = 1.0 - (size * seed) * (seed * seed);
    let inverse = seed + (seed * miss) * (1.0 / 3.0 + miss * (2.0 / 9.0));
    let square = inverse * inverse;
    [size * square, pick(radicand > 0.0, p, q.abs() * square) * inverse]
}

/// The real root that lies farthest from the other two, within 2^-30 of that distance.
#[inline(always)]
fn isolated_root([mean, _, q, radicand]: [f64; 4], [larger, other]: [f64; 2]) -> [f64; 1] {
    [mean + pick(radicand > 0.0, larger + other, larger * trisect(other)).copysign(q)]
}

/// One Newton step. A root that has not settled, or is nearly multiple, becomes NaN.
#[inline(always)]
pub fn polish([b, c, d]: [f64; 3], [x]: [f64; 1]) -> [f64; 1] {
    let quadratic = (x + b) * x + c;
    let slope = (x + b + x) * x + quadratic;
    let step = (quadratic * x + d) / slope;
    let is_settled = step * step < SETTLED * SETTLED * max(x * x, slope.abs());
    [pick(is_settled & (slope.abs() > STEEP * (x * x)), x - step, f64::NAN)]
}

/// Divides the root out from whichever end is stable. Gives it, and the others' mean and product.
#[inline(always)]
pub fn deflate([b, c, d]: [f64; 3], [x]: [f64; 1]) -> [f64; 3] {
    let from_top = (x + b) * x + c;
    let is_small = 3.0 * x * x < from_top.abs();
    // The root times the others' product is −d, so either gives the other.
    let inverse = 1.0 / pick(is_small, from_top, x);
    let other = 0.0 - d * inverse;
    let sum = pick(is_small, -(x + b), (c - other) * inverse);
    [pick(is_small, other, x), sum * 0.5, pick(is_small, from_top, other)]
}

/// The roots of x² − 2·mean·x + product, ascending or as the parts of a pair; whether they are a pair;
/// and whether they can be vouched for.
#[inline(always)]
pub fn quadratic(mean: f64, product: f64) -> ([f64; 2], bool, bool) {
    let discriminant = mean * mean - product;
    let gap = discriminant.abs().sqrt();
    // The larger root does not cancel, and the product gives the smaller. Adding 0 turns -0 into 0.
    let larger = mean + gap.copysign(mean);
    let smaller = product / larger + 0.0;
    let is_pair = discriminant < 0.0;
    let is_clear = !is_pair | (mean == 0.0) | (mean.abs() > FAINT * gap);
    let roots =
        [pick(is_pair, mean + 0.0, min(larger, smaller)), pick(is_pair, gap, max(larger, smaller))];
    (roots, is_pair, is_clear & (gap > APART * mean.abs()))
}

#[inline(always)]
pub fn finish([x, mean, product]: [f64; 3]) -> [f64; 5] {
    let ([low, high], is_pair, is_good) = quadratic(mean, product);
    let sorted = [min(x, low), min(max(x, low), high), max(x, high)];
    let [x1, x2, x3] = [
        pick(is_pair, x, sorted[0]),
        pick(is_pair, low, sorted[1]),
        pick(is_pair, high, sorted[2]),
    ];
    [x1, x2, x3, is_pair.into(), is_good.into()]
}
