//! Recording a method into the caller's encoder or pass.

use std::sync::OnceLock;

use wgpu::{BufferUsages, ComputePipeline, Device};

use super::faults::scoped_now;
use super::grid::Grid;
use super::indirect::{Plan, Planner};
use super::pipeline::{Step, compile};
use super::{BufferRange, create_buffer_with};
use crate::methods::{Entry, Precision};
use crate::{Error, Method, subset};

/// A method compiled for your device. It never submits, polls or reads back, and needs no
/// optional feature or raised limit.
///
/// [`bind`](Self::bind) it to buffers once, and record the [`Dispatch`] every frame.
///
/// A browser reports its own refusals only later. There they go to your error scope or handler,
/// as those of any wgpu call do.
///
/// ```
/// use wgpu_cubic::gpu::{Kernel, Solver, wgpu};
/// use wgpu_cubic::method;
///
/// let solver = Solver::new_blocking()?;
/// let (device, usage) = (solver.device(), wgpu::BufferUsages::STORAGE);
/// let descriptor = wgpu::BufferDescriptor { label: None, size: 16 * 1000, usage, mapped_at_creation: false };
/// let (cubics, roots) = (device.create_buffer(&descriptor), device.create_buffer(&descriptor));
/// let dispatch = Kernel::new(device, method::REAL)?.bind(&cubics, &roots)?;
///
/// let mut encoder = device.create_command_encoder(&Default::default());
/// dispatch.record(&mut encoder);
/// solver.queue().submit([encoder.finish()]);
/// # Ok::<(), wgpu_cubic::Error>(())
/// ```
#[derive(Debug)]
pub struct Kernel {
    device: Device,
    pipeline: ComputePipeline,
    pub(super) input_stride: u64,
    pub(super) output_stride: u64,
    grid: Grid,
    /// The uniform of every direct dispatch whose grid is one line.
    one_line: wgpu::Buffer,
    planner: OnceLock<Result<Planner, Error>>,
}

impl Kernel {
    /// Compiles `method`.
    ///
    /// # Errors
    /// If the device is lost, or cannot run compute shaders, or the method is for the CPU alone.
    pub fn new<I, O>(device: &Device, method: Method<I, O>) -> Result<Self, Error> {
        Self::of_entry(device, method.for_gpu()?, subset::link)
    }

    /// Compiles an entry's kernel. `link` adds the library to its source.
    #[doc(hidden)]
    pub fn of_entry(
        device: &Device,
        method: &Entry,
        link: impl Fn(&str) -> String,
    ) -> Result<Self, Error> {
        let kernel = method.kernel.as_ref().ok_or(Error::NeedsCpu(method.name))?;
        let (input_bytes, output_bytes) =
            (method.input.bytes(Precision::Single), method.output.bytes(Precision::Single));
        let source = link(&kernel.source());
        Self::of_source(device, method.name, &source, kernel.entry_point, input_bytes, output_bytes)
    }

    /// Compiles any entry point that has the bindings of `shaders/kernels/dispatch.wgsl`.
    #[doc(hidden)]
    pub fn of_source(
        device: &Device,
        label: &str,
        source: &str,
        entry_point: &str,
        input_bytes: usize,
        output_bytes: usize,
    ) -> Result<Self, Error> {
        let grid = Grid::new(&device.limits())?;
        let constants = [("WORKGROUP_SIZE", grid.workgroup_size.into())];
        scoped_now(device, || {
            let one_line = direct_uniform(device, 0)?;
            Ok(Self {
                device: device.clone(),
                pipeline: compile(device, label, source, entry_point, &constants),
                input_stride: input_bytes as u64,
                output_stride: output_bytes as u64,
                grid,
                one_line,
                planner: OnceLock::new(),
            })
        })
    }

    /// The most rows that one dispatch takes under the device's limits.
    pub fn max_rows(&self) -> usize {
        let limits = self.device.limits();
        let bytes = limits.max_storage_buffer_binding_size.min(limits.max_buffer_size);
        (bytes / self.input_stride.max(self.output_stride)).min(self.grid.max_rows()) as usize
    }

    /// How many rows one dispatch takes if neither of its buffers may exceed `bytes`.
    pub(super) fn rows_within(&self, bytes: u64) -> Result<usize, Error> {
        let fitting = bytes / self.input_stride.max(self.output_stride);
        match self.max_rows().min(fitting as usize) {
            0 => Err(Error::Refused("its limits leave no room for a single row".to_owned())),
            rows => Ok(rows),
        }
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
            let [width, height] = self.grid.for_rows(rows);
            let uniform = if height == 1 {
                self.one_line.clone()
            } else {
                direct_uniform(&self.device, width)?
            };
            Ok((Extent::Direct([width, height]), uniform))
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
            let plan = planner.as_ref().map_err(Error::clone)?.bind(
                &self.device,
                &count,
                rows,
                self.grid,
            )?;
            let uniform = plan.buffer.clone();
            Ok((Extent::Indirect(plan), uniform))
        })
    }

    fn prepare(
        &self,
        input: BufferRange<'_>,
        mut output: BufferRange<'_>,
        extent_and_uniform: impl FnOnce(u32) -> Result<(Extent, wgpu::Buffer), Error>,
    ) -> Result<Dispatch, Error> {
        let rows = self.count_rows(&input, &output)?;
        if rows == 0 {
            return Ok(Dispatch(None));
        }
        output.bytes.end = output.bytes.start + u64::from(rows) * self.output_stride;
        scoped_now(&self.device, || {
            let (extent, uniform) = extent_and_uniform(rows)?;
            let entries = [input.entry(0), output.entry(1), BufferRange::from(&uniform).entry(2)];
            Ok(Dispatch(Some((Step::new(&self.device, &self.pipeline, &entries), extent))))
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

/// Must match `Grid` in `shaders/kernels/dispatch.wgsl`.
fn direct_uniform(device: &Device, width: u32) -> Result<wgpu::Buffer, Error> {
    create_buffer_with(device, bytemuck::bytes_of(&[u32::MAX, width, 0, 0]), BufferUsages::UNIFORM)
}

#[derive(Clone, Debug)]
enum Extent {
    Direct([u32; 2]),
    Indirect(Plan),
}

/// A [`Kernel`] bound to buffers. Record it any number of times; recordings are independent.
#[derive(Clone, Debug)]
pub struct Dispatch(Option<(Step, Extent)>);

impl Dispatch {
    /// Records a compute pass of its own.
    pub fn record(&self, encoder: &mut wgpu::CommandEncoder) {
        let descriptor =
            wgpu::ComputePassDescriptor { label: Some("wgpu-cubic"), timestamp_writes: None };
        self.record_in_pass(&mut encoder.begin_compute_pass(&descriptor));
    }

    /// Records into your pass. This replaces the pass's pipeline and bind group 0.
    pub fn record_in_pass(&self, pass: &mut wgpu::ComputePass<'_>) {
        let Some((step, extent)) = &self.0 else { return };
        match extent {
            Extent::Direct([width, height]) => {
                step.set(pass);
                pass.dispatch_workgroups(*width, *height, 1);
            }
            Extent::Indirect(plan) => plan.record(pass, step),
        }
    }
}
