//! Eigenvectors of general matrices, and functions of a tensor.

use nalgebra::Vector3;
use num_complex::Complex64;
use wgpu_cubic::{
    ComplexMatrix, GeneralEigen, HermitianEigen, RealMatrix, Status, SymmetricEigen, method,
};

use super::promises::bound_of;
use crate::support::backend::{Backend, backends, run_wgsl};
use crate::support::matrices::*;
use crate::support::measure::{U, is_sorted, values};
use crate::support::random::{Field, Random, rows_per_family};

fn solve(field: Field, rows: &[ComplexMatrix], backend: Backend) -> Vec<GeneralEigen> {
    match field {
        Field::Real => {
            backend.solve(method::EIG_REAL_VECTORS, &rows.iter().map(|m| m.re).collect::<Vec<_>>())
        }
        Field::Complex => backend.solve(method::EIG_COMPLEX_VECTORS, rows),
    }
}

#[test]
fn each_vector_has_a_small_residual_and_follows_the_rule() {
    let ways = [
        (REAL, Field::Real),
        (REAL, Field::Complex),
        (COMPLEX, Field::Complex),
        (SYMMETRIC, Field::Real),
        (HERMITIAN, Field::Complex),
    ];
    for (kind, field) in ways {
        let (names, rows): (Vec<_>, Vec<_>) = with_triangles(kind, rows_per_family() / 16)
            .into_iter()
            .map(|(name, m)| (name, rounded(&m)))
            .unzip();
        for backend in backends() {
            let mut worst_error: f64 = 0.0;
            for ((family, m), eigen) in names.iter().zip(&rows).zip(solve(field, &rows, backend)) {
                let error =
                    eigenvector_error(&in_f64(m), &values(&eigen.values), &in_f64(&eigen.vectors))
                        / U;
                assert!(
                    error <= bound_of("eig-real-vectors") && is_sorted(&eigen.values),
                    "{backend:?} {family}: {error}u in {eigen:?} for {m:?}"
                );
                worst_error = worst_error.max(error);
            }
            println!("worst error of {kind:?} vectors on {backend:?}: {worst_error:.1}u");
        }
    }
}

#[test]
fn a_repeated_eigenvalue_has_independent_vectors() {
    for field in [Field::Real, Field::Complex] {
        let rows: Vec<ComplexMatrix> =
            semisimple(field, rows_per_family() / 4).iter().map(rounded).collect();
        for backend in backends() {
            for (m, eigen) in rows.iter().zip(solve(field, &rows, backend)) {
                assert!(
                    in_f64(&eigen.vectors).determinant().norm() > 0.05,
                    "{backend:?}: {eigen:?} for {m:?}"
                );
            }
        }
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
fn new_eigenvalues_go_on_the_same_axes() {
    for kind in [SYMMETRIC, HERMITIAN] {
        let rows = gaussian_family(kind, 300);
        let eigen = eigenvectors(kind, &rows, Backend::Cpu);
        let real: Vec<SymmetricEigen> = eigen
            .iter()
            .map(|e| SymmetricEigen { values: e.values, vectors: e.vectors.re })
            .collect();
        let square: fn(f32) -> f32 = |x| x * x;
        for (f, in_wgsl) in
            [(square, "row.values.x.xyz * row.values.x.xyz"), (|_| 0.3, "vec3(0.3)")]
        {
            let ways: [Vec<ComplexMatrix>; 2] = if kind.field == Field::Real {
                let body = format!("return cubic_with_eigenvalues(row, {in_wgsl});");
                let shader =
                    run_wgsl::<_, RealMatrix>("CubicSymmetricEigen", "mat3x3<f32>", &body, &real);
                [
                    shader.into_iter().map(Into::into).collect(),
                    real.iter().map(|e| RealMatrix::from(e.map(f)).into()).collect(),
                ]
            } else {
                let body = format!("return cubic_with_eigenvalues_hermitian(row, {in_wgsl});");
                [
                    run_wgsl("CubicHermitianEigen", "CubicComplexMatrix", &body, &eigen),
                    eigen.iter().map(|e: &HermitianEigen| e.map(f).into()).collect(),
                ]
            };
            for (m, found) in ways.iter().flat_map(|way| rows.iter().zip(way)) {
                let (a, found) = (in_f64(m), in_f64(found));
                assert_eq!(found, found.adjoint());
                if f(1.0) == 1.0 {
                    assert!(
                        singular_values(found - a * a).max() <= 32.0 * U * norm(m).powi(2),
                        "{m:?}"
                    );
                } else {
                    assert_eq!(found, Matrix::identity() * Complex64::from(f64::from(0.3f32)));
                }
            }
        }
    }
}

/// Every order of the axes, with random signs, sizes and zeros.
fn monomials() -> Vec<Matrix> {
    let mut random = Random::new(Field::Real);
    let draw = |n: usize| {
        let entries = Vector3::from_fn(|_, _| {
            let (sign, wide) = (random.pick(&[-1.0, 1.0]), random.decades(-37.0, 37.0));
            sign * if n % 12 < 6 { 1.0 } else { random.pick(&[0.0, 3.0, 1e-4, wide]) }
        });
        Matrix::from_fn(|i, j| {
            if i == (j * (1 + n % 2) + n / 2) % 3 { entries[j].into() } else { Complex64::ZERO }
        })
    };
    [Matrix::identity()].into_iter().chain((0..1200).map(draw)).collect()
}

#[test]
fn a_monomial_matrix_has_an_exact_svd() {
    let rows: Vec<RealMatrix> = monomials().iter().map(|m| rounded(m).re).collect();
    for backend in backends() {
        let (svds, alone) =
            (backend.solve(method::SVD, &rows), backend.solve(method::SINGULAR_VALUES, &rows));
        assert_eq!([svds[0].u, svds[0].v], [rows[0]; 2]);
        for (((&m, svd), alone), polar) in
            rows.iter().zip(svds).zip(alone).zip(backend.solve(method::POLAR, &rows))
        {
            let [a, u, v, rotation, stretch] =
                [m, svd.u, svd.v, polar.rotation, polar.stretch].map(|m| in_f64(&m.into()));
            let context = format_args!("{backend:?}: {svd:?} {polar:?} for {m:?}");
            assert!(
                svd_error(&a, svd.values.sigma().map(f64::from), &u, &v) == 0.0
                    && alone == svd.values,
                "{context}"
            );
            assert!(
                rotation == u * v.transpose() && (rotation * stretch - a).norm() <= 1e-37,
                "{context}"
            );
        }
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
