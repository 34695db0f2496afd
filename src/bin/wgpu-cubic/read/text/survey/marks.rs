//! What the commas in a file's numbers mean. A cell may leave that open until another one settles it.

use anyhow::{Result, bail};

use crate::read::text::cell::pair;

/// For each kind of mark, the first cell that shows it, with its place.
#[derive(Default)]
pub struct Marks {
    point: Option<String>,
    /// As in `(1.5,2)`.
    pair: Option<String>,
    comma: Option<String>,
    /// Commas that could also separate thousands.
    doubtful_pair: Option<String>,
    doubtful_comma: Option<String>,
}

impl Marks {
    /// Where the delimiter `by` is a semicolon, a comma is decimal. `found` describes the cell.
    pub fn see(&mut self, text: &str, by: u8, found: impl Fn() -> String) -> Result<()> {
        let has_comma = text.bytes().fold(false, |found, byte| found | (byte == b','));
        if self.point.is_none() && text.contains('.') {
            self.point = Some(found());
        } else if !has_comma {
            return Ok(());
        }
        if has_comma {
            let evidence = match (pair(text), may_be_grouped(text.trim_matches(['(', ')']))) {
                (Some(_), true) => &mut self.doubtful_pair,
                (Some(_), false) => &mut self.pair,
                (None, true) if by != b';' => &mut self.doubtful_comma,
                (None, _) => &mut self.comma,
            };
            evidence.get_or_insert_with(found);
        }
        let comma = self.comma.as_ref().or(self.doubtful_comma.as_ref());
        match (comma, &self.point, self.pair.as_ref().or(self.doubtful_pair.as_ref())) {
            (Some(comma), Some(point), _) => bail!(
                "the file mixes decimal points ({point}) and commas ({comma}); use one, without thousands separators"
            ),
            (Some(comma), _, Some(pair)) => bail!(
                "{pair} may be a complex or a negative number, as the file has decimal commas ({comma}); {PLAINLY}"
            ),
            _ => Ok(()),
        }
    }

    /// Fails if the file never showed what its commas mean.
    pub fn finish(&self) -> Result<()> {
        match self {
            Self { doubtful_comma: Some(cell), comma: None, .. } => bail!(
                "{cell} may have a decimal comma or a thousands separator; write it with a point or without the comma"
            ),
            Self { doubtful_pair: Some(cell), pair: None, .. } => {
                bail!("{cell} may be complex, or negative with a thousands separator; {PLAINLY}")
            }
            _ => Ok(()),
        }
    }
}

const PLAINLY: &str = "write it as re+imi, or with a minus";

/// Whether a cell could as well be a whole number with a thousands separator, like `1,234`.
fn may_be_grouped(text: &str) -> bool {
    let digits = text.trim_start_matches(['+', '-', '−', '–']);
    let is_whole = digits.bytes().filter(|byte| !byte.is_ascii_digit()).eq([b',']);
    let is_in_place = (5..=7).contains(&digits.len()) && digits.bytes().nth_back(3) == Some(b',');
    is_whole && is_in_place && !digits.starts_with('0')
}
