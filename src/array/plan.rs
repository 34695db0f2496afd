//! Checking a request, and choosing the method that answers it.

use super::task::{Answer, Order, Task};
use crate::Error;
use crate::methods::{self, Entry, Family, InputShape, OutputShape, Precision, Variant};

/// How many input columns a problem can fill.
pub const COLUMNS: usize = 21;

/// The first column of the parameters, which are new eigenvalues or the ends of an interval. They
/// lie behind every column that a solver reads or an answer overwrites.
pub const PARAMETERS: usize = 18;

/// The settings of a batch.
#[derive(Clone, Copy, Default)]
pub struct Options {
    pub order: Order,
    /// Whether the two ends of an interval follow the entries.
    pub has_interval: bool,
    pub keeps_infinities: bool,
}

/// What the entries of one problem are.
#[derive(Clone, Copy, PartialEq)]
pub enum Entries {
    Cubic,
    Quartic,
    /// xx, yy, zz, xy, xz and yz.
    Triangle,
    /// A triangle, and then three new eigenvalues.
    TriangleAndEigenvalues,
    /// Nine entries, row by row.
    FullMatrix,
}

impl Entries {
    fn accepted_by(task: Task) -> &'static [Self] {
        match task {
            Task::Roots | Task::RootsHigh => &[Self::Cubic, Self::Quartic],
            Task::RootsPaper => &[Self::Cubic],
            Task::EigHermitian => &[Self::Triangle, Self::FullMatrix],
            Task::WithEigenvalues => &[Self::TriangleAndEigenvalues],
            Task::Eig | Task::Svd | Task::SvdSigned => &[Self::FullMatrix],
        }
    }

    fn count(self) -> usize {
        match self {
            Self::Cubic => 4,
            Self::Quartic => 5,
            Self::Triangle => 6,
            Self::TriangleAndEigenvalues | Self::FullMatrix => 9,
        }
    }

    pub fn is_polynomial(self) -> bool {
        matches!(self, Self::Cubic | Self::Quartic)
    }
}

/// The input columns of the workspace that take the two parts of an entry.
pub struct EntryColumns {
    pub re: usize,
    /// A diagonal entry of a Hermitian matrix has none, and neither has a parameter.
    pub im: Option<usize>,
}

/// A request that has been checked.
#[derive(Clone, Copy)]
pub struct Plan {
    pub task: Task,
    pub entries: Entries,
    pub method: &'static Entry,
    pub is_complex: bool,
    pub with_vectors: bool,
    pub options: Options,
    /// What each input column is multiplied by. It is 0 for a column that no entry fills.
    pub factors: [f64; COLUMNS],
}

impl Plan {
    pub fn new(
        task: Task,
        precision: Precision,
        entry_count: usize,
        is_complex: bool,
        options: Options,
        mut answers: impl Iterator<Item = Answer>,
    ) -> Result<Self, Error> {
        if task == Task::RootsPaper && precision == Precision::Double {
            return Err(Error::BadArray("RootsPaper takes single precision".to_owned()));
        }
        let accepted = Entries::accepted_by(task);
        let Some(&entries) = accepted.iter().find(|entries| entries.count() == entry_count) else {
            let counts: Vec<usize> = accepted.iter().map(|entries| entries.count()).collect();
            let problem = format!("{task:?} takes {counts:?} entries, not {entry_count}");
            return Err(Error::BadArray(problem));
        };
        if options.order != Order::Ascending && task != Task::EigHermitian {
            return Err(Error::BadArray(format!("{task:?} has only one order")));
        }
        if options.has_interval && !entries.is_polynomial() {
            return Err(Error::BadArray(format!("{task:?} takes no interval")));
        }

        let with_vectors =
            answers.any(|answer| !matches!(answer, Answer::Values | Answer::RealValues));
        let method = most_general_method(task, entries, with_vectors);
        let method = if is_complex { method } else { method.real.unwrap_or(method) };
        Ok(Self { task, entries, method, is_complex, with_vectors, options, factors: [0.0; _] })
    }

    pub fn is_svd(&self) -> bool {
        self.method.family == Family::Svd
    }

    pub fn has_real_values(&self) -> bool {
        self.is_svd() || self.task == Task::EigHermitian
    }

