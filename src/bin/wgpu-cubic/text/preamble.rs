//! Working out a file's layout from its first lines: comments, titles, a header, the first row.

use anyhow::{Result, bail};

use super::layout::{Layout, excerpt};
use super::lines::{Line, Lines};
use super::split::{Cells, Delimiter};
use super::{cell, columns};
use crate::input::Problem;

/// The most lines, not counting comments and empty ones, before the first row.
const MAX_TITLE_LINES: usize = 100;

#[derive(Default)]
pub struct Start {
    /// `None` for a file with nothing in it.
    pub layout: Option<Layout>,
    /// Rows that were read on the way.
    pub rows: Vec<Line>,
    pub notes: Vec<String>,
}

struct Search {
    problem: Problem,
    delimiters: [Delimiter; 5],
}

pub fn read(lines: &mut Lines, problem: Problem) -> Result<Start> {
    let search = Search { problem, delimiters: Delimiter::all() };
    let (mut header, mut commented_header) = (None, None);
    // Lines since the last header, or the start: titles, or rows with something wrong.
    let mut held: Vec<Line> = Vec::new();
    let mut first_row = None;
    while first_row.is_none()
        && held.len() <= MAX_TITLE_LINES
        && let Some(line) = lines.next()?
    {
        if let Some(comment) = line.comment() {
            commented_header = search.commented_header(comment).or(commented_header);
        } else if let Some(layout) = search.header(line.without_comment()) {
            header = Some(layout);
            held.clear();
        } else if !line.is_empty() {
            if header.is_none() {
                header = commented_header
                    .as_ref()
                    .and_then(|names| search.under_comment(names, &line, &held));
                held.retain(|_| header.is_none());
            }
            if header.as_ref().is_some_and(|layout| has_a_number(layout, &line))
                || search.positional(&line).is_some()
            {
                first_row = Some(line);
            } else {
                held.push(line);
            }
        }
    }

    let mut start = match header {
        Some(layout) => Start { notes: monic_note(&layout), layout: Some(layout), rows: held },
        None => search.without_header(held, first_row.as_ref())?,
    };
    start.rows.extend(first_row);
    Ok(start)
}

fn has_a_number(layout: &Layout, line: &Line) -> bool {
    layout.split(line).is_some_and(|cells| {
        layout
            .columns()
            .filter_map(|column| cells.get(column))
            .any(|text| cell::parse(text).is_some())
    })
}

/// One of the unused columns might be a misspelt a.
fn monic_note(layout: &Layout) -> Vec<String> {
    let has_unused =
        layout.columns().count() < layout.names.iter().filter(|name| !name.is_empty()).count();
    let note = "no column is named a, so the cubics were taken as monic".to_owned();
    (layout.places[0].re.is_none() && has_unused).then_some(note).into_iter().collect()
}

fn count_numbers(cells: &Cells<'_>) -> usize {
    cells.iter().filter(|text| cell::parse(text).is_some()).count()
}

fn count_filled(cells: &Cells<'_>) -> usize {
    cells.iter().filter(|text| !text.is_empty()).count()
}

