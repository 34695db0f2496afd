//! Aberth's iteration with compensated evaluation, for degrees up to 4 and roots of moderate size.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::compensated::{Compensated, taylor};
use super::range::{divide, largest_part};

/// These are too few sweeps for ordinary evaluation to reach its rounding noise at a multiple root.
const UNCOMPENSATED_SWEEPS: usize = 10;
/// The convergence is cubic, so one compensated sweep usually finishes from here.
const NEAR: f64 = 1.0 / (1 << 13) as f64;
/// This is far more than the slowest case needs, which is a quadruple root.
const MAX_SWEEPS: usize = 200;
/// After a relative step this small, a simple root is right to the last bits of an `f64`.
const CONVERGED: f64 = 1.0 / (1u64 << 33) as f64;
/// Roots this close are a cluster. The iteration is slow there, and only finds the cluster.
pub const CLOSE: f64 = 1.0 / (1 << 14) as f64;

/// Fills `roots`, one per degree. Coefficients come highest power first, and the first is not 0.
pub fn approximate(coefficients: &[Compensated], roots: &mut [Complex64]) {
    roots.fill(Complex64::ZERO);
    let degree = coefficients.iter().rposition(|c| largest_part(c.rounded()) != 0.0).unwrap_or(0);
    let (coefficients, roots) = (&coefficients[..=degree], &mut roots[..degree]);

    starting_points(coefficients, roots);
    // Ordinary evaluation is several times faster, and good enough to get near the roots.
    let uncompensated = |x: Complex64| {
        let horner = |[value, slope]: [Complex64; 2], c: &Compensated| {
            [value * x + c.rounded(), slope * x + value]
        };
        coefficients.iter().fold([Complex64::ZERO; 2], horner)
    };
    iterate(roots, uncompensated, UNCOMPENSATED_SWEEPS, NEAR);
    iterate(roots, |x| taylor(coefficients, x), MAX_SWEEPS, CONVERGED);
}

pub fn are_close(x: Complex64, y: Complex64) -> bool {
    largest_part(x - y) <= CLOSE * largest_part(x)
}

/// Sweeps until every root has a relative step below `tolerance`, or has settled in a cluster.
/// `evaluate` gives p(x) and p′(x).
fn iterate(
    roots: &mut [Complex64],
    evaluate: impl Fn(Complex64) -> [Complex64; 2],
    sweeps: usize,
    tolerance: f64,
) {
    for _ in 0..sweeps {
        let mut converged = true;
        for i in 0..roots.len() {
            let x = roots[i];
            let [value, slope] = evaluate(x);
            let repulsion: Complex64 = roots.iter().map(|other| divide(value, x - other)).sum();
            let step = divide(value, slope - repulsion);
            let is_in_cluster = || {
                let settled = CLOSE / 16.0 * largest_part(x);
                largest_part(step) <= settled
                    && largest_part(value) <= settled * largest_part(slope)
                    && roots.iter().filter(|&&other| are_close(x, 2.0 * other - x)).count() > 1
            };
            converged =
                converged && (largest_part(step) <= tolerance * largest_part(x) || is_in_cluster());
            roots[i] -= step;
        }
        if converged {
            break;
        }
    }
}

/// Takes the moduli from the Newton polygon, and angles that no symmetry of the polynomial can
/// share.
fn starting_points(coefficients: &[Compensated], roots: &mut [Complex64]) {
    let mut heights = [0.0; 5];
    for (height, c) in heights.iter_mut().zip(coefficients) {
        *height = largest_part(c.rounded()).log2() - largest_part(coefficients[0].rounded()).log2();
    }
    let turn = TAU / roots.len().max(3) as f64 + 0.1;
    let mut from = 0;
    while from < roots.len() {
        let (to, slope) = (from + 1..coefficients.len())
            .map(|to| (to, (heights[to] - heights[from]) / (to - from) as f64))
            .fold(
                (from + 1, f64::NEG_INFINITY),
                |best, edge| if edge.1 >= best.1 { edge } else { best },
            );
        for (i, root) in roots.iter_mut().enumerate().take(to).skip(from) {
            *root = Complex64::from_polar(slope.exp2(), 0.4 + i as f64 * turn);
        }
        from = to;
    }
}
