//! Solving on a GPU, through wgpu.
//!
//! [`Solver`] takes slices and returns slices. [`Kernel`] records into your own encoder, over your
//! own buffers. [`Timer`] measures a kernel.

mod adapter;
mod faults;
mod grid;
mod indirect;
mod kernel;
mod pipeline;
mod range;
mod solver;
mod staging;
mod timing;
mod transfer;
mod waiting;

pub use adapter::{adapters, adapters_with_gl, describe};
pub use kernel::{Dispatch, Kernel};
pub use range::BufferRange;
pub use solver::Solver;
pub use timing::{Clock, Timer};
#[doc(hidden)]
pub use transfer::Transfer;
pub use wgpu;
#[cfg(feature = "array")]
pub(crate) use {staging::InFlight, waiting::Polling, waiting::block_on};

use std::sync::{Mutex, MutexGuard, PoisonError};

/// No lock here guards a state that a panic could leave half changed.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn create_buffer(device: &wgpu::Device, size: u64, usage: wgpu::BufferUsages) -> wgpu::Buffer {
    let label = Some("wgpu-cubic");
    device.create_buffer(&wgpu::BufferDescriptor { label, size, usage, mapped_at_creation: false })
}

/// Unlike wgpu's `create_buffer_init`, this does not panic on a lost device.
fn create_buffer_with(
    device: &wgpu::Device,
    contents: &[u8],
    usage: wgpu::BufferUsages,
) -> Result<wgpu::Buffer, crate::Error> {
    let buffer = device.create_buffer(&wgpu::BufferDescriptor {
        label: Some("wgpu-cubic"),
        size: contents.len() as u64,
        usage,
        mapped_at_creation: true,
    });
    buffer.get_mapped_range_mut(..).map_err(faults::unmapped)?.copy_from_slice(contents);
    buffer.unmap();
    Ok(buffer)
}
