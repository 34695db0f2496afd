//! `wgpu-cubic eig`.

use std::path::PathBuf;

use anyhow::Result;
use wgpu_cubic::array::{Answer, Task};

use crate::batch::{Files, Job, Precision, Target};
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
    let (task, field_of_values, field_of_vectors) = if *hermitian {
        (Task::EigHermitian, Field::RealAmongComplex, Field::OfInput)
    } else {
        (Task::Eig, Field::Complex, Field::Complex)
    };
    let mut extra_targets = Vec::new();
    if let Some(path) = vectors {
        let content = Content {
            answer: Answer::Vectors,
            letter: 'v',
            shape: &[3, 3],
            field: field_of_vectors,
        };
        extra_targets.push(Target { flag: "--vectors", path, content });
    }
    let content = Content { field: field_of_values, ..Content::ROOTS };
    let problem = Problem::Matrix { is_hermitian: *hermitian, shear: *shear };
    Job { files, problem, task, task_on_automatic_gpu: None, content, extra_targets }
        .run(*precision)
}
