//! `wgpu-cubic eig`.

use std::array::from_fn;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use num_complex::Complex32;
use wgpu_cubic::{
    ComplexMatrix, ComplexRoots, HermitianMatrix, RealMatrix, RealRoots, Status, SymmetricMatrix,
    method,
};

use crate::batch::{Answer, Files, Job};
use crate::destination::resolve;
use crate::engine::Engine;
use crate::input::Problem;
use crate::number::{Fitted, Number};
use crate::output::{Content, Flag, MISSING};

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
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { files, hermitian, vectors } = arguments;
    if let Some(Ok(vectors)) = vectors.as_deref().map(resolve) {
        ensure!(
            resolve(&files.output).ok() != Some(vectors),
            "--vectors needs a file of its own, not that of the eigenvalues"
        );
    }
    let content = if *hermitian { Content::RealValues } else { Content::Roots };
    let job = Job { files, problem: Problem::Matrix, content, vectors: vectors.as_deref() };
    job.run(|engine, rows: &[Fitted<9>], is_real| {
        let matrices: Vec<ComplexMatrix> =
            rows.iter().map(|row| ComplexMatrix::from_rows(bytemuck::cast(row.entries))).collect();
        let answers = match (hermitian, is_real) {
            (false, false) => answers_of(engine.solve(method::EIG_COMPLEX, &matrices)?),
            (false, true) => {
                let matrices: Vec<RealMatrix> = matrices.iter().map(|m| m.re).collect();
                answers_of(engine.solve(method::EIG_REAL, &matrices)?)
            }
            (true, false) => where_hermitian(
                &matrices,
                |m| m.try_into().ok(),
                |m| solve_hermitian(engine, m, vectors.is_some()),
            )?,
            (true, true) => where_hermitian(
                &matrices,
                |m| m.re.try_into().ok(),
                |m| solve_symmetric(engine, m, vectors.is_some()),
            )?,
        };
        Ok(answers.into_iter().zip(rows).map(|(answer, row)| unshift(answer, row.shift)).collect())
    })
}

fn answers_of(results: Vec<impl Into<ComplexRoots>>) -> Vec<Answer> {
    results.into_iter().map(|values| Answer::from(values.into())).collect()
}

fn with_vectors(values: RealRoots, vectors: ComplexMatrix) -> Answer {
    let rows =
        vectors.rows().map(|row| from_fn(|j| if j < values.count() { row[j] } else { MISSING }));
    Answer { vectors: Some(rows), ..ComplexRoots::from(values).into() }
}

fn solve_symmetric(
    engine: &Engine,
    matrices: &[SymmetricMatrix],
    vectors: bool,
) -> Result<Vec<Answer>> {
    if !vectors {
        return Ok(answers_of(engine.solve(method::EIG_SYMMETRIC, matrices)?));
    }
    let results = engine.solve(method::EIG_SYMMETRIC_VECTORS, matrices)?;
    Ok(results.iter().map(|eigen| with_vectors(eigen.values, eigen.vectors.into())).collect())
}

fn solve_hermitian(
    engine: &Engine,
    matrices: &[HermitianMatrix],
    vectors: bool,
) -> Result<Vec<Answer>> {
    if !vectors {
        return Ok(answers_of(engine.solve(method::EIG_HERMITIAN, matrices)?));
    }
    let results = engine.solve(method::EIG_HERMITIAN_VECTORS, matrices)?;
    Ok(results.iter().map(|eigen| with_vectors(eigen.values, eigen.vectors)).collect())
}

/// Solves the matrices that `convert` accepts, and flags the others.
fn where_hermitian<M: Copy + Default>(
    matrices: &[ComplexMatrix],
    convert: impl Fn(ComplexMatrix) -> Option<M>,
    solve: impl Fn(&[M]) -> Result<Vec<Answer>>,
) -> Result<Vec<Answer>> {
    let converted: Vec<Option<M>> = matrices.iter().copied().map(convert).collect();
    let answers = solve(&converted.iter().map(|m| m.unwrap_or_default()).collect::<Vec<M>>())?;
    let checked = |(answer, m): (Answer, Option<M>)| {
        if m.is_some() { answer } else { Flag::NotHermitian.into() }
    };
    Ok(answers.into_iter().zip(converted).map(checked).collect())
}

/// Takes the eigenvalues of a rescaled matrix back to the given one's, leaving out those too large.
fn unshift(scaled: Answer, shift: i64) -> Answer {
    if shift == 0 {
        return scaled;
    }
    let restore = |x: f32| Number::from(f64::from(x)).to_f32(-shift);
    let mut answer =
        Answer { vectors: scaled.vectors.map(|_| [[MISSING; 3]; 3]), ..scaled.flag.into() };
    let mut kept = 0;
    for (i, z) in scaled.values.iter().enumerate().filter(|(_, z)| z.is_finite()) {
        let value = Complex32::new(restore(z.re), restore(z.im));
        if !value.is_finite() {
            answer.flag = Flag::Solver(Status::Overflow);
            continue;
        }
        answer.underflowed |= value == Complex32::ZERO && *z != Complex32::ZERO;
        answer.values[kept] = value;
        for (to, from) in answer.vectors.iter_mut().flatten().zip(scaled.vectors.iter().flatten()) {
            to[kept] = from[i];
        }
        kept += 1;
    }
    answer
}
