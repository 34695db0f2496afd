//! Results as a `.npy` file.

use std::fs::File;
use std::io::{self, Read, Seek, Write};

use npyz::{DType, WriteOptions, WriterBuilder};

use super::sink::Sink;
use crate::problem::Declared;
use crate::table::Float;
use crate::table::{Content, Flag, Table};

/// An array has no place for flags: a flagged row shows as NaN, and is counted on stderr.
pub fn sink<T: Float, W: Write + Send + 'static>(
    stream: W,
    content: Content,
    declared: Option<Declared>,
) -> io::Result<Box<dyn Sink<T>>> {
    Ok(match declared {
        Some(declared) => Box::new(Array::begin::<T>(stream, content, &declared)?),
        None => {
            Box::new(Spooled { spool: tempfile::tempfile()?, blocks: Vec::new(), stream, content })
        }
    })
}

struct Array<W> {
    stream: W,
    is_complex: bool,
}

impl<W: Write> Array<W> {
    fn begin<T>(stream: W, content: Content, declared: &Declared) -> io::Result<Self> {
        let is_complex = content.is_complex(declared.is_complex);
        let order = if cfg!(target_endian = "big") { '>' } else { '<' };
        let (kind, bytes) =
            if is_complex { ('c', 2 * size_of::<T>()) } else { ('f', size_of::<T>()) };
        let dtype =
            DType::new_scalar(format!("{order}{kind}{bytes}").parse().map_err(io::Error::other)?);
        let shape = [declared.leading_shape.clone(), content.shape()].concat();
        let header = WriteOptions::new_header_only().dtype(dtype).shape(&shape).writer(stream);
        Ok(Self { stream: header.write_header_only()?, is_complex })
    }
}

impl<T: Float, W: Write + Send> Sink<T> for Array<W> {
    fn write(&mut self, table: Table<T>, _: &[Flag]) -> io::Result<()> {
        self.stream.write_all(bytemuck::cast_slice(&table.in_field(self.is_complex).parts))
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        self.stream.flush()
    }
}

/// The header needs the shape and dtype, which text input shows only at its end.
struct Spooled<W> {
    spool: File,
    /// The rows of each block, and whether it is complex.
    blocks: Vec<(usize, bool)>,
    stream: W,
    content: Content,
}

impl<T: Float, W: Write + Send> Sink<T> for Spooled<W> {
    fn write(&mut self, table: Table<T>, flags: &[Flag]) -> io::Result<()> {
        let is_complex =
            table.is_complex && table.parts[1..].iter().step_by(2).any(|im| im.abs() > T::zero());
        self.blocks.push((flags.len(), is_complex));
        self.spool.write_all(bytemuck::cast_slice(&table.in_field(is_complex).parts))
    }

    fn finish(self: Box<Self>) -> io::Result<()> {
        let Self { mut spool, blocks, stream, content } = *self;
        let leading_shape = vec![blocks.iter().map(|block| block.0 as u64).sum()];
        let is_complex = blocks.iter().any(|block| block.1);
        let mut array =
            Array::begin::<T>(stream, content, &Declared { leading_shape, is_complex })?;
        spool.rewind()?;
        for (rows, is_complex) in blocks {
            let mut table = Table::<T>::new(rows, content, true).in_field(is_complex);
            spool.read_exact(bytemuck::cast_slice_mut(&mut table.parts))?;
            array.write(table, &[])?;
        }
        array.stream.flush()
    }
}
