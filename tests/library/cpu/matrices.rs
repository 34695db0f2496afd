//! Matrices on the CPU, which is more accurate than the shaders' bounds ask.

use num_complex::Complex64;
use wgpu_cubic::{RealMatrix, cpu, double, method};

use crate::support::backend::Backend;
use crate::support::matrices::*;
use crate::support::measure::{U, values};
use crate::support::random::{Field, rows_per_family, test_random};

const WAYS: [Backend; 2] = [Backend::Cpu, Backend::Oracle];

#[test]
fn eigenvalues_in_single_precision_are_only_rounded() {
    for kind in KINDS {
        for (family, rows) in families(kind, rows_per_family() / 4) {
            for way in WAYS {
                for (m, found) in rows.iter().zip(eigenvalues(kind, &rows, way)) {
                    let error = backward(m, &values(&found));
                    assert!(error <= 1.5, "{way:?} {family}: {error}u for {m:?}");
                }
            }
        }
    }
}

#[test]
fn vectors_in_mixed_units_keep_their_bounds_in_double_precision() {
    const UNIT: f64 = f64::EPSILON / 2.0;
    let (_, in_mixed_units) = DISGUISED[0];
    for field in [Field::Real, Field::Complex] {
        let mut random = test_random(field);
        let problems: Vec<_> =
            (0..rows_per_family()).map(|_| in_mixed_units(&mut random)).collect();
        let given: Vec<Matrix> = problems.iter().map(|(m, disguise)| disguise.put_on(m)).collect();
        let rows: Vec<_> =
            given.iter().map(|&m| double::ComplexMatrix::from_columns(m.into())).collect();
        for way in WAYS {
            let mut errors = Vec::new();
            for (k, eigen) in
                way.solve(double::method::EIG_COMPLEX_VECTORS, &rows).iter().enumerate()
            {
                let (values, vectors): (&[Complex64], Matrix) =
                    (eigen.values.roots(), eigen.vectors.columns().into());
                assert!(
                    eigenvector_error(&given[k], values, &vectors) <= 64.0 * UNIT,
                    "{way:?}: {}",
                    given[k]
                );
                let (natural, disguise) = problems[k];
                let residual =
                    worst_residual(&natural, values, &disguise.natural_vectors(&vectors));
                errors.push(residual / spectral_norm(natural) / UNIT);
            }
            errors.sort_by(f64::total_cmp);
            let (most, all) = (errors[errors.len() * 99 / 100], errors[errors.len() - 1]);
            assert!(most <= 64.0 && all <= 4096.0, "{field:?} on {way:?}: {most}, {all}");
        }
    }
}

#[test]
fn the_cpu_agrees_with_the_oracles_own_vectors() {
    let mut random = test_random(Field::Complex);
    let given: Vec<_> = (0..500)
        .map(|_| {
            double::ComplexMatrix::from_columns(
                [(); 3].map(|()| [(); 3].map(|()| random.gaussian())),
            )
        })
        .collect();
    let method = double::method::EIG_COMPLEX_VECTORS;
    for (found, exact) in cpu::solve(method, &given).iter().zip(cpu::oracle::solve(method, &given))
    {
        let [found, exact] = [found.vectors, exact.vectors].map(|v| Matrix::from(v.columns()));
        assert!((found - exact).norm() < 1e-12, "{found} and {exact}");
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

#[test]
fn the_polar_rotation_in_double_precision_has_the_same_bounds() {
    for (family, matrices) in deformations(rows_per_family() / 8) {
        let real = |m: &Matrix| double::RealMatrix::from_columns(m.map(|z| z.re).into());
        let rows: Vec<_> = matrices.iter().map(real).collect();
        for (m, rotation) in matrices.iter().zip(cpu::solve(double::method::POLAR_ROTATION, &rows))
        {
            let rotation = nalgebra::Matrix3::from(rotation.columns()).map(Into::into);
            let skew = singular_values(rotation.transpose() * rotation - Matrix::identity()).max();
            let error = (rotation_error(m, &rotation) * U / 2.0).max(skew);
            assert!(error <= 16.0 * f64::EPSILON, "{family}: {error:e} for {m}");
        }
    }
}
