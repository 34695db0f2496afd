//! Error radii: discs around computed roots that each contain an exact root.

use bytemuck::{Pod, Zeroable};
use num_complex::Complex32;

use crate::{ComplexCubic, ComplexRoots, RealCubic, RealRoots, cpu};

impl ComplexCubic {
    /// A radius around `x` within which this cubic has an exact root, computed on the CPU.
    ///
    /// For a well separated root it is about three times the error. It is `f32::MAX` where no
    /// smaller one can be vouched for.
    pub fn radius(&self, x: Complex32) -> f32 {
        cpu::radius::around(self, x)
    }
}

impl RealCubic {
    /// As [`ComplexCubic::radius`], around a real or complex `x`.
    pub fn radius(&self, x: impl Into<Complex32>) -> f32 {
        ComplexCubic::from(*self).radius(x.into())
    }
}

/// The roots of a complex cubic with their error radii, in 48 bytes.
///
/// Twin: `CubicComplexRadii` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct ComplexRadii {
    /// The roots.
    pub roots: ComplexRoots,
    pub(crate) radii: [f32; 4],
}

impl ComplexRadii {
    /// A radius for each root, in the same order.
    pub fn radii(&self) -> &[f32] {
        &self.radii[..self.roots.count()]
    }
}

/// The roots of a real cubic with their error radii, in 32 bytes.
///
/// Twin: `CubicRealRadii` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct RealRadii {
    /// The roots.
    pub roots: RealRoots,
    pub(crate) radii: [f32; 4],
}

impl RealRadii {
    /// A radius for each root: first those of [`RealRoots::real`], then the pair's, twice.
    pub fn radii(&self) -> &[f32] {
        &self.radii[..self.roots.count()]
    }
}
