//! Choices that need no branch.

/// Both sides are computed already.
#[inline(always)]
pub fn pick<T>(condition: bool, yes: T, no: T) -> T {
    if condition { yes } else { no }
}

/// Unlike `f64::min`, it takes no care of NaN.
#[inline(always)]
pub fn min(x: f64, y: f64) -> f64 {
    pick(x < y, x, y)
}

#[inline(always)]
pub fn max(x: f64, y: f64) -> f64 {
    pick(x > y, x, y)
}
