//! The polar rotation alone.

use wgpu_cubic::{RealMatrix, method};

use crate::support::backend::{Backend, backends};
use crate::support::matrices::{real_in_f64, singular_values, strained};
use crate::support::measure::U;

const IDENTITY: [[f32; 3]; 3] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

#[test]
fn a_strained_body_has_its_rotation_within_16u() {
    let rows = [strained(1e-4), strained(0.1)].concat();
    let exact = Backend::Oracle.solve(method::POLAR, &rows);
    for backend in backends() {
        for (rotation, exact) in backend.solve(method::POLAR_ROTATION, &rows).iter().zip(&exact) {
            let miss = singular_values(real_in_f64(*rotation) - real_in_f64(exact.rotation)).max();
            assert!(miss <= 16.0 * U, "{backend:?}: {}u for {exact:?}", miss / U);
        }
    }
}

#[test]
fn a_body_at_rest_gets_exactly_the_identity() {
    let at_rest = RealMatrix::from_rows(IDENTITY);
    let stretched = RealMatrix::from_rows([[1.1, 1e-20, 0.0], [0.0, 0.7, 0.0], [0.0, 0.0, 1.3]]);
    let invalid = RealMatrix::from_rows([[1.0, 0.0, f32::NAN], IDENTITY[1], IDENTITY[2]]);
    for backend in backends() {
        let found = backend.solve(method::POLAR_ROTATION, &[at_rest, stretched, invalid]);
        assert_eq!(found, [at_rest, at_rest, RealMatrix::default()], "{backend:?}");
    }
}
