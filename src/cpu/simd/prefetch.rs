//! Prefetching the next block while this one is solved, a few cache lines before each step. Without
//! it, the processor would alternate between waiting for memory and computing.

use crate::repr::ROWS;

const CACHE_LINE: usize = 64;
/// Every pass has at least this many steps.
const STEPS: usize = 6;

/// An array in memory, as the address of its first row and the bytes from one row to the next.
#[derive(Clone, Copy)]
pub struct Stream {
    address: usize,
    stride: isize,
}

impl Stream {
    pub fn new<T>(first: *const T, stride: isize) -> Self {
        Self { address: first.addr(), stride: stride * size_of::<T>() as isize }
    }

    fn at(self, row: usize) -> usize {
        self.address.wrapping_add_signed(self.stride.wrapping_mul(row as isize))
    }
}

#[derive(Default)]
pub struct Prefetcher {
    /// There is one stream for each cache line of a block.
    lines: Vec<Stream>,
    row: usize,
    left: usize,
}

impl Prefetcher {
    pub fn new(mut streams: Vec<Stream>) -> Self {
        let row_bytes = |stream: &Stream| stream.stride.unsigned_abs();
        streams
            .dedup_by(|x, y| x.stride == y.stride && x.address.abs_diff(y.address) < row_bytes(x));
        let lines = streams.iter().flat_map(|stream| {
            let step = row_bytes(stream).max(CACHE_LINE);
            let line = Stream { stride: step as isize * stream.stride.signum(), ..*stream };
            (0..(ROWS * row_bytes(stream)).div_ceil(step))
                .map(move |k| Stream { address: line.at(k), ..*stream })
        });
        Self { lines: lines.collect(), row: 0, left: 0 }
    }

    /// Starts on the block at `row`. An address beyond the last row does no harm.
    pub fn aim_at(&mut self, row: usize) {
        (self.row, self.left) = (row, self.lines.len());
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn fetch_some(&mut self) {
        let done = self.lines.len() - self.left;
        for line in self.lines[done..].iter().take(self.lines.len().div_ceil(STEPS)) {
            branches::prefetch_read_data::<u8, 0>(std::ptr::without_provenance(line.at(self.row)));
            self.left -= 1;
        }
    }
}
