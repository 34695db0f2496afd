//! Error radii: discs around computed roots that each contain an exact root.

use bytemuck::{Pod, Zeroable};
use num_complex::{Complex32, Complex64};

use crate::cpu::oracle::radius::around;
use crate::cpu::oracle::rounded;
use crate::plain::{Packed, Precision};
use crate::single::rows::{ComplexCubic, ComplexRoots, RealCubic, RealRoots};

impl ComplexCubic {
    /// A radius around `x` within which this cubic has an exact root, computed on the CPU.
    ///
    /// For a well separated root it is about three times the error. It is `f32::MAX` where no
    /// smaller one can be vouched for.
    pub fn radius(&self, x: Complex32) -> f32 {
        around(
            self.unpack().joined(),
            Precision::Single.round_complex(Complex64::new(x.re.into(), x.im.into())),
        )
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
    radii: [f32; 4],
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
    radii: [f32; 4],
}

impl RealRadii {
    /// A radius for each root: first those of [`RealRoots::real`], then the pair's, twice.
    pub fn radii(&self) -> &[f32] {
        &self.radii[..self.roots.count()]
    }
}

fn around_each(cubic: &ComplexCubic, roots: impl Iterator<Item = Complex32>) -> [f32; 4] {
    let mut radii = [0.0; 4];
    for (radius, x) in radii.iter_mut().zip(roots) {
        *radius = cubic.radius(x);
    }
    radii
}

pub(crate) fn of_complex(cubic: &ComplexCubic) -> ComplexRadii {
    let roots = ComplexRoots::pack(rounded::complex_roots(cubic.unpack(), Precision::Single));
    ComplexRadii { roots, radii: around_each(cubic, roots.roots().iter().copied()) }
}

pub(crate) fn of_real(cubic: &RealCubic) -> RealRadii {
    let roots = RealRoots::pack(rounded::real_roots(cubic.unpack(), Precision::Single));
    let each = roots.real().iter().map(Complex32::from).chain(roots.pair()).chain(roots.pair());
    RealRadii { roots, radii: around_each(&(*cubic).into(), each) }
}
