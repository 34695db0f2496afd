//! Sharing rows out among threads. None outlives its call, so a process may fork at any other time.

use std::num::NonZero;
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crate::plain::ROWS;

/// How many rows at most are timed, to see whether the rest are worth more threads.
const TRIAL_ROWS: usize = 256;
/// A few times what starting a thread costs.
const WORTH_A_THREAD: Duration = Duration::from_micros(200);
/// Threads take turns for shares of at most this size, as some rows are much slower. Smaller ones would
/// have two threads clear the same new huge page.
const SHARE_ROWS: usize = 1 << 17;
/// So few rows are still in the cache when a second pass comes for some of them.
const PART_ROWS: usize = 1 << 13;

/// Rows with room for their results.
pub trait Work: Send + Sized {
    fn rows(&self) -> usize;

    /// Of two rows or more.
    fn halves(self) -> [Self; 2];

    fn in_parts(self, most_rows: usize, take: &mut impl FnMut(Self)) {
        match self.rows() <= most_rows {
            true => take(self),
            false => self.halves().into_iter().for_each(|half| half.in_parts(most_rows, take)),
        }
    }
}

/// Where to cut a line of rows, so that blocks stay whole.
pub fn middle(rows: usize) -> usize {
    if rows > 2 * ROWS { (rows / 2).next_multiple_of(ROWS) } else { rows / 2 }
}

impl<I: Sync, O: Send> Work for (&[I], &mut [O]) {
    fn rows(&self) -> usize {
        self.0.len()
    }

    fn halves(self) -> [Self; 2] {
        let at = middle(self.rows());
        let (rows, results) = (self.0.split_at(at), self.1.split_at_mut(at));
        [(rows.0, results.0), (rows.1, results.1)]
    }
}

/// `most_threads` defaults to one for each core.
pub fn share_out<W: Work>(most_threads: Option<NonZero<usize>>, work: W, solve: impl Fn(W) + Sync) {
    let (rows, solve) = (work.rows(), |work: W| work.in_parts(PART_ROWS, &mut &solve));
    // wasm has neither threads nor a clock.
    if rows <= TRIAL_ROWS
        || most_threads == Some(NonZero::<usize>::MIN)
        || cfg!(target_family = "wasm")
    {
        return solve(work);
    }
    let (mut trial, mut rest) = (work, Vec::new());
    while trial.rows() > TRIAL_ROWS {
        let [first, second] = trial.halves();
        trial = first;
        rest.push(second);
    }
    let (times_as_many, start) = (rows / trial.rows(), Instant::now());
    solve(trial);
    let useful = start.elapsed().div_duration_f64(WORTH_A_THREAD) * times_as_many as f64;
    if useful < 2.0 {
        return rest.into_iter().rev().for_each(solve);
    }

    let allowed =
        most_threads.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get);
    let threads = allowed.min(useful as usize);
    let (size, mut shares) = (rows.div_ceil(2 * threads).min(SHARE_ROWS), Vec::new());
    rest.into_iter().for_each(|work| work.in_parts(size, &mut |share| shares.push(share)));
    let shares = Mutex::new(shares.into_iter());
    let next_share = || shares.lock().unwrap_or_else(PoisonError::into_inner).next();
    let work = || std::iter::from_fn(next_share).for_each(solve);
    thread::scope(|scope| {
        // If the system has no thread to give, this one does the work.
        (1..threads).for_each(|_| drop(thread::Builder::new().spawn_scoped(scope, work)));
        work();
    });
}
