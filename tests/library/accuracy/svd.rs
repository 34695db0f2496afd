use wgpu_cubic::{RealMatrix, Status, method};

use super::promises::bound_of;
use crate::support::backend::{Backend, backends};
use crate::support::matrices::{self, Matrix, deformations, rounded, singular_values, svd_error};
use crate::support::measure::U;
use crate::support::random::rows_per_family;

fn in_f64(m: RealMatrix) -> Matrix {
    matrices::in_f64(&m.into())
}

fn families() -> impl Iterator<Item = (&'static str, Vec<RealMatrix>)> {
    deformations(rows_per_family() / 8)
        .map(|(name, rows)| (name, rows.iter().map(|m| rounded(m).re).collect()))
}

#[test]
fn u_and_v_are_rotations_that_rebuild_the_matrix() {
    for backend in backends() {
        let mut worst_error: f64 = 0.0;
        for (family, rows) in families() {
            let alone = backend.solve(method::SINGULAR_VALUES, &rows);
            for ((&m, svd), alone) in rows.iter().zip(backend.solve(method::SVD, &rows)).zip(alone)
            {
                let (a, sigma) = (in_f64(m), svd.values.sigma().map(f64::from));
                let error = svd_error(&a, sigma, &in_f64(svd.u), &in_f64(svd.v)) / U;
                assert!(
                    error <= bound_of("svd") && svd.values.status() == Status::Solved,
                    "{backend:?} {family}: {error}u for {m:?}"
                );
                worst_error = worst_error.max(error);
                let exact = singular_values(a);
                let is_near = |i: usize| {
                    (f64::from(alone.sigma()[i]).abs() - exact[i]).abs() <= 32.0 * U * exact[0]
                };
                assert!((0..3).all(is_near), "{backend:?} {family}: {alone:?} for {m:?}");
            }
        }
        println!("worst error of the SVD on {backend:?}: {worst_error:.1}u");
    }
}

#[test]
fn the_polar_factors_rebuild_the_matrix_and_the_rotation_is_right_near_the_identity() {
    for (family, rows) in families() {
        let exact = Backend::Oracle.solve(method::POLAR, &rows);
        for backend in backends() {
            for ((&m, polar), exact) in
                rows.iter().zip(backend.solve(method::POLAR, &rows)).zip(&exact)
            {
                let [a, rotation, stretch] = [m, polar.rotation, polar.stretch].map(in_f64);
                let context = format_args!("{backend:?} {family}: {polar:?} for {m:?}");
                assert!(
                    stretch == stretch.transpose() && rotation.determinant().re > 0.999,
                    "{context}"
                );
                assert!(
                    singular_values(rotation * stretch - a).max()
                        <= 64.0 * U * singular_values(a).max(),
                    "{context}"
                );
                let miss = singular_values(rotation - in_f64(exact.rotation)).max();
                assert!(family != "near-identity" || miss <= 32.0 * U, "{context}");
            }
        }
    }
}

#[test]
fn edge_cases_have_the_eigenvalues_statuses() {
    let diagonal =
        |[x, y, z]: [f32; 3]| RealMatrix::from_rows([[x, 0.0, 0.0], [0.0, y, 0.0], [0.0, 0.0, z]]);
    let huge = RealMatrix::from_rows([[3e38, 3e38, 0.0], [3e38, 3e38, 0.0], [0.0, 0.0, 1e38]]);
    let rows = [
        diagonal([0.0; 3]),
        diagonal([1e-5, -1e-10, 1.0]),
        diagonal([1.0, f32::NAN, 1.0]),
        huge,
        diagonal([3e38; 3]),
    ];
    for backend in backends() {
        let [zero, inverted, invalid, overflow, largest] = backend.solve(method::POLAR, &rows)[..]
        else {
            panic!()
        };
        assert_eq!((zero.values.sigma(), zero.values.status()), ([0.0; 3], Status::Solved));
        assert!(singular_values(in_f64(zero.rotation) - Matrix::identity()).max() <= 32.0 * U);
        assert!(
            (inverted.values.sigma()[2] / -1e-10 - 1.0).abs() < 1e-5,
            "{backend:?}: {inverted:?}"
        );
        assert_eq!(
            (invalid.values.status(), invalid.rotation),
            (Status::Invalid, RealMatrix::default())
        );
        assert_eq!(
            (overflow.values.status(), overflow.values.sigma()[0]),
            (Status::Overflow, f32::MAX)
        );
        assert!(
            (overflow.values.sigma()[1] / 1e38 - 1.0).abs() < 1e-5
                && overflow.stretch == RealMatrix::default()
        );
        assert!(
            (0..3).all(|i| (largest.stretch.rows()[i][i] / 3e38 - 1.0).abs() < 1e-5),
            "{backend:?}: {largest:?}"
        );
    }
}
