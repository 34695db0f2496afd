//! `wgpu-cubic bench`.

mod compare;
mod error;
mod inputs;
mod list;
mod measurement;
mod memory;
mod report;
mod runner;
mod sampling;
mod summary;
mod table;

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressFinish};
use wgpu_cubic::gpu::{self, Clock, Solver, wgpu::DeviceType};
use wgpu_cubic::{WGSL, subset};

use super::{names, small_file};
use compare::EarlierRun;
use list::Benchmark;
use measurement::Measurement;
use report::{Refusal, Report};
use runner::Setting;
use sampling::{REPEATS, Sampler};

/// This is several times the largest cache of a card.
const ROTATED_MEGABYTES: u32 = 512;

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
    /// Each kernel takes copies of its rows in turn, this much in all, so that no cache holds them
    /// [default: 512 on a hardware adapter, otherwise 0]
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u32).range(..=2048))]
    rotate: Option<u32>,
    /// Time this edited copy of dist/cubic.wgsl instead of the built-in shaders
    #[arg(long, value_name = "FILE")]
    library: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let mut benchmarks = names::pick(list::all(), &arguments.only, |benchmark| &benchmark.name)?;
    let shown = benchmarks.iter().map(|benchmark| benchmark.name.clone()).collect();
    list::add_yardsticks(&mut benchmarks);
    let earlier = arguments.compare.as_deref().map(EarlierRun::read).transpose()?;
    let library = match &arguments.library {
        Some(path) => {
            small_file::read(path).with_context(|| format!("cannot read {}", path.display()))?
        }
        None => WGSL.to_owned(),
    };

    let solver = Solver::new_blocking()?;
    let (adapter, count) = (solver.device().adapter_info(), arguments.count as usize);
    memory::check(&benchmarks, count, adapter.device_type == DeviceType::DiscreteGpu)?;
    let by_default = if adapter.device_type == DeviceType::Cpu { 0 } else { ROTATED_MEGABYTES };
    let rotated_bytes = (arguments.rotate.unwrap_or(by_default) as usize) << 20;
    let (clock, link) = (Clock::best(&solver)?, &|code: &str| subset::link_with(&library, code));
    let (measurements, refusals) =
        measure(benchmarks, Setting { solver: &solver, clock, link, count, rotated_bytes });

    let report =
        Report { adapter: gpu::describe(&adapter), clock, measurements, shown, refusals, earlier };
    let text = if arguments.json { format!("{:#}\n", report.json()) } else { report.to_string() };
    io::stdout().write_all(text.as_bytes())?;
    report.warnings().into_iter().for_each(crate::say);
    ensure!(
        report.refusals.is_empty(),
        "{} of the benchmarks could not run",
        report.refusals.len()
    );
    Ok(())
}

/// A benchmark that fails is left out, and the others go on.
fn measure(benchmarks: Vec<Benchmark>, setting: Setting<'_>) -> (Vec<Measurement>, Vec<Refusal>) {
    let steps = benchmarks.len() * (1 + REPEATS);
    let progress = ProgressBar::new(steps as u64).with_finish(ProgressFinish::AndClear);
    let (mut samplers, mut refusals) = (Vec::new(), Vec::new());
    let mut refuse = |name: &str, error: anyhow::Error| {
        refusals.push(Refusal { name: name.to_owned(), cause: format!("{error:#}") })
    };
    for benchmark in benchmarks {
        let name = benchmark.name.clone();
        samplers.extend(Sampler::prepare(benchmark, setting).map_err(|error| refuse(&name, error)));
        progress.inc(1);
    }
    // Taking turns spreads a change in clock speed or load over all benchmarks alike.
    for _ in 0..REPEATS {
        samplers.retain_mut(|sampler| {
            progress.inc(1);
            sampler.take_sample().map_err(|error| refuse(sampler.name(), error)).is_ok()
        });
    }
    progress.finish_and_clear();
    (samplers.into_iter().map(Sampler::finish).collect(), refusals)
}
