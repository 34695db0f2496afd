//! The library's families of matrices and their measures, and solving them on any back end.

pub use wgpu_cubic::check::matrices::*;
#[allow(unused_imports, reason = "each test and benchmark uses its own part")]
pub use wgpu_cubic::check::matrix_errors::*;
use wgpu_cubic::{
    ComplexMatrix, ComplexRoots, HermitianEigen, HermitianMatrix, RealMatrix, SymmetricMatrix,
    method,
};

use super::backend::Backend;
use super::random::Field;

pub fn as_symmetric(rows: &[ComplexMatrix]) -> Vec<SymmetricMatrix> {
    rows.iter().map(|m| m.re.try_into().unwrap()).collect()
}

fn as_hermitian(rows: &[ComplexMatrix]) -> Vec<HermitianMatrix> {
    rows.iter().map(|&m| m.try_into().unwrap()).collect()
}

/// By the method made for this kind.
pub fn eigenvalues(kind: Kind, rows: &[ComplexMatrix], backend: Backend) -> Vec<ComplexRoots> {
    let real_parts: Vec<RealMatrix> = rows.iter().map(|m| m.re).collect();
    let real_results = match (kind.field, kind.hermitian) {
        (Field::Complex, false) => return backend.solve(method::EIG_COMPLEX, rows),
        (Field::Complex, true) => backend.solve(method::EIG_HERMITIAN, &as_hermitian(rows)),
        (Field::Real, false) => backend.solve(method::EIG_REAL, &real_parts),
        (Field::Real, true) => backend.solve(method::EIG_SYMMETRIC, &as_symmetric(rows)),
    };
    real_results.into_iter().map(Into::into).collect()
}

pub fn eigenvectors(kind: Kind, rows: &[ComplexMatrix], backend: Backend) -> Vec<HermitianEigen> {
    if kind.field == Field::Complex {
        return backend.solve(method::EIG_HERMITIAN_VECTORS, &as_hermitian(rows));
    }
    let results = backend.solve(method::EIG_SYMMETRIC_VECTORS, &as_symmetric(rows));
    results.iter().map(|e| HermitianEigen { values: e.values, vectors: e.vectors.into() }).collect()
}
