//! A ray tracer: a fragment shader hits tori by their quartic, beside a textbook Ferrari solver.
//!
//! The tori are near, far, thin, and seen edge-on. Red pixels are those that the oracle refutes.

mod common;

use common::render::render;
use common::{Colour, Result};
use nalgebra::Vector3;
use wgpu_cubic::cpu::oracle;
use wgpu_cubic::double::{RealQuartic, method};
use wgpu_cubic::gpu::Solver;
use wgpu_cubic::gpu::wgpu::TextureFormat;

/// These must match the constants in the shader.
const SIDE: u32 = 384;
const FOCAL_LENGTH: f64 = 600.0;
const MISS: f64 = 1e9;

/// The centre and size, and the axis and the tube's radius. Must match `Torus` in the shader.
type Torus = [[f32; 4]; 2];

const TORI: [Torus; 5] = [
    [[-0.75, 0.75, 5.0, 0.55], [0.0, 0.8, -0.6, 0.38]],
    [[150.0, 160.0, 1000.0, 105.0], [0.6, 0.0, -0.8, 0.25]],
    [[-3.0, -2.4, 20.0, 2.9], [0.36, 0.48, -0.8, 0.03]],
    [[1.5, -0.7, 10.0, 1.2], [0.0, 0.99712, 0.07584, 0.2]],
    [[1.5, -2.1, 10.0, 1.2], [0.0, 0.96, 0.28, 0.08]],
];

fn main() -> Result<()> {
    let gpu = Solver::new_blocking()?;
    let shader = include_str!("shaders/torus.wgsl");
    let hits: Vec<[f32; 2]> =
        render(&gpu, shader, bytemuck::bytes_of(&TORI), [2 * SIDE, SIDE], TextureFormat::Rg32Uint)?;

    let mut wrong = [0; 2];
    let pixels: Vec<Colour> = (0..)
        .zip(hits)
        .map(|(i, [distance, brightness])| {
            let (x, y) = (i % (2 * SIDE), i / (2 * SIDE));
            if !is_right(x % SIDE, y, distance.into()) {
                wrong[(x / SIDE) as usize] += 1;
                [235, 40, 40]
            } else if f64::from(distance) < MISS {
                common::ramp(brightness)
            } else {
                [if x < SIDE { 250 } else { 238 }; 3]
            }
        })
        .collect();
    println!("wrong pixels: {} by this library, {} by Ferrari's method", wrong[0], wrong[1]);
    common::save_png("torus.png", 2 * SIDE as usize, &pixels)?;
    if wrong[0] == 0 { Ok(()) } else { Err("the oracle refutes some hits".into()) }
}

/// A ray that grazes a torus may hit or miss, so a distance is right if it lies between those to
/// slightly thicker and slightly thinner tubes.
fn is_right(x: u32, y: u32, distance: f64) -> bool {
    let half = f64::from(SIDE - 1) / 2.0;
    let way = Vector3::new(f64::from(x) - half, half - f64::from(y), FOCAL_LENGTH).normalize();
    let [earliest, latest] = [2e-4, -2e-4]
        .map(|slack| TORI.iter().map(|torus| first_hit(torus, way, slack)).fold(MISS, f64::min));
    (earliest..=latest).contains(&distance)
}

fn first_hit(torus: &Torus, way: Vector3<f64>, slack: f64) -> f64 {
    let [[x, y, z, size], [ax, ay, az, tube]] = torus.map(|part| part.map(f64::from));
    let (centre, axis, tube) = (Vector3::new(x, y, z), Vector3::new(ax, ay, az), tube + slack);
    let start = (way * centre.dot(&way) - centre) / size;
    if start.norm() > 1.0 + tube {
        return MISS;
    }
    let (k, height, climb) =
        (start.norm_squared() + 1.0 - tube * tube, start.dot(&axis), way.dot(&axis));
    let quartic = RealQuartic {
        a: 1.0,
        b: 0.0,
        c: 2.0 * k - 4.0 * (1.0 - climb * climb),
        d: 8.0 * height * climb,
        e: k * k - 4.0 * (start.norm_squared() - height * height),
    };
    let roots = oracle::solve(method::QUARTIC_REAL, &[quartic])[0];
    roots.smallest().map_or(MISS, |t| centre.dot(&way) + t * size)
}
