//! Eigenvalues with their eigenvectors.

use bytemuck::{Pod, Zeroable};

use super::Float;
use super::matrix::{ComplexMatrix, HermitianMatrix, RealMatrix, SymmetricMatrix};
use super::roots::{ComplexRoots, RealRoots};
use crate::repr::{Packed, Vector};

/// The eigenvalues and eigenvectors of a symmetric matrix.
///
/// In single precision it has the layout of `CubicSymmetricEigen` in WGSL.
///
/// ```
/// use wgpu_cubic::{SymmetricMatrix, cpu, method};
///
/// let stress = SymmetricMatrix { xx: 2.0, yy: 2.0, zz: 5.0, xy: 1.0, xz: 0.0, yz: 0.0 };
/// let eigen = cpu::solve(method::EIG_SYMMETRIC_VECTORS, &[stress])[0];
/// assert_eq!((eigen.values.real()[2], eigen.vectors.columns()[2][2].abs()), (5.0, 1.0));
/// ```
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct SymmetricEigen {
    /// The eigenvalues, all real and ascending, with the status.
    pub values: RealRoots,
    /// Column i is the eigenvector of value i. The columns are orthonormal, with the determinant 1.
    /// The largest component of the first two is real and positive. They are zero for an invalid
    /// matrix.
    pub vectors: RealMatrix,
}

/// The eigenvalues and eigenvectors of a Hermitian matrix.
///
/// In single precision it has the layout of `CubicHermitianEigen` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct HermitianEigen {
    /// The eigenvalues, all real and ascending, with the status.
    pub values: RealRoots,
    /// Column i is the eigenvector of value i. The columns are orthonormal, with the determinant 1.
    /// The largest component of the first two is real and positive. They are zero for an invalid
    /// matrix.
    pub vectors: ComplexMatrix,
}

impl SymmetricEigen {
    /// Applies `f` to each eigenvalue, and returns the tensor with the same axes. Three equal
    /// results give exactly a multiple of the identity. If an eigenvalue is missing, every entry is
    /// NaN. Rounding can make a zero eigenvalue slightly negative, so clamp it before a square
    /// root.
    ///
    /// ```
    /// use wgpu_cubic::{SymmetricMatrix, cpu, method};
    ///
    /// let covariance = SymmetricMatrix { xx: 2.0, yy: 2.0, zz: 0.0, xy: 2.0, xz: 0.0, yz: 0.0 };
    /// let eigen = cpu::solve(method::EIG_SYMMETRIC_VECTORS, &[covariance])[0];
    /// let root = eigen.map(|x| x.max(0.0).sqrt());
    /// assert!((root.xy - 1.0).abs() < 1e-6);
    /// ```
    pub fn map(&self, f: impl FnMut(Float) -> Float) -> SymmetricMatrix {
        let eigen = HermitianEigen { values: self.values, vectors: self.vectors.into() };
        let HermitianMatrix { xx, yy, zz, xy, xz, yz } = eigen.map(f);
        SymmetricMatrix { xx, yy, zz, xy: xy.re, xz: xz.re, yz: yz.re }
    }
}

impl HermitianEigen {
    /// Does the same as [`SymmetricEigen::map`].
    pub fn map(&self, mut f: impl FnMut(Float) -> Float) -> HermitianMatrix {
        let values = <[Float; 3]>::try_from(self.values.real());
        let values = values.map_or(Vector::MISSING, |values| values.map(|x| f(x) as f64).into());
        HermitianMatrix::from_repr(self.vectors.unpack().with_eigenvalues(values))
    }
}

/// The eigenvalues and eigenvectors of a general matrix.
///
/// In single precision it has the layout of `CubicGeneralEigen` in WGSL.
///
/// ```
/// use wgpu_cubic::{RealMatrix, cpu, method};
///
/// // The axis of a rotation is the vector of its real eigenvalue.
/// let m = RealMatrix::from_rows([[0.0, -1.0, 0.0], [1.0, 0.0, 0.0], [0.0, 0.0, 1.0]]);
/// let eigen = cpu::solve(method::EIG_REAL_VECTORS, &[m])[0];
/// assert_eq!(eigen.vectors.re.columns()[2], [0.0, 0.0, 1.0]);
/// ```
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct GeneralEigen {
    /// The eigenvalues, by real part and then imaginary part, with the status.
    pub values: ComplexRoots,
    /// Column i belongs to value i, or is zero if that is missing. It has length 1, and its largest
    /// component is real and positive.
    pub vectors: ComplexMatrix,
}
