//! What the methods for cubics and quartics promise.

use num_complex::Complex64;

use super::results::{self, VACANT, Values};
use super::{Promise, Verdict};
use crate::check::case::Case;
use crate::check::cubics;
use crate::check::measure::{
    U, UNDERFLOW, backward_of, forward_of_some, is_representable, largest_part, movement, worst,
};
use crate::methods::{Entry, OutputShape, Variant, cubic, quartic};

/// A root this near to the largest `f32` may overflow by rounding. It is always a simple one, because
/// the coefficients could not hold two of that size.
const OVERFLOW_MARGIN: f64 = 1e-5 * VACANT;

/// A polynomial with the roots that were found, and with all of its exact ones.
struct Comparison<'a> {
    coefficients: Vec<Complex64>,
    found: &'a [Complex64],
    exact: &'a [Complex64],
}

pub fn judge(method: &Entry, case: &Case, words: &[u32], verdict: &mut Verdict) -> Option<()> {
    let roots = Values::read(method.output, method.variant != Variant::Paper, words, verdict)?;
    let exact = case.reference(method.family);
    roots.check_count(exact, OVERFLOW_MARGIN, verdict)?;
    let comparison =
        Comparison { coefficients: case.numbers(), found: &roots.list, exact: &exact.values };
    if matches!(method.output, OutputShape::RealRadii | OutputShape::ComplexRadii) {
        comparison.check_radii(&results::floats(roots.rest, verdict)?, verdict);
    }
    if !case.is_finite() {
        return Some(());
    }
    let parts = roots.list.iter().flat_map(|z| [z.re, z.im]);
    verdict.require(Promise::NoSubnormals, !parts.clone().any(|x| (x as f32).is_subnormal()));
    if method.variant == Variant::Paper {
        comparison.check_paper(verdict);
        return Some(());
    }

    verdict.require(Promise::Conjugates, !case.is_real() || roots.are_conjugate());
    let zeros = |values: &[Complex64]| values.iter().filter(|&&z| z == Complex64::ZERO).count();
    verdict.require(Promise::ExactZeros, zeros(&roots.list) >= zeros(&exact.values));
    match (method.variant, &comparison.coefficients[..]) {
        (Variant::High, [_, _, _, _] | [Complex64::ZERO, ..]) => {
            comparison.check_high(method.bound, verdict);
        }
        (Variant::High, _) => {
            comparison.check_quartic(verdict);
            if comparison.are_apart_or_equal() {
                comparison.check_high(method.bound, verdict);
            }
        }
        (_, &[a, b, c, d]) => comparison.check_cubic([a, b, c, d], Promise::BackwardError, verdict),
        (_, &[Complex64::ZERO, a, b, c, d]) => {
            comparison.check_cubic([a, b, c, d], Promise::BackwardErrorAsCubic, verdict);
        }
        _ => comparison.check_quartic(verdict),
    }
    Some(())
}

