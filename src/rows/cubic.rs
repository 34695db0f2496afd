//! The equations to solve.

use bytemuck::{Pod, Zeroable};

use super::{Complex, Float};

/// The cubic ax³ + bx² + cx + d with real coefficients.
///
/// Twin in single precision: `CubicReal` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct RealCubic {
    /// The coefficient of x³.
    pub a: Float,
    /// The coefficient of x².
    pub b: Float,
    /// The coefficient of x.
    pub c: Float,
    /// The constant term.
    pub d: Float,
}

/// The cubic ax³ + bx² + cx + d with complex coefficients.
///
/// Twin in single precision: `CubicComplex` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct ComplexCubic {
    /// The coefficient of x³.
    pub a: Complex,
    /// The coefficient of x².
    pub b: Complex,
    /// The coefficient of x.
    pub c: Complex,
    /// The constant term.
    pub d: Complex,
}

impl From<RealCubic> for ComplexCubic {
    fn from(RealCubic { a, b, c, d }: RealCubic) -> Self {
        Self { a: a.into(), b: b.into(), c: c.into(), d: d.into() }
    }
}
