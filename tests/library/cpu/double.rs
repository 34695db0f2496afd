//! Double precision, against big floats. Errors are in units of 2^-53.

use std::cmp::Ordering;

use num_complex::Complex64;
use wgpu_cubic::double::*;
use wgpu_cubic::gpu::Kernel;
use wgpu_cubic::{Error, Status, cpu};

use crate::support::backend::Backend;
use crate::support::device::solver;
use crate::support::matrices::{self, KINDS, Matrix, singular_values, svd_error};
use crate::support::measure::{U, forward};
use crate::support::random::{Field, rows_per_family, test_random};
use crate::support::{cubics, exact, quartics};

const UNIT: f64 = f64::EPSILON / 2.0;
const WAYS: [Backend; 2] = [Backend::Cpu, Backend::Oracle];

/// x·2^n, in two steps that are each in range.
fn shift(z: Complex64, n: i32) -> Complex64 {
    z * 2f64.powi(n / 2) * 2f64.powi(n - n / 2)
}

/// Every other row has its roots and its coefficients moved far along f64's range, which is exact.
fn spread<const N: usize>(rows: Vec<[Complex64; N]>) -> Vec<[Complex64; N]> {
    let mut random = test_random(Field::Real);
    let moved = |(i, row): (usize, [Complex64; N])| {
        let (roots, all) =
            (random.power_of_two(250).log2() as i32, random.power_of_two(500).log2() as i32);
        let moved: [Complex64; N] =
            std::array::from_fn(|k| shift(row[k], all + roots * (k as i32 - 2)));
        let is_exact = |k: usize| {
            shift(moved[k], -all - roots * (k as i32 - 2)) == row[k]
                && !moved[k].re.is_subnormal()
                && !moved[k].im.is_subnormal()
        };
        if i % 2 == 1 && (0..N).all(is_exact) { moved } else { row }
    };
    rows.into_iter().enumerate().map(moved).collect()
}

fn check_roots(row: &[Complex64], found: &[Complex64], context: &str) -> f64 {
    let error = exact::backward(row, found);
    assert!(error <= 16.0, "{error} units in {context}");
    assert!(found.is_sorted_by_key(|z| (z.re, z.im)), "{context}");
    assert!(
        row.iter().any(|z| z.im != 0.0) || found.iter().all(|z| found.contains(&z.conj())),
        "{context}"
    );
    error
}

#[test]
fn cubics_are_backward_stable_near_the_exact_roots_and_counted_exactly() {
    let mut worst_error: f64 = 0.0;
    for field in [Field::Real, Field::Complex] {
        for (family, mut rows) in cubics::unrounded(field, rows_per_family() / 40) {
            if family == "one-bit-off" {
                // Exact multiples moved by the last bit of an f64 rather than of an f32.
                let mut random = test_random(field);
                rows.fill_with(|| {
                    cubics::exact_multiple(&mut random)
                        .map(|c| c * (1.0 + random.integer(1) * f64::EPSILON))
                });
            }
            let rows = spread(rows);
            let [fast, slow] =
                WAYS.map(|way| way.solve(method::COMPLEX, bytemuck::cast_slice(&rows)));
            for (row, results) in rows.iter().zip(fast.into_iter().zip(slow)) {
                let exact = exact::roots_of(row, results.1.roots().to_vec());
                for found in [results.0, results.1] {
                    let context = format!("{family}: {row:?} gave {found:?}");
                    assert_eq!(
                        (found.status(), found.count()),
                        (Status::Solved, exact.len()),
                        "{context}"
                    );
                    worst_error = worst_error.max(check_roots(row, found.roots(), &context));
                    assert!(
                        exact.iter().all(|x| found
                            .roots()
                            .iter()
                            .any(|z| (z - x).norm() <= 1e-9 * x.norm())),
                        "{context}"
                    );
                    if field == Field::Real {
                        let has_pair =
                            exact::sign_of_discriminant(row.map(|z| z.re), 9000) == Ordering::Less;
                        assert_eq!(
                            found.roots().iter().any(|z| z.im != 0.0),
                            has_pair,
                            "{context}"
                        );
                    }
                }
            }
        }
    }
    println!("worst backward error of double cubics: {worst_error:.1}");
}