impl Comparison<'_> {
    fn forward_error(&self) -> f64 {
        forward_of_some(self.found, self.exact, Complex64::norm)
    }

    /// If `f32` cannot hold every root, no answer can rebuild the coefficients, and this is `None`.
    fn backward_error(&self) -> Option<f64> {
        let all_fit = self.exact.iter().all(|&z| largest_part(z) <= VACANT - OVERFLOW_MARGIN);
        (all_fit && is_representable(&self.coefficients, self.exact))
            .then(|| backward_of(&self.coefficients, self.found))
    }

    fn check_cubic(
        &self,
        coefficients: cubics::Coefficients,
        promise: Promise,
        verdict: &mut Verdict,
    ) {
        let (cubic, bound) = (cubics::cubic(coefficients), cubic::REAL.bound);
        if let Some(error) = self.backward_error() {
            verdict.measure(promise, error, bound);
        }
        let tolerance = |x: Complex64| movement(&cubic, x, bound) / U + x.norm();
        verdict.require(
            Promise::NearExactRoots,
            forward_of_some(self.found, self.exact, tolerance) <= 1.0,
        );
    }

    fn check_quartic(&self, verdict: &mut Verdict) {
        match self.backward_error() {
            Some(error) => verdict.measure(Promise::BackwardError, error, quartic::REAL.bound),
            // Roots that `f32` cannot all hold are far apart, and so well conditioned.
            None => verdict.require(Promise::NearExactRoots, self.forward_error() <= 4096.0),
        }
    }

    fn check_high(&self, bound: f64, verdict: &mut Verdict) {
        verdict.measure(Promise::ForwardError, self.forward_error(), bound);

        // A root that underflows is 0, whatever it was, and one that overflows is not there.
        let is_held =
            |z: &&Complex64| (UNDERFLOW..VACANT - OVERFLOW_MARGIN).contains(&largest_part(**z));
        let is_lost = |z: &&Complex64| !is_held(z) && z.im != 0.0;
        let pairs = |roots: &[Complex64]| roots.iter().filter(|z| z.im != 0.0).count();
        let possible =
            pairs(self.exact) - self.exact.iter().filter(is_lost).count()..=pairs(self.exact);
        let is_real = self.coefficients.iter().all(|c| c.im == 0.0);
        verdict.require(Promise::RealCount, !is_real || possible.contains(&pairs(self.found)));

        let repeats = |roots: &[Complex64]| {
            (0..roots.len()).filter(|&k| roots[..k].contains(&roots[k])).count()
        };
        verdict.require(Promise::MultipleRootsAreEqual, repeats(self.found) >= repeats(self.exact));
    }

    /// Whether any two exact roots are equal, or 2^-10 of their size apart.
    fn are_apart_or_equal(&self) -> bool {
        let are_close = |x: &Complex64, y: &Complex64| x != y && (x - y).norm() * 1024.0 < x.norm();
        !self.exact.iter().any(|x| self.exact.iter().any(|y| are_close(x, y)))
    }

    /// The theorem's errors are relative to the largest root, but a small value must be a root too.
    fn check_paper(&self, verdict: &mut Verdict) {
        let largest = worst(self.exact.iter().map(|x| x.norm()).filter(|&x| x < 2.0 * VACANT));
        let beside_largest = forward_of_some(self.found, self.exact, |_| largest);
        let error = self.forward_error();
        verdict.require(Promise::NearExactRoots, beside_largest <= 3e5 && error <= 0.25 / U);
        verdict.measure(Promise::ForwardError, error, f64::INFINITY);
    }

    fn check_radii(&self, radii: &[f64], verdict: &mut Verdict) {
        for (&x, &radius) in self.found.iter().zip(radii) {
            let mut distances: Vec<f64> = self.exact.iter().map(|root| (root - x).norm()).collect();
            distances.sort_by(f64::total_cmp);
            let error = distances[0];
            // The exact root is rounded to an `f64`.
            verdict.require(
                Promise::RadiusHoldsARoot,
                error <= radius + 4.0 * f64::EPSILON * x.norm(),
            );

            if self.is_well_separated(x) {
                let widest = 100.0 * error.max(U * x.norm()).max(UNDERFLOW);
                verdict.require(
                    Promise::RadiusIsTight,
                    (U * x.norm() / 6.0..=widest).contains(&radius),
                );
            }
        }
    }

    /// Whether the exact root nearest to x is 1% of its size away from every other.
    fn is_well_separated(&self, x: Complex64) -> bool {
        let nearest = self.exact.iter().min_by(|z, w| (*z - x).norm().total_cmp(&(*w - x).norm()));
        let is_near =
            |root: &Complex64, other: &Complex64| (root - other).norm() <= 0.01 * root.norm();
        nearest
            .is_some_and(|root| self.exact.iter().filter(|other| is_near(root, other)).count() == 1)
    }
}
