//! Error radii: discs around computed roots that each contain an exact root.

use bytemuck::{Pod, Zeroable};
use num_complex::{Complex32, Complex64};

use crate::cpu::oracle::radius::around;
use crate::cpu::oracle::rounded;
use crate::repr::{Packed, Precision, Roots, SplitComplex};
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
/// It has the layout of `CubicComplexRadii` in WGSL.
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
/// It has the layout of `CubicRealRadii` in WGSL.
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

fn around_each(cubic: &ComplexCubic, roots: impl Iterator<Item = Complex32>) -> [f64; 4] {
    let mut radii = [0.0; 4];
    for (radius, x) in radii.iter_mut().zip(roots) {
        *radius = cubic.radius(x).into();
    }
    radii
}

/// The f64 representation of roots with their radii.
type WithRadii = (Roots<3>, [f64; 4]);

pub(crate) fn of_complex(coefficients: SplitComplex<[f64; 4]>, precision: Precision) -> WithRadii {
    let roots = rounded::complex_roots(coefficients, precision);
    let packed = ComplexRoots::pack(roots);
    (roots, around_each(&ComplexCubic::pack(coefficients), packed.roots().iter().copied()))
}

pub(crate) fn of_real(coefficients: [f64; 4], precision: Precision) -> WithRadii {
    let roots = rounded::real_roots(coefficients, precision);
    let packed = RealRoots::pack(roots);
    let real = packed.real().iter().map(Complex32::from);
    let in_order = real.chain(packed.pair()).chain(packed.pair());
    (roots, around_each(&RealCubic::pack(coefficients).into(), in_order))
}

impl Packed for ComplexRadii {
    type Repr = WithRadii;

    fn unpack(&self) -> WithRadii {
        (self.roots.unpack(), self.radii.map(f64::from))
    }

    fn pack((roots, radii): WithRadii) -> Self {
        Self { roots: ComplexRoots::pack(roots), radii: radii.map(|radius| radius as f32) }
    }
}

impl Packed for RealRadii {
    type Repr = WithRadii;

    fn unpack(&self) -> WithRadii {
        (self.roots.unpack(), self.radii.map(f64::from))
    }

    fn pack((roots, radii): WithRadii) -> Self {
        Self { roots: RealRoots::pack(roots), radii: radii.map(|radius| radius as f32) }
    }
}
