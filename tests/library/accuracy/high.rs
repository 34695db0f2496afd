//! Cubics and quartics at high precision.

use wgpu_cubic::{Complex32, ComplexQuartic, ComplexQuarticRoots, RealQuartic, method};

use crate::support::backend::backends;
use crate::support::cubics::real_cubic;

#[test]
fn a_tangent_ray_hits_and_the_least_nudge_decides() {
    // ax³ + (3x − 1)²: tangent at 1/3 for a = 0, a miss for a > 0, two hits for a < 0.
    let rows = [0.0, 1e-37, -1e-37].map(|a| real_cubic([a, 9.0, -6.0, 1.0]));
    for backend in backends() {
        let [tangent, miss, hit] = backend.solve(method::REAL_HIGH, &rows)[..] else { panic!() };
        assert_eq!(tangent.real_in(0.0..=1.0), [1.0 / 3.0; 2]);
        assert_eq!(hit.real_in(0.0..=1.0), [1.0 / 3.0; 2]);
        assert!(miss.real_in(0.0..=1.0).is_empty());
        assert!((miss.pair().unwrap() - Complex32::from(1.0 / 3.0)).norm() < 1e-7);
    }
}

#[test]
fn the_reported_torus_ray_and_multiple_roots() {
    let rows = [
        [1.0, -202.35, 15343.0, -516680.0, 6520250.0],
        [1.0, -11.0, 43.0, -69.0, 36.0],
        [1.0, -8.0, 24.0, -32.0, 16.0],
        [0.0, 1.0, -5.0, 8.0, -4.0],
        [1.0, 0.0, 2.0, 0.0, 1.0],
    ];
    let rows = rows.map(|[a, b, c, d, e]| RealQuartic { a, b, c, d, e });
    for backend in backends() {
        let found = backend.solve(method::QUARTIC_REAL_HIGH, &rows);
        let all = |k: usize| ComplexQuarticRoots::from(found[k]).roots().to_vec();
        let pair = Complex32::new(49.6948, 0.0691);
        assert!(found[0].real().len() == 2 && all(0).iter().any(|z| (z - pair).norm() < 1e-4));
        assert_eq!(found[1].real(), [1.0, 3.0, 3.0, 4.0], "{backend:?}");
        assert_eq!(found[2].real(), [2.0; 4], "{backend:?}");
        assert_eq!(found[3].real(), [1.0, 2.0, 2.0], "{backend:?}");
        assert_eq!(
            all(4),
            [-Complex32::I, -Complex32::I, Complex32::I, Complex32::I],
            "{backend:?}"
        );
    }
}

#[test]
fn a_root_with_an_underflowing_part_does_not_cost_the_others_their_precision() {
    // The roots of x·(x² + 1)·(x − 3) + e, with the one at 0 moved to about 2^-120.
    let [a, b, c, d] = [1.0, -3.0, 1.0, -3.0].map(|x: f32| Complex32::from(x * 2f32.powi(60)));
    let e = Complex32::new(2f32.powi(-58), 2f32.powi(-66));
    for backend in backends() {
        let found =
            backend.solve(method::QUARTIC_COMPLEX_HIGH, &[ComplexQuartic { a, b, c, d, e }]);
        for exact in [-Complex32::I, Complex32::I, 3.0.into()] {
            assert!(found[0].roots().iter().any(|z| (z - exact).norm() < 1e-12), "{backend:?}");
        }
    }
}
