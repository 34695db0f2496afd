//! The buffers that carry one chunk of a batch to the GPU and back.
//!
//! A driver may report work as complete that never ran, as Metal does after an error. Reused
//! buffers would then still hold the results of an earlier chunk. Two checks prevent that:
//!
//! - A ticket, which is a number that no other chunk has, travels behind the input through every
//!   buffer. If it does not come back, a copy or the whole submit was lost.
//! - The output is cleared before the dispatch. Every solver writes a status that is not zero, so
//!   a result that is still all zeros was never written.

use std::num::NonZero;
use std::sync::atomic::{AtomicU64, Ordering};

use bytemuck::{cast_slice, cast_slice_mut};
use wgpu::{Buffer, BufferUsages as Usage, CommandEncoder, Device, MapMode};

use super::faults::unmapped;
use super::waiting::Signal;
use super::{BufferRange, Dispatch, Kernel, create_buffer};
use crate::methods::{Entry, Precision};
use crate::{Error, cpu};

/// The space that a buffer needs behind its rows.
pub const TICKET_BYTES: u64 = size_of::<u64>() as u64;

/// Tickets count up from a large number, so that old results are not mistaken for one.
static NEXT_TICKET: AtomicU64 = AtomicU64::new(0x7fd1_c0b1_0000_0000);

/// The staging buffers of one chunk. Between chunks `upload` is mapped and `readback` is not.
#[derive(Debug)]
#[cfg_attr(test, derive(Clone, PartialEq))]
pub struct Slot {
    upload: Buffer,
    readback: Buffer,
    /// The kernel's input and output, unless it can use the mappable buffers directly.
    resident: Option<[Buffer; 2]>,
}

/// A slot with a chunk in its upload buffer, and the commands that will solve it.
pub struct Loaded {
    slot: Slot,
    commands: Vec<Command>,
    ticket: u64,
    result_bytes: u64,
}

/// A slot whose chunk has been submitted.
pub struct InFlight {
    slot: Slot,
    pub submission: wgpu::SubmissionIndex,
    mappings: [Signal; 2],
    ticket: u64,
}

enum Command {
    Copy { from: Buffer, from_offset: u64, to: Buffer, to_offset: u64, bytes: u64 },
    Clear { buffer: Buffer, bytes: u64 },
    Dispatch(Dispatch),
}

impl Command {
    fn copy_start(from: &Buffer, to: &Buffer, bytes: u64) -> Self {
        Self::Copy { from: from.clone(), from_offset: 0, to: to.clone(), to_offset: 0, bytes }
    }

    fn record(&self, encoder: &mut CommandEncoder) {
        match self {
            Self::Copy { from, from_offset, to, to_offset, bytes } => {
                encoder.copy_buffer_to_buffer(from, *from_offset, to, *to_offset, *bytes);
            }
            Self::Clear { buffer, bytes } => encoder.clear_buffer(buffer, 0, Some(*bytes)),
            Self::Dispatch(dispatch) => dispatch.record(encoder),
        }
    }
}

impl Slot {
    /// Makes room for `capacity` bytes of input, and as many of results.
    pub fn new(device: &Device, capacity: u64) -> Self {
        let bytes = capacity + TICKET_BYTES;
        let shares_memory = device.features().contains(wgpu::Features::MAPPABLE_PRIMARY_BUFFERS)
            && device.adapter_info().device_type != wgpu::DeviceType::DiscreteGpu;
        let direct = if shares_memory { Usage::STORAGE } else { Usage::empty() };
        let resident =
            || create_buffer(device, bytes, Usage::STORAGE | Usage::COPY_SRC | Usage::COPY_DST);
        Self {
            upload: device.create_buffer(&wgpu::BufferDescriptor {
                label: Some("wgpu-cubic"),
                size: bytes,
                usage: Usage::MAP_WRITE | Usage::COPY_SRC | direct,
                mapped_at_creation: true,
            }),
            readback: create_buffer(device, bytes, Usage::MAP_READ | Usage::COPY_DST | direct),
            resident: (!shares_memory).then(|| [resident(), resident()]),
        }
    }

