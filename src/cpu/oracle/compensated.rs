//! Arithmetic that keeps its rounding errors.

use std::ops::{Add, Mul, Neg, Sub};

use num_complex::Complex64;

use super::range::scale;
use crate::cpu::simd::{Lanes, vectorized};

/// The rounded sum and its exact error.
fn two_sum(x: f64, y: f64) -> (f64, f64) {
    let sum = x + y;
    let y_part = sum - x;
    (sum, (x - (sum - y_part)) + (y - y_part))
}

/// The rounded product and its exact error.
#[cfg_attr(optimized, inline(always))]
fn two_product(x: f64, y: f64) -> (f64, f64) {
    let product = x * y;
    (product, x.mul_add(y, -product))
}

/// w·x + y·z, rounded, and nearly all of its error.
#[cfg_attr(optimized, inline(always))]
fn dot(w: f64, x: f64, y: f64, z: f64) -> (f64, f64) {
    let (first, first_error) = two_product(w, x);
    let (second, second_error) = two_product(y, z);
    let (sum, error) = two_sum(first, second);
    (sum, error + first_error + second_error)
}

/// A complex number with its rounding error beside it. Together they have about 100 bits, relative
/// to the operands.
#[derive(Clone, Copy, Default)]
pub struct Compensated {
    value: Complex64,
    error: Complex64,
}

impl Compensated {
    fn new(re: (f64, f64), im: (f64, f64), carried: Complex64) -> Self {
        Self { value: Complex64::new(re.0, im.0), error: Complex64::new(re.1, im.1) + carried }
    }

    /// This number times 2^n.
    pub fn scaled(self, n: i32) -> Self {
        Self { value: scale(self.value, n), error: scale(self.error, n) }
    }

    /// Moves the error below the last bit of the value again, as a product needs after cancellation.
    pub fn renormalized(self) -> Self {
        Self::from(self.value) + Self::from(self.error)
    }

    pub fn rounded(self) -> Complex64 {
        self.value + self.error
    }
}

impl From<Complex64> for Compensated {
    fn from(value: Complex64) -> Self {
        Self { value, ..Self::default() }
    }
}

impl Add for Compensated {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (z, w) = (self.value, other.value);
        Self::new(two_sum(z.re, w.re), two_sum(z.im, w.im), self.error + other.error)
    }
}

impl Neg for Compensated {
    type Output = Self;

    fn neg(self) -> Self {
        Self { value: -self.value, error: -self.error }
    }
}

impl Sub for Compensated {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul<Complex64> for Compensated {
    type Output = Self;

    #[cfg_attr(optimized, inline(always))]
    fn mul(self, w: Complex64) -> Self {
        let z = self.value;
        Self::new(dot(z.re, w.re, -z.im, w.im), dot(z.re, w.im, z.im, w.re), self.error * w)
    }
}

/// The Taylor coefficients p(x), p′(x), … of a polynomial given highest power first.
pub fn expand<const N: usize>(coefficients: &[Compensated], x: Complex64) -> [Compensated; N] {
    // This selects the processor's fused multiply-add, which gives the same bits without a library
    // call.
    let lanes = Lanes::default();
    vectorized!(lanes, {
        let mut sums = [Compensated::default(); N];
        sums[0] = coefficients[0];
        for (step, &coefficient) in coefficients.iter().enumerate().skip(1) {
            for order in (1..N.min(step + 1)).rev() {
                let lower = sums[order - 1];
                sums[order] = if order == step { lower } else { sums[order] * x + lower };
            }
            sums[0] = sums[0] * x + coefficient;
        }
        sums
    })
}

pub fn taylor<const N: usize>(coefficients: &[Compensated], x: Complex64) -> [Complex64; N] {
    expand(coefficients, x).map(Compensated::rounded)
}
