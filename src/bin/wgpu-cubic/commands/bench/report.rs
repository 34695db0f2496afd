//! The benchmarks' figures, as a table and as JSON.

use std::fmt;

use serde_json::{Value, json};
use wgpu_cubic::gpu::Clock;

use super::compare::{EarlierRun, Speedup};
use super::list::Form;
use super::sampling::{Measurement, REPEATS};

/// A figure with a larger spread than this gets a warning.
const RELIABLE_SPREAD: f64 = 0.2;

pub struct Report {
    pub adapter: String,
    pub clock: Clock,
    pub measurements: Vec<Measurement>,
    /// How many of them were asked for. The rest are copy kernels that those are compared with.
    pub shown: usize,
    pub earlier: Option<EarlierRun>,
}

impl Report {
    fn shown(&self) -> &[Measurement] {
        &self.measurements[..self.shown]
    }

    fn share_of_copy(&self, measurement: &Measurement) -> f64 {
        let name = measurement.benchmark.copy_kernel();
        let copy = self.measurements.iter().find(|other| other.benchmark.name == name);
        measurement.gigabytes_per_second() / copy.unwrap_or(measurement).gigabytes_per_second()
    }

    /// Finds the CPU's speed for the same problem and inputs as a GPU benchmark.
    fn speed_of_cpu(&self, on_gpu: &Measurement) -> Option<f64> {
        let job = |measurement: &Measurement| {
            let benchmark = &measurement.benchmark;
            (benchmark.method.input, benchmark.method.output, benchmark.inputs)
        };
        let is_on_cpu = |measurement: &Measurement| matches!(measurement.benchmark.form, Form::Cpu);
        let on_cpu =
            self.measurements.iter().find(|other| is_on_cpu(other) && job(other) == job(on_gpu));
        on_cpu.filter(|_| !is_on_cpu(on_gpu)).map(Measurement::solves_per_second)
    }

    pub fn warning(&self) -> Option<String> {
        let noisy =
            self.shown().iter().filter(|measurement| measurement.spread() > RELIABLE_SPREAD);
        let names: Vec<&str> =
            noisy.map(|measurement| measurement.benchmark.name.as_str()).collect();
        (!names.is_empty()).then(|| {
            format!(
                "a spread over {}% makes these figures unreliable: {}; close other programs, or raise --count",
                RELIABLE_SPREAD * 100.0,
                names.join(", ")
            )
        })
    }

    pub fn json(&self) -> Value {
        let result = |measurement: &Measurement| {
            let mut result = json!({
                "name": measurement.benchmark.name,
                "per_second": measurement.solves_per_second(),
                "gigabytes_per_second": measurement.gigabytes_per_second(),
                "share_of_copy": self.share_of_copy(measurement),
                "spread": measurement.spread(),
                "worst_error_u": measurement.worst_error as f32,
                "rows": measurement.rows,
                "clock": measurement.clock.to_string(),
            });
            if let Some(earlier) = &self.earlier {
                let speedup = earlier.speedup(measurement);
                result["speedup"] = json!(speedup.as_ref().map(|speedup| speedup.ratio));
                result["within_noise"] = json!(speedup.map(|speedup| speedup.is_within_noise));
            }
            result
        };
        json!({
            "version": env!("CARGO_PKG_VERSION"),
            "adapter": self.adapter,
            "clock": self.clock.to_string(),
            "repeats": REPEATS,
            "results": self.shown().iter().map(result).collect::<Vec<_>>(),
        })
    }

    fn line(&self, measurement: &Measurement) -> String {
        let Measurement { benchmark, rows, worst_error, .. } = measurement;
        let error = if *worst_error < 1e5 {
            format!("{worst_error:.1}")
        } else {
            format!("{worst_error:.1e}")
        };
        let cpu = self
            .speed_of_cpu(measurement)
            .map_or(String::new(), |speed| format!("{:.2}", speed / 1e6));
        let speedup = match self.earlier.as_ref().and_then(|earlier| earlier.speedup(measurement)) {
            Some(Speedup { ratio, is_within_noise: true }) => format!("{ratio:9.2}× ~"),
            Some(Speedup { ratio, is_within_noise: false }) => format!("{ratio:9.2}×"),
            None => String::new(),
        };
        format!(
            "{:30}{rows:9}{:12.2}{:7.0}%{:8.2}{:9.2}{error:>17}{cpu:>9}{speedup}",
            benchmark.name,
            measurement.solves_per_second() / 1e6,
            measurement.spread() * 100.0,
            measurement.gigabytes_per_second(),
            self.share_of_copy(measurement),
        )
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "adapter: {}", self.adapter)?;
        writeln!(
            f,
            "median of {REPEATS} interleaved runs; kernels by {}, round-trip and cpu by wall clock",
            self.clock
        )?;
        if let Some(earlier) = &self.earlier {
            writeln!(
                f,
                "speed-up over {}; ~ marks a difference within the noise",
                earlier.adapter
            )?;
        }
        let last_heading = if self.earlier.is_some() { "  speed-up" } else { "" };
        writeln!(
            f,
            "\n{:35}rows  M solves/s  spread    GB/s   ÷ copy  worst error (u)  CPU M/s{last_heading}",
            ""
        )?;

        let mut problems = Vec::new();
        for problem in self.shown().iter().map(|measurement| measurement.benchmark.problem()) {
            if !problems.contains(&problem) {
                problems.push(problem);
            }
        }
        for problem in problems {
            writeln!(f, "\n{problem}:")?;
            for measurement in
                self.shown().iter().filter(|measurement| measurement.benchmark.problem() == problem)
            {
                writeln!(f, "{}", self.line(measurement).trim_end())?;
            }
        }
        Ok(())
    }
}
