//! `wgpu-cubic svd`.

use std::path::PathBuf;

use anyhow::Result;

use crate::batch::{Files, Job, Precision};
use crate::problem::Problem;
use crate::table::Content;
use crate::{double, single};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    files: Files,
    /// Also write the rotation U of A = U·diag(σ)·Vᵀ
    #[arg(long, value_name = "FILE")]
    u: Option<PathBuf>,
    /// Also write the rotation V
    #[arg(long, value_name = "FILE")]
    v: Option<PathBuf>,
    /// Also write U·Vᵀ, the rotation of the polar decomposition
    #[arg(long, value_name = "FILE")]
    rotation: Option<PathBuf>,
    /// How many digits to keep
    #[arg(long, value_enum, default_value = "standard")]
    precision: Precision,
}

pub fn run(Arguments { files, u, v, rotation, precision }: &Arguments) -> Result<()> {
    let extras = [("--u", u, 'u'), ("--v", v, 'v'), ("--rotation", rotation, 'r')]
        .into_iter()
        .filter_map(|(flag, path, letter)| {
            Some((flag, path.as_deref()?, Content::Rotation(letter)))
        })
        .collect();
    let job = Job {
        files,
        problem: Problem::Matrix { is_hermitian: false },
        content: Content::SingularValues,
        extras,
    };
    let wanted: Vec<Content> = job.extras.iter().map(|extra| extra.2).collect();
    match precision {
        Precision::Standard => job.run(|engine, rows, is_complex| {
            single::singular_values(engine, &wanted, rows, is_complex)
        }),
        Precision::Double => job.run(|engine, rows, is_complex| {
            double::singular_values(engine, &wanted, rows, is_complex)
        }),
    }
}
