//! Choices that need no branch.

use std::hint::select_unpredictable;

/// What can be chosen number by number. Given a branch, the compiler may repeat a square root on both sides.
pub trait Choice: Copy {
    fn pick(condition: bool, yes: Self, no: Self) -> Self;
}

macro_rules! choice {
    ($($kind:ty),*) => {$(
        impl Choice for $kind {
            #[cfg_attr(optimized, inline(always))]
            fn pick(condition: bool, yes: Self, no: Self) -> Self {
                select_unpredictable(condition, yes, no)
            }
        }
    )*};
}

choice!(f32, f64, u64, bool, ());

/// Both sides are computed already.
#[cfg_attr(optimized, inline(always))]
pub fn pick<T: Choice>(condition: bool, yes: T, no: T) -> T {
    T::pick(condition, yes, no)
}

/// Unlike `f64::min`, it takes no care of NaN.
#[cfg_attr(optimized, inline(always))]
pub fn min(x: f64, y: f64) -> f64 {
    pick(x < y, x, y)
}

#[cfg_attr(optimized, inline(always))]
pub fn max(x: f64, y: f64) -> f64 {
    pick(x > y, x, y)
}
