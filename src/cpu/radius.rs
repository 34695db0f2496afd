//! Error radii. Twin: `shaders/cubic/radius.wgsl`.

use num_complex::{Complex32, Complex64};

use super::aberth::taylor;
use super::compensated::Compensated;
use super::cubic::{coefficients, solve_complex, solve_real};
use super::rounding::widen;
use crate::{ComplexCubic, ComplexRadii, RealCubic, RealRadii};

/// Bounds the error of compensated evaluation, relative to the sum of its terms' moduli.
const NOISE: f64 = 1.0 / (1u128 << 96) as f64;
/// No radius claims more than an `f32` root can show.
const FINEST: f64 = 1.0 / (1 << 26) as f64;

/// If p(x + h) = Σ tₖ·hᵏ, then for each k some root has |h|ᵏ ≤ C(3, k)·|t₀ / tₖ|.
pub fn around(cubic: &ComplexCubic, x: Complex32) -> f32 {
    let (Some(coefficients), Some([x])) = (coefficients(cubic), widen([x])) else {
        return f32::MAX;
    };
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
    // The 1% covers rounding, and twice the smallest normal number whatever was flushed to zero.
    ((1.01 * (reach + FINEST * x.norm())) as f32).clamp(2.0 * f32::MIN_POSITIVE, f32::MAX)
}

fn around_each(cubic: &ComplexCubic, roots: impl Iterator<Item = Complex32>) -> [f32; 4] {
    let mut radii = [0.0; 4];
    for (radius, x) in radii.iter_mut().zip(roots) {
        *radius = around(cubic, x);
    }
    radii
}

pub fn solve_complex_with(cubic: &ComplexCubic) -> ComplexRadii {
    let roots = solve_complex(cubic);
    ComplexRadii { roots, radii: around_each(cubic, roots.roots().iter().copied()) }
}

pub fn solve_real_with(cubic: &RealCubic) -> RealRadii {
    let roots = solve_real(cubic);
    let each = roots.real().iter().map(Complex32::from).chain(roots.pair()).chain(roots.pair());
    RealRadii { roots, radii: around_each(&(*cubic).into(), each) }
}
