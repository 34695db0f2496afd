//! What the axes of an array hold.

use anyhow::{Result, anyhow, bail, ensure};

use crate::problem::Problem;
use crate::read::columns::{ColumnMap, Request};

/// A block has fewer rows if they are very wide.
pub const MAX_BLOCK_ELEMENTS: usize = 1 << 21;

/// Returns the leading axes, and what the axes of one row hold.
pub fn split_shape(shape: &[u64], request: &Request) -> Result<(Vec<u64>, ColumnMap)> {
    let is_matrix = !request.problem.is_polynomial();
    let is_square =
        is_matrix && request.listed.as_ref().is_none_or(|listed| listed.names.len() > 3);
    let (leading, width) = match shape {
        [leading @ .., 3, 3] if is_square => (leading, 9),
        [leading @ .., width] => (leading, usize::try_from(*width)?),
        [] => (shape, 0),
    };
    if request.without_header(width.min(MAX_BLOCK_ELEMENTS)).is_err()
        && seems_transposed(shape, request.problem)
    {
        bail!(
            "its shape is {shape:?}, so the entries seem to come first, and they must come last; transpose it, as numpy.moveaxis does"
        );
    }
    ensure!(width <= MAX_BLOCK_ELEMENTS, "its shape is {shape:?}, whose last axis is too long");
    let mut columns = request.without_header(width).map_err(|reason| {
        let axes = if is_matrix { "the last axis, or in (…, 3, 3)" } else { "the last axis" };
        anyhow!("its shape is {shape:?}, and {reason} in {axes}{}", request.advice_for_width(width))
    })?;
    if leading.len() + 2 == shape.len() && request.listed.is_none() {
        columns = ColumnMap::of(request.problem);
    }
    request.apply_to(&mut columns)?;
    Ok((leading.to_vec(), columns))
}

/// Whether the first axes could hold one problem, and the last is too long for one.
fn seems_transposed(shape: &[u64], problem: Problem) -> bool {
    let entries = problem.entries() as u64;
    match *shape {
        [.., last] if last <= 2 * entries => false,
        [3, 3, _, ..] | [6, _, ..] if !problem.is_polynomial() => true,
        [first, _, ..] => first == entries || (problem.is_polynomial() && first + 1 == entries),
        _ => false,
    }
}

/// Converts an element's index in C order to its index in Fortran order.
pub fn fortran_index(shape: &[u64], mut element: u64) -> u64 {
    shape.iter().rev().fold(0, |transposed, &axis| {
        let index = element % axis;
        element /= axis;
        transposed * axis + index
    })
}
