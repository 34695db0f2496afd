//! Recording a method into the caller's encoder or pass.

use std::sync::OnceLock;

use wgpu::{BufferUsages, ComputePipeline, Device};

use super::faults::scoped_now;
use super::indirect::Planner;
use super::{BufferRange, create_buffer_with};
use crate::method::Program;
use crate::{Error, Method};

/// Twin: `WORKGROUP_SIZE` in `shaders/kernels/dispatch.wgsl`.
pub(super) const WORKGROUP_SIZE: u32 = 256;

/// A method compiled for your device. It never submits, polls or reads back, and needs no
/// optional feature or raised limit.
///
/// [`bind`](Self::bind) it to buffers once, and record the [`Dispatch`] every frame.
#[derive(Debug)]
pub struct Kernel {
    device: Device,
    pipeline: ComputePipeline,
    input_stride: u64,
    output_stride: u64,
    no_row_limit: wgpu::Buffer,
    planner: OnceLock<Result<Planner, Error>>,
}

impl Kernel {
    /// Compiles `method`.
    ///
    /// # Errors
    /// If the device is lost, or cannot run compute shaders.
    pub fn new<I, O>(device: &Device, method: Method<I, O>) -> Result<Self, Error> {
        let Program { name, entry_point, .. } = method.program;
        scoped_now(device, || {
            let no_row_limit = create_buffer_with(device, &[u8::MAX; 16], BufferUsages::UNIFORM)?;
            Ok(Self {
                device: device.clone(),
                pipeline: compile(device, name, &method.program.source(), entry_point),
                input_stride: size_of::<I>() as u64,
                output_stride: size_of::<O>() as u64,
                no_row_limit,
                planner: OnceLock::new(),
            })
        })
    }

    /// The most rows that one dispatch takes under the device's limits.
    pub fn max_rows(&self) -> usize {
        let limits = self.device.limits();
        let bytes = limits.max_storage_buffer_binding_size.min(limits.max_buffer_size);
        let groups = u64::from(limits.max_compute_workgroups_per_dimension).pow(2);
        // Shaders index in u32, and the grid may overshoot the rows.
        let indexable = groups.saturating_mul(WORKGROUP_SIZE.into()).min(i32::MAX as u64);
        (bytes / self.input_stride.max(self.output_stride)).min(indexable) as usize
    }

    /// Prepares to solve every row of `input` into the start of `output`.
    ///
    /// They must be different buffers with the `STORAGE` usage, and each range must start at a
    /// multiple of the device's `min_storage_buffer_offset_alignment` (256 by default).
    ///
    /// # Errors
    /// [`Error::BadBuffer`] for a wrong size, usage or alignment.
    pub fn bind<'a>(
        &self,
        input: impl Into<BufferRange<'a>>,
        output: impl Into<BufferRange<'a>>,
    ) -> Result<Dispatch, Error> {
        let (input, output) = (input.into(), output.into());
        self.prepare(input, output, |rows| {
            let max_groups = self.device.limits().max_compute_workgroups_per_dimension;
            Ok((Grid::Direct(grid(rows, max_groups)), self.no_row_limit.clone()))
        })
    }

    /// Like [`bind`](Self::bind), but solves only as many rows as the `u32` at the start of
    /// `count` says when the dispatch runs, and at most those of `input`. Later rows of `output`
    /// are left as they are.
    ///
    /// `count` needs the `STORAGE` usage and may start at any multiple of 4 bytes.
    ///
    /// # Errors
    /// [`Error::BadBuffer`] for a wrong size, usage or alignment.
    pub fn bind_indirect<'a>(
        &self,
        input: impl Into<BufferRange<'a>>,
        output: impl Into<BufferRange<'a>>,
        count: impl Into<BufferRange<'a>>,
    ) -> Result<Dispatch, Error> {
        let count = count.into();
        count.check("count", 4)?;
        if count.len() < 4 {
            let problem = "range is shorter than a u32".to_owned();
            return Err(Error::BadBuffer { role: "count", problem });
        }
        self.prepare(input.into(), output.into(), |rows| {
            let planner = self.planner.get_or_init(|| Planner::new(&self.device));
            let plan = planner.as_ref().map_err(Error::clone)?.bind(&self.device, &count, rows)?;
            let row_limit = plan.buffer.clone();
            Ok((Grid::Indirect(plan), row_limit))
        })
    }

    fn prepare(
        &self,
        input: BufferRange<'_>,
        mut output: BufferRange<'_>,
        grid_and_row_limit: impl FnOnce(u32) -> Result<(Grid, wgpu::Buffer), Error>,
    ) -> Result<Dispatch, Error> {
        let rows = self.count_rows(&input, &output)?;
        if rows == 0 {
            return Ok(Dispatch(None));
        }
        output.bytes.end = output.bytes.start + u64::from(rows) * self.output_stride;
        scoped_now(&self.device, || {
            let (grid, row_limit) = grid_and_row_limit(rows)?;
            let entries = [input.entry(0), output.entry(1), BufferRange::from(&row_limit).entry(2)];
            Ok(Dispatch(Some((Step::new(&self.device, &self.pipeline, &entries), grid))))
        })
    }

    fn count_rows(&self, input: &BufferRange<'_>, output: &BufferRange<'_>) -> Result<u32, Error> {
        let alignment = self.device.limits().min_storage_buffer_offset_alignment;
        input.check("input", alignment)?;
        output.check("output", alignment)?;
        let (bytes, stride, most) = (input.len(), self.input_stride, self.max_rows());
        let rows = bytes / stride;
        let (role, problem) = if bytes % stride != 0 {
            (
                "input",
                format!("range has a size of {bytes} bytes, not a multiple of a row's {stride}"),
            )
        } else if rows > most as u64 {
            ("input", format!("range has {rows} rows, and the device's limits allow {most}"))
        } else if output.len() < rows * self.output_stride {
            let (size, needed) = (output.len(), rows * self.output_stride);
            ("output", format!("range has a size of {size} bytes, and {rows} rows need {needed}"))
        } else if input.buffer == output.buffer {
            (
                "output",
                "is also the input, and WebGPU forbids that even for disjoint ranges".to_owned(),
            )
        } else {
            return Ok(rows as u32);
        };
        Err(Error::BadBuffer { role, problem })
    }
}

