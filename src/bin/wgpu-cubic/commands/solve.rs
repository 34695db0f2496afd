//! `wgpu-cubic solve`.

use anyhow::{Result, bail};
use wgpu_cubic::array::Task;

use crate::batch::{Files, Job, RootPrecision};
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
    precision: RootPrecision,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Formula {
    /// Scaled, polished and deflated; roots sorted
    Stable,
    /// The theorem itself; roots in the paper's order
    Paper,
}

pub fn run(Arguments { files, method, precision }: &Arguments) -> Result<()> {
    let task = match (method, precision) {
        (Formula::Stable, RootPrecision::Standard) => Task::Roots,
        (Formula::Stable, _) => Task::RootsHigh,
        (Formula::Paper, RootPrecision::Standard) => Task::RootsPaper,
        (Formula::Paper, RootPrecision::High) => bail!("--precision high needs --method stable"),
        (Formula::Paper, RootPrecision::Double) => {
            bail!("--precision double needs --method stable")
        }
    };
    let (problem, content) = (Problem::Cubic, Content::ROOTS);
    Job { files, problem, task, content, extra_targets: Vec::new() }.run(precision.of_floats())
}
