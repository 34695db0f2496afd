//! Timing one benchmark.

use std::time::{Duration, Instant};

use anyhow::Result;
use bytemuck::{cast_slice, cast_slice_mut};
use wgpu_cubic::gpu::{Clock, Kernel, Solver, Timer};
use wgpu_cubic::methods::{Entry, Precision};
use wgpu_cubic::{cpu, subset};

use super::error::worst_error;
use super::list::{Benchmark, Form};
use crate::commands::inline::{Function, SOLVES_PER_ROW};

/// Each benchmark gets this many samples.
pub const REPEATS: usize = 11;
/// A sample repeats its run until it lasts this long, which is far above a submit's overhead.
const SHORTEST_SAMPLE: Duration = Duration::from_millis(5);
const MOST_RUNS_PER_SAMPLE: usize = 1024;

pub struct Measurement {
    pub benchmark: Benchmark,
    pub rows: usize,
    pub clock: Clock,
    pub worst_error: f64,
    /// The time of one run in each sample, ascending.
    seconds: Vec<f64>,
}

impl Measurement {
    fn quartile(&self, n: usize) -> f64 {
        // A tiny batch can finish within one tick of the clock.
        self.seconds[self.seconds.len() * n / 4].max(1e-9)
    }

    /// The interquartile range of the times, over their median.
    pub fn spread(&self) -> f64 {
        (self.quartile(3) - self.quartile(1)) / self.quartile(2)
    }

    pub fn solves_per_second(&self) -> f64 {
        let is_in_registers = matches!(self.benchmark.form, Form::Inline | Form::Snippet(_));
        let solves = if is_in_registers { self.rows * SOLVES_PER_ROW } else { self.rows };
        solves as f64 / self.quartile(2)
    }

    /// It counts the bytes read and the bytes written.
    pub fn gigabytes_per_second(&self) -> f64 {
        let Entry { input, output, .. } = self.benchmark.method;
        let bytes = self.rows * (input.bytes(Precision::Single) + output.bytes(Precision::Single));
        bytes as f64 / self.quartile(2) / 1e9
    }
}

enum Runner<'a> {
    /// The rows stay on the GPU.
    Device(Timer<'a, u32>),
    /// The rows go from slice to slice, through the GPU if there is one here.
    Host { gpu: Option<&'a Solver>, method: &'static Entry, inputs: Vec<f32>, results: Vec<u32> },
}

impl Runner<'_> {
    fn run(&mut self, times: usize) -> Result<Duration> {
        match self {
            Self::Device(timer) => Ok(timer.run_repeatedly(times)?),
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

    fn results(&self) -> Result<Vec<u32>> {
        match self {
            Self::Device(timer) => Ok(timer.results()?),
            Self::Host { results, .. } => Ok(results.clone()),
        }
    }
}

pub struct Sampler<'a> {
    measurement: Measurement,
    runner: Runner<'a>,
    runs_per_sample: usize,
}

impl<'a> Sampler<'a> {
    /// Compiles the benchmark, warms it up, measures its error, and sizes its samples.
    pub fn prepare(
        benchmark: Benchmark,
        solver: &'a Solver,
        clock: Clock,
        count: usize,
    ) -> Result<Self> {
        let (method, rows) = (benchmark.method, benchmark.rows(count));
        let inputs = benchmark.inputs.draw(method, rows);
        let (mut runner, clock) = match compile(&benchmark, solver)? {
            Some(kernel) => (
                Runner::Device(Timer::of_kernel(solver, &kernel, cast_slice(&inputs), clock)?),
                clock,
            ),
            None => {
                let gpu = matches!(benchmark.form, Form::RoundTrip).then_some(solver);
                let results =
                    vec![0; rows * method.output.bytes(Precision::Single) / size_of::<u32>()];
                (Runner::Host { gpu, method, inputs: inputs.clone(), results }, Clock::Wall)
            }
        };
        runner.run(1)?;
        let is_snippet = matches!(benchmark.form, Form::Snippet(_));
        let worst_error = worst_error(method, &inputs, &runner.results()?, is_snippet);

        let mut runs_per_sample = 1;
        while runs_per_sample < MOST_RUNS_PER_SAMPLE
            && runner.run(runs_per_sample)? < SHORTEST_SAMPLE
        {
            runs_per_sample *= 2;
        }
        let measurement = Measurement { benchmark, rows, clock, worst_error, seconds: Vec::new() };
        Ok(Self { measurement, runner, runs_per_sample })
    }

    pub fn take_sample(&mut self) -> Result<()> {
        let time = self.runner.run(self.runs_per_sample)?;
        self.measurement.seconds.push(time.as_secs_f64() / self.runs_per_sample as f64);
        Ok(())
    }

    pub fn finish(mut self) -> Measurement {
        self.measurement.seconds.sort_by(f64::total_cmp);
        self.measurement
    }
}

/// Returns the kernel of a benchmark whose rows stay on the GPU.
fn compile(benchmark: &Benchmark, solver: &Solver) -> Result<Option<Kernel>> {
    let method = benchmark.method;
    Ok(Some(match benchmark.form {
        Form::Kernel => Kernel::of_entry(solver.device(), method, subset::link)?,
        Form::Inline => Function::of(method, &subset::link)?.repeatedly(solver)?,
        Form::Snippet(snippet) => {
            let link = |code: &str| subset::link(&[snippet.source, code].concat());
            let body = snippet.body.to_owned();
            Function { body, ..Function::of(method, &link)? }.repeatedly(solver)?
        }
        Form::RoundTrip | Form::Cpu => return Ok(None),
    }))
}
