//! The verdicts on all inputs of a trial, summed up.

use super::case::Case;
use super::promises::{Measured, Promise, Verdict};
use crate::methods::{Entry, InputShape};

#[derive(Debug)]
pub struct Outcome {
    /// The largest error of each kind.
    pub worst: Vec<Measured>,
    /// The broken promises. Those for finite input are listed apart from the others.
    pub failures: Vec<Failure>,
    shape: InputShape,
    /// For each promise that allows exceptions, how many inputs it covers.
    covered: Vec<(Promise, usize)>,
}

/// One broken promise, with the first input that broke it.
#[derive(Debug)]
pub struct Failure {
    pub promise: Promise,
    /// How many inputs broke it.
    pub count: usize,
    /// Whether those inputs are free of NaN and infinity.
    pub is_finite: bool,
    pub family: &'static str,
    /// What was wrong, as a sentence.
    pub problem: String,
    /// The input's floats, as they lie in a buffer.
    pub input: Vec<f32>,
    /// The words that came back.
    pub output: Vec<u32>,
}

impl Outcome {
    pub(super) fn new(method: &Entry) -> Self {
        Self { worst: Vec::new(), failures: Vec::new(), shape: method.input, covered: Vec::new() }
    }

    pub(super) fn add(&mut self, case: &Case, result: &[u32], verdict: Verdict) {
        for promise in verdict.broken {
            self.add_failure(promise, case, result, || promise.text().to_owned());
        }
        for measured @ Measured { promise, error, bound } in verdict.errors {
            measured.raise(&mut self.worst);
            if error > bound {
                let text = promise.text();
                let problem = || format!("the {text} is {error:.1}u, and the bound {bound}u");
                self.add_failure(promise, case, result, problem);
            }
        }
        for promise in verdict.covered {
            match self.covered.iter_mut().find(|known| known.0 == promise) {
                Some((_, count)) => *count += 1,
                None => self.covered.push((promise, 1)),
            }
        }
    }

    fn add_failure(
        &mut self,
        promise: Promise,
        case: &Case,
        result: &[u32],
        problem: impl Fn() -> String,
    ) {
        let is_finite = case.is_finite();
        let is_same =
            |known: &&mut Failure| (known.promise, known.is_finite) == (promise, is_finite);
        match self.failures.iter_mut().find(is_same) {
            Some(known) => known.count += 1,
            None => self.failures.push(Failure {
                promise,
                count: 1,
                is_finite,
                family: case.family,
                problem: problem(),
                input: case.packed(self.shape),
                output: result.to_vec(),
            }),
        }
    }

    /// Forgets the exceptions that a promise allows. Their number is rounded up, so that one in a
    /// small trial is no failure.
    pub(super) fn finished(mut self) -> Self {
        for &(promise, inputs) in &self.covered {
            let allowed = (promise.share_of_exceptions() * inputs as f64).ceil() as usize;
            self.failures.retain(|failure| failure.promise != promise || failure.count > allowed);
        }
        self
    }
}
