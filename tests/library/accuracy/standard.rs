use wgpu_cubic::{ComplexCubic, ComplexRoots, cpu, method};

use super::promises::bound_of;
use crate::support::backend::shader_backends;
use crate::support::cubics::{coefficients, families, real_cubic};
use crate::support::measure::*;
use crate::support::random::{Field, rows_per_family};

/// Each root may move as far as the backward bound allows, and the oracle's is rounded to f32.
fn check(field: Field, solve: impl Fn(&[ComplexCubic]) -> Vec<ComplexRoots>) {
    let mut worst_error: f64 = 0.0;
    for (family, rows) in families(field, rows_per_family()) {
        for ((row, found), exact) in
            rows.iter().zip(solve(&rows)).zip(cpu::oracle::solve(method::COMPLEX, &rows))
        {
            let context = || format!("{family}: {row:?}\n found {found:?}\n exact {exact:?}");
            assert_eq!(found.status(), exact.status(), "{}", context());
            assert!(is_sorted(&found), "{}", context());
            assert!(field == Field::Complex || is_self_conjugate(&found), "{}", context());
            let tolerance =
                |x: num_complex::Complex64| movement(row, x, bound_of("real")) / U + x.norm();
            assert!(forward(&values(&found), &values(&exact), tolerance) <= 1.0, "{}", context());
            if is_representable(&coefficients(row), exact.status(), &values(&exact)) {
                let error = backward(row, &values(&found));
                assert!(error <= bound_of("real"), "{error}u in {}", context());
                worst_error = worst_error.max(error);
            }
        }
    }
    println!("worst backward error on {field:?} rows: {worst_error:.1}u");
}

#[test]
fn complex_kernel_is_backward_stable() {
    for backend in shader_backends() {
        check(Field::Complex, |rows| backend.solve(method::COMPLEX, rows));
    }
}

#[test]
fn complex_kernel_keeps_real_cubics_symmetric() {
    for backend in shader_backends() {
        check(Field::Real, |rows| backend.solve(method::COMPLEX, rows));
    }
}

/// The square root's error counts twice in this pair's product.
#[test]
fn a_small_pair_keeps_its_margin_under_fast_math() {
    let row = real_cubic([0.999928, -0.998052, -4.183299e-6, -2.5242095e-10]).into();
    for backend in shader_backends() {
        let found = backend.solve_real(method::REAL, &[row])[0];
        assert!(backward(&row, &values(&found)) <= bound_of("real") / 2.0, "{found:?}");
    }
}

/// Rows on which a square root by estimate does its worst.
#[test]
fn large_pairs_keep_their_margin_under_fast_math() {
    let rows = [
        [-0.5598849, 0.40952653, -0.44513944, 0.48046035],
        [1.6561561e-6, -2.5587087e-4, 14.123357, 3.13986],
    ];
    let rows = rows.map(|row| real_cubic(row).into());
    for backend in shader_backends() {
        for results in
            [backend.solve_real(method::REAL, &rows), backend.solve(method::COMPLEX, &rows)]
        {
            assert!(
                rows.iter().zip(&results).all(|(row, found)| backward(row, &values(found)) <= 6.0),
                "{results:?}"
            );
        }
    }
}

#[test]
fn real_kernel_is_backward_stable() {
    for backend in shader_backends() {
        check(Field::Real, |rows| backend.solve_real(method::REAL, rows));
    }
}
