use num_complex::Complex32;
use wgpu_cubic::{ComplexCubic, ComplexRoots, cpu, method};

use crate::support::backend::{backends, shader_backends};
use crate::support::cubics::{families, family, real_cubic};
use crate::support::measure::*;
use crate::support::random::{Field, rows_per_family};

fn distinct(roots: &ComplexRoots) -> usize {
    let mut roots = roots.roots().to_vec();
    roots.dedup();
    roots.len()
}

/// The oracle is within 1u of the exact roots, so 3u from it is within the promised 4u.
fn check(field: Field, solve: impl Fn(&[ComplexCubic]) -> Vec<ComplexRoots>) {
    for (family, rows) in families(field, rows_per_family()) {
        for ((row, found), exact) in
            rows.iter().zip(solve(&rows)).zip(cpu::oracle::solve(method::COMPLEX_HIGH, &rows))
        {
            let context = || format!("{family}: {row:?}\n found {found:?}\n exact {exact:?}");
            assert_eq!(found.status(), exact.status(), "{}", context());
            assert!(is_sorted(&found), "{}", context());
            assert!(
                forward(&values(&found), &values(&exact), |x| x.norm()) <= 3.0,
                "{}",
                context()
            );
            if field == Field::Real {
                assert!(is_self_conjugate(&found), "{}", context());
                assert_eq!(real_count(&found), real_count(&exact), "{}", context());
            }
        }
    }
    let rows = family(field, "exact-multiple", rows_per_family());
    for ((row, found), exact) in
        rows.iter().zip(solve(&rows)).zip(cpu::oracle::solve(method::COMPLEX_HIGH, &rows))
    {
        assert!(distinct(&found) < 3 && distinct(&found) == distinct(&exact), "{row:?}: {found:?}");
    }
}

#[test]
fn complex_roots_are_right_to_the_last_bits() {
    for backend in shader_backends() {
        check(Field::Complex, |rows| backend.solve(method::COMPLEX_HIGH, rows));
    }
}

#[test]
fn complex_kernel_counts_real_roots_exactly() {
    for backend in shader_backends() {
        check(Field::Real, |rows| backend.solve(method::COMPLEX_HIGH, rows));
    }
}

#[test]
fn real_roots_are_right_to_the_last_bits_and_counted_exactly() {
    for backend in shader_backends() {
        check(Field::Real, |rows| backend.solve_real(method::REAL_HIGH, rows));
    }
}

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
