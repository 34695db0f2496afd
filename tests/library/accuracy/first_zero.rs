use wgpu_cubic::check::intervals::value;
use wgpu_cubic::{RealCubic, RealRoots, method};

use super::promises::assert_promises;
use crate::support::backend::{backends, run_wgsl};
use crate::support::random::{Field, Random, rows_per_family};

#[test]
fn it_misses_no_zero_and_makes_up_none() {
    assert_promises("first-zero", rows_per_family());
    for backend in backends() {
        let found: Vec<RealRoots> = backend
            .solve(method::FIRST_ZERO, &[[0.0; 4], [3.0, 1.0, -1.0, -3.0], [3.0, 2.0, 1.0, 0.0]]);
        assert!(
            found.iter().zip([0.0, 0.5, 1.0]).all(|(found, t)| (found.real()[0] - t).abs() < 1e-6),
            "{found:?}"
        );
    }
}

#[test]
fn control_values_describe_the_cubic_on_its_interval() {
    let mut random = Random::new(Field::Real);
    let rows: Vec<[f32; 6]> = (0..500).map(|_| [(); 6].map(|()| random.real() as f32)).collect();
    let body =
        "return cubic_control_values(CubicReal(row[0], row[1], row[2], row[3]), row[4], row[5]);";
    let in_wgsl: Vec<[f32; 4]> = run_wgsl("array<f32, 6>", "vec4<f32>", body, &rows);
    for (&[a, b, c, d, low, high], in_wgsl) in rows.iter().zip(in_wgsl) {
        for control in [in_wgsl, RealCubic { a, b, c, d }.control_values(low, high)] {
            for t in [0.0, 0.3, 0.7, 1.0] {
                let x = low + t * (high - low);
                let miss = value(control.map(f64::from), t.into())
                    - f64::from(((a * x + b) * x + c) * x + d);
                assert!(miss.abs() < 2e-4, "{control:?}");
            }
        }
    }
}
