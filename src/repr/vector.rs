//! Vectors and matrices of three dimensions.

use std::ops::{Add, Mul, Sub};

use super::select::{max, min, select};
use super::struct_of_arrays::struct_of_arrays;

#[derive(Clone, Copy)]
pub struct Vector(pub f64, pub f64, pub f64);

struct_of_arrays!(impl[] Vector { 0: f64, 1: f64, 2: f64, });

/// A matrix, stored column by column.
pub type Matrix = [Vector; 3];

#[cfg_attr(optimized, inline(always))]
pub fn transpose([x, y, z]: Matrix) -> Matrix {
    [Vector(x.0, y.0, z.0), Vector(x.1, y.1, z.1), Vector(x.2, y.2, z.2)]
}

impl From<[f64; 3]> for Vector {
    #[cfg_attr(optimized, inline(always))]
    fn from([x, y, z]: [f64; 3]) -> Self {
        Self(x, y, z)
    }
}

impl Vector {
    pub const ZERO: Self = Self(0.0, 0.0, 0.0);
    pub const MISSING: Self = Self(f64::NAN, f64::NAN, f64::NAN);
    pub const ONES: Self = Self(1.0, 1.0, 1.0);
    pub const X: Self = Self(1.0, 0.0, 0.0);
    pub const Y: Self = Self(0.0, 1.0, 0.0);
    pub const Z: Self = Self(0.0, 0.0, 1.0);

    #[cfg_attr(optimized, inline(always))]
    pub fn parts(self) -> [f64; 3] {
        [self.0, self.1, self.2]
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn dot(self, w: Self) -> f64 {
        self.0 * w.0 + self.1 * w.1 + self.2 * w.2
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn cross(self, w: Self) -> Self {
        Self(self.1 * w.2 - self.2 * w.1, self.2 * w.0 - self.0 * w.2, self.0 * w.1 - self.1 * w.0)
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn lowest(self) -> f64 {
        min(self.0, min(self.1, self.2))
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn highest(self) -> f64 {
        max(self.0, max(self.1, self.2))
    }

    /// The largest modulus of a component.
    #[cfg_attr(optimized, inline(always))]
    pub fn largest_modulus(self) -> f64 {
        Self(self.0.abs(), self.1.abs(), self.2.abs()).highest()
    }

    /// Returns 0, or NaN if a component is not finite.
    #[cfg_attr(optimized, inline(always))]
    pub fn nan_unless_finite(self) -> f64 {
        self.dot(Self::ZERO)
    }

    /// The sign of the largest component.
    #[cfg_attr(optimized, inline(always))]
    pub fn sign(self) -> f64 {
        select(self.highest() + self.lowest() < 0.0, -1.0, 1.0)
    }

    /// Returns two vectors that make a right-handed frame with this unit vector. They come from the
    /// reflection that takes the z axis to ∓self.
    #[cfg_attr(optimized, inline(always))]
    pub fn frame(self) -> [Self; 2] {
        let sign = select(self.2 < 0.0, -1.0, 1.0);
        let mirror = Self(self.0, self.1, self.2 + sign);
        let inverse = 1.0 / mirror.2.abs();
        [Self::X - mirror * (self.0 * inverse), (Self::Y - mirror * (self.1 * inverse)) * sign]
    }
}

impl Add for Vector {
    type Output = Self;

    #[cfg_attr(optimized, inline(always))]
    fn add(self, w: Self) -> Self {
        Self(self.0 + w.0, self.1 + w.1, self.2 + w.2)
    }
}

impl Sub for Vector {
    type Output = Self;

    #[cfg_attr(optimized, inline(always))]
    fn sub(self, w: Self) -> Self {
        Self(self.0 - w.0, self.1 - w.1, self.2 - w.2)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    #[cfg_attr(optimized, inline(always))]
    fn mul(self, x: f64) -> Self {
        Self(self.0 * x, self.1 * x, self.2 * x)
    }
}

impl Mul<Vector> for Matrix {
    type Output = Vector;

    #[cfg_attr(optimized, inline(always))]
    fn mul(self, v: Vector) -> Vector {
        self[0] * v.0 + self[1] * v.1 + self[2] * v.2
    }
}
