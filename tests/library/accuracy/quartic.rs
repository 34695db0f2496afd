use num_complex::Complex64;
use wgpu_cubic::{ComplexCubic, Status, method};

use crate::support::backend::{Backend, backends};
use crate::support::cubics;
use crate::support::measure::{self, backward_of, forward, is_representable};
use crate::support::quartics::{Coefficients, solve, values};
use crate::support::random::Field;

/// The field of the rows, and that of the method.
const WAYS: [(Field, Field); 3] =
    [(Field::Real, Field::Real), (Field::Real, Field::Complex), (Field::Complex, Field::Complex)];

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
                let is_whole = expected.status() == Status::Solved
                    && is_representable(&cubics::coefficients(row), &measure::values(&expected));
                assert!(
                    !is_whole || backward_of(&cubics::coefficients(row), &values(&found)) <= 8.0,
                    "{row:?}"
                );
            }
        }
    }
}
