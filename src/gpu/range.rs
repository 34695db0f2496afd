//! Parts of the caller's buffers, checked before wgpu sees them.

use std::num::NonZero;
use std::ops::Range;

use crate::Error;

/// A range of bytes in a buffer. `&Buffer` converts to the whole buffer.
///
/// Unlike `Buffer::slice`, a range out of bounds is an `Err` when it is bound, not a panic.
#[derive(Clone, Debug)]
pub struct BufferRange<'a> {
    pub(super) buffer: &'a wgpu::Buffer,
    pub(super) bytes: Range<u64>,
}

impl<'a> BufferRange<'a> {
    /// The given bytes of `buffer`.
    pub fn new(buffer: &'a wgpu::Buffer, bytes: Range<u64>) -> Self {
        Self { buffer, bytes }
    }

    pub(super) fn len(&self) -> u64 {
        self.bytes.end - self.bytes.start
    }

    /// Checks that the range lies in a storage buffer and starts at a multiple of `alignment`.
    pub(super) fn check(&self, role: &'static str, alignment: u32) -> Result<(), Error> {
        let Range { start, end } = self.bytes;
        let size = self.buffer.size();
        let problem = if !self.buffer.usage().contains(wgpu::BufferUsages::STORAGE) {
            "lacks the STORAGE usage".to_owned()
        } else if start > end || end > size {
            format!("has {size} bytes, and the range {start}..{end} is not within them")
        } else if start % u64::from(alignment) != 0 {
            format!("range starts at offset {start}, which is not aligned to {alignment} bytes")
        } else {
            return Ok(());
        };
        Err(Error::BadBuffer { role, problem })
    }

    pub(super) fn entry(&self, binding: u32) -> wgpu::BindGroupEntry<'a> {
        let range = wgpu::BufferBinding {
            buffer: self.buffer,
            offset: self.bytes.start,
            size: NonZero::new(self.len()),
        };
        wgpu::BindGroupEntry { binding, resource: wgpu::BindingResource::Buffer(range) }
    }
}

impl<'a> From<&'a wgpu::Buffer> for BufferRange<'a> {
    fn from(buffer: &'a wgpu::Buffer) -> Self {
        Self::new(buffer, 0..buffer.size())
    }
}

impl<'a> From<wgpu::BufferSlice<'a>> for BufferRange<'a> {
    fn from(slice: wgpu::BufferSlice<'a>) -> Self {
        Self::new(slice.buffer(), slice.offset()..slice.offset() + slice.size())
    }
}
