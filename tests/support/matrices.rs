//! The library's families of matrices and their measures, and solving them on any back end.

#[allow(unused_imports, reason = "each test and benchmark uses its own part")]
pub use super::matrix_errors::*;
pub use wgpu_cubic::check::matrices::*;
use wgpu_cubic::{
    ComplexMatrix, ComplexRoots, HermitianEigen, HermitianMatrix, RealMatrix, SymmetricMatrix,
    method,
};

use super::backend::Backend;
use super::random::{Field, narrow, test_random};

pub const SYMMETRIC: Kind = Kind { field: Field::Real, hermitian: true };
pub const HERMITIAN: Kind = Kind { field: Field::Complex, hermitian: true };
pub const REAL: Kind = Kind { field: Field::Real, hermitian: false };
pub const COMPLEX: Kind = Kind { field: Field::Complex, hermitian: false };
pub const KINDS: [Kind; 4] = [SYMMETRIC, HERMITIAN, REAL, COMPLEX];

fn draw(kind: Kind, generator: Generator, count: usize) -> Vec<Matrix> {
    let mut random = test_random(kind.field);
    (0..count).map(|_| kind.draw(generator, &mut random)).collect()
}

pub fn rounded(m: &Matrix) -> ComplexMatrix {
    ComplexMatrix::from_columns(m.map(narrow).into())
}

fn generate(kind: Kind, generator: Generator, count: usize) -> Vec<ComplexMatrix> {
    draw(kind, generator, count).iter().map(rounded).collect()
}

/// Every family before it is rounded to f32.
pub fn unrounded(kind: Kind, count: usize) -> impl Iterator<Item = (&'static str, Vec<Matrix>)> {
    FAMILIES.into_iter().map(move |(name, generator)| (name, draw(kind, generator, count)))
}

pub fn gaussian_family(kind: Kind, count: usize) -> Vec<ComplexMatrix> {
    generate(kind, FAMILIES[0].1, count)
}

pub fn families(
    kind: Kind,
    count: usize,
) -> impl Iterator<Item = (&'static str, Vec<ComplexMatrix>)> {
    FAMILIES.into_iter().map(move |(name, generator)| (name, generate(kind, generator, count)))
}

pub fn deformations(count: usize) -> impl Iterator<Item = (&'static str, Vec<Matrix>)> {
    let all = FAMILIES.into_iter().chain(DEFORMATIONS);
    all.map(move |(name, generator)| (name, draw(REAL, generator, count)))
}

/// Every family, with the degenerate ones.
pub fn with_triangles(kind: Kind, count: usize) -> Vec<(&'static str, Matrix)> {
    let all = FAMILIES.into_iter().chain(DEGENERATE);
    let named =
        |(name, generator)| draw(kind, generator, count).into_iter().map(move |m| (name, m));
    all.flat_map(named).collect()
}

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

/// Rotated bodies, each entry of whose strain has this standard deviation.
pub fn strained(strain: f64) -> Vec<RealMatrix> {
    let mut random = test_random(Field::Real);
    let mut gaussian = move || Matrix::from_fn(|_, _| random.gaussian());
    let mut body = move || {
        let q = gaussian().qr().q();
        q * q.determinant() * (Matrix::identity() + gaussian().scale(strain))
    };
    (0..1000).map(|_| rounded(&body()).re).collect()
}

pub fn real_in_f64(m: RealMatrix) -> Matrix {
    in_f64(&m.into())
}
