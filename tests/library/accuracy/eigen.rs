use wgpu_cubic::{
    Complex32, ComplexMatrix, GeneralEigen, RealMatrix, Status, SymmetricMatrix, method,
};

use crate::support::backend::{Backend, backends};
use crate::support::matrices::*;
use crate::support::measure::{U, real_count, values};
use crate::support::random::Field;

fn diagonal([xx, yy, zz]: [f32; 3]) -> ComplexMatrix {
    RealMatrix::from(SymmetricMatrix { xx, yy, zz, ..SymmetricMatrix::default() }).into()
}

#[test]
fn nan_flags_its_own_row_only() {
    let rows = [
        diagonal([3.0, 1.0, 2.0]),
        diagonal([1.0, f32::NAN, 1.0]),
        diagonal([1.0, 1.0, f32::INFINITY]),
        diagonal([0.0; 3]),
    ];
    for (kind, backend) in
        KINDS.into_iter().flat_map(|kind| backends().map(move |backend| (kind, backend)))
    {
        let found = eigenvalues(kind, &rows, backend);
        let statuses: Vec<_> = found.iter().map(|row| (row.status(), row.count())).collect();
        assert_eq!(
            statuses,
            [(Status::Solved, 3), (Status::Invalid, 0), (Status::Invalid, 0), (Status::Solved, 3)]
        );
        assert!(backward(&rows[0], &values(&found[0])) <= 32.0);
        assert_eq!(values(&found[3]), [0.0.into(); 3]);
    }
}

#[test]
fn an_eigenvalue_too_large_is_left_out_with_its_vector() {
    let m =
        SymmetricMatrix { xx: -3e38, yy: -3e38, xy: -3e38, zz: 1e38, ..SymmetricMatrix::default() };
    for backend in backends() {
        let eigen = backend.solve(method::EIG_SYMMETRIC_VECTORS, &[m])[0];
        assert_eq!((eigen.values.status(), eigen.values.count()), (Status::Overflow, 2));
        assert!((eigen.values.real()[1] / 1e38 - 1.0).abs() < 1e-5);
        assert!((eigen.vectors.columns()[1][2].abs() - 1.0).abs() < 1e-5);
    }
}

#[test]
fn the_reported_matrices() {
    let solve =
        |kind, rows, backend| eigenvalues(kind, &[RealMatrix::from_rows(rows).into()], backend)[0];
    for backend in backends() {
        let stable =
            solve(REAL, [[-10.0, 0.0, 0.0], [10.0, -1e4, 0.0], [0.0, 1e4, -1e-4]], backend);
        assert_eq!(stable.roots(), [-1e4, -10.0, -1e-4].map(Complex32::from));
        let flat = solve(SYMMETRIC, [[1.0, 1.0, 0.0], [1.0, 4.0, 0.0], [0.0; 3]], backend);
        assert_eq!(flat.roots()[0], Complex32::ZERO);
        let outer =
            solve(REAL, [[0.01, 0.05, 0.06], [0.05, 0.25, 0.3], [0.06, 0.3, 0.36]], backend);
        assert_eq!(real_count(&outer), 3);
    }
}

#[test]
fn the_gpu_and_the_cpu_agree_away_from_ties() {
    for kind in [SYMMETRIC, HERMITIAN] {
        let rows = gaussian_family(kind, 1000);
        let exact = eigenvectors(kind, &rows, Backend::Oracle);
        let has_no_tie = |v: &Matrix| {
            v.column_iter().all(|x| {
                x.iter().filter(|z| x.iter().all(|w| w.norm() < z.norm() + 1e-3)).count() == 1
            })
        };
        for backend in backends() {
            let pairs = eigenvectors(kind, &rows, backend)
                .into_iter()
                .zip(&exact)
                .map(|(found, exact)| (in_f64(&found.vectors), in_f64(&exact.vectors)));
            let misses: Vec<f64> = pairs
                .filter(|pair| has_no_tie(&pair.1))
                .map(|(found, exact)| (found - exact).norm())
                .collect();
            assert!(misses.len() > 950 && misses.iter().all(|&miss| miss < 1e-3), "{backend:?}");
        }
    }
}

