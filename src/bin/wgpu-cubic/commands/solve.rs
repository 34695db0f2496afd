//! `wgpu-cubic solve`.

use anyhow::{Result, bail};
use wgpu_cubic::array::Task;

use crate::batch::{self, Files, Job};
use crate::problem::Problem;
use crate::table::Content;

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
    let (task, precision) = match (method, precision) {
        (Formula::Stable, Precision::Standard) => (Task::Roots, batch::Precision::Standard),
        (Formula::Stable, Precision::High) => (Task::RootsHigh, batch::Precision::Standard),
        (Formula::Stable, Precision::Double) => (Task::RootsHigh, batch::Precision::Double),
        (Formula::Paper, Precision::Standard) => (Task::RootsPaper, batch::Precision::Standard),
        (Formula::Paper, Precision::High) => bail!("--precision high needs --method stable"),
        (Formula::Paper, Precision::Double) => bail!("--precision double needs --method stable"),
    };
    Job { files, problem: Problem::Cubic, task, content: Content::ROOTS, extras: Vec::new() }
        .run(precision)
}
