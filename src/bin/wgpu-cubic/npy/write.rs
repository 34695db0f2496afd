//! Results as a `.npy` file.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Seek, Write};

use npyz::{NpyWriter, WriteOptions, WriterBuilder};
use num_complex::Complex32;

use crate::input::Declared;
use crate::output::{Content, Flag, Sink};

/// An array has no place for flags: a flagged row shows as NaN, and is counted on stderr.
pub fn sink<W: Write + 'static>(
    stream: W,
    content: Content,
    declared: Option<Declared>,
) -> io::Result<Box<dyn Sink>> {
    Ok(match declared {
        Some(declared) => Box::new(Array::begin(stream, content, &declared)?),
        None => Box::new(Spooled {
            spool: BufWriter::new(tempfile::tempfile()?),
            rows: 0,
            is_real: true,
            stream,
            content,
        }),
    })
}

fn row_shape(content: Content) -> &'static [u64] {
    if content == Content::Vectors { &[3, 3] } else { &[3] }
}

enum Array<W: Write> {
    Real(NpyWriter<f32, W>),
    Complex(NpyWriter<Complex32, W>),
}

impl<W: Write> Array<W> {
    fn begin(stream: W, content: Content, declared: &Declared) -> io::Result<Self> {
        let shape = [&declared.leading_shape, row_shape(content)].concat();
        Ok(if content == Content::RealValues || (content == Content::Vectors && declared.is_real) {
            Self::Real(WriteOptions::new().default_dtype().shape(&shape).writer(stream).begin_nd()?)
        } else {
            Self::Complex(
                WriteOptions::new().default_dtype().shape(&shape).writer(stream).begin_nd()?,
            )
        })
    }

    fn push(&mut self, z: &Complex32) -> io::Result<()> {
        match self {
            Self::Real(writer) => writer.push(&z.re),
            Self::Complex(writer) => writer.push(z),
        }
    }
}

impl<W: Write> Sink for Array<W> {
    fn write(&mut self, values: &[Complex32], _: Flag) -> io::Result<()> {
        values.iter().try_for_each(|z| self.push(z))
    }

    fn finish(self: Box<Self>) -> io::Result<()> {
        match *self {
            Self::Real(writer) => writer.finish(),
            Self::Complex(writer) => writer.finish(),
        }
    }
}

/// The header needs the shape and dtype, which text input shows only at its end.
struct Spooled<W> {
    spool: BufWriter<File>,
    rows: u64,
    is_real: bool,
    stream: W,
    content: Content,
}

impl<W: Write> Sink for Spooled<W> {
    fn write(&mut self, values: &[Complex32], _: Flag) -> io::Result<()> {
        self.rows += 1;
        self.is_real &= values.iter().all(|z| z.im == 0.0 || z.im.is_nan());
        self.spool.write_all(bytemuck::cast_slice(values))
    }

    fn finish(self: Box<Self>) -> io::Result<()> {
        let Self { spool, rows, is_real, stream, content } = *self;
        let mut spool = BufReader::new(spool.into_inner()?);
        spool.rewind()?;
        let mut array =
            Array::begin(stream, content, &Declared { leading_shape: vec![rows], is_real })?;
        let mut value = Complex32::ZERO;
        for _ in 0..rows * row_shape(content).iter().product::<u64>() {
            spool.read_exact(bytemuck::bytes_of_mut(&mut value))?;
            array.push(&value)?;
        }
        Box::new(array).finish()
    }
}
