//! Real cubics. Twin: `shaders/cubic/real.wgsl`.

use super::math::{flag, max, min, normalizer, pick, pow2, rough_inverse_cbrt, trisect};
use super::{Columns, Lanes, Room, Scratch, step, vectorized};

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
pub fn cubic(lanes: Lanes, room: &mut Room<4>) -> Columns<'_, 5> {
    vectorized!(lanes, {
        let (rows, ref mut scratch) = room.open();
        let monic = step!(scratch, |i| monic(rows.row(i)));
        let rest = factor(scratch, monic);
        let others = step!(scratch, |i| quadratic(rest.row(i)[1], rest.row(i)[2]));
        step!(scratch, |i| finish(rest.row(i), others.row(i)))
    })
}

/// Of monic cubics: a real root, and the mean and product of the other two. The root is NaN where it
/// cannot be vouched for.
#[inline(always)]
pub fn factor<'a>(scratch: &mut Scratch<'a>, monic: Columns<'_, 3>) -> Columns<'a, 3> {
    let rough = rough_root(scratch, monic);
    let first = step!(scratch, |i| polish(monic.row(i), rough.row(i)));
    step!(scratch, |i| deflate(monic.row(i), first.row(i)))
}

#[inline(always)]
pub fn rough_root<'a>(scratch: &mut Scratch<'a>, monic: Columns<'_, 3>) -> Columns<'a, 1> {
    let depressed = step!(scratch, |i| depress(monic.row(i)));
    let seed = step!(scratch, |i| radicand(depressed.row(i)));
    let terms = step!(scratch, |i| terms(depressed.row(i), seed.row(i)));
    step!(scratch, |i| isolated_root(depressed.row(i), terms.row(i)))
}

/// Whether a coefficient is 0, or its ratio to the leading one has a moderate size.
#[inline(always)]
pub fn is_ordinary(given: f64, ratio: f64, reach: f64) -> bool {
    ((given == 0.0) | (ratio.abs() > 1.0 / reach)) & (ratio.abs() < reach)
}

/// The N − 1 ratios to the leading coefficient. A row that is not ordinary gets a NaN.
#[inline(always)]
pub fn monic<const N: usize, const RATIOS: usize>(row: [f64; N]) -> [f64; RATIOS] {
    let scale = normalizer(row[0]);
    let inverse = 1.0 / (row[0] * scale);
    let (mut ratios, mut is_fine) = ([0.0; RATIOS], true);
    for k in 0..RATIOS {
        ratios[k] = row[k + 1] * scale * inverse;
        is_fine &= is_ordinary(row[k + 1], ratios[k], REACH);
    }
    ratios[0] = pick(is_fine, ratios[0], f64::NAN);
    ratios
}

/// Around the roots' mean the cubic is w³ − 3pw − 2q. Gives the mean, p, q, and √(q² − p³) if that is
/// real, or else −√p³.
#[inline(always)]
fn depress([b, c, d]: [f64; 3]) -> [f64; 4] {
    let mean = b * (-1.0 / 3.0);
    let p = mean * mean - c * (1.0 / 3.0);
    let q = mean * (mean * mean - c * 0.5) - d * 0.5;
    let discriminant = q * q - p * p * p;
    [
        mean,
        p,
        q,
        pick(discriminant > 0.0, discriminant, p * p * p)
            .sqrt()
            .copysign(discriminant - f64::MIN_POSITIVE),
    ]
}

/// The modulus of the larger term's radicand, and about its inverse cube root.
#[inline(always)]
fn radicand([_, _, q, root]: [f64; 4]) -> [f64; 2] {
    let size = pick(root > 0.0, q.abs(), pow2(-900)) + root.abs();
    [size, rough_inverse_cbrt(size)]
}

/// The modulus of the larger term, and what the identity says of the other: the term itself if it is
/// real, and otherwise the cosine of the radicand's angle.
#[inline(always)]
fn terms([_, p, q, root]: [f64; 4], [size, seed]: [f64; 2]) -> [f64; 2] {
    let miss = 1.0 - (size * seed) * (seed * seed);
    let inverse = seed + (seed * miss) * (1.0 / 3.0 + miss * (2.0 / 9.0));
    let square = inverse * inverse;
    [size * square, pick(root > 0.0, p, q.abs() * square) * inverse]
}

/// The real root that lies farthest from the other two, within 2^-30 of that distance.
#[inline(always)]
fn isolated_root([mean, _, q, root]: [f64; 4], [larger, other]: [f64; 2]) -> [f64; 1] {
    [mean + pick(root > 0.0, larger + other, larger * trisect(other)).copysign(q)]
}

/// One Newton step. A root that has not settled, or is nearly multiple, becomes NaN.
#[inline(always)]
fn polish([b, c, d]: [f64; 3], [x]: [f64; 1]) -> [f64; 1] {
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

/// The roots of x² − 2·mean·x + product if they are real, and √|discriminant| with its sign.
#[inline(always)]
pub fn quadratic(mean: f64, product: f64) -> [f64; 3] {
    let discriminant = mean * mean - product;
    let gap = discriminant.abs().sqrt();
    // The larger root does not cancel, and the product gives the smaller. Adding 0 turns -0 into 0.
    let larger = mean + gap.copysign(mean);
    [larger, product / larger + 0.0, gap.copysign(discriminant)]
}

/// Those two, ascending or as the parts of a pair; whether they are a pair; and whether they are clear
/// of each other and of the rounding errors.
#[inline(always)]
pub fn arrange(mean: f64, [larger, smaller, gap]: [f64; 3]) -> ([f64; 2], bool, bool) {
    let is_pair = gap < 0.0;
    let is_clear = (mean == 0.0) | (mean.abs() > -FAINT * gap);
    let roots = [
        pick(is_pair, mean + 0.0, min(larger, smaller)),
        pick(is_pair, -gap, max(larger, smaller)),
    ];
    (roots, is_pair, is_clear & (gap.abs() > APART * mean.abs()))
}

#[inline(always)]
fn finish([x, mean, _]: [f64; 3], others: [f64; 3]) -> [f64; 5] {
    let ([low, high], is_pair, is_good) = arrange(mean, others);
    // Against an infinite neighbour, sorting leaves a number where it is.
    let key = pick(is_pair, f64::NEG_INFINITY, x);
    let first = min(x, pick(is_pair, f64::INFINITY, low));
    [
        first,
        min(max(key, low), pick(is_pair, f64::INFINITY, high)),
        max(key, high),
        flag(is_pair),
        flag(is_good),
    ]
}