    pub fn load(self, kernel: &Kernel, rows: &[u8]) -> Result<Loaded, Error> {
        let row_bytes = rows.len() as u64;
        let result_bytes = row_bytes / kernel.input_stride * kernel.output_stride;
        let ticket = NEXT_TICKET.fetch_add(1, Ordering::Relaxed);
        {
            let mut mapped =
                self.upload.get_mapped_range_mut(..row_bytes + TICKET_BYTES).map_err(unmapped)?;
            mapped.slice(..rows.len()).copy_from_slice(rows);
            mapped.slice(rows.len()..).copy_from_slice(&ticket.to_ne_bytes());
        }
        self.upload.unmap();

        let (input, output) = match &self.resident {
            Some([input, output]) => (input, output),
            None => (&self.upload, &self.readback),
        };
        // The ticket moves on before the dispatch, so that it also vouches for the clearing.
        let mut commands = vec![
            Command::Clear { buffer: output.clone(), bytes: result_bytes },
            Command::Copy {
                from: input.clone(),
                from_offset: row_bytes,
                to: output.clone(),
                to_offset: result_bytes,
                bytes: TICKET_BYTES,
            },
            Command::Dispatch(kernel.bind(BufferRange::new(input, 0..row_bytes), output)?),
        ];
        if self.resident.is_some() {
            commands.insert(0, Command::copy_start(&self.upload, input, row_bytes + TICKET_BYTES));
            commands.push(Command::copy_start(output, &self.readback, result_bytes + TICKET_BYTES));
        }
        Ok(Loaded { slot: self, commands, ticket, result_bytes })
    }
}

impl Loaded {
    pub fn submit(self, device: &Device, queue: &wgpu::Queue) -> InFlight {
        let Self { slot, commands, ticket, result_bytes } = self;
        let mut encoder = device.create_command_encoder(&Default::default());
        for command in &commands {
            command.record(&mut encoder);
        }
        let submission = queue.submit([encoder.finish()]);
        let mappings = [
            Signal::of_mapping(&slot.readback, MapMode::Read, result_bytes + TICKET_BYTES),
            Signal::of_mapping(&slot.upload, MapMode::Write, slot.upload.size()),
        ];
        InFlight { slot, submission, mappings, ticket }
    }
}

impl InFlight {
    pub async fn mapped(&self) -> Result<(), Error> {
        self.mappings[0].received().await?;
        self.mappings[1].received().await
    }

    /// Copies the results out of a mapped slot, and frees it for the next chunk.
    pub fn unload(self, results: &mut [u8]) -> Result<Slot, Error> {
        let readback = &self.slot.readback;
        {
            let end = results.len() as u64 + TICKET_BYTES;
            let mapped = readback.get_mapped_range(..end).map_err(unmapped)?;
            let (written, ticket) = mapped.split_at(results.len());
            if ticket != self.ticket.to_ne_bytes() {
                return Err(Error::WorkLost);
            }
            results.copy_from_slice(written);
        }
        readback.unmap();
        Ok(self.slot)
    }
}

