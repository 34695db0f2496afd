//! `wgpu-cubic quartic`.

use anyhow::Result;

use crate::batch::{Files, Job, Precision};
use crate::problem::Problem;
use crate::table::Content;
use crate::{double, single};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    files: Files,
    /// How many digits to keep. There is no high precision on the GPU; --device cpu gives it
    #[arg(long, value_enum, default_value = "standard")]
    precision: Precision,
}

pub fn run(Arguments { files, precision }: &Arguments) -> Result<()> {
    let job =
        Job { files, problem: Problem::Quartic, content: Content::Roots(4), extras: Vec::new() };
    match precision {
        Precision::Standard => job.run(single::quartics),
        Precision::Double => job.run(double::quartics),
    }
}
