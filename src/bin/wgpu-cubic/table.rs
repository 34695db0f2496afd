//! Results for a block of rows, as they are written.

use std::fmt::{self, Display, LowerExp};

use bytemuck::Pod;
use wgpu_cubic::Status;
use wgpu_cubic::array::{self, Answer};

/// `f32` or `f64`.
pub trait Float: array::Float + num_traits::Float + Pod + Display + LowerExp + zmij::Float {
    fn round_from(x: f64) -> Self {
        Self::nearest_to(x)
    }
}

impl Float for f32 {}
impl Float for f64 {}

/// How a row ended: the solver's status, or why it never got there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flag {
    Solver(Status),
    OutOfRange,
}

impl fmt::Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Solver(status) => status.fmt(f),
            Self::OutOfRange => f.pad("out-of-range"),
        }
    }
}

/// What each row of an output holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Roots(usize),
    /// Eigenvalues known to be real.
    RealValues,
    /// A 3×3 matrix, row by row, which is otherwise real if the input is.
    Vectors {
        is_complex: bool,
    },
    SingularValues,
    /// U, V or their product, row by row.
    Rotation(Answer),
}

impl Content {
    pub fn shape(self) -> Vec<u64> {
        match self {
            Self::Roots(degree) => vec![degree as u64],
            Self::RealValues | Self::SingularValues => vec![3],
            Self::Vectors { .. } | Self::Rotation(_) => vec![3, 3],
        }
    }

    pub fn answer(self) -> Answer {
        match self {
            Self::Vectors { .. } => Answer::Vectors,
            Self::Rotation(answer) => answer,
            _ => Answer::Values,
        }
    }

    pub fn is_complex(self, is_input_complex: bool) -> bool {
        match self {
            Self::Vectors { is_complex } => is_complex || is_input_complex,
            _ => matches!(self, Self::Roots(_)),
        }
    }
}

/// Rows of real or complex entries. A missing one is NaN.
pub struct Table<T> {
    pub parts: Vec<T>,
    pub entries: usize,
    pub is_complex: bool,
}

impl<T: Float> Table<T> {
    pub fn new(rows: usize, content: Content, is_input_complex: bool) -> Self {
        let entries = content.shape().iter().product::<u64>() as usize;
        let is_complex = content.is_complex(is_input_complex);
        Self {
            parts: vec![T::zero(); (rows * entries) << usize::from(is_complex)],
            entries,
            is_complex,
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
    pub fn refuse(&mut self, row: usize, flag: Flag) {
        self.flags[row] = flag;
        self.tables.iter_mut().for_each(|table| table.row(row).fill(T::nan()));
    }
}
