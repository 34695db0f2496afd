//! The fast CPU solver: every instruction set and number of threads gives the same bits.

use std::num::NonZero;

use bytemuck::{cast_slice, cast_slice_mut};
use wgpu_cubic::cpu::{Lanes, Solver};
use wgpu_cubic::methods::{self, Entry, Precision};
use wgpu_cubic::{ComplexCubic, ComplexRoots, cpu, method};

use crate::support::backend::Backend;
use crate::support::cubics::{families, real_parts};
use crate::support::matrices::{self, COMPLEX, HERMITIAN, REAL, SYMMETRIC, eigenvalues};
use crate::support::measure::{forward, real_count, values};
use crate::support::quartics;
use crate::support::random::{Field, rows_per_family, test_random};

/// On Gaussian rows, with enough zeros and wild numbers that some go to the oracle.
fn check(method: &Entry, precision: Precision, round: fn(f64) -> f64) {
    const ROWS: usize = 3000;
    let (row_bytes, result_bytes) = (method.input.bytes(precision), method.output.bytes(precision));
    let mut random = test_random(Field::Real);
    let mut next = || round(if random.chance(0.03) { random.bits().into() } else { random.real() });
    let mut words = vec![0u64; ROWS * row_bytes / 8];
    match precision {
        Precision::Single => cast_slice_mut(&mut words).fill_with(|| next() as f32),
        Precision::Double => cast_slice_mut(&mut words).fill_with(next),
    }
    let rows: &[u8] = cast_slice(&words);
    let solve = |solver: Solver, rows: &[u8]| {
        let bytes = rows.len() / row_bytes * result_bytes;
        let mut results = vec![0u64; bytes.div_ceil(8)];
        let results = &mut cast_slice_mut(&mut results)[..bytes];
        solver.solve_bytes(method, precision, rows, results);
        results.to_vec()
    };

    let alone: Vec<u8> =
        rows.chunks(row_bytes).flat_map(|row| solve(Solver::default(), row)).collect();
    for lanes in Lanes::available() {
        for threads in [1, 2, 7] {
            let solver =
                Solver::default().with_lanes(lanes).with_threads(NonZero::new(threads).unwrap());
            assert!(
                solve(solver, &rows[threads * row_bytes..]) == alone[threads * result_bytes..],
                "{} {precision:?} {solver:?}",
                method.name
            );
        }
    }
}

fn check_every_method(round: fn(f64) -> f64) {
    println!("instruction sets: {:?}", Lanes::available());
    for method in methods::all().filter(|method| method.has_simd_passes()) {
        for precision in [Precision::Single, Precision::Double] {
            if method.has(precision) {
                check(method, precision, round);
            }
        }
    }
}

#[test]
fn a_result_depends_on_its_own_row_alone() {
    check_every_method(|x| x);
}

/// Small whole numbers make multiple roots and singular matrices, among rows that have neither.
#[test]
fn so_does_one_from_a_second_pass() {
    check_every_method(|x| (1.5 * x).round());
}

#[test]
fn simd_gives_the_oracles_general_eigenvalues() {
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
fn a_singular_tensor_keeps_its_small_eigenvalues() {
    for kind in [SYMMETRIC, HERMITIAN] {
        let mut random = test_random(kind.field);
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
fn simd_gives_the_oracles_roots_or_a_neighbouring_float() {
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

#[test]
fn simd_gives_the_oracles_roots_of_quartics() {
    use Field::{Complex, Real};
    for (field, method) in [(Real, Real), (Real, Complex), (Complex, Complex)] {
        for (family, rows) in quartics::families(field, rows_per_family() / 2) {
            let exact = quartics::solve(Backend::Oracle, field, &rows);
            for (k, found) in quartics::solve(Backend::Cpu, method, &rows).iter().enumerate() {
                let error =
                    forward(&quartics::values(found), &quartics::values(&exact[k]), |x| x.norm());
                assert!(error <= 3.0, "{family}: {found:?} for {:?}", rows[k]);
            }
        }
    }
}
