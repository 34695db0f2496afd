//! Taking rows of floats through a method.

use std::num::NonZero;
use std::sync::{LazyLock, Mutex, PoisonError};
use std::thread;

use bytemuck::Pod;
use pyo3::PyResult;
use wgpu_cubic::{Method, cpu};

use crate::device;

/// Rearranging rows costs as much as solving them, so each core does both, on parts that fit its cache.
const PART_ROWS: usize = 2048;

static CORES: LazyLock<usize> =
    LazyLock::new(|| thread::available_parallelism().map_or(1, NonZero::get));

/// Flat arrays with `count` rows each.
pub struct Rows<'a, Float> {
    pub count: usize,
    pub given: &'a [Float],
    pub results: Vec<&'a mut [Float]>,
    pub is_on_gpu: bool,
}

impl<Float: Send + Sync> Rows<'_, Float> {
    /// `store` gets a result and its row in each of the `N` result arrays.
    pub fn solve<I: Pod + Sync, O: Pod + Send, const N: usize>(
        mut self,
        method: Method<I, O>,
        load: impl Fn(&[Float]) -> I + Sync,
        store: impl Fn(&O, [&mut [Float]; N]) + Sync,
    ) -> PyResult<()> {
        let width = self.given.len() / self.count;
        let widths: [usize; N] = std::array::from_fn(|k| self.results[k].len() / self.count);
        let part_rows = if self.is_on_gpu { self.count } else { PART_ROWS };
        let threads =
            if self.count < 4 * part_rows { 1 } else { CORES.min(self.count / (2 * part_rows)) };
        // Threads that write near each other would both clear the same new huge page.
        let size = self.count.div_ceil(2 * threads).max(part_rows);
        let mut results: Vec<_> = self
            .results
            .iter_mut()
            .zip(widths)
            .map(|(all, width)| all.chunks_mut(size * width))
            .collect();
        let shares = Mutex::new(self.given.chunks(size * width).map(move |given| {
            (given, std::array::from_fn::<_, N, _>(|k| results[k].next().unwrap_or_default()))
        }));

        let solve_share = |(given, results): (&[Float], [&mut [Float]; N])| {
            let mut widths = widths.into_iter();
            let mut places = results.map(|all| all.chunks_exact_mut(widths.next().unwrap_or(1)));
            for part in given.chunks(part_rows * width) {
                let rows: Vec<I> = part.chunks_exact(width).map(&load).collect();
                let solved = match self.is_on_gpu {
                    true => device::solve(method, &rows)?,
                    false => cpu::Solver::default()
                        .with_threads(NonZero::<usize>::MIN)
                        .solve(method, &rows),
                };
                for result in &solved {
                    store(result, places.each_mut().map(|rows| rows.next().unwrap_or_default()));
                }
            }
            Ok(())
        };
        let next_share = || shares.lock().unwrap_or_else(PoisonError::into_inner).next();
        let work = || std::iter::from_fn(next_share).try_for_each(solve_share);
        if threads == 1 {
            return work();
        }
        // Only the GPU can fail, and it has no helpers.
        thread::scope(|scope| {
            (1..threads).for_each(|_| drop(thread::Builder::new().spawn_scoped(scope, work)));
            work()
        })
    }
}
