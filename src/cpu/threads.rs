//! Sharing rows out among threads. None outlives its call, so a process may fork at any other time.

use std::num::NonZero;
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// How many rows are timed, to see whether the rest are worth more threads.
const TRIAL_ROWS: usize = 64;
/// A few times what starting a thread costs.
const WORTH_A_THREAD: Duration = Duration::from_micros(200);
/// Threads take turns for parts of at most this size, as some rows are a hundred times slower.
const PART_ROWS: usize = 1 << 14;

/// `most_threads` defaults to one for each core.
pub fn share_out<I: Sync, O: Send>(
    most_threads: Option<NonZero<usize>>,
    rows: &[I],
    results: &mut [O],
    solve: impl Fn(&[I], &mut [O]) + Sync,
) {
    // wasm has neither threads nor a clock.
    if rows.len() <= 2 * TRIAL_ROWS || cfg!(target_family = "wasm") {
        return solve(rows, results);
    }
    let ((trial, rows), (tried, results)) =
        (rows.split_at(TRIAL_ROWS), results.split_at_mut(TRIAL_ROWS));
    let start = Instant::now();
    solve(trial, tried);
    let useful =
        start.elapsed().div_duration_f64(WORTH_A_THREAD) * (rows.len() / TRIAL_ROWS) as f64;
    if useful < 2.0 {
        return solve(rows, results);
    }

    let allowed =
        most_threads.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get);
    let threads = allowed.min(useful as usize);
    let size = rows.len().div_ceil(4 * threads).next_multiple_of(TRIAL_ROWS).min(PART_ROWS);
    let parts = Mutex::new(rows.chunks(size).zip(results.chunks_mut(size)));
    let next_part = || parts.lock().unwrap_or_else(PoisonError::into_inner).next();
    let work = || std::iter::from_fn(next_part).for_each(|(rows, results)| solve(rows, results));
    thread::scope(|scope| {
        // If the system has no thread to give, this one does the work.
        (1..threads).for_each(|_| drop(thread::Builder::new().spawn_scoped(scope, work)));
        work();
    });
}