#[test]
fn quartics_are_backward_stable_and_near_the_exact_roots() {
    let mut worst_error: f64 = 0.0;
    for field in [Field::Real, Field::Complex] {
        for (family, rows) in quartics::unrounded(field, rows_per_family() / 40) {
            let rows = spread(rows);
            let [fast, slow] =
                WAYS.map(|way| way.solve(method::QUARTIC_COMPLEX, bytemuck::cast_slice(&rows)));
            for (row, results) in rows
                .iter()
                .zip(fast.into_iter().zip(slow))
                .filter(|(row, _)| row[..4] != [Complex64::ZERO; 4])
            {
                let exact = exact::roots_of(row, results.1.roots().to_vec());
                for found in [results.0, results.1] {
                    let context = format!("{family}: {row:?} gave {found:?}");
                    assert_eq!(
                        (found.status(), found.count()),
                        (Status::Solved, exact.len()),
                        "{context}"
                    );
                    worst_error = worst_error.max(check_roots(row, found.roots(), &context));
                    assert!(
                        exact.iter().all(|x| found
                            .roots()
                            .iter()
                            .any(|z| (z - x).norm() <= 1e-7 * x.norm())),
                        "{context}"
                    );
                }
            }
        }
    }
    println!("worst backward error of double quartics: {worst_error:.1}");
}

/// The exact roots are rounded to f64, so 3 units from them is within the promised 4.
fn check_high(row: &[Complex64], found: &[Complex64], family: &str) {
    let (exact, context) =
        (exact::roots_of(row, found.to_vec()), format!("{family}: {row:?} gave {found:?}"));
    check_roots(row, found, &context);
    let is_promised = |x: &Complex64| {
        exact.iter().all(|y| !(UNIT..2f64.powi(-10)).contains(&((x - y).norm() / x.norm())))
    };
    assert_eq!(found.len(), exact.len(), "{context}");
    if exact.iter().all(is_promised) {
        let is_found =
            |x: &Complex64| found.iter().any(|z| (z - x).norm() <= 3.0 * UNIT * x.norm());
        assert!(exact.iter().all(is_found), "{context}, not {exact:?}");
    }
}

#[test]
fn high_precision_gives_every_bit_of_roots_that_are_apart_or_multiple() {
    for field in [Field::Real, Field::Complex] {
        for (family, rows) in cubics::unrounded(field, rows_per_family() / 80) {
            let rows = spread(rows);
            for (row, found) in
                rows.iter().zip(cpu::solve(method::COMPLEX_HIGH, bytemuck::cast_slice(&rows)))
            {
                check_high(row, found.roots(), family);
            }
        }
        for (family, rows) in quartics::unrounded(field, rows_per_family() / 80) {
            let rows = spread(rows);
            let results = cpu::solve(method::QUARTIC_COMPLEX_HIGH, bytemuck::cast_slice(&rows));
            for (row, found) in
                rows.iter().zip(results).filter(|found| found.0[..4] != [Complex64::ZERO; 4])
            {
                check_high(row, found.roots(), family);
            }
        }
    }
}

#[test]
fn high_precision_gives_small_whole_numbers_exactly() {
    for field in [Field::Real, Field::Complex] {
        let mut random = test_random(field);
        for _ in 0..rows_per_family() / 4 {
            let (limit, lead) = (random.pick(&[2, 9, 300]), random.pick(&[1.0, -3.0, 7.0]));
            let mut planted = [(); 4].map(|()| random.integer(limit));
            if field == Field::Real && random.chance(0.3) {
                planted[0].im = random.integer(limit).re;
                planted[1] = planted[0].conj();
            }
            let mut three = [planted[0], planted[1], planted[2]];
            let quartic = bytemuck::cast(quartics::from_roots(planted).map(|c| c * lead));
            let cubic = bytemuck::cast(cubics::from_roots(three).map(|c| c * lead));
            for roots in [&mut planted[..], &mut three] {
                roots.sort_by(|x, y| (x.re, x.im).partial_cmp(&(y.re, y.im)).unwrap());
            }
            assert_eq!(cpu::solve(method::QUARTIC_COMPLEX_HIGH, &[quartic])[0].roots(), planted);
            assert_eq!(cpu::solve(method::COMPLEX_HIGH, &[cubic])[0].roots(), three);
        }
    }
    let quartic = RealQuartic { a: 1.0, b: -10.0, c: 35.0, d: -50.0, e: 24.0 };
    assert_eq!(cpu::solve(method::QUARTIC_REAL_HIGH, &[quartic])[0].real(), [1.0, 2.0, 3.0, 4.0]);
    let cubic = RealCubic { a: 27.0, b: -27.0, c: 9.0, d: -1.0 };
    assert_eq!(cpu::solve(method::REAL_HIGH, &[cubic])[0].real(), [1.0 / 3.0; 3]);
}

