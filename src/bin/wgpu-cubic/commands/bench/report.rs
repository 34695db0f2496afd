//! The benchmark's figures, as a table and as JSON.

use serde_json::{Value, json};
use wgpu_cubic::gpu::Clock;
use wgpu_cubic::method::baseline::{COPY_COMPLEX, COPY_REAL};

use super::REPEATS;
use super::contenders::Contender;

pub struct Figures {
    name: String,
    rows: usize,
    clock: Clock,
    per_second: f64,
    gigabytes_per_second: f64,
    /// The interquartile range of the times over their median.
    spread: f64,
    worst_error: f32,
}

impl Figures {
    pub fn new(contender: &Contender<'_>, seconds: &[f64]) -> Self {
        let mut seconds = seconds.to_vec();
        seconds.sort_by(f64::total_cmp);
        // A tiny batch can finish within one tick of the clock.
        let [low, median, high] =
            [1, 2, 3].map(|quarter| seconds[seconds.len() * quarter / 4].max(1e-9));
        let per_second = contender.rows as f64 / median;
        Self {
            name: contender.name.clone(),
            rows: contender.rows,
            clock: contender.clock,
            per_second,
            gigabytes_per_second: per_second * contender.bytes as f64 / 1e9,
            spread: (high - low) / median,
            worst_error: contender.worst_error,
        }
    }
}

pub struct Report {
    pub adapter: String,
    pub clock: Clock,
    pub results: Vec<Figures>,
}

impl Report {
    /// Bytes per second against a copy kernel's: the real one for real cubics, else the complex one.
    fn share_of_copy(&self, figures: &Figures) -> f64 {
        let is_real = figures.name.trim_start_matches("cpu-").starts_with("real")
            || figures.name == COPY_REAL.name();
        let copy = if is_real { COPY_REAL.name() } else { COPY_COMPLEX.name() };
        let copy = self.results.iter().find(|other| other.name == copy).unwrap_or(figures);
        figures.gigabytes_per_second / copy.gigabytes_per_second
    }

    pub fn json(&self) -> Value {
        let result = |figures: &Figures| {
            json!({
                "name": figures.name,
                "per_second": figures.per_second,
                "gigabytes_per_second": figures.gigabytes_per_second,
                "share_of_copy": self.share_of_copy(figures),
                "spread": figures.spread,
                "worst_error_u": figures.worst_error,
                "rows": figures.rows,
                "clock": figures.clock.to_string(),
            })
        };
        let results: Vec<Value> = self.results.iter().map(result).collect();
        json!({ "adapter": self.adapter, "clock": self.clock.to_string(), "repeats": REPEATS, "results": results })
    }

    pub fn table(&self) -> String {
        let mut lines = vec![
            format!("adapter: {}", self.adapter),
            format!(
                "median of {REPEATS} interleaved runs; kernels by {}, round-trip and cpu by wall clock",
                self.clock
            ),
            String::new(),
            format!(
                "{:28}{:>9}{:>12}{:>8}{:>8}{:>9}{:>17}",
                "", "rows", "M solves/s", "spread", "GB/s", "÷ copy", "worst error (u)"
            ),
        ];
        lines.extend(self.results.iter().map(|figures| {
            let Figures { name, rows, per_second, gigabytes_per_second, spread, worst_error, .. } = figures;
            let (millions, percent, share) = (per_second / 1e6, spread * 100.0, self.share_of_copy(figures));
            let error = if *worst_error < 1e5 { format!("{worst_error:.1}") } else { format!("{worst_error:.1e}") };
            format!("{name:28}{rows:9}{millions:12.2}{percent:7.0}%{gigabytes_per_second:8.2}{share:9.2}{error:>17}")
        }));
        lines.join("\n")
    }
}
