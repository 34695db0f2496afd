//! A shortcut for a single real matrix, where setting up strided views would take most of the time.
//!
//! Each function returns `None` for any other input, and for any status but `Solved`. The caller then
//! takes the general route, which gives the same bits.

use std::array::from_fn;

use numpy::ndarray::aview2;
use numpy::{Element, PyArray1, PyArray2, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyString;
use wgpu_cubic::{Status, cpu, double};

type Array<'py> = Bound<'py, PyAny>;

/// Returns the rows of a 3×3 array of this type. A subclass, such as a masked array, does not count.
fn rows_of<T: Element + Copy>(a: &Array<'_>) -> Option<[[T; 3]; 3]> {
    let array = a.cast_exact::<PyUntypedArray>().ok()?.cast::<PyArray2<T>>().ok()?;
    if array.shape() != [3, 3] || !array.is_aligned() {
        return None;
    }
    let row = |i: usize| {
        Some([array.get_owned([i, 0])?, array.get_owned([i, 1])?, array.get_owned([i, 2])?])
    };
    Some([row(0)?, row(1)?, row(2)?])
}

/// Returns xx, yy, zz, xy, xz and yz from the triangle that `uplo` names.
fn triangle_of<T: Element + Copy>(a: &Array<'_>, uplo: &Array<'_>) -> Option<[T; 6]> {
    let m = rows_of::<T>(a)?;
    match &*uplo.cast::<PyString>().ok()?.to_cow().ok()? {
        "L" => Some([m[0][0], m[1][1], m[2][2], m[1][0], m[2][0], m[2][1]]),
        "U" => Some([m[0][0], m[1][1], m[2][2], m[0][1], m[0][2], m[1][2]]),
        _ => None,
    }
}

fn vector<'py, T: Element>(py: Python<'py>, values: &[T]) -> Array<'py> {
    PyArray1::from_slice(py, values).into_any()
}

fn matrix<'py, T: Element>(py: Python<'py>, rows: [[T; 3]; 3]) -> Array<'py> {
    PyArray2::from_array(py, &aview2(&rows)).into_any()
}

/// Declares the three functions for one precision, whose types and methods are in `$types`.
macro_rules! in_precision {
    ($module:ident, $float:ty, $types:ident) => {
        mod $module {
            use super::*;
            use $types::{RealMatrix, SymmetricMatrix, method};

            fn symmetric(a: &Array<'_>, uplo: &Array<'_>) -> Option<SymmetricMatrix> {
                let [xx, yy, zz, xy, xz, yz] = triangle_of::<$float>(a, uplo)?;
                Some(SymmetricMatrix { xx, yy, zz, xy, xz, yz })
            }

            pub fn eigvalsh<'py>(a: &Array<'py>, uplo: &Array<'_>) -> Option<Array<'py>> {
                let values = cpu::solve(method::EIG_SYMMETRIC, &[symmetric(a, uplo)?])[0];
                (values.status() == Status::Solved).then(|| vector(a.py(), values.real()))
            }

            pub fn eigh<'py>(a: &Array<'py>, uplo: &Array<'_>) -> Option<(Array<'py>, Array<'py>)> {
                let eigen = cpu::solve(method::EIG_SYMMETRIC_VECTORS, &[symmetric(a, uplo)?])[0];
                let (py, is_solved) = (a.py(), eigen.values.status() == Status::Solved);
                is_solved
                    .then(|| (vector(py, eigen.values.real()), matrix(py, eigen.vectors.rows())))
            }

            pub fn svd<'py>(a: &Array<'py>) -> Option<(Array<'py>, Array<'py>, Array<'py>)> {
                let svd = cpu::solve(method::SVD, &[RealMatrix::from_rows(rows_of(a)?)])[0];
                // The general route recovers the sign of a σ₃ that has underflowed.
                let [largest, _, last] = svd.values.sigma();
                if svd.values.status() != Status::Solved || (last == 0.0 && largest < 1e-12) {
                    return None;
                }
                // NumPy has no negative singular values, so the last column of U takes the sign.
                let (mut sigma, mut u) = (svd.values.sigma(), svd.u.rows());
                if sigma[2] < 0.0 {
                    sigma[2] = -sigma[2];
                    u = from_fn(|i| [u[i][0], u[i][1], 0.0 - u[i][2]]);
                }
                let py = a.py();
                Some((matrix(py, u), vector(py, &sigma), matrix(py, svd.v.columns())))
            }
        }
    };
}

in_precision!(in_single, f32, wgpu_cubic);
in_precision!(in_double, f64, double);

#[pyfunction]
pub fn eigvalsh_of_one<'py>(a: &Array<'py>, uplo: &Array<'_>) -> Option<Array<'py>> {
    in_double::eigvalsh(a, uplo).or_else(|| in_single::eigvalsh(a, uplo))
}

#[pyfunction]
pub fn eigh_of_one<'py>(a: &Array<'py>, uplo: &Array<'_>) -> Option<(Array<'py>, Array<'py>)> {
    in_double::eigh(a, uplo).or_else(|| in_single::eigh(a, uplo))
}

#[pyfunction]
pub fn svd_of_one<'py>(a: &Array<'py>) -> Option<(Array<'py>, Array<'py>, Array<'py>)> {
    in_double::svd(a).or_else(|| in_single::svd(a))
}
