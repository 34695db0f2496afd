//! The web example's tracer, on voxels that are whole numbers.

use crate::support::backend::run_wgsl;
use crate::support::platform::run_call;
use crate::support::random::{Field, test_random};
use crate::support::shaders::{Call, read};

/// A rough ball: below -1 within 4 of the grid's centre, above 0 at its faces, and often 0 between.
const BALL: &str = "fn ball(grid: u32, at: vec3<i32>, level: i32) -> vec4<f32> {
    let noise = (u32(dot(at, vec3(1, 24, 576))) * 2654435761u >> 20u) % 3u;
    return vec4(round(length(vec3<f32>(at) - HALF) - 8.5) + f32(noise));
}";

#[test]
fn none_of_a_million_rays_escapes_from_a_closed_surface() {
    let mut random = test_random(Field::Real);
    let mut ray = |n: usize| {
        // From faces, edges and corners, along axes and diagonals, or neither.
        let mut number = |on_the_grid: bool, spread: f64| {
            if on_the_grid { random.integer(3).re * spread } else { random.real().clamp(-1.7, 1.7) }
        };
        let eye = [(); 3].map(|()| number(n.is_multiple_of(2), 0.5));
        let way = nalgebra::Vector3::from_fn(|_, _| number(!n.is_multiple_of(3), 1.0));
        let way = way.try_normalize(0.0).unwrap_or(nalgebra::Vector3::x());
        [eye[0], eye[1], eye[2], way.x, way.y, way.z].map(|x| x as f32)
    };
    let rays: Vec<[f32; 6]> = (0..1 << 20).map(&mut ray).collect();

    let tracer = read("examples/web/isosurface.wgsl")
        .replace("texture_3d<f32>", "u32")
        .replace("textureLoad", "ball");
    let body = "return trace(0u, vec3(row[0], row[1], row[2]), vec3(row[3], row[4], row[5])).w;";
    let call = Call { declarations: tracer + BALL, ..Call::new("array<f32, 6>", "f32", body) };
    for (ray, distance) in rays.iter().zip(run_call::<_, f32>(&call, &rays)) {
        let [x, y, z] = [0, 1, 2].map(|k| ray[k] + distance * ray[k + 3]);
        assert!(
            (5.0..10.5).contains(&(x * x + y * y + z * z).sqrt()),
            "{ray:?} ended after {distance}"
        );
    }
}

/// The hit keeps its digits, although the control values grow with the cube of the ray's length.
#[test]
fn a_long_ray_finds_a_near_hit() {
    let body = "return row[4] * cubic_first_zero(
        cubic_control_values(CubicReal(row[0], row[1], row[2], row[3]), 0.0, row[4]), -1.0);";
    for (cubic, hit) in [([1.0, 0.0, 0.0, -8.0], 2.0), ([1.0, -6.0, 11.0, -6.0], 1.0)] {
        let rays =
            [10.0, 1e3, 1e6, 1e8].map(|far: f32| [cubic[0], cubic[1], cubic[2], cubic[3], far]);
        for (ray, found) in rays.iter().zip(run_wgsl::<_, f32>("array<f32, 5>", "f32", body, &rays))
        {
            assert!((found - hit).abs() < 1e-5, "{found} for {ray:?}");
        }
    }
}
