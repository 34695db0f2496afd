//! `wgpu-cubic bench`.

mod compare;
mod error;
mod inputs;
mod list;
mod report;
mod sampling;

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressFinish};
use wgpu_cubic::gpu::{self, Clock, Solver};

use super::names;
use compare::EarlierRun;
use report::Report;
use sampling::{REPEATS, Sampler};

#[derive(clap::Args)]
pub struct Arguments {
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Rows per run; the slower kernels take a fraction of them
    #[arg(long, value_name = "N", default_value_t = 1 << 20, value_parser = clap::value_parser!(u32).range(1..=1 << 26))]
    count: u32,
    /// Run only these benchmarks, such as real,real-inline,cpu-real
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    only: Vec<String>,
    /// Show the speed-up over an earlier run of `bench --json`
    #[arg(long, value_name = "OLD.json")]
    compare: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let mut benchmarks = names::pick(list::all(), &arguments.only, |benchmark| &benchmark.name)?;
    let shown = benchmarks.len();
    list::add_copy_kernels(&mut benchmarks);
    let earlier = arguments.compare.as_deref().map(EarlierRun::read).transpose()?;
    let solver = Solver::new_blocking()?;
    let clock = Clock::best(&solver)?;

    let steps = benchmarks.len() * (1 + REPEATS);
    let progress = ProgressBar::new(steps as u64).with_finish(ProgressFinish::AndClear);
    let mut samplers = Vec::new();
    for benchmark in benchmarks {
        samplers.push(Sampler::prepare(benchmark, &solver, clock, arguments.count as usize)?);
        progress.inc(1);
    }
    // Taking turns spreads a change in clock speed or load over all benchmarks alike.
    for _ in 0..REPEATS {
        for sampler in &mut samplers {
            sampler.take_sample()?;
            progress.inc(1);
        }
    }
    progress.finish_and_clear();

    let adapter = gpu::describe(&solver.device().adapter_info());
    let measurements = samplers.into_iter().map(Sampler::finish).collect();
    let report = Report { adapter, clock, measurements, shown, earlier };
    let text = if arguments.json { format!("{:#}\n", report.json()) } else { report.to_string() };
    io::stdout().write_all(text.as_bytes())?;
    if let Some(warning) = report.warning() {
        crate::say(warning);
    }
    Ok(())
}
