//! What a method does on the CPU.

use super::lanes::{Columns, Lanes, ROWS, Room, vectorized};

/// A fast way for most rows, and an exact way for any.
pub struct Twin<I, O> {
    pub fast: fn(Self, Lanes, &[I], &mut [O]),
    pub exact: fn(&I) -> O,
}

impl<I, O> Twin<I, O> {
    /// For a method that has no form in lanes.
    pub const fn slow(exact: fn(&I) -> O) -> Self {
        Self { fast: |twin, _, rows, results| twin.one_by_one(rows, results), exact }
    }

    pub fn one_by_one(self, rows: &[I], results: &mut [O]) {
        rows.iter().zip(results).for_each(|(row, result)| *result = (self.exact)(row));
    }

    /// Takes blocks of rows through `solve`. `store` gives a result and whether it can be vouched for;
    /// the other rows are solved the exact way.
    #[inline(always)]
    pub fn in_lanes<const IN: usize, const OUT: usize>(
        self,
        lanes: Lanes,
        (rows, results): (&[I], &mut [O]),
        load: impl Fn(&I) -> [f64; IN],
        solve: impl Fn(Lanes, &mut Room<IN>) -> Columns<'_, OUT>,
        store: impl Fn([f64; OUT]) -> (O, bool),
    ) {
        vectorized!(lanes, {
            let mut room = Room::new();
            for (rows, results) in rows.chunks(ROWS).zip(results.chunks_mut(ROWS)) {
                for (i, row) in (0..ROWS).zip(rows) {
                    room.set(i, load(row));
                }
                let solved = solve(lanes, &mut room);
                let mut is_good = [true; ROWS];
                for i in 0..ROWS.min(results.len()) {
                    (results[i], is_good[i]) = store(solved.row(i));
                }
                if is_good != [true; ROWS] {
                    for i in (0..rows.len()).filter(|&i| !is_good[i]) {
                        results[i] = (self.exact)(&rows[i]);
                    }
                }
            }
        });
    }
}

impl<I, O> Clone for Twin<I, O> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I, O> Copy for Twin<I, O> {}
