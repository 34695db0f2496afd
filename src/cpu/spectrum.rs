//! Eigenvalues of general matrices: the characteristic polynomial to about 100 bits, so that even
//! a triple eigenvalue comes out beyond `f32`'s precision.

use num_complex::Complex64;

use super::aberth::{find_roots, size};
use super::compensated::Compensated;
use super::rounding::{narrow, symmetrize, widen_matrix};
use crate::{ComplexMatrix, ComplexRoots, RealMatrix, RealRoots, Status};

/// Below this fraction of its eigenvalue, an imaginary part is the iteration's noise.
const NOISE: f64 = 1.0 / (1u64 << 30) as f64;

pub fn of_complex(matrix: &ComplexMatrix) -> ComplexRoots {
    let Some(m) = widen_matrix(matrix) else {
        return ComplexRoots::new(&[], Status::Invalid);
    };
    let entry = |i: usize, j: usize| Compensated::from(m[i][j]);
    let minor =
        |[i, j]: [usize; 2], [k, l]: [usize; 2]| entry(i, k) * m[j][l] - entry(i, l) * m[j][k];
    let trace = entry(0, 0) + entry(1, 1) + entry(2, 2);
    let second = minor([0, 1], [0, 1]) + minor([0, 2], [0, 2]) + minor([1, 2], [1, 2]);
    let determinant = minor([1, 2], [1, 2]) * m[0][0] - minor([1, 2], [0, 2]) * m[0][1]
        + minor([1, 2], [0, 1]) * m[0][2];

    let mut values = [Complex64::ZERO; 3];
    find_roots(&[Complex64::ONE.into(), -trace, second, -determinant], &mut values);
    if m.as_flattened().iter().all(|z| z.im == 0.0) {
        let has_pair = values.iter().any(|&z| z.im.abs() > NOISE * size(z));
        symmetrize(&mut values, has_pair);
    }
    narrow(&values).sorted()
}

pub fn of_real(matrix: &RealMatrix) -> RealRoots {
    RealRoots::pack(of_complex(&(*matrix).into()))
}
