use wgpu_cubic::{ComplexMatrix, RealMatrix, Status, SymmetricMatrix, method};

use super::promises::bound_of;
use crate::support::backend::{Backend, backends, shader_backends};
use crate::support::matrices::*;
use crate::support::measure::{forward, is_self_conjugate, is_sorted, real_count, values};
use crate::support::random::{Field, rows_per_family};

#[test]
fn every_kind_is_backward_stable() {
    for (kind, backend) in
        KINDS.into_iter().flat_map(|kind| backends().map(move |backend| (kind, backend)))
    {
        let bound = if matches!(backend, Backend::Cpu | Backend::Oracle) {
            1.5
        } else {
            bound_of("eig-real")
        };
        for (family, rows) in families(kind, rows_per_family() / 4) {
            for (m, found) in rows.iter().zip(eigenvalues(kind, &rows, backend)) {
                let error = backward(m, &values(&found));
                assert!(
                    error <= bound && is_sorted(&found),
                    "{backend:?} {family}: {error}u for {m:?}"
                );
                assert!(kind.field == Field::Complex || is_self_conjugate(&found), "{m:?}");
            }
        }
    }
}

#[test]
fn hermitian_eigenvalues_are_real_and_near_the_oracles() {
    for (kind, backend) in [SYMMETRIC, HERMITIAN]
        .into_iter()
        .flat_map(|kind| shader_backends().map(move |backend| (kind, backend)))
    {
        for (family, rows) in families(kind, rows_per_family() / 4) {
            let exact = eigenvalues(kind, &rows, Backend::Oracle);
            for ((m, found), exact) in rows.iter().zip(eigenvalues(kind, &rows, backend)).zip(exact)
            {
                let size = norm(m);
                assert_eq!(real_count(&found), 3);
                assert!(
                    forward(&values(&found), &values(&exact), |_| size) <= 15.0,
                    "{family}: {m:?}"
                );
            }
        }
    }
}

#[test]
fn eigenvectors_are_orthonormal_even_for_repeated_eigenvalues() {
    let multiples_of_identity = [0.0, 1.0, -3e30].map(|x| diagonal([x; 3])).to_vec();
    for (kind, backend) in [SYMMETRIC, HERMITIAN]
        .into_iter()
        .flat_map(|kind| backends().map(move |backend| (kind, backend)))
    {
        for (family, rows) in families(kind, rows_per_family() / 4)
            .chain([("identity", multiples_of_identity.clone())])
        {
            for (m, eigen) in rows.iter().zip(eigenvectors(kind, &rows, backend)) {
                let [residual, skew] = vector_errors(m, &eigen);
                assert!(
                    residual <= 32.0 && skew <= 32.0,
                    "{backend:?} {family}: {residual}u, {skew}u for {m:?}"
                );
                assert!(eigen.values.real().is_sorted());
            }
        }
    }
}

#[test]
fn a_real_matrix_in_the_complex_kernel_keeps_its_symmetry() {
    for (_, rows) in families(REAL, 200) {
        for (m, found) in rows.iter().zip(eigenvalues(COMPLEX, &rows, Backend::Gpu)) {
            assert!(is_self_conjugate(&found) && backward(m, &values(&found)) <= 32.0, "{m:?}");
        }
    }
}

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
fn the_oracle_resolves_a_jordan_block_and_a_rotation() {
    let jordan = RealMatrix::from_rows([[3.0, 2.0, 6.0], [2.0, 2.0, 5.0], [-2.0, -1.0, -4.0]]);
    let swirl = RealMatrix::from_rows([[1.0, -2.0, 0.0], [2.0, 1.0, 0.0], [0.0, 0.0, 5.0]]);
    for backend in [Backend::Oracle, Backend::Cpu] {
        let found = backend.solve(method::EIG_REAL, &[jordan, swirl]);
        assert_eq!(found[0].real(), [-1.0, 1.0, 1.0]);
        assert_eq!(
            (found[1].real(), found[1].pair()),
            (&[5.0][..], Some(wgpu_cubic::Complex32::new(1.0, 2.0)))
        );
    }
}
