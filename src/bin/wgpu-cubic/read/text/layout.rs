//! How the rows of one file are laid out.

use anyhow::{Result, bail, ensure};

use super::lines::Line;
use super::split::{Cells, Delimiter};
use crate::read::columns::Columns;

#[derive(Clone)]
pub struct Layout {
    pub delimiter: Delimiter,
    pub columns: Columns,
    /// Whether `--columns` named them, so that no header counts.
    pub is_by_flag: bool,
}

/// Enough of a cell to find it by.
pub fn excerpt(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    format!("{start:?}{}", if start.len() < text.len() { "…" } else { "" })
}

impl Layout {
    pub fn new(delimiter: &Delimiter, columns: Columns) -> Self {
        Self { delimiter: delimiter.clone(), columns, is_by_flag: false }
    }

    pub fn width(&self) -> usize {
        self.columns.names.len()
    }

    /// The cells of a line, or `None` if a quoted one goes on in the next line. A `#` starts a
    /// comment unless the row needs what follows it, as after a label such as `run #2`.
    pub fn split<'a>(&self, line: &'a Line) -> Option<Cells<'a>> {
        let is_complete = |cells: &Cells<'_>| {
            cells.len() >= self.width() || self.columns.used().all(|column| column < cells.len())
        };
        self.delimiter
            .split(line.without_comment())
            .filter(is_complete)
            .or_else(|| self.delimiter.split(&line.text))
    }

    pub fn check_width(&self, row: u64, cells: &Cells<'_>) -> Result<()> {
        let expected = self.width();
        let filled = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        let owner = if self.is_by_flag { "--columns names" } else { "the file has" };
        ensure!(
            filled <= expected,
            "row {row}, column {filled}: the row has {filled} cells, and {owner} {expected} columns"
        );
        // Between spaces an empty cell is invisible, and would shift the rest.
        if (self.delimiter.is_white_space() && filled < expected)
            || (self.is_by_flag && cells.len() < expected)
        {
            bail!(
                "row {row}, column {}: a cell is missing, as the row has {filled} and {owner} {expected} columns",
                filled + 1
            );
        }
        Ok(())
    }

    /// Where a cell is, for a message.
    pub fn place(&self, row: u64, column: usize) -> String {
        match self.columns.names[column].as_str() {
            "" => format!("row {row}, column {}", column + 1),
            name => format!("row {row}, column {} ({name})", column + 1),
        }
    }
}
