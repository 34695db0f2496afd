//! To `f64` and back, under the same rules as the shaders.

use std::array::from_fn;

use num_complex::Complex64;

use super::rows::RealMatrix;
use super::{Complex, Float};
use crate::Status;

/// The smallest normal number.
pub const TINY: f64 = Float::MIN_POSITIVE as f64;

/// Subnormals count as zero, as they must on a GPU.
#[inline(always)]
fn flush(x: Float) -> Float {
    if x.abs() < Float::MIN_POSITIVE { 0.0 } else { x }
}

#[inline(always)]
pub fn widen(x: Float) -> f64 {
    if (x as f64).abs() < TINY { 0.0 } else { x as f64 }
}

#[inline(always)]
pub fn narrow(x: f64) -> Float {
    flush(x as Float)
}

/// Each float of a row.
#[inline(always)]
pub fn widen_all<R: bytemuck::Pod, const N: usize>(row: &R) -> [f64; N] {
    let floats: &[Float] = bytemuck::cast_slice(std::slice::from_ref(row));
    from_fn(|k| widen(floats[k]))
}

pub fn widen_complex(z: Complex) -> Complex64 {
    Complex64::new(widen(z.re), widen(z.im))
}

#[inline(always)]
pub fn narrow_complex(z: Complex64) -> Complex {
    Complex::new(narrow(z.re), narrow(z.im))
}

/// Rounds in the given order, leaving out what is too large, and hands the rest to `pack`.
pub fn narrow_roots<T>(
    roots: &[Complex64],
    status: Status,
    pack: fn(&[Complex], Status) -> T,
) -> T {
    let (mut kept, mut count) = ([Complex::ZERO; 4], 0);
    for rounded in roots.iter().copied().map(narrow_complex).filter(|z| z.is_finite()) {
        kept[count] = rounded;
        count += 1;
    }
    pack(&kept[..count], if count < roots.len() { Status::Overflow } else { status })
}

/// From every `step`th number, column by column.
#[inline(always)]
pub fn narrow_matrix(numbers: &[f64], step: usize) -> RealMatrix {
    RealMatrix::from_columns(from_fn(|j| from_fn(|i| narrow(numbers[(3 * j + i) * step]))))
}
