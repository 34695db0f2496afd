//! The lines from the first row on: which of them are no rows, and where the table may end.

use anyhow::{Error, Result, bail};

use super::blocks::{Heading, SEARCH_LIMIT, Search, Sequel};
use super::head::sniff;
use super::line::{as_names, is_summary, read_header};
use super::skip::{advise_skip, advise_skip_if_it_works};
use super::tally::LineCount;
use super::widths::Widths;
use crate::read::columns::{Request, by_name};
use crate::read::text::cell::is_number;
use crate::read::text::layout::TextLayout;
use crate::read::text::lines::{Line, Lines};
use crate::read::text::split::{Cells, count};

pub struct Body {
    pub layout: TextLayout,
    pub request: Request,
    /// How many rows have been read.
    pub rows: u64,
    /// The first line that fits the layout.
    first_row: Line,
    pub widths: Widths,
    /// The columns that hold no entry, and so may hold a label.
    label_columns: Vec<usize>,
    /// How many rows came before the summaries at the end, such as a total or a mean.
    rows_before_summaries: u64,
    summaries: LineCount,
    /// The empty and commented lines inside the data.
    skipped: LineCount,
    /// The blank lines and remarks since the last row. They are inside the data if a row follows.
    gap: LineCount,
    heading: Heading,
    /// How many times the header has come.
    blocks: u64,
    /// Whether no row has come since the header returned.
    is_under_header: bool,
    /// The lines between blocks that resembled rows.
    row_like: LineCount,
}

impl Body {
    pub fn find(lines: &mut Lines, request: Request) -> Result<Self> {
        let sniffed = sniff(&request, lines)?;
        let first_row = sniffed.rows.last().cloned().unwrap_or_default();
        lines.put_back(sniffed.rows);
        Ok(Self {
            label_columns: sniffed.layout.columns.unused().collect(),
            widths: Widths::new(&sniffed.layout.columns),
            layout: sniffed.layout,
            request,
            rows: 0,
            first_row,
            rows_before_summaries: 0,
            summaries: LineCount::default(),
            skipped: LineCount::default(),
            gap: LineCount::default(),
            heading: sniffed.heading,
            blocks: 1,
            is_under_header: false,
            row_like: LineCount::default(),
        })
    }

    /// Whether the line is known to be no row: it is empty, a comment or an annotation, or holds
    /// the units of a new block.
    pub fn passes_over(&mut self, line: &Line) -> Result<bool> {
        if self.is_under_header && self.heading.is_units(line) {
            return Ok(true);
        }
        if !line.is_empty() && line.comment().is_none() && !self.layout.is_annotation(line) {
            return Ok(false);
        }
        if self.is_disabled_row(line) {
            self.skipped.add(line.number);
        } else if self.heading.is_header(line, self.layout.delimiter) {
            self.start_block();
        } else if self.rows > 0 {
            self.check_for_second_header(line)?;
            if !self.is_under_header {
                self.gap.add(line.number);
            }
        }
        Ok(true)
    }

    /// Handles a line that could not be read as a row. If the header returns before any data does,
    /// reading goes on below it. Otherwise the error stands, with any advice that is safe.
    pub fn resume_after(&mut self, line: &Line, error: Error, lines: &mut Lines) -> Result<()> {
        let search = Search {
            heading: &self.heading,
            layout: &self.layout,
            are_rows_numbered: self.are_rows_numbered(),
            follows_a_summary: self.rows_before_summaries < self.rows,
        };
        // If the rest cannot be read either, the first error is the one to report.
        let is_at_end = match search.run(line, lines).unwrap_or(Sequel::MoreData) {
            Sequel::NextBlock { row_like } => {
                self.row_like.merge(row_like);
                self.start_block();
                return Ok(());
            }
            Sequel::MoreData => false,
            Sequel::End => true,
            Sequel::TooLong => bail!("{error}; no header returns within {SEARCH_LIMIT} after it"),
        };
        bail!("{error}{}", self.advice(line, is_at_end, lines))
    }

    fn start_block(&mut self) {
        self.blocks += 1;
        self.is_under_header = true;
        self.gap = LineCount::default();
    }

    /// Whether the line is a row that was emptied or commented out, and no mere remark.
    fn is_disabled_row(&self, line: &Line) -> bool {
        let text = line.comment().unwrap_or(&line.text);
        let Some(cells) = self.layout.delimiter.split(text) else { return false };
        let is_wide_enough = cells.len() >= self.layout.width() || line.has_an_at_sign();
        is_wide_enough && (line.is_empty() || count(&cells, is_number) > 0)
    }