impl Search {
    fn widths(&self) -> &'static [usize] {
        if self.problem == Problem::Cubic { &[4, 3] } else { &[9] }
    }

    fn splits<'a>(
        &'a self,
        text: &'a str,
    ) -> impl DoubleEndedIterator<Item = (&'a Delimiter, Cells<'a>)> {
        self.delimiters.iter().filter_map(|delimiter| Some((delimiter, delimiter.split(text)?)))
    }

    fn header(&self, text: &str) -> Option<Layout> {
        let layouts = self.splits(text).filter_map(|(delimiter, cells)| {
            let places = columns::find(self.problem, &cells).ok()?;
            Some(Layout::new(delimiter, places, cells.into_iter().map(Into::into).collect()))
        });
        // Split at spaces, `a, b c d` would lose its a.
        layouts.rev().max_by_key(|layout| layout.columns().count())
    }

    /// `numpy.savetxt` writes its header as a comment, and people write `# columns: d c b a`.
    fn commented_header(&self, comment: &str) -> Option<Layout> {
        self.header(comment.rsplit(':').next()?)
    }

    /// A comment is the header only if the first row has just its columns, whatever their delimiter.
    fn under_comment(&self, header: &Layout, line: &Line, held: &[Line]) -> Option<Layout> {
        if held.iter().any(|earlier| self.most_numbers(earlier).1 > 1) {
            return None;
        }
        let fitting = self
            .splits(line.without_comment())
            .filter(|(_, cells)| cells.len() == header.names.len());
        let layouts = fitting.map(|(delimiter, _)| {
            Layout::new(delimiter, header.places.clone(), header.names.clone())
        });
        layouts.into_iter().find(|layout| has_a_number(layout, line))
    }

    /// The layout of a line that is a whole row of numbers by itself.
    fn positional(&self, line: &Line) -> Option<Layout> {
        let text = line.without_comment();
        // Three numbers and an empty cell are a cubic with a hole, not a monic one.
        let has_hole = |cells: &Cells<'_>| {
            cells.len() > 3
                || (text.contains('\t') && text.split('\t').any(|cell| cell.trim().is_empty()))
        };
        self.splits(text).find_map(|(delimiter, cells)| {
            let width = cells.iter().take_while(|text| cell::parse(text).is_some()).count();
            let is_row = self.widths().contains(&width)
                && count_filled(&cells) == width
                && !(width == 3 && has_hole(&cells));
            is_row.then(|| Layout::positional(delimiter, width))
        })
    }

    /// The delimiter that finds the most numbers in a line, how many, and in how many cells.
    fn most_numbers(&self, line: &Line) -> (&Delimiter, usize, usize) {
        let counts = self.delimiters.iter().rev().filter_map(|delimiter| {
            let cells = delimiter.split(line.without_comment())?;
            Some((delimiter, count_numbers(&cells), cells.len()))
        });
        counts.max_by_key(|count| count.1).unwrap_or((&self.delimiters[0], 0, 0))
    }

    /// With no header to vouch for them, held lines are skipped only if they cannot be a row or
    /// a header that was not understood.
    fn without_header(&self, held: Vec<Line>, first_row: Option<&Line>) -> Result<Start> {
        let mut start =
            Start { layout: first_row.and_then(|line| self.positional(line)), ..Start::default() };
        for line in held {
            let (number, text) = (line.number, excerpt(&line.text));
            let (delimiter, numbers, cells) = self.most_numbers(&line);
            let refusals = self
                .splits(line.without_comment())
                .filter_map(|(_, cells)| columns::find(self.problem, &cells).err());
            let refusal = refusals.max_by_key(|refusal| refusal.recognised);
            let is_title =
                start.layout.as_ref().and_then(|layout| layout.split(&line)).is_some_and(|cells| {
                    count_numbers(&cells) == 0
                        && count_filled(&cells) < self.widths()[self.widths().len() - 1]
                });
            if is_title
                && numbers <= 2
                && refusal.as_ref().is_none_or(|refusal| refusal.recognised < 2)
            {
                start.notes.push(format!("row {number} was skipped as a title: {text}"));
            } else if let Some(refusal) = refusal.filter(|_| numbers == 0) {
                bail!(
                    "row {number}, column 1: {text} is neither numbers nor a usable header ({}); start a title with #",
                    refusal.reason
                );
            } else if start.layout.is_some() || self.widths().contains(&cells) {
                // Reading it as a row names the column that is wrong.
                start.layout.get_or_insert_with(|| Layout::positional(delimiter, cells));
                start.rows.push(line);
                break;
            } else {
                let needed = if self.problem == Problem::Cubic { "4, or 3 if monic" } else { "9" };
                let column = cells.min(self.widths()[0]) + 1;
                bail!(
                    "row {number}, column {column}: the row has {cells} cells, and without a header it needs {needed}"
                );
            }
        }
        Ok(start)
    }
}
