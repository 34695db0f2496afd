//! What the commas in a file's numbers mean. A cell may leave that open until another one settles it.

use anyhow::{Result, bail};

use super::cell::{may_be_grouped, pair};

/// A cell that shows it, with its place.
type Evidence = Option<String>;

#[derive(Default)]
pub struct Marks {
    point: Evidence,
    /// As in `(1.5,2)`.
    pair: Evidence,
    comma: Evidence,
    /// Commas that could also separate thousands.
    doubtful_pair: Evidence,
    doubtful_comma: Evidence,
}

impl Marks {
    /// Between semicolons a comma is decimal. `found` describes the cell.
    pub fn see(
        &mut self,
        text: &str,
        is_between_semicolons: bool,
        found: impl Fn() -> String,
    ) -> Result<()> {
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
                (None, true) if !is_between_semicolons => &mut self.doubtful_comma,
                (None, _) => &mut self.comma,
            };
            evidence.get_or_insert_with(found);
        }
        let Some(comma) = self.comma.as_ref().or(self.doubtful_comma.as_ref()) else {
            return Ok(());
        };
        if let Some(point) = &self.point {
            bail!(
                "the file mixes decimal points ({point}) and commas ({comma}); use one, without thousands separators"
            );
        }
        if let Some(pair) = self.pair.as_ref().or(self.doubtful_pair.as_ref()) {
            bail!(
                "{pair} may be a complex or a negative number, as the file has decimal commas ({comma}); write it as re+imi, or with a minus"
            );
        }
        Ok(())
    }

    /// Fails if the file never showed what its commas mean.
    pub fn finish(&self) -> Result<()> {
        if let (Some(cell), None) = (&self.doubtful_comma, &self.comma) {
            bail!(
                "{cell} may have a decimal comma or a thousands separator; write it with a point or without the comma"
            );
        }
        if let (Some(cell), None) = (&self.doubtful_pair, &self.pair) {
            bail!(
                "{cell} may be a complex number, or a negative one with a thousands separator; write it as re+imi, or with a minus"
            );
        }
        Ok(())
    }
}
