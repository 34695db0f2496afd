//! The status of one result.

use std::fmt;

/// What became of one input. The values up to 5 are those of the `CUBIC_*` constants in WGSL.
///
/// ```
/// use wgpu_cubic::{RealCubic, Status, cpu, method};
///
/// let cubics = [1.0, f32::NAN, 0.0].map(|a| RealCubic { a, b: 0.0, c: 0.0, d: 1.0 });
/// let statuses: Vec<Status> = cpu::solve(method::REAL, &cubics).iter().map(|x| x.status()).collect();
/// assert_eq!(statuses, [Status::Solved, Status::Invalid, Status::NoRoots]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// No solver has written this result. Zeroed memory reads as this status.
    Unsolved = 0,
    /// Every root is there: as many as the degree, or fewer if the leading coefficients are zero.
    Solved = 1,
    /// A root too large for its type was left out. The others are accurate.
    Overflow = 2,
    /// Only the constant term is non-zero, so nothing is a root.
    NoRoots = 3,
    /// Every coefficient is zero, so everything is a root.
    AllZero = 4,
    /// The input holds NaN or infinity.
    Invalid = 5,
    /// A whole matrix was given as Hermitian, but an entry differs from its mirror image. Only
    /// `array` reports this.
    NotHermitian = 6,
    /// Singular values were asked for, but the matrix is complex. Only `array` reports this.
    NotReal = 7,
}

impl Status {
    #[inline]
    pub(crate) fn from_code(code: u32) -> Self {
        match code {
            1 => Self::Solved,
            2 => Self::Overflow,
            3 => Self::NoRoots,
            4 => Self::AllZero,
            5 => Self::Invalid,
            _ => Self::Unsolved,
        }
    }
}

/// The word that the command line prints.
impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unsolved => "unsolved",
            Self::Solved => "ok",
            Self::Overflow => "overflow",
            Self::NoRoots => "no-roots",
            Self::AllZero => "all-zero",
            Self::Invalid => "invalid",
            Self::NotHermitian => "not-hermitian",
            Self::NotReal => "not-real",
        })
    }
}
