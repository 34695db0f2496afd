//! Lines outside the rows that a quoted cell carries on into the next, as in a header of two lines.

use anyhow::Result;

use crate::read::text::cell::is_number;
use crate::read::text::lines::{Line, Lines, MAX_BYTES};
use crate::read::text::split::{count, splits};

/// Joins the lines that belong to this one. A stray quote joins none, so that it cannot hide rows.
pub fn with_quoted_line_breaks(line: Line, lines: &mut Lines) -> Result<Line> {
    let mut joined = line.clone();
    let mut taken = Vec::new();
    while line.comment().is_none()
        && has_whole_quoted_cells(&joined.text)
        && joined.text.len() <= MAX_BYTES
    {
        if joined.text.matches('"').count().is_multiple_of(2) {
            return Ok(joined);
        }
        let Some(next) = lines.next()? else { break };
        joined.text.extend(["\n", &next.text]);
        let is_row = !next.text.contains('"') && has_several_numbers(&next.text);
        taken.push(next);
        if is_row {
            break;
        }
    }
    lines.put_back(taken);
    Ok(line)
}

/// Whether quotes open only where a cell starts, and close only where one ends.
fn has_whole_quoted_cells(text: &str) -> bool {
    let is_separator = |c: char| c.is_whitespace() || ",;|".contains(c);
    let last = text.matches('"').count();
    let mut outside = text.split('"').enumerate().step_by(2).filter(|(_, piece)| !piece.is_empty());
    outside.all(|(k, piece)| {
        (k == 0 || piece.starts_with(is_separator)) && (k == last || piece.ends_with(is_separator))
    })
}

fn has_several_numbers(text: &str) -> bool {
    splits(text).any(|(_, cells)| count(&cells, is_number) >= 3)
}
