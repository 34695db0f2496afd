//! Eigenvalues with their eigenvectors.

use bytemuck::{Pod, Zeroable};

use super::{ComplexMatrix, RealMatrix, RealRoots};

/// The eigenvalues and eigenvectors of a symmetric matrix.
///
/// Twin in single precision: `CubicSymmetricEigen` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct SymmetricEigen {
    /// The eigenvalues, all real and ascending, and the row's status.
    pub values: RealRoots,
    /// Orthonormal eigenvectors with determinant 1: column i belongs to value i. The largest component
    /// of the first two is real and positive. Zero for an invalid matrix.
    pub vectors: RealMatrix,
}

/// The eigenvalues and eigenvectors of a Hermitian matrix.
///
/// Twin in single precision: `CubicHermitianEigen` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct HermitianEigen {
    /// The eigenvalues, all real and ascending, and the row's status.
    pub values: RealRoots,
    /// Orthonormal eigenvectors with determinant 1: column i belongs to value i. The largest component
    /// of the first two is real and positive. Zero for an invalid matrix.
    pub vectors: ComplexMatrix,
}
