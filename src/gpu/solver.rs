//! The batch solver.

use std::collections::{HashMap, VecDeque};
use std::sync::{Arc, Mutex};

use bytemuck::{Pod, cast_slice, cast_slice_mut};

use super::staging::{InFlight, Slot, TICKET_BYTES, check_written};
use super::waiting::{Poller, Polling, block_on};
use super::{Kernel, adapter, faults, lock};
use crate::error::check_lengths;
use crate::methods::{Entry, Precision};
use crate::{Error, Method, subset};

/// The size of a staging buffer. It also bounds the work of one submit, far below any watchdog.
const CHUNK_BYTES: u64 = 4 << 20;
/// One chunk uploads while a second computes and a third reads back.
const CHUNKS_IN_FLIGHT: usize = 3;

/// Solves slices of any length on the GPU.
///
/// Keep one and share it between threads: it compiles each method on first use and reuses its
/// staging buffers. Its futures work on any executor and may be dropped at any time.
///
/// ```
/// use wgpu_cubic::{RealCubic, gpu::Solver, method};
///
/// let solver = Solver::new_blocking()?;
/// let cubics = vec![RealCubic { a: 1.0, b: -6.0, c: 11.0, d: -6.0 }; 1000];
/// let roots = solver.solve_blocking(method::REAL_HIGH, &cubics)?;
/// assert_eq!(roots[999].real(), [1.0, 2.0, 3.0]);
/// # Ok::<(), wgpu_cubic::Error>(())
/// ```
#[derive(Debug)]
pub struct Solver {
    // First, so that its thread has ended before the rest is dropped.
    pub(super) poller: Poller,
    pub(super) device: wgpu::Device,
    pub(super) queue: wgpu::Queue,
    kernels: Mutex<HashMap<&'static str, Arc<Kernel>>>,
    idle_slots: Mutex<Vec<Slot>>,
}

impl Solver {
    /// Opens the best of [`adapters`](super::adapters), software ones included.
    ///
    /// # Errors
    /// [`Error::NoAdapter`] if none opens. [`cpu::solve`](crate::cpu::solve) is the fallback.
    pub async fn new() -> Result<Self, Error> {
        let (device, queue) = adapter::open_best().await?;
        Ok(Self::with_device(&device, &queue))
    }

    /// Blocks on [`new`](Self::new).
    ///
    /// # Errors
    /// As [`new`](Self::new), and [`Error::CannotBlock`] on wasm, like every blocking call.
    pub fn new_blocking() -> Result<Self, Error> {
        block_on(Self::new())
    }

    /// Works on your device, within its limits, and leaves its callbacks alone.
    pub fn with_device(device: &wgpu::Device, queue: &wgpu::Queue) -> Self {
        Self {
            poller: Poller::new(device),
            device: device.clone(),
            queue: queue.clone(),
            kernels: Mutex::default(),
            idle_slots: Mutex::default(),
        }
    }

    /// The device, for [`Kernel`]s and your own buffers, or for its `adapter_info`.
    pub fn device(&self) -> &wgpu::Device {
        &self.device
    }

    /// The device's queue.
    pub fn queue(&self) -> &wgpu::Queue {
        &self.queue
    }

    /// Solves every row.
    ///
    /// # Errors
    /// If the device is lost, is out of memory, refuses the work or drops part of it.
    pub async fn solve<I: Pod, O: Pod>(
        &self,
        method: Method<I, O>,
        rows: &[I],
    ) -> Result<Vec<O>, Error> {
        let mut results = bytemuck::zeroed_vec(rows.len());
        self.solve_into(method, rows, &mut results).await?;
        Ok(results)
    }

    /// Solves every row, blocking.
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    pub fn solve_blocking<I: Pod, O: Pod>(
        &self,
        method: Method<I, O>,
        rows: &[I],
    ) -> Result<Vec<O>, Error> {
        let mut results = bytemuck::zeroed_vec(rows.len());
        self.solve_into_blocking(method, rows, &mut results)?;
        Ok(results)
    }

    /// Solves every row into `results`. If the future is dropped, only some are written.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] leaves `results` as they were. After any error of
    /// [`solve`](Self::solve) they all read [`Status::Unsolved`](crate::Status::Unsolved).
    pub async fn solve_into<I: Pod, O: Pod>(
        &self,
        method: Method<I, O>,
        rows: &[I],
        results: &mut [O],
    ) -> Result<(), Error> {
        self.run(method, rows, results, Polling::Background).await
    }

    /// Solves every row into `results`, blocking.
    ///
    /// # Errors
    /// As [`solve_into`](Self::solve_into).
    pub fn solve_into_blocking<I: Pod, O: Pod>(
        &self,
        method: Method<I, O>,
        rows: &[I],
        results: &mut [O],
    ) -> Result<(), Error> {
        block_on(self.run(method, rows, results, Polling::Inline))
    }

    async fn run<I: Pod, O: Pod>(
        &self,
        method: Method<I, O>,
        rows: &[I],
        results: &mut [O],
        polling: Polling,
    ) -> Result<(), Error> {
        check_lengths(rows.len(), results.len())?;
        self.run_bytes(method.for_gpu()?, cast_slice(rows), cast_slice_mut(results), polling).await
    }

