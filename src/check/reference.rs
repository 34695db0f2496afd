//! The values that a result is compared with. They come from the oracle in double precision, so for
//! `f32` input they count as exact.

use num_complex::Complex64;

use super::matrices::Matrix;
use crate::Status;
use crate::cpu::oracle;
use crate::double::{ComplexMatrix, ComplexQuartic, RealMatrix, method};
use crate::methods::Family;

pub struct Reference {
    pub status: Status,
    /// Every root, eigenvalue or singular value, also those that `f32` cannot hold.
    pub values: Vec<Complex64>,
}

impl Reference {
    pub fn of(family: Family, numbers: &[Complex64]) -> Self {
        match family {
            Family::Cubic | Family::Quartic => Self::roots(numbers),
            Family::HermitianEigen | Family::GeneralEigen => {
                let m = ComplexMatrix::from_columns(Matrix::from_column_slice(numbers).into());
                let found = oracle::solve(method::EIG_COMPLEX, &[m])[0];
                Self { status: found.status(), values: found.roots().to_vec() }
            }
            Family::Svd => {
                let m = real_part(&Matrix::from_column_slice(numbers));
                let found = oracle::solve(method::SINGULAR_VALUES, &[m])[0];
                let sigma = found.sigma().into_iter().filter(|_| found.status() == Status::Solved);
                Self { status: found.status(), values: sigma.map(Into::into).collect() }
            }
            _ => unreachable!("the promises of {family:?} need no reference"),
        }
    }

    /// Takes up to five coefficients, from the highest power down.
    pub fn roots(coefficients: &[Complex64]) -> Self {
        let mut padded = [Complex64::ZERO; 5];
        padded[5 - coefficients.len()..].copy_from_slice(coefficients);
        let [a, b, c, d, e] = padded;
        let found = oracle::solve(method::QUARTIC_COMPLEX, &[ComplexQuartic { a, b, c, d, e }])[0];
        Self { status: found.status(), values: found.roots().to_vec() }
    }
}

/// The rotation that is nearest to a real matrix.
pub fn nearest_rotation(m: &Matrix) -> Matrix {
    let rotation = oracle::solve(method::POLAR_ROTATION, &[real_part(m)])[0];
    ComplexMatrix::from(rotation).columns().into()
}

fn real_part(m: &Matrix) -> RealMatrix {
    RealMatrix::from_columns(m.map(|z| z.re).into())
}
