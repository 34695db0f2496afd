//! Complex numbers over all of `f64`'s range.

use num_complex::Complex64;

use crate::cpu::simd::normalizer;

/// This is within a factor √2 of the modulus, and cannot overflow as a sum of squares can.
pub fn largest_part(z: Complex64) -> f64 {
    z.re.abs().max(z.im.abs())
}

/// z / w over all of `f64`'s range, and 0 where w is 0.
pub fn divide(z: Complex64, w: Complex64) -> Complex64 {
    if largest_part(w) < f64::MIN_POSITIVE {
        return Complex64::ZERO;
    }
    // The scale comes from the bits, because the iteration would wait for a second division.
    let scale = normalizer(largest_part(w));
    let unit = w * scale;
    z * unit.conj() * (scale / unit.norm_sqr())
}

/// Returns floor(log2) of the larger part, and -1023 for 0.
pub fn exponent(z: Complex64) -> i32 {
    (largest_part(z).to_bits() >> 52) as i32 - 1023
}

/// z·2^n, in steps that are each an `f64`.
pub fn scale(z: Complex64, n: i32) -> Complex64 {
    let step = n.clamp(-1000, 1000);
    let scaled = z * f64::from_bits(((1023 + step) as u64) << 52);
    if step == n { scaled } else { scale(scaled, n - step) }
}
