//! Writing results in either format.

mod destination;
mod draft;
mod npy;
mod text;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::read::{block::Source, columns::Columns, has_npy_extension};
use crate::table::{Answers, Content, Float, Table};
pub use destination::resolve;
pub use draft::{commit, failure};
use {draft::Draft, npy::Array, text::Csv};

pub struct Output {
    format: Format,
    /// Gone once its reader is, as when `head` has seen enough.
    stream: Option<BufWriter<Box<dyn Write + Send>>>,
    draft: Option<Draft>,
    failure: String,
}

enum Format {
    Array(Array),
    Csv(Csv),
}

impl Output {
    /// The format goes by the extension.
    pub fn create<T>(path: &Path, content: Content, source: &dyn Source) -> Result<Self> {
        let Columns { names, kept, .. } = source.columns();
        let is_named = |&k: &usize| !matches!(names[k].as_str(), "" | "_");
        let name = |k| if is_named(k) { names[*k].clone() } else { format!("column{}", k + 1) };
        let kept: Vec<String> = kept.iter().map(name).collect();
        let open = || -> io::Result<Self> {
            let (writer, draft) = destination::open(path)?;
            let mut stream = BufWriter::with_capacity(1 << 16, writer);
            let format = match has_npy_extension(path) {
                true => Format::Array(Array::new::<T>(&mut stream, content, source.declared())?),
                false => Format::Csv(Csv::new(content, &kept)),
            };
            Ok(Self { format, stream: Some(stream), draft, failure: failure(path) })
        };
        open().with_context(|| failure(path))
    }

    pub fn is_open(&self) -> bool {
        self.stream.is_some()
    }

    pub fn write<T: Float>(&mut self, table: Table<T>, rows: &Answers<T>) -> Result<()> {
        let outcome = self.stream.as_mut().map(|stream| match &mut self.format {
            Format::Array(array) => array.write(stream, table),
            Format::Csv(csv) => csv.write(stream, table, rows),
        });
        self.check(outcome)
    }

    /// Gives the file that is still to replace its target, if there is one.
    pub fn finish<T: Float>(mut self) -> Result<Option<Draft>> {
        let outcome = self.stream.as_mut().map(|stream| match &mut self.format {
            Format::Array(array) => array.finish::<T>(stream).and_then(|()| stream.flush()),
            Format::Csv(csv) => csv.begin(stream).and_then(|()| stream.flush()),
        });
        self.check(outcome).map(|()| self.draft)
    }

    fn check(&mut self, outcome: Option<io::Result<()>>) -> Result<()> {
        let Some(Err(error)) = outcome else { return Ok(()) };
        let has_left = error.kind() == ErrorKind::BrokenPipe && self.draft.is_none();
        ensure!(has_left, "{}: {error}", self.failure);
        self.stream = None;
        Ok(())
    }
}
