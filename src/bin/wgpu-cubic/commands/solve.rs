//! `wgpu-cubic solve`.

use anyhow::{Result, bail};
use wgpu_cubic::array::Task;

use crate::batch::{Files, Job};
use crate::{problem::Problem, table::Content};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    files: Files,
    /// How to evaluate the formula
    #[arg(long, value_enum, default_value = "stable")]
    method: Formula,
    /// How accurate the roots must be
    #[arg(long, value_enum, default_value = "standard")]
    precision: Precision,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Formula {
    /// Scaled, polished and deflated; roots sorted
    Stable,
    /// The theorem itself; roots in the paper's order
    Paper,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Precision {
    /// Backward stable: close roots lose digits
    Standard,
    /// Every root right to the last bits
    High,
    /// 64-bit values in and out, on the CPU
    Double,
}

pub fn run(Arguments { files, method, precision }: &Arguments) -> Result<()> {
    let task = match (method, precision) {
        (Formula::Stable, Precision::Standard) => Task::Roots,
        (Formula::Stable, _) => Task::RootsHigh,
        (Formula::Paper, Precision::Standard) => Task::RootsPaper,
        (Formula::Paper, Precision::High) => bail!("--precision high needs --method stable"),
        (Formula::Paper, Precision::Double) => bail!("--precision double needs --method stable"),
    };
    let job = Job { files, problem: Problem::Cubic, task, content: Content::ROOTS, extras: vec![] };
    if *precision == Precision::Double { job.run_in::<f64>() } else { job.run_in::<f32>() }
}
