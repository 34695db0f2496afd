//! The results for a block of rows, in the form in which they are written.

use std::fmt::{self, Display, LowerExp};

use bytemuck::Pod;
use wgpu_cubic::Status;
use wgpu_cubic::array::{self, Answer};

pub trait Float: array::Float + num_traits::Float + Pod + Display + LowerExp + zmij::Float {}
impl Float for f32 {}
impl Float for f64 {}

/// How a row ended, as the `status` column shows it.
#[derive(Clone, Copy, PartialEq)]
pub enum Flag {
    /// The row was solved, with this status.
    Status(Status),
    /// No power of two brings all the row's values into the precision's range.
    OutOfRange,
}

impl Flag {
    pub const OK: Self = Self::Status(Status::Solved);
}

impl Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Status(status) => Display::fmt(status, f),
            Self::OutOfRange => f.pad("out-of-range"),
        }
    }
}

/// Whether an output holds real or complex numbers.
#[derive(Clone, Copy, PartialEq)]
pub enum Field {
    Real,
    /// The numbers are real, but CSV gets imaginary parts too, as it does for other eigenvalues.
    RealAmongComplex,
    /// The numbers are complex if the input is.
    OfInput,
    Complex,
}

/// What each row of an output holds.
#[derive(Clone, Copy)]
pub struct Content {
    pub answer: Answer,
    /// The names of its columns begin with this letter.
    pub letter: char,
    pub shape: &'static [usize],
    pub field: Field,
}

impl Content {
    pub const ROOTS: Self =
        Self { answer: Answer::Values, letter: 'x', shape: &[3], field: Field::Complex };

    pub fn is_complex(self, is_input_complex: bool) -> bool {
        self.field == Field::Complex || (self.field == Field::OfInput && is_input_complex)
    }
}

/// How many floats a number takes.
pub fn floats_per_number(is_complex: bool) -> usize {
    if is_complex { 2 } else { 1 }
}

/// Rows of real or complex numbers. A missing number is NaN.
pub struct Table<T> {
    pub floats: Vec<T>,
    pub numbers_per_row: usize,
    pub is_complex: bool,
}

impl<T: Float> Table<T> {
    pub fn new(rows: usize, content: Content, is_input_complex: bool) -> Self {
        let numbers_per_row = content.shape.iter().product();
        let is_complex = content.is_complex(is_input_complex);
        let floats = vec![T::zero(); rows * numbers_per_row * floats_per_number(is_complex)];
        Self { floats, numbers_per_row, is_complex }
    }

    pub fn floats_per_row(&self) -> usize {
        self.numbers_per_row * floats_per_number(self.is_complex)
    }

    pub fn row(&mut self, i: usize) -> &mut [T] {
        let width = self.floats_per_row();
        &mut self.floats[i * width..][..width]
    }

    /// Adds or drops the imaginary parts.
    pub fn in_field(self, is_complex: bool) -> Self {
        let with_imaginary_part = |x: T| [x, if x.is_nan() { x } else { T::zero() }];
        let floats = match (self.is_complex, is_complex) {
            (true, false) => self.floats.into_iter().step_by(2).collect(),
            (false, true) => self.floats.into_iter().flat_map(with_imaginary_part).collect(),
            _ => self.floats,
        };
        Self { floats, is_complex, ..self }
    }
}

/// Everything that is known about a block once it is solved.
pub struct Answers<T> {
    pub flags: Vec<Flag>,
    /// There is one table for each output. The roots or values come first.
    pub tables: Vec<Table<T>>,
    /// The input's cells that `--keep` copies, row by row.
    pub kept: Vec<String>,
    /// How many rows have a value that is 0 only because it underflowed.
    pub underflowed: usize,
    /// How many subnormals in the input counted as zero.
    pub flushed: usize,
    /// Whether the input has digits that an `f32` loses.
    pub has_more_digits: bool,
}
