//! The CPU solver and its oracle, against roots that are known without them.

use std::cmp::Ordering;

use num_complex::Complex64;
use wgpu_cubic::{ComplexRoots, Error, RealCubic, cpu, double, method};

use crate::support::backend::Backend;
use crate::support::cubics::{coefficients, cubic, families, from_roots, real_cubic};
use crate::support::exact;
use crate::support::measure::{U, forward, is_self_conjugate, real_count, values};
use crate::support::random::{Field, narrow, rows_per_family, test_random};

#[test]
fn planted_roots_come_back_exactly() {
    for field in [Field::Real, Field::Complex] {
        let mut random = test_random(field);
        for _ in 0..rows_per_family() {
            let scale = random.power_of_two(30);
            let choices = [(); 3].map(|()| random.integer(40) * scale);
            let mut planted = [(); 3].map(|()| random.pick(&choices));
            let row = cubic(from_roots(planted));
            planted.sort_by(|x, y| (x.re, x.im).partial_cmp(&(y.re, y.im)).unwrap());
            for backend in [Backend::Cpu, Backend::Oracle] {
                assert_eq!(backend.solve(method::COMPLEX, &[row])[0].roots(), planted.map(narrow));
            }
        }
    }
}

#[test]
fn it_rounds_the_exact_roots_and_counts_the_real_ones() {
    for field in [Field::Real, Field::Complex] {
        for (family, rows) in families(field, rows_per_family() / 20) {
            let [fast, slow] = [Backend::Cpu, Backend::Oracle]
                .map(|backend| backend.solve(method::COMPLEX, &rows));
            for (row, found) in rows.iter().zip(fast).chain(rows.iter().zip(slow)) {
                let exact: Vec<Complex64> =
                    exact::roots(row).into_iter().filter(|&x| narrow(x).is_finite()).collect();
                assert!(
                    forward(&values(&found), &exact, |x| x.norm()) <= 1.05,
                    "{family}: {row:?}"
                );
                if field == Field::Real {
                    let off_axis =
                        if exact::discriminant_sign(row) == Ordering::Less && exact.len() > 1 {
                            2
                        } else {
                            0
                        };
                    assert!(is_self_conjugate(&found));
                    assert_eq!(real_count(&found) + off_axis, exact.len(), "{family}: {row:?}");
                }
            }
        }
    }
}

#[test]
fn a_result_slice_of_the_wrong_length_is_an_error() {
    let outcome = cpu::solve_into(method::COMPLEX, &[], &mut [ComplexRoots::default()]);
    assert_eq!(outcome, Err(Error::LengthMismatch { input: 0, output: 1 }));
}

#[test]
fn a_radius_around_any_point_is_honest() {
    let cubic = real_cubic([1.0, -6.0, 11.0, -6.0]);
    assert!((0.1..0.5).contains(&cubic.radius(2.1)));
    assert!(cubic.radius(1e30) >= 1e30);
    assert_eq!(cubic.radius(f32::NAN), f32::MAX);
    assert_eq!(RealCubic { d: 1.0, ..RealCubic::default() }.radius(1.0), f32::MAX);
    assert_eq!(real_cubic([1.0, 1.0, 1.0, 0.0]).radius(0.0), 0.0);
}

/// `check` takes these as the exact roots, also where it tests that a radius holds one.
#[test]
fn in_double_precision_its_roots_are_far_better_than_single_precision_shows() {
    for field in [Field::Real, Field::Complex] {
        for (family, rows) in families(field, rows_per_family() / 40) {
            for row in rows {
                let [b, c, d, e] = coefficients(&row);
                let quartic = double::ComplexQuartic { a: Complex64::ZERO, b, c, d, e };
                let found = cpu::oracle::solve(double::method::QUARTIC_COMPLEX, &[quartic])[0];
                let exact = exact::roots_of(&[b, c, d, e], found.roots().to_vec());
                let error = forward(found.roots(), &exact, |x| x.norm()) * U;
                let is_close = |i: usize| {
                    (0..i).any(|j| (exact[i] - exact[j]).norm() < 1e-6 * exact[i].norm())
                };
                // A cluster of three keeps a third of the oracle's 100 bits, which is 0.002u.
                let tolerance =
                    if (0..exact.len()).any(is_close) { 1e-10 } else { 4.0 * f64::EPSILON };
                assert!(error <= tolerance, "{family}: {error:e} for {row:?}");
            }
        }
    }
}
