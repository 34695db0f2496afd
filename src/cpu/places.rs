//! Rows wherever they lie, and which of them are meant.

use super::lanes::{Room, Stream, bits_where, vectorized};
use crate::plain::{Precision, ROWS};

/// Some of the rows of a [`Table`], in ascending order.
#[derive(Clone, Copy)]
pub enum Places<'a> {
    Run { start: usize, count: usize },
    Picked(&'a [usize]),
}

impl<'a> Places<'a> {
    pub fn all(count: usize) -> Self {
        Self::Run { start: 0, count }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn count(self) -> usize {
        match self {
            Self::Run { count, .. } => count,
            Self::Picked(places) => places.len(),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn at(self, i: usize) -> usize {
        match self {
            Self::Run { start, .. } => start + i,
            Self::Picked(places) => places[i],
        }
    }

    /// Where they start, if they are a whole block of neighbours.
    #[cfg_attr(optimized, inline(always))]
    pub fn as_block(self) -> Option<usize> {
        match self {
            Self::Run { start, count: ROWS } => Some(start),
            Self::Picked(places) if places.len() == ROWS => {
                (places[ROWS - 1] - places[0] == ROWS - 1).then_some(places[0])
            }
            _ => None,
        }
    }

    pub fn blocks(self) -> impl Iterator<Item = Places<'a>> {
        (0..self.count()).step_by(ROWS).map(move |first| {
            let count = ROWS.min(self.count() - first);
            match self {
                Self::Run { start, .. } => Self::Run { start: start + first, count },
                Self::Picked(places) => Self::Picked(&places[first..][..count]),
            }
        })
    }

    /// Appends those whose bit is set.
    pub fn collect(self, bits: u64, into: &mut Vec<usize>) {
        let mut bits = bits & u64::MAX >> (ROWS - self.count());
        into.extend((0..bits.count_ones()).map(|_| {
            let i = bits.trailing_zeros();
            bits &= bits - 1;
            self.at(i as usize)
        }));
    }
}

/// Rows with room for their results: slices of the row types, or views of plain numbers.
pub trait Table {
    fn precision(&self) -> Precision;

    /// Where rows and results lie.
    fn streams(&self) -> Vec<Stream>;

    /// Copies at least the first `width` numbers of a block's rows to `room.given`.
    fn load(&mut self, block: Places<'_>, width: usize, room: &mut Room);

    /// Copies a block's results from `room.found`.
    fn store(&mut self, block: Places<'_>, room: &mut Room);
}

/// The places of the real rows and of the complex ones. A real row has only zeros in the columns
/// `imaginary`, and its own solver, whose results are exactly real or conjugate. Solve those first, while the
/// columns for imaginary results are zero.
pub fn by_field(
    table: &mut dyn Table,
    places: Places<'_>,
    imaginary: std::ops::Range<usize>,
    room: &mut Room,
) -> [Vec<usize>; 2] {
    let (mut real, mut complex) = (Vec::new(), Vec::with_capacity(places.count()));
    for block in places.blocks() {
        table.load(block, imaginary.end, room);
        let is_complex = vectorized!(room.lanes, {
            let mut bits = 0;
            for column in &room.given[imaginary.clone()] {
                bits |= bits_where!(|i| column[i] != 0.0);
            }
            bits
        });
        block.collect(!is_complex, &mut real);
        block.collect(is_complex, &mut complex);
    }
    room.found.fill([0.0; ROWS]);
    [real, complex]
}
