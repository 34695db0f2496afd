//! The behaviour table, row by row, for every sorted method on both back ends.

use num_complex::Complex64;
use wgpu_cubic::{ComplexCubic, ComplexRoots, Status, method};

use crate::support::backend::backends;
use crate::support::cubics::{real_cubic, real_parts};
use crate::support::measure::{forward, values};
use crate::support::random::Field;

/// The results of each method that takes this field.
fn every_way(field: Field, rows: &[ComplexCubic]) -> Vec<Vec<ComplexRoots>> {
    let mut results = Vec::new();
    for backend in backends() {
        results.extend(
            [method::COMPLEX, method::COMPLEX_HIGH].map(|method| backend.solve(method, rows)),
        );
        if field == Field::Real {
            let real = |method| {
                backend
                    .solve(method, &real_parts(rows))
                    .into_iter()
                    .map(ComplexRoots::from)
                    .collect()
            };
            results.extend([method::REAL, method::REAL_HIGH].map(real));
        }
    }
    results
}

/// Also solves the cubic times i, which has the same roots and takes the complex path.
#[track_caller]
fn expect(row: [f32; 4], status: Status, roots: &[f64]) {
    let real = ComplexCubic::from(real_cubic(row));
    let turned: ComplexCubic = bytemuck::cast(row.map(|x| [0.0, x]));
    let exact: Vec<Complex64> = roots.iter().map(Complex64::from).collect();
    for found in
        [every_way(Field::Real, &[real]), every_way(Field::Complex, &[turned])].concat().concat()
    {
        assert_eq!(found.status(), status, "{found:?}");
        assert!(forward(&values(&found), &exact, |x| x.norm()) <= 16.0, "{found:?}");
        let zeros = |roots: &[Complex64]| roots.iter().filter(|&&x| x == Complex64::ZERO).count();
        assert_eq!(zeros(&values(&found)), zeros(&exact), "{found:?}");
    }
}

#[test]
fn zero_constant_terms_give_exact_zeros() {
    expect([1.0, -3.0, 2.0, 0.0], Status::Solved, &[0.0, 1.0, 2.0]);
    expect([2.0, 3.0, 0.0, 0.0], Status::Solved, &[-1.5, 0.0, 0.0]);
    expect([7.0, 0.0, 0.0, 0.0], Status::Solved, &[0.0; 3]);
    expect([0.0, 1e-30, 0.0, 0.0], Status::Solved, &[0.0; 2]);
    expect([0.0, 0.0, 1e30, -0.0], Status::Solved, &[0.0]);
}

#[test]
fn lower_degrees_have_fewer_roots() {
    expect([0.0, 1.0, -3.0, 2.0], Status::Solved, &[1.0, 2.0]);
    expect([0.0, 1.0, 0.0, -4.0], Status::Solved, &[-2.0, 2.0]);
    expect([0.0, 1e-30, 1.0, -1e-5], Status::Solved, &[-1e30, 1e-5]);
    expect([-0.0, 0.0, 2.0, -1.0], Status::Solved, &[0.5]);
}

#[test]
fn no_threshold_drops_a_tiny_leading_coefficient() {
    expect([2e-38, 1.0, -3.0, 2.0], Status::Solved, &[-5e37, 1.0, 2.0]);
    expect([1e-36, 0.0, -1e36, 1e36], Status::Solved, &[-1e36, 1.0, 1e36]);
}

#[test]
fn constants_have_no_roots_and_say_why() {
    expect([0.0, 0.0, 0.0, 5.0], Status::NoRoots, &[]);
    expect([0.0, -0.0, 0.0, 0.0], Status::AllZero, &[]);
}

#[test]
fn roots_too_large_are_left_out() {
    expect([1e-30, 1e10, -3e10, 2e10], Status::Overflow, &[1.0, 2.0]);
    expect([0.0, 1e-30, 1e30, -1e30], Status::Overflow, &[1.0]);
    expect([0.0, 0.0, 1e-30, 1e30], Status::Overflow, &[]);
}

#[test]
fn roots_too_small_are_zero() {
    expect([1e10, -3e10, 2e10, 1e-35], Status::Solved, &[0.0, 1.0, 2.0]);
    expect([0.0, 0.0, 1e30, 1e-30], Status::Solved, &[0.0]);
}

#[test]
fn subnormals_count_as_zero() {
    expect([1e-40, 1.0, -3.0, 2.0], Status::Solved, &[1.0, 2.0]);
    expect([2e-38, -4e-38, 1e-38, 1e-39], Status::Solved, &[0.0, 0.0, 2.0]);
    expect([1e-40, -1e-45, 1e-39, 1e-42], Status::AllZero, &[]);
}

#[test]
fn nan_and_infinity_flag_their_own_row_only() {
    let good = ComplexCubic::from(real_cubic([1.0, -6.0, 11.0, -6.0]));
    for (field, step) in [(Field::Real, 2), (Field::Complex, 1)] {
        for (part, bad) in (0..8)
            .step_by(step)
            .flat_map(|part| [f32::NAN, f32::INFINITY, f32::NEG_INFINITY].map(|bad| (part, bad)))
        {
            let mut parts: [f32; 8] = bytemuck::cast(good);
            parts[part] = bad;
            for found in every_way(field, &[good, bytemuck::cast(parts), good]) {
                assert_eq!((found[1].status(), found[1].count()), (Status::Invalid, 0));
                assert_eq!((found[0].status(), found[0].count()), (Status::Solved, 3));
                assert_eq!(found[0], found[2]);
            }
        }
    }
}

#[test]
fn no_rows_give_no_results() {
    assert!(every_way(Field::Real, &[]).iter().all(Vec::is_empty));
}
