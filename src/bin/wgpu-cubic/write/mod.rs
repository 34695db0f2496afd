//! Writing results in either format.

mod destination;
mod draft;
mod npy;
mod sink;
mod text;

use std::io::{self, BufWriter, ErrorKind};
use std::path::Path;

use anyhow::{Context, Result, ensure};

use destination::Destination;
pub use destination::resolve;
use draft::Draft;
pub use draft::commit;
use sink::Sink;

use crate::problem::Declared;
use crate::read::has_npy_extension;
use crate::table::{Content, Flag, Float, Table};

pub struct Output<T> {
    /// Gone once its reader is, as when `head` has seen enough.
    sink: Option<Box<dyn Sink<T>>>,
    destination: Destination,
    failure: String,
}

pub fn failure(path: &Path) -> String {
    let name = if path == Path::new("-") { Path::new("to stdout") } else { path };
    format!("cannot write {}", name.display())
}

impl<T: Float> Output<T> {
    /// The format goes by the extension.
    pub fn create(path: &Path, content: Content, declared: Option<Declared>) -> Result<Self> {
        let open = || -> io::Result<Self> {
            let destination = Destination::open(path)?;
            let stream = BufWriter::with_capacity(1 << 16, destination.writer()?);
            let sink = match has_npy_extension(path) {
                true => npy::sink(stream, content, declared)?,
                false => text::sink(stream, content),
            };
            Ok(Self { sink: Some(sink), destination, failure: failure(path) })
        };
        open().with_context(|| failure(path))
    }

    pub fn is_open(&self) -> bool {
        self.sink.is_some()
    }

    pub fn write(&mut self, table: Table<T>, flags: &[Flag]) -> Result<()> {
        let outcome = self.sink.as_mut().map(|sink| sink.write(table, flags));
        self.check(outcome)
    }

    /// Gives the file that is still to replace its target, if there is one.
    pub fn finish(mut self) -> Result<Option<Draft>> {
        let outcome = self.sink.take().map(Sink::finish);
        self.check(outcome)?;
        Ok(if let Destination::Replacement(draft) = self.destination { Some(draft) } else { None })
    }

    fn check(&mut self, outcome: Option<io::Result<()>>) -> Result<()> {
        let Some(Err(error)) = outcome else { return Ok(()) };
        let is_file = matches!(self.destination, Destination::Replacement(_));
        ensure!(error.kind() == ErrorKind::BrokenPipe && !is_file, "{}: {error}", self.failure);
        self.sink = None;
        Ok(())
    }
}
