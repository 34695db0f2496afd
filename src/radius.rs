//! Error radii: discs around computed roots that each contain an exact root.

use bytemuck::{Pod, Zeroable};
use num_complex::{Complex32, Complex64};

use crate::cpu::oracle::radius::around;
use crate::cpu::oracle::rounded;
use crate::repr::{Packed, Precision, Roots, SplitComplex};
use crate::single::rows::{ComplexCubic, ComplexRoots, RealCubic, RealRoots};

impl ComplexCubic {
    /// Returns the radius of a disc around `x` that contains an exact root of this cubic.
    ///
    /// For a well separated root, that is about three times the error of `x`. It is `f32::MAX` if
    /// no smaller radius is certain.
    pub fn radius(&self, x: Complex32) -> f32 {
        around(
            self.unpack().joined(),
            Precision::Single.round_complex(Complex64::new(x.re.into(), x.im.into())),
        )
    }
}

impl RealCubic {
    /// Does the same as [`ComplexCubic::radius`], around a real or complex `x`.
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
///
/// ```
/// use wgpu_cubic::{RealCubic, cpu, method};
///
/// let cubic = RealCubic { a: 1.0, b: 0.0, c: -2.0, d: 0.0 };
/// let result = cpu::solve(method::REAL_RADII, &[cubic])[0];
/// assert!(result.radii().iter().all(|&radius| radius < 1e-6));
/// ```
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct RealRadii {
    /// The roots.
    pub roots: RealRoots,
    radii: [f32; 4],
}

impl RealRadii {
    /// Returns a radius for each root. Those of [`RealRoots::real`] come first, and a conjugate
    /// pair has its radius twice.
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