    /// Solves rows of an entry's own types, which the slices must be aligned for.
    #[doc(hidden)]
    pub fn solve_bytes(
        &self,
        method: &Entry,
        rows: &[u8],
        results: &mut [u8],
    ) -> Result<(), Error> {
        block_on(self.run_bytes(method, rows, results, Polling::Inline))
    }

    async fn run_bytes(
        &self,
        method: &Entry,
        rows: &[u8],
        results: &mut [u8],
        polling: Polling,
    ) -> Result<(), Error> {
        if rows.is_empty() {
            return Ok(());
        }
        let outcome = self.stream(method, rows, results, polling).await;
        outcome.inspect_err(|_| results.fill(0))
    }

    /// A slot returns to the pool only after a clean readback. On an error, or when the future is
    /// dropped, the slots in flight are dropped with it and nothing half done is reused.
    async fn stream(
        &self,
        method: &Entry,
        rows: &[u8],
        results: &mut [u8],
        polling: Polling,
    ) -> Result<(), Error> {
        let chunk_rows = self.chunk_rows(method).await?;
        let row_chunks = rows.chunks(chunk_rows * method.input.bytes(Precision::Single));
        let result_chunks = results.chunks_mut(chunk_rows * method.output.bytes(Precision::Single));
        let mut in_flight = VecDeque::with_capacity(CHUNKS_IN_FLIGHT);
        for (rows, results) in row_chunks.zip(result_chunks) {
            if in_flight.len() == CHUNKS_IN_FLIGHT
                && let Some((chunk, rows, results)) = in_flight.pop_front()
            {
                self.collect(method, chunk, rows, results, polling).await?;
            }
            in_flight.push_back((self.submit(method, rows).await?, rows, results));
        }
        for (chunk, rows, results) in in_flight {
            self.collect(method, chunk, rows, results, polling).await?;
        }
        Ok(())
    }

    /// The most rows in one chunk.
    pub(crate) async fn chunk_rows(&self, method: &Entry) -> Result<usize, Error> {
        self.kernel(method).await?.rows_within(self.slot_capacity())
    }

    /// The most bytes of input or results in one chunk.
    fn slot_capacity(&self) -> u64 {
        let allowed = self.device.limits().max_buffer_size.saturating_sub(TICKET_BYTES);
        CHUNK_BYTES.min(allowed) & !(wgpu::COPY_BUFFER_ALIGNMENT - 1)
    }

    /// Uploads one chunk and starts its kernel.
    pub(crate) async fn submit(&self, method: &Entry, rows: &[u8]) -> Result<InFlight, Error> {
        let kernel = self.kernel(method).await?;
        self.in_turn(|| {
            let idle = lock(&self.idle_slots).pop();
            let slot = idle.unwrap_or_else(|| Slot::new(&self.device, self.slot_capacity()));
            Ok(slot.load(&kernel, rows)?.submit(&self.device, &self.queue))
        })
        .await
    }

    /// Waits for the chunk that was submitted with `rows`, and copies its results out.
    pub(crate) async fn collect(
        &self,
        method: &Entry,
        chunk: InFlight,
        rows: &[u8],
        results: &mut [u8],
        polling: Polling,
    ) -> Result<(), Error> {
        self.poller.finish(&chunk.submission, polling).await?;
        chunk.mapped().await?;
        let slot = self.in_turn(|| chunk.unload(results)).await?;
        check_written(method, rows, results)?;
        lock(&self.idle_slots).push(slot);
        Ok(())
    }

    /// Runs device calls with no other thread of this solver in between, and catches their errors.
    pub(super) async fn in_turn<T>(
        &self,
        work: impl FnOnce() -> Result<T, Error>,
    ) -> Result<T, Error> {
        let outcome = {
            let _turn = self.poller.take_turn();
            faults::scoped(&self.device, work)
        };
        outcome.await
    }

    /// A kernel is kept only once the device has accepted it.
    pub(super) async fn kernel(&self, method: &Entry) -> Result<Arc<Kernel>, Error> {
        let known = || lock(&self.kernels).get(method.name).cloned();
        if let Some(kernel) = known() {
            return Ok(kernel);
        }
        // Another thread may compile it while this one waits for its turn.
        let compile = || Kernel::of_entry(&self.device, method, subset::link).map(Arc::new);
        let kernel = self.in_turn(|| known().map_or_else(compile, Ok)).await?;
        Ok(lock(&self.kernels).entry(method.name).or_insert(kernel).clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{ComplexCubic, RealCubic, method};

    #[test]
    fn a_warm_solver_creates_no_staging_buffers() {
        let solver = Solver::new_blocking().unwrap();
        solver.solve_blocking(method::REAL, &vec![RealCubic::default(); 1 << 21]).unwrap();
        let warm = lock(&solver.idle_slots).clone();
        assert_eq!(warm.len(), CHUNKS_IN_FLIGHT);

        for rows in [1, 1 << 20, 1000] {
            solver.solve_blocking(method::COMPLEX, &vec![ComplexCubic::default(); rows]).unwrap();
            let now = lock(&solver.idle_slots);
            assert!(now.len() == warm.len() && now.iter().all(|slot| warm.contains(slot)));
        }
    }
}
