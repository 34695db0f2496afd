//! What the name of a column says.

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Whole,
    Real,
    Imaginary,
}

fn part_of(word: &str) -> Option<Part> {
    match word {
        "re" | "real" => Some(Part::Real),
        "im" | "imag" | "imaginary" => Some(Part::Imaginary),
        _ => None,
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || "_.:-()[]'".contains(c)).filter(|it| !it.is_empty())
}

/// The name and part in `A`, `a_re`, `a imag`, `Im(a)` or `a [m]`.
pub fn label(cell: &str) -> (String, Part) {
    let cell = cell.to_lowercase();
    let part = words(&cell).find_map(part_of).unwrap_or(Part::Whole);
    // Brackets after a name hold its unit; after Re or Im they hold the name.
    let name = |text| words(text).filter(|it| part_of(it).is_none()).collect::<Vec<_>>().join("_");
    let outside = name(cell.split(['(', '[']).next().unwrap_or_default());
    (if outside.is_empty() && part != Part::Whole { name(&cell) } else { outside }, part)
}

/// Beside `SXY`, and with no `SXX`, the diagonal is `SX SY SZ`.
pub fn labels(names: &[String]) -> Vec<(String, Part)> {
    let mut labels: Vec<_> = names.iter().map(|name| label(name)).collect();
    let has = |index: &str| labels.iter().any(|label| label.0.ends_with(index));
    if !has("xx") && ["xy", "yx", "xz", "zx"].into_iter().any(has) {
        for (base, _) in &mut labels {
            let is_single = base.trim_end_matches(['x', 'y', 'z']).len() + 1 == base.len();
            base.extend(base.chars().last().filter(|_| is_single));
        }
    }
    labels
}

/// What comes before `name` in `base`. An index may follow a matrix's name, as in `m12` or `sigma_xy`.
pub fn prefix<'a>(base: &'a str, name: &str) -> Option<&'a str> {
    let prefix = base.strip_suffix(name)?;
    let is_number = name.starts_with(|c: char| c.is_ascii_digit());
    let is_a_name = prefix.ends_with('_') || prefix.ends_with(char::is_alphabetic);
    let is_indexed = is_a_name && (is_number || name.len() == 2);
    (is_indexed || (prefix.is_empty() && !is_number)).then_some(prefix)
}

/// Each column by its number from 1, or by its name: as it is, in another case, or without its unit.
pub fn find(names: &[String], wanted: &[String]) -> Result<Vec<usize>, String> {
    let one = |wanted: &str| {
        let (number, lower) = (wanted.parse::<usize>().ok(), wanted.to_lowercase());
        let is_alike = |name: &str| !wanted.contains(['(', '[']) && label(name) == label(wanted);
        let likeness = |k: usize| match (number, names[k].as_str()) {
            (Some(number), _) => [k + 1 == number; 3],
            (_, name) => [name == wanted, name.to_lowercase() == lower, is_alike(name)],
        };
        let best = (0..names.len()).map(likeness).fold([false, false, true], Ord::max);
        match (0..names.len()).filter(|&k| likeness(k) == best).collect::<Vec<_>>()[..] {
            [column] => Ok(column),
            [x, y, ..] => Err(format!("columns {} and {} are both named {wanted}", x + 1, y + 1)),
            [] => Err(format!("there is no column {wanted}")),
        }
    };
    wanted.iter().map(|wanted| one(wanted.trim())).collect()
}

/// For the name of xx: the word itself, or a symbol such as `E11`, `LE11`, `EPELX` or `eps_xx`.
pub fn suggests_a_strain(name: &str) -> bool {
    let is_symbol = |word: &str| {
        ["ep", "ε", "ϵ"].iter().any(|start| word.starts_with(start))
            || (word.len() <= 3 && (word.starts_with('e') || word.ends_with('e')))
    };
    let base = label(name).0;
    let symbol = ["11", "xx", "x"].iter().find_map(|index| base.strip_suffix(index));
    name.to_lowercase().contains("strain") || symbol.is_some_and(|it| words(it).any(is_symbol))
}