#[test]
fn the_edge_cases_are_those_of_single_precision() {
    let (tiny, huge) = (2f64.powi(-1000), 2f64.powi(1000));
    let cases: [([f64; 4], Status, &[f64]); 11] = [
        ([1.0, -3.0, 2.0, 0.0], Status::Solved, &[0.0, 1.0, 2.0]),
        ([27.0, -27.0, 9.0, -1.0], Status::Solved, &[1.0 / 3.0; 3]),
        ([1e-310, 1.0, -3.0, 2.0], Status::Solved, &[1.0, 2.0]),
        ([tiny, 1.0, -3.0, 2.0], Status::Solved, &[-huge, 1.0, 2.0]),
        ([tiny, huge, -3.0 * huge, 2.0 * huge], Status::Overflow, &[1.0, 2.0]),
        ([huge, -3.0 * huge, 2.0 * huge, tiny], Status::Solved, &[0.0, 1.0, 2.0]),
        ([f64::MAX, 0.0, -f64::MAX, 0.0], Status::Solved, &[-1.0, 0.0, 1.0]),
        ([-tiny, 9.0, -6.0, 1.0], Status::Solved, &[1.0 / 3.0, 1.0 / 3.0, 9.0 * huge]),
        ([0.0, 0.0, 0.0, 1.0], Status::NoRoots, &[]),
        ([0.0; 4], Status::AllZero, &[]),
        ([1.0, f64::NAN, 1.0, 1.0], Status::Invalid, &[]),
    ];
    for (way, (row, status, roots)) in
        WAYS.into_iter().flat_map(|way| cases.map(|case| (way, case)))
    {
        let found = way.solve(method::REAL, &[bytemuck::cast(row)])[0];
        assert!(
            found.status() == status
                && found.count() == roots.len()
                && found.real().len() == roots.len(),
            "{row:?}: {found:?}"
        );
        assert!(
            found.real().iter().zip(roots).all(|(x, y)| (x - y).abs() <= 8.0 * UNIT * y.abs()),
            "{row:?}: {found:?}"
        );
    }
    let miss =
        Backend::Cpu.solve(method::REAL, &[RealCubic { a: tiny, b: 9.0, c: -6.0, d: 1.0 }])[0];
    assert!(miss.pair().is_some());
}

/// The matrix times 2^n. Errors are judged on the original, in f64, which adds a few units of its own.
fn at_scale(m: &Matrix, n: i32) -> ComplexMatrix {
    ComplexMatrix::from_columns(m.map(|z| shift(z, n)).into())
}

fn widen(m: impl Into<ComplexMatrix>) -> Matrix {
    m.into().columns().into()
}

#[test]
fn matrices_keep_the_bounds_of_single_precision() {
    let mut worst_error: f64 = 0.0;
    for (kind, n) in KINDS.into_iter().flat_map(|kind| [0, 850, -850].map(|n| (kind, n))) {
        for (family, given) in matrices::unrounded(kind, rows_per_family() / 16) {
            let rows: Vec<ComplexMatrix> = given.iter().map(|m| at_scale(m, n)).collect();
            for way in WAYS {
                let general = match kind.field {
                    Field::Complex => way.solve(method::EIG_COMPLEX, &rows),
                    Field::Real => way
                        .solve(method::EIG_REAL, &rows.iter().map(|m| m.re).collect::<Vec<_>>())
                        .into_iter()
                        .map(Into::into)
                        .collect(),
                };
                for (m, found) in given.iter().zip(general) {
                    let values: Vec<Complex64> =
                        found.roots().iter().map(|&z| shift(z, -n)).collect();
                    let distance =
                        values.iter().map(|&x| singular_values(m - Matrix::identity() * x).min());
                    let trace = (values.iter().sum::<Complex64>() - m.trace()).norm() / 3.0;
                    let error = distance.fold(trace, f64::max)
                        / UNIT
                        / singular_values(*m).max().max(1e-300);
                    assert!(
                        values.len() == 3 && error <= 32.0,
                        "{way:?} {family}: {error} units for {m}"
                    );
                    worst_error = worst_error.max(error);
                }
                for (m, row) in given.iter().zip(&rows).filter(|_| kind.hermitian) {
                    let (values, v) = match kind.field {
                        Field::Complex => way
                            .solve(method::EIG_HERMITIAN_VECTORS, &[(*row).try_into().unwrap()])
                            .into_iter()
                            .map(|e| (e.values, widen(e.vectors)))
                            .next()
                            .unwrap(),
                        Field::Real => way
                            .solve(method::EIG_SYMMETRIC_VECTORS, &[row.re.try_into().unwrap()])
                            .into_iter()
                            .map(|e| (e.values, widen(e.vectors)))
                            .next()
                            .unwrap(),
                    };
                    let values =
                        nalgebra::Vector3::from_fn(|i, _| shift(values.real()[i].into(), -n));
                    let residual = singular_values(
                        (m * v - v * Matrix::from_diagonal(&values))
                            .unscale(singular_values(*m).max().max(1e-300)),
                    )
                    .max();
                    let error = residual
                        .max(singular_values(v.adjoint() * v - Matrix::identity()).max())
                        / UNIT;
                    assert!(error <= 32.0, "{way:?} {family}: {error} units for {m}");
                    worst_error = worst_error.max(error);
                }
            }
        }
    }
    println!("worst error of double eigenvalues and vectors: {worst_error:.1}");
}

