//! Solving slices of the public row types.
//!
//! The slices are handled as bytes, so that all SIMD code is compiled in this crate and with its
//! settings, and none of it in the user's.

use std::num::NonZero;

use super::passes::{self, Route};
use super::simd::{Lanes, Stream, Workspace, vectorized};
use super::storage::{RowIndices, RowStorage};
use super::threads::{Work, middle, run_in_parallel};
use crate::repr::{Packed, Precision, ROWS, StructOfArrays};

/// How to move rows of one public type to and from the workspace.
#[derive(Clone, Copy)]
pub struct Layout {
    /// The size of a row.
    pub bytes: usize,
    /// How many columns of the workspace a row takes.
    pub columns: usize,
    pub unpack: fn(rows: &[u8], block: RowIndices<'_>, into: &mut Workspace, side: Side),
    pub pack: fn(rows: &mut [u8], block: RowIndices<'_>, from: &Workspace, side: Side),
}

impl Layout {
    pub const fn of<T: Packed>() -> Self {
        Self {
            bytes: size_of::<T>(),
            columns: T::Repr::WIDTH,
            unpack: unpack::<T>,
            pack: pack::<T>,
        }
    }

    pub const fn of_either<Single: Packed, Double: Packed>(precision: Precision) -> Self {
        match precision {
            Precision::Single => Self::of::<Single>(),
            Precision::Double => Self::of::<Double>(),
        }
    }
}

/// Equally many inputs and results, each in its layout.
pub struct Slices<'a> {
    pub rows: &'a [u8],
    pub results: &'a mut [u8],
    pub input: Layout,
    pub output: Layout,
    pub precision: Precision,
}

impl Slices<'_> {
    pub fn solve(self, route: Route, lanes: Lanes, threads: Option<NonZero<usize>>) {
        run_in_parallel(threads, self, |mut part| {
            let all = RowIndices::all(part.rows());
            passes::solve(route, lanes, &mut part, all);
        });
    }
}

impl Work for Slices<'_> {
    fn rows(&self) -> usize {
        self.rows.len() / self.input.bytes
    }

    fn halves(self) -> [Self; 2] {
        let at = middle(self.rows());
        let Self { rows, results, input, output, precision } = self;
        let (first_rows, last_rows) = rows.split_at(at * input.bytes);
        let (first_results, last_results) = results.split_at_mut(at * output.bytes);
        [
            Self { rows: first_rows, results: first_results, input, output, precision },
            Self { rows: last_rows, results: last_results, input, output, precision },
        ]
    }
}

impl RowStorage for Slices<'_> {
    fn precision(&self) -> Precision {
        self.precision
    }

    fn streams(&self) -> Vec<Stream> {
        vec![
            Stream::new(self.rows.as_ptr(), self.input.bytes as isize),
            Stream::new(self.results.as_ptr(), self.output.bytes as isize),
        ]
    }

    fn load(&mut self, block: RowIndices<'_>, _: usize, workspace: &mut Workspace) {
        (self.input.unpack)(self.rows, block, workspace, Side::Input);
    }

    fn store(&mut self, block: RowIndices<'_>, workspace: &mut Workspace) {
        (self.output.pack)(self.results, block, workspace, Side::Output);
    }
}

/// Which columns of the workspace are meant.
#[derive(Clone, Copy)]
pub enum Side {
    Input,
    Output,
}

// Both functions convert a whole block in a local copy. The compiler then knows that the rows do
// not overlap the workspace, and that the loop has no remainder, so it vectorizes all of it.

/// Converts a block of `rows`, which are of type `T`, into the workspace.
pub fn unpack<T: Packed>(rows: &[u8], block: RowIndices<'_>, into: &mut Workspace, side: Side) {
    let rows: &[T] = bytemuck::cast_slice(rows);
    vectorized!(into.lanes, {
        let mut copy = [T::zeroed(); ROWS];
        match block.as_contiguous_block() {
            Some(start) => copy.copy_from_slice(&rows[start..][..ROWS]),
            None => (0..block.count()).for_each(|i| copy[i] = rows[block.at(i)]),
        }
        let columns = match side {
            Side::Input => &mut into.input[..T::Repr::WIDTH],
            Side::Output => &mut into.output[..T::Repr::WIDTH],
        };
        for (i, row) in copy.iter().enumerate() {
            row.unpack().write(columns, i);
        }
    });
}

/// Converts the workspace into a block of `rows`, which are of type `T`.
pub fn pack<T: Packed>(rows: &mut [u8], block: RowIndices<'_>, from: &Workspace, side: Side) {
    let rows: &mut [T] = bytemuck::cast_slice_mut(rows);
    vectorized!(from.lanes, {
        let columns = match side {
            Side::Input => &from.input[..T::Repr::WIDTH],
            Side::Output => &from.output[..T::Repr::WIDTH],
        };
        let mut copy = [T::zeroed(); ROWS];
        for (i, row) in copy.iter_mut().enumerate() {
            *row = T::pack(StructOfArrays::read(columns, i));
        }
        match block.as_contiguous_block() {
            Some(start) => rows[start..][..ROWS].copy_from_slice(&copy),
            None => (0..block.count()).for_each(|i| rows[block.at(i)] = copy[i]),
        }
    });
}
