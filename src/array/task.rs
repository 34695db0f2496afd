//! What can be asked, and which twin answers it.

use crate::Error;
use crate::cpu::twin::Twin;
use crate::cpu::twins;

/// What each row is, and which entries it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// A cubic or a quartic: 4 or 5 coefficients, highest power first.
    Roots,
    /// The same at high precision, which a GPU has only for cubics.
    RootsHigh,
    /// A cubic in single precision, with its roots in the paper's order.
    RootsPaper,
    /// A general matrix: nine entries, row by row.
    Eig,
    /// A symmetric or Hermitian matrix: xx, yy, zz, xy, xz, yz. Or nine entries, which are checked against
    /// their mirror images and averaged.
    EigHermitian,
    /// The same six components, and then three new eigenvalues for its axes, in the ascending order of the old.
    WithEigenvalues,
    /// A real matrix, as nine entries. No singular value is negative, so U may be a reflection.
    Svd,
    /// The same with rotations for U and V. The last singular value has the determinant's sign.
    SvdSigned,
}

/// What a view is filled with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// (…, 3), or (…, 4) for quartics: the roots, eigenvalues or singular values, in their order. Roots and the
    /// eigenvalues of general matrices are complex.
    Values,
    /// Of those complex values, the ones that are real, ascending.
    RealValues,
    /// (…, 3, 3), as are all that follow: eigenvectors in columns. Those of real symmetric matrices are real.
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
    /// Of a matrix.
    pub(super) fn grows_with_entries(self) -> bool {
        matches!(self, Self::Values | Self::RealValues | Self::Stretch | Self::LeftStretch)
    }
}

/// Of real eigenvalues, with their vectors.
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

/// What a batch wants beyond its task.
#[derive(Clone, Copy, Default)]
pub(super) struct Wishes {
    pub order: Order,
    /// The entries then end with the two ends of an interval.
    pub is_bounded: bool,
    pub keeps_infinities: bool,
}

/// The first column of new eigenvalues, or of an interval's ends. No solver reads as far.
pub(super) const NEW_VALUES: usize = 18;

/// A task, with what the views say about it.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub task: Task,
    pub entries: usize,
    pub is_complex: bool,
    pub is_double: bool,
    pub with_vectors: bool,
    pub wishes: Wishes,
    /// For each column of the lanes: negative for a conjugate, and 0 if no entry has it.
    pub factors: [f64; 21],
}

impl Plan {
    pub fn new<T>(
        task: Task,
        entries: usize,
        is_complex: bool,
        wishes: Wishes,
        mut answers: impl Iterator<Item = Answer>,
    ) -> Result<Self, Error> {
        let counts: &[usize] = match task {
            Task::Roots | Task::RootsHigh => &[4, 5],
            Task::RootsPaper if size_of::<T>() == 8 => {
                return Err(Error::BadArray("RootsPaper takes single precision".to_owned()));
            }
            Task::RootsPaper => &[4],
            Task::EigHermitian => &[6, 9],
            Task::Eig | Task::WithEigenvalues | Task::Svd | Task::SvdSigned => &[9],
        };
        if !counts.contains(&entries) {
            return Err(Error::BadArray(format!(
                "{task:?} takes {counts:?} entries, not {entries}"
            )));
        }
        if wishes.order != Order::Ascending && task != Task::EigHermitian {
            return Err(Error::BadArray(format!("{task:?} has only one order")));
        }
        if wishes.is_bounded && entries > 5 {
            return Err(Error::BadArray(format!("{task:?} takes no interval")));
        }
        let with_vectors =
            answers.any(|answer| !matches!(answer, Answer::Values | Answer::RealValues));
        Ok(Self {
            task,
            entries,
            is_complex,
            is_double: size_of::<T>() == 8,
            with_vectors,
            wishes,
            factors: [0.0; _],
        })
    }

    pub fn is_svd(self) -> bool {
        matches!(self.task, Task::Svd | Task::SvdSigned)
    }

    pub fn has_real_values(self) -> bool {
        self.is_svd() || self.task == Task::EigHermitian
    }

    /// The columns of `Room::given` for the two parts of an entry.
    pub fn columns_of(self, k: usize) -> [Option<usize>; 2] {
        match self.entries {
            entries if k >= entries => [Some(NEW_VALUES + k - entries), None],
            _ if self.task == Task::WithEigenvalues && k >= 6 => [Some(NEW_VALUES + k - 6), None],
            entries if entries == 6 || self.task == Task::WithEigenvalues => {
                [Some(k), (k >= 3).then_some(k + 3)]
            }
            9 => [0, 9].map(|first| Some(first + k % 3 * 3 + k / 3)),
            terms => [Some(k), Some(terms + k)],
        }
    }

    pub fn axes(self, answer: Answer, is_complex: bool) -> Result<&'static [usize], Error> {
        use Answer::*;
        let values: &[usize] = if self.entries == 5 { &[4] } else { &[3] };
        let (axes, needs_complex): (&[usize], _) = match answer {
            Tensor if self.task == Task::WithEigenvalues => (&[3, 3], self.is_complex),
            Values if self.wishes.is_bounded => {
                return Err(Error::BadArray("only RealValues lie in an interval".to_owned()));
            }
            Vectors if self.task == Task::Eig => (&[3, 3], true),
            Values | RealValues if self.task != Task::WithEigenvalues => {
                (values, answer == Values && !self.has_real_values())
            }
            Vectors if self.task == Task::EigHermitian => (&[3, 3], self.is_complex),
            U | V | Orthogonal | Stretch | LeftStretch if self.is_svd() => (&[3, 3], false),
            _ => return Err(Error::BadArray(format!("{:?} has no answer {answer:?}", self.task))),
        };
        let kind = if needs_complex { "complex" } else { "real" };
        (is_complex == needs_complex)
            .then_some(axes)
            .ok_or_else(|| Error::BadArray(format!("{answer:?} needs {kind} numbers")))
    }

    pub fn twin(self) -> &'static Twin {
        let twin = match (self.task, self.entries, self.with_vectors) {
            // In single precision the plain twins give every bit already.
            (Task::RootsHigh, 4, _) if self.is_double => &twins::COMPLEX_CUBIC_HIGH,
            (Task::RootsHigh, ..) if self.is_double => &twins::COMPLEX_QUARTIC_HIGH,
            (Task::Roots | Task::RootsHigh, 4, _) => &twins::COMPLEX_CUBIC,
            (Task::Roots | Task::RootsHigh, ..) => &twins::COMPLEX_QUARTIC,
            (Task::RootsPaper, ..) => &twins::PAPER,
            (Task::Eig, _, false) => &twins::COMPLEX_MATRIX,
            (Task::Eig, _, true) => &twins::COMPLEX_MATRIX_VECTORS,
            (Task::EigHermitian, _, false) => &twins::HERMITIAN,
            (Task::EigHermitian | Task::WithEigenvalues, ..) => &twins::HERMITIAN_VECTORS,
            (Task::Svd | Task::SvdSigned, _, false) => &twins::SINGULAR_VALUES,
            (Task::Svd | Task::SvdSigned, _, true) => &twins::SVD,
        };
        twin.real.filter(|_| !self.is_complex).unwrap_or(twin)
    }
}
