//! Timing a kernel on rows that stay on the GPU.

use std::fmt;
use std::marker::PhantomData;
use std::time::{Duration, Instant};

use bytemuck::Pod;
use wgpu::{Buffer, BufferUsages as Usage, CommandEncoder};

use super::faults::unmapped;
use super::waiting::{Polling, Signal, block_on, check_can_block};
use super::{Dispatch, Kernel, Solver, create_buffer, create_buffer_with};
use crate::{Error, Method, RealCubic, method};

/// Bounds the work of one submit, yet hides its overhead on a fast GPU.
const PIECE_BYTES: u64 = 64 << 20;

/// What measures a kernel's time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Clock {
    /// The GPU's timestamp queries, around the compute pass.
    Timestamps,
    /// The host's clock, from submit to completion.
    Wall,
}

impl Clock {
    /// Timestamps if the device has them and they agree with the wall clock in a trial.
    ///
    /// # Errors
    /// If the device fails.
    pub fn best(solver: &Solver) -> Result<Self, Error> {
        check_can_block()?;
        if !solver.device.features().contains(wgpu::Features::TIMESTAMP_QUERY) {
            return Ok(Self::Wall);
        }
        let rows = vec![RealCubic { a: 1.0, b: 2.0, c: 3.0, d: 4.0 }; 1 << 22];
        let trial = Timer::new(solver, method::REAL, &rows, Self::Timestamps)?;
        // Some drivers stamp when a command is queued, or in the wrong unit. Submitting takes
        // time too, so a fast GPU's stamps may be well below the wall clock, but never above.
        for _ in 0..4 {
            let start = Instant::now();
            let stamped = trial.run()?;
            let wall = start.elapsed();
            if stamped <= wall && stamped >= wall / 20 {
                return Ok(Self::Timestamps);
            }
        }
        Ok(Self::Wall)
    }
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Timestamps => "timestamp queries",
            Self::Wall => "wall clock",
        })
    }
}

/// A method with its rows uploaded, ready to be timed again and again. Every call blocks.
///
/// ```
/// use wgpu_cubic::gpu::{Clock, Solver, Timer};
/// use wgpu_cubic::{RealCubic, method};
///
/// let solver = Solver::new_blocking()?;
/// let cubics = vec![RealCubic { a: 1.0, b: 2.0, c: 3.0, d: 4.0 }; 1000];
/// let timer = Timer::new(&solver, method::REAL, &cubics, Clock::best(&solver)?)?;
/// println!("one dispatch took {:?}", timer.run()?);
/// # Ok::<(), wgpu_cubic::Error>(())
/// ```
#[derive(Debug)]
pub struct Timer<'a, O> {
    solver: &'a Solver,
    pieces: Vec<Piece>,
    timestamps: Option<(wgpu::QuerySet, Buffer)>,
    output: PhantomData<O>,
}

/// The rows of one submit. Any further dispatches solve copies of them, in buffers of their own.
#[derive(Debug)]
struct Piece {
    input: Buffer,
    output: Buffer,
    dispatches: Vec<Dispatch>,
}

impl<'a, O: Pod> Timer<'a, O> {
    /// Uploads `rows`.
    ///
    /// # Errors
    /// If the device fails, has no room for the rows, or lacks the clock.
    pub fn new<I: Pod>(
        solver: &'a Solver,
        method: Method<I, O>,
        rows: &[I],
        clock: Clock,
    ) -> Result<Self, Error> {
        let kernel = block_on(solver.kernel(method.for_gpu()?))?;
        Self::of_kernel(solver, &kernel, bytemuck::cast_slice(rows), clock)
    }

    /// Uploads the bytes of a kernel's input. Its results are read back as a list of `O`.
    #[doc(hidden)]
    pub fn of_kernel(
        solver: &'a Solver,
        kernel: &Kernel,
        rows: &[u8],
        clock: Clock,
    ) -> Result<Self, Error> {
        let device = &solver.device;
        let upload = |rows: &[u8]| {
            let input = create_buffer_with(device, rows, Usage::STORAGE | Usage::COPY_SRC)?;
            let bytes = rows.len() as u64 / kernel.input_stride * kernel.output_stride;
            let output = create_buffer(device, bytes, Usage::STORAGE | Usage::COPY_SRC);
            Ok(Piece { dispatches: vec![kernel.bind(&input, &output)?], input, output })
        };
        let piece_bytes = kernel.rows_within(PIECE_BYTES)? * kernel.input_stride as usize;
        block_on(solver.in_turn(|| {
            let timestamps = (clock == Clock::Timestamps).then(|| {
                let queries = wgpu::QuerySetDescriptor {
                    label: None,
                    ty: wgpu::QueryType::Timestamp,
                    count: 2,
                };
                (
                    device.create_query_set(&queries),
                    create_buffer(device, 16, Usage::QUERY_RESOLVE | Usage::COPY_SRC),
                )
            });
            let pieces = rows.chunks(piece_bytes).map(upload).collect::<Result<_, Error>>()?;
            Ok(Self { solver, pieces, timestamps, output: PhantomData })
        }))
    }

