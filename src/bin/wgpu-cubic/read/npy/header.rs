//! The header of a `.npy` file. `npyz` would allocate whatever size a header claims and multiply
//! its shape unchecked, so the header is bounded here and only then given to a parser.

use std::io::Read;

use anyhow::{Context, Result, bail, ensure};
use py_literal::Value;

use super::dtype::Dtype;

/// NumPy's own limits.
const MAX_BYTES: u32 = 10_000;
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
        let mut fill =
            |bytes: &mut [u8]| stream.read_exact(bytes).context("its header is truncated");
        let (mut start, mut length) = ([0; 8], [0; 4]);
        fill(&mut start)?;
        let length_bytes = match start[6] {
            1 => 2,
            2 | 3 => 4,
            version => bail!("its .npy format version {version} is unknown"),
        };
        fill(&mut length[..length_bytes])?;
        let length = u32::from_le_bytes(length);
        ensure!(length <= MAX_BYTES, "its header has {length} bytes, and the limit is {MAX_BYTES}");
        let mut text = vec![0; length as usize];
        fill(&mut text)?;
        Self::parse(&String::from_utf8_lossy(&text), 8 + length_bytes as u64 + u64::from(length))
    }

    pub fn check_size(&self, held: u64) -> Result<()> {
        let claimed = self.data_bytes;
        if held < claimed {
            bail!("it is truncated: its header claims {claimed} bytes of data, and it holds fewer");
        }
        if held > claimed {
            bail!(
                "its header claims {claimed} bytes of data, and it holds more; save one array per file"
            );
        }
        Ok(())
    }

    fn parse(text: &str, header_bytes: u64) -> Result<Self> {
        // Only one dictionary and one tuple may open, because the parser's time grows exponentially
        // with nesting.
        let is_plain = text.matches(['{', '(', '[']).count() <= 2;
        ensure!(is_plain, "its header describes no plain array; structured dtypes are not read");
        // Python 2 wrote `2L` for a long integer, and may write `u'shape'`.
        let marks = [("L,", ","), ("L)", ")"), ("L ", " "), ("u'", "'"), ("u\"", "\"")];
        let text = marks.iter().fold(text.to_owned(), |text, (old, new)| text.replace(old, new));
        let Ok(Value::Dict(entries)) = text.trim().parse() else {
            bail!("its header is not a Python dictionary");
        };
        let get = |wanted: &str| {
            let is_wanted = |key: &Value| key.as_string().is_some_and(|key| key == wanted);
            entries.iter().find(|(key, _)| is_wanted(key)).map(|(_, value)| value)
        };
        let descr = get("descr").and_then(Value::as_string).context("its header has no dtype")?;
        let order = get("fortran_order").and_then(Value::as_boolean);
        let is_fortran_order = order.context("its header has no fortran_order")?;
        let axes = get("shape").and_then(Value::as_tuple).context("its header has no shape")?;
        ensure!(axes.len() <= MAX_AXES, "its shape has more than the limit of {MAX_AXES} axes");
        let length = |axis: &Value| u64::try_from(axis.as_integer()?).ok();
        let shape: Option<Vec<u64>> = axes.iter().map(length).collect();
        let shape = shape.context("its header has an impossible shape")?;

        let dtype = Dtype::parse(descr)?;
        // An empty axis must not hide an overflow among the others.
        let bytes = shape.iter().try_fold(dtype.bytes() as u64, |n, &k| n.checked_mul(k.max(1)));
        let bytes = bytes.context(format!("its shape {shape:?} is more than any file holds"))?;
        let data_bytes = if shape.contains(&0) { 0 } else { bytes };
        Ok(Self { dtype, shape, is_fortran_order, header_bytes, data_bytes })
    }
}
