//! `wgpu-cubic check`.

mod report;

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use wgpu_cubic::check::{self, Outcome, Trial};
use wgpu_cubic::gpu::{self, Clock, Kernel, Solver, Timer};
use wgpu_cubic::methods::Entry;

use super::inline::Function;
use super::names;
use report::Report;

#[derive(clap::Args)]
pub struct Arguments {
    /// Check only these methods, such as real,svd
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    only: Vec<String>,
    /// How many inputs to draw from each family of hard inputs
    #[arg(long, value_name = "N", default_value_t = 500, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    count: u32,
    /// Draw other inputs
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Check this edited copy of dist/cubic.wgsl instead of the built-in shaders
    #[arg(long, value_name = "FILE")]
    library: Option<PathBuf>,
}

/// How one method fared.
struct Checked {
    method: &'static Entry,
    inputs: usize,
    /// A shader that the device refuses to compile or run gives an error.
    kernel: Result<Outcome>,
    inline: Result<Outcome>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let methods = names::pick(check::methods().collect(), &arguments.only, |method| method.name)?;
    let library = match &arguments.library {
        Some(path) => std::fs::read_to_string(path)
            .with_context(|| format!("cannot read {}", path.display()))?,
        None => wgpu_cubic::WGSL.to_owned(),
    };
    let solver = Solver::new_blocking()?;

    let progress = ProgressBar::new(methods.len() as u64)
        .with_style(ProgressStyle::with_template("{bar:30} {pos}/{len} {msg}")?)
        .with_finish(ProgressFinish::AndClear);
    let mut results = Vec::new();
    for method in methods {
        progress.set_message(method.name);
        let trial = Trial::new(method, arguments.seed, arguments.count as usize);
        results.push(check_method(&solver, &library, method, &trial));
        progress.inc(1);
    }
    progress.finish_and_clear();

    let adapter = gpu::describe(&solver.device().adapter_info());
    let report = Report { adapter, seed: arguments.seed, count: arguments.count, results };
    let text = if arguments.json { format!("{:#}\n", report.json()) } else { report.to_string() };
    let written = io::stdout().write_all(text.as_bytes());
    // The verdict sets the exit code even if nobody reads the report.
    let (failed, all) = (report.failed_methods(), report.results.len());
    ensure!(failed == 0, "{failed} of {all} methods broke a promise on this adapter");
    Ok(written?)
}

fn check_method(solver: &Solver, library: &str, method: &'static Entry, trial: &Trial) -> Checked {
    let judge = |kernel: Kernel| {
        let inputs = bytemuck::cast_slice(trial.inputs());
        let timer = Timer::<u32>::of_kernel(solver, &kernel, inputs, Clock::Wall)?;
        timer.run()?;
        Ok(trial.judge(&timer.results()?))
    };
    let link = |code: &str| [library, code].concat();
    let as_kernel = || judge(Kernel::of_entry(solver.device(), method, link)?);
    let inline = || judge(Function::of(method, &link)?.once(solver)?);
    Checked { method, inputs: trial.len(), kernel: as_kernel(), inline: inline() }
}
