//! `wgpu-cubic eig`.

use std::path::PathBuf;

use anyhow::Result;
use wgpu_cubic::array::{Answer, Task};

use crate::batch::{Files, Job, Precision};
use crate::problem::{Problem, Shear};
use crate::table::{Content, Field};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    files: Files,
    /// The matrices are symmetric or Hermitian: real eigenvalues, ascending
    #[arg(long)]
    hermitian: bool,
    /// Also write unit eigenvectors, in columns; with --hermitian they are orthonormal
    #[arg(long, value_name = "FILE")]
    vectors: Option<PathBuf>,
    /// What six components hold off the diagonal: ε, 2ε or √2·ε
    #[arg(long, value_enum)]
    shear: Option<Shear>,
    /// How many digits to keep
    #[arg(long, value_enum, default_value = "standard")]
    precision: Precision,
}

pub fn run(Arguments { files, hermitian, vectors, shear, precision }: &Arguments) -> Result<()> {
    let (task, field, of_vectors) = match hermitian {
        true => (Task::EigHermitian, Field::RealAmongComplex, Field::OfInput),
        false => (Task::Eig, Field::Complex, Field::Complex),
    };
    let axes = Content { answer: Answer::Vectors, letter: 'v', shape: &[3, 3], field: of_vectors };
    let extras = vectors.iter().map(|path| ("--vectors", path.as_path(), axes)).collect();
    let content = Content { field, ..Content::ROOTS };
    let problem = Problem::Matrix { is_hermitian: *hermitian, shear: *shear };
    Job { files, problem, task, content, extras }.run(*precision)
}
