//! What `wgpu-cubic check` tests, on every back end and platform.

use std::convert::Infallible;

use wgpu_cubic::check::{self, Trial};
use wgpu_cubic::methods::{Entry, Family, OutputShape, Variant};

use crate::support::backend::backends_of;
use crate::support::random::{rows_per_family, test_seed};

/// Holds each back end to every promise. Unlike `check`, it expects inline functions to detect NaN,
/// as they do on all the platforms that are tested.
pub fn assert_promises(is_chosen: impl Fn(&Entry) -> bool, draw: fn(&'static Entry) -> Trial) {
    let (mut runs, mut failures) = (0, Vec::new());
    for method in check::methods().filter(|method| is_chosen(method)) {
        let trial = draw(method);
        for backend in backends_of(method) {
            let Ok(outcome) =
                trial.run::<Infallible>(&|inputs| Ok(backend.solve_floats(method, inputs)));
            let name = format!("{} on {backend:?}", method.name);
            for worst in outcome.worst {
                println!(
                    "{name}, {}: {:.1}u of {}",
                    worst.promise.text(),
                    worst.error,
                    worst.bound
                );
            }
            failures.extend(outcome.failures.iter().map(|failure| format!("{name}: {failure:?}")));
            runs += 1;
        }
    }
    assert!(runs > 0 && failures.is_empty(), "{}", failures.join("\n"));
}

/// The slower a result is to compute and to judge, the fewer inputs it gets.
fn hard_inputs(method: &'static Entry) -> Trial {
    let divisor = match (method.family, method.output) {
        (_, OutputShape::RealRadii | OutputShape::ComplexRadii) => 40,
        (_, OutputShape::GeneralEigen) => 16,
        (Family::Cubic | Family::FirstZero | Family::Zeros, _) => 1,
        (Family::Quartic, _) if method.variant == Variant::Standard => 2,
        (Family::HermitianEigen | Family::GeneralEigen | Family::Nearest, _) => 4,
        _ => 8,
    };
    Trial::new(method, test_seed(), rows_per_family() / divisor)
}

#[test]
fn of_cubics() {
    assert_promises(|method| method.family == Family::Cubic, hard_inputs);
}

#[test]
fn of_quartics() {
    assert_promises(|method| method.family == Family::Quartic, hard_inputs);
}

#[test]
fn of_hermitian_eigenvalues() {
    assert_promises(|method| method.family == Family::HermitianEigen, hard_inputs);
}

#[test]
fn of_general_eigenvalues() {
    assert_promises(|method| method.family == Family::GeneralEigen, hard_inputs);
}

#[test]
fn of_the_svd() {
    assert_promises(|method| method.family == Family::Svd, hard_inputs);
}

#[test]
fn of_zeros_and_all_other_methods() {
    use Family::{Cubic, GeneralEigen, HermitianEigen, Quartic, Svd};
    let tested_above = [Cubic, Quartic, HermitianEigen, GeneralEigen, Svd];
    assert_promises(|method| !tested_above.contains(&method.family), hard_inputs);
}
