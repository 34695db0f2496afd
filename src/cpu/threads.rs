//! Sharing rows among threads. No thread outlives its call, so a process may fork at any other time.

use std::num::NonZero;
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crate::repr::ROWS;

/// At most this many rows are timed, to see whether the rest are worth more threads.
const TRIAL_ROWS: usize = 256;
/// A thread is started for each such amount of work. It is a few times what starting one costs.
const WORTH_A_THREAD: Duration = Duration::from_micros(200);
/// Threads take shares of at most this size, one after another, because some inputs are much slower
/// than others. With smaller shares, two threads would clear the same new huge page.
const SHARE_ROWS: usize = 1 << 17;
/// A share is solved in parts of this size, which are still in the cache when a second pass starts.
const PART_ROWS: usize = 1 << 13;

/// Inputs with space for their results, which can be divided.
pub trait Work: Send + Sized {
    fn rows(&self) -> usize;

    /// Divides work of two rows or more.
    fn halves(self) -> [Self; 2];

    /// Halves the work until no part has more than `most_rows`, and hands the parts to `take`.
    fn in_parts(self, most_rows: usize, take: &mut impl FnMut(Self)) {
        if self.rows() <= most_rows {
            take(self);
        } else {
            for half in self.halves() {
                half.in_parts(most_rows, take);
            }
        }
    }
}

/// Returns where to cut a line of rows in two, so that blocks stay full.
pub fn middle(rows: usize) -> usize {
    if rows > 2 * ROWS { (rows / 2).next_multiple_of(ROWS) } else { rows / 2 }
}

/// Returns how many threads may run. The default is one for each core.
pub fn allowed_threads(most_threads: Option<NonZero<usize>>) -> usize {
    most_threads.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get)
}

/// Solves all the work, on as many threads as a short trial shows to be worthwhile.
pub fn run_in_parallel<W: Work>(
    most_threads: Option<NonZero<usize>>,
    work: W,
    solve: impl Fn(W) + Sync,
) {
    let rows = work.rows();
    let solve_in_parts = |work: W| work.in_parts(PART_ROWS, &mut &solve);
    // wasm has neither threads nor a clock.
    let is_serial = most_threads == Some(NonZero::<usize>::MIN) || cfg!(target_family = "wasm");
    if rows <= TRIAL_ROWS || is_serial {
        return solve_in_parts(work);
    }

    let (mut trial, mut rest) = (work, Vec::new());
    while trial.rows() > TRIAL_ROWS {
        let [first, second] = trial.halves();
        trial = first;
        rest.push(second);
    }
    let trials_in_all = rows / trial.rows();
    let start = Instant::now();
    solve_in_parts(trial);
    let useful_threads = start.elapsed().div_duration_f64(WORTH_A_THREAD) * trials_in_all as f64;
    if useful_threads < 2.0 {
        return rest.into_iter().rev().for_each(solve_in_parts);
    }

    let threads = allowed_threads(most_threads).min(useful_threads as usize);
    let share_rows = rows.div_ceil(2 * threads).min(SHARE_ROWS);
    let mut shares = Vec::new();
    for work in rest {
        work.in_parts(share_rows, &mut |share| shares.push(share));
    }
    run_on_threads(threads, shares, solve_in_parts);
}

/// Lets `threads` threads, including this one, take shares until none is left.
pub fn run_on_threads<W: Send>(threads: usize, shares: Vec<W>, solve: impl Fn(W) + Sync) {
    let shares = Mutex::new(shares.into_iter());
    let next_share = || shares.lock().unwrap_or_else(PoisonError::into_inner).next();
    let take_shares = || std::iter::from_fn(next_share).for_each(&solve);
    thread::scope(|scope| {
        for _ in 1..threads {
            // If the system has no thread to give, the others do its work.
            let _ = thread::Builder::new().spawn_scoped(scope, take_shares);
        }
        take_shares();
    });
}
