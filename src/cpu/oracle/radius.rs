//! Error radii. Must match `shaders/cubic/radius.wgsl`.

use num_complex::Complex64;

use super::compensated::{Compensated, taylor};

/// Bounds the error of compensated evaluation, relative to the sum of its terms' moduli.
const NOISE: f64 = 1.0 / (1u128 << 96) as f64;
/// No radius is smaller than the rounding error of an `f32` root.
const FINEST: f64 = 1.0 / (1 << 26) as f64;

/// If p(x + h) = Σ tₖ·hᵏ, then for each k some root has |h|ᵏ ≤ C(3, k)·|t₀ / tₖ|.
pub fn around(coefficients: [Complex64; 4], x: Complex64) -> f32 {
    if !x.is_finite() || !coefficients.iter().all(|c| c.is_finite()) {
        return f32::MAX;
    }
    if coefficients[..3] == [Complex64::ZERO; 3] {
        return f32::MAX;
    }
    if x == Complex64::ZERO && coefficients[3] == Complex64::ZERO {
        return 0.0;
    }
    let t: [Complex64; 4] = taylor(&coefficients.map(Compensated::from), x);
    let moduli = coefficients.map(|c| Complex64::from(c.norm()).into());
    let bulk: [Complex64; 4] = taylor(&moduli, x.norm().into());
    let value = t[0].norm() + NOISE * bulk[0].re;
    let ratio = |k: usize| value / (t[k].norm() - NOISE * bulk[k].re).max(0.0);
    let reach = (3.0 * ratio(1)).min((3.0 * ratio(2)).sqrt()).min(ratio(3).cbrt());
    // The 1% covers rounding errors. Twice the smallest normal number covers whatever was flushed
    // to zero.
    ((1.01 * (reach + FINEST * x.norm())) as f32).clamp(2.0 * f32::MIN_POSITIVE, f32::MAX)
}
