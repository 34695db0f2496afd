//! Singular values, and the decompositions that come with them.

use std::fmt;

use bytemuck::{Pod, Zeroable};

use super::parts::Tag;
use super::{Float, RealMatrix};
use crate::Status;
use crate::repr::{Packed, Vector, transpose};

/// The singular values of a real matrix, with a sign on the last.
///
/// In single precision it has the layout of `CubicSingularValues` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Default, PartialEq, Pod, Zeroable)]
pub struct SingularValues {
    pub(super) sigma: [Float; 3],
    pub(super) tag: Tag,
}

impl SingularValues {
    /// Returns σ1 ≥ σ2 ≥ |σ3|, where σ3 has the sign of the determinant if it exceeds 32u·σ1.
    /// If the status is not
    /// [`Solved`](Status::Solved), each missing value is the largest float.
    #[inline]
    pub fn sigma(&self) -> [Float; 3] {
        self.sigma
    }

    /// What became of the input.
    #[inline]
    pub fn status(&self) -> Status {
        self.tag.status()
    }
}

impl fmt::Debug for SingularValues {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SingularValues")
            .field("sigma", &self.sigma)
            .field("status", &self.status())
            .finish()
    }
}

/// The singular value decomposition A = U·diag(σ)·Vᵀ. For an invalid matrix, U and V are zero.
///
/// In single precision it has the layout of `CubicSvd` in WGSL.
///
/// ```
/// use wgpu_cubic::{RealMatrix, cpu, method};
///
/// let mirrored = RealMatrix::from_rows([[2.0, 0.0, 0.0], [0.0, -1.0, 0.0], [0.0, 0.0, 3.0]]);
/// assert_eq!(cpu::solve(method::SVD, &[mirrored])[0].values.sigma(), [3.0, 2.0, -1.0]);
/// ```
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct Svd {
    /// σ, with the status.
    pub values: SingularValues,
    /// U, which is a rotation.
    pub u: RealMatrix,
    /// V, which is a rotation. The largest component of its first two columns is positive.
    pub v: RealMatrix,
}

impl Svd {
    /// Returns U·diag(f(σ))·Vᵀ: the matrix with the same rotations, and `f` of each singular value.
    /// If a singular value is missing, every entry is NaN.
    ///
    /// ```
    /// use wgpu_cubic::{RealMatrix, cpu, method};
    ///
    /// // Snow yields beyond a small stretch or compression.
    /// let f = RealMatrix::from_rows([[0.0, -2.0, 0.0], [0.5, 0.0, 0.0], [0.0, 0.0, 1.0]]);
    /// let elastic = cpu::solve(method::SVD, &[f])[0].map(|sigma| sigma.clamp(0.975, 1.0075));
    /// assert_eq!(elastic.rows()[0], [0.0, -1.0075, 0.0]);
    /// ```
    pub fn map(&self, mut f: impl FnMut(Float) -> Float) -> RealMatrix {
        let sigma = match self.values.status() {
            Status::Solved => self.values.sigma.map(|x| f(x) as f64).into(),
            _ => Vector::MISSING,
        };
        let [x, y, z] = self.u.unpack();
        let scaled = [x * sigma.0, y * sigma.1, z * sigma.2];
        RealMatrix::pack(transpose(self.v.unpack()).map(|row| scaled * row))
    }
}

/// The polar decomposition A = R·S. For an invalid matrix, R and S are zero.
///
/// In single precision it has the layout of `CubicPolar` in WGSL.
///
/// ```
/// use wgpu_cubic::{RealMatrix, cpu, method};
///
/// let f = RealMatrix::from_rows([[0.0, -3.0, 0.0], [2.0, 0.0, 0.0], [0.0, 0.0, 1.0]]);
/// let polar = cpu::solve(method::POLAR, &[f])[0];
/// assert_eq!((polar.rotation.rows()[0], polar.stretch.rows()[0]), ([0.0, -1.0, 0.0], [2.0, 0.0, 0.0]));
/// ```
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct Polar {
    /// The eigenvalues of S, with the status.
    pub values: SingularValues,
    /// R = U·Vᵀ, the nearest rotation.
    pub rotation: RealMatrix,
    /// S = V·diag(σ)·Vᵀ, exactly symmetric. Zero if a singular value is too large.
    pub stretch: RealMatrix,
}
