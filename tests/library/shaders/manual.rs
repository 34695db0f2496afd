//! The manual's WGSL snippets do what it says.

use bytemuck::Pod;
use nalgebra::{Quaternion, UnitQuaternion, Vector3};
use num_complex::Complex64;
use wgpu_cubic::RealMatrix;

use crate::support::matrices::{Matrix, real_in_f64, rounded, strained, unitary};
use crate::support::platform::run_call;
use crate::support::random::{Field, Random, test_random};
use crate::support::shaders::{Call, read};

/// Evaluates a call on each row, after the snippet that defines the function which it starts with.
fn run_snippet<I: Pod, O: Pod>(
    page: &str,
    [input, output]: [&str; 2],
    call: &str,
    rows: &[I],
) -> Vec<O> {
    let (manual, definition) = (read(page), format!("fn {}(", call.split('(').next().unwrap()));
    let mut snippets =
        manual.split("```wgsl\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let snippet = snippets.find(|snippet| snippet.contains(&definition)).unwrap();
    // The models of other platforms have only the built-in functions that the library calls.
    let declarations = snippet.replace("log(", "0.6931472 * log2(");
    run_call(&Call { declarations, ..Call::new(input, output, &format!("return {call};")) }, rows)
}

fn diagonal(values: [f64; 3]) -> Matrix {
    Matrix::from_diagonal(&values.map(Complex64::from).into())
}

#[test]
fn the_logarithmic_strain_keeps_a_flattened_axis() {
    let mut random = test_random(Field::Real);
    let [u, v] = [(); 2].map(|()| unitary(&mut random));
    let sigma = [1.5, 1.0, 1e-4];
    let f = rounded(&(u * diagonal(sigma) * v.transpose())).re;
    let strain: RealMatrix =
        run_snippet("docs/eigenvalues.md", ["mat3x3<f32>"; 2], "logarithmic_strain(row)", &[f])[0];
    let miss = real_in_f64(strain) - v * diagonal(sigma.map(f64::ln)) * v.transpose();
    assert!(miss.norm() < 0.01, "{strain:?}");
}

#[test]
fn a_splat_rebuilds_its_covariance() {
    let mut random = test_random(Field::Real);
    let mut covariance = |_| {
        let (axes, variances) = (unitary(&mut random), [(); 3].map(|()| random.decades(-4.0, 0.0)));
        rounded(&(axes * diagonal(variances) * axes.transpose())).re
    };
    let rows: Vec<RealMatrix> = (0..200).map(&mut covariance).collect();
    let splats: Vec<[f32; 8]> =
        run_snippet("docs/eigenvalues.md", ["mat3x3<f32>", "Splat"], "splat_of(row)", &rows);
    for (covariance, splat) in rows.into_iter().map(real_in_f64).zip(splats) {
        let [x, y, z, w, scales @ .., _] = splat.map(f64::from);
        let rotation =
            UnitQuaternion::new_unchecked(Quaternion::new(w, x, y, z)).to_rotation_matrix();
        let factor = rotation.into_inner().map(Complex64::from) * diagonal(scales);
        assert!((factor * factor.transpose() - covariance).norm() < 1e-5 * covariance.norm());
    }
}

#[test]
fn the_corotated_stress_is_right() {
    let rows = [vec![rounded(&Matrix::identity()).re], strained(0.1)].concat();
    let call = "corotated_stress(row, 3.0, 5.0)";
    let stresses: Vec<RealMatrix> =
        run_snippet("docs/eigenvalues.md", ["mat3x3<f32>"; 2], call, &rows);
    assert_eq!(stresses[0], RealMatrix::default());
    for (&f, stress) in rows.iter().zip(stresses) {
        let (f, stress) = (real_in_f64(f), real_in_f64(stress));
        let svd = f.svd(true, true);
        let (rotation, volume) = (svd.u.unwrap() * svd.v_t.unwrap(), f.determinant().re);
        let pressure = f.try_inverse().unwrap().transpose().scale(5.0 * (volume - 1.0) * volume);
        assert!((stress - (f - rotation).scale(6.0) - pressure).norm() < 2e-5, "{f}");
    }
}

type Point = Vector3<f64>;

#[derive(Clone, Copy, Debug)]
enum Encounter {
    Crossing,
    Grazing,
    Sliding,
}

/// The starts and the ends of a triangle's corners and of a point, which is at the barycentric
/// coordinates (x, y) in the triangle's plane at some time.
fn motion(r: &mut Random, encounter: Encounter, [x, y]: [f64; 2]) -> [f32; 24] {
    let anywhere = r.real().fract().abs();
    let (t, rotation) = (r.pick(&[0.0, 1.0, anywhere, anywhere]), unitary(r).map(|z| z.re));
    let corners = [Point::zeros(), Point::x(), Point::y(), Point::new(x, y, 0.0)];
    let mut speeds = [0.1, 0.1, 0.1, 2.0].map(|size| Point::from_fn(|_, _| r.real()) * size);
    match encounter {
        Encounter::Crossing => {}
        Encounter::Grazing => {
            speeds[3].z = speeds[0].z * (1.0 - x - y) + speeds[1].z * x + speeds[2].z * y
        }
        Encounter::Sliding => speeds.iter_mut().for_each(|speed| speed.z = 0.0),
    }
    let places =
        [-t, 1.0 - t].map(|time| [0, 1, 2, 3].map(|k| rotation * (corners[k] + speeds[k] * time)));
    std::array::from_fn(|k| places[k / 12][k / 3 % 4][k % 3] as f32)
}

fn first_touches(rows: &[[f32; 24]]) -> Vec<f32> {
    let matrix = |first: usize| {
        let entries: Vec<String> = (first..first + 12).map(|k| format!("row[{k}]")).collect();
        format!("mat4x3({})", entries.join(", "))
    };
    let call = format!("touch_time({}, {}, 1e-4)", matrix(0), matrix(12));
    run_snippet("docs/curves.md", ["array<f32, 24>", "f32"], &call, rows)
}

#[test]
fn the_collision_test_misses_no_touch() {
    let mut random = test_random(Field::Real);
    for encounter in [Encounter::Crossing, Encounter::Grazing, Encounter::Sliding] {
        let mut touching = |_| {
            let place = random.pick(&[[0.3, 0.3], [0.1, 0.8], [0.5, 0.5], [0.0, 0.4], [1.0, 0.0]]);
            motion(&mut random, encounter, place)
        };
        let rows: Vec<[f32; 24]> = (0..2000).map(&mut touching).collect();
        let missed = first_touches(&rows).iter().filter(|t| !(0.0..=1.0).contains(*t)).count();
        assert_eq!(missed, 0, "{encounter:?}");

        let distant: Vec<[f32; 24]> =
            (0..200).map(|_| motion(&mut random, encounter, [40.0, 9.0])).collect();
        assert!(first_touches(&distant).iter().all(|&t| t > 1.0), "{encounter:?}");
    }
}
