//! From NumPy's layouts to the library's and back. `single.rs` and `double.rs` each include this module
//! with their own types and methods.

mod matrices;
mod polynomials;

use numpy::{PyReadonlyArrayDyn, PyReadwriteArrayDyn};
pub use polynomials::CubicMethods;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use super::{Float, cubic_methods, library};

type Complex = num_complex::Complex<Float>;
type Rows<'a> = crate::rows::Rows<'a, Float>;

/// Fills `results` from the `count` rows of `given`, without the GIL. Complex numbers are pairs of floats.
#[pyfunction]
#[allow(clippy::too_many_arguments, reason = "one call serves every task")]
pub fn solve(
    py: Python<'_>,
    task: &str,
    variant: &str,
    count: usize,
    is_complex: bool,
    is_on_gpu: bool,
    given: PyReadonlyArrayDyn<'_, Float>,
    mut results: Vec<PyReadwriteArrayDyn<'_, Float>>,
) -> PyResult<()> {
    let results = results.iter_mut().map(|array| array.as_slice_mut()).collect::<Result<_, _>>()?;
    let rows = Rows { count, given: given.as_slice()?, results, is_on_gpu };
    py.detach(|| match task {
        "cubic" => polynomials::cubics(rows, is_complex, cubic_methods(variant)),
        "quartic" => polynomials::quartics(rows, is_complex),
        "eigvals" => matrices::general(rows, is_complex),
        "eigh" => matrices::hermitian(rows, is_complex, variant),
        "svd" => matrices::svd(rows, variant == "rotations"),
        "polar" => matrices::polar(rows, variant.contains("rotations"), variant.contains("left")),
        _ => Err(PyValueError::new_err(format!("no task is named {task}"))),
    })
}

/// Copies the values that are there, and marks the rest as missing.
#[inline(always)]
fn put(values: &[Float], row: &mut [Float]) {
    if values.len() == row.len() {
        return row.copy_from_slice(values);
    }
    row.iter_mut().enumerate().for_each(|(i, x)| *x = values.get(i).copied().unwrap_or(Float::NAN));
}

#[inline]
fn read<Row: bytemuck::Pod>(row: &[Float]) -> Row {
    bytemuck::cast_slice(row)[0]
}
