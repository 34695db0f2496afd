//! The operations that real and complex numbers share, and double-double arithmetic on both.

use std::ops::{Add, Mul, Neg, Sub};

use num_complex::Complex64;

use super::math::pow2;
use crate::repr::{StructOfArrays, select, struct_of_arrays};

pub trait Scalar:
    StructOfArrays
    + From<f64>
    + Into<Complex64>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Mul<f64, Output = Self>
{
    const IS_REAL: bool;

    /// Returns |re| + |im|, which is the modulus within a factor of √2.
    fn magnitude(self) -> f64;
    fn is_zero(self) -> bool;
    fn conjugate(self) -> Self;
    /// Returns 0 for a finite number, and NaN for any other.
    fn nan_unless_finite(self) -> f64;
    /// Returns the reciprocal, or a finite number for 0, so that 0/0 is 0. A complex number needs a
    /// modulus above 2^-470.
    fn inverse(self) -> Self;
    /// The square root that points along w, so that adding it to w does not cancel.
    fn sqrt_along(self, w: Self) -> Complex64;
    fn exact_product(self, other: Self) -> DoubleDouble<Self>;
    fn exact_multiple(self, factor: f64) -> DoubleDouble<Self>;
}

impl Scalar for f64 {
    const IS_REAL: bool = true;

    #[cfg_attr(optimized, inline(always))]
    fn magnitude(self) -> f64 {
        self.abs()
    }

    #[cfg_attr(optimized, inline(always))]
    fn is_zero(self) -> bool {
        self == 0.0
    }

    #[cfg_attr(optimized, inline(always))]
    fn conjugate(self) -> Self {
        self
    }

    #[cfg_attr(optimized, inline(always))]
    fn nan_unless_finite(self) -> f64 {
        self * 0.0
    }

    #[cfg_attr(optimized, inline(always))]
    fn inverse(self) -> Self {
        1.0 / select(self == 0.0, 1.0, self)
    }

    #[cfg_attr(optimized, inline(always))]
    fn sqrt_along(self, w: Self) -> Complex64 {
        let root = self.abs().sqrt();
        Complex64::new(select(self < 0.0, 0.0, root.copysign(w)), select(self < 0.0, root, 0.0))
    }

    /// A fused multiply-add is exact here, so it too gives the same bits everywhere.
    #[cfg_attr(optimized, inline(always))]
    fn exact_product(self, other: Self) -> DoubleDouble<Self> {
        let high = self * other;
        DoubleDouble { high, low: self.mul_add(other, -high) }
    }

    #[cfg_attr(optimized, inline(always))]
    fn exact_multiple(self, factor: f64) -> DoubleDouble<Self> {
        self.exact_product(factor)
    }
}

impl Scalar for Complex64 {
    const IS_REAL: bool = false;

    #[cfg_attr(optimized, inline(always))]
    fn magnitude(self) -> f64 {
        self.re.abs() + self.im.abs()
    }

    #[cfg_attr(optimized, inline(always))]
    fn is_zero(self) -> bool {
        (self.re == 0.0) & (self.im == 0.0)
    }

    #[cfg_attr(optimized, inline(always))]
    fn conjugate(self) -> Self {
        self.conj()
    }

    #[cfg_attr(optimized, inline(always))]
    fn nan_unless_finite(self) -> f64 {
        self.re * 0.0 + self.im * 0.0
    }

    #[cfg_attr(optimized, inline(always))]
    fn inverse(self) -> Self {
        self.conj() * (1.0 / (self.norm_sqr() + pow2(-1000)))
    }

    #[cfg_attr(optimized, inline(always))]
    fn sqrt_along(self, w: Self) -> Complex64 {
        let sum = self.norm_sqr().sqrt() + self.re.abs();
        let root = select(self.re < 0.0, Self::new(self.im, sum), Self::new(sum, self.im));
        root * (1.0 / (sum + sum + pow2(-600)).sqrt()).copysign(w.re * root.re + w.im * root.im)
    }

    #[cfg_attr(optimized, inline(always))]
    fn exact_product(self, w: Self) -> DoubleDouble<Self> {
        let re = self.re.exact_product(w.re) - self.im.exact_product(w.im);
        let im = self.re.exact_product(w.im) + self.im.exact_product(w.re);
        DoubleDouble { high: Self::new(re.high, im.high), low: Self::new(re.low, im.low) }
    }

    #[cfg_attr(optimized, inline(always))]
    fn exact_multiple(self, factor: f64) -> DoubleDouble<Self> {
        let (re, im) = (self.re.exact_product(factor), self.im.exact_product(factor));
        DoubleDouble { high: Self::new(re.high, im.high), low: Self::new(re.low, im.low) }
    }
}

struct_of_arrays! {
    /// The unevaluated sum high + low. Its error is about 2^-105 of the terms that went into it.
    pub struct DoubleDouble<T> {
        high: T,
        low: T,
    }
}

impl<T: Scalar> DoubleDouble<T> {
    #[cfg_attr(optimized, inline(always))]
    pub fn exact_sum(x: T, y: T) -> Self {
        let high = x + y;
        let y_part = high - x;
        Self { high, low: (x - (high - y_part)) + (y - y_part) }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn plus(self, x: T) -> Self {
        let sum = Self::exact_sum(self.high, x);
        Self { high: sum.high, low: sum.low + self.low }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn times(self, x: T) -> Self {
        let product = self.high.exact_product(x);
        Self { high: product.high, low: product.low + self.low * x }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn scaled(self, factor: f64) -> Self {
        let product = self.high.exact_multiple(factor);
        Self { high: product.high, low: product.low + self.low * factor }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn doubled(self) -> Self {
        Self { high: self.high * 2.0, low: self.low * 2.0 }
    }

    /// Moves `low` below the last bit of `high` again. A product needs that after cancellation.
    #[cfg_attr(optimized, inline(always))]
    pub fn renormalized(self) -> Self {
        Self::exact_sum(self.high, self.low)
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn rounded(self) -> T {
        self.high + self.low
    }
}

impl<T: Scalar> Add for DoubleDouble<T> {
    type Output = Self;

    #[cfg_attr(optimized, inline(always))]
    fn add(self, other: Self) -> Self {
        Self { high: self.high, low: self.low + other.low }.plus(other.high)
    }
}

impl<T: Scalar> Sub for DoubleDouble<T> {
    type Output = Self;

    #[cfg_attr(optimized, inline(always))]
    fn sub(self, other: Self) -> Self {
        Self { high: self.high, low: self.low - other.low }.plus(-other.high)
    }
}

impl<T: Scalar> Mul for DoubleDouble<T> {
    type Output = Self;

    #[cfg_attr(optimized, inline(always))]
    fn mul(self, other: Self) -> Self {
        let product = self.times(other.high);
        Self { high: product.high, low: product.low + self.high * other.low }
    }
}
