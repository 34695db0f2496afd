//! What the commas in a file's numbers mean. One cell may leave that open until another settles it.

use anyhow::{Result, bail};

use crate::read::text::cell::pair;
use crate::read::text::split::Delimiter;

/// For each use of a point or a comma, this describes the first cell that shows it.
#[derive(Default)]
pub struct DecimalMarks {
    decimal_point: Option<String>,
    decimal_comma: Option<String>,
    /// The comma separates the parts of a complex number, as in `(1.5,2)`.
    pair: Option<String>,
    /// The comma could be decimal or separate thousands, as in `1,234`.
    ambiguous_comma: Option<String>,
    /// The cell could be complex or a spreadsheet's negative number, as `(1,234)` could.
    ambiguous_pair: Option<String>,
}

impl DecimalMarks {
    /// Takes note of a cell that holds a number. `describe` gives its position and text.
    pub fn observe(
        &mut self,
        text: &str,
        delimiter: Delimiter,
        describe: impl Fn() -> String,
    ) -> Result<()> {
        // This runs for every cell, and on such short text it is faster than `contains`.
        let has_comma = text.bytes().fold(false, |has_comma, byte| has_comma | (byte == b','));
        let is_first_point = self.decimal_point.is_none() && text.contains('.');
        if is_first_point {
            self.decimal_point = Some(describe());
        }
        if has_comma {
            let is_ambiguous = may_be_grouped(text.trim_matches(['(', ')']));
            let evidence = match pair(text) {
                Some(_) if is_ambiguous => &mut self.ambiguous_pair,
                Some(_) => &mut self.pair,
                // Between semicolons, a comma is always decimal.
                None if is_ambiguous && delimiter.byte != b';' => &mut self.ambiguous_comma,
                None => &mut self.decimal_comma,
            };
            evidence.get_or_insert_with(describe);
        }
        if is_first_point || has_comma { self.check_for_conflicts() } else { Ok(()) }
    }

    fn check_for_conflicts(&self) -> Result<()> {
        let Some(comma) = self.decimal_comma.as_ref().or(self.ambiguous_comma.as_ref()) else {
            return Ok(());
        };
        if let Some(point) = &self.decimal_point {
            bail!(
                "the file mixes decimal points ({point}) and commas ({comma}); use one, without thousands separators"
            );
        }
        if let Some(pair) = self.pair.as_ref().or(self.ambiguous_pair.as_ref()) {
            bail!(
                "{pair} may be a complex or a negative number, as the file has decimal commas ({comma}); write it as re+imi, or with a minus"
            );
        }
        Ok(())
    }

    /// Fails if the file never showed what its commas mean.
    pub fn finish(&self) -> Result<()> {
        if let (Some(cell), None) = (&self.ambiguous_comma, &self.decimal_comma) {
            bail!(
                "{cell} may have a decimal comma or a thousands separator; write it with a point or without the comma"
            );
        }
        if let (Some(cell), None) = (&self.ambiguous_pair, &self.pair) {
            bail!(
                "{cell} may be complex, or negative with a thousands separator; write it as re+imi, or with a minus"
            );
        }
        Ok(())
    }
}

/// Whether a cell could as well be a whole number with a thousands separator, like `1,234`.
fn may_be_grouped(text: &str) -> bool {
    let unsigned = text.trim_start_matches(['+', '-', '−', '–']);
    let Some((thousands, rest)) = unsigned.split_once(',') else { return false };
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let is_leading_group = (1..=3).contains(&thousands.len()) && !thousands.starts_with('0');
    is_leading_group && is_digits(thousands) && rest.len() == 3 && is_digits(rest)
}
