//! Singular values, and the decompositions that come with them.

use std::fmt;

use bytemuck::{Pod, Zeroable};

use super::parts::Tag;
use super::{Float, RealMatrix};
use crate::Status;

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
    /// σ1 ≥ σ2 ≥ |σ3|, where σ3 has the determinant's sign. Unless the status is
    /// [`Solved`](Status::Solved), one that is missing holds the largest float.
    #[inline]
    pub fn sigma(&self) -> [Float; 3] {
        self.sigma
    }

    /// How the row ended.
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

/// A = U·diag(σ)·Vᵀ. For an invalid matrix U and V are zero.
///
/// In single precision it has the layout of `CubicSvd` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct Svd {
    /// σ, and the row's status.
    pub values: SingularValues,
    /// A rotation.
    pub u: RealMatrix,
    /// A rotation. The largest component of its first two columns is positive.
    pub v: RealMatrix,
}

/// A = R·S. For an invalid matrix both are zero.
///
/// In single precision it has the layout of `CubicPolar` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct Polar {
    /// The eigenvalues of S, and the row's status.
    pub values: SingularValues,
    /// R = U·Vᵀ, the nearest rotation.
    pub rotation: RealMatrix,
    /// S = V·diag(σ)·Vᵀ, exactly symmetric. Zero if a singular value is too large.
    pub stretch: RealMatrix,
}
