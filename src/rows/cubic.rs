//! The equations to solve.

use bytemuck::{Pod, Zeroable};

use super::{Complex, Float};

/// The cubic ax³ + bx² + cx + d with real coefficients.
///
/// In single precision it has the layout of `CubicReal` in WGSL.
///
/// ```
/// use wgpu_cubic::{RealCubic, cpu, method};
///
/// let cubic = RealCubic { a: 1.0, b: 0.0, c: -4.0, d: 0.0 };
/// assert_eq!(cpu::solve(method::REAL, &[cubic])[0].real(), [-2.0, 0.0, 2.0]);
/// ```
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

impl RealCubic {
    /// Returns the Bézier control values of the cubic between `low` and `high`. The first and the
    /// last are its values at those points. [`method::ZEROS`](crate::method::ZEROS) and
    /// [`method::FIRST_ZERO`](crate::method::FIRST_ZERO) take them.
    pub fn control_values(&self, low: Float, high: Float) -> [Float; 4] {
        let [a, b, c, d, low, high] = [self.a, self.b, self.c, self.d, low, high].map(|x| x as f64);
        let value = |x: f64| ((a * x + b) * x + c) * x + d;
        // From the high end, a·high³ would cancel in the third value.
        let width = high - low;
        let rise = ((3.0 * a * low + 2.0 * b) * low + c) * (width / 3.0);
        let bend = (a * low + b / 3.0) * width * width;
        [value(low), value(low) + rise, value(low) + 2.0 * rise + bend, value(high)]
            .map(|y| y as Float)
    }
}

/// The cubic ax³ + bx² + cx + d with complex coefficients.
///
/// In single precision it has the layout of `CubicComplex` in WGSL.
///
/// ```
/// use wgpu_cubic::{Complex32, ComplexCubic, cpu, method};
///
/// // x³ + i has the root i.
/// let zero = Complex32::ZERO;
/// let cubic = ComplexCubic { a: Complex32::ONE, b: zero, c: zero, d: Complex32::I };
/// let roots = cpu::solve(method::COMPLEX, &[cubic])[0];
/// assert!((roots.roots()[1] - Complex32::I).norm() < 1e-7);
/// ```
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
