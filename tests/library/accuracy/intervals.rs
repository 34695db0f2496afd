//! The zeros in [0, 1].

use wgpu_cubic::{RealCubic, Status, method};

use crate::support::backend::backends;

#[test]
fn zeros_at_the_ends_are_exact_and_edge_cases_have_a_status() {
    let reported = RealCubic { a: 1.0, b: -2.0, c: 0.0, d: 1.0 }.control_values(0.0, 1.0);
    let cases: [([f32; 4], &[f32], Status); 7] = [
        (reported, &[1.0], Status::Solved),
        ([0.0, 1.0, 1.0, 0.0], &[0.0, 1.0], Status::Solved),
        ([0.0, 0.0, 0.0, 1.0], &[0.0], Status::Solved),
        ([1.0, 2.0, 3.0, 4.0], &[], Status::Solved),
        ([0.0, 1e-45, -0.0, 0.0], &[], Status::AllZero),
        ([1.0, f32::INFINITY, 1.0, 1.0], &[], Status::Invalid),
        ([f32::NAN; 4], &[], Status::Invalid),
    ];
    for backend in backends() {
        let found = backend.solve(method::ZEROS, &cases.map(|case| case.0));
        for ((control, zeros, status), found) in cases.into_iter().zip(found) {
            assert_eq!((found.real(), found.status()), (zeros, status), "{backend:?}: {control:?}");
        }
    }
}

#[test]
fn three_zeros_are_all_found_and_a_tiny_end_keeps_its_sign() {
    let cubic = RealCubic { a: 32.0, b: -48.0, c: 22.0, d: -3.0 }.control_values(0.0, 1.0);
    for backend in backends() {
        let found = backend.solve(method::ZEROS, &[cubic, [-1e-37, 1e37, 1e37, 1e37]]);
        let misses = found[0].real().iter().zip([0.25, 0.5, 0.75]).map(|(t, exact)| t - exact);
        assert_eq!(misses.filter(|miss| miss.abs() < 1e-6).count(), 3, "{backend:?}");
        assert!(matches!(found[1].real(), [t] if *t < 1e-6), "{backend:?}");
    }
}

#[test]
fn the_first_zero_may_be_at_either_end() {
    for backend in backends() {
        let found = backend
            .solve(method::FIRST_ZERO, &[[0.0; 4], [3.0, 1.0, -1.0, -3.0], [3.0, 2.0, 1.0, 0.0]]);
        assert!(
            found.iter().zip([0.0, 0.5, 1.0]).all(|(found, t)| (found.real()[0] - t).abs() < 1e-6),
            "{found:?}"
        );
    }
}
