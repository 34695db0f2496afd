//! Finding columns by the names and numbers that a user gives.

use wgpu_cubic::array::components::{Name, words};

/// Finds each of `wanted`, which is a column's name or its number from 1.
pub fn find(names: &[String], wanted: &[String]) -> Result<Vec<usize>, String> {
    wanted.iter().map(|wanted| find_one(names, wanted.trim())).collect()
}

fn find_one(names: &[String], wanted: &str) -> Result<usize, String> {
    let missing = || format!("there is no column {wanted}");
    if let Ok(number) = wanted.parse::<usize>() {
        return if (1..=names.len()).contains(&number) { Ok(number - 1) } else { Err(missing()) };
    }
    let best = names.iter().filter_map(|name| likeness(name, wanted)).max().ok_or_else(missing)?;
    let mut matches = (0..names.len()).filter(|&k| likeness(&names[k], wanted) == Some(best));
    match (matches.next(), matches.next()) {
        (Some(first), Some(second)) => {
            Err(format!("columns {} and {} are both named {wanted}", first + 1, second + 1))
        }
        (first, _) => first.ok_or_else(missing),
    }
}

/// How well a column's name matches a wanted one. The best match comes last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    WithoutUnit,
    InAnotherCase,
    Exact,
}

fn likeness(name: &str, wanted: &str) -> Option<Likeness> {
    if name == wanted {
        Some(Likeness::Exact)
    } else if name.to_lowercase() == wanted.to_lowercase() {
        Some(Likeness::InAnotherCase)
    } else if !wanted.contains(['(', '[']) && Name::parse(name) == Name::parse(wanted) {
        Some(Likeness::WithoutUnit)
    } else {
        None
    }
}

/// Whether the name of a tensor's xx component holds the word "strain", or a symbol for one such as
/// `E11`, `LE11`, `EPELX` or `eps_xx`.
pub fn suggests_a_strain(name: &str) -> bool {
    let is_strain_symbol = |word: &str| {
        let is_epsilon = ["ep", "ε", "ϵ"].iter().any(|start| word.starts_with(start));
        is_epsilon || (word.len() <= 3 && (word.starts_with('e') || word.ends_with('e')))
    };
    name.to_lowercase().contains("strain") || words(&symbol_of(name)).any(is_strain_symbol)
}

/// Whether the name of a tensor's xx component is that of a standard deviation, such as `stdx`.
pub fn suggests_a_deviation(name: &str) -> bool {
    const SYMBOLS: [&str; 8] =
        ["sd", "std", "sdev", "stdev", "stddev", "stderr", "rms", "deviation"];
    words(&symbol_of(name)).any(|word| SYMBOLS.contains(&word))
}

/// What comes before the indices in the name of an xx component.
fn symbol_of(name: &str) -> String {
    let stem = Name::parse(name).stem;
    ["11", "xx", "x"]
        .iter()
        .find_map(|index| stem.strip_suffix(index))
        .unwrap_or_default()
        .to_owned()
}
