//! Complex cubics. Twin: `shaders/cubic/stable.wgsl`.

use bytemuck::cast;
use num_complex::Complex64;

use super::math::{inverse, min, normalizer, pick, pow2, rough_inverse_cbrt, size, sqrt_along};
use super::real::{APART, FAINT, SETTLED, STEEP, is_ordinary};
use super::{Columns, Lanes, Scratch, step, vectorized};

/// As for a real cubic, less a little for the moduli.
const REACH: f64 = pow2(58);

/// From the parts of a, b, c, d: the parts of three sorted roots, and the verdict.
pub fn cubic<'a>(lanes: Lanes, scratch: Scratch<'a>, rows: Columns<'_, 8>) -> Columns<'a, 7> {
    vectorized!(lanes, {
        let scratch = &mut { scratch };
        let monic: Columns<'_, 6> =
            step!(scratch, |i| cast(monic::<4, 3>(cast(rows.row(i)), REACH)));
        let roots = roots(scratch, monic);
        step!(scratch, |i| {
            let [mut x, mut y, mut z] = cast(roots.row(i));
            let is_good = is_clear(x) & is_clear(y) & is_clear(z);
            order(&mut y, &mut z);
            order(&mut x, &mut y);
            order(&mut y, &mut z);
            [x.re, x.im, y.re, y.im, z.re, z.im, is_good.into()]
        })
    })
}

/// The roots of monic cubics, the largest first. One is NaN where they cannot be vouched for.
#[inline(always)]
pub fn roots<'a>(scratch: &mut Scratch<'a>, monic: Columns<'_, 6>) -> Columns<'a, 6> {
    let depressed: Columns<'_, 6> = step!(scratch, |i| cast(depress(cast(monic.row(i)))));
    let seed: Columns<'_, 2> = step!(scratch, |i| cast(rough_inverse_complex_cbrt(
        cast::<_, [Complex64; 3]>(depressed.row(i))[2]
    )));
    let rough: Columns<'_, 2> =
        step!(scratch, |i| cast(largest_root(cast(depressed.row(i)), cast(seed.row(i)))));
    let first: Columns<'_, 2> =
        step!(scratch, |i| cast(polish::<3>(cast(monic.row(i)), cast(rough.row(i)), STEEP)));
    step!(scratch, |i| cast(deflate(cast(monic.row(i)), cast(first.row(i)))))
}

/// The N − 1 ratios to the leading coefficient. A row that is not ordinary gets a NaN.
#[inline(always)]
pub fn monic<const N: usize, const RATIOS: usize>(
    row: [Complex64; N],
    reach: f64,
) -> [Complex64; RATIOS] {
    let scale = normalizer(size(row[0]));
    let inverse = inverse(row[0] * scale);
    let (mut ratios, mut is_fine) = ([Complex64::ZERO; RATIOS], true);
    for k in 0..RATIOS {
        ratios[k] = row[k + 1] * scale * inverse;
        is_fine &= is_ordinary(row[k + 1].l1_norm(), ratios[k].l1_norm(), reach);
    }
    ratios[0].re = pick(is_fine, ratios[0].re, f64::NAN);
    ratios
}

/// Around the roots' mean the cubic is w³ − 3pw − 2q. Gives the mean, p, and the larger term's radicand.
#[inline(always)]
pub fn depress([b, c, d]: [Complex64; 3]) -> [Complex64; 3] {
    let mean = b * (-1.0 / 3.0);
    let p = mean * mean - c * (1.0 / 3.0);
    let q = mean * (mean * mean - c * 0.5) - d * 0.5;
    [mean, p, q + sqrt_along(q, q * q - p * p * p)]
}

/// z^(-1/3) within 2^-16, from two minimax lines and three terms of the binomial series.
#[inline(always)]
pub fn rough_inverse_complex_cbrt(z: Complex64) -> Complex64 {
    let size = rough_inverse_cbrt(z.norm_sqr().sqrt());
    let direction = z * (size * size * size);
    let re = (0.869391 + direction.re.abs() * 0.133975).copysign(z.re);
    let im = (direction.re.abs() * 0.184510 - 0.492523) * direction.im;
    let guess = Complex64::new(re, im) * size;
    let miss = 1.0 - (z * guess) * (guess * guess);
    guess + (guess * miss) * (miss * (2.0 / 9.0) + 1.0 / 3.0)
}

#[inline(always)]
pub fn largest_root([mean, p, radicand]: [Complex64; 3], seed: Complex64) -> Complex64 {
    let inverse = seed + (seed * (1.0 / 3.0)) * (1.0 - (radicand * seed) * (seed * seed));
    let (larger, smaller) = (radicand * inverse * inverse, p * inverse);

    // The three values of m give mean + sum and middle ± side·√3/2.
    let (sum, gap) = (larger + smaller, larger - smaller);
    let (middle, side) = (mean - sum * 0.5, Complex64::new(-gap.im, gap.re));
    let first = mean + sum;
    let second = middle
        + side * 0.866_025_403_784_438_6_f64.copysign(middle.re * side.re + middle.im * side.im);
    pick(second.norm_sqr() > first.norm_sqr(), second, first)
}

/// One Newton step for a monic polynomial's largest root. One that has not settled, or whose slope is
/// below `steep` of its size, becomes NaN.
#[inline(always)]
pub fn polish<const N: usize>(monic: [Complex64; N], x: Complex64, steep: f64) -> Complex64 {
    let (mut value, mut slope, mut least) = (x + monic[0], Complex64::ONE, steep * steep);
    for (k, coefficient) in monic.into_iter().enumerate().skip(1) {
        slope = pick(k == 1, x, slope * x) + value;
        value = value * x + coefficient;
        least *= x.norm_sqr();
    }
    let step = value * inverse(slope);
    let is_good = (step.norm_sqr() < SETTLED * SETTLED * x.norm_sqr()) & (slope.norm_sqr() > least);
    Complex64::new(pick(is_good, x.re - step.re, f64::NAN), x.im - step.im)
}

/// Divides the largest root out from the constant end, and solves the quadratic without cancellation.
#[inline(always)]
pub fn deflate([_, c, d]: [Complex64; 3], x: Complex64) -> [Complex64; 3] {
    let reciprocal = inverse(x);
    let product = -d * reciprocal;
    let mean = (c - product) * reciprocal * 0.5;
    let gap = sqrt_along(mean, mean * mean - product);
    let larger = mean + gap;
    let is_apart = gap.norm_sqr() > APART * APART * mean.norm_sqr();
    [
        Complex64::new(pick(is_apart, x.re, f64::NAN), x.im),
        larger,
        product * inverse(larger) + Complex64::ZERO,
    ]
}

/// Whether both parts stand clear of the rounding errors, or the root is an exact 0.
#[inline(always)]
pub fn is_clear(z: Complex64) -> bool {
    min(z.re.abs(), z.im.abs()) >= FAINT * z.l1_norm()
}

/// By real part. Where two agree to an `f32`'s digits, rounding may still change their order.
#[inline(always)]
pub fn order(first: &mut Complex64, second: &mut Complex64) {
    let swap = second.re < first.re;
    (*first, *second) = (pick(swap, *second, *first), pick(swap, *first, *second));
}
