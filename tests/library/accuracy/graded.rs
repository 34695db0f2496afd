//! Small eigenvalues, which the bounds allow to have no correct digit.

use nalgebra::{Matrix3, SMatrix, Vector3};
use wgpu_cubic::{RealMatrix, SymmetricMatrix, method};

use crate::support::backend::{Backend, backends};
use crate::support::random::{Field, Random, test_random};

const ROWS: usize = 8000;

fn draw(generate: fn(&mut Random) -> Matrix3<f64>) -> Vec<RealMatrix> {
    let mut random = test_random(Field::Real);
    (0..ROWS)
        .map(|_| RealMatrix::from_columns(generate(&mut random).cast::<f32>().into()))
        .collect()
}

/// A diagonal matrix with entries between 2^-14 and 1.
fn grades(r: &mut Random) -> Matrix3<f64> {
    Matrix3::from_diagonal(&Vector3::from_fn(|_, _| r.decades(-14.0 * 2f64.log10(), 0.0)))
}

/// The share of the values that are off by more than 1%.
fn share_off(found: &[f32], exact: &[f32]) -> f64 {
    let is_off = |(found, exact): &(&f32, &f32)| (*found / *exact - 1.0).abs() > 0.01;
    found.iter().zip(exact).filter(is_off).count() as f64 / found.len() as f64
}

#[test]
fn a_graded_covariance_keeps_its_smallest_eigenvalue_beside_the_vectors() {
    let matrices = draw(|r| {
        let samples = grades(r) * SMatrix::<f64, 3, 8>::from_fn(|_, _| r.real());
        samples * samples.transpose()
    });
    let rows: Vec<SymmetricMatrix> =
        matrices.iter().map(|m| m.rows().try_into().unwrap()).collect();
    let smallest = |backend: Backend| -> Vec<f32> {
        backend
            .solve(method::EIG_SYMMETRIC_VECTORS, &rows)
            .iter()
            .map(|eigen| eigen.values.real()[0])
            .collect()
    };
    let exact = smallest(Backend::Oracle);
    for backend in backends() {
        let share = share_off(&smallest(backend), &exact);
        assert!(share <= 0.015, "{backend:?}: {share}");
    }
}

#[test]
fn graded_and_stiff_general_matrices_keep_their_smallest_eigenvalue() {
    let graded = draw(|r| {
        let units = grades(r);
        units * Matrix3::from_fn(|_, _| r.real()) * units
    });
    let stiff = draw(|r| {
        let (rates, coupling) =
            (Vector3::from_fn(|_, _| r.decades(-4.0, 4.0)), r.decades(-6.0, -2.0));
        Matrix3::from_fn(|_, _| r.real() * coupling) - Matrix3::from_diagonal(&rates)
    });
    for rows in [graded, stiff] {
        let smallest = |backend: Backend| -> Vec<f32> {
            let least = |values| {
                wgpu_cubic::ComplexRoots::from(values)
                    .roots()
                    .iter()
                    .map(|z| z.norm())
                    .fold(f32::MAX, f32::min)
            };
            backend.solve(method::EIG_REAL, &rows).into_iter().map(least).collect()
        };
        let exact = smallest(Backend::Oracle);
        for backend in backends() {
            let share = share_off(&smallest(backend), &exact);
            assert!(share <= 0.003, "{backend:?}: {share}");
        }
    }
}
