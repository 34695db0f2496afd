//! Real cubics. Twin: `shaders/cubic/real.wgsl`.

use num_complex::Complex64;

use super::block::{Columns, Room, Scratch, step};
use super::instructions::vectorized;
use super::math::{pow2, rough_inverse_cbrt, trisect};
use super::polynomial::{Checked, Depressed, Extent, Quadratic, deliver_roots, depress, monic};
use crate::plain::{max, pick, record};

/// Down to here the square of a balanced term is a normal number.
const FLOOR: f64 = pow2(-450);
/// After a relative Newton step this small, only rounding errors are left.
pub const SETTLED: f64 = pow2(-27);
/// With a slope this steep at the first root, and this much room between the last two, the rounding
/// errors move no root by more than 2^-31.
pub const STEEP: f64 = pow2(-8);
pub const APART: f64 = pow2(-11);
/// A part this far below its root may be all rounding error, where the oracle would give an exact 0.
pub const FAINT: f64 = pow2(-20);

record! {
    /// A cubic as one root and the rest.
    pub struct Factors {
        root: f64,
        rest: Quadratic<f64>,
    }
}

record! {
    /// The roots of a quadratic: `larger` and `smaller` if `gap` is not negative, and else mean ± i·gap.
    pub struct TwoRoots {
        mean: f64,
        larger: f64,
        smaller: f64,
        gap: f64,
    }
}

pub fn cubic(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open::<[f64; 4]>();
        let (factors, extent) = factor(scratch, rows);
        let others = step!(scratch, |i| factors.at(i).rest.roots());
        deliver_roots!(scratch, precision, |i| {
            let ([y, z], is_good) = (others.at(i).both(), others.at(i).are_clear());
            (Checked { value: [factors.at(i).root.into(), y, z], is_good }, extent.at(i))
        });
    })
}

/// The factors are NaN where they cannot be vouched for.
#[cfg_attr(optimized, inline(always))]
pub fn factor<'a>(
    scratch: &mut Scratch<'a>,
    terms: Columns<'_, [f64; 4]>,
) -> (Columns<'a, Factors>, Columns<'a, Extent>) {
    let (monic, extent) = monic(scratch, terms, FLOOR);
    let depressed = step!(scratch, |i| depress(monic.at(i)));
    let rough = isolated_root(scratch, depressed);
    let first = step!(scratch, |i| polish(monic.at(i), rough.at(i)));
    let factors = step!(scratch, |i| {
        let ([b, c, d], found) = (monic.at(i), deflate(monic.at(i), first.at(i)));
        // Without a constant term, 0 is a root as it stands.
        let rest = pick(d == 0.0, Quadratic { mean: b * -0.5, product: c }, found.rest);
        Factors { root: pick(d == 0.0, 0.0, found.root), rest }
    });
    (factors, extent)
}

record! {
    /// The formula's two terms.
    struct Terms {
        /// The modulus of the larger.
        larger: f64,
        /// What the identity says of the other: the term itself if it is real, and otherwise the cosine of
        /// the radicand's angle.
        other: f64,
    }
}

/// The real root that lies farthest from the other two, within 2^-30 of that distance.
#[cfg_attr(optimized, inline(always))]
pub fn isolated_root<'a>(
    scratch: &mut Scratch<'a>,
    cubic: Columns<'_, Depressed<f64>>,
) -> Columns<'a, f64> {
    // The modulus of the larger term's radicand, which does not cancel.
    let size = step!(scratch, |i| {
        let Depressed { p, q, discriminant, .. } = cubic.at(i);
        let has_pair = discriminant > 0.0;
        pick(has_pair, q.abs(), pow2(-900)) + pick(has_pair, discriminant, p * p * p).sqrt()
    });
    let seed = step!(scratch, |i| rough_inverse_cbrt(size.at(i)));
    let terms = step!(scratch, |i| {
        let (Depressed { p, q, discriminant, .. }, size, seed) =
            (cubic.at(i), size.at(i), seed.at(i));
        let miss = 1.0 - (size * seed) * (seed * seed);
        let inverse = seed + (seed * miss) * (1.0 / 3.0 + miss * (2.0 / 9.0));
        let square = inverse * inverse;
        Terms {
            larger: size * square,
            other: pick(discriminant > 0.0, p, q.abs() * square) * inverse,
        }
    });
    step!(scratch, |i| {
        let (Depressed { mean, q, discriminant, .. }, Terms { larger, other }) =
            (cubic.at(i), terms.at(i));
        mean + pick(discriminant > 0.0, larger + other, larger * trisect(other)).copysign(q)
    })
}

/// One Newton step. A root that has not settled, or is nearly multiple, becomes NaN.
#[cfg_attr(optimized, inline(always))]
fn polish([b, c, d]: [f64; 3], x: f64) -> f64 {
    let quadratic = (x + b) * x + c;
    let slope = (x + b + x) * x + quadratic;
    let step = (quadratic * x + d) / slope;
    let is_settled = step * step < SETTLED * SETTLED * max(x * x, slope.abs());
    pick(is_settled & (slope.abs() > STEEP * (x * x)), x - step, f64::NAN)
}

/// Divides the root out from whichever end is stable.
#[cfg_attr(optimized, inline(always))]
pub fn deflate([b, c, d]: [f64; 3], x: f64) -> Factors {
    let from_top = (x + b) * x + c;
    let is_small = 3.0 * x * x < from_top.abs();
    // The root times the others' product is −d, so either gives the other.
    let inverse = 1.0 / pick(is_small, from_top, x);
    let other = 0.0 - d * inverse;
    let sum = pick(is_small, -(x + b), (c - other) * inverse);
    let rest = Quadratic { mean: sum * 0.5, product: pick(is_small, from_top, other) };
    Factors { root: pick(is_small, other, x), rest }
}

impl Quadratic<f64> {
    #[cfg_attr(optimized, inline(always))]
    pub fn roots(self) -> TwoRoots {
        let Self { mean, product } = self;
        let discriminant = mean * mean - product;
        let gap = discriminant.abs().sqrt();
        // The larger root does not cancel, and the product gives the smaller.
        let larger = mean + gap.copysign(mean);
        TwoRoots {
            mean,
            larger,
            smaller: product / pick(larger == 0.0, 1.0, larger),
            gap: gap.copysign(discriminant),
        }
    }
}

impl TwoRoots {
    #[cfg_attr(optimized, inline(always))]
    pub fn both(self) -> [Complex64; 2] {
        let (is_pair, Self { mean, larger, smaller, gap }) = (self.gap < 0.0, self);
        [
            Complex64::new(pick(is_pair, mean, larger), pick(is_pair, gap, 0.0)),
            Complex64::new(pick(is_pair, mean, smaller), pick(is_pair, -gap, 0.0)),
        ]
    }

    /// Of each other, and of the rounding errors.
    #[cfg_attr(optimized, inline(always))]
    pub fn are_clear(self) -> bool {
        let Self { mean, gap, .. } = self;
        ((mean == 0.0) | (mean.abs() > -FAINT * gap)) & (gap.abs() >= APART * mean.abs())
    }
}
