//! The polar rotation alone, and matrices with new singular values.

use wgpu_cubic::{RealMatrix, Svd, cpu, double, method};

use super::promises::assert_promises;
use crate::support::backend::{Backend, backends, run_wgsl};
use crate::support::matrices::{self, Matrix, deformations, rotation_error, singular_values};
use crate::support::measure::U;
use crate::support::random::{Field, Random, rows_per_family};
use crate::support::shaders::read;

const IDENTITY: [[f32; 3]; 3] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

fn in_f64(m: RealMatrix) -> Matrix {
    matrices::in_f64(&m.into())
}

/// Rotated bodies, each entry of whose strain has this standard deviation.
fn strained(strain: f64) -> Vec<RealMatrix> {
    let mut random = Random::new(Field::Real);
    let mut gaussian = move || Matrix::from_fn(|_, _| random.gaussian());
    let mut body = move || {
        let q = gaussian().qr().q();
        q * q.determinant() * (Matrix::identity() + gaussian().scale(strain))
    };
    (0..1000).map(|_| matrices::rounded(&body()).re).collect()
}

#[test]
fn it_keeps_the_promises_of_the_polar_decomposition() {
    assert_promises("polar-rotation", rows_per_family() / 8);
    let rows = [strained(1e-4), strained(0.1)].concat();
    let exact = Backend::Oracle.solve(method::POLAR, &rows);
    for backend in backends() {
        for (rotation, exact) in backend.solve(method::POLAR_ROTATION, &rows).iter().zip(&exact) {
            let miss = singular_values(in_f64(*rotation) - in_f64(exact.rotation)).max();
            assert!(miss <= 16.0 * U, "{backend:?}: {}u for {exact:?}", miss / U);
        }
    }
}

#[test]
fn a_body_at_rest_gets_exactly_the_identity_on_the_short_path() {
    let at_rest = RealMatrix::from_rows(IDENTITY);
    let stretched = RealMatrix::from_rows([[1.1, 1e-20, 0.0], [0.0, 0.7, 0.0], [0.0, 0.0, 1.3]]);
    let invalid = RealMatrix::from_rows([[1.0, 0.0, f32::NAN], IDENTITY[1], IDENTITY[2]]);
    for backend in backends() {
        let found = backend.solve(method::POLAR_ROTATION, &[at_rest, stretched, invalid]);
        assert_eq!(found, [at_rest, at_rest, RealMatrix::default()], "{backend:?}");
    }
    let body = "return u32(cubic_rotation_from_invariants(cubic_matrix_bits(row)).is_accurate);";
    let rows = [vec![at_rest], strained(0.1)].concat();
    assert!(run_wgsl::<_, u32>("mat3x3<f32>", "u32", body, &rows).iter().all(|&is| is == 1));
}

#[test]
fn double_precision_has_the_same_bounds() {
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

#[test]
fn the_manuals_corotated_stress_is_right() {
    let manual = read("docs/eigenvalues.md");
    let (_, function) = manual.split_once("fn corotated_stress").unwrap();
    let (_, body) = function.split_once("{\n").unwrap();
    let (body, _) = body.split_once("\n}").unwrap();
    assert!(body.contains("cubic_polar_rotation(f)"));

    let rows = [vec![RealMatrix::from_rows(IDENTITY)], strained(0.1)].concat();
    let body = format!("let f = row; let mu = 3.0; let lambda = 5.0;\n{body}");
    let stresses: Vec<RealMatrix> = run_wgsl("mat3x3<f32>", "mat3x3<f32>", &body, &rows);
    assert_eq!(stresses[0], RealMatrix::default());
    for (&f, stress) in rows.iter().zip(stresses) {
        let (f, stress) = (in_f64(f), in_f64(stress));
        let svd = f.svd(true, true);
        let (rotation, volume) = (svd.u.unwrap() * svd.v_t.unwrap(), f.determinant().re);
        let pressure = f.try_inverse().unwrap().transpose().scale(5.0 * (volume - 1.0) * volume);
        assert!((stress - (f - rotation).scale(6.0) - pressure).norm() < 2e-5, "{f}");
    }
}

#[test]
fn new_singular_values_keep_the_rotations() {
    let svds: Vec<Svd> = cpu::solve(method::SVD, &strained(0.5));
    let body = "return cubic_with_singular_values(row, clamp(row.values.sigma.xyz, vec3(0.9), vec3(1.2)));";
    let in_wgsl: Vec<RealMatrix> = run_wgsl("CubicSvd", "mat3x3<f32>", body, &svds);
    for (svd, in_wgsl) in svds.iter().zip(in_wgsl) {
        let sigma = svd.values.sigma().map(|x| f64::from(x.clamp(0.9, 1.2)).into());
        let exact =
            in_f64(svd.u) * Matrix::from_diagonal(&sigma.into()) * in_f64(svd.v).transpose();
        for found in [in_wgsl, svd.map(|x| x.clamp(0.9, 1.2))] {
            assert!((in_f64(found) - exact).norm() < 8.0 * U, "{svd:?}");
        }
    }
    let invalid = cpu::solve(method::SVD, &[RealMatrix::from_rows([[f32::NAN; 3]; 3])])[0];
    assert!(invalid.map(|_| 1.0).rows().as_flattened().iter().all(|x| x.is_nan()));
}
