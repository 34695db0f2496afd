//! Results as a `.npy` file. It has no place for flags: a flagged row shows as NaN.

use std::fs::File;
use std::io::{self, Read, Seek, Write};

use bytemuck::{cast_slice, cast_slice_mut};
use npyz::{DType, WriteOptions, WriterBuilder};

use crate::problem::ArrayInfo;
use crate::table::{Content, Float, Table};

pub struct Array {
    content: Content,
    /// The header needs the shape and dtype, which text shows only at its end. Until then, the rows
    /// wait in this temporary file.
    spool: Option<File>,
    rows: usize,
    is_complex: bool,
}

impl Array {
    pub fn new<T>(
        stream: impl Write,
        content: Content,
        input: Option<ArrayInfo>,
    ) -> io::Result<Self> {
        let Some(input) = input else {
            let spool = Some(tempfile::tempfile()?);
            return Ok(Self { content, spool, rows: 0, is_complex: content.is_complex(false) });
        };
        let is_complex = content.is_complex(input.is_complex);
        let array = Self { content, spool: None, rows: 0, is_complex };
        array.write_header::<T>(stream, &input.leading_shape)?;
        Ok(array)
    }

    fn write_header<T>(&self, stream: impl Write, leading_shape: &[u64]) -> io::Result<()> {
        let order = if cfg!(target_endian = "big") { '>' } else { '<' };
        let (kind, parts) = if self.is_complex { ('c', 2) } else { ('f', 1) };
        let name = format!("{order}{kind}{}", parts * size_of::<T>());
        let dtype = DType::new_scalar(name.parse().map_err(io::Error::other)?);
        let mut shape = leading_shape.to_vec();
        shape.extend(self.content.shape.iter().map(|&axis| axis as u64));
        let header = WriteOptions::new_header_only().dtype(dtype).shape(&shape).writer(stream);
        header.write_header_only().map(drop)
    }

    pub fn write<T: Float>(&mut self, stream: &mut impl Write, table: Table<T>) -> io::Result<()> {
        let Some(spool) = &mut self.spool else {
            return stream.write_all(cast_slice(&table.in_field(self.is_complex).floats));
        };
        self.rows += table.floats.len() / table.floats_per_row();
        self.is_complex |=
            table.is_complex && table.floats[1..].iter().step_by(2).any(|im| im.abs() > T::zero());
        spool.write_all(cast_slice(&table.in_field(self.content.is_complex(true)).floats))
    }

    pub fn finish<T: Float>(&mut self, stream: &mut impl Write) -> io::Result<()> {
        const BLOCK: usize = 1 << 14;
        let Some(mut spool) = self.spool.take() else { return Ok(()) };
        self.write_header::<T>(&mut *stream, &[self.rows as u64])?;
        spool.rewind()?;
        for start in (0..self.rows).step_by(BLOCK) {
            let mut table = Table::<T>::new(BLOCK.min(self.rows - start), self.content, true);
            spool.read_exact(cast_slice_mut(&mut table.floats))?;
            self.write(stream, table)?;
        }
        Ok(())
    }
}
