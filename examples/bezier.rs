//! A renderer: a fragment shader fills and strokes cubic Bézier curves, with smooth edges.
//!
//! The vertices lie at the centres of pixels, so scanlines pass through them and along the horizontal edges.

mod common;

use common::render::render;
use common::{Colour, Result};
use kurbo::{BezPath, CubicBez, ParamCurveNearest, PathSeg, Point, Shape};
use wgpu_cubic::gpu::Solver;
use wgpu_cubic::gpu::wgpu::TextureFormat;

const SIZE: [u32; 2] = [480, 320];
const HALF_WIDTH: f32 = 4.0;
/// Every so many pixels are checked. That meets every row and every column.
const STRIDE: usize = 7;

/// A leaf, a letter D with its hole, and a bow that crosses itself, as SVG paths.
const FILLED: &str = "
    M 30 150 C 10 70 60 30 140 25 C 150 100 120 160 30 150 Z
    M 180 30 L 230 30 C 320 30 320 160 230 160 L 180 160 Z
    M 208 56 L 208 134 L 228 134 C 282 134 282 56 228 56 Z
    M 340 40 C 400 20 400 170 455 150 C 470 110 470 80 455 40 C 400 20 400 170 340 150 C 325 110 325 80 340 40 Z";

/// A loop, a cusp, a wave, a line that folds back, and a single point.
const STROKED: &str = "
    M 30 280 C 210 170 -30 170 140 280
    M 170 280 C 270 180 170 180 270 280
    M 300 230 C 370 140 380 300 450 205
    M 300 285 C 480 285 420 285 370 285
    M 452 285 C 452 285 452 285 452 285";

/// Four control points, whether it is filled, and its half width. Must match `Curve` in the shader.
type Curve = [[f32; 2]; 5];

fn main() -> Result<()> {
    let [filled, stroked] = [path(FILLED)?, path(STROKED)?];
    let curves: Vec<Curve> =
        curves(&filled, [1.0, 0.0]).chain(curves(&stroked, [0.0, HALF_WIDTH])).collect();
    let (gpu, shader) = (Solver::new_blocking()?, include_str!("shaders/bezier.wgsl"));
    let pixels: Vec<[u32; 4]> =
        render(&gpu, shader, bytemuck::cast_slice(&curves), SIZE, TextureFormat::Rgba32Uint)?;
    check(&pixels, &filled, &stroked)?;
    let colours: Vec<Colour> =
        pixels.iter().map(|&[r, g, b, _]| [r, g, b].map(|x| x as u8)).collect();
    common::save_png("bezier.png", SIZE[0] as usize, &colours)
}

fn path(svg: &str) -> Result<BezPath> {
    Ok(kurbo::Affine::translate((0.5, 0.5)) * BezPath::from_svg(svg)?)
}

fn curves(path: &BezPath, style: [f32; 2]) -> impl Iterator<Item = Curve> {
    path.segments().map(move |segment| {
        let CubicBez { p0, p1, p2, p3 } = segment.to_cubic();
        let [p0, p1, p2, p3] = [p0, p1, p2, p3].map(|p| [p.x as f32, p.y as f32]);
        [p0, p1, p2, p3, style]
    })
}

/// Compares the signed distances with kurbo's, which are computed in `f64`.
fn check(pixels: &[[u32; 4]], filled: &BezPath, stroked: &BezPath) -> Result<()> {
    let mut worst = 0.0f64;
    for (i, pixel) in (0..).zip(pixels).step_by(STRIDE) {
        let centre = Point::new(f64::from(i % SIZE[0]) + 0.5, f64::from(i / SIZE[0]) + 0.5);
        let distance = |path: &BezPath| {
            let square = |segment: PathSeg| segment.nearest(centre, 1e-9).distance_sq;
            path.segments().map(square).fold(f64::MAX, f64::min).sqrt()
        };
        // This is a hair above the centre, so that the reference never meets a vertex.
        let side = if filled.winding(centre + (0.0, 1e-6)) == 0 { 1.0 } else { -1.0 };
        let exact = (side * distance(filled)).min(distance(stroked) - f64::from(HALF_WIDTH));
        let error = (f64::from(f32::from_bits(pixel[3])) - exact).abs();
        if error.is_nan() || error > 1e-3 {
            return Err(format!("the distance at {centre} is off by {error}").into());
        }
        worst = worst.max(error);
    }
    println!("{} distances are right within {worst:.0e} of a pixel", pixels.len() / STRIDE);
    Ok(())
}
