//! How the rows of one file are laid out, and reading a row by that.

use anyhow::{Result, bail, ensure};

use super::cell;
use super::columns::Place;
use super::lines::Line;
use super::split::{Cells, Delimiter};
use crate::number::{Cell, ONE};

pub struct Layout {
    pub delimiter: Delimiter,
    pub places: Vec<Place>,
    /// The header's cells, or as many empty names as the rows have cells.
    pub names: Vec<String>,
    decimal_marks: DecimalMarks,
}

/// A cell that shows how a file writes fractions.
type Evidence = Option<String>;

#[derive(Default)]
struct DecimalMarks {
    point: Evidence,
    comma: Evidence,
    /// A comma that could also separate thousands.
    doubtful: Evidence,
}

/// Enough of a cell to find it by.
pub fn excerpt(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    format!("{start:?}{}", if start.len() < text.len() { "…" } else { "" })
}

impl Layout {
    pub fn new(delimiter: &Delimiter, places: Vec<Place>, names: Vec<String>) -> Self {
        Self {
            delimiter: delimiter.duplicate(),
            places,
            names,
            decimal_marks: DecimalMarks::default(),
        }
    }

    /// Without a header: the cells in order, after a = 1 if there are three.
    pub fn positional(delimiter: &Delimiter, width: usize) -> Self {
        let given = (0..width).map(|column| Place { re: Some(column), im: None });
        let places = (width == 3).then(Place::default).into_iter().chain(given).collect();
        Self::new(delimiter, places, vec![String::new(); width])
    }

    pub fn columns(&self) -> impl Iterator<Item = usize> {
        self.places.iter().flat_map(|place| [place.re, place.im]).flatten()
    }

    /// The cells of a line, or `None` if a quoted one goes on in the next line. A `#` starts a
    /// comment unless the row needs what follows it, as after a label such as `run #2`.
    pub fn split<'a>(&self, line: &'a Line) -> Option<Cells<'a>> {
        let is_complete = |cells: &Cells<'_>| self.columns().all(|column| column < cells.len());
        self.delimiter
            .split(line.without_comment())
            .filter(is_complete)
            .or_else(|| self.delimiter.split(&line.text))
    }

    pub fn read(&mut self, row: u64, cells: &Cells<'_>, values: &mut Vec<Cell>) -> Result<()> {
        let expected = self.names.len();
        let filled = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        ensure!(
            filled <= expected,
            "row {row}, column {filled}: the row has {filled} cells, and the file has {expected} columns"
        );
        // Between spaces an empty cell is invisible, and would shift the rest.
        if self.delimiter.is_white_space() && filled < expected {
            bail!(
                "row {row}, column {}: a cell is missing, as the row has {filled} of {expected}",
                filled + 1
            );
        }
        for slot in 0..self.places.len() {
            let Place { re, im } = self.places[slot];
            let mut number = |column: Option<usize>| {
                column.map(|column| self.number(row, cells, column, im.is_some())).transpose()
            };
            values.push(match (number(re)?, number(im)?) {
                (Some(re), Some(im)) => Cell::new(re.re, im.re),
                (whole, _) => whole.unwrap_or(ONE),
            });
        }
        Ok(())
    }

    fn number(
        &mut self,
        row: u64,
        cells: &Cells<'_>,
        column: usize,
        must_be_real: bool,
    ) -> Result<Cell> {
        let text: &str = cells.get(column).map_or("", |cell| cell);
        let name = &self.names[column];
        let place = || {
            format!(
                "row {row}, column {}{}",
                column + 1,
                if name.is_empty() { String::new() } else { format!(" ({name})") }
            )
        };
        ensure!(!text.is_empty(), "{}: the cell is empty", place());
        let found = || format!("{}: {}", place(), excerpt(text));
        let Some(value) = cell::parse(text) else { bail!("{} is not a number", found()) };
        ensure!(
            !must_be_real || value.im.value == 0.0,
            "{} is complex, in a column for one part",
            found()
        );

        let marks = &mut self.decimal_marks;
        if text.contains('.') {
            marks.point.get_or_insert_with(found);
        }
        if text.contains(',') {
            let is_doubtful = !self.delimiter.is_semicolon() && cell::may_be_grouped(text);
            if is_doubtful { &mut marks.doubtful } else { &mut marks.comma }
                .get_or_insert_with(found);
        }
        if let (Some(point), Some(comma)) =
            (&marks.point, marks.comma.as_ref().or(marks.doubtful.as_ref()))
        {
            bail!(
                "the file mixes decimal points ({point}) and commas ({comma}); use one, without thousands separators"
            );
        }
        Ok(value)
    }

    /// Fails if the file never showed what its commas mean.
    pub fn finish(&self) -> Result<()> {
        if let DecimalMarks { doubtful: Some(cell), comma: None, .. } = &self.decimal_marks {
            bail!(
                "{cell} may have a decimal comma or a thousands separator; write it with a point or without the comma"
            );
        }
        Ok(())
    }
}