#[test]
fn general_eigenvectors_keep_the_bounds_of_single_precision() {
    for (kind, n) in KINDS.into_iter().zip([0, 850, 0, -850]) {
        let given = matrices::with_triangles(kind, rows_per_family() / 16);
        let rows: Vec<ComplexMatrix> = given.iter().map(|row| at_scale(&row.1, n)).collect();
        for way in WAYS {
            for ((family, m), eigen) in
                given.iter().zip(way.solve(method::EIG_COMPLEX_VECTORS, &rows))
            {
                let values: Vec<Complex64> =
                    eigen.values.roots().iter().map(|&z| shift(z, -n)).collect();
                let error = matrices::eigenvector_error(m, &values, &widen(eigen.vectors)) / UNIT;
                assert!(error <= 64.0, "{way:?} {family}: {error} units in {eigen:?} for {m}");
            }
        }
    }
}

#[test]
fn singular_values_keep_the_bounds_of_single_precision() {
    let mut worst_error: f64 = 0.0;
    for (family, given) in matrices::deformations(rows_per_family() / 16) {
        for (way, n) in WAYS.into_iter().flat_map(|way| [0, 850, -850].map(|n| (way, n))) {
            let rows: Vec<RealMatrix> = given.iter().map(|m| at_scale(m, n).re).collect();
            for (m, svd) in given.iter().zip(way.solve(method::SVD, &rows)) {
                let sigma = svd.values.sigma().map(|x| shift(x.into(), -n).re);
                let error = svd_error(m, sigma, &widen(svd.u), &widen(svd.v)) / UNIT;
                assert!(error <= 32.0, "{way:?} {family}: {error} units for {m}");
                worst_error = worst_error.max(error);
            }
        }
    }
    println!("worst error of the double SVD: {worst_error:.1}");
}

#[test]
fn a_gpu_refuses_a_double_method() {
    for rows in [&[][..], &[RealCubic::default()]] {
        assert_eq!(
            solver().solve_blocking(method::REAL, rows),
            Err(Error::NeedsCpu("real-double"))
        );
    }
    assert!(matches!(Kernel::new(solver().device(), method::SVD), Err(Error::NeedsCpu(_))));
}

/// Exact quartics whose roots all lie in one narrow cluster, with a multiple root inside it.
fn nested_clusters(field: Field) -> Vec<[Complex64; 4]> {
    let (mut random, mut all) =
        (test_random(field), vec![[-7.0, -7.0, -7.0, -7.0 + 0.5f64.powi(13)].map(Complex64::from)]);
    while all.len() < rows_per_family() {
        let x = random.integer(12);
        let [y, z] =
            [(); 2].map(|()| x + random.integer(2) * random.power_of_two(19) * 0.5f64.powi(21));
        let roots = random.pick(&[
            [x, x, x, y],
            [x, x, y, y],
            [x, x, y, z],
            [x, x, y, y.conj() + x - x.conj()],
        ]);
        if exact::backward(&quartics::from_roots(roots), &roots) == 0.0 {
            all.push(roots);
        }
    }
    all
}

/// Whether there are two distinct roots, so far apart that 100 bits tell their multiplicities.
fn is_resolved(roots: &[Complex64; 4]) -> bool {
    let others: Vec<_> = roots.iter().filter(|&&x| x != roots[0]).collect();
    others.iter().all(|&x| x == others[0] && (x - roots[0]).norm() >= 1e-6 * x.norm())
}

#[test]
fn a_multiple_root_inside_a_cluster_keeps_every_bound() {
    let mut failures = Vec::new();
    for field in [Field::Real, Field::Complex] {
        let planted = nested_clusters(field);
        let rows: Vec<_> = planted.iter().map(|&roots| quartics::from_roots(roots)).collect();
        for (way, method) in WAYS.into_iter().flat_map(|way| {
            [method::QUARTIC_COMPLEX, method::QUARTIC_COMPLEX_HIGH].map(|method| (way, method))
        }) {
            for (k, found) in way.solve(method, bytemuck::cast_slice(&rows)).iter().enumerate() {
                let error = exact::backward(&rows[k], found.roots());
                let is_exact =
                    forward(found.roots(), &planted[k], Complex64::norm) * U <= 4.0 * UNIT;
                if error > 16.0 || (!is_exact && is_resolved(&planted[k])) {
                    failures.push(format!(
                        "{way:?} {method:?}: {error:e} units in {found:?}, not {:?}",
                        planted[k]
                    ));
                }
            }
        }
    }
    assert!(failures.is_empty(), "{} failures:\n{}", failures.len(), failures.join("\n"));
}
