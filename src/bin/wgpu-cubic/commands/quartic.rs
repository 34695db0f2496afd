//! `wgpu-cubic quartic`.

use anyhow::Result;
use wgpu_cubic::array::Task;

use crate::batch::{Files, Job, Precision};
use crate::{problem::Problem, table::Content};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    files: Files,
    /// How many digits to keep. There is no high precision on the GPU; --device cpu gives it
    #[arg(long, value_enum, default_value = "standard")]
    precision: Precision,
}

pub fn run(Arguments { files, precision }: &Arguments) -> Result<()> {
    let task = if *precision == Precision::Double { Task::RootsHigh } else { Task::Roots };
    let content = Content { shape: &[4], ..Content::ROOTS };
    Job { files, problem: Problem::Quartic, task, content, extra_targets: Vec::new() }
        .run(*precision)
}
