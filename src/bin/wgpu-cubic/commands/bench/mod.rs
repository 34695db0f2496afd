//! `wgpu-cubic bench`.

mod check;
mod contenders;
mod inputs;
mod report;

use std::io::{self, Write};

use anyhow::Result;
use indicatif::{ProgressBar, ProgressFinish, ProgressIterator};
use serde_json::json;
use wgpu_cubic::gpu::{self, Clock, Solver};

use contenders::Contender;
use report::HEADING;

const WARM_UPS: u64 = 1;
const REPEATS: u64 = 11;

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
    let mut all = contenders::all(&solver, clock, arguments.count as usize)?;

    // Taking turns spreads a change in clock speed or load over all contenders alike.
    let progress = ProgressBar::new(WARM_UPS + REPEATS).with_finish(ProgressFinish::AndClear);
    for turn in (0..WARM_UPS + REPEATS).progress_with(progress) {
        for Contender { run, seconds, .. } in &mut all {
            seconds.extend(Some(run()?.as_secs_f64()).filter(|_| turn >= WARM_UPS));
        }
    }

    let (adapter, clock) = (gpu::describe(&solver.device().adapter_info()), clock.to_string());
    let text = if arguments.json {
        let each: Vec<_> = all.iter().map(|one| one.json(&all)).collect();
        let json = json!({"adapter": adapter, "clock": clock, "repeats": REPEATS, "results": each});
        format!("{json:#}\n")
    } else {
        let lines: String = all.iter().map(|one| one.line(&all)).collect();
        format!(
            "adapter: {adapter}\nmedian of {REPEATS} interleaved runs; kernels by {clock}, \
             round-trip and cpu by wall clock\n\n{HEADING:>91}\n{lines}"
        )
    };
    Ok(io::stdout().write_all(text.as_bytes())?)
}
