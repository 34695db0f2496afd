//! The advice to skip the lines above a table.

use super::blocks::Heading;
use crate::read::text::layout::TextLayout;
use crate::read::text::lines::Lines;

/// Advice is tried on this many lines before it is given.
const TRIED_LINES: usize = 100_000;

pub const MIXED_LINES: &str =
    "; lines of another kind stand between the rows, so filter them out first";

pub fn advise_skip(first_row: u64) -> String {
    format!("; if the table starts at row {first_row}, use --skip {}", first_row - 1)
}

/// Skipping does not help if other lines come between the rows too. This reads on to find out.
pub fn advise_skip_if_it_works(
    first_row: u64,
    layout: &TextLayout,
    heading: &Heading,
    lines: &mut Lines,
) -> String {
    let mut is_interrupted = false;
    for line in std::iter::from_fn(|| lines.next().ok()?).take(TRIED_LINES) {
        let is_remark = line.is_empty() || line.comment().is_some() || layout.is_annotation(&line);
        if heading.is_header(&line, layout.delimiter) {
            is_interrupted = false;
        } else if line.number > first_row && !is_remark && !heading.is_units(&line) {
            let is_row = layout.is_row(&line);
            if is_row && is_interrupted {
                return MIXED_LINES.to_owned();
            }
            is_interrupted = !is_row;
        }
    }
    advise_skip(first_row)
}
