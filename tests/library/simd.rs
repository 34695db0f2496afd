//! The fast CPU solver: every instruction set and number of threads gives the same bits.

use std::fmt::Debug;
use std::num::NonZero;

use bytemuck::Pod;
use wgpu_cubic::cpu::{Lanes, Solver};
use wgpu_cubic::{ComplexCubic, ComplexRoots, Method, cpu, double, method};

use crate::support::backend::Backend;
use crate::support::cubics::{families, real_parts};
use crate::support::matrices::{self, COMPLEX, HERMITIAN, REAL, SYMMETRIC, eigenvalues};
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
    check_both!(EIG_REAL EIG_COMPLEX EIG_REAL_VECTORS EIG_COMPLEX_VECTORS);
    check(method::FIRST_ZERO, |x| x as f32);
}

/// Small whole numbers make multiple roots and flat matrices, among rows that have neither.
#[test]
fn so_does_one_from_a_second_pass() {
    let coarse = |x: f64| (1.5 * x).round();
    macro_rules! check_both {
        ($($name:ident)*) => {$(
            check(method::$name, |x| (1.5 * x).round() as f32);
            check(double::method::$name, coarse);
        )*};
    }
    check_both!(REAL COMPLEX QUARTIC_REAL EIG_REAL EIG_SYMMETRIC EIG_HERMITIAN_VECTORS);
    check(double::method::REAL_HIGH, coarse);
    check(double::method::QUARTIC_REAL_HIGH, coarse);
    check(double::method::QUARTIC_COMPLEX_HIGH, |x| x);
}

#[test]
fn the_lanes_give_the_oracles_general_eigenvalues() {
    for kind in [REAL, COMPLEX] {
        for (family, rows) in matrices::families(kind, rows_per_family() / 4) {
            let [found, exact] =
                [Backend::Cpu, Backend::Oracle].map(|way| eigenvalues(kind, &rows, way));
            for ((m, found), exact) in rows.iter().zip(found).zip(exact) {
                // Each to its own last bits, unless it is far below the norm.
                let floor = 1e-6 * matrices::norm(m);
                let error = forward(&values(&found), &values(&exact), |x| x.norm().max(floor));
                assert!(error <= 3.0, "{family}: {error}u in {found:?}, not {exact:?}, for {m:?}");
            }
        }
    }
}

#[test]
fn a_flat_tensor_keeps_its_small_eigenvalues() {
    for kind in [SYMMETRIC, HERMITIAN] {
        let mut random = Random::new(kind.field);
        let mut outer = |limit: i32| {
            let v = nalgebra::Vector3::from_fn(|_, _| random.integer(limit));
            v * v.adjoint()
        };
        let rows: Vec<_> =
            (0..900).map(|n| matrices::rounded(&(outer(40) - outer(n % 2 * 40)))).collect();
        let with_vectors = matrices::eigenvectors(kind, &rows, Backend::Cpu);
        for (n, alone) in eigenvalues(kind, &rows, Backend::Cpu).into_iter().enumerate() {
            for found in [alone, with_vectors[n].values.into()] {
                let zeros = found.roots().iter().filter(|z| z.re == 0.0).count();
                assert!(zeros >= 2 - n % 2, "{found:?} for {:?}", rows[n]);
            }
        }
    }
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
