//! Results for a block of rows, as they are written.

use std::fmt::{Display, LowerExp};

use bytemuck::Pod;
use wgpu_cubic::Status;
use wgpu_cubic::array::{self, Answer};

pub trait Float: array::Float + num_traits::Float + Pod + Display + LowerExp + zmij::Float {}
impl Float for f32 {}
impl Float for f64 {}

/// A row stays unsolved only if no power of two brings it into range.
pub fn word(status: Status) -> String {
    if status == Status::Unsolved { "out-of-range".to_owned() } else { status.to_string() }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Field {
    Real,
    /// Real, but with imaginary parts in CSV, as other eigenvalues are.
    RealAmongComplex,
    OfInput,
    Complex,
}

/// What each row of an output holds.
#[derive(Clone, Copy)]
pub struct Content {
    pub answer: Answer,
    /// How the names of its columns begin.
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

/// Rows of real or complex entries. A missing one is NaN.
pub struct Table<T> {
    pub parts: Vec<T>,
    pub entries: usize,
    pub is_complex: bool,
}

impl<T: Float> Table<T> {
    pub fn new(rows: usize, content: Content, is_input_complex: bool) -> Self {
        let entries = content.shape.iter().product();
        let is_complex = content.is_complex(is_input_complex);
        let parts = vec![T::zero(); (rows * entries) << usize::from(is_complex)];
        Self { parts, entries, is_complex }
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
        let widen = |x: T| [x, if x.is_nan() { x } else { T::zero() }];
        let parts = match (self.is_complex, is_complex) {
            (true, false) => self.parts.into_iter().step_by(2).collect(),
            (false, true) => self.parts.into_iter().flat_map(widen).collect(),
            _ => self.parts,
        };
        Self { parts, is_complex, ..self }
    }
}

pub struct Answers<T> {
    pub statuses: Vec<Status>,
    /// One for each output, of which the values come first.
    pub tables: Vec<Table<T>>,
    /// The input's cells that go in front, row by row.
    pub kept: Vec<String>,
    /// Rows with a value that is 0 only because it is too small.
    pub underflowed: usize,
    /// Subnormals in the input that counted as zero.
    pub flushed: usize,
    /// Whether the input has digits that an `f32` loses.
    pub has_more_digits: bool,
}
