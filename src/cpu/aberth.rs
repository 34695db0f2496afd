//! Aberth's iteration with compensated evaluation, for degrees up to 3.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::compensated::Compensated;

/// Too few for plain evaluation to reach its own noise at a multiple root.
const PLAIN_SWEEPS: usize = 10;
/// The convergence is cubic, so one compensated sweep usually finishes from here.
const NEAR: f64 = 1.0 / (1 << 13) as f64;
/// A triple root, the slowest case, gains a bit per sweep and needs about 35.
const MAX_SWEEPS: usize = 200;
/// After a relative step this small, a simple root is right to the last bits of an `f64`.
const CONVERGED: f64 = 1.0 / (1u64 << 33) as f64;
/// Closer roots are one multiple root: far below `f32`'s resolution, and above the 2^-33 to
/// which compensated evaluation finds a triple root.
const COINCIDENT: f64 = 1.0 / (1u64 << 29) as f64;
/// Parts this far below a simple root's modulus are what is left of the starting point.
const RESIDUE: f64 = 1.0 / (1u64 << 50) as f64;

/// A modulus within a factor √2 that cannot overflow, unlike a sum of squares.
pub fn size(z: Complex64) -> f64 {
    z.re.abs().max(z.im.abs())
}

/// z / w over all of `f64`'s range, and 0 where w is 0.
fn divide(z: Complex64, w: Complex64) -> Complex64 {
    if size(w) < f64::MIN_POSITIVE {
        return Complex64::ZERO;
    }
    let scale = size(w).recip();
    let unit = w * scale;
    z * unit.conj() * (scale / unit.norm_sqr())
}

/// The Taylor coefficients p(x), p′(x), … of a polynomial given highest power first.
pub fn taylor<const N: usize>(coefficients: &[Compensated], x: Complex64) -> [Complex64; N] {
    let mut sums = [Compensated::default(); N];
    sums[0] = coefficients[0];
    for (step, &coefficient) in coefficients.iter().enumerate().skip(1) {
        for order in (1..N.min(step + 1)).rev() {
            let lower = sums[order - 1];
            sums[order] = if order == step { lower } else { sums[order] * x + lower };
        }
        sums[0] = sums[0] * x + coefficient;
    }
    sums.map(Compensated::rounded)
}

/// Fills `roots`, one per degree. Coefficients come highest power first, and the first is not 0.
pub fn find_roots(coefficients: &[Compensated], roots: &mut [Complex64]) {
    roots.fill(Complex64::ZERO);
    let degree = coefficients.iter().rposition(|c| size(c.rounded()) != 0.0).unwrap_or(0);
    let (coefficients, roots) = (&coefficients[..=degree], &mut roots[..degree]);

    starting_points(coefficients, roots);
    // Plain evaluation is several times faster, and good enough to get near.
    let plain = |x: Complex64| {
        let horner = |[value, slope]: [Complex64; 2], c: &Compensated| {
            [value * x + c.rounded(), slope * x + value]
        };
        coefficients.iter().fold([Complex64::ZERO; 2], horner)
    };
    iterate(roots, plain, PLAIN_SWEEPS, NEAR);
    iterate(roots, |x| taylor(coefficients, x), MAX_SWEEPS, CONVERGED);
    merge_and_clean(roots);
}

/// Sweeps until every relative step is below `tolerance`. `evaluate` gives p(x) and p′(x).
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
            roots[i] -= step;
            converged &= size(step) <= tolerance * size(x);
        }
        if converged {
            break;
        }
    }
}

/// Moduli from the Newton polygon, at angles that no symmetry of the polynomial can share.
fn starting_points(coefficients: &[Compensated], roots: &mut [Complex64]) {
    let mut heights = [0.0; 4];
    for (height, c) in heights.iter_mut().zip(coefficients) {
        // As ratios, so that a common factor changes no bit of the roots.
        *height = (size(c.rounded()) / size(coefficients[0].rounded())).log2();
    }
    let mut from = 0;
    while from < roots.len() {
        let (to, slope) = (from + 1..coefficients.len())
            .map(|to| (to, (heights[to] - heights[from]) / (to - from) as f64))
            .fold(
                (from + 1, f64::NEG_INFINITY),
                |best, edge| if edge.1 >= best.1 { edge } else { best },
            );
        for (i, root) in roots.iter_mut().enumerate().take(to).skip(from) {
            *root = Complex64::from_polar(slope.exp2(), 0.4 + i as f64 * (TAU / 3.0 + 0.1));
        }
        from = to;
    }
}

fn merge_and_clean(roots: &mut [Complex64]) {
    let mut found = [Complex64::ZERO; 3];
    let found = &mut found[..roots.len()];
    found.copy_from_slice(roots);
    for root in roots {
        let cluster = found.iter().filter(|&other| size(other - *root) <= COINCIDENT * size(*root));
        let members = cluster.clone().count();
        let mean = cluster.sum::<Complex64>() / members as f64;
        let noise = size(mean) * if members > 1 { COINCIDENT } else { RESIDUE };
        let clean = |part: f64| if part.abs() <= noise { 0.0 } else { part };
        *root = Complex64::new(clean(mean.re), clean(mean.im));
    }
}
