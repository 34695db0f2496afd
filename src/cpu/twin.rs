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
    ) where
        I: Copy,
        O: Copy,
    {
        vectorized!(lanes, {
            let mut room = Room::new();
            for (rows, results) in rows.chunks(ROWS).zip(results.chunks_mut(ROWS)) {
                // The last block is filled up, since loops of a fixed length are vectorized to their end.
                let (mut padded, mut spare) = (None, None);
                let block = rows.first_chunk().unwrap_or_else(|| pad(rows, &mut padded));
                for (i, row) in block.iter().enumerate() {
                    room.set(i, load(row));
                }
                let solved = solve(lanes, &mut room);

                let target = match results.first_chunk_mut() {
                    Some(whole) => whole,
                    None => pad(results, &mut spare),
                };
                let mut are_good = true;
                for (i, result) in target.iter_mut().enumerate() {
                    let is_good;
                    (*result, is_good) = store(solved.row(i));
                    are_good &= is_good;
                }
                if let Some(spare) = &spare {
                    results.copy_from_slice(&spare[..rows.len()]);
                }
                if !are_good {
                    for i in (0..rows.len()).filter(|&i| !store(solved.row(i)).1) {
                        results[i] = (self.exact)(&rows[i]);
                    }
                }
            }
        });
    }
}

/// A whole block in `room`, which repeats the few items.
#[cold]
fn pad<'a, T: Copy>(few: &[T], room: &'a mut Option<[T; ROWS]>) -> &'a mut [T; ROWS] {
    let block = room.insert([few[0]; ROWS]);
    block[..few.len()].copy_from_slice(few);
    block
}

impl<I, O> Clone for Twin<I, O> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I, O> Copy for Twin<I, O> {}
