//! A renderer: a fragment shader calls the solver inline to draw Bézier strokes by exact distance.
//!
//! The last four curves are almost straight, straight, folded back, and a single point.

mod common;

use common::{Colour, Result};
use wgpu_cubic::Complex32;
use wgpu_cubic::gpu::Solver;
use wgpu_cubic::gpu::wgpu::{self, BufferUsages, TextureUsages};

const SIDE: u32 = 384;
/// Twin: `HALF_WIDTH` in the shader.
const HALF_WIDTH: f32 = 5.0;

/// Start, control point and end. Twin: `Curve` in the shader.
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
    let pixels: Vec<[u8; 4]> = common::download(&gpu, &render(&gpu))?;
    let pixels: Vec<Colour> = pixels.into_iter().map(|[r, g, b, _]| [r, g, b]).collect();
    check(&pixels)?;
    common::save_png("bezier.png", SIDE as usize, &pixels)
}

fn render(gpu: &Solver) -> wgpu::Buffer {
    let device = gpu.device();
    let format = wgpu::TextureFormat::Rgba8Unorm;
    let module = &common::module(device, include_str!("shaders/bezier.wgsl"));
    let pipeline = device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: None,
        layout: None,
        vertex: wgpu::VertexState {
            module,
            entry_point: None,
            compilation_options: Default::default(),
            buffers: &[],
        },
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: None,
            compilation_options: Default::default(),
            targets: &[Some(format.into())],
        }),
        primitive: Default::default(),
        depth_stencil: None,
        multisample: Default::default(),
        multiview_mask: None,
        cache: None,
    });

    let curves = common::buffer(
        device,
        size_of_val(&CURVES),
        BufferUsages::STORAGE | BufferUsages::COPY_DST,
    );
    gpu.queue().write_buffer(&curves, 0, bytemuck::bytes_of(&CURVES));
    let bindings = device.create_bind_group(&wgpu::BindGroupDescriptor {
        label: None,
        layout: &pipeline.get_bind_group_layout(0),
        entries: &[wgpu::BindGroupEntry { binding: 0, resource: curves.as_entire_binding() }],
    });
    let target = device.create_texture(&wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d { width: SIDE, height: SIDE, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: TextureUsages::RENDER_ATTACHMENT | TextureUsages::COPY_SRC,
        view_formats: &[],
    });

    let mut encoder = device.create_command_encoder(&Default::default());
    let view = &target.create_view(&Default::default());
    let attachment = wgpu::RenderPassColorAttachment {
        view,
        depth_slice: None,
        resolve_target: None,
        ops: Default::default(),
    };
    let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        color_attachments: &[Some(attachment)],
        ..Default::default()
    });
    pass.set_pipeline(&pipeline);
    pass.set_bind_group(0, &bindings, &[]);
    pass.draw(0..3, 0..1);
    drop(pass);

    let pixels = common::buffer(
        device,
        (SIDE * SIDE * 4) as usize,
        BufferUsages::COPY_DST | BufferUsages::COPY_SRC,
    );
    let layout =
        wgpu::TexelCopyBufferLayout { bytes_per_row: Some(SIDE * 4), ..Default::default() };
    encoder.copy_texture_to_buffer(
        target.as_image_copy(),
        wgpu::TexelCopyBufferInfo { buffer: &pixels, layout },
        target.size(),
    );
    gpu.queue().submit([encoder.finish()]);
    pixels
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
