//! What the axes of an array hold.

use anyhow::{Result, bail, ensure};

use crate::problem::Problem;
use crate::read::columns::{Columns, advice};

/// The leading axes, and what the others hold.
pub fn split_shape(
    shape: &[u64],
    problem: Problem,
    named: Option<Columns>,
) -> Result<(&[u64], Columns)> {
    let (leading, width) = match (shape, problem.is_polynomial() || named.is_some()) {
        ([leading @ .., 3, 3], false) => (leading, 9),
        ([leading @ .., width], _) => (leading, usize::try_from(*width)?),
        ([], _) => (shape, 0),
    };
    if let Some(columns) = named {
        let count = columns.names.len();
        ensure!(
            width == count,
            "its shape is {shape:?}, and --columns names {count} for the last axis"
        );
        return Ok((leading, columns));
    }
    let needed = match problem {
        Problem::Cubic => "cubics need (…, 4), or (…, 3) if monic",
        Problem::Quartic => "quartics need (…, 5), or (…, 4) if monic",
        Problem::Matrix { .. } => "matrices need (…, 3, 3) or (…, 9)",
    };
    match Columns::by_position(problem, width) {
        Some(columns) => Ok((leading, columns)),
        None => bail!("its shape is {shape:?}, and {needed}; {}", advice(problem)),
    }
}

/// The place in Fortran order of the element that has this place in C order.
pub fn fortran_place(shape: &[u64], mut element: u64) -> u64 {
    shape.iter().rev().fold(0, |place, &axis| {
        let index = element % axis;
        element /= axis;
        place * axis + index
    })
}
