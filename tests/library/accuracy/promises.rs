//! What `wgpu-cubic check` tests, on every back end and platform.

use wgpu_cubic::check::random::{rows_per_family, test_seed};
use wgpu_cubic::check::{self, Trial};
use wgpu_cubic::methods;

use crate::support::backend::backends;

pub fn bound_of(method: &str) -> f64 {
    methods::named(method).unwrap().bound
}

/// Checks one method on `count` inputs of each family, and describes each back end's failure.
fn broken_promises(method: &str, count: usize) -> Vec<String> {
    let entry = methods::named(method).unwrap();
    let trial = Trial::new(entry, test_seed(), count);
    let mut failures = Vec::new();
    for backend in backends() {
        let outcome = trial.judge(&backend.solve_floats(entry, trial.inputs()));
        println!("worst error of {method} on {backend:?}: {:.1}u", outcome.worst_error);
        if outcome.failure.is_some() {
            failures.push(format!("{method} on {backend:?}: {outcome:#?}"));
        }
    }
    failures
}

#[track_caller]
pub fn assert_promises(method: &str, count: usize) {
    let failures = broken_promises(method, count);
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn every_method_keeps_its_promises() {
    let mut failures = Vec::new();
    for entry in check::methods() {
        failures.extend(broken_promises(entry.name, rows_per_family() / 40));
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn results_that_were_never_written_break_a_promise() {
    for entry in check::methods() {
        let trial = Trial::new(entry, 1, 2);
        let zeros = vec![0; trial.len() * entry.output.bytes(methods::Precision::Single) / 4];
        assert!(trial.judge(&zeros).failure.is_some(), "{}", entry.name);
    }
}
