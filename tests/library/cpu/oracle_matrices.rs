//! The oracle's matrix methods against big floats, as `check` uses them: on `f32` entries, in double
//! precision. Errors are in units of 2^-53 of the norm.

use nalgebra::Vector3;
use num_complex::Complex64;
use wgpu_cubic::cpu::oracle;
use wgpu_cubic::double::{ComplexMatrix, method};

use crate::support::exact;
use crate::support::matrices::*;
use crate::support::random::{rows_per_family, test_random};

const UNIT: f64 = f64::EPSILON / 2.0;

fn inputs(kind: Kind, own: &[(&'static str, Generator)]) -> Vec<(&'static str, Matrix)> {
    let (mut random, mut inputs) = (test_random(kind.field), Vec::new());
    for &(family, generate) in FAMILIES.iter().chain(&STRUCTURED).chain(own) {
        for _ in 0..rows_per_family() / 200 {
            let m = in_f64(&rounded(&kind.draw(generate, &mut random)));
            inputs.push((family, m));
        }
    }
    inputs
}

fn row(m: &Matrix) -> ComplexMatrix {
    ComplexMatrix::from_columns((*m).into())
}

fn widen(m: impl Into<ComplexMatrix>) -> Matrix {
    m.into().columns().into()
}

fn skew(v: &Matrix) -> f64 {
    let identity = &Matrix::identity();
    spectral_norm(exact::residual([&v.adjoint(), identity, v], identity))
}

/// The worst distance under the best pairing.
fn distance(found: &[Complex64], exact: &[Complex64]) -> f64 {
    let worst = |order: &[usize; 3]| {
        (0..3).map(|k| (found[k] - exact[order[k]]).norm()).fold(0.0, f64::max)
    };
    PERMUTATIONS.iter().map(worst).fold(f64::INFINITY, f64::min)
}

#[test]
fn eigenvalues_are_the_roots_of_the_exact_polynomial_and_vectors_belong_to_them() {
    for kind in KINDS {
        for (family, m) in inputs(kind, &[&DEGENERATE[..], &BADLY_SCALED].concat()) {
            let (norm, context) = (spectral_norm(m), format!("{family}: {m}"));
            let alone = oracle::solve(method::EIG_COMPLEX, &[row(&m)])[0];
            let eigen = oracle::solve(method::EIG_COMPLEX_VECTORS, &[row(&m)])[0];
            let exact = exact::eigenvalues(&m, alone.roots());
            // The polynomial has about 100 bits, of which a triple eigenvalue keeps a third.
            let tolerance = if kind.hermitian { 16.0 * UNIT } else { 1e-9 };
            for found in [alone.roots(), eigen.values.roots()] {
                assert!(
                    distance(found, &exact) <= tolerance * norm,
                    "{found:?}, not {exact:?}, for {context}"
                );
            }

            let v = widen(eigen.vectors);
            let residual = exact::eigenvector_residual(&m, eigen.values.roots(), &v);
            assert!(residual.column_iter().all(|r| r.norm() <= 64.0 * UNIT * norm), "{context}");
            assert!(v.column_iter().all(|v| (v.norm() - 1.0).abs() <= 32.0 * UNIT), "{context}");
            assert!(!kind.hermitian || skew(&v) <= 32.0 * UNIT, "{context}");
        }
    }
}

#[test]
fn singular_values_are_exact_and_the_factors_rebuild_the_matrix() {
    for (family, m) in inputs(REAL, &DEFORMATIONS) {
        let (tolerance, context) = (32.0 * UNIT * spectral_norm(m), format!("{family}: {m}"));
        let svd = oracle::solve(method::SVD, &[row(&m).re])[0];
        let (sigma, u, v) = (svd.values.sigma(), widen(svd.u), widen(svd.v));
        let exact = exact::singular_values(&m, sigma);
        assert!(
            (0..3).all(|k| (sigma[k] - exact[k]).abs() <= tolerance),
            "{sigma:?}, not {exact:?}, for {context}"
        );

        let diagonal = Matrix::from_diagonal(&Vector3::from(exact.map(Complex64::from)));
        assert!(
            spectral_norm(exact::residual([&u, &diagonal, &v.transpose()], &m)) <= tolerance,
            "{context}"
        );
        for q in [u, v] {
            assert!(skew(&q) <= 32.0 * UNIT && q.determinant().re > 0.0, "{context}");
        }

        // With such factors, U·Vᵀ is the nearest rotation.
        let rotation = widen(oracle::solve(method::POLAR_ROTATION, &[row(&m).re])[0]);
        let miss = exact::residual([&u, &Matrix::identity(), &v.transpose()], &rotation);
        assert!(spectral_norm(miss) <= 8.0 * UNIT, "{context}");
    }
}
