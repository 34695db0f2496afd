//! `wgpu-cubic quartic`.

use anyhow::Result;

use crate::batch::{Files, Job, RootPrecision};
use crate::{problem::Problem, table::Content};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    files: Files,
    /// How accurate the roots must be [default: standard with --device gpu, and otherwise high]
    #[arg(long, value_enum)]
    precision: Option<RootPrecision>,
}

pub fn run(Arguments { files, precision: flag }: &Arguments) -> Result<()> {
    let precision = flag.unwrap_or(RootPrecision::Standard);
    let job = Job {
        files,
        problem: Problem::Quartic,
        task: precision.task(),
        task_on_automatic_gpu: RootPrecision::task_on_automatic_gpu(*flag),
        content: Content { shape: &[4], ..Content::ROOTS },
        extra_targets: Vec::new(),
    };
    job.run(precision.of_floats())
}
