//! The memory for one block of inputs, and the steps that a pass is made of.

use std::cell::Cell;
use std::hint::black_box;
use std::marker::PhantomData;

use super::instructions::Lanes;
use super::prefetch::Prefetcher;
use crate::repr::{Column, Matrix, Precision, ROWS, StructOfArrays, select};

/// A block of inputs, their results, and scratch columns for the steps between. They are one object
/// so that the compiler knows that they do not overlap, which vectorizing needs.
#[repr(C, align(64))]
pub struct Workspace {
    pub input: [Column; 26],
    pub output: [Column; 25],
    free: [Column; 200],
    pub lanes: Lanes,
    pub precision: Precision,
    /// How many rows are in use. SIMD passes also solve whatever the other rows hold.
    pub count: usize,
    pub prefetcher: Prefetcher,
}

impl Workspace {
    /// Lends out the thread's own workspace. Making a new one costs more than solving a few inputs.
    pub fn with_thread_local<T>(
        lanes: Lanes,
        precision: Precision,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        thread_local!(static KEPT: Cell<Option<Box<Workspace>>> = const { Cell::new(None) });
        let mut workspace = KEPT.try_with(Cell::take).ok().flatten().unwrap_or_else(Self::boxed);
        (workspace.lanes, workspace.precision, workspace.prefetcher) =
            (lanes, precision, Prefetcher::default());
        let result = work(&mut workspace);
        let _ = KEPT.try_with(|kept| kept.set(Some(workspace)));
        result
    }

    #[cold]
    fn boxed() -> Box<Self> {
        let (zeros, lanes, precision) = ([0.0; ROWS], Lanes::default(), Precision::Double);
        Box::new(Self {
            input: [zeros; _],
            output: [zeros; _],
            free: [zeros; _],
            lanes,
            precision,
            count: 0,
            prefetcher: Prefetcher::default(),
        })
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn open<T: StructOfArrays>(&mut self) -> (Columns<'_, T>, Scratch<'_>, Precision) {
        let scratch = Scratch {
            free: &mut self.free,
            output: &mut self.output,
            prefetcher: &mut self.prefetcher,
        };
        (Columns(&self.input, PhantomData), scratch, self.precision)
    }

    pub fn clear_output(&mut self) {
        self.output.fill([0.0; ROWS]);
    }

    /// Makes the real matrices in the input into complex ones.
    pub fn clear_imaginary_parts_of_matrices(&mut self) {
        self.input[Matrix::WIDTH..2 * Matrix::WIDTH].fill([0.0; ROWS]);
    }

    /// Runs a solver that has no SIMD form. It is never inlined, so that a profiler can tell its
    /// work from that of the SIMD passes.
    #[inline(never)]
    pub fn solve_each_row<T: StructOfArrays, U: StructOfArrays>(
        &mut self,
        solve: fn(T, Precision) -> U,
    ) {
        for i in 0..self.count {
            solve(T::read(&self.input, i), self.precision).write(&mut self.output, i);
        }
    }
}

/// A `T` for each row of a block.
#[derive(Clone, Copy)]
pub struct Columns<'a, T>(&'a [Column], PhantomData<T>);

impl<'a, T: StructOfArrays> Columns<'a, T> {
    #[cfg_attr(optimized, inline(always))]
    pub fn at(self, i: usize) -> T {
        T::read(self.0, i)
    }

    /// Views the first columns as another type.
    #[cfg_attr(optimized, inline(always))]
    pub fn start<U: StructOfArrays>(self) -> Columns<'a, U> {
        Columns(self.0, PhantomData)
    }
}

impl<'a, T: StructOfArrays, U: StructOfArrays> Columns<'a, (T, U)> {
    #[cfg_attr(optimized, inline(always))]
    pub fn unzip(self) -> (Columns<'a, T>, Columns<'a, U>) {
        (Columns(self.0, PhantomData), Columns(&self.0[T::WIDTH..], PhantomData))
    }
}

/// Columns that several steps may change.
pub struct ColumnsMut<'a, T>(&'a mut [Column], PhantomData<T>);

impl<'a, T: StructOfArrays> ColumnsMut<'a, T> {
    #[cfg_attr(optimized, inline(always))]
    pub fn done(self) -> Columns<'a, T> {
        Columns(self.0, PhantomData)
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn at(&self, i: usize) -> T {
        T::read(self.0, i)
    }

