//! How a layout could have been meant another way.

use super::line::{as_names, header};
use crate::read::columns::{Columns, Request};
use crate::read::text::cell::{excerpt, is_number, parse};
use crate::read::text::{layout::Layout, lines::Line, split::count};

/// `row` is the first, and `above` has the comments before it.
pub fn note_doubts(request: &Request, layout: &mut Layout, row: &Line, above: &[Line]) {
    let Columns { names, places, kept, .. } = &layout.columns;
    let (cells, mut doubts) = (layout.split(row).unwrap_or_default(), Vec::new());
    let name = |k: usize| match (names[k].as_str(), cells.get(k)) {
        ("", cell) => cell.filter(|it| !it.is_empty()).map(|_| format!("column {}", k + 1)),
        (name, _) => Some(excerpt(name)),
    };
    let ignored = layout.columns.unused().filter(|k| !kept.contains(k)).filter_map(name);
    let ignored = ignored.collect::<Vec<_>>().join(", ");
    if !ignored.is_empty() && request.listed.is_none() {
        // One of them might be a misspelt a.
        let monic = places[0].re.map_or(", and with no a the rows were taken as monic", |_| "");
        let flags = "--columns says which to use, and --keep copies others";
        doubts.push(format!("these columns were ignored: {ignored}{monic} ({flags})"));
    }

    let is_positional = !layout.columns.has_names();
    let is_as_wide = |it: &[String]| count(it, |cell| !cell.is_empty()) == names.len();
    let resembles_a_header = |text: &str| {
        header(request, text).err().is_none_or(|refusal| refusal.recognised >= 2)
            || as_names(text).any(|(_, it)| is_as_wide(&it) && count(&it, is_number) < names.len())
    };
    let is_missed = |line: &&Line| is_positional && line.comments().any(resembles_a_header);
    if let Some(line) = above.iter().rfind(is_missed) {
        let outcome = "the columns were read by position (--columns names them)";
        doubts.push(format!("{line} was not understood as a header, so {outcome}"));
    }

    let mut numbers = cells.iter().filter(|cell| !cell.is_empty()).enumerate();
    let counts_up = numbers.all(|(i, cell)| parse(cell) == parse(&i.to_string()));
    if counts_up && cells.len() > 2 && (is_positional || layout.is_by_flag) {
        let remedy = format!("if it is a header, --skip {} passes over it", row.number);
        doubts.push(format!("row {} is 0, 1, 2, … and was solved ({remedy})", row.number));
    }
    layout.columns.doubts.append(&mut doubts);
}
