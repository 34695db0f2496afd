//! Warnings about a layout that could have been meant another way.

use super::line::{as_names, read_header};
use crate::read::columns::{ColumnMap, Request};
use crate::read::text::cell::{excerpt, is_number, parse};
use crate::read::text::layout::TextLayout;
use crate::read::text::lines::Line;
use crate::read::text::split::{Cells, count};

/// `comments` are those above the first row.
pub fn add_warnings(
    request: &Request,
    layout: &mut TextLayout,
    first_row: &Line,
    comments: &[Line],
) {
    let cells = layout.split(first_row).unwrap_or_default();
    let mut warnings = Vec::new();
    if request.listed.is_none() {
        warnings.extend(ignored_columns(&layout.columns, &cells));
    }
    if !layout.columns.has_names() {
        warnings.extend(missed_header(request, layout.width(), comments));
    }
    if !layout.columns.has_names() || layout.is_by_flag {
        warnings.extend(column_numbers(first_row.number, &cells));
    }
    layout.columns.warnings.append(&mut warnings);
}

fn ignored_columns(columns: &ColumnMap, first_row: &Cells<'_>) -> Option<String> {
    let mut ignored = Vec::new();
    for column in columns.unused().filter(|column| !columns.kept.contains(column)) {
        if !columns.names[column].is_empty() {
            ignored.push(excerpt(&columns.names[column]));
        } else if first_row.get(column).is_some_and(|cell| !cell.is_empty()) {
            ignored.push(format!("column {}", column + 1));
        }
    }
    if ignored.is_empty() {
        return None;
    }
    // One of them might be a misspelt a.
    let is_monic = columns.entries[0].re.is_none();
    let monic = if is_monic { ", and with no a the rows were taken as monic" } else { "" };
    Some(format!(
        "these columns were ignored: {}{monic} (--columns says which to use, and --keep copies others)",
        ignored.join(", ")
    ))
}

/// Warns of a comment that looks like a header, above columns that were read by position.
fn missed_header(request: &Request, width: usize, comments: &[Line]) -> Option<String> {
    let resembles_a_header = |text: &str| {
        let has_known_names = match read_header(request, text) {
            Ok(_) => true,
            Err(refusal) => refusal.recognised >= 2,
        };
        has_known_names
            || as_names(text).any(|(_, names)| {
                count(&names, |name| !name.is_empty()) == width && count(&names, is_number) < width
            })
    };
    let line = comments.iter().rfind(|line| line.possible_headers().any(resembles_a_header))?;
    Some(format!(
        "{line} was not understood as a header, so the columns were read by position (--columns names them)"
    ))
}

/// pandas writes 0, 1, 2, … above columns that have no names.
fn column_numbers(row: u64, cells: &Cells<'_>) -> Option<String> {
    let mut filled = cells.iter().filter(|cell| !cell.is_empty()).enumerate();
    let counts_up = filled.all(|(i, cell)| parse(cell) == parse(&i.to_string()));
    (counts_up && cells.len() > 2).then(|| {
        format!("row {row} is 0, 1, 2, … and was solved (if it is a header, --skip {row} passes over it)")
    })
}
