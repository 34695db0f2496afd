//! Eigenvalues with their eigenvectors.

use bytemuck::{Pod, Zeroable};

use super::Float;
use super::matrix::{ComplexMatrix, HermitianMatrix, RealMatrix, SymmetricMatrix};
use super::roots::{ComplexRoots, RealRoots};
use crate::repr::{Packed, Vector};

/// The eigenvalues and eigenvectors of a symmetric matrix.
///
/// In single precision it has the layout of `CubicSymmetricEigen` in WGSL.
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
/// In single precision it has the layout of `CubicHermitianEigen` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct HermitianEigen {
    /// The eigenvalues, all real and ascending, and the row's status.
    pub values: RealRoots,
    /// Orthonormal eigenvectors with determinant 1: column i belongs to value i. The largest component
    /// of the first two is real and positive. Zero for an invalid matrix.
    pub vectors: ComplexMatrix,
}

impl SymmetricEigen {
    /// The tensor with the same axes and `f` of each eigenvalue, such as its logarithm. Equal results give
    /// exactly a multiple of the identity. If an eigenvalue is missing, it is NaN.
    pub fn map(&self, f: impl FnMut(Float) -> Float) -> SymmetricMatrix {
        let eigen = HermitianEigen { values: self.values, vectors: self.vectors.into() };
        let HermitianMatrix { xx, yy, zz, xy, xz, yz } = eigen.map(f);
        SymmetricMatrix { xx, yy, zz, xy: xy.re, xz: xz.re, yz: yz.re }
    }
}

impl HermitianEigen {
    /// As [`SymmetricEigen::map`].
    pub fn map(&self, mut f: impl FnMut(Float) -> Float) -> HermitianMatrix {
        let values = <[Float; 3]>::try_from(self.values.real());
        let values = values.map_or(Vector::MISSING, |values| values.map(|x| f(x) as f64).into());
        HermitianMatrix::from_repr(self.vectors.unpack().with_eigenvalues(values))
    }
}

/// The eigenvalues and eigenvectors of a general matrix.
///
/// In single precision it has the layout of `CubicGeneralEigen` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct GeneralEigen {
    /// The eigenvalues, by real part and then imaginary part, and the row's status.
    pub values: ComplexRoots,
    /// Column i belongs to value i, or is zero if that is missing. It has length 1, and its largest
    /// component is real and positive.
    pub vectors: ComplexMatrix,
}
