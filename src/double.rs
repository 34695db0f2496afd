//! Double precision, on the CPU: the same types and methods with `f64` in and out.
//!
//! ```
//! use wgpu_cubic::cpu;
//! use wgpu_cubic::double::{RealCubic, method};
//!
//! let cubic = RealCubic { a: 1.0, b: -3.0, c: 3.000000001, d: -1.000000001 };
//! let pair = cpu::solve(method::REAL, &[cubic])[0].pair().unwrap();
//! assert!((pair.im - 3.162e-5).abs() < 1e-8);
//! ```
#![allow(clippy::duplicate_mod, reason = "one source serves both precisions")]

#[path = "rows/mod.rs"]
mod rows;

pub use num_complex::Complex64;
pub use rows::*;
pub(crate) use rows::{RealEigenvalues, Rotation};

type Float = f64;

/// What to compute. A GPU answers these with [`Error::NeedsCpu`](crate::Error::NeedsCpu).
pub mod method {
    use super::rows::*;
    use crate::Method;
    use crate::methods::{Entry, cubic, eigen, quartic, svd};
    use crate::repr::Precision;

    const fn double<I, O>(entry: &'static Entry) -> Method<I, O> {
        Method::new(entry, Precision::Double)
    }

    /// The roots of complex cubics.
    pub const COMPLEX: Method<ComplexCubic, ComplexRoots> = double(&cubic::COMPLEX);

    /// The roots of real cubics, with exactly as many real roots as there are.
    pub const REAL: Method<RealCubic, RealRoots> = double(&cubic::REAL);

    /// [`COMPLEX`] with each root within 4·2^-53, where they are 2^-10 apart or exactly multiple.
    pub const COMPLEX_HIGH: Method<ComplexCubic, ComplexRoots> = double(&cubic::COMPLEX_HIGH);

    /// [`REAL`] with the accuracy of [`COMPLEX_HIGH`].
    pub const REAL_HIGH: Method<RealCubic, RealRoots> = double(&cubic::REAL_HIGH);

    /// The eigenvalues of general complex matrices.
    pub const EIG_COMPLEX: Method<ComplexMatrix, ComplexRoots> = double(&eigen::COMPLEX);

    /// The eigenvalues of general real matrices.
    pub const EIG_REAL: Method<RealMatrix, RealRoots> = double(&eigen::REAL);

    /// [`EIG_COMPLEX`] with unit eigenvectors.
    pub const EIG_COMPLEX_VECTORS: Method<ComplexMatrix, GeneralEigen> =
        double(&eigen::COMPLEX_VECTORS);

    /// [`EIG_REAL`] with unit eigenvectors: real ones for real eigenvalues, and conjugate ones for a pair.
    pub const EIG_REAL_VECTORS: Method<RealMatrix, GeneralEigen> = double(&eigen::REAL_VECTORS);

    /// The eigenvalues of real symmetric matrices, ascending.
    pub const EIG_SYMMETRIC: Method<SymmetricMatrix, RealRoots> = double(&eigen::SYMMETRIC);

    /// [`EIG_SYMMETRIC`] with orthonormal eigenvectors.
    pub const EIG_SYMMETRIC_VECTORS: Method<SymmetricMatrix, SymmetricEigen> =
        double(&eigen::SYMMETRIC_VECTORS);

    /// The eigenvalues of Hermitian matrices, ascending.
    pub const EIG_HERMITIAN: Method<HermitianMatrix, RealRoots> = double(&eigen::HERMITIAN);

    /// [`EIG_HERMITIAN`] with orthonormal eigenvectors.
    pub const EIG_HERMITIAN_VECTORS: Method<HermitianMatrix, HermitianEigen> =
        double(&eigen::HERMITIAN_VECTORS);

    /// The roots of complex quartics, backward stable.
    pub const QUARTIC_COMPLEX: Method<ComplexQuartic, ComplexQuarticRoots> =
        double(&quartic::COMPLEX);

    /// The roots of real quartics, backward stable.
    pub const QUARTIC_REAL: Method<RealQuartic, RealQuarticRoots> = double(&quartic::REAL);

    /// [`QUARTIC_COMPLEX`] with the accuracy of [`COMPLEX_HIGH`].
    pub const QUARTIC_COMPLEX_HIGH: Method<ComplexQuartic, ComplexQuarticRoots> =
        double(&quartic::COMPLEX_HIGH);

    /// [`QUARTIC_REAL`] with the accuracy of [`COMPLEX_HIGH`].
    pub const QUARTIC_REAL_HIGH: Method<RealQuartic, RealQuarticRoots> =
        double(&quartic::REAL_HIGH);

    /// The singular values of real matrices.
    pub const SINGULAR_VALUES: Method<RealMatrix, SingularValues> = double(&svd::SINGULAR_VALUES);

    /// [`SINGULAR_VALUES`] with the rotations U and V.
    pub const SVD: Method<RealMatrix, Svd> = double(&svd::SVD);

    /// [`SINGULAR_VALUES`] with the nearest rotation and the stretch.
    pub const POLAR: Method<RealMatrix, Polar> = double(&svd::POLAR);

    /// The nearest rotation alone, or zeros for a matrix that holds NaN or infinity.
    pub const POLAR_ROTATION: Method<RealMatrix, RealMatrix> = double(&svd::POLAR_ROTATION);
}
