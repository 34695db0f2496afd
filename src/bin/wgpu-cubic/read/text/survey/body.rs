//! The lines from the first row on: which are no rows, and where the table may end.

use anyhow::{Result, ensure};

use super::head::{skip_to, survey};
use super::line::{commented_header, header, is_summary};
use crate::read::columns::Request;
use crate::read::text::lines::{Line, Lines};
use crate::read::text::split::{Cells, count};
use crate::read::text::{cell::is_number, layout::Layout};

pub struct Body {
    pub layout: Layout,
    pub rows: u64,
    pub request: Request,
    /// The first line that fits the layout.
    first: Line,
    /// The columns that may hold a label.
    labels: Vec<usize>,
    /// The rows before any summaries at the end.
    plain_rows: u64,
    summaries: Tally,
    skipped: Tally,
    /// Blank lines and remarks, which are inside the data only if a row follows.
    gap: Tally,
}

/// How many lines there were of some kind, and the first.
type Tally = Option<(u64, u64)>;

fn add(tally: &mut Tally, more: Tally) {
    *tally = tally.zip(more).map(|(x, y)| (x.0 + y.0, x.1.min(y.1))).or(*tally).or(more);
}

impl Body {
    pub fn find(lines: &mut Lines, request: Request) -> Result<Self> {
        let (layout, taken) = survey(&request, lines)?;
        let first = taken.last().cloned().unwrap_or_default();
        let labels = layout.columns.unused().collect();
        lines.again = taken.into();
        let (rows, plain_rows, summaries, skipped, gap) = Default::default();
        Ok(Self { layout, rows, request, first, labels, plain_rows, summaries, skipped, gap })
    }

    pub fn passes_over(&mut self, line: &Line) -> Result<bool> {
        let Self { ref layout, ref request, rows, .. } = *self;
        if !line.is_empty() && line.comment().is_none() && !layout.is_annotation(line) {
            return Ok(false);
        }
        let cells = layout.delimiter.split(line.comment().unwrap_or(&line.text));
        let cells = cells.filter(|cells| cells.len() >= layout.width() || line.has_an_at_sign());
        let is_a_row = cells.is_some_and(|it| line.is_empty() || count(&it, is_number) > 0);
        let may_matter = rows > 0 && !layout.is_by_flag && !is_a_row;
        let second = may_matter.then(|| commented_header(request, line)).flatten();
        let second = second.filter(|it| it.width() == layout.width());
        ensure!(
            second.is_none_or(|it| it.columns.places == layout.columns.places),
            "{line} is a second header, with its columns in another order; --rows {rows} stops above it"
        );
        let tally = if is_a_row { &mut self.skipped } else { &mut self.gap };
        add(tally, (is_a_row || rows > 0).then_some((1, line.number)));
        Ok(true)
    }

    pub fn count(&mut self, row: u64, cells: &Cells<'_>) {
        // Below numbered rows, a word such as `At Element` belongs to the `Minimum` above it.
        let id = || self.layout.split(&self.first)?.into_iter().next().filter(|it| is_number(it));
        let goes_on = self.plain_rows < self.rows && !is_number(&cells[0]) && id().is_some();
        self.rows += 1;
        add(&mut self.skipped, self.gap.take());
        match goes_on || self.labels.iter().flat_map(|&k| cells.get(k)).any(|it| is_summary(it)) {
            true => add(&mut self.summaries, Some((1, row))),
            false => self.plain_rows = self.rows,
        }
    }

    /// For a line that is no row. One that seems a row with a fault gets none, as data would be lost.
    pub fn advice(&self, line: &Line) -> String {
        let Self { ref layout, first: Line { number: start, .. }, plain_rows, rows, .. } = *self;
        let ((fits, numbers), is_named) = (layout.fit(line), layout.columns.has_names());
        let is_set_off = self.gap.is_some() || plain_rows < rows || is_summary(&line.text);
        match line.number {
            row if !is_named && header(&self.request, &line.text).is_ok() => skip_to(row),
            row if row < start && !fits && (layout.is_by_flag || !is_named) => skip_to(start),
            _ if plain_rows == 0 || (numbers >= 0.5 && !is_set_off) => String::new(),
            _ => format!("; if this is a footer, add --rows {plain_rows}"),
        }
    }

    pub fn finish(&mut self) {
        let (doubts, rows) = (&mut self.layout.columns.doubts, self.plain_rows);
        if let Some((count, first)) = self.skipped.take() {
            let what = "empty or commented rows inside the data were skipped";
            doubts.push(format!("{count} {what}, the first at row {first}"));
        }
        if let Some((count, first)) = self.summaries.take() {
            let what = "rows labelled as a total, a mean or an extreme were solved";
            let remedy = format!(" (--rows {rows} stops before those at the end)");
            let remedy = if (1..self.rows).contains(&rows) { &remedy } else { "" };
            doubts.push(format!("{what}: {count}, the first at row {first}{remedy}"));
        }
    }
}
