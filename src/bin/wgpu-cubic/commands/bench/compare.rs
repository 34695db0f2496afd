//! Comparing with an earlier run, on this adapter or another.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;

use super::measurement::Measurement;
use crate::commands::small_file;

/// Two runs differ by this much even when the samples within each agree.
const LEAST_NOISE: f64 = 0.02;

pub struct EarlierRun {
    pub adapter: String,
    speeds: HashMap<String, Speed>,
}

struct Speed {
    per_second: f64,
    spread: f64,
    rows: Option<u64>,
}

pub struct Speedup {
    pub ratio: f64,
    pub is_within_noise: bool,
}

impl EarlierRun {
    pub fn read(path: &Path) -> Result<Self> {
        let read = || {
            let report: Value =
                serde_json::from_str(&small_file::read(path)?).context("it is not JSON")?;
            Self::of(&report).context("it is not the output of `wgpu-cubic bench --json`")
        };
        read().with_context(|| format!("cannot compare with {}", path.display()))
    }

    fn of(report: &Value) -> Option<Self> {
        let mut speeds = HashMap::new();
        for result in report["results"].as_array()? {
            let per_second = result["per_second"].as_f64().filter(|&speed| speed > 0.0)?;
            let spread = result["spread"].as_f64().unwrap_or(0.0);
            speeds.insert(
                result["name"].as_str()?.to_owned(),
                Speed { per_second, spread, rows: result["rows"].as_u64() },
            );
        }
        let adapter = report["adapter"].as_str().unwrap_or("an unknown adapter").to_owned();
        Some(Self { adapter, speeds })
    }

    /// The earlier number of rows, if it was another one.
    pub fn other_rows(&self, now: &Measurement) -> Option<u64> {
        self.speeds.get(&now.benchmark.name)?.rows.filter(|&rows| rows != now.rows as u64)
    }

    /// Returns `None` if the earlier run did not have this benchmark.
    pub fn speedup(&self, now: &Measurement) -> Option<Speedup> {
        let earlier = self.speeds.get(&now.benchmark.name)?;
        let ratio = now.per_second() / earlier.per_second;
        let noise = (now.spread() + earlier.spread).max(LEAST_NOISE);
        Some(Speedup { ratio, is_within_noise: ratio.max(1.0 / ratio) - 1.0 <= noise })
    }
}
