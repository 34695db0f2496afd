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
    /// How accurate the roots must be [default: standard with --device gpu, and otherwise high]
    #[arg(long, value_enum)]
    precision: Option<RootPrecision>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Formula {
    /// Scaled, polished and deflated; roots sorted
    Stable,
    /// The theorem itself; roots in the paper's order
    Paper,
}

pub fn run(Arguments { files, method, precision: flag }: &Arguments) -> Result<()> {
    let precision = flag.unwrap_or(RootPrecision::Standard);
    let task = match (method, precision) {
        (Formula::Stable, _) => precision.task(),
        (Formula::Paper, RootPrecision::Standard) => Task::RootsPaper,
        (Formula::Paper, RootPrecision::High) => bail!("--precision high needs --method stable"),
        (Formula::Paper, RootPrecision::Double) => {
            bail!("--precision double needs --method stable")
        }
    };
    let job = Job {
        files,
        problem: Problem::Cubic,
        task,
        task_on_automatic_gpu: RootPrecision::task_on_automatic_gpu(*flag)
            .filter(|_| *method == Formula::Stable),
        content: Content::ROOTS,
        extra_targets: Vec::new(),
    };
    job.run(precision.of_floats())
}
