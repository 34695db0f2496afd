//! What the name of one column says.

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Whole,
    Real,
    Imaginary,
}

/// The name and part in `A`, `a_re`, `a imag`, `Im(a)` or `a [m]`.
pub fn label(cell: &str) -> (String, Part) {
    let cell = cell.to_lowercase();
    let part_of = |word: &str| match word {
        "re" | "real" => Some(Part::Real),
        "im" | "imag" | "imaginary" => Some(Part::Imaginary),
        _ => None,
    };
    let words = |text: &'_ str| -> Vec<String> {
        text.split(|c: char| c.is_whitespace() || "_.:-()[]'".contains(c))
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

/// What comes before `name` in `base`. An index may follow a matrix's name, as in `m12` or `sigma_xy`.
pub fn prefix<'a>(base: &'a str, name: &str) -> Option<&'a str> {
    let prefix = base.strip_suffix(name)?;
    let is_number = name.starts_with(|c: char| c.is_ascii_digit());
    let is_a_name = prefix.ends_with('_') || prefix.ends_with(char::is_alphabetic);
    (if prefix.is_empty() { !is_number } else { is_a_name && (is_number || name.len() == 2) })
        .then_some(prefix)
}
