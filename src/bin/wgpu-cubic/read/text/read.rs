//! Reading the rows of a text file, once its layout is known.

use anyhow::{Result, bail};

use super::cell::{excerpt, has_more_digits_than_f32, parse, why_unreadable};
use super::lines::Lines;
use super::sniff::{Body, DecimalMarks};
use super::split::Cells;
use crate::read::block::{Block, RowReader};
use crate::read::columns::{ColumnMap, EntryColumns, Request};
use crate::read::number::{ComplexValue, ExtendedFloat};

pub struct Reader {
    lines: Lines,
    body: Body,
    marks: DecimalMarks,
}

impl Reader {
    pub fn new(mut lines: Lines, request: Request) -> Result<Self> {
        let body = Body::find(&mut lines, request)?;
        Ok(Self { lines, body, marks: DecimalMarks::default() })
    }

    fn read_row(&mut self, row: u64, cells: &Cells<'_>, block: &mut Block) -> Result<()> {
        let (layout, columns) = (&self.body.layout, &self.body.layout.columns);
        layout.check_width(row, cells)?;
        let text_of = |column: usize| cells.get(column).map_or("", |cell| cell);
        let position = |column: usize| match columns.names[column].as_str() {
            "" => format!("row {row}, column {}", column + 1),
            name => format!("row {row}, column {} ({name})", column + 1),
        };

        for &EntryColumns { re, im, is_conjugate } in &columns.entries {
            let mut read_cell = |column: usize| {
                let text = text_of(column);
                let describe = || format!("{}: {}", position(column), excerpt(text));
                if text.is_empty() {
                    bail!("{}: the cell is empty", position(column));
                }
                let Some(value) = parse(text) else {
                    bail!("{} {}", describe(), why_unreadable(text))
                };
                if im.is_some() && value.im.value != 0.0 {
                    bail!("{} is complex, in a column for one part", describe());
                }
                self.marks.observe(text, layout.delimiter, describe)?;
                if !block.has_more_digits {
                    block.has_more_digits = has_more_digits_than_f32(text, value);
                }
                Ok(value)
            };
            let mut entry = match re {
                Some(column) => read_cell(column)?,
                None => ComplexValue::new(columns.absent_value().into(), ExtendedFloat::default()),
            };
            if let Some(column) = im {
                entry.im = read_cell(column)?.re;
            }
            if is_conjugate {
                entry.im = -entry.im;
            }
            block.push(entry);
        }
        self.body.widths.admit(row, cells)?;
        block.kept.extend(columns.kept.iter().map(|&column| text_of(column).to_owned()));
        Ok(())
    }
}

impl RowReader for Reader {
    fn read(&mut self, rows: usize) -> Result<Block> {
        let mut block = Block::default();
        let (end, most_rows) = (self.body.rows + rows as u64, self.body.request.most_rows);
        while self.body.rows < end.min(most_rows) {
            let Some(mut line) = self.lines.next()? else { break };
            if self.body.passes_over(&line)? {
                continue;
            }
            let cells = loop {
                match self.body.layout.split(&line) {
                    Some(cells) => break cells,
                    None => self.lines.continue_quote(&mut line)?,
                }
            };
            let entries_before = block.entries();
            match self.read_row(line.number, &cells, &mut block) {
                Ok(()) => self.body.count_row(line.number, &cells),
                Err(error) => {
                    block.truncate(entries_before);
                    self.body.resume_after(&line, error, &mut self.lines)?;
                }
            }
        }
        let is_at_end = self.body.rows < end || self.body.rows == most_rows;
        if is_at_end {
            self.marks.finish()?;
            self.body.finish();
        }
        Ok(block)
    }

    fn columns(&self) -> &ColumnMap {
        &self.body.layout.columns
    }
}
