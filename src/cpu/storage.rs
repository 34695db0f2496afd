//! The interface between the engine and the memory that holds inputs and results.

use super::simd::{Stream, Workspace};
use crate::repr::{Precision, ROWS};

/// Inputs with space for their results: slices of the row types, or strided views of numbers.
pub trait RowStorage {
    fn precision(&self) -> Precision;

    /// Says where the inputs and results lie, for the prefetcher.
    fn streams(&self) -> Vec<Stream>;

    /// Copies at least the first `columns` numbers of each input to `workspace.input`.
    fn load(&mut self, block: RowIndices<'_>, columns: usize, workspace: &mut Workspace);

    /// Copies each result from `workspace.output`.
    fn store(&mut self, block: RowIndices<'_>, workspace: &mut Workspace);
}

/// The indices of some rows of a [`RowStorage`], in ascending order.
#[derive(Clone, Copy)]
pub enum RowIndices<'a> {
    Range { start: usize, count: usize },
    List(&'a [usize]),
}

impl<'a> RowIndices<'a> {
    pub fn all(count: usize) -> Self {
        Self::Range { start: 0, count }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn count(self) -> usize {
        match self {
            Self::Range { count, .. } => count,
            Self::List(indices) => indices.len(),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn at(self, i: usize) -> usize {
        match self {
            Self::Range { start, .. } => start + i,
            Self::List(indices) => indices[i],
        }
    }

    /// Returns the first index, if these are a full block of consecutive rows.
    #[cfg_attr(optimized, inline(always))]
    pub fn as_contiguous_block(self) -> Option<usize> {
        match self {
            Self::Range { start, count: ROWS } => Some(start),
            Self::List(indices) if indices.len() == ROWS => {
                (indices[ROWS - 1] - indices[0] == ROWS - 1).then_some(indices[0])
            }
            _ => None,
        }
    }

    /// Cuts them into blocks that fit the workspace.
    pub fn blocks(self) -> impl Iterator<Item = RowIndices<'a>> {
        self.chunks(ROWS)
    }

    /// Cuts them into pieces of `size` rows, of which the last may be shorter.
    pub fn chunks(self, size: usize) -> impl Iterator<Item = RowIndices<'a>> {
        (0..self.count()).step_by(size).map(move |first| {
            let count = size.min(self.count() - first);
            match self {
                Self::Range { start, .. } => Self::Range { start: start + first, count },
                Self::List(indices) => Self::List(&indices[first..][..count]),
            }
        })
    }

    /// Appends those indices of a block whose bit is set.
    pub fn collect(self, bits: u64, into: &mut Vec<usize>) {
        let mut bits = bits & (u64::MAX >> (ROWS - self.count()));
        into.extend((0..bits.count_ones()).map(|_| {
            let i = bits.trailing_zeros();
            bits &= bits - 1;
            self.at(i as usize)
        }));
    }
}
