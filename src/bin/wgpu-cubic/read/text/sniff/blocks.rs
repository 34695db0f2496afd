//! What follows a line that is no row: another block under the same header, more data, or a footer.

use anyhow::Result;

use super::line::{Numbers, is_summary};
use super::quotes::with_quoted_line_breaks;
use super::tally::LineCount;
use crate::read::text::cell::looks_numeric;
use crate::read::text::layout::{TextLayout, filled};
use crate::read::text::lines::{Line, Lines};
use crate::read::text::split::Delimiter;

/// Each line that is no row is split in many ways, which is slow. So the search for the next block ends
/// after this much text.
const MOST_LINES: u64 = 20_000;
const MOST_BYTES: usize = 1 << 20;
pub const SEARCH_LIMIT: &str = "20,000 lines or 1 MiB";

/// The header of a table, as it may return on each page or for each frame.
#[derive(Clone, Default)]
pub struct Heading {
    pub header: Option<Line>,
    /// The lines of units right under it.
    pub units: Vec<Line>,
}

impl Heading {
    /// An empty name counts as a column, as in the header of a pandas index, except at the end.
    pub fn is_header(&self, line: &Line, delimiter: Delimiter) -> bool {
        let Some(header) = self.header.as_ref().filter(|header| have_the_same_words(header, line))
        else {
            return false;
        };
        let has_name = |line: &Line| -> Vec<bool> {
            let cells = delimiter.split(line.comment().unwrap_or(&line.text)).unwrap_or_default();
            cells[..filled(&cells)].iter().map(|cell| !cell.is_empty()).collect()
        };
        has_name(header) == has_name(line)
    }

    pub fn is_units(&self, line: &Line) -> bool {
        self.units.iter().any(|units| have_the_same_words(units, line))
    }

    /// Whether there is a header, and one of these names is not in it in any case.
    pub fn lacks_any(&self, names: &[String]) -> bool {
        let Some(header) = &self.header else { return false };
        let is_known =
            |word: &str| words(&header.text).any(|known| known.eq_ignore_ascii_case(word));
        !names.iter().flat_map(|name| words(name)).all(is_known)
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_gap = |c: char| c.is_whitespace() || ",;|\"#".contains(c);
    text.split(is_gap).filter(|word| !word.is_empty())
}

fn have_the_same_words(first: &Line, second: &Line) -> bool {
    words(&first.text).eq(words(&second.text))
}

pub enum Sequel {
    /// The header has returned. Some of the lines before it may have resembled rows.
    NextBlock { row_like: LineCount },
    /// Data came first, in this table or in another.
    MoreData,
    /// The file ended without either.
    End,
    /// Neither came within the limit.
    TooLong,
}

/// Reads on from a line that is no row, one line at a time.
pub struct Search<'a> {
    pub heading: &'a Heading,
    pub layout: &'a TextLayout,
    /// Whether the rows start with a number, so that a line which starts with a word stands out.
    pub are_rows_numbered: bool,
    /// Whether a total or an extreme has come since the last ordinary row.
    pub follows_a_summary: bool,
}

impl Search<'_> {
    pub fn run(mut self, first: &Line, lines: &mut Lines) -> Result<Sequel> {
        let (mut row_like, mut has_data) = (LineCount::default(), false);
        let (mut next, mut bytes) = (Some(first.clone()), 0);
        while let Some(line) = next {
            let line = with_quoted_line_breaks(line, lines)?;
            let is_first = line.number == first.number;
            bytes += line.text.len();
            if line.number > first.number + MOST_LINES || bytes > MOST_BYTES {
                return Ok(Sequel::TooLong);
            }
            if self.heading.is_header(&line, self.layout.delimiter) {
                return Ok(if has_data {
                    Sequel::MoreData
                } else {
                    Sequel::NextBlock { row_like }
                });
            }
            if !line.is_empty() && line.comment().is_none() {
                let is_summary = self.take_as_summary(&line);
                if !is_summary && self.is_data(&line) {
                    if !is_first {
                        return Ok(Sequel::MoreData);
                    }
                    has_data = true;
                }
                if self.resembles_a_row(&line) {
                    row_like.add(line.number);
                }
            }
            next = lines.next()?;
        }
        Ok(Sequel::End)
    }

    /// Where the rows have labels, one such as `max load` is as good as any other. So there a whole row
    /// is never a summary.
    fn take_as_summary(&mut self, line: &Line) -> bool {
        if !self.are_rows_numbered && self.layout.is_row(line) {
            return false;
        }
        let starts_with_a_word = line.text.trim_start().starts_with(char::is_alphabetic);
        let continues = self.follows_a_summary && self.are_rows_numbered && starts_with_a_word;
        self.follows_a_summary |= is_summary(&line.text);
        continues || is_summary(&line.text)
    }

    /// Whether the line is a row, perhaps with a faulty cell, or has the numbers for one of another
    /// table.
    fn is_data(&self, line: &Line) -> bool {
        let (fit, guess) = (self.layout.fit(line), Numbers::in_line(line));
        (fit.has_right_width && fit.numeric_share > 0.5)
            || (guess.is_data && guess.numeric_cells >= self.layout.columns.used().count())
    }

    /// Whether the line could be a row that was cut short, or whose cells went wrong.
    fn resembles_a_row(&self, line: &Line) -> bool {
        let cells = self.layout.split(line).unwrap_or_default();
        let is_value = |cell: &str| looks_numeric(cell) || cell.starts_with(['#', '*']);
        let has_value = |column: usize| cells.get(column).is_some_and(|cell| is_value(cell));
        let is_cut_short = cells.iter().all(|cell| cell.is_empty() || is_value(cell));
        let has_values = self.layout.columns.used().any(has_value);
        let has_right_width = self.layout.has_width_of(&cells);
        (has_values && (is_cut_short || has_right_width))
            || (has_right_width && cells.iter().any(|cell| is_value(cell)))
            || (has_right_width && self.layout.columns.used().all(|k| !cells[k].is_empty()))
            || self.layout.fit(line).numeric_share >= 0.5
    }
}
