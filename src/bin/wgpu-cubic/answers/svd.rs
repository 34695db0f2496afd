//! Singular values and rotations.

use std::array::from_fn;

use anyhow::Result;
use wgpu_cubic::Status;

use super::Float;
use super::library::{RealMatrix, SingularValues, Svd, method};
use crate::engine::Engine;
use crate::table::{Answers, Content, Flag, Table};

/// `wanted` are the rotations u, v and r to go with the values.
pub fn singular_values(
    engine: &Engine,
    wanted: &[Content],
    parts: &[Float],
    is_complex: bool,
) -> Result<Answers<Float>> {
    let matrices: Vec<RealMatrix> = match is_complex {
        true => vec![RealMatrix::default(); parts.len() / 18],
        false => bytemuck::cast_slice(parts).iter().copied().map(RealMatrix::from_rows).collect(),
    };
    let mut answers = if wanted.is_empty() {
        of_values(engine.solve(method::SINGULAR_VALUES, &matrices)?.into_iter())
    } else {
        let results = engine.solve(method::SVD, &matrices)?;
        let mut answers = of_values(results.iter().map(|svd| svd.values));
        answers.tables.extend(
            wanted
                .iter()
                .map(|&content| Table::real(results.iter().map(|svd| rotation(svd, content)))),
        );
        answers
    };
    if is_complex {
        (0..matrices.len()).for_each(|row| answers.refuse(row, Flag::NotReal));
    }
    Ok(answers)
}

fn of_values(all: impl Iterator<Item = SingularValues> + Clone) -> Answers<Float> {
    let row = |values: SingularValues| {
        values.sigma().map(|x| {
            if x == Float::MAX && values.status() != Status::Solved { Float::NAN } else { x }
        })
    };
    Answers::new(all.clone().map(|values| values.status()), vec![Table::real(all.map(row))])
}

fn rotation(svd: &Svd, content: Content) -> [Float; 9] {
    let (u, v) = (svd.u.rows(), svd.v.rows());
    match content {
        _ if svd.values.status() == Status::Invalid => [Float::NAN; 9],
        Content::Rotation('u') => bytemuck::cast(u),
        Content::Rotation('v') => bytemuck::cast(v),
        _ => from_fn(|k| (0..3).map(|j| u[k / 3][j] * v[k % 3][j]).sum()),
    }
}
