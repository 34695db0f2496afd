//! Results as a `.npy` file. It has no place for flags: a flagged row shows as NaN.

use std::fs::File;
use std::io::{self, Read, Seek, Write};

use bytemuck::{cast_slice, cast_slice_mut};
use npyz::{DType, WriteOptions, WriterBuilder};

use crate::problem::Declared;
use crate::table::{Content, Float, Table};

pub struct Array {
    content: Content,
    /// The header needs the shape and dtype, which text shows only at its end. Till then rows wait here.
    spool: Option<File>,
    rows: usize,
    is_complex: bool,
}

impl Array {
    pub fn new<T>(stream: impl Write, content: Content, of: Option<Declared>) -> io::Result<Self> {
        let is_complex = of.as_ref().is_some_and(|input| input.is_complex);
        let spool = of.is_none().then(tempfile::tempfile).transpose()?;
        let array = Self { content, spool, rows: 0, is_complex: content.is_complex(is_complex) };
        of.map(|input| array.begin::<T>(stream, &input.leading_shape)).transpose()?;
        Ok(array)
    }

    fn begin<T>(&self, stream: impl Write, leading_shape: &[u64]) -> io::Result<()> {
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
            return stream.write_all(cast_slice(&table.in_field(self.is_complex).parts));
        };
        self.rows += table.parts.len() / table.width();
        self.is_complex |=
            table.is_complex && table.parts[1..].iter().step_by(2).any(|im| im.abs() > T::zero());
        spool.write_all(cast_slice(&table.in_field(self.content.is_complex(true)).parts))
    }

    pub fn finish<T: Float>(&mut self, stream: &mut impl Write) -> io::Result<()> {
        const BLOCK: usize = 1 << 14;
        let Some(mut spool) = self.spool.take() else { return Ok(()) };
        self.begin::<T>(&mut *stream, &[self.rows as u64])?;
        spool.rewind()?;
        for start in (0..self.rows).step_by(BLOCK) {
            let mut table = Table::<T>::new(BLOCK.min(self.rows - start), self.content, true);
            spool.read_exact(cast_slice_mut(&mut table.parts))?;
            self.write(stream, table)?;
        }
        Ok(())
    }
}
