//! Complex cubics. Twin: `shaders/cubic/stable.wgsl`.

use num_complex::Complex64;

use super::block::{Columns, Room, Scratch, finish, step};
use super::instructions::vectorized;
use super::math::{inverse, normalizer, pow2, rough_inverse_cbrt, size, sqrt_along};
use super::real::{APART, Depressed, FAINT, Quadratic, SETTLED, STEEP, is_ordinary};
use super::roots::sorted;
use crate::plain::{Split, each, min, pick, record, repeat};

/// As for a real cubic, less a little for the moduli.
const REACH: f64 = pow2(58);

pub fn cubic(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open::<Split<[f64; 4]>>();
        let monic = step!(scratch, |i| monic(rows.at(i).joined()));
        let roots = roots(scratch, monic);
        finish!(scratch, |i| sorted(roots.at(i), are_clear(roots.at(i)), precision));
    })
}

/// The roots of monic cubics, the largest first. One is NaN where they cannot be vouched for.
#[inline(always)]
pub fn roots<'a>(
    scratch: &mut Scratch<'a>,
    monic: Columns<'_, [Complex64; 3]>,
) -> Columns<'a, [Complex64; 3]> {
    let depressed = step!(scratch, |i| depress(monic.at(i)));
    let rough = largest_root(scratch, depressed);
    let first = step!(scratch, |i| polish(monic.at(i), rough.at(i), STEEP));
    let rest = step!(scratch, |i| deflate(monic.at(i), first.at(i)));
    let gap = step!(scratch, |i| rest.at(i).gap());
    step!(scratch, |i| {
        // The larger root of the quadratic does not cancel, and the product gives the smaller.
        let (x, Quadratic { mean, product }, gap) = (first.at(i), rest.at(i), gap.at(i));
        let is_apart = gap.norm_sqr() > APART * APART * mean.norm_sqr();
        [
            Complex64::new(pick(is_apart, x.re, f64::NAN), x.im),
            mean + gap,
            product * inverse(mean + gap),
        ]
    })
}

record! {
    /// The formula's two terms.
    struct Terms {
        larger: Complex64,
        smaller: Complex64,
    }
}

/// Within 2^-30 of the roots' spread.
#[inline(always)]
pub fn largest_root<'a>(
    scratch: &mut Scratch<'a>,
    cubic: Columns<'_, Depressed<Complex64>>,
) -> Columns<'a, Complex64> {
    // The larger term's radicand does not cancel.
    let radicand = step!(scratch, |i| {
        let Depressed { q, discriminant, .. } = cubic.at(i);
        q + sqrt_along(q, discriminant)
    });
    let size =
        step!(scratch, |i| rough_inverse_cbrt(radicand.at(i).norm_sqr().sqrt() + pow2(-600)));
    let seed = step!(scratch, |i| inverse_cbrt(radicand.at(i), size.at(i)));
    let terms = step!(scratch, |i| terms(cubic.at(i).p, radicand.at(i), seed.at(i)));
    step!(scratch, |i| largest_sum(cubic.at(i).mean, terms.at(i)))
}

/// The ratios to the leading coefficient. A row that is not ordinary gets a NaN.
#[inline(always)]
pub fn monic<const TERMS: usize, const N: usize>(row: [Complex64; TERMS]) -> [Complex64; N] {
    let scale = normalizer(size(row[0]));
    let inverse = inverse(row[0] * scale);
    let (mut ratios, mut is_fine): ([Complex64; N], _) =
        (each!(|k| row[k + 1] * scale * inverse), true);
    repeat!(k in 0..N, is_fine &= is_ordinary(row[k + 1].l1_norm(), ratios[k].l1_norm(), REACH));
    ratios[0].re = pick(is_fine, ratios[0].re, f64::NAN);
    ratios
}

#[inline(always)]
pub fn depress([b, c, d]: [Complex64; 3]) -> Depressed<Complex64> {
    let mean = b * (-1.0 / 3.0);
    let p = mean * mean - c * (1.0 / 3.0);
    let q = mean * (mean * mean - c * 0.5) - d * 0.5;
    Depressed { mean, p, q, discriminant: q * q - p * p * p }
}

/// z^(-1/3) within 2^-16, from about |z|^(-1/3), two minimax lines and three terms of the binomial series.
#[inline(always)]
fn inverse_cbrt(z: Complex64, size: f64) -> Complex64 {
    let direction = z * (size * size * size);
    let re = (0.869391 + direction.re.abs() * 0.133975).copysign(z.re);
    let im = (direction.re.abs() * 0.184510 - 0.492523) * direction.im;
    let guess = Complex64::new(re, im) * size;
    let miss = 1.0 - (z * guess) * (guess * guess);
    guess + (guess * miss) * (miss * (2.0 / 9.0) + 1.0 / 3.0)
}

/// A Newton step gives the larger term in full, and the identity gives the smaller.
#[inline(always)]
fn terms(p: Complex64, radicand: Complex64, seed: Complex64) -> Terms {
    let rough = radicand * seed * seed;
    let third = (1.0 - rough * seed) * (1.0 / 3.0);
    Terms { larger: rough * (1.0 + third * 2.0), smaller: p * seed * (1.0 + third) }
}

/// The three values of m give mean + sum and middle ± side·√3/2.
#[inline(always)]
fn largest_sum(mean: Complex64, Terms { larger, smaller }: Terms) -> Complex64 {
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
    repeat!(k in 1..N, {
        slope = pick(k == 1, x, slope * x) + value;
        value = value * x + monic[k];
        least *= x.norm_sqr();
    });
    let step = value * inverse(slope);
    let is_good = (step.norm_sqr() < SETTLED * SETTLED * x.norm_sqr()) & (slope.norm_sqr() > least);
    Complex64::new(pick(is_good, x.re - step.re, f64::NAN), x.im - step.im)
}

/// Divides the largest root out from the constant end.
#[inline(always)]
pub fn deflate([_, c, d]: [Complex64; 3], x: Complex64) -> Quadratic<Complex64> {
    let reciprocal = inverse(x);
    let product = -d * reciprocal;
    Quadratic { mean: (c - product) * reciprocal * 0.5, product }
}

impl Quadratic<Complex64> {
    /// From the mean to the larger root.
    #[inline(always)]
    pub fn gap(self) -> Complex64 {
        sqrt_along(self.mean, self.mean * self.mean - self.product)
    }
}

/// Whether both parts of each root stand clear of the rounding errors, or it is an exact 0.
#[inline(always)]
pub fn are_clear<const N: usize>(x: [Complex64; N]) -> bool {
    let mut are_clear = true;
    repeat!(k in 0..N, are_clear &= min(x[k].re.abs(), x[k].im.abs()) >= FAINT * x[k].l1_norm());
    are_clear
}
