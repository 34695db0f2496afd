//! How the rows of one file are laid out.

use anyhow::{Result, bail};

use super::cell::is_number;
use super::lines::Line;
use super::split::{Cells, Delimiter};
use crate::read::columns::ColumnMap;

#[derive(Clone, Default)]
pub struct TextLayout {
    pub delimiter: Delimiter,
    pub columns: ColumnMap,
    /// Whether `--columns` placed the columns by position, so that no header counts.
    pub is_by_flag: bool,
}

/// How well a line fits a layout.
pub struct Fit {
    pub has_right_width: bool,
    /// The share of the entries' cells that hold numbers, from 0 to 1.
    pub numeric_share: f64,
}

/// Counts the cells, without the empty ones at the end.
pub fn filled(cells: &[impl AsRef<str>]) -> usize {
    cells.iter().rposition(|cell| !cell.as_ref().is_empty()).map_or(0, |last| last + 1)
}

impl TextLayout {
    pub fn new(delimiter: Delimiter, columns: ColumnMap) -> Self {
        Self { delimiter, columns, is_by_flag: false }
    }

    pub fn width(&self) -> usize {
        self.columns.width()
    }

    /// Returns the cells of a line, or `None` if a quoted one goes on in the next line.
    pub fn split<'a>(&self, line: &'a Line) -> Option<Cells<'a>> {
        let text = line.without_comment();
        let has_comment = text.len() < line.text.len();
        let cells = match self.delimiter.split(text) {
            Some(cells) if !has_comment || !self.reaches_into_comment(&cells) => cells,
            _ => self.delimiter.split(&line.text)?,
        };
        // Only a number that fills its field touches the one before, so any row may be the first
        // in which that happens.
        if self.delimiter.is_space()
            && cells.len() < self.width()
            && let Some(separated) = self.delimiter.loose().split(text)
            && separated.len() == self.width()
        {
            return Some(separated);
        }
        Some(cells)
    }

    /// A `#` starts no comment if the row needs what follows it, as in a label such as `run #2`.
    /// `cells` are those before the `#`.
    fn reaches_into_comment(&self, cells: &Cells<'_>) -> bool {
        self.columns.used().chain(self.columns.kept.iter().copied()).any(|column| {
            let is_label = !self.delimiter.is_space() && !self.columns.is_used(column);
            column >= cells.len() || (is_label && column + 1 == cells.len())
        })
    }

    pub fn has_width_of(&self, cells: &[impl AsRef<str>]) -> bool {
        (filled(cells)..=cells.len()).contains(&self.width())
    }

    pub fn fit(&self, line: &Line) -> Fit {
        let cells = self.split(line).unwrap_or_default();
        let is_numeric = |&column: &usize| cells.get(column).is_some_and(|cell| is_number(cell));
        let numbers = self.columns.used().filter(is_numeric).count();
        Fit {
            has_right_width: self.has_width_of(&cells),
            numeric_share: numbers as f64 / self.columns.used().count() as f64,
        }
    }

    pub fn is_row(&self, line: &Line) -> bool {
        let fit = self.fit(line);
        fit.has_right_width && fit.numeric_share == 1.0
    }

    /// Whether this is a line such as `@ title` or `@Loc 1`, and no row whose label starts with `@`.
    pub fn is_annotation(&self, line: &Line) -> bool {
        line.has_an_at_sign()
            && self.split(line).is_some_and(|cells| {
                self.check_width(0, &cells).is_err() || self.fit(line).numeric_share <= 0.5
            })
    }

    pub fn check_width(&self, row: u64, cells: &Cells<'_>) -> Result<()> {
        let (count, width) = (filled(cells), self.width());
        // Between spaces an empty cell is invisible, and would shift the rest.
        let needs_every_cell = self.delimiter.is_space() || self.is_by_flag;
        let column = if count > width {
            count
        } else if cells.len() < width && needs_every_cell {
            count + 1
        } else {
            return Ok(());
        };
        bail!(
            "row {row}, column {column}: the row has {count} cells, and the table {width} columns"
        )
    }
}
