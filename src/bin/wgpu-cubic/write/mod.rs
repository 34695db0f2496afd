//! Writing results in either format.

mod destination;
mod draft;
mod npy;
mod sync;
mod text;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

use anyhow::{Context, Result, bail};

use crate::read::block::RowReader;
use crate::read::has_npy_extension;
use crate::table::{Answers, Content, Float, Table};
use destination::Destination;
pub use destination::{is_same_place, resolve};
pub use draft::{commit, failure};
use {draft::Draft, npy::Array, text::Csv};

pub struct Output {
    format: Format,
    /// This becomes `None` when a pipe's reader leaves, as `head` does when it has seen enough.
    stream: Option<BufWriter<Destination>>,
    /// The start of every error message.
    failure: String,
}

enum Format {
    Array(Array),
    Csv(Csv),
}

impl Output {
    /// Chooses the format by the extension.
    pub fn create<T>(path: &Path, content: Content, reader: &dyn RowReader) -> Result<Self> {
        let open = || -> io::Result<Self> {
            let mut stream = BufWriter::with_capacity(1 << 16, Destination::open(path)?);
            let format = if has_npy_extension(path) {
                Format::Array(Array::new::<T>(&mut stream, content, reader.array_info())?)
            } else {
                Format::Csv(Csv::new(content, &reader.columns().kept_names()))
            };
            Ok(Self { format, stream: Some(stream), failure: failure(path) })
        };
        open().with_context(|| failure(path))
    }

    pub fn is_open(&self) -> bool {
        self.stream.is_some()
    }

    pub fn write<T: Float>(&mut self, table: Table<T>, answers: &Answers<T>) -> Result<()> {
        let Some(stream) = &mut self.stream else { return Ok(()) };
        let outcome = match &mut self.format {
            Format::Array(array) => array.write(stream, table),
            Format::Csv(csv) => csv.write(stream, table, answers),
        };
        self.check(outcome)
    }

    /// Returns the draft that is still to replace its target, if there is one.
    pub fn finish<T: Float>(mut self) -> Result<Option<Draft>> {
        let Some(stream) = &mut self.stream else { return Ok(None) };
        let outcome = match &mut self.format {
            Format::Array(array) => array.finish::<T>(stream),
            Format::Csv(csv) => csv.write_header(stream),
        };
        let outcome = outcome.and_then(|()| stream.flush());
        self.check(outcome)?;
        match self.stream.map(BufWriter::into_parts) {
            Some((Destination::File(draft), _)) => Ok(Some(draft)),
            _ => Ok(None),
        }
    }

    /// Closes the output if its reader has left, and fails on any other error.
    fn check(&mut self, outcome: io::Result<()>) -> Result<()> {
        let Err(error) = outcome else { return Ok(()) };
        let destination = self.stream.as_ref().map(BufWriter::get_ref);
        let is_stream = matches!(destination, Some(Destination::Stream(_)));
        if !is_stream || error.kind() != ErrorKind::BrokenPipe {
            bail!("{}: {error}", self.failure);
        }
        self.stream = None;
        Ok(())
    }
}
