//! Rows from a text file.

use std::io::Read;
use std::vec;

use anyhow::{Context, Result};

use super::layout::Layout;
use super::lines::{Line, Lines, MAX_LINE_BYTES};
use super::preamble::{self, Start};
use crate::input::{Problem, Source};
use crate::number::Cell;

pub struct Reader {
    lines: Lines,
    /// Rows that the search for the layout has taken from `lines`.
    first_rows: vec::IntoIter<Line>,
    layout: Option<Layout>,
    notes: Vec<String>,
}

impl Reader {
    /// `start` is a copy of the stream's first bytes.
    pub fn new(stream: Box<dyn Read>, start: &[u8], problem: Problem) -> Result<Self> {
        let mut lines = Lines::new(stream, start);
        let Start { layout, rows, notes } = preamble::read(&mut lines, problem)?;
        Ok(Self { lines, first_rows: rows.into_iter(), layout, notes })
    }
}

impl Source for Reader {
    fn read(&mut self, mut rows: usize, values: &mut Vec<Cell>) -> Result<()> {
        let Some(layout) = &mut self.layout else { return Ok(()) };
        let mut next_line =
            || self.first_rows.next().map_or_else(|| self.lines.next(), |line| Ok(Some(line)));
        while rows > 0 {
            let Some(mut line) = next_line()? else { return layout.finish() };
            if line.is_empty() || line.comment().is_some() {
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
            layout.read(line.number, &cells, values)?;
            rows -= 1;
        }
        Ok(())
    }

    fn notes(&self) -> Vec<String> {
        self.notes.clone()
    }
}
