//! `wgpu-cubic svd`.

use std::path::PathBuf;

use anyhow::Result;
use wgpu_cubic::array::{Answer, Task};

use crate::batch::{Files, Job, Precision};
use crate::problem::Problem;
use crate::table::Content;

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
    let extras = [
        ("--u", u, Answer::U),
        ("--v", v, Answer::V),
        ("--rotation", rotation, Answer::Orthogonal),
    ]
    .into_iter()
    .filter_map(|(flag, path, answer)| Some((flag, path.as_deref()?, Content::Rotation(answer))))
    .collect();
    let problem = Problem::Matrix { is_hermitian: false };
    Job { files, problem, task: Task::SvdSigned, content: Content::SingularValues, extras }
        .run(*precision)
}
