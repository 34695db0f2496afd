//! What the result types are made of.

use std::ops::{Bound, RangeBounds};

use bytemuck::{Pod, Zeroable};

use super::{Complex, Float};
use crate::Status;

/// A slot without a root holds this value, as it does in the shaders.
pub(crate) const VACANT: Float = Float::MAX;

/// This pads a `u32` to the size of a float.
pub(super) type Padding = [u32; size_of::<Float>() / 4 - 1];

/// The status, the count and the count of real roots, in that order in memory.
#[repr(C)]
#[derive(Clone, Copy, Default, PartialEq, Pod, Zeroable)]
pub(super) struct Tag(u32, Padding);

impl Tag {
    #[cfg_attr(optimized, inline(always))]
    pub fn new(status: u32, count: usize, real_count: usize) -> Self {
        Self((status | (count as u32) << 8 | (real_count as u32) << 16).to_le(), Padding::default())
    }

    /// The number of the status.
    #[cfg_attr(optimized, inline(always))]
    pub fn code(self) -> u32 {
        u32::from_le(self.0) & 0xff
    }

    #[inline]
    pub fn status(self) -> Status {
        Status::from_code(self.code())
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn count(self) -> usize {
        (u32::from_le(self.0) >> 8 & 0xff) as usize
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn real_count(self) -> usize {
        (u32::from_le(self.0) >> 16 & 0xff) as usize
    }
}

/// Sorts by real part and then imaginary part.
#[inline]
pub(super) fn sort(roots: &mut [Complex]) {
    for end in 1..roots.len() {
        for i in (0..end).rev() {
            if (roots[i + 1].re, roots[i + 1].im) < (roots[i].re, roots[i].im) {
                roots.swap(i, i + 1);
            }
        }
    }
}

pub(super) fn within(ascending: &[Float], interval: impl RangeBounds<Float>) -> &[Float] {
    let from = (interval.start_bound(), Bound::Unbounded);
    let rest = &ascending[ascending.partition_point(|x| !from.contains(x))..];
    &rest[..rest.partition_point(|x| interval.contains(x))]
}
