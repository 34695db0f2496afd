use num_complex::Complex64;
use wgpu_cubic::{ComplexCubic, RealQuartic, RealQuarticRoots, Status, cpu, method};

use super::promises::bound_of;
use crate::support::backend::{Backend, backends, run_wgsl};
use crate::support::cubics;
use crate::support::measure::{self, backward_of, forward, is_representable};
use crate::support::quartics::{Coefficients, families, solve, values};
use crate::support::random::{Field, rows_per_family};

/// The field of the rows, and that of the method.
const WAYS: [(Field, Field); 3] =
    [(Field::Real, Field::Real), (Field::Real, Field::Complex), (Field::Complex, Field::Complex)];

#[test]
fn every_way_is_backward_stable() {
    for (field, method) in WAYS {
        let mut worst_error: f64 = 0.0;
        for (family, rows) in families(field, rows_per_family() / 2) {
            let exact = solve(Backend::Oracle, field, &rows);
            for backend in [Backend::Gpu, Backend::Inline, Backend::Cpu] {
                for ((row, found), exact) in
                    rows.iter().zip(solve(backend, method, &rows)).zip(&exact)
                {
                    let context = || {
                        format!("{backend:?} {family}: {row:?}\n found {found:?}\n exact {exact:?}")
                    };
                    let (roots, exact_roots) = (values(&found), values(exact));
                    assert_eq!(
                        (found.status(), found.count()),
                        (exact.status(), exact.count()),
                        "{}",
                        context()
                    );
                    assert!(roots.is_sorted_by_key(|z| (z.re, z.im)), "{}", context());
                    assert!(
                        field == Field::Complex || roots.iter().all(|z| roots.contains(&z.conj())),
                        "{}",
                        context()
                    );

                    // Where f32 cannot hold every root, none rebuilds the coefficients. Those are far apart.
                    let distance = forward(&roots, &exact_roots, Complex64::norm);
                    if is_representable(row, exact.status(), &exact_roots) {
                        let error = backward_of(row, &roots);
                        assert!(error <= bound_of("quartic-real"), "{error}u in {}", context());
                        worst_error = worst_error.max(error);
                    } else {
                        assert!(distance <= 4096.0, "{}", context());
                    }
                    assert!(backend != Backend::Cpu || distance <= 3.0, "{}", context());
                }
            }
        }
        println!(
            "worst backward error on {field:?} quartics by the {method:?} method: {worst_error:.1}u"
        );
    }
}

/// Also solves the quartic times i, which has the same roots and takes the complex path.
#[track_caller]
fn expect(row: [f64; 5], status: Status, roots: &[f64]) {
    let exact: Vec<Complex64> = roots.iter().map(Complex64::from).collect();
    for (backend, (field, method)) in backends().flat_map(|backend| WAYS.map(|way| (backend, way)))
    {
        let row = row.map(|x| if field == Field::Real { x.into() } else { Complex64::new(0.0, x) });
        let found = solve(backend, method, &[row])[0];
        assert_eq!(found.status(), status, "{backend:?}: {found:?}");
        assert!(
            forward(&values(&found), &exact, Complex64::norm) <= 128.0,
            "{backend:?}: {found:?}"
        );
        let zeros = |roots: &[Complex64]| roots.iter().filter(|&&x| x == Complex64::ZERO).count();
        assert_eq!(zeros(&values(&found)), zeros(&exact), "{backend:?}: {found:?}");
    }
}

