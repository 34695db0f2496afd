//! Choices that need no branch.

use std::hint::select_unpredictable;

/// A value that can be selected number by number. With a branch instead, the compiler may repeat a
/// square root on both sides.
pub trait Select: Copy {
    fn select(condition: bool, yes: Self, no: Self) -> Self;
}

macro_rules! selectable {
    ($($kind:ty),*) => {$(
        impl Select for $kind {
            #[cfg_attr(optimized, inline(always))]
            fn select(condition: bool, yes: Self, no: Self) -> Self {
                select_unpredictable(condition, yes, no)
            }
        }
    )*};
}

selectable!(f32, f64, u64, bool, ());

/// Returns one of two values that are both computed already.
#[cfg_attr(optimized, inline(always))]
pub fn select<T: Select>(condition: bool, yes: T, no: T) -> T {
    T::select(condition, yes, no)
}

/// Unlike `f64::min`, this returns `y` if either is NaN, which takes one instruction.
#[cfg_attr(optimized, inline(always))]
pub fn min(x: f64, y: f64) -> f64 {
    select(x < y, x, y)
}

#[cfg_attr(optimized, inline(always))]
pub fn max(x: f64, y: f64) -> f64 {
    select(x > y, x, y)
}
