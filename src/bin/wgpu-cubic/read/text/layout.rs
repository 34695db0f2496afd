//! How the rows of one file are laid out.

use anyhow::{Result, ensure};

use super::split::{Cells, Delimiter};
use super::{cell::is_number, lines::Line};
use crate::read::columns::Columns;

#[derive(Clone, Default)]
pub struct Layout {
    pub delimiter: Delimiter,
    pub columns: Columns,
    /// Whether `--columns` placed them, so that no header counts.
    pub is_by_flag: bool,
}

/// How many there are without the empty ones at the end.
pub fn filled(cells: &[impl AsRef<str>]) -> usize {
    cells.iter().rposition(|cell| !cell.as_ref().is_empty()).map_or(0, |last| last + 1)
}

impl Layout {
    pub fn new(delimiter: Delimiter, columns: Columns) -> Self {
        Self { delimiter, columns, is_by_flag: false }
    }

    pub fn width(&self) -> usize {
        self.columns.names.len()
    }

    /// The cells of a line, or `None` if a quoted one goes on in the next line.
    pub fn split<'a>(&self, line: &'a Line) -> Option<Cells<'a>> {
        let Self { delimiter: by, columns, .. } = self;
        let (text, is_spaced) = (line.without_comment(), by.byte == b' ');
        // A `#` starts no comment if the row needs what follows it, as in a label such as `run #2`.
        let is_label = |k: usize| usize::from(!is_spaced && !columns.is_used(k));
        let wanted = || columns.used().chain(columns.kept.iter().copied());
        let has_remark = text.len() < line.text.len();
        let needs_more = |it: &Cells| has_remark && wanted().any(|k| k + is_label(k) >= it.len());
        let cells = by.split(text).filter(|it| !needs_more(it)).or_else(|| by.split(&line.text))?;
        // Only a number that fills its field touches the one before, so any row may be the first.
        let again = (is_spaced && cells.len() < self.width()).then(|| by.loose().split(text));
        Some(again.flatten().filter(|cells| cells.len() == self.width()).unwrap_or(cells))
    }

    pub fn fits(&self, cells: &[impl AsRef<str>]) -> bool {
        (filled(cells)..=cells.len()).contains(&self.width())
    }

    /// Whether a line has just these columns, and what share of its entries are numbers.
    pub fn fit(&self, line: &Line) -> (bool, f64) {
        let (cells, used) = (self.split(line).unwrap_or_default(), || self.columns.used());
        let numbers = used().filter(|&k| cells.get(k).is_some_and(|cell| is_number(cell))).count();
        (self.fits(&cells), numbers as f64 / used().count() as f64)
    }

    pub fn is_row(&self, line: &Line) -> bool {
        self.fit(line) == (true, 1.0)
    }

    /// A line of `@ title` or `@Loc 1`, as opposed to a row whose label starts with `@`.
    pub fn is_annotation(&self, line: &Line) -> bool {
        let is_off = |it: Cells<'_>| self.check_width(0, &it).is_err() || self.fit(line).1 <= 0.5;
        line.has_an_at_sign() && self.split(line).is_some_and(is_off)
    }

    pub fn check_width(&self, row: u64, cells: &Cells<'_>) -> Result<()> {
        let (has, width) = (filled(cells), self.width());
        let counts = || format!("the row has {has} cells, and the table {width} columns");
        ensure!(has <= width, "row {row}, column {has}: {}", counts());
        // Between spaces an empty cell is invisible, and would shift the rest.
        let is_strict = self.delimiter.byte == b' ' || self.is_by_flag;
        ensure!(cells.len() >= width || !is_strict, "row {row}, column {}: {}", has + 1, counts());
        Ok(())
    }
}
