//! Eigenvalues with their eigenvectors.

use bytemuck::{Pod, Zeroable};

use crate::{ComplexMatrix, RealMatrix, RealRoots};

/// The eigenvalues and eigenvectors of a symmetric matrix, in 64 bytes.
///
/// Twin: `CubicSymmetricEigen` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct SymmetricEigen {
    /// The eigenvalues, all real and ascending, and the row's status.
    pub values: RealRoots,
    /// Orthonormal eigenvectors: column i belongs to value i. Zero for an invalid matrix.
    pub vectors: RealMatrix,
}

/// The eigenvalues and eigenvectors of a Hermitian matrix, in 112 bytes.
///
/// Twin: `CubicHermitianEigen` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct HermitianEigen {
    /// The eigenvalues, all real and ascending, and the row's status.
    pub values: RealRoots,
    /// Orthonormal eigenvectors: column i belongs to value i. Zero for an invalid matrix.
    pub vectors: ComplexMatrix,
}
