//! Hard inputs, error measures, and every promise of the manual as a test of one result.
//!
//! The tests, the benchmarks and `wgpu-cubic check` share this module. It is public only for them,
//! and may change in any release.
#![allow(missing_docs, reason = "it is not part of the interface")]

pub mod arithmetic;
mod bezier;
mod case;
pub mod cubics;
mod curves;
mod draw;
pub mod intervals;
pub mod matrices;
pub mod matrix_errors;
pub mod measure;
mod outcome;
mod promises;
pub mod quartics;
pub mod random;
mod reference;
mod search;
mod trial;

pub use outcome::{Failure, Outcome};
pub use promises::{Measured, Promise};
pub use trial::Trial;

use crate::methods::{self, Entry, Variant};

/// The methods that make promises.
pub fn methods() -> impl Iterator<Item = &'static Entry> + Clone {
    methods::all().filter(|entry| entry.variant != Variant::Baseline)
}

/// The worst error of a function that exists only in WGSL, on one input. Any other broken promise is an
/// infinite error.
pub fn error_of(method: &Entry, input: &[f32], result: &[u32]) -> f64 {
    let case = case::Case::new("given", input.iter().map(|&x| f64::from(x).into()));
    let verdict = promises::judge(method, &case, result);
    let errors = verdict.errors.iter().map(|measured| measured.error);
    measure::worst(errors.chain(verdict.broken.iter().map(|_| f64::INFINITY)))
}
