//! Opening an input of either format.

pub mod block;
pub mod columns;
mod npy;
pub mod number;
pub mod text;

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use anyhow::{Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};

use crate::problem::{Input, Problem};
use {block::RowReader, columns::Request};

pub fn has_npy_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("npy"))
}

/// Tells the format from the first bytes, so stdin may hold either.
pub fn open(input: &Input, problem: Problem, progress: &ProgressBar) -> Result<Box<dyn RowReader>> {
    let request = Request::new(problem, input)?;
    let (stream, length) = open_stream(&input.path)?;
    let template = match length {
        Some(_) => "{wide_bar} {percent}%, {eta} left",
        None => "{spinner} {bytes} read",
    };
    progress.set_style(ProgressStyle::with_template(template)?);
    progress.set_length(length.unwrap_or(0));

    let mut stream = progress.wrap_read(stream);
    let mut start = Vec::new();
    stream.by_ref().take(64).read_to_end(&mut start)?;
    let whole = Box::new(Cursor::new(start.clone()).chain(stream));
    if start.starts_with(npy::MAGIC) {
        ensure!(input.skip == 0, "it is an array, and --skip is for lines of text");
        return Ok(Box::new(npy::Reader::new(whole, length, &request)?));
    }
    let is_archive = start.starts_with(b"PK\x03\x04") || start.starts_with(b"\x1f\x8b");
    ensure!(!is_archive, "it is an archive, such as .npz, .xlsx or .gz; save it as .npy or CSV");
    ensure!(
        !has_npy_extension(&input.path),
        "it does not start like a .npy file; it may be truncated"
    );
    let lines = text::Lines::new(whole, &start, input.skip)?;
    Ok(Box::new(text::Reader::new(lines, request)?))
}

/// Opens a file or stdin. Only a regular file has a known length.
fn open_stream(path: &Path) -> io::Result<(Box<dyn Read>, Option<u64>)> {
    if path == Path::new("-") {
        return Ok((Box::new(io::stdin()), None));
    }
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    Ok((Box::new(file), metadata.is_file().then_some(metadata.len())))
}
