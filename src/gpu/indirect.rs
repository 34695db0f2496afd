//! Dispatches whose row count is known only to the GPU.

use wgpu::{BufferUsages, Device};

use super::faults::scoped_now;
use super::grid::Grid;
use super::pipeline::{Step, compile};
use super::{BufferRange, create_buffer_with};
use crate::Error;

/// A plan holds the row count, the grid, three parameters and padding. Must match `Plan` in
/// `shaders/kernels/indirect.wgsl`.
const PLAN_WORDS: usize = 8;
const GRID_OFFSET: u64 = 4;

/// The one-invocation kernel that turns a count into a grid.
#[derive(Debug)]
pub struct Planner(wgpu::ComputePipeline);

impl Planner {
    pub fn new(device: &Device) -> Result<Self, Error> {
        let source = include_str!("../../shaders/kernels/indirect.wgsl");
        scoped_now(device, || Ok(Self(compile(device, "wgpu-cubic indirect", source, "main", &[]))))
    }

    pub fn bind(
        &self,
        device: &Device,
        count: &BufferRange<'_>,
        capacity: u32,
        grid: Grid,
    ) -> Result<Plan, Error> {
        let limits = device.limits();
        let words: [u32; PLAN_WORDS] =
            [0, 0, 0, 0, capacity, grid.workgroup_size, grid.max_groups, 0];
        let usage = BufferUsages::STORAGE | BufferUsages::UNIFORM | BufferUsages::INDIRECT;
        let buffer = create_buffer_with(device, bytemuck::bytes_of(&words), usage)?;

        let offset = count.bytes.start;
        let aligned = offset - offset % u64::from(limits.min_storage_buffer_offset_alignment);
        let up_to_count = BufferRange::new(count.buffer, aligned..offset + 4);
        let entries = [up_to_count.entry(0), BufferRange::from(&buffer).entry(1)];
        Ok(Plan { step: Step::new(device, &self.0, &entries), buffer })
    }
}

/// The planner bound to a count. Its buffer is both the kernel's uniform and its indirect arguments.
#[derive(Clone, Debug)]
pub struct Plan {
    step: Step,
    pub buffer: wgpu::Buffer,
}

impl Plan {
    pub fn record(&self, pass: &mut wgpu::ComputePass<'_>, kernel: &Step) {
        self.step.set(pass);
        pass.dispatch_workgroups(1, 1, 1);
        kernel.set(pass);
        pass.dispatch_workgroups_indirect(&self.buffer, GRID_OFFSET);
    }
}
