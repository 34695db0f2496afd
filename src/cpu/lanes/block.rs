//! Blocks of rows, and the steps that work through them.

use std::cell::Cell;
use std::hint::black_box;
use std::marker::PhantomData;

use super::ahead::Ahead;
use super::instructions::Lanes;
use crate::plain::{Column, Precision, ROWS, Record, pick};

/// A block of rows, their results, and room for the columns of all steps between. As one object, its
/// columns are known not to overlap, which vectorizing needs.
#[repr(C, align(64))]
pub struct Room {
    pub given: [Column; 21],
    pub found: [Column; 25],
    free: [Column; 200],
    pub lanes: Lanes,
    pub precision: Precision,
    /// How many rows count. The lanes also solve what is left in the others.
    pub count: usize,
    pub ahead: Ahead,
}

impl Room {
    /// Each thread keeps one, as clearing it would cost more than solving a few rows.
    pub fn lend<T>(lanes: Lanes, precision: Precision, work: impl FnOnce(&mut Self) -> T) -> T {
        thread_local!(static KEPT: Cell<Option<Box<Room>>> = const { Cell::new(None) });
        let mut room = KEPT.try_with(Cell::take).ok().flatten().unwrap_or_else(Self::boxed);
        (room.lanes, room.precision, room.ahead) = (lanes, precision, Ahead::default());
        let result = work(&mut room);
        let _ = KEPT.try_with(|kept| kept.set(Some(room)));
        result
    }

    #[cold]
    fn boxed() -> Box<Self> {
        let (zeros, lanes, precision) = ([0.0; ROWS], Lanes::default(), Precision::Double);
        Box::new(Self {
            given: [zeros; _],
            found: [zeros; _],
            free: [zeros; _],
            lanes,
            precision,
            count: 0,
            ahead: Ahead::default(),
        })
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn open<T: Record>(&mut self) -> (Columns<'_, T>, Scratch<'_>, Precision) {
        let scratch =
            Scratch { free: &mut self.free, found: &mut self.found, ahead: &mut self.ahead };
        (Columns(&self.given, PhantomData), scratch, self.precision)
    }

    pub fn one_by_one<T: Record, U: Record>(&mut self, solve: fn(T, Precision) -> U) {
        for i in 0..self.count {
            solve(T::read(&self.given, i), self.precision).write(&mut self.found, i);
        }
    }
}

/// A `T` for each row of a block.
#[derive(Clone, Copy)]
pub struct Columns<'a, T>(&'a [Column], PhantomData<T>);

impl<'a, T: Record> Columns<'a, T> {
    #[cfg_attr(optimized, inline(always))]
    pub fn at(self, i: usize) -> T {
        T::read(self.0, i)
    }

    /// The first columns, as what they hold.
    #[cfg_attr(optimized, inline(always))]
    pub fn start<U: Record>(self) -> Columns<'a, U> {
        Columns(self.0, PhantomData)
    }
}

impl<'a, T: Record, U: Record> Columns<'a, (T, U)> {
    #[cfg_attr(optimized, inline(always))]
    pub fn unzip(self) -> (Columns<'a, T>, Columns<'a, U>) {
        (Columns(self.0, PhantomData), Columns(&self.0[T::WIDTH..], PhantomData))
    }
}

/// Columns that several steps may change.
pub struct Cells<'a, T>(&'a mut [Column], PhantomData<T>);

impl<'a, T: Record> Cells<'a, T> {
    #[cfg_attr(optimized, inline(always))]
    pub fn done(self) -> Columns<'a, T> {
        Columns(self.0, PhantomData)
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn at(&self, i: usize) -> T {
        T::read(self.0, i)
    }

    /// A step without branches or calls becomes one vector loop. Short steps let the processor overlap
    /// several vectors, where one long step would wait on its own results.
    #[cfg_attr(optimized, inline(always))]
    pub fn update(&mut self, step: impl Fn(usize, T) -> T) {
        for i in 0..ROWS {
            step(i, self.at(i)).write(self.0, i);
        }
    }
}

/// The part of the room that is still free.
pub struct Scratch<'a> {
    free: &'a mut [Column],
    found: &'a mut [Column],
    ahead: &'a mut Ahead,
}

impl<'a> Scratch<'a> {
    /// They hold anything until their first update.
    #[cfg_attr(optimized, inline(always))]
    pub fn cells<T: Record>(&mut self) -> Cells<'a, T> {
        let (columns, rest) = std::mem::take(&mut self.free).split_at_mut(T::WIDTH);
        self.free = rest;
        self.ahead.fetch_some();
        Cells(columns, PhantomData)
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn fill<T: Record>(&mut self, step: impl Fn(usize) -> T) -> Columns<'a, T> {
        let mut cells = self.cells();
        update!(cells, |i, _| step(i));
        cells.done()
    }

    /// What it takes is free again when it is dropped. Steps under a condition need one, so that the places of
    /// all later columns stay constants.
    #[cfg_attr(optimized, inline(always))]
    pub fn nested(&mut self) -> Scratch<'_> {
        Scratch { free: self.free, found: self.found, ahead: self.ahead }
    }

    /// A copy of what an earlier pass over this block has found.
    #[cfg_attr(optimized, inline(always))]
    pub fn so_far<T: Record>(&mut self) -> Columns<'a, T> {
        let mut cells = self.cells();
        update!(cells, |i, _| T::read(self.found, i));
        cells.done()
    }

    /// The last step, which gives the results.
    #[cfg_attr(optimized, inline(always))]
    pub fn finish<T: Record>(&mut self, step: impl Fn(usize) -> T) {
        self.ahead.fetch_some();
        for i in 0..ROWS {
            step(i).write(self.found, i);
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
    // Knowing them, the compiler takes row 0 apart, and each load then waits on two stores.
    let (table, mut bits) = (black_box(&BITS), 0);
    // Loads under an empty mask never map the table's page, and are very slow until something does.
    black_box(table[0] | table[ROWS - 1]);
    for (i, &bit) in table.iter().enumerate() {
        bits |= pick(is_set(i), bit, 0);
    }
    bits
}

// These only mark their closures to be inlined, which keeps the instruction set.

/// Columns whose row `$i` is `$row`.
macro_rules! step {
    ($scratch:ident, |$i:ident| $row:expr) => {
        $scratch.fill(
            #[cfg_attr(optimized, inline(always))]
            |$i| $row,
        )
    };
}

macro_rules! update {
    ($cells:ident, |$i:pat_param, $old:pat_param| $row:expr) => {
        $cells.update(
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

/// A bit for each row of a block.
macro_rules! bits_where {
    (|$i:ident| $is_set:expr) => {
        $crate::cpu::lanes::bits_of(
            #[cfg_attr(optimized, inline(always))]
            |$i| $is_set,
        )
    };
}

pub(crate) use {bits_where, finish, step, update};
