//! The two precisions, and rounding to them.

use num_complex::Complex64;

use super::select::select;

/// The type of a method's inputs and results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    /// `f32`.
    Single,
    /// `f64`.
    Double,
}

impl Precision {
    pub(crate) const fn of<Float>() -> Self {
        if size_of::<Float>() == 4 { Self::Single } else { Self::Double }
    }

    /// The unit roundoff u.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn roundoff(self) -> f64 {
        select(self == Self::Single, f32::EPSILON.into(), f64::EPSILON) * 0.5
    }

    /// `count` times u. Unlike `count * self.roundoff()`, it leaves no scalar product in a SIMD step.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn roundoffs(self, count: f64) -> f64 {
        let (single, double) = (Self::Single.roundoff(), Self::Double.roundoff());
        select(self == Self::Single, count * single, count * double)
    }

    /// The smallest normal number.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn tiny(self) -> f64 {
        select(self == Self::Single, f32::MIN_POSITIVE.into(), f64::MIN_POSITIVE)
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn huge(self) -> f64 {
        select(self == Self::Single, f32::MAX.into(), f64::MAX)
    }

    /// Subnormals count as zero, as they must on a GPU. This also turns -0 into 0.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn flush(self, x: f64) -> f64 {
        select(x.abs() < self.tiny(), 0.0, x)
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn nearest(self, x: f64) -> f64 {
        select(self == Self::Single, (x as f32).into(), x)
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn round(self, x: f64) -> f64 {
        self.flush(self.nearest(x))
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn round_complex(self, z: Complex64) -> Complex64 {
        Complex64::new(self.round(z.re), self.round(z.im))
    }
}
