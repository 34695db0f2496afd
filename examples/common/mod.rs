//! What the picture examples share.
#![allow(dead_code, reason = "each example uses its own part")]

pub mod render;

use std::fs::File;
use std::io::BufWriter;

use bytemuck::Pod;
use wgpu_cubic::gpu::{Solver, wgpu};

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
pub type Colour = [u8; 3];

/// Writes to the path given on the command line, or else to `default_path`.
pub fn save_png(default_path: &str, width: usize, pixels: &[Colour]) -> Result<()> {
    let path = std::env::args().nth(1).unwrap_or_else(|| default_path.to_owned());
    let file = BufWriter::new(File::create(&path)?);
    let mut encoder = png::Encoder::new(file, width as u32, (pixels.len() / width) as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixels.as_flattened())?;
    writer.finish()?;
    println!("wrote {path}");
    Ok(())
}

/// From dark blue at 0 through teal to yellow at 1.
pub fn ramp(t: f32) -> Colour {
    const STOPS: [[f32; 3]; 4] =
        [[20.0, 20.0, 70.0], [35.0, 110.0, 160.0], [80.0, 190.0, 140.0], [250.0, 235.0, 90.0]];
    let place = t.clamp(0.0, 1.0) * 3.0;
    let stop = (place as usize).min(2);
    [0, 1, 2].map(|i| {
        (STOPS[stop][i] + (STOPS[stop + 1][i] - STOPS[stop][i]) * (place - stop as f32)) as u8
    })
}

pub fn buffer(device: &wgpu::Device, bytes: usize, usage: wgpu::BufferUsages) -> wgpu::Buffer {
    device.create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: bytes as u64,
        usage,
        mapped_at_creation: false,
    })
}

/// Your shader with the library appended.
pub fn module(device: &wgpu::Device, shader: &str) -> wgpu::ShaderModule {
    let source = wgpu::ShaderSource::Wgsl([shader, wgpu_cubic::WGSL].concat().into());
    device.create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source })
}

pub fn download<T: Pod>(gpu: &Solver, source: &wgpu::Buffer) -> Result<Vec<T>> {
    let usage = wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST;
    let readback = buffer(gpu.device(), source.size() as usize, usage);
    let mut encoder = gpu.device().create_command_encoder(&Default::default());
    encoder.copy_buffer_to_buffer(source, 0, &readback, 0, None);
    // A failed mapping shows below, when the range cannot be had.
    encoder.map_buffer_on_submit(&readback, wgpu::MapMode::Read, .., drop);
    gpu.queue().submit([encoder.finish()]);
    while gpu.device().poll(wgpu::PollType::wait_indefinitely()).is_err() {}
    Ok(bytemuck::pod_collect_to_vec(&readback.get_mapped_range(..)?))
}
