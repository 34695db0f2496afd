//! What every reader offers.

use anyhow::Result;

use super::number::Block;
use crate::problem::Declared;

pub trait Source {
    /// Up to `rows` rows, and none at the end.
    fn read(&mut self, rows: usize) -> Result<Block>;

    fn declared(&self) -> Option<Declared> {
        None
    }

    /// How the file was read, wherever it could have been meant another way.
    fn doubts(&self) -> Vec<String>;

    fn has_more_digits_than_f32(&self) -> bool;
}
