//! `wgpu-cubic svd`.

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
    /// Also write the rotation U of A = U·diag(σ)·Vᵀ
    #[arg(long, value_name = "FILE")]
    u: Option<PathBuf>,
    /// Also write the rotation V
    #[arg(long, value_name = "FILE")]
    v: Option<PathBuf>,
    /// Also write U·Vᵀ, the rotation of the polar decomposition
    #[arg(long, value_name = "FILE")]
    rotation: Option<PathBuf>,
    /// What six components hold off the diagonal: ε, 2ε or √2·ε
    #[arg(long, value_enum)]
    shear: Option<Shear>,
    /// How many digits to keep
    #[arg(long, value_enum, default_value = "standard")]
    precision: Precision,
}

pub fn run(Arguments { files, u, v, rotation, shear, precision }: &Arguments) -> Result<()> {
    let mut extra_targets = Vec::new();
    for (flag, path, answer, letter) in [
        ("--u", u, Answer::U, 'u'),
        ("--v", v, Answer::V, 'v'),
        ("--rotation", rotation, Answer::Orthogonal, 'r'),
    ] {
        if let Some(path) = path {
            let content = Content { answer, letter, shape: &[3, 3], field: Field::Real };
            extra_targets.push(Target { flag, path, content });
        }
    }
    let content = Content { letter: 's', field: Field::Real, ..Content::ROOTS };
    let problem = Problem::Matrix { is_hermitian: false, shear: *shear };
    Job {
        files,
        problem,
        task: Task::SvdSigned,
        task_on_automatic_gpu: None,
        content,
        extra_targets,
    }
    .run(*precision)
}
