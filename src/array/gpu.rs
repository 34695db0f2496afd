//! Solving arrays on a GPU.
//!
//! Each thread packs a chunk and submits it, and then stores the results of its previous chunk. So
//! the host and the GPU work at the same time.

use std::num::NonZero;
use std::sync::OnceLock;

use bytemuck::{cast_slice, cast_slice_mut};

use super::lines::Lines;
use super::pack::{floats_in, pack, split_real_and_complex};
use super::volume::Volume;
use crate::Error;
use crate::cpu::simd::{Lanes, Workspace};
use crate::cpu::slices::Side;
use crate::cpu::storage::{RowIndices, RowStorage};
use crate::cpu::threads::{Work, allowed_threads, run_on_threads};
use crate::gpu::{InFlight, Polling, Solver, block_on};
use crate::methods::{Entry, Precision};
use crate::repr::ROWS;

/// A chunk is large enough to fill a GPU, and small enough to stay in the CPU's cache.
const CHUNK_ROWS: usize = 1 << 16;
/// Threads take shares of at most this size. It also bounds the copy of an input that is no line.
const SHARE_ROWS: usize = 1 << 19;
/// Each thread holds staging buffers, and a few threads already saturate the bus.
const MOST_THREADS: usize = 4;

pub fn solve(
    solver: &Solver,
    most_threads: Option<NonZero<usize>>,
    volume: Volume<'_, f32>,
) -> Result<(), Error> {
    let rows = volume.rows();
    let useful_threads = (rows / (2 * CHUNK_ROWS)).clamp(1, MOST_THREADS);
    let threads =
        if useful_threads > 1 { allowed_threads(most_threads).min(useful_threads) } else { 1 };
    let mut shares = Vec::new();
    let share_rows = rows.div_ceil(threads).next_multiple_of(CHUNK_ROWS).min(SHARE_ROWS);
    volume.in_parts(share_rows, &mut |share| shares.push(share));

    let first_error = OnceLock::new();
    run_on_threads(threads, shares, |share| {
        share.by_lines(&mut |lines, rows| {
            if first_error.get().is_none()
                && let Err(error) = solve_rows(solver, lines, rows)
            {
                first_error.get_or_init(|| error);
            }
        });
    });
    first_error.into_inner().map_or(Ok(()), Err)
}

fn solve_rows(
    solver: &Solver,
    lines: &mut Lines<'_, f32>,
    rows: RowIndices<'_>,
) -> Result<(), Error> {
    let fitting_rows = block_on(solver.chunk_rows(lines.plan.method))?.min(CHUNK_ROWS);
    // Whole blocks are the fastest to store.
    let chunk_rows = if fitting_rows > ROWS { fitting_rows / ROWS * ROWS } else { fitting_rows };
    Workspace::with_thread_local(Lanes::default(), Precision::Single, |workspace| {
        let mut route = Route { solver, lines, workspace, spare: Vec::new(), results: Vec::new() };
        let mut previous = Vec::new();
        for chunk in rows.chunks(chunk_rows) {
            let jobs = route.submit(chunk)?;
            for job in std::mem::replace(&mut previous, jobs) {
                route.collect(job)?;
            }
        }
        previous.into_iter().try_for_each(|job| route.collect(job))
    })
}

/// The inputs of a chunk that one kernel is solving.
struct Job<'a> {
    method: &'static Entry,
    rows: JobRows<'a>,
    inputs: Vec<f32>,
    in_flight: InFlight,
}

enum JobRows<'a> {
    WholeChunk(RowIndices<'a>),
    Some(Vec<usize>),
}

struct Route<'a, 'b> {
    solver: &'a Solver,
    lines: &'a mut Lines<'b, f32>,
    workspace: &'a mut Workspace,
    /// The input buffer of a finished job, which the next chunk reuses.
    spare: Vec<f32>,
    results: Vec<f32>,
}

impl Route<'_, '_> {
    /// Starts a chunk. It takes two jobs if it mixes real and complex inputs.
    fn submit<'a>(&mut self, chunk: RowIndices<'a>) -> Result<Vec<Job<'a>>, Error> {
        let method = self.lines.plan.method;
        let mut inputs = std::mem::take(&mut self.spare);
        pack(self.lines, chunk, self.workspace, &mut inputs);

        let start = |method: &'static Entry, rows: JobRows<'a>, inputs: Vec<f32>| {
            let in_flight = block_on(self.solver.submit(method, cast_slice(&inputs)))?;
            Ok(Job { method, rows, inputs, in_flight })
        };
        let Some(real_method) = method.real else {
            return Ok(vec![start(method, JobRows::WholeChunk(chunk), inputs)?]);
        };
        let (real, complex) =
            split_real_and_complex(real_method.input, method.input, chunk, inputs);
        [(real_method, real), (method, complex)]
            .into_iter()
            .filter(|(_, group)| !group.rows.is_empty())
            .map(|(method, group)| start(method, JobRows::Some(group.rows), group.inputs))
            .collect()
    }

    /// Waits for a job, and stores its results.
    fn collect(&mut self, job: Job<'_>) -> Result<(), Error> {
        let Job { method, rows, inputs, in_flight } = job;
        let rows = match &rows {
            JobRows::WholeChunk(chunk) => *chunk,
            JobRows::Some(rows) => RowIndices::List(rows),
        };
        let layout = method.output.layout(Precision::Single);
        self.results.resize(rows.count() * floats_in(layout.bytes), 0.0);
        let results = cast_slice_mut(&mut self.results);
        block_on(self.solver.collect(
            method,
            in_flight,
            cast_slice(&inputs),
            results,
            Polling::Inline,
        ))?;
        self.spare = inputs;

        // A real method writes no imaginary parts of vectors, so they must be zero already.
        if self.lines.plan.is_complex {
            self.workspace.clear_output();
        }
        for (block, packed_block) in rows.blocks().zip(RowIndices::all(rows.count()).blocks()) {
            (layout.unpack)(results, packed_block, self.workspace, Side::Output);
            self.lines.store(block, self.workspace);
        }
        Ok(())
    }
}
