//! Reading a file that is needed whole, such as a shader or a report.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};

/// This is a hundred times the library. A device such as `/dev/zero` has no end.
const MOST_MIB: u64 = 16;

pub fn read(path: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    File::open(path)?.take((MOST_MIB << 20) + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() as u64 <= MOST_MIB << 20, "it passes the limit of {MOST_MIB} MiB");
    String::from_utf8(bytes).context("it is not UTF-8 text")
}
