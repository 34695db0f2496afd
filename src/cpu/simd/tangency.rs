//! Proofs that a real cubic has a multiple root, from arithmetic that happens to be exact.

use super::scalar::{DoubleDouble, Scalar};
use crate::repr::unroll;

/// Ordinary arithmetic that notes whether any result was rounded.
struct ExactnessTracker {
    is_exact: bool,
}

impl ExactnessTracker {
    #[cfg_attr(optimized, inline(always))]
    fn note(&mut self, result: DoubleDouble<f64>) -> f64 {
        self.is_exact &= result.low == 0.0;
        result.high
    }

    /// w·x + y.
    #[cfg_attr(optimized, inline(always))]
    fn product_plus(&mut self, w: f64, x: f64, y: f64) -> f64 {
        let product = self.note(w.exact_product(x));
        self.note(DoubleDouble::exact_sum(product, y))
    }

    /// w·x − factor·y·z.
    #[cfg_attr(optimized, inline(always))]
    fn minor(&mut self, [w, x]: [f64; 2], factor: f64, [y, z]: [f64; 2]) -> f64 {
        let (first, multiple) =
            (self.note(w.exact_product(x)), self.note(y.exact_product(-factor)));
        self.product_plus(multiple, z, first)
    }
}

/// Whether b² = 4ac.
#[cfg_attr(optimized, inline(always))]
fn is_a_square(a: f64, b: f64, c: f64) -> bool {
    let (left, right) = (b.exact_product(b), a.exact_product(4.0 * c));
    (left.high == right.high) & (left.low == right.low)
}

/// Whether the cubic provably has a multiple root, which is probably x. False means only that no
/// proof was found.
#[cfg_attr(optimized, inline(always))]
pub fn is_exact([a, b, c, d]: [f64; 4], x: f64) -> bool {
    // Horner's scheme is exact for a root with few bits, such as the end of an interval.
    let (mut horner, mut sums) = (ExactnessTracker { is_exact: true }, [a, b, c, d]);
    unroll!(order in 0..2, unroll!(k in 1..4 - order, sums[k] = horner.product_plus(sums[k - 1], x, sums[k])));

    // For coefficients with few bits the Hessian is exact. It is a quadratic with the cubic's
    // discriminant.
    let mut hessian = ExactnessTracker { is_exact: true };
    let terms = [
        hessian.minor([b, b], 3.0, [a, c]),
        hessian.minor([b, c], 9.0, [a, d]),
        hessian.minor([c, c], 3.0, [b, d]),
    ];

    (horner.is_exact & (sums[2] == 0.0) & (sums[3] == 0.0))
        | (hessian.is_exact & is_a_square(terms[0], terms[1], terms[2]))
        | ((d == 0.0) & is_a_square(a, b, c))
}
