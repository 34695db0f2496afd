//! The stated errors of the shaders' fitted constants, which `python/fit_constants.py` makes.

use num_complex::{Complex32, Complex64};

use crate::support::backend::run_wgsl;
use crate::support::measure::worst;
use crate::support::random::widen;

const POINTS: usize = 20_000;

/// Evenly spaced numbers from 0 to 1.
fn fractions() -> impl Iterator<Item = f64> {
    (0..=POINTS).map(|k| k as f64 / POINTS as f64)
}

fn decades(low: f64, high: f64) -> Vec<f32> {
    fractions().map(|t| 10f64.powf(low + t * (high - low)) as f32).collect()
}

fn worst_relative_error(expression: &str, inputs: &[f32], exact: impl Fn(f64) -> f64) -> f64 {
    let found: Vec<f32> = run_wgsl("f32", "f32", &format!("return {expression};"), inputs);
    assert!(found.iter().all(|x| x.is_finite()));
    worst(inputs.iter().zip(found).map(|(&x, y)| (f64::from(y) / exact(x.into()) - 1.0).abs()))
}

#[test]
fn the_trisection_is_within_1e_5() {
    let cosines: Vec<f32> = fractions().map(|t| t as f32).collect();
    let exact = |t: f64| 2.0 * (t.acos() / 3.0).cos();
    let error = worst_relative_error("cubic_trisection(row)", &cosines, exact);
    assert!(error <= 1e-5, "{error:e}");
}

#[test]
fn the_inverse_sixth_root_is_within_0_4_percent() {
    let exact = |x: f64| x.powf(-1.0 / 6.0);
    let error = worst_relative_error("cubic_inverse_sixth_root(row)", &decades(-30.0, 24.0), exact);
    assert!(error <= 0.004, "{error}");
}

#[test]
fn the_complex_cube_root_is_within_2_to_the_minus_15() {
    let with_angle = |(k, r): (usize, f32)| Complex32::from_polar(r, k as f32 * 2.4);
    let inputs: Vec<Complex32> =
        decades(-12.0, 12.0).into_iter().enumerate().map(with_angle).collect();
    let found: Vec<Complex32> =
        run_wgsl("vec2<f32>", "vec2<f32>", "return cubic_cbrt(row);", &inputs);
    for (z, root) in inputs.into_iter().map(widen).zip(found) {
        let exact: Complex64 = if z.re >= 0.0 { z.cbrt() } else { -(-z).cbrt() };
        assert!((widen(root) / exact - 1.0).norm() <= 0.5f64.powi(15), "{root} for {z}");
    }
}

#[test]
fn the_cube_root_of_a_unit_number_is_within_1e_5() {
    let inputs: Vec<Complex32> =
        fractions().map(|t| Complex32::from_polar(1.0, t as f32 * 6.3)).collect();
    let found: Vec<Complex32> =
        run_wgsl("vec2<f32>", "vec2<f32>", "return cubic_trisect(row);", &inputs);
    for (z, root) in inputs.into_iter().map(widen).zip(found) {
        let exact: Complex64 = if z.re >= 0.0 { z.cbrt() } else { -(-z).cbrt() };
        assert!((widen(root) - exact).norm() <= 1e-5, "{root} for {z}");
    }
}

#[test]
fn the_rough_isolated_root_is_within_2e_4() {
    // These are the cubics x³ + cx + d with the root 1 as the isolated one.
    let linear: Vec<f32> = fractions().map(|t| (t * 3.0 - 0.99) as f32).collect();
    let expression = "cubic_rough_isolated_root(vec3(0.0, row, -1.0 - row))";
    let error = worst_relative_error(expression, &linear, |_| 1.0);
    assert!(error <= 2e-4, "{error:e}");
}

#[test]
fn the_integer_third_is_within_one() {
    let numbers: Vec<i32> = (-16384..=16384).collect();
    let thirds: Vec<i32> = run_wgsl("i32", "i32", "return cubic_third(row);", &numbers);
    assert!(numbers.iter().zip(thirds).all(|(n, third)| (3 * third - n).abs() <= 3));
}
