//! The first pass for real cubics. It must match `shaders/cubic/real.wgsl`.

use num_complex::Complex64;

use super::instructions::vectorized;
use super::math::{pow2, rough_inverse_cbrt, trisect};
use super::polynomial::{Checked, Depressed, Quadratic, Scaling, depress, monic, write_roots};
use super::workspace::{Columns, Scratch, Workspace, step};
use crate::repr::{max, select, struct_of_arrays};

/// The square of a balanced term is a normal number as long as the term is above this.
const FLOOR: f64 = pow2(-450);
/// After a relative Newton step this small, only rounding errors are left.
pub const CONVERGED: f64 = pow2(-27);
/// The least relative slope at the first root. Together with `APART`, it keeps rounding errors from
/// moving any root by more than 2^-31.
pub const STEEP: f64 = pow2(-8);
/// The least relative distance between the last two roots.
pub const APART: f64 = pow2(-11);
/// A real or imaginary part this far below its root may be only rounding error, where the oracle
/// would give exactly 0.
pub const NOISE_FLOOR: f64 = pow2(-20);

struct_of_arrays! {
    /// A cubic as one real root and the remaining quadratic.
    pub struct Factors {
        root: f64,
        rest: Quadratic<f64>,
    }
}

struct_of_arrays! {
    /// The roots of a quadratic: `larger` and `smaller` if `gap` is not negative, and else mean ± i·gap.
    pub struct TwoRoots {
        mean: f64,
        larger: f64,
        smaller: f64,
        gap: f64,
    }
}

pub fn cubic(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open::<[f64; 4]>();
        let (factors, scaling) = factor(scratch, rows);
        let others = step!(scratch, |i| factors.at(i).rest.roots());
        write_roots!(scratch, precision, |i| {
            let ([y, z], is_good) = (others.at(i).both(), others.at(i).are_trustworthy());
            (Checked { value: [factors.at(i).root.into(), y, z], is_good }, scaling.at(i))
        });
    })
}

/// Factors each cubic. The factors are NaN if a check fails.
#[cfg_attr(optimized, inline(always))]
pub fn factor<'a>(
    scratch: &mut Scratch<'a>,
    terms: Columns<'_, [f64; 4]>,
) -> (Columns<'a, Factors>, Columns<'a, Scaling>) {
    let (monic, scaling) = monic(scratch, terms, FLOOR);
    let depressed = step!(scratch, |i| depress(monic.at(i)));
    let rough = isolated_root(scratch, depressed);
    let first = step!(scratch, |i| polish(monic.at(i), rough.at(i)));
    let factors = step!(scratch, |i| {
        let ([b, c, d], output) = (monic.at(i), deflate(monic.at(i), first.at(i)));
        // If the constant term is zero, 0 is an exact root.
        let rest = select(d == 0.0, Quadratic { mean: b * -0.5, product: c }, output.rest);
        Factors { root: select(d == 0.0, 0.0, output.root), rest }
    });
    (factors, scaling)
}

struct_of_arrays! {
    /// The two cube roots that the formula adds.
    struct Terms {
        /// The modulus of the larger.
        larger: f64,
        /// The other term, if it is real. Otherwise this is the cosine of the radicand's angle.
        other: f64,
    }
}

/// Returns the real root that lies farthest from the other two, within 2^-30 of that distance.
#[cfg_attr(optimized, inline(always))]
pub fn isolated_root<'a>(
    scratch: &mut Scratch<'a>,
    cubic: Columns<'_, Depressed<f64>>,
) -> Columns<'a, f64> {
    // This is the modulus of the larger term's radicand, in which nothing cancels.
    let size = step!(scratch, |i| {
        let Depressed { p, q, discriminant, .. } = cubic.at(i);
        let has_pair = discriminant > 0.0;
        select(has_pair, q.abs(), pow2(-900)) + select(has_pair, discriminant, p * p * p).sqrt()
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
            other: select(discriminant > 0.0, p, q.abs() * square) * inverse,
        }
    });
    step!(scratch, |i| {
        let (Depressed { mean, q, discriminant, .. }, Terms { larger, other }) =
            (cubic.at(i), terms.at(i));
        mean + select(discriminant > 0.0, larger + other, larger * trisect(other)).copysign(q)
    })
}

/// Takes one Newton step. A root that has not converged, or is nearly multiple, becomes NaN.
#[cfg_attr(optimized, inline(always))]
fn polish([b, c, d]: [f64; 3], x: f64) -> f64 {
    let quadratic = (x + b) * x + c;
    let slope = (x + b + x) * x + quadratic;
    let step = (quadratic * x + d) / slope;
    let has_converged = step * step < CONVERGED * CONVERGED * max(x * x, slope.abs());
    select(has_converged & (slope.abs() > STEEP * (x * x)), x - step, f64::NAN)
}

/// Divides the root out from whichever end is stable.
#[cfg_attr(optimized, inline(always))]
pub fn deflate([b, c, d]: [f64; 3], x: f64) -> Factors {
    let from_top = (x + b) * x + c;
    let is_small = 3.0 * x * x < from_top.abs();
    // The root times the others' product is −d, so either gives the other.
    let inverse = 1.0 / select(is_small, from_top, x);
    let other = 0.0 - d * inverse;
    let sum = select(is_small, -(x + b), (c - other) * inverse);
    let rest = Quadratic { mean: sum * 0.5, product: select(is_small, from_top, other) };
    Factors { root: select(is_small, other, x), rest }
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
            smaller: product / select(larger == 0.0, 1.0, larger),
            gap: gap.copysign(discriminant),
        }
    }
}

impl TwoRoots {
    #[cfg_attr(optimized, inline(always))]
    pub fn both(self) -> [Complex64; 2] {
        let (is_pair, Self { mean, larger, smaller, gap }) = (self.gap < 0.0, self);
        [
            Complex64::new(select(is_pair, mean, larger), select(is_pair, gap, 0.0)),
            Complex64::new(select(is_pair, mean, smaller), select(is_pair, -gap, 0.0)),
        ]
    }

    /// Whether the two roots are far enough apart, and from zero's rounding noise, to be trusted.
    #[cfg_attr(optimized, inline(always))]
    pub fn are_trustworthy(self) -> bool {
        let Self { mean, gap, .. } = self;
        ((mean == 0.0) | (mean.abs() > -NOISE_FLOOR * gap)) & (gap.abs() >= APART * mean.abs())
    }
}
