//! What a method does on the CPU.

use super::lanes::{Ahead, Lanes, Room, bits_where, vectorized};
use super::places::{Places, Table, by_field};
use crate::Status;
use crate::plain::{ROWS, Record, Verdict};

/// Solves `room.given` into `room.found`, and leaves `Unsolved` what it cannot vouch for.
pub type Pass = fn(&mut Room);

pub struct Twin {
    /// How many numbers a row has.
    pub width: usize,
    /// Of a complex problem, the twin for its real rows.
    pub real: Option<&'static Twin>,
    /// Each gets the rows that those before it have left. The last leaves none.
    pub passes: &'static [Pass],
    /// How many of them come before the oracle.
    pub in_lanes: usize,
}

#[derive(Clone, Copy)]
pub enum Way {
    Lanes(Lanes),
    Oracle,
}

impl Twin {
    pub fn solve(&self, way: Way, table: &mut dyn Table, places: Places<'_>) {
        let (lanes, passes) = match way {
            Way::Lanes(lanes) => (lanes, self.passes),
            Way::Oracle => (Lanes::default(), &self.passes[self.in_lanes..]),
        };
        Room::lend(lanes, table.precision(), |room| {
            if places.count() > ROWS {
                room.ahead = Ahead::new(table.streams());
            }
            let (Some(twin), Way::Lanes(_)) = (self.real, way) else {
                return run(passes, self.width, table, places, room);
            };
            let [real, complex] = by_field(table, places, twin.width..self.width, room);
            run(twin.passes, twin.width, table, Places::Picked(&real), room);
            run(passes, self.width, table, Places::Picked(&complex), room);
        });
    }
}

fn run(passes: &[Pass], width: usize, table: &mut dyn Table, places: Places<'_>, room: &mut Room) {
    let mut left = Vec::new();
    for block in places.blocks() {
        room.count = block.count();
        table.load(block, width, room);
        block.as_block().into_iter().for_each(|start| room.ahead.aim_at(start + ROWS));
        passes[0](room);
        let is_left = vectorized!(
            room.lanes,
            bits_where!(|i| Verdict::read(&room.found, i).is(Status::Unsolved))
        );
        if is_left != u64::MAX {
            table.store(block, room);
        }
        block.collect(is_left, &mut left);
    }
    if !left.is_empty() {
        run(&passes[1..], width, table, Places::Picked(&left), room);
    }
}