#[test]
fn the_cubics_edge_cases_carry_over() {
    expect([1.0, 0.0, -5.0, 0.0, 4.0], Status::Solved, &[-2.0, -1.0, 1.0, 2.0]);
    expect([1.0, -2.0, -1.0, 2.0, 0.0], Status::Solved, &[-1.0, 0.0, 1.0, 2.0]);
    expect([1.0, 0.0, -4.0, 0.0, 0.0], Status::Solved, &[-2.0, 0.0, 0.0, 2.0]);
    expect([2.0, 3.0, 0.0, 0.0, 0.0], Status::Solved, &[-1.5, 0.0, 0.0, 0.0]);
    for a in [7.0, 2e-38, 3e38] {
        expect([a, 0.0, 0.0, 0.0, 0.0], Status::Solved, &[0.0; 4]);
    }
    expect([2e-38, 1.0, -2.0, -1.0, 2.0], Status::Solved, &[-5e37, -1.0, 1.0, 2.0]);
    expect([1e-40, 0.0, 0.0, 2.0, -1.0], Status::Solved, &[0.5]);
    expect([1e10, -2e10, -1e10, 2e10, 1e-35], Status::Solved, &[-1.0, 0.0, 1.0, 2.0]);
    expect([1e-30, 1e10, -2e10, -1e10, 2e10], Status::Overflow, &[-1.0, 1.0, 2.0]);
    expect([0.0, 0.0, 1e-30, 1e30, -1e30], Status::Overflow, &[1.0]);
    expect([0.0, 0.0, 0.0, 0.0, 5.0], Status::NoRoots, &[]);
    expect([0.0, -0.0, 1e-40, 0.0, 0.0], Status::AllZero, &[]);
    for (place, a) in (0..5).flat_map(|place| [(place, 0.0), (place, 1.0)]) {
        for bad in [f64::NAN, f64::INFINITY] {
            let mut row = [a, 1.0, 2.0, 3.0, 4.0];
            row[place] = bad;
            expect(row, Status::Invalid, &[]);
        }
    }
}

#[test]
fn a_zero_a_gives_the_cubics_answer() {
    for field in [Field::Real, Field::Complex] {
        let rows: Vec<ComplexCubic> =
            cubics::families(field, 50).flat_map(|family| family.1).collect();
        let quartics: Vec<Coefficients> = rows
            .iter()
            .map(cubics::coefficients)
            .map(|[b, c, d, e]| [Complex64::ZERO, b, c, d, e])
            .collect();
        for backend in backends() {
            let expected = Backend::Oracle.solve(method::COMPLEX, &rows);
            for ((row, found), expected) in
                rows.iter().zip(solve(backend, field, &quartics)).zip(expected)
            {
                assert_eq!(
                    (found.status(), found.count()),
                    (expected.status(), expected.count()),
                    "{row:?}"
                );
                let is_whole = is_representable(
                    &cubics::coefficients(row),
                    expected.status(),
                    &measure::values(&expected),
                );
                assert!(
                    !is_whole || backward_of(&cubics::coefficients(row), &values(&found)) <= 8.0,
                    "{row:?}"
                );
            }
        }
    }
}

#[test]
fn a_common_power_of_two_changes_no_bit() {
    for (field, method) in WAYS {
        let mut rows: Vec<Coefficients> = families(field, 60).flat_map(|family| family.1).collect();
        let is_moderate = |x: f64| x == 0.0 || (1e-25..1e25).contains(&x.abs());
        rows.retain(|row| row.iter().all(|z| is_moderate(z.re) && is_moderate(z.im)));
        for backend in backends() {
            let times = |n: i32| {
                solve(
                    backend,
                    method,
                    &rows.iter().map(|row| row.map(|z| z * 2f64.powi(n))).collect::<Vec<_>>(),
                )
            };
            assert!(times(0) == times(41) && times(0) == times(-41), "{backend:?}");
        }
    }
}

#[test]
fn wgsl_queries_agree_with_rusts() {
    let rows = families(Field::Real, 100).flat_map(|family| family.1);
    let rows: Vec<RealQuartic> = rows.map(|row| bytemuck::cast(row.map(|z| z.re as f32))).collect();
    let roots: Vec<RealQuarticRoots> = cpu::solve(method::QUARTIC_REAL, &rows);
    let body = "let inside = cubic_quartic_real_in(row, 0.0, 2.0);
        return array(cubic_quartic_smallest(row, 99.0), cubic_quartic_largest(row, 99.0),
            cubic_quartic_smallest(inside, 99.0), cubic_quartic_largest(inside, 99.0),
            f32(cubic_quartic_count(row)), f32(cubic_quartic_status(row)), f32(cubic_quartic_real_count(inside)));";
    for (row, found) in roots.iter().zip(run_wgsl::<_, [f32; 7]>(
        "CubicQuarticRealRoots",
        "array<f32, 7>",
        body,
        &roots,
    )) {
        let inside = row.real_in(0.0..=2.0);
        let ends = [row.smallest(), row.largest(), inside.first().copied(), inside.last().copied()];
        assert_eq!(found[..4], ends.map(|x| x.unwrap_or(99.0)));
        assert_eq!(
            found[4..],
            [row.count(), row.status() as usize, inside.len()].map(|n| n as f32)
        );
    }
}
