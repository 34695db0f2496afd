//! `wgpu-cubic bench`.

mod check;
mod contenders;
mod inputs;
mod report;

use std::io::{self, Write};

use anyhow::Result;
use indicatif::{ProgressBar, ProgressFinish, ProgressIterator};
use wgpu_cubic::gpu::{self, Clock, Solver};

const WARM_UPS: usize = 1;
const REPEATS: usize = 11;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Rows per run; the slower kernels take a fraction of them
    #[arg(long, value_name = "N", default_value_t = 1 << 20, value_parser = clap::value_parser!(u32).range(1..=1 << 26))]
    count: u32,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let solver = Solver::new_blocking()?;
    let clock = Clock::best(&solver)?;
    let mut contenders = contenders::all(&solver, clock, arguments.count as usize)?;

    // Taking turns spreads a change in clock speed or load over all contenders alike.
    let mut seconds = vec![Vec::new(); contenders.len()];
    let progress =
        ProgressBar::new((WARM_UPS + REPEATS) as u64).with_finish(ProgressFinish::AndClear);
    for _ in (0..WARM_UPS + REPEATS).progress_with(progress) {
        for (contender, seconds) in contenders.iter_mut().zip(&mut seconds) {
            seconds.push((contender.run)()?.as_secs_f64());
        }
    }

    let results = contenders
        .iter()
        .zip(&seconds)
        .map(|(contender, seconds)| report::Figures::new(contender, &seconds[WARM_UPS..]));
    let report = report::Report {
        adapter: gpu::describe(&solver.device().adapter_info()),
        clock,
        results: results.collect(),
    };
    let text = if arguments.json { format!("{:#}", report.json()) } else { report.table() };
    Ok(writeln!(io::stdout(), "{text}")?)
}
