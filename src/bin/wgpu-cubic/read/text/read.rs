//! Rows from a text file, by its layout.

use std::io::Read;
use std::vec;

use anyhow::{Context, Result, bail, ensure};

use super::cell;
use super::layout::{Layout, excerpt};
use super::lines::{Line, Lines, MAX_LINE_BYTES};
use super::marks::Marks;
use super::split::Cells;
use super::survey::Survey;
use crate::problem::Problem;
use crate::read::columns::{Columns, Place};
use crate::read::number::{Block, Cell, Number};
use crate::read::source::Source;

pub struct Reader {
    lines: Lines,
    /// What the survey has taken from `lines`.
    first_lines: vec::IntoIter<Line>,
    survey: Survey,
    layout: Option<Layout>,
    seen: Seen,
}

/// What the rows so far have shown.
#[derive(Default)]
struct Seen {
    marks: Marks,
    has_more_digits: bool,
    has_a_row: bool,
    skipped: Skipped,
    /// Blank lines and remarks, which are inside the data only if a row follows.
    maybe_skipped: Skipped,
}

#[derive(Clone, Copy, Default)]
struct Skipped {
    count: u64,
    first: Option<u64>,
}

impl Skipped {
    fn add(&mut self, more: Self) {
        *self = Self {
            count: self.count + more.count,
            first: self.first.into_iter().chain(more.first).min(),
        };
    }
}

impl Reader {
    /// `start` is a copy of the stream's first bytes.
    pub fn new(
        stream: Box<dyn Read>,
        start: &[u8],
        problem: Problem,
        named: Option<Columns>,
        skip: u64,
    ) -> Result<Self> {
        let (mut lines, survey) = (Lines::new(stream, start), Survey::new(problem));
        lines.skip(skip)?;
        let (layout, first_lines) = survey.run(&mut lines, named.as_ref())?;
        Ok(Self {
            lines,
            first_lines: first_lines.into_iter(),
            survey,
            layout,
            seen: Seen::default(),
        })
    }
}

impl Source for Reader {
    fn read(&mut self, mut rows: usize) -> Result<Block> {
        let mut block = Block::new();
        let Some(layout) = &self.layout else { return Ok(block) };
        let mut next_line =
            || self.first_lines.next().map_or_else(|| self.lines.next(), |line| Ok(Some(line)));
        while rows > 0 {
            let Some(mut line) = next_line()? else {
                self.seen.marks.finish()?;
                break;
            };
            if line.is_empty() || line.comment().is_some() {
                self.seen.skip(layout, &line, &self.survey)?;
                continue;
            }
            let cells = loop {
                if let Some(cells) = layout.split(&line) {
                    break cells;
                }
                // A note in quotes goes on, and no line without a quote can close it.
                loop {
                    let next = next_line()?.filter(|_| line.text.len() <= MAX_LINE_BYTES);
                    let next = next
                        .with_context(|| format!("row {}: a quote is never closed", line.number))?;
                    line.text.extend(["\n", &next.text]);
                    if next.text.contains('"') {
                        break;
                    }
                }
            };
            self.seen.read(layout, line.number, &cells, &mut block)?;
            rows -= 1;
        }
        Ok(block)
    }

    fn doubts(&self) -> Vec<String> {
        let Skipped { count, first } = self.seen.skipped;
        let skipped = first.map(|first| format!("{count} empty or commented rows inside the data were skipped, the first at row {first} (--skip passes over rows at the top only)"));
        self.layout.iter().flat_map(|layout| layout.columns.doubts.clone()).chain(skipped).collect()
    }

    fn has_more_digits_than_f32(&self) -> bool {
        self.seen.has_more_digits
    }
}

impl Seen {
    fn skip(&mut self, layout: &Layout, line: &Line, survey: &Survey) -> Result<()> {
        let cells =
            layout.delimiter.split(line.comment().unwrap_or(&line.text)).unwrap_or_default();
        let is_a_row = cells.len() >= layout.width()
            && (line.is_empty() || cells.iter().any(|text| cell::parse(text).is_some()));
        if let Some(header) = (self.has_a_row && !layout.is_by_flag && !is_a_row)
            .then(|| survey.commented_header(line))
            .flatten()
        {
            let is_another =
                header.width() == layout.width() && header.columns.places != layout.columns.places;
            ensure!(
                !is_another,
                "row {}: {} is a second header, with its columns in another order; split the file there, or override both with --columns",
                line.number,
                excerpt(&line.text)
            );
        }
        if is_a_row || self.has_a_row {
            let skipped = if is_a_row { &mut self.skipped } else { &mut self.maybe_skipped };
            skipped.add(Skipped { count: 1, first: Some(line.number) });
        }
        Ok(())
    }

    fn read(
        &mut self,
        layout: &Layout,
        row: u64,
        cells: &Cells<'_>,
        block: &mut Block,
    ) -> Result<()> {
        layout.check_width(row, cells)?;
        self.has_a_row = true;
        self.skipped.add(std::mem::take(&mut self.maybe_skipped));
        for &Place { re, im, is_conjugate } in &layout.columns.places {
            let mut number = |column: usize| self.number(layout, row, column, cells, im.is_some());
            let mut entry = re.map_or(Ok(Cell::new(1.0.into(), Number::default())), &mut number)?;
            if let Some(column) = im {
                entry.im = number(column)?.re;
            }
            block.push(if is_conjugate { Cell::new(entry.re, -entry.im) } else { entry });
        }
        Ok(())
    }

    fn number(
        &mut self,
        layout: &Layout,
        row: u64,
        column: usize,
        cells: &Cells<'_>,
        must_be_real: bool,
    ) -> Result<Cell> {
        let text: &str = cells.get(column).map_or("", |cell| cell);
        ensure!(!text.is_empty(), "{}: the cell is empty", layout.place(row, column));
        let found = || format!("{}: {}", layout.place(row, column), excerpt(text));
        let Some(value) = cell::parse(text) else { bail!("{} is not a number", found()) };
        ensure!(
            !must_be_real || value.im.value == 0.0,
            "{} is complex, in a column for one part",
            found()
        );
        self.marks.see(text, layout.delimiter.is_semicolon(), found)?;
        self.has_more_digits = self.has_more_digits || cell::has_more_digits_than_f32(text, value);
        Ok(value)
    }
}
