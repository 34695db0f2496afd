//! A simulation: our kernel between two passes of your own, in one submit, with no round trip.
//!
//! It draws a slice of the density of carbon dioxide, and checks every voxel against the oracle.

mod common;

use std::f64::consts::SQRT_2;

use common::{Colour, Result};
use wgpu_cubic::gpu::wgpu::{self, BufferUsages};
use wgpu_cubic::gpu::{Kernel, Solver};
use wgpu_cubic::{RealCubic, RealRoots, cpu, method};

const SIDE: usize = 128;
const VOXELS: usize = SIDE * SIDE * SIDE;
const ZOOM: usize = 3;

/// Must match `State` in the shader.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct State {
    attraction: f32,
    covolume: f32,
    ideal_density: f32,
}

fn main() -> Result<()> {
    let gpu = Solver::new_blocking()?;
    let device = gpu.device();
    let field = |bytes: usize| {
        common::buffer(device, VOXELS * bytes, BufferUsages::STORAGE | BufferUsages::COPY_SRC)
    };
    let [states, cubics, roots, densities] =
        [size_of::<State>(), size_of::<RealCubic>(), size_of::<RealRoots>(), size_of::<f32>()]
            .map(field);

    // Once, at start-up.
    let module = common::module(device, include_str!("shaders/peng_robinson.wgsl"));
    let make_cubics = OwnPass::new(device, &module, "make_cubics", &[(0, &states), (1, &cubics)]);
    let solve = Kernel::new(device, method::REAL)?.bind(&cubics, &roots)?;
    let pick_phase =
        OwnPass::new(device, &module, "pick_phase", &[(0, &states), (2, &roots), (3, &densities)]);

    // Every step.
    let mut encoder = device.create_command_encoder(&Default::default());
    make_cubics.record(&mut encoder);
    solve.record(&mut encoder);
    pick_phase.record(&mut encoder);
    gpu.queue().submit([encoder.finish()]);

    let densities: Vec<f32> = common::download(&gpu, &densities)?;
    check(&common::download(&gpu, &states)?, &common::download(&gpu, &cubics)?, &densities)?;
    common::save_png("peng_robinson.png", SIDE * ZOOM, &middle_slice(&densities))
}

struct OwnPass(wgpu::ComputePipeline, wgpu::BindGroup);

impl OwnPass {
    fn new(
        device: &wgpu::Device,
        module: &wgpu::ShaderModule,
        entry_point: &str,
        buffers: &[(u32, &wgpu::Buffer)],
    ) -> Self {
        let pipeline = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
            label: Some(entry_point),
            layout: None,
            module,
            entry_point: Some(entry_point),
            compilation_options: Default::default(),
            cache: None,
        });
        let entries: Vec<wgpu::BindGroupEntry<'_>> = buffers
            .iter()
            .map(|&(binding, buffer)| wgpu::BindGroupEntry {
                binding,
                resource: buffer.as_entire_binding(),
            })
            .collect();
        let layout = &pipeline.get_bind_group_layout(0);
        let bindings = device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout,
            entries: &entries,
        });
        Self(pipeline, bindings)
    }

    fn record(&self, encoder: &mut wgpu::CommandEncoder) {
        let mut pass = encoder.begin_compute_pass(&Default::default());
        pass.set_pipeline(&self.0);
        pass.set_bind_group(0, &self.1, &[]);
        pass.dispatch_workgroups(SIDE as u32 / 8, SIDE as u32 / 8, SIDE as u32);
    }
}

fn log_fugacity(state: &State, z: f32) -> f64 {
    let (a, b, z) = (f64::from(state.attraction), f64::from(state.covolume), f64::from(z));
    let ratio = (z + (1.0 + SQRT_2) * b) / (z + (1.0 - SQRT_2) * b);
    z - 1.0 - (z - b).ln() - a / (2.0 * SQRT_2 * b) * ratio.ln()
}

/// The relative change of the root z when each term changes by 8u, which is large near the
/// critical point, and 8u more for the division.
fn tolerance(cubic: &RealCubic, z: f32) -> f32 {
    let terms = ((z + cubic.b.abs()) * z + cubic.c.abs()) * z + cubic.d.abs();
    let slope = (3.0 * z + 2.0 * cubic.b) * z + cubic.c;
    4.0 * f32::EPSILON * (1.0 + terms / (slope * z).abs())
}

fn check(states: &[State], cubics: &[RealCubic], densities: &[f32]) -> Result<()> {
    let mut worst = 0f32;
    for (i, exact) in cpu::solve(method::REAL, cubics).iter().enumerate() {
        let (state, density) = (&states[i], densities[i]);
        let physical = exact.real_in(state.covolume..);
        let least = physical.iter().map(|&z| log_fugacity(state, z)).fold(f64::INFINITY, f64::min);
        // On the boiling curve both phases are stable, as far as f32 can tell.
        let stable = physical.iter().filter(|&&z| log_fugacity(state, z) < least + 1e-5);
        let mut errors = stable
            .map(|&z| ((density * z / state.ideal_density - 1.0).abs(), tolerance(&cubics[i], z)));
        let (error, _) = errors
            .find(|(error, allowed)| error <= allowed)
            .ok_or_else(|| format!("voxel {i}: {density} kg/m³ is wrong"))?;
        worst = worst.max(error);
    }
    println!("all {VOXELS} densities match the oracle; the worst relative error is {worst:.1e}");
    Ok(())
}

fn middle_slice(densities: &[f32]) -> Vec<Colour> {
    let pixel = |i: usize| {
        let (x, y) = (i % (SIDE * ZOOM) / ZOOM, SIDE - 1 - i / (SIDE * ZOOM) / ZOOM);
        common::ramp(densities[(SIDE / 2 * SIDE + y) * SIDE + x] / 1200.0)
    };
    (0..(SIDE * ZOOM).pow(2)).map(pixel).collect()
}
