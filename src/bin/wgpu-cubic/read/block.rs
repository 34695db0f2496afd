//! The blocks of rows that every reader returns.

use anyhow::Result;

use super::columns::ColumnMap;
use super::number::{ComplexValue, ExtendedFloat};
use crate::problem::ArrayInfo;

pub trait RowReader {
    /// Reads up to `rows` rows. At the end of the input, the block is empty.
    fn read(&mut self, rows: usize) -> Result<Block>;
    fn columns(&self) -> &ColumnMap;
    fn array_info(&self) -> Option<ArrayInfo> {
        None
    }
}

#[derive(Default)]
pub struct Block {
    pub floats: Floats,
    /// Whether each entry has two parts.
    pub is_complex: bool,
    /// Whether the file has digits that an `f32` would lose.
    pub has_more_digits: bool,
    /// The cells that go to the output, row by row.
    pub kept: Vec<String>,
}

/// The real and imaginary parts of whole rows, in the narrowest type that holds them.
pub enum Floats {
    Single(Vec<f32>),
    Double(Vec<f64>),
    Extended(Vec<ExtendedFloat>),
}

impl Default for Floats {
    fn default() -> Self {
        Self::Double(Vec::new())
    }
}

impl Block {
    /// Widens the block when it meets its first complex entry, or one beyond `f64`.
    pub fn push(&mut self, entry: ComplexValue) {
        if entry.im.value != 0.0 && !self.is_complex {
            self.is_complex = true;
            let real_parts = std::mem::take(&mut self.floats);
            for i in 0..real_parts.len() {
                self.floats.push(real_parts.get(i));
                self.floats.push(ExtendedFloat::default());
            }
        }
        self.floats.push(entry.re);
        if self.is_complex {
            self.floats.push(entry.im);
        }
    }

    pub fn entries(&self) -> usize {
        if self.is_complex { self.floats.len() / 2 } else { self.floats.len() }
    }

    /// Keeps only this many entries.
    pub fn truncate(&mut self, entries: usize) {
        let len = if self.is_complex { 2 * entries } else { entries };
        match &mut self.floats {
            Floats::Single(floats) => floats.truncate(len),
            Floats::Double(floats) => floats.truncate(len),
            Floats::Extended(floats) => floats.truncate(len),
        }
    }
}

impl Floats {
    fn push(&mut self, float: ExtendedFloat) {
        match self {
            Self::Double(floats) if float.exponent == 0 => floats.push(float.value),
            Self::Extended(floats) => floats.push(float),
            _ => {
                let earlier = (0..self.len()).map(|i| self.get(i));
                *self = Self::Extended(earlier.chain([float]).collect());
            }
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Single(floats) => floats.len(),
            Self::Double(floats) => floats.len(),
            Self::Extended(floats) => floats.len(),
        }
    }

    pub fn get(&self, i: usize) -> ExtendedFloat {
        match self {
            Self::Single(floats) => f64::from(floats[i]).into(),
            Self::Double(floats) => floats[i].into(),
            Self::Extended(floats) => floats[i],
        }
    }
}
