use num_complex::{Complex32, Complex64};
use wgpu_cubic::{ComplexCubic, cpu, method};

use crate::support::backend::{Backend, backends};
use crate::support::cubics::{coefficients, cubic, family};
use crate::support::measure::*;
use crate::support::random::Field;

#[test]
fn the_worked_example_comes_in_the_papers_order() {
    let row = cubic(
        [(1.0, 0.0), (1.0, 2.0), (-3.0, 1.0), (2.0, -1.0)].map(|(re, im)| Complex64::new(re, im)),
    );
    let expected = [(0.5816502, 0.20338988), (-2.215977, -0.79969284), (0.6343268, -1.403697)];
    for backend in backends() {
        let found = backend.solve(method::PAPER, &[row])[0];
        assert_eq!(found.count(), 3);
        for (x, (re, im)) in found.roots().iter().zip(expected) {
            assert!((x - Complex32::new(re, im)).norm() < 2e-6, "{backend:?}: {found:?}");
        }
    }
}

fn assert_only_roots(backend: Backend, rows: &[ComplexCubic]) {
    for ((row, found), exact) in rows
        .iter()
        .zip(backend.solve(method::PAPER, rows))
        .zip(cpu::oracle::solve(method::COMPLEX, rows))
    {
        let (found, exact) = (values(&found), values(&exact));
        let largest = worst(exact.iter().map(|x| x.norm()));
        assert!(forward(&found, &exact, |_| largest) <= 3e5, "{row:?}: {found:?}");
        // A small root must be a root too, not merely small beside the largest.
        assert!(forward(&found, &exact, |x| x.norm()) <= 0.25 / U, "{row:?}: {found:?}");
    }
}

#[test]
fn small_integer_cubics_include_the_singular_set() {
    let range = || (-6..=6).map(f64::from);
    let all = range().flat_map(|b| range().flat_map(move |c| range().map(move |d| [1.0, b, c, d])));
    let rows: Vec<ComplexCubic> = all.map(|row| cubic(row.map(Complex64::from))).collect();
    backends().for_each(|backend| assert_only_roots(backend, &rows));
}

/// A row is away from the branch cuts if nudging any part of a coefficient keeps the f64 order.
#[test]
fn the_roots_come_in_the_order_of_the_f64_theorem() {
    let same_order = |x: &[Complex64], y: &[Complex64]| {
        (0..3).all(|i| (0..3).all(|j| (x[i] - y[i]).norm() <= (x[i] - y[j]).norm()))
    };
    let rows =
        [family(Field::Complex, "gaussian", 2000), family(Field::Complex, "separated", 2000)]
            .concat();
    let results: Vec<_> = backends().map(|backend| backend.solve(method::PAPER, &rows)).collect();
    let mut compared = 0;
    for (k, row) in rows.iter().enumerate() {
        let nudged = (0..16).map(|i| {
            let mut terms = coefficients(row);
            terms[i / 4] *= 1.0 + 1e-3 * Complex64::I.powi(i as i32);
            cubic(terms)
        });
        let theorem = cpu::oracle::solve(
            method::PAPER,
            &[*row].into_iter().chain(nudged).collect::<Vec<_>>(),
        );
        if theorem.iter().all(|near| same_order(&values(near), &values(&theorem[0]))) {
            compared += 1;
            for found in results.iter().map(|results| results[k]) {
                assert!(same_order(&values(&found), &values(&theorem[0])), "{row:?}: {found:?}");
            }
        }
    }
    assert!(compared > rows.len() * 9 / 10, "only {compared} rows were away from the cuts");
}