    /// A timer whose every run solves so many copies of the rows in turn, so that no cache can hold them.
    #[doc(hidden)]
    pub fn with_copies(&self, kernel: &Kernel, copies: usize) -> Result<Self, Error> {
        let device = &self.solver.device;
        let mut pieces = Vec::new();
        for Piece { input, output, dispatches } in &self.pieces {
            let mut dispatches = dispatches.clone();
            for _ in 1..copies {
                dispatches.push(submit_and_wait(self.solver, |encoder| {
                    let copy =
                        create_buffer(device, input.size(), Usage::STORAGE | Usage::COPY_DST);
                    encoder.copy_buffer_to_buffer(input, 0, &copy, 0, None);
                    kernel.bind(&copy, &create_buffer(device, output.size(), Usage::STORAGE))
                })??);
            }
            pieces.push(Piece { input: input.clone(), output: output.clone(), dispatches });
        }
        Ok(Self { pieces, timestamps: self.timestamps.clone(), ..*self })
    }

    /// Solves the rows once, and returns how long that took.
    ///
    /// # Errors
    /// If the device fails.
    pub fn run(&self) -> Result<Duration, Error> {
        self.run_repeatedly(1)
    }

    /// Solves the rows `times` times within each submit, and returns how long they all took. Use it
    /// when one run is too short for the clock.
    ///
    /// # Errors
    /// If the device fails.
    pub fn run_repeatedly(&self, times: usize) -> Result<Duration, Error> {
        self.pieces.iter().map(|piece| self.time(&piece.dispatches, times)).sum()
    }

    /// What the last run wrote.
    ///
    /// # Errors
    /// If the device fails.
    pub fn results(&self) -> Result<Vec<O>, Error> {
        let mut results = Vec::new();
        for Piece { output, .. } in &self.pieces {
            results.append(&mut self.download(output)?);
        }
        Ok(results)
    }

    fn time(&self, dispatches: &[Dispatch], times: usize) -> Result<Duration, Error> {
        let start = Instant::now();
        submit_and_wait(self.solver, |encoder| {
            let timestamp_writes =
                self.timestamps.as_ref().map(|(queries, _)| wgpu::ComputePassTimestampWrites {
                    query_set: queries,
                    beginning_of_pass_write_index: Some(0),
                    end_of_pass_write_index: Some(1),
                });
            let descriptor = wgpu::ComputePassDescriptor { label: None, timestamp_writes };
            let mut pass = encoder.begin_compute_pass(&descriptor);
            for dispatch in (0..times).flat_map(|_| dispatches) {
                dispatch.record_in_pass(&mut pass);
            }
        })?;
        let Some((queries, resolved)) = &self.timestamps else { return Ok(start.elapsed()) };
        // Metal may resolve zeros in the submit that writes the stamps.
        submit_and_wait(self.solver, |encoder| {
            encoder.resolve_query_set(queries, 0..2, resolved, 0)
        })?;
        let ticks: Vec<u64> = self.download(resolved)?;
        let period = f64::from(self.solver.queue.get_timestamp_period());
        Ok(Duration::from_nanos((ticks[1].saturating_sub(ticks[0]) as f64 * period) as u64))
    }

    fn download<T: Pod>(&self, buffer: &Buffer) -> Result<Vec<T>, Error> {
        let bytes = buffer.size();
        let readback = submit_and_wait(self.solver, |encoder| {
            let readback =
                create_buffer(&self.solver.device, bytes, Usage::MAP_READ | Usage::COPY_DST);
            encoder.copy_buffer_to_buffer(buffer, 0, &readback, 0, bytes);
            readback
        })?;
        let mapping = submit_and_wait(self.solver, |_| {
            Signal::of_mapping(&readback, wgpu::MapMode::Read, bytes)
        })?;
        block_on(mapping.received())?;
        block_on(self.solver.in_turn(|| {
            Ok(bytemuck::pod_collect_to_vec(&readback.get_mapped_range(..).map_err(unmapped)?))
        }))
    }
}

pub(super) fn submit_and_wait<T>(
    solver: &Solver,
    record: impl FnOnce(&mut CommandEncoder) -> T,
) -> Result<T, Error> {
    let Solver { device, queue, poller, .. } = solver;
    let (recorded, submission) = block_on(solver.in_turn(|| {
        let mut encoder = device.create_command_encoder(&Default::default());
        Ok((record(&mut encoder), queue.submit([encoder.finish()])))
    }))?;
    block_on(poller.finish(&submission, Polling::Inline))?;
    Ok(recorded)
}
