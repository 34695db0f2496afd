//! Timing one benchmark.

use std::time::Duration;

use anyhow::Result;
use wgpu_cubic::gpu::Clock;

use super::error::worst_error;
use super::list::{Benchmark, Form};
use super::measurement::Measurement;
use super::runner::{Runner, Setting};

/// Each benchmark gets this many samples.
pub const REPEATS: usize = 11;
/// A sample repeats its run until it lasts this long, which is far above a submit's overhead.
const SHORTEST_SAMPLE: Duration = Duration::from_millis(5);
/// A sample has at most this many dispatches. So a small `--count` rotates through less memory.
const MOST_RUNS_PER_SAMPLE: usize = 1024;

pub struct Sampler<'a> {
    measurement: Measurement,
    runner: Runner<'a>,
    runs_per_sample: usize,
}

impl<'a> Sampler<'a> {
    /// Compiles the benchmark, warms it up, measures its error, and sizes its samples.
    pub fn prepare(benchmark: Benchmark, setting: Setting<'a>) -> Result<Self> {
        let (method, rows) = (benchmark.method, benchmark.rows(setting.count));
        let inputs = benchmark.inputs.draw(method, rows);
        let mut runner = Runner::new(&benchmark, &inputs, setting)?;
        runner.run(1, 1)?;
        let worst_error = match benchmark.form {
            Form::Limit(_) => 0.0,
            Form::Snippet(snippet) => {
                worst_error(method, &inputs, &runner.results()?, snippet.omits_pairs)
            }
            _ => worst_error(method, &inputs, &runner.results()?, false),
        };

        let wanted = if benchmark.streams_memory() { setting.rotated_bytes } else { 0 };
        let mut copies =
            wanted.div_ceil(rows * benchmark.row_bytes()).clamp(1, MOST_RUNS_PER_SAMPLE);
        // A device with little memory gets fewer copies.
        while copies > 1 && runner.run(1, copies).is_err() {
            copies /= 2;
        }
        let mut runs_per_sample = 1;
        while runs_per_sample * copies < MOST_RUNS_PER_SAMPLE
            && runner.run(runs_per_sample, copies)? < SHORTEST_SAMPLE
        {
            runs_per_sample *= 2;
        }
        let clock = if matches!(runner, Runner::Device(..)) { setting.clock } else { Clock::Wall };
        let measurement =
            Measurement { benchmark, rows, clock, worst_error, copies, seconds: Vec::new() };
        Ok(Self { measurement, runner, runs_per_sample })
    }

    pub fn name(&self) -> &str {
        &self.measurement.benchmark.name
    }

    pub fn take_sample(&mut self) -> Result<()> {
        let copies = self.measurement.copies;
        let time = self.runner.run(self.runs_per_sample, copies)?;
        self.measurement.seconds.push(time.as_secs_f64() / (self.runs_per_sample * copies) as f64);
        Ok(())
    }

    pub fn finish(mut self) -> Measurement {
        self.measurement.seconds.sort_by(f64::total_cmp);
        self.measurement
    }
}
