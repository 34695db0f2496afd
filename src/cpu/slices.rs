//! Slices of the row types as a table.

use super::lanes::{Room, Stream, vectorized};
use super::places::{Places, Table};
use super::twin::{Twin, Way};
use crate::plain::{Packed, Precision, ROWS, Record};

/// What a method does to slices on the CPU.
pub type OnCpu<I, O> = fn(Way, &[I], &mut [O]);

/// An [`OnCpu`] from the name of a twin, and the type to pack its results as, if that is not their own.
macro_rules! twin {
    ($name:ident $(as $packed:ty)?) => {
        |way, rows, results| {
            $(let results: &mut [$packed] = bytemuck::cast_slice_mut(results);)?
            $crate::cpu::slices::solve(&$crate::cpu::twins::$name, way, rows, results)
        }
    };
}

/// An [`OnCpu`] for a method that has no form in lanes.
macro_rules! one_by_one {
    ($solve:path) => {
        |_, rows, results| rows.iter().zip(results).for_each(|(row, result)| *result = $solve(row))
    };
}

pub(crate) use {one_by_one, twin};

pub fn solve<I: Packed, O: Packed>(twin: &Twin, way: Way, rows: &[I], results: &mut [O]) {
    twin.solve(way, &mut Slices { rows, results }, Places::all(rows.len()));
}

struct Slices<'a, I, O> {
    rows: &'a [I],
    results: &'a mut [O],
}

impl<I: Packed, O: Packed> Table for Slices<'_, I, O> {
    fn precision(&self) -> Precision {
        I::PRECISION
    }

    fn streams(&self) -> Vec<Stream> {
        vec![Stream::new(self.rows.as_ptr(), 1), Stream::new(self.results.as_ptr(), 1)]
    }

    fn load(&mut self, block: Places<'_>, _: usize, room: &mut Room) {
        load(self.rows, block, room);
    }

    fn store(&mut self, block: Places<'_>, room: &mut Room) {
        store(self.results, block, room);
    }
}

// Both work on a copy, which is known not to overlap the room, with a loop that is vectorized to its end.

fn load<I: Packed>(rows: &[I], block: Places<'_>, room: &mut Room) {
    vectorized!(room.lanes, {
        let mut copy = [I::zeroed(); ROWS];
        match block.as_block() {
            Some(start) => copy.copy_from_slice(&rows[start..][..ROWS]),
            None => (0..block.count()).for_each(|i| copy[i] = rows[block.at(i)]),
        }
        for (i, row) in copy.iter().enumerate() {
            row.unpack().write(&mut room.given, i);
        }
    });
}

fn store<O: Packed>(results: &mut [O], block: Places<'_>, room: &Room) {
    vectorized!(room.lanes, {
        let mut copy = [O::zeroed(); ROWS];
        for (i, result) in copy.iter_mut().enumerate() {
            *result = O::pack(Record::read(&room.found, i));
        }
        match block.as_block() {
            Some(start) => results[start..][..ROWS].copy_from_slice(&copy),
            None => (0..block.count()).for_each(|i| results[block.at(i)] = copy[i]),
        }
    });
}
