//! The promises of the manual, as tests of one result.
//!
//! Which promises apply, and how strictly, depends only on the input and on the oracle. A result
//! that could earn itself an exemption would pass with any fault that does so.

mod curves;
mod directions;
mod eigen;
mod functions;
mod interval;
mod list;
mod results;
mod roots;
mod svd;

pub use list::Promise;

use super::case::Case;
use crate::methods::{Entry, Family};

/// An error and its bound, both in u.
#[derive(Clone, Copy, Debug)]
pub struct Measured {
    pub promise: Promise,
    pub error: f64,
    pub bound: f64,
}

impl Measured {
    /// Enters it in a list that has the worst error of each kind.
    pub fn raise(self, worst: &mut Vec<Self>) {
        match worst.iter_mut().find(|known| known.promise == self.promise) {
            Some(known) => known.error = known.error.max(self.error),
            None => worst.push(self),
        }
    }
}

/// How one result has fared.
#[derive(Default)]
pub struct Verdict {
    pub broken: Vec<Promise>,
    pub errors: Vec<Measured>,
    /// The promises with exceptions that apply to this input.
    pub covered: Vec<Promise>,
}

impl Verdict {
    /// Judges a result that must be the same as an earlier one.
    pub fn of_repeat(method: &Entry, promise: Promise, earlier: &[u32], result: &[u32]) -> Self {
        let is_same = |k: usize| earlier[k] == result[k] || results::is_padding(method.output, k);
        let mut verdict = Self::default();
        verdict.require(promise, (0..result.len()).all(is_same));
        verdict.unless_blank(result).unless_blank(earlier)
    }

    /// How near its largest error comes to that error's bound.
    pub fn share_of_bound(&self) -> f64 {
        self.errors.iter().map(|measured| measured.error / measured.bound).fold(0.0, f64::max)
    }

    fn require(&mut self, promise: Promise, holds: bool) {
        if !holds && !self.broken.contains(&promise) {
            self.broken.push(promise);
        }
    }

    /// For a promise without which no other can be tested.
    fn insist(&mut self, promise: Promise, holds: bool) -> Option<()> {
        self.require(promise, holds);
        holds.then_some(())
    }

    /// For a promise that allows exceptions.
    fn expect(&mut self, promise: Promise, holds: bool) {
        self.covered.push(promise);
        self.require(promise, holds);
    }

    fn measure(&mut self, promise: Promise, error: f64, bound: f64) {
        let error = if error.is_nan() { f64::INFINITY } else { error };
        Measured { promise, error, bound }.raise(&mut self.errors);
    }

    /// A wrong result that is all zeros was never written, and that is all there is to say of it.
    fn unless_blank(self, result: &[u32]) -> Self {
        let has_failed = !self.broken.is_empty() || self.share_of_bound() > 1.0;
        if has_failed && result.iter().all(|&word| word == 0) {
            return Self { broken: vec![Promise::Written], ..Self::default() };
        }
        self
    }
}

pub fn judge(method: &Entry, case: &Case, result: &[u32]) -> Verdict {
    let judge = match method.family {
        Family::Cubic | Family::Quartic => roots::judge,
        Family::FirstZero => interval::first_zero,
        Family::Zeros => interval::zeros,
        Family::ControlValues => interval::control_values,
        Family::ValueAt => interval::value_at,
        Family::TurningPoints => interval::pieces,
        Family::Nearest => curves::nearest,
        Family::Winding => curves::winding,
        Family::MinorAxis | Family::MajorAxis => directions::axis,
        Family::Quaternion => directions::quaternion,
        Family::HermitianEigen => eigen::hermitian,
        Family::GeneralEigen => eigen::general,
        Family::Svd => svd::judge,
        Family::WithEigenvalues => functions::with_eigenvalues,
        Family::WithSingularValues => functions::with_singular_values,
    };
    let mut verdict = Verdict::default();
    // Each returns `None` if it stops early, and the verdict then says why.
    judge(method, case, result, &mut verdict);
    verdict.unless_blank(result)
}
