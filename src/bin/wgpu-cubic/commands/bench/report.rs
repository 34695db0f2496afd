//! The benchmark's figures, as JSON and as a table.

use serde_json::{Value, json};

use super::contenders::Contender;

impl Contender<'_> {
    fn quartile(&self, n: usize) -> f64 {
        let mut seconds = self.seconds.clone();
        seconds.sort_by(f64::total_cmp);
        // A tiny batch can finish within one tick of the clock.
        seconds[seconds.len() * n / 4].max(1e-9)
    }

    fn spread(&self) -> f64 {
        (self.quartile(3) - self.quartile(1)) / self.quartile(2)
    }

    fn per_second(&self) -> f64 {
        self.rows as f64 / self.quartile(2)
    }

    fn gigabytes_per_second(&self) -> f64 {
        self.per_second() * self.bytes as f64 / 1e9
    }

    /// Bytes per second against a copy kernel's: the real one for real cubics, else the complex one.
    fn share_of_copy(&self, all: &[Self]) -> f64 {
        let kind = self.name.trim_start_matches("cpu-").trim_start_matches("copy-");
        let copy = if kind.starts_with("real") { "copy-real" } else { "copy-complex" };
        let copy = all.iter().find(|other| other.name == copy).unwrap_or(self);
        self.gigabytes_per_second() / copy.gigabytes_per_second()
    }

    pub fn json(&self, all: &[Self]) -> Value {
        json!({
            "name": self.name,
            "per_second": self.per_second(),
            "gigabytes_per_second": self.gigabytes_per_second(),
            "share_of_copy": self.share_of_copy(all),
            "spread": self.spread(),
            "worst_error_u": self.worst_error,
            "rows": self.rows,
            "clock": self.clock.to_string(),
        })
    }

    pub fn line(&self, all: &[Self]) -> String {
        let Self { name, rows, worst_error: error, .. } = self;
        let (millions, percent) = (self.per_second() / 1e6, self.spread() * 100.0);
        let (bytes, share) = (self.gigabytes_per_second(), self.share_of_copy(all));
        let error = if *error < 1e5 { format!("{error:.1}") } else { format!("{error:.1e}") };
        format!("{name:28}{rows:9}{millions:12.2}{percent:7.0}%{bytes:8.2}{share:9.2}{error:>17}\n")
    }
}

pub const HEADING: &str = "rows  M solves/s  spread    GB/s   ÷ copy  worst error (u)";
