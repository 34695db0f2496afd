//! Quartics and their roots.

use std::fmt;
use std::ops::RangeBounds;

use bytemuck::{Pod, Zeroable};

use super::parts::{Tag, VACANT, sort, within};
use super::roots::complex_roots;
use super::{Complex, Float};
use crate::Status;

/// The quartic ax⁴ + bx³ + cx² + dx + e with real coefficients.
///
/// In single precision it has the layout of `CubicQuarticReal` in WGSL.
///
/// ```
/// use wgpu_cubic::{RealQuartic, cpu, method};
///
/// let quartic = RealQuartic { a: 1.0, b: -11.0, c: 43.0, d: -69.0, e: 36.0 };
/// assert_eq!(cpu::solve(method::QUARTIC_REAL_HIGH, &[quartic])[0].real(), [1.0, 3.0, 3.0, 4.0]);
/// ```
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct RealQuartic {
    /// The coefficient of x⁴.
    pub a: Float,
    /// The coefficient of x³.
    pub b: Float,
    /// The coefficient of x².
    pub c: Float,
    /// The coefficient of x.
    pub d: Float,
    /// The constant term.
    pub e: Float,
}

/// The quartic ax⁴ + bx³ + cx² + dx + e with complex coefficients.
///
/// In single precision it has the layout of `CubicQuarticComplex` in WGSL.
///
/// ```
/// use wgpu_cubic::{Complex32, ComplexQuartic, cpu, method};
///
/// // x⁴ − i
/// let quartic = ComplexQuartic { a: Complex32::ONE, e: -Complex32::I, ..Default::default() };
/// let roots = cpu::solve(method::QUARTIC_COMPLEX, &[quartic])[0];
/// assert!(roots.roots().iter().all(|z| (z.powi(4) - Complex32::I).norm() < 1e-6));
/// ```
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct ComplexQuartic {
    /// The coefficient of x⁴.
    pub a: Complex,
    /// The coefficient of x³.
    pub b: Complex,
    /// The coefficient of x².
    pub c: Complex,
    /// The coefficient of x.
    pub d: Complex,
    /// The constant term.
    pub e: Complex,
}

impl From<RealQuartic> for ComplexQuartic {
    fn from(RealQuartic { a, b, c, d, e }: RealQuartic) -> Self {
        Self { a: a.into(), b: b.into(), c: c.into(), d: d.into(), e: e.into() }
    }
}

complex_roots! {
    /// The roots of a complex quartic.
    ///
    /// In single precision it has the layout of `CubicQuarticComplexRoots` in WGSL.
    ComplexQuarticRoots, 4
}

/// The roots of a real quartic: real numbers and exact conjugate pairs.
///
/// Convert it to [`ComplexQuarticRoots`] to get all the roots in one list. In single precision it
/// has the layout of `CubicQuarticRealRoots` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Default, PartialEq, Pod, Zeroable)]
pub struct RealQuarticRoots {
    pub(super) x: [Float; 4],
    pub(super) tag: Tag,
}

impl RealQuarticRoots {
    /// The real roots, ascending. A multiple root is repeated.
    #[inline]
    pub fn real(&self) -> &[Float] {
        &self.x[..self.tag.real_count().min(self.count())]
    }

    /// The upper root of each conjugate pair, by real part and then imaginary part.
    #[inline]
    pub fn pairs(&self) -> &[Complex] {
        bytemuck::cast_slice(self.x[self.real().len()..self.count()].as_chunks::<2>().0)
    }

    /// The smallest real root.
    pub fn smallest(&self) -> Option<Float> {
        self.real().first().copied()
    }

    /// The largest real root.
    pub fn largest(&self) -> Option<Float> {
        self.real().last().copied()
    }

    /// The real roots in an interval, ascending. A ray's first hit is `roots.real_in(0.0..).first()`.
    pub fn real_in(&self, interval: impl RangeBounds<Float>) -> &[Float] {
        within(self.real(), interval)
    }

    /// How many roots there are, real or not, from 0 to 4.
    #[inline]
    pub fn count(&self) -> usize {
        self.tag.count().min(4)
    }

    /// What became of the input.
    #[inline]
    pub fn status(&self) -> Status {
        self.tag.status()
    }
}

impl From<RealQuarticRoots> for ComplexQuarticRoots {
    fn from(roots: RealQuarticRoots) -> Self {
        let all = roots
            .real()
            .iter()
            .map(Complex::from)
            .chain(roots.pairs().iter().flat_map(|&z| [z.conj(), z]));
        let mut x = [Complex::new(VACANT, VACANT); 4];
        x.iter_mut().zip(all).for_each(|(slot, root)| *slot = root);
        sort(&mut x[..roots.count()]);
        Self { x, count: roots.count() as u32, status: roots.status() as u32 }
    }
}

impl fmt::Debug for RealQuarticRoots {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RealQuarticRoots")
            .field("real", &self.real())
            .field("pairs", &self.pairs())
            .field("status", &self.status())
            .finish()
    }
}
