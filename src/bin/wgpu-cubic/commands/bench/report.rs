//! The benchmarks' figures, with their yardsticks and warnings, and as JSON.

use serde_json::{Value, json};
use wgpu_cubic::gpu::Clock;

use super::compare::EarlierRun;
use super::error;
use super::list::Form;
use super::measurement::Measurement;
use super::sampling::REPEATS;

/// A figure with a larger spread than this gets a warning.
const RELIABLE_SPREAD: f64 = 0.2;

/// A benchmark that could not run.
pub struct Refusal {
    pub name: String,
    pub cause: String,
}

pub struct Report {
    pub adapter: String,
    pub clock: Clock,
    pub measurements: Vec<Measurement>,
    /// The names of those that were asked for. The rest are their yardsticks.
    pub shown: Vec<String>,
    pub refusals: Vec<Refusal>,
    pub earlier: Option<EarlierRun>,
}

impl Report {
    pub fn shown(&self) -> impl Iterator<Item = &Measurement> + Clone {
        self.measurements
            .iter()
            .filter(|measurement| self.shown.contains(&measurement.benchmark.name))
    }

    pub fn named(&self, name: &str) -> Option<&Measurement> {
        self.measurements.iter().find(|measurement| measurement.benchmark.name == name)
    }

    pub fn share_of_copy(&self, measurement: &Measurement) -> Option<f64> {
        let copy = self.named(measurement.benchmark.copy_kernel())?;
        Some(measurement.gigabytes_per_second() / copy.gigabytes_per_second())
    }

    /// How near a kernel comes to the device's memory bandwidth.
    pub fn share_of_peak(&self, measurement: &Measurement) -> Option<f64> {
        let peak = self.named("peak-memory").filter(|_| measurement.benchmark.streams_memory())?;
        Some(measurement.gigabytes_per_second() / peak.gigabytes_per_second())
    }

    /// How many multiply-adds take as long as one call of an inline function.
    pub fn multiply_adds(&self, measurement: &Measurement) -> Option<f64> {
        let peak = self.named("peak-fma").filter(|_| measurement.benchmark.is_in_registers())?;
        Some(peak.per_second() / measurement.per_second())
    }

    /// Finds the CPU's speed for the same problem and inputs as a GPU benchmark.
    pub fn speed_of_cpu(&self, on_gpu: &Measurement) -> Option<f64> {
        let job = |measurement: &Measurement| {
            let benchmark = &measurement.benchmark;
            (benchmark.method.input, benchmark.method.output, benchmark.inputs)
        };
        let is_on_cpu = |measurement: &Measurement| matches!(measurement.benchmark.form, Form::Cpu);
        let on_cpu =
            self.measurements.iter().find(|other| is_on_cpu(other) && job(other) == job(on_gpu));
        on_cpu.filter(|_| !is_on_cpu(on_gpu)).map(Measurement::per_second)
    }

    /// Says if the earlier run had other sizes, with the first benchmark that shows it.
    pub fn unlike_runs(&self) -> Option<String> {
        let earlier = self.earlier.as_ref()?;
        self.shown().find_map(|now| {
            let (name, before, rows) = (&now.benchmark.name, earlier.other_rows(now)?, now.rows);
            Some(format!("the runs are not alike: {name} had {before} rows, and now has {rows}; give both the same --count"))
        })
    }

    pub fn warnings(&self) -> Vec<String> {
        let noisy = self.shown().filter(|measurement| measurement.spread() > RELIABLE_SPREAD);
        let noise = noisy.clone().next().map(|first| {
            format!(
                "a spread over {}% makes {} of the figures unreliable, such as {}; close other programs, or raise --count",
                RELIABLE_SPREAD * 100.0,
                noisy.count(),
                first.benchmark.name,
            )
        });
        noise.into_iter().chain(self.unlike_runs()).collect()
    }

    pub fn json(&self) -> Value {
        let result = |measurement: &Measurement| {
            let mut result = json!({
                "name": measurement.benchmark.name,
                "per_second": measurement.per_second(),
                "gigabytes_per_second": measurement.gigabytes_per_second(),
                "share_of_copy": self.share_of_copy(measurement),
                "spread": measurement.spread(),
                "worst_error_u": measurement.worst_error as f32,
                "rows": measurement.rows,
                "clock": measurement.clock.to_string(),
                "unit": measurement.work().0,
                "rotated_bytes": measurement.copies * measurement.bytes(),
                "share_of_peak_memory": self.share_of_peak(measurement),
                "multiply_adds": self.multiply_adds(measurement),
                "error_kind": error::kind(measurement.benchmark.method),
                "is_wrong": error::is_wrong(measurement.worst_error),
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
            "results": self.shown().map(result).collect::<Vec<_>>(),
            "refused": self.refusals.iter().map(|Refusal { name, cause }| json!({"name": name, "cause": cause})).collect::<Vec<_>>(),
        })
    }
}
