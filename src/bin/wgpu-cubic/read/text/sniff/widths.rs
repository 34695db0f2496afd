//! Rows that end before the header does.
//!
//! A row may leave out a remark at its end. But if it leaves out a column of numbers, it may as well
//! have lost an earlier cell, and then its entries come from the wrong columns.

use anyhow::{Result, bail};

use crate::read::columns::ColumnMap;
use crate::read::text::cell::is_number;
use crate::read::text::layout::filled;
use crate::read::text::split::Cells;

/// A row's number, and a count of its cells.
#[derive(Clone, Copy)]
struct Extent {
    row: u64,
    cells: usize,
}

#[derive(Clone, Copy)]
pub struct Widths {
    /// How many columns there are, up to the last that has a name.
    named: usize,
    /// How far the numbers reach, in the row where that is farthest.
    numbers: Extent,
    /// The row with the fewest cells, not counting a remark at the end of one that is short.
    shortest: Extent,
    longest: usize,
}

impl Widths {
    pub fn new(columns: &ColumnMap) -> Self {
        let named = filled(&columns.names);
        let (numbers, shortest) = (Extent { row: 0, cells: 0 }, Extent { row: 0, cells: named });
        Self { named, numbers, shortest, longest: 0 }
    }

    /// Takes note of a row whose entries were all read, unless it conflicts with an earlier one.
    pub fn admit(&mut self, row: u64, cells: &Cells<'_>) -> Result<()> {
        let (mut next, count) = (*self, cells.len().min(self.named));
        if let Some(last) = (self.numbers.cells..count).rfind(|&k| is_number(&cells[k])) {
            next.numbers = Extent { row, cells: last + 1 };
        }
        if count < self.named {
            // A remark that has moved left stands in a column of numbers.
            let has_remark = cells.last().is_some_and(|cell| !cell.is_empty() && !is_number(cell));
            let cells = count - usize::from(has_remark);
            if cells < self.shortest.cells {
                next.shortest = Extent { row, cells };
            }
        }
        let Self { shortest, numbers, .. } = next;
        if shortest.cells < numbers.cells {
            bail!(
                "row {}, column {}: the row lacks a cell, since row {} has a number there",
                shortest.row,
                numbers.cells,
                numbers.row
            );
        }
        *self = Self { longest: self.longest.max(count), ..next };
        Ok(())
    }

    /// If no row was as long as the header, nothing shows which of its columns they lack.
    pub fn take_warning(&mut self) -> Option<String> {
        let (named, longest) = (self.named, std::mem::take(&mut self.longest));
        (1..named).contains(&longest).then(|| {
            format!("the header has {named} names and each row {longest} cells, which were taken for its first columns")
        })
    }
}
