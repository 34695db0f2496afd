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

type Float = f64;

/// What to compute. A GPU answers these with [`Error::NeedsCpu`](crate::Error::NeedsCpu).
pub mod method {
    use super::rows::*;
    use crate::Method;
    use crate::cpu::slices::twin;

    /// The roots of complex cubics.
    pub const COMPLEX: Method<ComplexCubic, ComplexRoots> =
        Method::on_cpu("complex-double", twin!(COMPLEX_CUBIC));

    /// The roots of real cubics, with exactly as many real roots as there are.
    pub const REAL: Method<RealCubic, RealRoots> = Method::on_cpu("real-double", twin!(REAL_CUBIC));

    /// [`COMPLEX`] with each root within 4·2^-53, where they are 2^-10 apart or exactly multiple.
    pub const COMPLEX_HIGH: Method<ComplexCubic, ComplexRoots> =
        Method::on_cpu("complex-high-double", twin!(COMPLEX_CUBIC_HIGH));

    /// [`REAL`] with the accuracy of [`COMPLEX_HIGH`].
    pub const REAL_HIGH: Method<RealCubic, RealRoots> =
        Method::on_cpu("real-high-double", twin!(REAL_CUBIC_HIGH));

    /// The eigenvalues of general complex matrices.
    pub const EIG_COMPLEX: Method<ComplexMatrix, ComplexRoots> =
        Method::on_cpu("eig-complex-double", twin!(COMPLEX_MATRIX));

    /// The eigenvalues of general real matrices.
    pub const EIG_REAL: Method<RealMatrix, RealRoots> =
        Method::on_cpu("eig-real-double", twin!(REAL_MATRIX));

    /// [`EIG_COMPLEX`] with unit eigenvectors.
    pub const EIG_COMPLEX_VECTORS: Method<ComplexMatrix, GeneralEigen> =
        Method::on_cpu("eig-complex-vectors-double", twin!(COMPLEX_MATRIX_VECTORS));

    /// [`EIG_REAL`] with unit eigenvectors: real ones for real eigenvalues, and conjugate ones for a pair.
    pub const EIG_REAL_VECTORS: Method<RealMatrix, GeneralEigen> =
        Method::on_cpu("eig-real-vectors-double", twin!(REAL_MATRIX_VECTORS));

    /// The eigenvalues of real symmetric matrices, ascending.
    pub const EIG_SYMMETRIC: Method<SymmetricMatrix, RealRoots> =
        Method::on_cpu("eig-symmetric-double", twin!(SYMMETRIC as RealValues));

    /// [`EIG_SYMMETRIC`] with orthonormal eigenvectors.
    pub const EIG_SYMMETRIC_VECTORS: Method<SymmetricMatrix, SymmetricEigen> =
        Method::on_cpu("eig-symmetric-vectors-double", twin!(SYMMETRIC_VECTORS));

    /// The eigenvalues of Hermitian matrices, ascending.
    pub const EIG_HERMITIAN: Method<HermitianMatrix, RealRoots> =
        Method::on_cpu("eig-hermitian-double", twin!(HERMITIAN as RealValues));

    /// [`EIG_HERMITIAN`] with orthonormal eigenvectors.
    pub const EIG_HERMITIAN_VECTORS: Method<HermitianMatrix, HermitianEigen> =
        Method::on_cpu("eig-hermitian-vectors-double", twin!(HERMITIAN_VECTORS));

    /// The roots of complex quartics, backward stable.
    pub const QUARTIC_COMPLEX: Method<ComplexQuartic, ComplexQuarticRoots> =
        Method::on_cpu("quartic-complex-double", twin!(COMPLEX_QUARTIC));

    /// The roots of real quartics, backward stable.
    pub const QUARTIC_REAL: Method<RealQuartic, RealQuarticRoots> =
        Method::on_cpu("quartic-real-double", twin!(REAL_QUARTIC));

    /// [`QUARTIC_COMPLEX`] with the accuracy of [`COMPLEX_HIGH`].
    pub const QUARTIC_COMPLEX_HIGH: Method<ComplexQuartic, ComplexQuarticRoots> =
        Method::on_cpu("quartic-complex-high-double", twin!(COMPLEX_QUARTIC_HIGH));

    /// [`QUARTIC_REAL`] with the accuracy of [`COMPLEX_HIGH`].
    pub const QUARTIC_REAL_HIGH: Method<RealQuartic, RealQuarticRoots> =
        Method::on_cpu("quartic-real-high-double", twin!(REAL_QUARTIC_HIGH));

    /// The singular values of real matrices.
    pub const SINGULAR_VALUES: Method<RealMatrix, SingularValues> =
        Method::on_cpu("singular-values-double", twin!(SINGULAR_VALUES));

    /// [`SINGULAR_VALUES`] with the rotations U and V.
    pub const SVD: Method<RealMatrix, Svd> = Method::on_cpu("svd-double", twin!(SVD));

    /// [`SINGULAR_VALUES`] with the nearest rotation and the stretch.
    pub const POLAR: Method<RealMatrix, Polar> = Method::on_cpu("polar-double", twin!(POLAR));
}
