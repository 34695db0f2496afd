//! The fast CPU solver: every instruction set and number of threads gives the same bits.

use std::fmt::Debug;
use std::num::NonZero;

use bytemuck::Pod;
use wgpu_cubic::cpu::{Lanes, Solver};
use wgpu_cubic::{ComplexCubic, ComplexRoots, Method, cpu, double, method};

use crate::support::cubics::{families, real_parts};
use crate::support::measure::{forward, real_count, values};
use crate::support::random::{Field, Random, rows_per_family};

/// On Gaussian rows, with enough zeros and wild numbers that some go to the oracle.
fn check<Float: Pod, I: Pod + Sync, O: Pod + Send + Debug>(
    method: Method<I, O>,
    float: fn(f64) -> Float,
) {
    let mut random = Random::new(Field::Real);
    let mut next = || if random.chance(0.03) { random.bits().into() } else { random.real() };
    let floats: Vec<Float> =
        (0..3000 * size_of::<I>() / size_of::<Float>()).map(|_| float(next())).collect();
    let rows: &[I] = bytemuck::cast_slice(&floats);
    let bits = |results: &[O]| bytemuck::cast_slice::<O, u8>(results).to_vec();
    let alone: Vec<O> = rows.chunks(1).flat_map(|row| cpu::solve(method, row)).collect();
    for lanes in Lanes::available() {
        for threads in [1, 2, 7] {
            let solver =
                Solver::default().with_lanes(lanes).with_threads(NonZero::new(threads).unwrap());
            assert!(
                bits(&solver.solve(method, &rows[threads..])) == bits(&alone[threads..]),
                "{method:?} {solver:?}"
            );
        }
    }
}

#[test]
fn a_result_depends_on_its_own_row_alone() {
    println!("instruction sets: {:?}", Lanes::available());
    macro_rules! check_both {
        ($($name:ident)*) => {$(
            check(method::$name, |x| x as f32);
            check(double::method::$name, |x| x);
        )*};
    }
    check_both!(REAL COMPLEX QUARTIC_REAL QUARTIC_COMPLEX SINGULAR_VALUES SVD POLAR);
    check_both!(EIG_SYMMETRIC EIG_SYMMETRIC_VECTORS EIG_HERMITIAN EIG_HERMITIAN_VECTORS);
}

#[test]
fn the_lanes_give_the_oracles_roots_or_a_neighbouring_float() {
    for field in [Field::Real, Field::Complex] {
        let rows: Vec<ComplexCubic> =
            families(field, rows_per_family()).flat_map(|family| family.1).collect();
        let (found, exact) =
            (cpu::solve(method::COMPLEX, &rows), cpu::oracle::solve(method::COMPLEX, &rows));
        for ((row, found), exact) in rows.iter().zip(&found).zip(&exact) {
            assert_eq!(
                (found.status(), real_count(found)),
                (exact.status(), real_count(exact)),
                "{row:?}"
            );
            assert!(forward(&values(found), &values(exact), |x| x.norm()) <= 2.0, "{row:?}");
        }
        assert!(
            found.iter().zip(&exact).filter(|pair| pair.0 != pair.1).count() * 1000 < rows.len()
        );
        if field == Field::Real {
            let real: Vec<ComplexRoots> =
                cpu::solve(method::REAL, &real_parts(&rows)).into_iter().map(Into::into).collect();
            assert!(real == found);
        }
    }
}
