//! Running one benchmark.

use std::time::{Duration, Instant};

use anyhow::Result;
use bytemuck::{cast_slice, cast_slice_mut};
use wgpu_cubic::cpu;
use wgpu_cubic::gpu::{Clock, Kernel, Solver, Timer, Transfer};
use wgpu_cubic::methods::{Entry, Precision};

use super::list::{Benchmark, Form, Limit};
use crate::commands::inline::Function;

/// One call of the function for `peak-fma` takes so many steps, on 16 numbers that do not wait for each other.
const STEPS: usize = 64;
pub const MULTIPLY_ADDS: usize = 16 * STEPS;

/// What all benchmarks of a run share.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub solver: &'a Solver,
    pub clock: Clock,
    /// Adds the library to a source.
    pub link: &'a dyn Fn(&str) -> String,
    pub count: usize,
    /// How many bytes a kernel is to rotate through.
    pub rotated_bytes: usize,
}

pub enum Runner<'a> {
    /// The rows stay on the GPU.
    Device(Timer<'a, u32>, Kernel),
    /// The rows go from slice to slice, through the GPU if there is one here.
    Host {
        gpu: Option<&'a Solver>,
        method: &'static Entry,
        inputs: Vec<f32>,
        results: Vec<u32>,
    },
    Upload(Transfer<'a>),
    Readback(Transfer<'a>),
    /// Each dispatch has a submit of its own.
    Launch(Timer<'a, u32>),
}

impl<'a> Runner<'a> {
    pub fn new(benchmark: &Benchmark, inputs: &[f32], setting: Setting<'a>) -> Result<Self> {
        let (Setting { solver, clock, link, .. }, method) = (setting, benchmark.method);
        let timer =
            |kernel: &Kernel, clock| Timer::of_kernel(solver, kernel, cast_slice(inputs), clock);
        let on_device = |kernel: Kernel| Ok(Self::Device(timer(&kernel, clock)?, kernel));
        let in_registers = |body: String, link: &dyn Fn(&str) -> String| {
            let Entry { name, input, output, .. } = *method;
            on_device(Function { name, input, output, body, link }.repeatedly(solver)?)
        };
        match benchmark.form {
            Form::Kernel | Form::Limit(Limit::Memory) => {
                on_device(Kernel::of_entry(solver.device(), method, link)?)
            }
            Form::Inline => on_device(Function::of(method, link)?.repeatedly(solver)?),
            Form::Snippet(snippet) => in_registers(snippet.body.to_owned(), &|code| {
                link(&[snippet.source, code].concat())
            }),
            Form::Limit(Limit::MultiplyAdds) => in_registers(multiply_adds(), link),
            Form::Limit(Limit::Upload) => {
                Ok(Self::Upload(Transfer::new(solver, size_of_val(inputs))?))
            }
            Form::Limit(Limit::Readback) => {
                Ok(Self::Readback(Transfer::new(solver, size_of_val(inputs))?))
            }
            Form::Limit(Limit::Launch) => Ok(Self::Launch(timer(
                &Kernel::of_entry(solver.device(), method, link)?,
                Clock::Wall,
            )?)),
            Form::RoundTrip | Form::Cpu => {
                let gpu = matches!(benchmark.form, Form::RoundTrip).then_some(solver);
                let rows = size_of_val(inputs) / method.input.bytes(Precision::Single);
                let results =
                    vec![0; rows * method.output.bytes(Precision::Single) / size_of::<u32>()];
                Ok(Self::Host { gpu, method, inputs: inputs.to_vec(), results })
            }
        }
    }

    /// Runs so many times, each time through so many copies of a kernel's rows.
    pub fn run(&mut self, times: usize, copies: usize) -> Result<Duration> {
        match self {
            Self::Device(timer, _) if copies == 1 => Ok(timer.run_repeatedly(times)?),
            Self::Device(timer, kernel) => {
                // The copies live only for this sample, so that all benchmarks fit on the device.
                let rotating = timer.with_copies(kernel, copies)?;
                // The first run also clears the new buffers.
                rotating.run()?;
                Ok(rotating.run_repeatedly(times)?)
            }
            Self::Upload(transfer) => (0..times).map(|_| Ok(transfer.time_upload()?)).sum(),
            Self::Readback(transfer) => (0..times).map(|_| Ok(transfer.time_readback()?)).sum(),
            Self::Launch(timer) => (0..times).map(|_| Ok(timer.run()?)).sum(),
            Self::Host { gpu, method, inputs, results } => {
                let (inputs, results) = (cast_slice(inputs), cast_slice_mut(results));
                let start = Instant::now();
                for _ in 0..times {
                    match gpu {
                        Some(gpu) => gpu.solve_bytes(method, inputs, results)?,
                        None => cpu::Solver::default().solve_bytes(
                            method,
                            Precision::Single,
                            inputs,
                            results,
                        ),
                    }
                }
                Ok(start.elapsed())
            }
        }
    }

    pub fn results(&self) -> Result<Vec<u32>> {
        match self {
            Self::Device(timer, _) | Self::Launch(timer) => Ok(timer.results()?),
            Self::Host { results, .. } => Ok(results.clone()),
            Self::Upload(_) | Self::Readback(_) => Ok(Vec::new()),
        }
    }
}

/// No compiler can shorten x ← x² + c, and for c in [−1, 0] it stays in that interval.
fn multiply_adds() -> String {
    let step = "x = x * x + c; y = y * y + c; z = z * z + c; w = w * w + c;\n";
    format!(
        "let c = fract(vec4(row.a, row.b, row.c, row.d)) - 1.0;
        var x = c.yzwx; var y = c.zwxy; var z = c.wxyz; var w = c;
        {}
        let sum = x + y + z + w;
        return CubicReal(sum.x, sum.y, sum.z, sum.w);",
        step.repeat(STEPS)
    )
}
