//! The solver in `f64`, on all cores: the oracle for the kernels, and the fallback without a GPU.
//!
//! It shares no algorithm with the kernels, and gives high precision for every method but
//! [`PAPER`](crate::method::PAPER).
//!
//! ```
//! use wgpu_cubic::{RealCubic, cpu, method};
//!
//! let roots = cpu::solve(method::REAL, &[RealCubic { a: 1.0, b: -4.0, c: 5.0, d: -2.0 }]);
//! assert_eq!(roots[0].real(), [1.0, 1.0, 2.0]);
//! ```

mod aberth;
mod compensated;
pub(crate) mod cubic;
pub(crate) mod jacobi;
pub(crate) mod radius;
mod rounding;
pub(crate) mod spectrum;
pub(crate) mod theorem;

use std::num::NonZero;
use std::thread;

use bytemuck::Pod;

use crate::error::check_lengths;
use crate::{Error, Method};

/// Fewer rows than this are not worth starting a thread for.
const ROWS_PER_THREAD: usize = 256;

/// Solves every row.
pub fn solve<I: Pod + Sync, O: Pod + Send>(method: Method<I, O>, rows: &[I]) -> Vec<O> {
    let mut results = bytemuck::zeroed_vec(rows.len());
    on_all_cores(method.on_cpu, rows, &mut results);
    results
}

/// Solves every row into `results`.
///
/// # Errors
/// [`Error::LengthMismatch`] if the slices differ in length.
pub fn solve_into<I: Pod + Sync, O: Pod + Send>(
    method: Method<I, O>,
    rows: &[I],
    results: &mut [O],
) -> Result<(), Error> {
    check_lengths(rows.len(), results.len())?;
    on_all_cores(method.on_cpu, rows, results);
    Ok(())
}

fn on_all_cores<I: Sync, O: Send>(solve_row: fn(&I) -> O, rows: &[I], results: &mut [O]) {
    let solve_part = |rows: &[I], results: &mut [O]| {
        for (row, result) in rows.iter().zip(results) {
            *result = solve_row(row);
        }
    };
    let threads = match rows.len() / ROWS_PER_THREAD {
        0 | 1 => 1,
        useful => useful.min(thread::available_parallelism().map_or(1, NonZero::get)),
    };
    if threads == 1 {
        return solve_part(rows, results);
    }
    let share = rows.len().div_ceil(threads);
    thread::scope(|scope| {
        for (rows, results) in rows.chunks(share).zip(results.chunks_mut(share)) {
            scope.spawn(move || solve_part(rows, results));
        }
    });
}
