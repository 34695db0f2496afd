//! Rows from a text file, by its layout.

use anyhow::{Result, anyhow, bail, ensure};

use super::cell::{excerpt, has_more_digits_than_f32, parse};
use super::survey::{Body, Marks};
use super::{lines::Lines, split::Cells};
use crate::read::block::{Block, Source};
use crate::read::columns::{Columns, Place, Request};
use crate::read::number::{Cell, Number};

pub struct Reader {
    lines: Lines,
    body: Body,
    marks: Marks,
}

impl Reader {
    pub fn new(mut lines: Lines, request: Request) -> Result<Self> {
        let body = Body::find(&mut lines, request)?;
        Ok(Self { lines, body, marks: Marks::default() })
    }

    fn row(&mut self, row: u64, cells: &Cells<'_>, block: &mut Block) -> Result<()> {
        let (layout, columns) = (&self.body.layout, &self.body.layout.columns);
        layout.check_width(row, cells)?;
        let text = |column: usize| cells.get(column).map_or("", |cell| cell);
        let place = |column: usize| match columns.names[column].as_str() {
            "" => format!("row {row}, column {}", column + 1),
            name => format!("row {row}, column {} ({name})", column + 1),
        };
        for &Place { re, im, is_conjugate } in &columns.places {
            let mut number = |column: usize| {
                let text = text(column);
                ensure!(!text.is_empty(), "{}: the cell is empty", place(column));
                let found = || format!("{}: {}", place(column), excerpt(text));
                let Some(z) = parse(text) else { bail!("{} is not a number", found()) };
                let is_allowed = im.is_none() || z.im.value == 0.0;
                ensure!(is_allowed, "{} is complex, in a column for one part", found());
                self.marks.see(text, layout.delimiter.byte, found)?;
                block.has_more_digits = block.has_more_digits || has_more_digits_than_f32(text, z);
                Ok(z)
            };
            let absent = Cell::new(columns.absent().into(), Number::default());
            let entry = re.map_or(Ok(absent), &mut number)?;
            let im = im.map_or(Ok(entry.im), |column| number(column).map(|z| z.re))?;
            block.push(Cell::new(entry.re, if is_conjugate { -im } else { im }));
        }
        block.kept.extend(columns.kept.iter().map(|&column| text(column).to_owned()));
        Ok(())
    }
}

impl Source for Reader {
    fn read(&mut self, rows: usize) -> Result<Block> {
        let (mut block, end) = (Block::default(), self.body.rows + rows as u64);
        while self.body.rows < end.min(self.body.request.most_rows) {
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
            let outcome = self.row(line.number, &cells, &mut block);
            outcome.map_err(|error| anyhow!("{error}{}", self.body.advice(&line)))?;
            self.body.count(line.number, &cells);
        }
        if self.body.rows < end || self.body.rows == self.body.request.most_rows {
            self.marks.finish()?;
            self.body.finish();
        }
        Ok(block)
    }

    fn columns(&self) -> &Columns {
        &self.body.layout.columns
    }
}
