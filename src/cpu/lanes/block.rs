//! Blocks of rows, and the steps that work through them.

use std::marker::PhantomData;

use super::instructions::Lanes;
use crate::plain::{Column, Precision, ROWS, Record};

/// A block of rows, their results, and room for the columns of all steps between. Using it again saves
/// zeroing a block for each step. And as one object, its columns are known not to overlap, which
/// vectorizing needs.
#[repr(C, align(64))]
pub struct Room {
    pub given: [Column; 18],
    pub found: [Column; 22],
    free: [Column; 112],
    pub lanes: Lanes,
    pub precision: Precision,
    /// How many rows count. The lanes also solve what is left in the others.
    pub count: usize,
}

impl Room {
    #[inline(always)]
    pub fn new(lanes: Lanes, precision: Precision) -> Self {
        let zeros = [0.0; ROWS];
        Self { given: [zeros; _], found: [zeros; _], free: [zeros; _], lanes, precision, count: 0 }
    }

    #[inline(always)]
    pub fn open<T: Record>(&mut self) -> (Columns<'_, T>, Scratch<'_>, Precision) {
        let scratch = Scratch { free: &mut self.free, found: &mut self.found };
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

impl<T: Record> Columns<'_, T> {
    #[inline(always)]
    pub fn at(self, i: usize) -> T {
        T::read(self.0, i)
    }
}

/// The part of the room that is still free.
pub struct Scratch<'a> {
    free: &'a mut [Column],
    found: &'a mut [Column],
}

impl<'a> Scratch<'a> {
    /// A step without branches or calls becomes one vector loop. Short steps let the processor overlap
    /// several vectors, where one long step would wait on its own results.
    #[inline(always)]
    pub fn fill<T: Record>(&mut self, step: impl Fn(usize) -> T) -> Columns<'a, T> {
        let (columns, rest) = std::mem::take(&mut self.free).split_at_mut(T::WIDTH);
        self.free = rest;
        for i in 0..ROWS {
            step(i).write(columns, i);
        }
        Columns(columns, PhantomData)
    }

    /// The last step, which gives the results.
    #[inline(always)]
    pub fn finish<T: Record>(&mut self, step: impl Fn(usize) -> T) {
        for i in 0..ROWS {
            step(i).write(self.found, i);
        }
    }
}

#[inline(always)]
pub fn bits_of(is_set: impl Fn(usize) -> bool) -> u32 {
    let mut bits = 0;
    for i in 0..ROWS {
        bits |= u32::from(is_set(i)) << i;
    }
    bits
}

// These only mark their closures to be inlined, which keeps the instruction set.

/// Columns whose row `$i` is `$row`.
macro_rules! step {
    ($scratch:ident, |$i:ident| $row:expr) => {
        $scratch.fill(
            #[inline(always)]
            |$i| $row,
        )
    };
}

macro_rules! finish {
    ($scratch:ident, |$i:ident| $row:expr) => {
        $scratch.finish(
            #[inline(always)]
            |$i| $row,
        )
    };
}

/// A bit for each row of a block.
macro_rules! bits_where {
    (|$i:ident| $is_set:expr) => {
        $crate::cpu::lanes::bits_of(
            #[inline(always)]
            |$i| $is_set,
        )
    };
}

pub(crate) use {bits_where, finish, step};
