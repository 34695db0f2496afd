//! Complex cubics. Twin: `shaders/cubic/stable.wgsl`.

use bytemuck::cast;
use num_complex::Complex64;

use super::math::{
    flag, inverse, min, normalizer, pick, pow2, rough_inverse_cbrt, size, sqrt_along,
};
use super::real::{APART, FAINT, SETTLED, STEEP, is_ordinary};
use super::{Columns, Lanes, Room, Scratch, step, vectorized};

/// As for a real cubic, less a little for the moduli.
const REACH: f64 = pow2(58);

/// From the parts of a, b, c, d: the parts of three sorted roots, and the verdict.
pub fn cubic(lanes: Lanes, room: &mut Room<8>) -> Columns<'_, 7> {
    vectorized!(lanes, {
        let (rows, ref mut scratch) = room.open();
        let monic: Columns<'_, 6> = step!(scratch, |i| cast(monic::<4, 3>(cast(rows.row(i)))));
        let roots = roots(scratch, monic);
        step!(scratch, |i| {
            let [mut x, mut y, mut z] = cast(roots.row(i));
            let is_good = is_clear(x) & is_clear(y) & is_clear(z);
            order(&mut y, &mut z);
            order(&mut x, &mut y);
            order(&mut y, &mut z);
            [x.re, x.im, y.re, y.im, z.re, z.im, flag(is_good)]
        })
    })
}

/// The roots of monic cubics, the largest first. One is NaN where they cannot be vouched for.
#[inline(always)]
pub fn roots<'a>(scratch: &mut Scratch<'a>, monic: Columns<'_, 6>) -> Columns<'a, 6> {
    let rough = largest_root(scratch, monic);
    let first = step!(scratch, |i| parts(polish::<3>(cast(monic.row(i)), rough.z(i, 0), STEEP)));
    let rest: Columns<'_, 4> = step!(scratch, |i| cast(deflate(cast(monic.row(i)), first.z(i, 0))));
    let gap = step!(scratch, |i| {
        let [mean, product] = cast(rest.row(i));
        parts(sqrt_along(mean, mean * mean - product))
    });
    step!(scratch, |i| cast(finish(first.z(i, 0), cast(rest.row(i)), gap.z(i, 0))))
}

/// The largest root of monic cubics, within 2^-30 of their spread.
#[inline(always)]
pub fn largest_root<'a>(scratch: &mut Scratch<'a>, monic: Columns<'_, 6>) -> Columns<'a, 2> {
    let depressed: Columns<'_, 8> = step!(scratch, |i| cast(depress(cast(monic.row(i)))));
    // The larger term's radicand does not cancel.
    let radicand = step!(scratch, |i| {
        let [_, _, q, discriminant] = cast(depressed.row(i));
        parts(q + sqrt_along(q, discriminant))
    });
    let size =
        step!(scratch, |i| [rough_inverse_cbrt(radicand.z(i, 0).norm_sqr().sqrt() + pow2(-600))]);
    let seed = step!(scratch, |i| parts(inverse_cbrt(radicand.z(i, 0), size.row(i))));
    let terms: Columns<'_, 4> =
        step!(scratch, |i| cast(terms(depressed.z(i, 1), radicand.z(i, 0), seed.z(i, 0))));
    step!(scratch, |i| parts(largest_sum(depressed.z(i, 0), cast(terms.row(i)))))
}

#[inline(always)]
pub fn parts(z: Complex64) -> [f64; 2] {
    [z.re, z.im]
}

/// The N − 1 ratios to the leading coefficient. A row that is not ordinary gets a NaN.
#[inline(always)]
pub fn monic<const N: usize, const RATIOS: usize>(row: [Complex64; N]) -> [Complex64; RATIOS] {
    let scale = normalizer(size(row[0]));
    let inverse = inverse(row[0] * scale);
    let (mut ratios, mut is_fine) = ([Complex64::ZERO; RATIOS], true);
    for k in 0..RATIOS {
        ratios[k] = row[k + 1] * scale * inverse;
        is_fine &= is_ordinary(row[k + 1].l1_norm(), ratios[k].l1_norm(), REACH);
    }
    ratios[0].re = pick(is_fine, ratios[0].re, f64::NAN);
    ratios
}

/// Around the roots' mean the cubic is w³ − 3pw − 2q. Gives the mean, p, q and q² − p³.
#[inline(always)]
fn depress([b, c, d]: [Complex64; 3]) -> [Complex64; 4] {
    let mean = b * (-1.0 / 3.0);
    let p = mean * mean - c * (1.0 / 3.0);
    let q = mean * (mean * mean - c * 0.5) - d * 0.5;
    [mean, p, q, q * q - p * p * p]
}

/// z^(-1/3) within 2^-16, from about |z|^(-1/3), two minimax lines and three terms of the binomial series.
#[inline(always)]
fn inverse_cbrt(z: Complex64, [size]: [f64; 1]) -> Complex64 {
    let direction = z * (size * size * size);
    let re = (0.869391 + direction.re.abs() * 0.133975).copysign(z.re);
    let im = (direction.re.abs() * 0.184510 - 0.492523) * direction.im;
    let guess = Complex64::new(re, im) * size;
    let miss = 1.0 - (z * guess) * (guess * guess);
    guess + (guess * miss) * (miss * (2.0 / 9.0) + 1.0 / 3.0)
}

/// A Newton step gives the larger term in full, and the identity gives the smaller.
#[inline(always)]
fn terms(p: Complex64, radicand: Complex64, seed: Complex64) -> [Complex64; 2] {
    let rough = radicand * seed * seed;
    let third = (1.0 - rough * seed) * (1.0 / 3.0);
    [rough * (1.0 + third * 2.0), p * seed * (1.0 + third)]
}

/// The three values of m give mean + sum and middle ± side·√3/2.
#[inline(always)]
fn largest_sum(mean: Complex64, [larger, smaller]: [Complex64; 2]) -> Complex64 {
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

/// Divides the largest root out from the constant end. Gives the other two's mean and product.
#[inline(always)]
pub fn deflate([_, c, d]: [Complex64; 3], x: Complex64) -> [Complex64; 2] {
    let reciprocal = inverse(x);
    let product = -d * reciprocal;
    [(c - product) * reciprocal * 0.5, product]
}

/// The larger root of the quadratic does not cancel, and the product gives the smaller.
#[inline(always)]
fn finish(x: Complex64, [mean, product]: [Complex64; 2], gap: Complex64) -> [Complex64; 3] {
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
