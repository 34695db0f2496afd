//! Hard inputs, error measures, and every published promise as a test of one result.
//!
//! The tests, the benchmarks and `wgpu-cubic check` share this module. It is public only for them,
//! and may change in any release.
#![allow(missing_docs, reason = "it is not part of the interface")]

mod cases;
pub mod cubics;
pub mod intervals;
pub mod matrices;
pub mod matrix_errors;
pub mod measure;
mod promises;
pub mod quartics;
pub mod random;

use bytemuck::{cast_slice, cast_slice_mut};

use crate::cpu::oracle;
use crate::methods::{self, Entry, Precision, Variant};
use cases::Case;

/// The methods that have a kernel and make promises.
pub fn methods() -> impl Iterator<Item = &'static Entry> + Clone {
    methods::all().filter(|entry| entry.kernel.is_some() && entry.variant != Variant::Baseline)
}

/// Inputs of every family for one method, with the oracle's results.
pub struct Trial {
    method: &'static Entry,
    cases: Vec<Case>,
    inputs: Vec<f32>,
    expected: Vec<u32>,
}

#[derive(Debug, Default)]
pub struct Outcome {
    /// The largest error in u, of the kind that the method's bound limits.
    pub worst_error: f64,
    /// How many inputs broke a promise.
    pub failures: usize,
    /// The first of those.
    pub failure: Option<Failure>,
}

#[derive(Debug)]
pub struct Failure {
    pub family: &'static str,
    /// What was wrong, as a sentence.
    pub problem: String,
    /// The input's floats, as they lie in a buffer.
    pub input: Vec<f32>,
    /// The words that came back.
    pub output: Vec<u32>,
}

impl Trial {
    /// Draws `count` inputs of each family.
    pub fn new(method: &'static Entry, seed: u64, count: usize) -> Self {
        let cases = cases::draw(method, seed, count);
        let inputs: Vec<f32> = cases.iter().flat_map(|case| case.packed(method.input)).collect();
        let mut expected = vec![0; cases.len() * method.output.bytes(Precision::Single) / 4];
        oracle::solve_bytes(
            method,
            Precision::Single,
            cast_slice(&inputs),
            cast_slice_mut(&mut expected),
        );
        Self { method, cases, inputs, expected }
    }

    #[expect(clippy::len_without_is_empty, reason = "nobody needs an empty trial")]
    pub fn len(&self) -> usize {
        self.cases.len()
    }

    /// All inputs, in the layout of the method's kernel.
    pub fn inputs(&self) -> &[f32] {
        &self.inputs
    }

    /// Judges the results for [`inputs`](Self::inputs).
    pub fn judge(&self, results: &[u32]) -> Outcome {
        assert_eq!(results.len(), self.expected.len());
        let words = self.method.output.bytes(Precision::Single) / 4;
        let pairs = results.chunks(words).zip(self.expected.chunks(words));
        let mut outcome = Outcome::default();
        for (case, (result, expected)) in self.cases.iter().zip(pairs) {
            let problem = match promises::judge(self.method, case, result, expected) {
                Ok(error) => {
                    outcome.worst_error = outcome.worst_error.max(error);
                    if error <= self.method.bound {
                        continue;
                    }
                    format!("the error is {error:.1}u, and the bound {}u", self.method.bound)
                }
                Err(broken) => broken.to_owned(),
            };
            outcome.failures += 1;
            outcome.failure.get_or_insert_with(|| Failure {
                family: case.family,
                problem,
                input: case.packed(self.method.input),
                output: result.to_vec(),
            });
        }
        outcome
    }
}
