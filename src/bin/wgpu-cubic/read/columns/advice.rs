//! Why columns are not usable, and the flag that would settle it.

use super::map::{ColumnMap, EntryColumns, MIRRORS};
use crate::problem::Problem;

/// Why a line is not a usable header.
#[derive(Clone, Default)]
pub struct Refusal {
    /// How many of its names were those of entries.
    pub recognised: usize,
    pub reason: String,
    /// What follows the reason in a message. It is empty if the names alone suggest nothing.
    pub advice: String,
}

/// Pairs each name with a column, as in `a=3,b=4`.
fn paired(names: &str, columns: impl Iterator<Item = impl ToString>) -> String {
    let pairs = names.split(',').zip(columns).filter(|(name, _)| *name != "_");
    let pairs: Vec<String> =
        pairs.map(|(name, column)| format!("{name}={}", column.to_string())).collect();
    pairs.join(",")
}

/// Beside more other columns than this, there is no reason to think that the entries come last.
const MOST_OTHER_COLUMNS: usize = 32;

const FORM_FOR_SIX: &str = "xx=COLUMN,yy=COLUMN,zz=COLUMN,xy=COLUMN,xz=COLUMN,yz=COLUMN";

/// Shows the form of `--columns`, for names whose order is unknown. People paste what a message offers,
/// so it must not guess.
pub fn form(problem: Problem) -> String {
    let meaning = "where COLUMN is a name or a number from 1";
    if problem.is_polynomial() {
        let value = paired(&problem.names().join(","), std::iter::repeat("COLUMN"));
        format!("; say which is which with --columns {value}, {meaning}")
    } else {
        format!(
            "; say which is which with --columns {FORM_FOR_SIX}, {meaning}; a whole matrix has yx, zx and zy too"
        )
    }
}

/// Advises on six components that have no names, or only numbers.
pub fn usual_orders() -> String {
    format!(
        "; six components have rival orders, so name them with --columns: \
        xx,yy,zz,xy,yz,xz (VTK, Ansys), xx,yy,zz,yz,xz,xy (Voigt), xx,yy,zz,xy,xz,yz (Abaqus), \
        xx,xy,xz,yy,yz,zz (upper triangle, OpenFOAM) or xx,xy,yy,xz,yz,zz (lower triangle), \
        and among other columns as in --columns {FORM_FOR_SIX}; engineering strains need --shear engineering too"
    )
}

/// Advises on rows of which only the width is known. `listed` are the names that `--columns` gave.
pub fn by_width(problem: Problem, width: usize, listed: Option<&[String]>) -> String {
    let (all, is_matrix) = (problem.names(), !problem.is_polynomial());
    let names = match (listed, width) {
        (Some(listed), _) => listed.join(","),
        (None, 6..9) if is_matrix => return usual_orders(),
        (None, 4 | 5) if is_matrix => "xx,yy,zz,xy".to_owned(),
        (None, _) if width < all.len() => all[1..].join(","),
        (None, _) => all.join(","),
    };
    let Some(other_columns) = width.checked_sub(names.split(',').count()) else {
        return String::new();
    };
    if other_columns > MOST_OTHER_COLUMNS {
        return form(problem);
    }
    let value = paired(&names, other_columns + 1..);
    format!("; if the last columns are {names}, use --columns {value}")
}

/// Writes a value of `--columns` that picks these columns by number. An entry without a column gets
/// `placeholder`, or is left out.
pub fn by_number(problem: Problem, entries: &[EntryColumns], placeholder: Option<&str>) -> String {
    let mut picks = Vec::new();
    for (k, (name, entry)) in problem.names().iter().zip(entries).enumerate() {
        let repeats_upper_entry = !problem.is_polynomial()
            && MIRRORS.iter().any(|&(upper, lower)| lower == k && entries[upper] == *entry);
        if entry.is_conjugate || repeats_upper_entry {
            continue;
        }
        match (entry.re, entry.im, placeholder) {
            (Some(re), Some(im), _) => {
                picks.push(format!("{name}_re={},{name}_im={}", re + 1, im + 1))
            }
            (Some(re), None, _) => picks.push(format!("{name}={}", re + 1)),
            (None, _, Some(placeholder)) => picks.push(format!("{name}={placeholder}")),
            (None, _, None) => {}
        }
    }
    picks.join(",")
}

/// Advises on rows that `--hermitian` has flagged.
pub fn not_hermitian(problem: Problem, columns: &ColumnMap) -> String {
    let mut upper_triangle = columns.entries.clone();
    for (upper, lower) in MIRRORS {
        upper_triangle[lower] = upper_triangle[upper];
    }
    let value = by_number(problem, &upper_triangle, None);
    if !columns.has_names() {
        format!(
            "if the file holds nine entries row by row, take one triangle with --columns {value}"
        )
    } else if columns.is_triangle() {
        "leave out --hermitian".to_owned()
    } else {
        format!("leave out --hermitian, or take one triangle with --columns {value}")
    }
}
