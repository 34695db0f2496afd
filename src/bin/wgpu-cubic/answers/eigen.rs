//! Eigenvalues and eigenvectors.

use std::array::from_fn;

use anyhow::Result;
use bytemuck::{Pod, cast, cast_slice};
use wgpu_cubic::Method;

use super::library::{ComplexMatrix, RealMatrix, RealRoots, method};
use super::roots::three_values;
use super::{Complex, Float};
use crate::engine::Engine;
use crate::table::{Answers, Flag, Table};

pub fn eigenvalues(
    engine: &Engine,
    is_hermitian: bool,
    with_vectors: bool,
    parts: &[Float],
    is_complex: bool,
) -> Result<Answers<Float>> {
    let real = || cast_slice(parts).iter().copied().map(RealMatrix::from_rows);
    let complex = || cast_slice(parts).iter().copied().map(ComplexMatrix::from_rows);
    match (is_hermitian, is_complex, with_vectors) {
        (false, false, _) => {
            Ok(three_values(&engine.solve(method::EIG_REAL, &real().collect::<Vec<_>>())?))
        }
        (false, true, _) => {
            Ok(three_values(&engine.solve(method::EIG_COMPLEX, &complex().collect::<Vec<_>>())?))
        }
        (true, false, false) => {
            hermitian(engine, method::EIG_SYMMETRIC, real(), |values| values, |_| None)
        }
        (true, true, false) => {
            hermitian(engine, method::EIG_HERMITIAN, complex(), |values| values, |_| None)
        }
        (true, false, true) => hermitian(
            engine,
            method::EIG_SYMMETRIC_VECTORS,
            real(),
            |eigen| eigen.values,
            |results| {
                let rows = results
                    .iter()
                    .map(|eigen| kept(eigen.vectors.rows(), eigen.values, Float::NAN));
                Some(Table::real(rows))
            },
        ),
        (true, true, true) => hermitian(
            engine,
            method::EIG_HERMITIAN_VECTORS,
            complex(),
            |eigen| eigen.values,
            |results| {
                let missing = Complex::new(Float::NAN, Float::NAN);
                let rows = results
                    .iter()
                    .map(|eigen| cast(kept(eigen.vectors.rows(), eigen.values, missing)));
                Some(Table::complex::<9>(rows))
            },
        ),
    }
}

/// Row by row, without the vectors of values that were left out.
fn kept<X: Copy>(rows: [[X; 3]; 3], values: RealRoots, missing: X) -> [X; 9] {
    from_fn(|k| if k % 3 < values.count() { rows[k / 3][k % 3] } else { missing })
}

/// Solves the matrices that are Hermitian, and flags the others.
fn hermitian<M, I: Pod + Sync + TryFrom<M>, O: Pod + Send>(
    engine: &Engine,
    method: Method<I, O>,
    matrices: impl Iterator<Item = M>,
    values: impl Fn(O) -> RealRoots,
    vectors: impl Fn(&[O]) -> Option<Table<Float>>,
) -> Result<Answers<Float>> {
    let mut refused = Vec::new();
    let convert = |(row, m): (usize, M)| {
        I::try_from(m).unwrap_or_else(|_| {
            refused.push(row);
            I::zeroed()
        })
    };
    let results = engine.solve(method, &matrices.enumerate().map(convert).collect::<Vec<I>>())?;
    let all = || results.iter().map(|&result| values(result));
    let table = Table::real::<3>(
        all().map(|roots| from_fn(|i| roots.real().get(i).copied().unwrap_or(Float::NAN))),
    );
    let mut answers = Answers::new(
        all().map(|roots| roots.status()),
        [table].into_iter().chain(vectors(&results)).collect(),
    );
    refused.into_iter().for_each(|row| answers.refuse(row, Flag::NotHermitian));
    Ok(answers)
}
