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
        let size = if self.is_on_gpu { self.count } else { PART_ROWS };
        let mut results: Vec<_> = self
            .results
            .iter_mut()
            .zip(widths)
            .map(|(all, width)| all.chunks_mut(size * width))
            .collect();
        let parts = self.given.chunks(size * width).map(move |given| {
            (given, std::array::from_fn::<_, N, _>(|k| results[k].next().unwrap_or_default()))
        });

        let parts = Mutex::new(parts);
        let next_part = || parts.lock().unwrap_or_else(PoisonError::into_inner).next();
        let work = || {
            std::iter::from_fn(next_part).try_for_each(|(given, mut results)| {
                let rows: Vec<I> = given.chunks_exact(width).map(&load).collect();
                let solved = match self.is_on_gpu {
                    true => device::solve(method, &rows)?,
                    false => cpu::Solver::default()
                        .with_threads(NonZero::<usize>::MIN)
                        .solve(method, &rows),
                };
                for (i, result) in solved.iter().enumerate() {
                    let mut all = results
                        .iter_mut()
                        .zip(widths)
                        .map(|(all, width)| &mut all[i * width..][..width]);
                    store(result, std::array::from_fn(|_| all.next().unwrap_or_default()));
                }
                Ok(())
            })
        };
        if self.count < 4 * size {
            return work();
        }
        // Only the GPU can fail, and it has no helpers.
        thread::scope(|scope| {
            (1..CORES.min(self.count / (2 * size)))
                .for_each(|_| drop(thread::Builder::new().spawn_scoped(scope, work)));
            work()
        })
    }
}
