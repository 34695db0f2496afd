//! Opening an input of either format.

pub mod block;
pub mod columns;
mod npy;
pub mod number;
pub mod text;

use std::fs::{File, Metadata};
use std::io::{self, Cursor, Read};
use std::path::Path;

use anyhow::{Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};

use crate::problem::{Input, Problem};
use {block::Source, columns::Request};

pub fn has_npy_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("npy"))
}

/// The format goes by the first bytes, so stdin may be either.
pub fn open(input: &Input, problem: Problem, progress: &ProgressBar) -> Result<Box<dyn Source>> {
    let (path, request) = (&input.path, Request::new(problem, input)?);
    let file = (path != Path::new("-")).then(|| File::open(path)).transpose()?;
    let metadata = file.as_ref().map(File::metadata).transpose()?;
    let length = metadata.filter(Metadata::is_file).map(|metadata| metadata.len());
    let stream = file.map_or_else(|| Box::new(io::stdin()) as Box<dyn Read>, |it| Box::new(it));
    let template = length.map_or("{spinner} {bytes} read", |_| "{wide_bar} {percent}%, {eta} left");
    progress.set_style(ProgressStyle::with_template(template)?);
    progress.set_length(length.unwrap_or(0));

    let (mut stream, mut start) = (progress.wrap_read(stream), Vec::new());
    stream.by_ref().take(64).read_to_end(&mut start)?;
    let whole = Box::new(Cursor::new(start.clone()).chain(stream));
    if start.starts_with(npy::MAGIC) {
        ensure!(input.skip == 0, "it is an array, and --skip is for lines of text");
        return Ok(Box::new(npy::Reader::new(whole, length, &request)?));
    }
    let is_archive = start.starts_with(b"PK\x03\x04") || start.starts_with(b"\x1f\x8b");
    ensure!(!is_archive, "it is an archive, such as .npz, .xlsx or .gz; save it as .npy or CSV");
    ensure!(!has_npy_extension(path), "it does not start like a .npy file; it may be truncated");
    let lines = text::Lines::new(whole, &start, input.skip)?;
    Ok(Box::new(text::Reader::new(lines, request)?))
}
