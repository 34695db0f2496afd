//! What `wgpu-cubic check` tests, on every back end and platform.

use wgpu_cubic::check::random::{rows_per_family, test_seed};
use wgpu_cubic::check::{self, Trial};
use wgpu_cubic::methods;

use crate::support::backend::backends;

pub fn bound_of(method: &str) -> f64 {
    methods::named(method).unwrap().bound
}

/// Checks one method on `count` inputs of each family.
#[track_caller]
pub fn assert_promises(method: &str, count: usize) {
    let entry = methods::named(method).unwrap();
    let trial = Trial::new(entry, test_seed(), count);
    for backend in backends() {
        let outcome = trial.judge(&backend.solve_floats(entry, trial.inputs()));
        println!("worst error of {method} on {backend:?}: {:.1}u", outcome.worst_error);
        assert!(outcome.failure.is_none(), "{method} on {backend:?}: {outcome:#?}");
    }
}

#[test]
fn every_method_keeps_its_promises() {
    for entry in check::methods() {
        assert_promises(entry.name, rows_per_family() / 40);
    }
}

#[test]
fn results_that_were_never_written_break_a_promise() {
    for entry in check::methods() {
        let trial = Trial::new(entry, 1, 2);
        let zeros = vec![0; trial.len() * entry.output.bytes(methods::Precision::Single) / 4];
        assert!(trial.judge(&zeros).failure.is_some(), "{}", entry.name);
    }
}
