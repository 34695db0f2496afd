//! Results for a block of rows, as they are written.

use std::fmt;

use wgpu_cubic::Status;

use crate::fit::Float;

/// How a row ended: the solver's status, or why it never got there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flag {
    Solver(Status),
    OutOfRange,
    NotHermitian,
    NotReal,
}

impl fmt::Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Solver(status) => status.fmt(f),
            Self::OutOfRange => f.pad("out-of-range"),
            Self::NotHermitian => f.pad("not-hermitian"),
            Self::NotReal => f.pad("not-real"),
        }
    }
}

/// What each row of an output holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Roots(usize),
    /// Eigenvalues known to be real.
    RealValues,
    /// A 3×3 matrix, row by row, which is real if the input is.
    Vectors,
    SingularValues,
    /// A real 3×3 matrix, row by row, with the letter that names its entries.
    Rotation(char),
}

impl Content {
    pub fn shape(self) -> Vec<u64> {
        match self {
            Self::Roots(degree) => vec![degree as u64],
            Self::RealValues | Self::SingularValues => vec![3],
            Self::Vectors | Self::Rotation(_) => vec![3, 3],
        }
    }

    pub fn is_complex(self, is_input_complex: bool) -> bool {
        matches!(self, Self::Roots(_)) || (self == Self::Vectors && is_input_complex)
    }
}

/// Rows of real or complex entries. A missing one is NaN.
pub struct Table<T> {
    pub parts: Vec<T>,
    pub entries: usize,
    pub is_complex: bool,
}

impl<T: Float> Table<T> {
    pub fn real<const N: usize>(rows: impl Iterator<Item = [T; N]>) -> Self {
        Self { parts: rows.collect::<Vec<_>>().into_flattened(), entries: N, is_complex: false }
    }

    pub fn complex<const N: usize>(rows: impl Iterator<Item = [[T; 2]; N]>) -> Self {
        Self {
            parts: rows.collect::<Vec<_>>().into_flattened().into_flattened(),
            entries: N,
            is_complex: true,
        }
    }

    /// The number of parts in a row.
    pub fn width(&self) -> usize {
        self.entries << usize::from(self.is_complex)
    }

    pub fn row(&mut self, i: usize) -> &mut [T] {
        let width = self.width();
        &mut self.parts[i * width..][..width]
    }

    /// With imaginary parts added or dropped.
    pub fn in_field(self, is_complex: bool) -> Self {
        let parts = match (self.is_complex, is_complex) {
            (true, false) => self.parts.into_iter().step_by(2).collect(),
            (false, true) => self
                .parts
                .into_iter()
                .flat_map(|x| [x, if x.is_nan() { x } else { T::zero() }])
                .collect(),
            _ => self.parts,
        };
        Self { parts, is_complex, ..self }
    }
}

/// A flag for each row, and a table for each output. The values come first.
pub struct Answers<T> {
    pub flags: Vec<Flag>,
    pub tables: Vec<Table<T>>,
    /// Rows with a value that is 0 only because it is too small.
    pub underflowed: usize,
    /// Subnormals in the input that counted as zero.
    pub flushed: usize,
}

impl<T: Float> Answers<T> {
    pub fn new(statuses: impl Iterator<Item = Status>, tables: Vec<Table<T>>) -> Self {
        Self { flags: statuses.map(Flag::Solver).collect(), tables, underflowed: 0, flushed: 0 }
    }

    pub fn refuse(&mut self, row: usize, flag: Flag) {
        self.flags[row] = flag;
        self.tables.iter_mut().for_each(|table| table.row(row).fill(T::nan()));
    }

    /// Takes each row from `self` or `other`, in turn as `is_other` says.
    pub fn merge(self, other: Self, is_other: &[bool]) -> Self {
        fn weave<X: Copy>(sources: [&[X]; 2], width: usize, is_other: &[bool]) -> Vec<X> {
            let mut rows = sources.map(|source| source.chunks(width));
            is_other
                .iter()
                .filter_map(|&is| rows[usize::from(is)].next())
                .flatten()
                .copied()
                .collect()
        }
        let tables = self.tables.into_iter().zip(other.tables).map(|(first, second)| {
            let is_complex = first.is_complex || second.is_complex;
            let (first, second) = (first.in_field(is_complex), second.in_field(is_complex));
            Table { parts: weave([&first.parts, &second.parts], first.width(), is_other), ..first }
        });
        Self {
            flags: weave([&self.flags, &other.flags], 1, is_other),
            tables: tables.collect(),
            underflowed: self.underflowed + other.underflowed,
            flushed: self.flushed + other.flushed,
        }
    }
}
