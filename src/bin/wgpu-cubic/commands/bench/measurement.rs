//! The figures of one benchmark.

use wgpu_cubic::gpu::Clock;

use super::list::{Benchmark, Form, Limit};
use super::runner::MULTIPLY_ADDS;
use crate::commands::inline::SOLVES_PER_ROW;

pub struct Measurement {
    pub benchmark: Benchmark,
    pub rows: usize,
    pub clock: Clock,
    pub worst_error: f64,
    /// How many copies of the rows it took in turn.
    pub copies: usize,
    /// The time of one run in each sample, ascending.
    pub seconds: Vec<f64>,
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

    /// What a run does, and how many of those.
    pub fn work(&self) -> (&'static str, usize) {
        match self.benchmark.form {
            Form::Limit(Limit::MultiplyAdds) => {
                ("multiply-adds", self.rows * SOLVES_PER_ROW * MULTIPLY_ADDS)
            }
            Form::Limit(Limit::Launch) => ("dispatches", 1),
            Form::Limit(_) => ("bytes", self.bytes()),
            Form::Inline | Form::Snippet(_) => ("solves", self.rows * SOLVES_PER_ROW),
            Form::Kernel | Form::RoundTrip | Form::Cpu => ("solves", self.rows),
        }
    }

    pub fn per_second(&self) -> f64 {
        self.work().1 as f64 / self.quartile(2)
    }

    /// It counts the bytes read and the bytes written. A transfer goes only one way.
    pub fn bytes(&self) -> usize {
        let is_one_way =
            matches!(self.benchmark.form, Form::Limit(Limit::Upload | Limit::Readback));
        self.rows * self.benchmark.row_bytes() / if is_one_way { 2 } else { 1 }
    }

    pub fn gigabytes_per_second(&self) -> f64 {
        self.bytes() as f64 / self.quartile(2) / 1e9
    }
}
