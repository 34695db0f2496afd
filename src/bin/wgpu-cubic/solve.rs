//! `wgpu-cubic solve`.

use anyhow::{Result, bail};
use wgpu_cubic::method;

use crate::batch::{Files, Job};
use crate::problem::Problem;
use crate::table::Content;
use crate::{double, single};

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
    let job =
        Job { files, problem: Problem::Cubic, content: Content::Roots(3), extras: Vec::new() };
    let methods = match (method, precision) {
        (Formula::Stable, Precision::Standard) => single::CUBICS,
        (Formula::Stable, Precision::High) => (Some(method::REAL_HIGH), method::COMPLEX_HIGH),
        (Formula::Stable, Precision::Double) => {
            return job.run(|engine, rows, is_complex| {
                double::cubics(engine, double::CUBICS, rows, is_complex)
            });
        }
        (Formula::Paper, Precision::Standard) => (None, method::PAPER),
        (Formula::Paper, Precision::High) => bail!("--precision high needs --method stable"),
        (Formula::Paper, Precision::Double) => bail!("--precision double needs --method stable"),
    };
    job.run(|engine, rows, is_complex| single::cubics(engine, methods, rows, is_complex))
}