    pub fn has_parameters(&self) -> bool {
        self.entries == Entries::TriangleAndEigenvalues || self.options.has_interval
    }

    /// Whether each matrix must first be tested for being Hermitian, or real, as the task needs.
    pub fn needs_validation(&self) -> bool {
        let may_be_asymmetric =
            self.task == Task::EigHermitian && self.entries == Entries::FullMatrix;
        may_be_asymmetric || (self.is_svd() && self.is_complex)
    }

    /// Says where entry `k` goes. The ends of an interval count as the last two entries.
    pub fn columns_of(&self, k: usize) -> EntryColumns {
        let count = self.entries.count();
        let real = |re| EntryColumns { re, im: None };
        let complex = |re, distance| EntryColumns { re, im: Some(re + distance) };
        match self.entries {
            _ if k >= count => real(PARAMETERS + k - count),
            Entries::Cubic | Entries::Quartic => complex(k, count),
            Entries::Triangle | Entries::TriangleAndEigenvalues => match k {
                0..3 => real(k),
                3..6 => complex(k, 3),
                _ => real(PARAMETERS + k - 6),
            },
            // The workspace holds matrices column by column.
            Entries::FullMatrix => complex(k % 3 * 3 + k / 3, count),
        }
    }

    /// Returns the last axes that a view of this answer must have.
    pub fn axes(&self, answer: Answer, is_view_complex: bool) -> Result<&'static [usize], Error> {
        use Answer::*;
        const MATRIX: &[usize] = &[3, 3];
        let list: &[usize] = if self.entries == Entries::Quartic { &[4] } else { &[3] };
        let has_values = self.task != Task::WithEigenvalues;
        let (axes, is_complex) = match answer {
            Values if self.options.has_interval => {
                return Err(Error::BadArray("only RealValues lie in an interval".to_owned()));
            }
            Values if has_values => (list, !self.has_real_values()),
            RealValues if has_values => (list, false),
            Vectors if self.task == Task::Eig => (MATRIX, true),
            Vectors if self.task == Task::EigHermitian => (MATRIX, self.is_complex),
            Tensor if self.task == Task::WithEigenvalues => (MATRIX, self.is_complex),
            U | V | Orthogonal | Stretch | LeftStretch if self.is_svd() => (MATRIX, false),
            _ => return Err(Error::BadArray(format!("{:?} has no answer {answer:?}", self.task))),
        };
        if is_view_complex != is_complex {
            let kind = if is_complex { "complex" } else { "real" };
            return Err(Error::BadArray(format!("{answer:?} needs {kind} numbers")));
        }
        Ok(axes)
    }
}

/// Looks up the task's method for complex input, or for real input if there is no other.
fn most_general_method(task: Task, entries: Entries, with_vectors: bool) -> &'static Entry {
    use {InputShape as In, OutputShape as Out};
    let (family, input, values, vectors) = match task {
        Task::Roots | Task::RootsHigh | Task::RootsPaper if entries == Entries::Quartic => (
            Family::Quartic,
            In::ComplexQuartic,
            Out::ComplexQuarticRoots,
            Out::ComplexQuarticRoots,
        ),
        Task::Roots | Task::RootsHigh | Task::RootsPaper => {
            (Family::Cubic, In::ComplexCubic, Out::ComplexRoots, Out::ComplexRoots)
        }
        Task::Eig => {
            (Family::GeneralEigen, In::ComplexMatrix, Out::ComplexRoots, Out::GeneralEigen)
        }
        Task::EigHermitian => {
            (Family::HermitianEigen, In::HermitianMatrix, Out::RealEigenvalues, Out::HermitianEigen)
        }
        Task::WithEigenvalues => {
            (Family::HermitianEigen, In::HermitianMatrix, Out::HermitianEigen, Out::HermitianEigen)
        }
        Task::Svd | Task::SvdSigned => (Family::Svd, In::RealMatrix, Out::SingularValues, Out::Svd),
    };
    let variant = match task {
        Task::RootsHigh => Variant::High,
        Task::RootsPaper => Variant::Paper,
        _ => Variant::Standard,
    };
    let output = if with_vectors { vectors } else { values };
    methods::find(family, input, output, variant).expect("the table has a method for every task")
}
