//! The CPU solver and its oracle, against roots that are known without them.

use std::cmp::Ordering;

use num_complex::Complex64;
use wgpu_cubic::{ComplexRoots, Error, cpu, method};

use crate::support::backend::Backend;
use crate::support::cubics::{cubic, families, from_roots};
use crate::support::exact;
use crate::support::measure::{forward, is_self_conjugate, real_count, values};
use crate::support::random::{Field, Random, narrow, rows_per_family};

#[test]
fn planted_roots_come_back_exactly() {
    for field in [Field::Real, Field::Complex] {
        let mut random = Random::new(field);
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
