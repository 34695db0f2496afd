//! `wgpu-cubic eig`.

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
    /// The matrices are symmetric or Hermitian: real eigenvalues, ascending
    #[arg(long)]
    hermitian: bool,
    /// Also write orthonormal eigenvectors, in columns
    #[arg(long, value_name = "FILE", requires = "hermitian")]
    vectors: Option<PathBuf>,
    /// How many digits to keep
    #[arg(long, value_enum, default_value = "standard")]
    precision: Precision,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let (is_hermitian, with_vectors) = (arguments.hermitian, arguments.vectors.is_some());
    let job = Job {
        files: &arguments.files,
        problem: Problem::Matrix { is_hermitian },
        content: if is_hermitian { Content::RealValues } else { Content::Roots(3) },
        extras: arguments
            .vectors
            .iter()
            .map(|path| ("--vectors", path.as_path(), Content::Vectors))
            .collect(),
    };
    match arguments.precision {
        Precision::Standard => job.run(|engine, rows, is_complex| {
            single::eigenvalues(engine, is_hermitian, with_vectors, rows, is_complex)
        }),
        Precision::Double => job.run(|engine, rows, is_complex| {
            double::eigenvalues(engine, is_hermitian, with_vectors, rows, is_complex)
        }),
    }
}
