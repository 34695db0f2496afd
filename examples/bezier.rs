//! A renderer: a fragment shader calls the solver inline to draw Bézier strokes by exact distance.
//!
//! The last four curves are almost straight, straight, folded back, and a single point.

mod common;

use common::render::render;
use common::{Colour, Result};
use wgpu_cubic::Complex32;
use wgpu_cubic::gpu::Solver;
use wgpu_cubic::gpu::wgpu::TextureFormat;

const SIDE: u32 = 384;
/// Must match `HALF_WIDTH` in the shader.
const HALF_WIDTH: f32 = 5.0;

/// Start, control point and end. Must match `Curve` in the shader.
type Curve = [[f32; 2]; 3];

const CURVES: [Curve; 8] = [
    [[30.0, 140.0], [100.0, -70.0], [170.0, 140.0]],
    [[215.0, 40.0], [490.0, 70.0], [225.0, 130.0]],
    [[30.0, 190.0], [192.0, 150.0], [354.0, 190.0]],
    [[30.0, 230.0], [192.0, 229.0], [354.0, 230.0]],
    [[30.0, 270.0], [192.0001, 270.0001], [354.0, 270.0]],
    [[30.0, 310.0], [192.0, 310.0], [354.0, 310.0]],
    [[30.0, 350.0], [450.0, 350.0], [150.0, 350.0]],
    [[350.0, 350.0], [350.0, 350.0], [350.0, 350.0]],
];

fn main() -> Result<()> {
    let gpu = Solver::new_blocking()?;
    let shader = include_str!("shaders/bezier.wgsl");
    let pixels: Vec<[u8; 4]> =
        render(&gpu, shader, bytemuck::bytes_of(&CURVES), [SIDE; 2], TextureFormat::Rgba8Unorm)?;
    let pixels: Vec<Colour> = pixels.into_iter().map(|[r, g, b, _]| [r, g, b]).collect();
    check(&pixels)?;
    common::save_png("bezier.png", SIDE as usize, &pixels)
}

/// Compares the ink with distances found by walking along every curve in small steps.
fn check(pixels: &[Colour]) -> Result<()> {
    let along = |curve: &Curve| {
        let [start, control, end] = curve.map(|[x, y]| Complex32::new(x, y));
        (0..=400u16)
            .map(|i| f32::from(i) / 400.0)
            .map(move |t| (1.0 - t) * ((1.0 - t) * start + 2.0 * t * control) + t * t * end)
    };
    let points: Vec<Complex32> = CURVES.iter().flat_map(along).collect();
    for (i, [red, ..]) in (0..).zip(pixels) {
        let centre = Complex32::new((i % SIDE) as f32 + 0.5, (i / SIDE) as f32 + 0.5);
        let distance =
            points.iter().map(|point| (point - centre).norm_sqr()).fold(f32::MAX, f32::min).sqrt();
        if (distance - HALF_WIDTH).abs() > 0.75 && (*red < 128) != (distance < HALF_WIDTH) {
            return Err(format!("the pixel at {centre} is wrong").into());
        }
    }
    println!("all {} pixels match a brute-force search", pixels.len());
    Ok(())
}
