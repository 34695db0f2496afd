//! Writing results in either format.

use std::fmt;
use std::io::{self, BufWriter};
use std::path::Path;

use anyhow::{Context, Result};
use num_complex::Complex32;
use wgpu_cubic::Status;

use crate::destination::Destination;
use crate::input::{Declared, has_npy_extension};
use crate::{npy, text};

pub const MISSING: Complex32 = Complex32::new(f32::NAN, f32::NAN);

/// How a row ended: the solver's status, or why it never got there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flag {
    Solver(Status),
    OutOfRange,
    NotHermitian,
}

impl fmt::Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Solver(status) => status.fmt(f),
            Self::OutOfRange => f.pad("out-of-range"),
            Self::NotHermitian => f.pad("not-hermitian"),
        }
    }
}

/// What each row of an output holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Roots,
    /// Eigenvalues known to be real.
    RealValues,
    /// A 3×3 matrix, row by row, which is real if the input is.
    Vectors,
}

pub trait Sink {
    fn write(&mut self, values: &[Complex32], flag: Flag) -> io::Result<()>;
    fn finish(self: Box<Self>) -> io::Result<()>;
}

pub struct Output {
    sink: Box<dyn Sink>,
    draft: Draft,
}

/// An output that has not replaced its file yet.
pub struct Draft {
    destination: Destination,
    failure: String,
}

impl Output {
    /// The format goes by the extension.
    pub fn create(path: &Path, content: Content, declared: Option<Declared>) -> Result<Self> {
        let name = if path == Path::new("-") { Path::new("to stdout") } else { path };
        let failure = format!("cannot write {}", name.display());
        let open = || -> io::Result<(Box<dyn Sink>, Destination)> {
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

    pub fn write(&mut self, values: &[Complex32], flag: Flag) -> Result<()> {
        self.sink.write(values, flag).with_context(|| self.draft.failure.clone())
    }

    pub fn finish(self) -> Result<Draft> {
        let Self { sink, draft } = self;
        sink.finish().and_then(|()| draft.destination.sync()).context(draft.failure.clone())?;
        Ok(draft)
    }
}

impl Draft {
    pub fn commit(self) -> Result<()> {
        self.destination.commit().context(self.failure)
    }
}
