//! What the methods for cubics and quartics promise.

use num_complex::{Complex32, Complex64};

use super::{Judgement, check_status, is_near_overflow, require};
use crate::check::cases::Case;
use crate::check::measure::{
    U, UNDERFLOW, backward_of, forward, is_representable, movement, values,
};
use crate::check::random::widen;
use crate::check::{cubics, quartics};
use crate::methods::{Entry, Variant, quartic};
use crate::{ComplexQuarticRoots, ComplexRoots, Status, cpu, double};

/// The oracle's roots are rounded, so the exact ones may be this many u farther away.
const ORACLE_ERROR: f64 = 1.0;

/// A result and the oracle's, as lists.
struct Comparison {
    coefficients: Vec<Complex64>,
    roots: Vec<Complex64>,
    expected: Vec<Complex64>,
    status: Status,
}

impl Comparison {
    /// Checks what every method promises. Returns false if there are no roots to compare.
    fn check_form(&self, expected_status: Status) -> Result<bool, &'static str> {
        let all = self.roots.iter().chain(&self.expected);
        let is_borderline = all.flat_map(|z| [z.re, z.im]).any(is_near_overflow);
        require(self.roots.iter().all(|z| z.is_finite()), "a root is not finite")?;
        let is_comparable = check_status(self.status, expected_status, is_borderline)?;
        let has_right_count = self.roots.len() == self.expected.len();
        require(has_right_count || is_borderline, "the number of roots is wrong")?;
        Ok(is_comparable && has_right_count)
    }

    fn is_real(&self) -> bool {
        self.coefficients.iter().all(|c| c.im == 0.0)
    }

    fn check_order_and_symmetry(&self) -> Result<(), &'static str> {
        require(self.roots.is_sorted_by_key(|z| (z.re, z.im)), "the roots are not sorted")?;
        let has_conjugates = self.roots.iter().all(|z| self.roots.contains(&z.conj()));
        require(!self.is_real() || has_conjugates, "a real polynomial's roots are not conjugate")
    }

    fn distance(&self) -> f64 {
        forward(&self.roots, &self.expected, Complex64::norm)
    }

    /// If `f32` cannot hold every root, no answer can rebuild the coefficients, and this is `None`.
    fn backward_error(&self) -> Option<f64> {
        is_representable(&self.coefficients, self.status, &self.expected)
            .then(|| backward_of(&self.coefficients, &self.roots))
    }

    fn at_high_precision(&self) -> Judgement {
        let real_count = |roots: &[Complex64]| roots.iter().filter(|z| z.im == 0.0).count();
        let has_right_count = real_count(&self.roots) == real_count(&self.expected);
        require(!self.is_real() || has_right_count, "the number of real roots is wrong")?;
        Ok(self.distance() + ORACLE_ERROR)
    }
}

pub fn cubic(
    method: &Entry,
    case: &Case,
    roots: ComplexRoots,
    expected: ComplexRoots,
) -> Judgement {
    let comparison = Comparison {
        coefficients: case.numbers(),
        roots: values(&roots),
        expected: values(&expected),
        status: roots.status(),
    };
    if !comparison.check_form(expected.status())? {
        return Ok(0.0);
    }
    if method.variant == Variant::Paper {
        require(comparison.distance() <= 0.25 / U, "a value is not near any root")?;
        return Ok(comparison.distance());
    }
    comparison.check_order_and_symmetry()?;
    if method.variant == Variant::High {
        let has_equal_roots = comparison.roots.windows(2).any(|pair| pair[0] == pair[1]);
        require(case.family != "exact-multiple" || has_equal_roots, "a multiple root is split")?;
        return comparison.at_high_precision();
    }
    let cubic = cubics::cubic(std::array::from_fn(|k| comparison.coefficients[k]));
    let tolerance = |x: Complex64| movement(&cubic, x, method.bound) / U + x.norm();
    let error = comparison.backward_error().unwrap_or(0.0);
    let is_near = forward(&comparison.roots, &comparison.expected, tolerance) <= 1.0;
    require(is_near || error > method.bound, "a root is farther off than the bound allows")?;
    Ok(error)
}

pub fn quartic(
    method: &Entry,
    case: &Case,
    roots: ComplexQuarticRoots,
    expected: ComplexQuarticRoots,
) -> Judgement {
    let comparison = Comparison {
        coefficients: case.numbers(),
        roots: quartics::values(&roots),
        expected: quartics::values(&expected),
        status: roots.status(),
    };
    if !comparison.check_form(expected.status())? {
        return Ok(0.0);
    }
    comparison.check_order_and_symmetry()?;
    let error = comparison.backward_error();
    // Roots that `f32` cannot all hold are far apart, and so well conditioned.
    require(error.is_some() || comparison.distance() <= 4096.0, "a root is far off")?;
    if method.variant != Variant::High {
        return Ok(error.unwrap_or(0.0));
    }
    let is_stable = error.is_none_or(|error| error <= quartic::REAL.bound);
    require(is_stable, "the backward error is over the bound of standard precision")?;
    let Some(distinct) = count_of_separate_roots(&comparison.coefficients) else { return Ok(0.0) };
    let mut roots = comparison.roots.clone();
    roots.dedup();
    require(roots.len() <= distinct, "a multiple root is split")?;
    comparison.at_high_precision()
}

/// Counts a quartic's distinct roots, if any two are 2^-10 apart or exactly equal.
fn count_of_separate_roots(coefficients: &[Complex64]) -> Option<usize> {
    let [a, b, c, d, e] = std::array::from_fn(|k| coefficients[k]);
    let quartic = double::ComplexQuartic { a, b, c, d, e };
    let mut roots =
        cpu::solve(double::method::QUARTIC_COMPLEX_HIGH, &[quartic])[0].roots().to_vec();
    roots.dedup();
    let are_apart = |i: usize, j: usize| (roots[i] - roots[j]).norm() * 1024.0 >= roots[i].norm();
    let all_apart = (0..roots.len()).all(|i| (0..roots.len()).all(|j| i == j || are_apart(i, j)));
    all_apart.then_some(roots.len())
}

/// Each disc holds an exact root, and is not much wider than it needs to be.
pub fn radii(case: &Case, centres: &[Complex32], radii: &[f32]) -> Result<(), &'static str> {
    if !case.is_finite() {
        return Ok(());
    }
    let [a, b, c, d] = std::array::from_fn(|k| case.numbers()[k]);
    let exact = cpu::solve(double::method::COMPLEX_HIGH, &[double::ComplexCubic { a, b, c, d }])[0];
    for (&centre, &radius) in centres.iter().zip(radii) {
        let (x, radius) = (widen(centre), f64::from(radius));
        let mut distances: Vec<f64> = exact.roots().iter().map(|root| (root - x).norm()).collect();
        distances.sort_by(f64::total_cmp);
        let error = distances.first().copied().unwrap_or(f64::INFINITY);
        // Double precision promises a root only within 1e-9.
        require(error <= radius + 1e-9 * x.norm(), "a radius holds no exact root")?;
        let is_isolated = distances.get(1).is_none_or(|&next| next > 0.01 * x.norm());
        let needed = error.max(U * x.norm()).max(UNDERFLOW);
        require(!is_isolated || radius <= 100.0 * needed, "a radius is far too wide")?;
    }
    Ok(())
}
