//! The functions that read a result or build on it, beside their counterparts in Rust.

use num_complex::Complex64;
use wgpu_cubic::check::intervals::value;
use wgpu_cubic::{
    ComplexMatrix, HermitianEigen, RealCubic, RealMatrix, RealQuartic, RealQuarticRoots, Svd,
    SymmetricEigen, cpu, method,
};

use crate::support::backend::{Backend, run_wgsl};
use crate::support::matrices::*;
use crate::support::measure::U;
use crate::support::quartics;
use crate::support::random::{Field, test_random};

const IDENTITY: [[f32; 3]; 3] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

#[test]
fn control_values_describe_the_cubic_on_its_interval() {
    let mut random = test_random(Field::Real);
    let rows: Vec<[f32; 6]> = (0..500).map(|_| [(); 6].map(|()| random.real() as f32)).collect();
    let body =
        "return cubic_control_values(CubicReal(row[0], row[1], row[2], row[3]), row[4], row[5]);";
    let in_wgsl: Vec<[f32; 4]> = run_wgsl("array<f32, 6>", "vec4<f32>", body, &rows);
    for (&[a, b, c, d, low, high], in_wgsl) in rows.iter().zip(in_wgsl) {
        for control in [in_wgsl, RealCubic { a, b, c, d }.control_values(low, high)] {
            for t in [0.0, 0.3, 0.7, 1.0] {
                let x = low + t * (high - low);
                let miss = value(control.map(f64::from), t.into())
                    - f64::from(((a * x + b) * x + c) * x + d);
                assert!(miss.abs() < 2e-4, "{control:?}");
            }
        }
    }
}

#[test]
fn quartic_queries_agree_with_rusts() {
    let rows = quartics::families(Field::Real, 100).flat_map(|family| family.1);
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

#[test]
fn new_singular_values_keep_the_rotations() {
    let svds: Vec<Svd> = cpu::solve(method::SVD, &strained(0.5));
    let body = "return cubic_with_singular_values(row, clamp(row.values.sigma.xyz, vec3(0.9), vec3(1.2)));";
    let in_wgsl: Vec<RealMatrix> = run_wgsl("CubicSvd", "mat3x3<f32>", body, &svds);
    for (svd, in_wgsl) in svds.iter().zip(in_wgsl) {
        let sigma = svd.values.sigma().map(|x| f64::from(x.clamp(0.9, 1.2)).into());
        let exact = real_in_f64(svd.u)
            * Matrix::from_diagonal(&sigma.into())
            * real_in_f64(svd.v).transpose();
        for found in [in_wgsl, svd.map(|x| x.clamp(0.9, 1.2))] {
            assert!((real_in_f64(found) - exact).norm() < 8.0 * U, "{svd:?}");
        }
    }
    let invalid = cpu::solve(method::SVD, &[RealMatrix::from_rows([[f32::NAN; 3]; 3])])[0];
    assert!(invalid.map(|_| 1.0).rows().as_flattened().iter().all(|x| x.is_nan()));
}

#[test]
fn a_body_at_rest_or_a_little_strained_needs_no_svd() {
    let body = "return u32(cubic_rotation_from_invariants(cubic_matrix_bits(row)).is_accurate);";
    let rows = [vec![RealMatrix::from_rows(IDENTITY)], strained(0.1)].concat();
    assert!(run_wgsl::<_, u32>("mat3x3<f32>", "u32", body, &rows).iter().all(|&is| is == 1));
}
