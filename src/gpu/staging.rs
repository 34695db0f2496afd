//! The buffers that carry one chunk of a batch to the GPU and back.

use wgpu::{Buffer, BufferUsages as Usage, Device, MapMode};

use super::faults::unmapped;
use super::waiting::Signal;
use super::{BufferRange, Kernel, create_buffer};
use crate::Error;

/// Between chunks `upload` is mapped and `readback` is not.
#[derive(Debug)]
#[cfg_attr(test, derive(Clone, PartialEq))]
pub struct Slot {
    upload: Buffer,
    readback: Buffer,
    /// The kernel's input and output, unless it can use the mappable buffers directly.
    resident: Option<[Buffer; 2]>,
}

/// A slot whose chunk has been submitted.
pub struct InFlight {
    slot: Slot,
    pub submission: wgpu::SubmissionIndex,
    mappings: [Signal; 2],
}

impl Slot {
    pub fn new(device: &Device, bytes: u64) -> Self {
        let shared_memory = device.features().contains(wgpu::Features::MAPPABLE_PRIMARY_BUFFERS)
            && device.adapter_info().device_type != wgpu::DeviceType::DiscreteGpu;
        let (source, target) = if shared_memory {
            (Usage::STORAGE, Usage::STORAGE)
        } else {
            (Usage::COPY_SRC, Usage::COPY_DST)
        };
        let resident = |usage: Usage| create_buffer(device, bytes, Usage::STORAGE | usage);
        Self {
            upload: device.create_buffer(&wgpu::BufferDescriptor {
                label: Some("wgpu-cubic"),
                size: bytes,
                usage: Usage::MAP_WRITE | source,
                mapped_at_creation: true,
            }),
            readback: create_buffer(device, bytes, Usage::MAP_READ | target),
            resident: (!shared_memory).then(|| [Usage::COPY_DST, Usage::COPY_SRC].map(resident)),
        }
    }

    pub fn submit(
        self,
        device: &Device,
        queue: &wgpu::Queue,
        kernel: &Kernel,
        rows: &[u8],
        result_bytes: u64,
    ) -> Result<InFlight, Error> {
        let row_bytes = rows.len() as u64;
        self.upload.get_mapped_range_mut(..row_bytes).map_err(unmapped)?.copy_from_slice(rows);
        self.upload.unmap();

        let bind = |input: &Buffer, output: &Buffer| {
            kernel.bind(BufferRange::new(input, 0..row_bytes), output)
        };
        let mut encoder = device.create_command_encoder(&Default::default());
        if let Some([input, output]) = &self.resident {
            encoder.copy_buffer_to_buffer(&self.upload, 0, input, 0, row_bytes);
            bind(input, output)?.record(&mut encoder);
            encoder.copy_buffer_to_buffer(output, 0, &self.readback, 0, result_bytes);
        } else {
            bind(&self.upload, &self.readback)?.record(&mut encoder);
        }
        let submission = queue.submit([encoder.finish()]);

        // A lost device drops a submission silently, but then fails these mappings. So a mapped
        // readback never holds an earlier chunk's rows.
        let mappings = [
            Signal::of_mapping(&self.readback, MapMode::Read, result_bytes),
            Signal::of_mapping(&self.upload, MapMode::Write, self.upload.size()),
        ];
        Ok(InFlight { slot: self, submission, mappings })
    }
}

impl InFlight {
    pub async fn mapped(&self) -> Result<(), Error> {
        self.mappings[0].received().await?;
        self.mappings[1].received().await
    }

    /// Copies the results out of a mapped slot, and frees it for the next chunk.
    pub fn unload(self, results: &mut [u8]) -> Result<Slot, Error> {
        read_and_unmap(&self.slot.readback, results)?;
        Ok(self.slot)
    }
}

pub fn read_and_unmap(buffer: &Buffer, bytes: &mut [u8]) -> Result<(), Error> {
    bytes.copy_from_slice(&buffer.get_mapped_range(..bytes.len() as u64).map_err(unmapped)?);
    buffer.unmap();
    Ok(())
}
