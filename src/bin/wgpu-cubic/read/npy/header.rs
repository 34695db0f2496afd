//! The header of a `.npy` file. `npyz` would allocate whatever size a header claims and multiply
//! its shape unchecked, so the header is bounded here and only then given to a parser.

use std::io::Read;

use anyhow::{Context, Result, bail, ensure};
use py_literal::Value;

use super::dtype::Dtype;

/// NumPy's own limits.
const MAX_HEADER_BYTES: u32 = 10_000;
const MAX_AXES: usize = 64;

pub struct Header {
    pub dtype: Dtype,
    pub shape: Vec<u64>,
    pub is_fortran_order: bool,
    pub header_bytes: u64,
    pub data_bytes: u64,
}

impl Header {
    pub fn read(stream: &mut impl Read) -> Result<Self> {
        let mut fill = |bytes: &mut [u8]| {
            stream.read_exact(bytes).context("it is truncated inside its header")
        };
        let mut start = [0; 8];
        fill(&mut start)?;
        let length_bytes = match start[6] {
            1 => 2,
            2 | 3 => 4,
            version => bail!("its .npy format version {version} is unknown"),
        };
        let mut length = [0; 4];
        fill(&mut length[..length_bytes])?;
        let length = u32::from_le_bytes(length);
        ensure!(
            length <= MAX_HEADER_BYTES,
            "its header claims {length} bytes, and the limit is {MAX_HEADER_BYTES}"
        );
        let mut text = vec![0; length as usize];
        fill(&mut text)?;
        Self::parse(&String::from_utf8_lossy(&text), 8 + length_bytes as u64 + u64::from(length))
    }

    fn parse(text: &str, header_bytes: u64) -> Result<Self> {
        // One dictionary and one tuple. The parser's time grows exponentially with nesting.
        ensure!(
            text.matches(['{', '(', '[']).count() <= 2,
            "its header does not describe a plain array of numbers; structured dtypes are not supported"
        );
        let Ok(Value::Dict(entries)) = without_python2_marks(text).trim().parse() else {
            bail!("its header is not a Python dictionary");
        };
        let get = |key: &str| {
            entries
                .iter()
                .find(|entry| entry.0.as_string().is_some_and(|name| name == key))
                .map(|entry| &entry.1)
        };
        let dtype = Dtype::parse(
            get("descr").and_then(Value::as_string).context("its header has no dtype")?,
        )?;
        let is_fortran_order = get("fortran_order")
            .and_then(Value::as_boolean)
            .context("its header has no fortran_order")?;
        let axes = get("shape").and_then(Value::as_tuple).context("its header has no shape")?;
        ensure!(
            axes.len() <= MAX_AXES,
            "its shape has {} axes, and the limit is {MAX_AXES}",
            axes.len()
        );
        let shape: Option<Vec<u64>> =
            axes.iter().map(|axis| axis.as_integer()?.try_into().ok()).collect();
        let shape = shape.context("its header has an impossible shape")?;

        // An empty axis must not hide an overflow among the others.
        let bytes = shape
            .iter()
            .try_fold(dtype.bytes() as u64, |bytes, &axis| bytes.checked_mul(axis.max(1)));
        let bytes = bytes.with_context(|| {
            format!("its header claims the shape {shape:?}, more than any file holds")
        })?;
        let data_bytes = if shape.contains(&0) { 0 } else { bytes };
        Ok(Self { dtype, shape, is_fortran_order, header_bytes, data_bytes })
    }
}

/// Python 2 wrote `2L` for a long integer, and may write `u'shape'`.
fn without_python2_marks(text: &str) -> String {
    let is_mark = |&(at, c): &(usize, char)| match c {
        'L' => text[..at].ends_with(|c: char| c.is_ascii_digit()),
        'u' => text[at + 1..].starts_with(['\'', '"']),
        _ => false,
    };
    text.char_indices().filter(|found| !is_mark(found)).map(|found| found.1).collect()
}
