//! What the commas in a file's numbers mean. One cell may leave that open until another settles it.

use anyhow::{Result, bail};

use super::pairs::{Pairs, is_grouped};
use crate::read::text::cell::pair;
use crate::read::text::split::Delimiter;

/// For each use of a point or a comma, this describes the first cell that shows it.
#[derive(Default)]
pub struct DecimalMarks {
    decimal_point: Option<String>,
    decimal_comma: Option<String>,
    /// The comma separates the parts of a complex number, as in `(1.5,2)`.
    pairs: Pairs,
    /// The comma could be decimal or separate thousands, as in `1,234`.
    ambiguous_comma: Option<String>,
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
            if pair(text).is_some() {
                self.pairs.observe(text, delimiter, describe);
            } else if is_grouped(text, ',') && delimiter.byte != b';' {
                // Between semicolons, a comma is always decimal.
                self.ambiguous_comma.get_or_insert_with(describe);
            } else {
                self.decimal_comma.get_or_insert_with(describe);
            }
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
        if let Some(pair) = &self.pairs.first {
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
        self.pairs.finish()
    }
}
