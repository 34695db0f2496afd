//! What every reader gives.

use anyhow::Result;

use super::columns::Columns;
use super::number::{Cell, Number};
use crate::problem::Declared;

pub trait Source {
    /// Up to `rows` rows, and none at the end.
    fn read(&mut self, rows: usize) -> Result<Block>;
    fn columns(&self) -> &Columns;
    fn declared(&self) -> Option<Declared> {
        None
    }
}

#[derive(Default)]
pub struct Block {
    pub parts: Parts,
    /// Whether each entry has two parts.
    pub is_complex: bool,
    /// Whether the file has digits that an `f32` would lose.
    pub has_more_digits: bool,
    /// The cells that go to the output, row by row.
    pub kept: Vec<String>,
}

/// The parts of whole rows, in the narrowest type that holds them.
pub enum Parts {
    Single(Vec<f32>),
    Double(Vec<f64>),
    Wide(Vec<Number>),
}

impl Default for Parts {
    fn default() -> Self {
        Self::Double(Vec::new())
    }
}

impl Block {
    /// Widens the block when it meets its first complex entry, or one beyond `f64`.
    pub fn push(&mut self, cell: Cell) {
        if cell.im.value != 0.0 && !std::mem::replace(&mut self.is_complex, true) {
            let real = std::mem::take(&mut self.parts);
            let pairs = (0..real.len()).flat_map(|i| [real.get(i), Number::default()]);
            pairs.for_each(|part| self.parts.push(part));
        }
        self.parts.push(cell.re);
        if self.is_complex {
            self.parts.push(cell.im);
        }
    }
}

impl Parts {
    fn push(&mut self, part: Number) {
        match self {
            Self::Double(parts) if part.exponent == 0 => parts.push(part.value),
            Self::Wide(parts) => parts.push(part),
            _ => *self = Self::Wide((0..self.len()).map(|i| self.get(i)).chain([part]).collect()),
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Single(parts) => parts.len(),
            Self::Double(parts) => parts.len(),
            Self::Wide(parts) => parts.len(),
        }
    }

    pub fn get(&self, i: usize) -> Number {
        match self {
            Self::Single(parts) => f64::from(parts[i]).into(),
            Self::Double(parts) => parts[i].into(),
            Self::Wide(parts) => parts[i],
        }
    }
}
