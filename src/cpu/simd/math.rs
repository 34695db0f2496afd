//! Arithmetic that maps to single vector instructions, or to a few.
//! `python/fit_constants.py` makes the fitted constants.

const EXPONENT_MASK: u64 = 0x7ff << 52;

pub const fn pow2(n: i64) -> f64 {
    f64::from_bits(((1023 + n) as u64) << 52)
}

/// Returns the biased exponent as a float. It is placed in the low bits of 2^52, because AVX2 has
/// no conversion from 64-bit integers.
#[cfg_attr(optimized, inline(always))]
pub fn exponent_field(size: f64) -> f64 {
    f64::from_bits(size.to_bits() >> 52 | pow2(52).to_bits()) - pow2(52)
}

/// The power of two whose biased exponent is nearest to this.
#[cfg_attr(optimized, inline(always))]
pub fn power_of_field(field: f64) -> f64 {
    f64::from_bits((field + pow2(52)).to_bits() << 52)
}

/// The power of two that brings a normal number to [2, 4).
#[cfg_attr(optimized, inline(always))]
pub fn normalizer(size: f64) -> f64 {
    f64::from_bits(EXPONENT_MASK - (size.to_bits() & EXPONENT_MASK))
}

/// Returns 1 / `normalizer(size)`.
#[cfg_attr(optimized, inline(always))]
pub fn unit(size: f64) -> f64 {
    f64::from_bits(size.to_bits() & EXPONENT_MASK) * 0.5
}

/// Returns x^(-1/3) within 2^-12, for a positive normal x.
#[cfg_attr(optimized, inline(always))]
pub fn rough_inverse_cbrt(x: f64) -> f64 {
    // A third of the bits is a third of the logarithm.
    let bits = f64::from_bits(x.to_bits() >> 12 | pow2(52).to_bits());
    let third = (pow2(52) * (4.0 / 3.0) + 0x5_53ee_d000_0000u64 as f64) - bits * (1.0 / 3.0);
    let guess = f64::from_bits(third.to_bits() << 12);
    let miss = 1.0 - (x * guess) * (guess * guess);
    guess + (guess * miss) * (1.0 / 3.0 + miss * (2.0 / 9.0))
}

/// Returns 2·cos(θ/3) within 2^-30, from t = cos θ in [0, 1]. Estrin's scheme keeps the chain of
/// dependent operations short.
#[cfg_attr(optimized, inline(always))]
pub fn trisect(t: f64) -> f64 {
    let square = t * t;
    let low = (1.7320508081 + 0.3333332264 * t) + square * (0.0493347555 * t - 0.0962214423);
    let middle = (0.0205811652 * t - 0.0308519728) + square * (0.0065054931 * t - 0.0129004572);
    let high = 0.0003466353 * t - 0.0021782112;
    low + (square * square) * (middle + (square * square) * high)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fits_have_their_stated_errors() {
        for t in (0..=100_000).map(|k| f64::from(k) / 100_000.0) {
            assert!((trisect(t) - 2.0 * (t.acos() / 3.0).cos()).abs() <= pow2(-30), "{t}");
            let x = 10f64.powf(600.0 * t - 300.0);
            assert!((rough_inverse_cbrt(x) * x.cbrt() - 1.0).abs() <= pow2(-12), "{x}");
        }
    }
}
