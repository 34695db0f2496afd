//! Which columns a header names.

use crate::input::Problem;

/// Where one coefficient or entry stands in a row.
#[derive(Clone, Copy, Default)]
pub struct Place {
    /// `None` for the 1 of a monic cubic.
    pub re: Option<usize>,
    pub im: Option<usize>,
}

/// Why a line is not a usable header.
pub struct NoHeader {
    /// How many of its cells did name something.
    pub recognised: usize,
    pub reason: String,
}

const CUBIC_NAMES: [&str; 1] = ["a b c d"];
const MATRIX_NAMES: [&str; 5] = [
    "11 12 13 21 22 23 31 32 33",
    "00 01 02 10 11 12 20 21 22",
    "xx xy xz yx yy yz zx zy zz",
    "m1 m2 m3 m4 m5 m6 m7 m8 m9",
    "a b c d e f g h i",
];

pub fn find(problem: Problem, cells: &[impl AsRef<str>]) -> Result<Vec<Place>, NoHeader> {
    let schemes: &[&str] = if problem == Problem::Cubic { &CUBIC_NAMES } else { &MATRIX_NAMES };
    let labels: Vec<(String, Part)> = cells.iter().map(|cell| label(cell.as_ref())).collect();
    let named = |scheme: &str| -> Vec<(usize, usize, Part)> {
        let slot = |base: &str| scheme.split(' ').position(|name| is_called(base, name));
        labels
            .iter()
            .enumerate()
            .filter_map(|(column, (base, part))| Some((column, slot(base)?, *part)))
            .collect()
    };
    let scheme =
        schemes.iter().rev().max_by_key(|scheme| named(scheme).len()).unwrap_or(&schemes[0]);
    let (names, named): (Vec<&str>, _) = (scheme.split(' ').collect(), named(scheme));
    let refuse = |reason: String| NoHeader { recognised: named.len(), reason };

    let mut places = vec![Place::default(); names.len()];
    for &(column, slot, part) in &named {
        let place =
            if part == Part::Imaginary { &mut places[slot].im } else { &mut places[slot].re };
        if let Some(earlier) = place.replace(column) {
            return Err(refuse(format!(
                "columns {} and {} both name {}",
                earlier + 1,
                column + 1,
                names[slot]
            )));
        }
    }
    for (slot, (place, name)) in places.iter().zip(&names).enumerate() {
        // A lone real part may well be a misspelt imaginary one.
        let is_half = named.iter().any(|&(_, named, part)| named == slot && part == Part::Real);
        match (place.re, place.im) {
            (None, None) if problem == Problem::Cubic && slot == 0 => {}
            (None, None) => return Err(refuse(format!("no column is named {name}"))),
            (None, Some(_)) => return Err(refuse(format!("{name}_im has no {name}_re beside it"))),
            (Some(_), None) if is_half => {
                return Err(refuse(format!("{name}_re has no {name}_im beside it")));
            }
            _ => {}
        }
    }
    Ok(places)
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Whole,
    Real,
    Imaginary,
}

/// The name and part in `A`, `a_re`, `a imag`, `Im(a)` or `a [m]`.
fn label(cell: &str) -> (String, Part) {
    let cell = cell.to_lowercase();
    let part_of = |word: &str| match word {
        "re" | "real" => Some(Part::Real),
        "im" | "imag" | "imaginary" => Some(Part::Imaginary),
        _ => None,
    };
    let words = |text: &'_ str| -> Vec<String> {
        text.split(|c: char| c.is_whitespace() || "_.-()[]'".contains(c))
            .filter(|word| !word.is_empty())
            .map(String::from)
            .collect()
    };
    let part = words(&cell).iter().find_map(|word| part_of(word)).unwrap_or(Part::Whole);
    // Brackets after a name hold its unit; after Re or Im they hold the name.
    let names = |text: &str| {
        words(text).into_iter().filter(|word| part_of(word).is_none()).collect::<Vec<_>>().join("_")
    };
    let before_brackets = names(cell.split(['(', '[']).next().unwrap_or_default());
    (
        if before_brackets.is_empty() && part != Part::Whole {
            names(&cell)
        } else {
            before_brackets
        },
        part,
    )
}

/// An index may follow a matrix's name, as in `m12`, `sxy` or `sigma_xy`.
fn is_called(base: &str, name: &str) -> bool {
    let is_index = name.len() == 2 && !name.starts_with('m');
    match base.strip_suffix(name) {
        Some("") => !name.starts_with(|c: char| c.is_ascii_digit()),
        Some(prefix) => {
            is_index
                && (prefix.ends_with('_')
                    || (prefix.chars().count() == 1 && prefix.starts_with(char::is_alphabetic)))
        }
        None => false,
    }
}