/// Fails if the kernel left a result as it was cleared.
///
/// A result without a status, such as a copy of the input, may rightly be all zeros. So the CPU
/// solves each such row again, and must find zeros too.
pub fn check_written(method: &Entry, rows: &[u8], results: &[u8]) -> Result<(), Error> {
    let row_bytes = method.input.bytes(Precision::Single);
    let result_words = method.output.bytes(Precision::Single) / size_of::<u32>();
    let is_blank = |words: &[u32]| words.iter().all(|&word| word == 0);

    // Looking at the first word alone is much faster, and settles nearly every result.
    let results = || cast_slice::<u8, u32>(results).chunks_exact(result_words);
    if !results().any(|result| result[0] == 0 && is_blank(result)) {
        return Ok(());
    }
    let mut suspects: Vec<u32> = Vec::new();
    for (row, result) in rows.chunks_exact(row_bytes).zip(results()) {
        if is_blank(result) {
            suspects.extend_from_slice(cast_slice(row));
        }
    }
    let mut expected = vec![0; size_of_val(&suspects[..]) / row_bytes * result_words];
    cpu::Solver::default().with_threads(NonZero::<usize>::MIN).solve_bytes(
        method,
        Precision::Single,
        cast_slice(&suspects),
        cast_slice_mut(&mut expected),
    );
    if is_blank(&expected) { Ok(()) } else { Err(Error::WorkLost) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gpu::{Solver, faults};
    use crate::methods::{baseline, cubic};
    use crate::{RealCubic, RealRoots};

    const ROWS: usize = 300;

    /// Solves x = `root` in every row, with only the commands that `is_run` keeps.
    fn solve(
        solver: &Solver,
        slot: Slot,
        root: f32,
        is_run: impl Fn(usize) -> bool,
    ) -> Result<(Slot, Vec<RealRoots>), Error> {
        let rows = [RealCubic { a: 0.0, b: 0.0, c: 1.0, d: -root }; ROWS];
        let mut results = vec![RealRoots::default(); ROWS];
        let kernel = pollster::block_on(solver.kernel(&cubic::REAL))?;
        let mut loaded = slot.load(&kernel, cast_slice(&rows))?;
        let numbered = loaded.commands.into_iter().enumerate();
        loaded.commands = numbered.filter(|(k, _)| is_run(*k)).map(|(_, kept)| kept).collect();

        let chunk = loaded.submit(solver.device(), solver.queue());
        faults::wait_for(solver.device(), &chunk.submission)?;
        pollster::block_on(chunk.mapped())?;
        let slot = chunk.unload(cast_slice_mut(&mut results))?;
        check_written(&cubic::REAL, cast_slice(&rows), cast_slice(&results))?;
        Ok((slot, results))
    }

    #[test]
    fn no_run_of_lost_commands_passes_off_an_earlier_chunk() {
        // A device without optional features copies through resident buffers.
        let adapter = pollster::block_on(crate::gpu::adapters()).remove(0);
        let descriptor =
            wgpu::DeviceDescriptor { required_limits: adapter.limits(), ..Default::default() };
        let (device, queue) = pollster::block_on(adapter.request_device(&descriptor)).unwrap();

        for solver in [Solver::with_device(&device, &queue), Solver::new_blocking().unwrap()] {
            let new_slot = || Slot::new(solver.device(), 1 << 16);
            let (commands, clearing) = if new_slot().resident.is_some() { (5, 1) } else { (3, 0) };
            for first in 0..commands {
                for last in first..commands {
                    let (used, _) = solve(&solver, new_slot(), 2.0, |_| true).unwrap();
                    let outcome = solve(&solver, used, 4.0, |k| k < first || k > last);
                    let results = outcome.map(|(_, results)| results);
                    if (first, last) == (clearing, clearing) {
                        let is_new = |roots: &RealRoots| (roots.real()[0] - 4.0).abs() < 1e-5;
                        assert!(results.unwrap().iter().all(is_new));
                    } else {
                        assert_eq!(results, Err(Error::WorkLost), "lost {first}..={last}");
                    }
                }
            }
        }
    }

    #[test]
    fn zeros_that_are_the_right_answer_are_no_loss() {
        let rows = [RealCubic::default(), RealCubic { a: 1.0, b: 0.0, c: 0.0, d: 0.0 }];
        let check = |results| check_written(&baseline::COPY_REAL, cast_slice(&rows), results);
        assert_eq!(check(cast_slice(&rows)), Ok(()));
        assert_eq!(check(cast_slice(&[0u32; 8])), Err(Error::WorkLost));
    }
}