pub(super) fn compile(
    device: &Device,
    label: &str,
    source: &str,
    entry_point: &str,
) -> ComputePipeline {
    let module = device.create_shader_module(wgpu::ShaderModuleDescriptor {
        label: Some(label),
        source: wgpu::ShaderSource::Wgsl(source.into()),
    });
    device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
        label: Some(label),
        layout: None,
        module: &module,
        entry_point: Some(entry_point),
        compilation_options: Default::default(),
        cache: None,
    })
}

/// Lines of equal length, so that few workgroups idle. Twin: `shaders/kernels/indirect.wgsl`.
fn grid(rows: u32, max_groups: u32) -> [u32; 2] {
    let groups = rows.div_ceil(WORKGROUP_SIZE);
    let height = groups.div_ceil(max_groups);
    [groups.div_ceil(height), height]
}

/// A pipeline with its bindings.
#[derive(Clone, Debug)]
pub(super) struct Step {
    pipeline: ComputePipeline,
    bindings: wgpu::BindGroup,
}

impl Step {
    pub fn new(
        device: &Device,
        pipeline: &ComputePipeline,
        entries: &[wgpu::BindGroupEntry<'_>],
    ) -> Self {
        let layout = &pipeline.get_bind_group_layout(0);
        let label = Some("wgpu-cubic");
        let bindings =
            device.create_bind_group(&wgpu::BindGroupDescriptor { label, layout, entries });
        Self { pipeline: pipeline.clone(), bindings }
    }

    pub fn set(&self, pass: &mut wgpu::ComputePass<'_>) {
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, &self.bindings, &[]);
    }
}

#[derive(Clone, Debug)]
enum Grid {
    Direct([u32; 2]),
    Indirect(super::indirect::Plan),
}

/// A [`Kernel`] bound to buffers. Record it any number of times; recordings are independent.
#[derive(Clone, Debug)]
pub struct Dispatch(Option<(Step, Grid)>);

impl Dispatch {
    /// Records a compute pass of its own.
    pub fn record(&self, encoder: &mut wgpu::CommandEncoder) {
        let descriptor =
            wgpu::ComputePassDescriptor { label: Some("wgpu-cubic"), timestamp_writes: None };
        self.record_in_pass(&mut encoder.begin_compute_pass(&descriptor));
    }

    /// Records into your pass. This replaces the pass's pipeline and bind group 0.
    pub fn record_in_pass(&self, pass: &mut wgpu::ComputePass<'_>) {
        let Some((step, grid)) = &self.0 else { return };
        match grid {
            Grid::Direct([width, height]) => {
                step.set(pass);
                pass.dispatch_workgroups(*width, *height, 1);
            }
            Grid::Indirect(plan) => plan.record(pass, step),
        }
    }
}