fn solve(field: Field, rows: &[ComplexMatrix], backend: Backend) -> Vec<GeneralEigen> {
    match field {
        Field::Real => {
            backend.solve(method::EIG_REAL_VECTORS, &rows.iter().map(|m| m.re).collect::<Vec<_>>())
        }
        Field::Complex => backend.solve(method::EIG_COMPLEX_VECTORS, rows),
    }
}

#[test]
fn a_value_that_is_left_out_has_no_vector() {
    let huge = RealMatrix::from_rows([[3e38, 3e38, 0.0], [2e38, 3e38, 0.0], [0.0, 0.0, 1e38]]);
    let rows = [huge.into(), RealMatrix::from_rows([[f32::NAN; 3]; 3]).into()];
    for (field, backend) in [Field::Real, Field::Complex]
        .into_iter()
        .flat_map(|field| backends().map(move |backend| (field, backend)))
    {
        let [overflow, invalid] = solve(field, &rows, backend)[..] else { panic!() };
        assert_eq!(
            (invalid.values.status(), invalid.vectors),
            (Status::Invalid, ComplexMatrix::default())
        );
        let [_, second, third] = overflow.vectors.re.columns();
        assert_eq!((overflow.values.status(), third), (Status::Overflow, [0.0; 3]));
        assert!((second[2] - 1.0).abs() < 1e-6, "{backend:?}: {overflow:?}");
    }
}

#[test]
fn an_entry_too_faint_to_move_the_diagonal_does_not_turn_the_axes() {
    let x = 5.3333335;
    let rows = [[x, x, x], [1.0, x, x], [1e-9, 2e-9, 1.0]].map(|[x, y, z]| {
        RealMatrix::from_rows([[x, 3e-20, 0.0], [3e-20, y, -1e-25], [0.0, -1e-25, z]])
    });
    let identity = RealMatrix::from_rows([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]);
    let complex = rows.map(ComplexMatrix::from);
    for backend in backends() {
        for kind in [SYMMETRIC, HERMITIAN] {
            for (m, eigen) in rows.iter().zip(eigenvectors(kind, &complex, backend)) {
                assert_eq!(eigen.values.real(), [0, 1, 2].map(|k| m.rows()[k][k]), "{backend:?}");
                assert_eq!(eigen.vectors, identity.into(), "{backend:?} {kind:?}");
            }
            assert!(
                solve(kind.field, &complex, backend)
                    .iter()
                    .all(|eigen| eigen.vectors == identity.into())
            );
        }
        assert!(backend.solve(method::POLAR, &rows).iter().all(|polar| polar.rotation == identity));
    }
}

#[test]
fn beside_a_value_that_is_left_out_the_others_keep_their_vectors() {
    let m = RealMatrix::from_rows(
        [[-1.6, -2.4, -3.4], [0.03, -2.3, -0.06], [-3.4, -1.2, -1.5]]
            .map(|row| row.map(|x| x * 1e38)),
    );
    for backend in backends() {
        for field in [Field::Real, Field::Complex] {
            let GeneralEigen { values: found, vectors } = solve(field, &[m.into()], backend)[0];
            assert_eq!((found.status(), found.count()), (Status::Overflow, 2));
            let residual = worst_residual(&in_f64(&m.into()), &values(&found), &in_f64(&vectors));
            assert!(residual <= 64.0 * U * norm(&m.into()), "{backend:?}: {vectors:?}");
        }
    }
}

#[test]
fn the_largest_float_keeps_its_vector_beside_a_value_that_is_left_out() {
    let m = SymmetricMatrix {
        xx: 3e38,
        yy: 3e38,
        xy: 3e38,
        zz: f32::MAX,
        ..SymmetricMatrix::default()
    };
    for backend in backends() {
        let eigen = backend.solve(method::EIG_SYMMETRIC_VECTORS, &[m])[0];
        assert_eq!((eigen.values.count(), eigen.values.largest()), (2, Some(f32::MAX)));
        assert!(eigen.vectors.columns()[1][2] > 0.999, "{backend:?}: {eigen:?}");
    }
}
