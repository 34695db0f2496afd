//! Timing the copies to the GPU and back.

use std::time::{Duration, Instant};

use wgpu::{Buffer, BufferUsages as Usage};

use super::faults::unmapped;
use super::timing::submit_and_wait;
use super::waiting::{Signal, block_on};
use super::{Solver, create_buffer};
use crate::Error;

/// Bytes on the host, and a buffer for them on the GPU. It is public only for the tool.
#[doc(hidden)]
pub struct Transfer<'a> {
    solver: &'a Solver,
    host: Vec<u8>,
    on_device: Buffer,
    staging: Buffer,
}

impl<'a> Transfer<'a> {
    pub fn new(solver: &'a Solver, bytes: usize) -> Result<Self, Error> {
        let buffer = |usage| create_buffer(&solver.device, bytes as u64, usage | Usage::COPY_DST);
        let (on_device, staging) =
            block_on(solver.in_turn(|| {
                Ok((buffer(Usage::STORAGE | Usage::COPY_SRC), buffer(Usage::MAP_READ)))
            }))?;
        Ok(Self { solver, host: vec![1; bytes], on_device, staging })
    }

    pub fn time_upload(&self) -> Result<Duration, Error> {
        let start = Instant::now();
        submit_and_wait(self.solver, |_| {
            self.solver.queue.write_buffer(&self.on_device, 0, &self.host)
        })?;
        Ok(start.elapsed())
    }

    pub fn time_readback(&mut self) -> Result<Duration, Error> {
        let Self { solver, host, on_device, staging } = self;
        let start = Instant::now();
        submit_and_wait(solver, |encoder| {
            encoder.copy_buffer_to_buffer(on_device, 0, staging, 0, None)
        })?;
        let mapping = submit_and_wait(solver, |_| {
            Signal::of_mapping(staging, wgpu::MapMode::Read, staging.size())
        })?;
        block_on(mapping.received())?;
        block_on(solver.in_turn(|| {
            host.copy_from_slice(&staging.get_mapped_range(..).map_err(unmapped)?);
            staging.unmap();
            Ok(())
        }))?;
        Ok(start.elapsed())
    }
}
