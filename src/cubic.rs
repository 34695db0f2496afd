//! The equations to solve.

use bytemuck::{Pod, Zeroable};
use num_complex::Complex32;

/// The cubic ax³ + bx² + cx + d with real coefficients, in 16 bytes.
///
/// Twin: `CubicReal` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct RealCubic {
    /// The coefficient of x³.
    pub a: f32,
    /// The coefficient of x².
    pub b: f32,
    /// The coefficient of x.
    pub c: f32,
    /// The constant term.
    pub d: f32,
}

/// The cubic ax³ + bx² + cx + d with complex coefficients, in 32 bytes.
///
/// Twin: `CubicComplex` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct ComplexCubic {
    /// The coefficient of x³.
    pub a: Complex32,
    /// The coefficient of x².
    pub b: Complex32,
    /// The coefficient of x.
    pub c: Complex32,
    /// The constant term.
    pub d: Complex32,
}

impl From<RealCubic> for ComplexCubic {
    fn from(RealCubic { a, b, c, d }: RealCubic) -> Self {
        Self { a: a.into(), b: b.into(), c: c.into(), d: d.into() }
    }
}
