//! `wgpu-cubic solve`.

use anyhow::{Result, ensure};
use num_complex::Complex32;
use wgpu_cubic::{ComplexCubic, ComplexRoots, RealCubic, method};

use crate::batch::{Answer, Files, Job};
use crate::engine::Engine;
use crate::input::Problem;
use crate::number::Fitted;
use crate::output::Content;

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
}

pub fn run(arguments: &Arguments) -> Result<()> {
    ensure!(
        (arguments.method, arguments.precision) != (Formula::Paper, Precision::High),
        "--precision high needs --method stable"
    );
    let job = Job {
        files: &arguments.files,
        problem: Problem::Cubic,
        content: Content::Roots,
        vectors: None,
    };
    job.run(|engine, rows, is_real| {
        let roots = arguments.solve(engine, rows, is_real)?;
        Ok(rows.iter().zip(roots).map(|(row, roots)| answer(row, roots)).collect())
    })
}

impl Arguments {
    /// A common factor does not change the roots, so a row's shift is not undone.
    fn solve(
        &self,
        engine: &Engine,
        rows: &[Fitted<4>],
        is_real: bool,
    ) -> Result<Vec<ComplexRoots>> {
        let (real, complex) = match self.precision {
            Precision::Standard => (method::REAL, method::COMPLEX),
            Precision::High => (method::REAL_HIGH, method::COMPLEX_HIGH),
        };
        if is_real && self.method == Formula::Stable {
            let cubics: Vec<RealCubic> =
                rows.iter().map(|row| bytemuck::cast(row.entries.map(|z| z.re))).collect();
            return Ok(engine.solve(real, &cubics)?.into_iter().map(Into::into).collect());
        }
        let cubics: Vec<ComplexCubic> =
            rows.iter().map(|row| bytemuck::cast(row.entries)).collect();
        engine.solve(if self.method == Formula::Paper { method::PAPER } else { complex }, &cubics)
    }
}

fn answer(row: &Fitted<4>, roots: ComplexRoots) -> Answer {
    let exact_zeros = row.entries.iter().rev().take_while(|&&z| z == Complex32::ZERO).count();
    let zeros = roots.roots().iter().filter(|&&z| z == Complex32::ZERO).count();
    Answer { underflowed: zeros > exact_zeros, ..roots.into() }
}
