//! Writing results in either format.

use std::io::{self, BufWriter};
use std::path::Path;

use anyhow::{Context, Result};

use crate::destination::Destination;
use crate::fit::Float;
use crate::input::has_npy_extension;
use crate::sink::Sink;
use crate::source::Declared;
use crate::table::{Content, Flag, Table};
use crate::{npy, text};

pub struct Output<T> {
    sink: Box<dyn Sink<T>>,
    draft: Draft,
}

/// An output that has not replaced its file yet.
pub struct Draft {
    destination: Destination,
    failure: String,
}

impl<T: Float> Output<T> {
    /// The format goes by the extension.
    pub fn create(path: &Path, content: Content, declared: Option<Declared>) -> Result<Self> {
        let name = if path == Path::new("-") { Path::new("to stdout") } else { path };
        let failure = format!("cannot write {}", name.display());
        let open = || -> io::Result<(Box<dyn Sink<T>>, Destination)> {
            let destination = Destination::open(path)?;
            let stream = BufWriter::with_capacity(1 << 16, destination.writer()?);
            let sink = match has_npy_extension(path) {
                true => npy::sink(stream, content, declared)?,
                false => text::sink(stream, content),
            };
            Ok((sink, destination))
        };
        let (sink, destination) = open().context(failure.clone())?;
        Ok(Self { sink, draft: Draft { destination, failure } })
    }

    pub fn write(&mut self, table: Table<T>, flags: &[Flag]) -> Result<()> {
        self.sink.write(table, flags).with_context(|| self.draft.failure.clone())
    }

    pub fn finish(self) -> Result<Draft> {
        let Self { sink, draft } = self;
        sink.finish().context(draft.failure.clone())?;
        Ok(draft)
    }
}

impl Draft {
    pub fn commit(self) -> Result<()> {
        self.destination.commit().context(self.failure)
    }
}