    /// Fails on a comment that names as many columns as the table has, unless it agrees with the header.
    fn check_for_second_header(&self, line: &Line) -> Result<()> {
        let readings = line.possible_headers().flat_map(as_names);
        for (_, names) in readings.filter(|(_, names)| names.len() == self.layout.width()) {
            let has_other_names = self.heading.lacks_any(&names);
            // Names that `--columns` does not ask for may still be those of another tensor.
            let columns = self.request.in_header(names.clone());
            let Ok(second) = columns.or_else(|_| by_name(self.request.problem, names)) else {
                continue;
            };
            if !self.layout.is_by_flag && second.entries != self.layout.columns.entries {
                bail!(
                    "{line} is a second header, with its columns in another order; split the file there"
                );
            }
            if has_other_names {
                bail!("{line} is a second header, with other names; split the file there");
            }
        }
        Ok(())
    }

    pub fn count_row(&mut self, line: u64, cells: &Cells<'_>) {
        let has_summary_label = self
            .label_columns
            .iter()
            .filter_map(|&column| cells.get(column))
            .any(|cell| is_summary(cell));
        let is_a_summary = has_summary_label || self.continues_a_summary(cells);
        self.rows += 1;
        self.is_under_header = false;
        self.skipped.merge(std::mem::take(&mut self.gap));
        if is_a_summary {
            self.summaries.add(line);
        } else {
            self.rows_before_summaries = self.rows;
        }
    }

    /// Below numbered rows, a line such as `At Element` belongs to the `Minimum` above it.
    fn continues_a_summary(&self, cells: &Cells<'_>) -> bool {
        self.rows_before_summaries < self.rows && !is_number(&cells[0]) && self.are_rows_numbered()
    }

    fn are_rows_numbered(&self) -> bool {
        let first_row = self.layout.split(&self.first_row).unwrap_or_default();
        first_row.first().is_some_and(|id| is_number(id))
    }

    /// People paste advice, so it must never drop a table's rows. `is_at_end` says that no data
    /// follows the line.
    fn advice(&self, line: &Line, is_at_end: bool, lines: &mut Lines) -> String {
        let (fit, has_names) = (self.layout.fit(line), self.layout.columns.has_names());
        // One line of numbers above a header may be a title, but more are a table.
        if !has_names && self.rows <= 1 && read_header(&self.request, &line.text).is_ok() {
            return advise_skip(line.number);
        }
        let is_above_the_table = line.number < self.first_row.number && !fit.has_right_width;
        if is_above_the_table && (self.layout.is_by_flag || !has_names) {
            return advise_skip_if_it_works(
                self.first_row.number,
                &self.layout,
                &self.heading,
                lines,
            );
        }
        let rows = self.rows_before_summaries;
        let is_set_off = self.gap.count > 0 || rows < self.rows || is_summary(&line.text);
        let is_faulty_row = fit.numeric_share >= 0.5 && !is_set_off;
        if rows == 0 || is_faulty_row || !is_at_end {
            return String::new();
        }
        format!("; if this is a footer, add --rows {rows}")
    }

    /// Adds the warnings about the whole body, once.
    pub fn finish(&mut self) {
        let warnings = &mut self.layout.columns.warnings;
        warnings.extend(self.widths.take_warning());
        let blocks = std::mem::take(&mut self.blocks);
        if blocks > 1 {
            warnings.push(format!("{blocks} blocks with the same header were read as one table, and what lay between them was skipped"));
        }
        let LineCount { count, first } = std::mem::take(&mut self.row_like);
        if count > 0 {
            warnings.push(format!(
                "{count} lines between the blocks resemble rows and were skipped, the first at row {first}"
            ));
        }
        let LineCount { count, first } = std::mem::take(&mut self.skipped);
        if count > 0 {
            warnings.push(format!(
                "{count} empty or commented rows inside the data were skipped, the first at row {first}"
            ));
        }
        let LineCount { count, first } = std::mem::take(&mut self.summaries);
        if count > 0 {
            let mut warning = format!(
                "rows labelled as a total, a mean or an extreme were solved: {count}, the first at row {first}"
            );
            let rows = self.rows_before_summaries;
            if (1..self.rows).contains(&rows) {
                warning += &format!(" (--rows {rows} stops before those at the end)");
            }
            warnings.push(warning);
        }
    }
}