    /// Runs a step on every row. A step without branches or calls becomes one vector loop. Short
    /// steps let the processor overlap several vectors, where a long one would wait for its own
    /// results.
    #[cfg_attr(optimized, inline(always))]
    pub fn update(&mut self, step: impl Fn(usize, T) -> T) {
        for i in 0..ROWS {
            step(i, self.at(i)).write(self.0, i);
        }
    }
}

/// The scratch columns that no step has taken yet.
pub struct Scratch<'a> {
    free: &'a mut [Column],
    output: &'a mut [Column],
    prefetcher: &'a mut Prefetcher,
}

impl<'a> Scratch<'a> {
    /// Takes columns for a `T`. They hold arbitrary numbers until their first update.
    #[cfg_attr(optimized, inline(always))]
    pub fn columns_mut<T: StructOfArrays>(&mut self) -> ColumnsMut<'a, T> {
        let (columns, rest) = std::mem::take(&mut self.free).split_at_mut(T::WIDTH);
        self.free = rest;
        self.prefetcher.fetch_some();
        ColumnsMut(columns, PhantomData)
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn fill<T: StructOfArrays>(&mut self, step: impl Fn(usize) -> T) -> Columns<'a, T> {
        let mut columns_mut = self.columns_mut();
        update!(columns_mut, |i, _| step(i));
        columns_mut.done()
    }

    /// Makes a scope whose columns are free again when it is dropped. Steps under a condition need
    /// one, so that the addresses of all later columns stay constants.
    #[cfg_attr(optimized, inline(always))]
    pub fn nested(&mut self) -> Scratch<'_> {
        Scratch { free: self.free, output: self.output, prefetcher: self.prefetcher }
    }

    /// Copies the results that an earlier pass over this block has written.
    #[cfg_attr(optimized, inline(always))]
    pub fn previous_output<T: StructOfArrays>(&mut self) -> Columns<'a, T> {
        let mut columns_mut = self.columns_mut();
        update!(columns_mut, |i, _| T::read(self.output, i));
        columns_mut.done()
    }

    /// Runs the last step, which writes the results.
    #[cfg_attr(optimized, inline(always))]
    pub fn finish<T: StructOfArrays>(&mut self, step: impl Fn(usize) -> T) {
        self.prefetcher.fetch_some();
        for i in 0..ROWS {
            step(i).write(self.output, i);
        }
    }
}

#[cfg_attr(optimized, inline(always))]
pub fn bits_of(is_set: impl Fn(usize) -> bool) -> u64 {
    const BITS: [u64; ROWS] = {
        let (mut bits, mut i) = ([1; ROWS], 1);
        while i < ROWS {
            (bits[i], i) = (1 << i, i + 1);
        }
        bits
    };
    // If the compiler knew the table, it would treat row 0 separately, and each load would then
    // wait for two stores.
    let (table, mut bits) = (black_box(&BITS), 0);
    // Masked loads with an empty mask never map the table's page, and are very slow until this load
    // has.
    black_box(table[0] | table[ROWS - 1]);
    for (i, &bit) in table.iter().enumerate() {
        bits |= select(is_set(i), bit, 0);
    }
    bits
}

// These macros only mark their closures to be inlined, so that they keep the instruction set.

/// Makes columns whose row `$i` is `$row`.
macro_rules! step {
    ($scratch:ident, |$i:ident| $row:expr) => {
        $scratch.fill(
            #[cfg_attr(optimized, inline(always))]
            |$i| $row,
        )
    };
}

macro_rules! update {
    ($columns_mut:ident, |$i:pat_param, $old:pat_param| $row:expr) => {
        $columns_mut.update(
            #[cfg_attr(optimized, inline(always))]
            |$i, $old| $row,
        )
    };
}

macro_rules! finish {
    ($scratch:ident, |$i:ident| $row:expr) => {
        $scratch.finish(
            #[cfg_attr(optimized, inline(always))]
            |$i| $row,
        )
    };
}

/// Makes a mask with one bit for each row of a block.
macro_rules! bits_where {
    (|$i:ident| $is_set:expr) => {
        $crate::cpu::simd::bits_of(
            #[cfg_attr(optimized, inline(always))]
            |$i| $is_set,
        )
    };
}

pub(crate) use {bits_where, finish, step, update};
