//! Matrices, row by row, with NumPy's and SciPy's conventions.

use std::array::from_fn;

use bytemuck::cast_slice;
use pyo3::PyResult;
use wgpu_cubic::Status;

use super::library::{
    ComplexMatrix, HermitianMatrix, RealMatrix, RealRoots, SingularValues, Svd, SymmetricMatrix,
    method,
};
use super::polynomials::{put_complex, put_real};
use super::{Complex, Float, Rows, put, read};

type Square<X> = [[X; 3]; 3];

fn real_matrix(row: &[Float]) -> RealMatrix {
    RealMatrix::from_rows(read(row))
}

pub fn general(rows: Rows<'_>, is_complex: bool) -> PyResult<()> {
    match is_complex {
        true => {
            rows.solve(method::EIG_COMPLEX, |row| ComplexMatrix::from_rows(read(row)), put_complex)
        }
        false => rows.solve(method::EIG_REAL, real_matrix, put_real),
    }
}

/// `places` has the digits of the places of xx, yy, zz, xy, xz and yz in a row, and then for each of the
/// last three a minus if the row holds its mirror image.
pub fn hermitian(rows: Rows<'_>, is_complex: bool, places: &str) -> PyResult<()> {
    let at: [usize; 6] = from_fn(|k| usize::from(places.as_bytes()[k] - b'0'));
    let is_mirrored: [bool; 3] = from_fn(|k| places.as_bytes()[6 + k] == b'-');
    let real =
        |row: &[Float]| -> SymmetricMatrix { bytemuck::cast(from_fn::<_, 6, _>(|k| row[at[k]])) };
    let complex = |row: &[Float]| {
        let z = |k: usize| cast_slice::<_, Complex>(row)[at[k]];
        let [xy, xz, yz] = from_fn(|k| if is_mirrored[k] { z(3 + k).conj() } else { z(3 + k) });
        HermitianMatrix { xx: z(0).re, yy: z(1).re, zz: z(2).re, xy, xz, yz }
    };
    match (is_complex, rows.results.len()) {
        (false, 1) => rows.solve(method::EIG_SYMMETRIC, real, put_real),
        (true, 1) => rows.solve(method::EIG_HERMITIAN, complex, put_real),
        (false, _) => rows.solve(method::EIG_SYMMETRIC_VECTORS, real, |e, out| {
            put_eigen(e.values, cast_slice(&e.vectors.rows()), out)
        }),
        (true, _) => rows.solve(method::EIG_HERMITIAN_VECTORS, complex, |e, out| {
            put_eigen(e.values, cast_slice(&e.vectors.rows()), out)
        }),
    }
}

#[inline]
fn put_eigen(found: RealRoots, columns: &[Float], [values, vectors]: [&mut [Float]; 2]) {
    put(found.real(), values);
    vectors.copy_from_slice(columns);
    if found.count() < 3 {
        let line = columns.len() / 3;
        vectors.chunks_mut(line).for_each(|line| {
            let kept = line.len() / 3 * found.count();
            line[kept..].fill(Float::NAN);
        });
    }
}

/// With NaN for what is missing, and the last one's sign only if `is_signed`.
#[inline]
fn sigma(values: SingularValues, is_signed: bool) -> [Float; 3] {
    let is_missing = |x: Float| x == Float::MAX && values.status() != Status::Solved;
    values.sigma().map(|x| {
        if is_missing(x) {
            Float::NAN
        } else if is_signed {
            x
        } else {
            x.abs()
        }
    })
}

/// The rows of U and of V. Unless both are to be rotations, U takes the sign of σ3.
#[inline]
fn factors(svd: &Svd, are_rotations: bool) -> [Square<Float>; 2] {
    if svd.values.status() == Status::Invalid {
        return [[[Float::NAN; 3]; 3]; 2];
    }
    let sign = if !are_rotations && svd.values.sigma()[2] < 0.0 { -1.0 } else { 1.0 };
    [svd.u.rows().map(|[x, y, z]| [x, y, z * sign]), svd.v.rows()]
}

pub fn svd(rows: Rows<'_>, are_rotations: bool) -> PyResult<()> {
    if rows.results.len() == 1 {
        return rows.solve(method::SINGULAR_VALUES, real_matrix, |&values, [row]| {
            put(&sigma(values, are_rotations), row)
        });
    }
    rows.solve(method::SVD, real_matrix, |svd, [u, s, vh]| {
        let [left, right] = factors(svd, are_rotations);
        u.copy_from_slice(left.as_flattened());
        s.copy_from_slice(&sigma(svd.values, are_rotations));
        vh.copy_from_slice(&from_fn::<_, 9, _>(|k| right[k % 3][k / 3]));
    })
}

pub fn polar(rows: Rows<'_>, is_rotation: bool, is_left: bool) -> PyResult<()> {
    let product = |x: Square<Float>, diagonal: [Float; 3], y: Square<Float>| -> [Float; 9] {
        from_fn(|k| (0..3).map(|j| x[k / 3][j] * y[k % 3][j] * diagonal[j]).sum())
    };
    rows.solve(method::SVD, real_matrix, |svd, [orthogonal, stretch]| {
        let [u, v] = factors(svd, is_rotation);
        let axes = if is_left { u } else { v };
        orthogonal.copy_from_slice(&product(u, [1.0; 3], v));
        stretch.copy_from_slice(&product(axes, sigma(svd.values, is_rotation), axes));
    })
}
