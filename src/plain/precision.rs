//! The type that rows come in and results go out in.

use num_complex::Complex64;

use super::select::pick;

#[derive(Clone, Copy, PartialEq)]
pub enum Precision {
    Single,
    Double,
}

impl Precision {
    pub const fn of<Float>() -> Self {
        if size_of::<Float>() == 4 { Self::Single } else { Self::Double }
    }

    /// The smallest normal number.
    #[cfg_attr(optimized, inline(always))]
    pub fn tiny(self) -> f64 {
        pick(self == Self::Single, f32::MIN_POSITIVE.into(), f64::MIN_POSITIVE)
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn huge(self) -> f64 {
        pick(self == Self::Single, f32::MAX.into(), f64::MAX)
    }

    /// Subnormals count as zero, as they must on a GPU. This also turns -0 into 0.
    #[cfg_attr(optimized, inline(always))]
    pub fn flush(self, x: f64) -> f64 {
        pick(x.abs() < self.tiny(), 0.0, x)
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn nearest(self, x: f64) -> f64 {
        pick(self == Self::Single, (x as f32).into(), x)
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn round(self, x: f64) -> f64 {
        self.flush(self.nearest(x))
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn round_complex(self, z: Complex64) -> Complex64 {
        Complex64::new(self.round(z.re), self.round(z.im))
    }
}
