//! What a batch can be asked to do.

/// The kind of problem, and the entries that each problem has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// A cubic or a quartic: 4 or 5 coefficients, highest power first.
    Roots,
    /// A cubic or a quartic at high precision.
    RootsHigh,
    /// A cubic in single precision, with its roots in the paper's order.
    RootsPaper,
    /// A general matrix: nine entries, row by row.
    Eig,
    /// A symmetric or Hermitian matrix, as xx, yy, zz, xy, xz and yz. It may also be given as nine
    /// entries, which are checked against their mirror images and averaged.
    EigHermitian,
    /// Those six components, followed by three new eigenvalues. They replace the old ones in
    /// ascending order.
    WithEigenvalues,
    /// A real matrix, as nine entries. No singular value is negative, so U may be a reflection.
    Svd,
    /// A real matrix, as nine entries. U and V are rotations, and the last singular value has the
    /// sign of the determinant, unless it is within rounding error of 0.
    SvdSigned,
}

/// What a view is filled with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// The roots, eigenvalues or singular values, in their order. The shape is (…, 3), or (…, 4)
    /// for quartics. Roots and the eigenvalues of general matrices are complex.
    Values,
    /// Only the values that are real, ascending and padded with NaN.
    RealValues,
    /// The eigenvectors, in columns. They are real for real symmetric matrices. This answer and all
    /// that follow have the shape (…, 3, 3).
    Vectors,
    /// The matrix with the new eigenvalues, complex if the entries are.
    Tensor,
    /// U of A = U·diag(σ)·Vᵀ.
    U,
    /// V. For Vᵀ, swap the view's last axes.
    V,
    /// U·Vᵀ, the orthogonal factor of the polar decomposition.
    Orthogonal,
    /// S of A = U·Vᵀ·S.
    Stretch,
    /// S of A = S·U·Vᵀ.
    LeftStretch,
}

impl Answer {
    /// Whether scaling a matrix scales this answer too.
    pub(super) fn grows_with_entries(self) -> bool {
        matches!(self, Self::Values | Self::RealValues | Self::Stretch | Self::LeftStretch)
    }
}

/// The order of real eigenvalues. Their eigenvectors follow them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// The smallest first.
    #[default]
    Ascending,
    /// The largest first.
    Descending,
    /// The nearest to zero first.
    Magnitude,
}
