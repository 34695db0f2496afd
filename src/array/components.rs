//! What the name of a column or tensor component means.
//!
//! The command-line tool and the Python package share this parser. It is public only for them, and
//! may change in any release.

/// Which part of a complex number a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The name says nothing of a part.
    Whole,
    /// The name holds `re` or `real`.
    Real,
    /// The name holds `im`, `imag` or `imaginary`.
    Imaginary,
}

impl Part {
    fn named_by(word: &str) -> Option<Self> {
        match word {
            "re" | "real" => Some(Self::Real),
            "im" | "imag" | "imaginary" => Some(Self::Imaginary),
            _ => None,
        }
    }
}

/// A name such as `A`, `a_re`, `Im(a)` or `sigma xy [MPa]`, in a form that can be compared.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    /// Its words in lower case and joined by `_`, without its unit and its part.
    pub stem: String,
    /// The part that it names.
    pub part: Part,
}

impl Name {
    /// Parses one name by itself.
    pub fn parse(text: &str) -> Self {
        let text = text.to_lowercase();
        let part = words(&text).find_map(Part::named_by).unwrap_or(Part::Whole);
        let stem_of = |text: &str| {
            let kept: Vec<&str> =
                words(text).filter(|word| Part::named_by(word).is_none()).collect();
            kept.join("_")
        };
        // Brackets after a name hold its unit. After Re or Im they hold the name.
        let before_brackets = text.split(['(', '[']).next().unwrap_or_default();
        let mut stem = stem_of(before_brackets);
        if stem.is_empty() && part != Part::Whole {
            stem = stem_of(&text);
        }
        Self { stem, part }
    }

    /// Parses a header. If it has `SXY` but no `SXX`, then `SX`, `SY` and `SZ` are the diagonal.
    pub fn parse_all(texts: &[String]) -> Vec<Self> {
        let mut names: Vec<Self> = texts.iter().map(|text| Self::parse(text)).collect();
        let has = |indices: &str| names.iter().any(|name| name.stem.ends_with(indices));
        if !has("xx") && ["xy", "yx", "xz", "zx"].into_iter().any(has) {
            names.iter_mut().for_each(Self::double_single_axis);
        }
        names
    }

    /// Turns `sx` into `sxx`.
    fn double_single_axis(&mut self) {
        let axes = &self.stem[self.stem.trim_end_matches(['x', 'y', 'z']).len()..];
        if axes.len() == 1 {
            self.stem = format!("{}{axes}", self.stem);
        }
    }

    /// If the name is `entry`, perhaps after a matrix's name as in `m12` or `sigma_xy`, this returns
    /// what comes before it.
    pub fn prefix_before(&self, entry: &str) -> Option<&str> {
        let prefix = self.stem.strip_suffix(entry)?;
        let is_number = entry.starts_with(|c: char| c.is_ascii_digit());
        let is_valid = if prefix.is_empty() {
            !is_number
        } else {
            let is_index = is_number || entry.len() == 2;
            is_index && (prefix.ends_with('_') || prefix.ends_with(char::is_alphabetic))
        };
        is_valid.then_some(prefix)
    }

    /// The row and column that the name ends in. Digits count from `first_digit`.
    fn indices(&self, first_digit: u32) -> Option<(usize, usize)> {
        let axis = |c: char| match c.to_digit(10) {
            Some(digit) => digit.checked_sub(first_digit).map(|axis| axis as usize),
            None => "xyz".find(c),
        };
        let mut last = self.stem.chars().rev();
        let column = axis(last.next()?)?;
        Some((axis(last.next()?)?, column))
    }
}

/// Splits a name at white space and punctuation.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || "_.:-()[]'".contains(c))
        .filter(|word| !word.is_empty())
}

/// Splits a list such as `S11 [MPa], S22 [MPa]` into names.
pub fn split_list(list: &str) -> Vec<String> {
    without_units(list).replace(',', " ").split_whitespace().map(str::to_owned).collect()
}

fn without_units(mut text: &str) -> String {
    let mut kept = String::new();
    while let Some((before, rest)) = text.split_once(['(', '['])
        && let Some((_, after)) = rest.split_once([')', ']'])
    {
        kept.push_str(before.trim_end());
        text = after;
    }
    kept + text
}

/// Where a list of components holds one entry of the upper triangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Component {
    /// Its place in the list.
    pub position: usize,
    /// Whether the list holds its mirror image, such as yx for xy.
    pub is_mirrored: bool,
}

/// Finds xx, yy, zz, xy, xz and yz among six names, which must name each once.
pub fn symmetric_components(texts: &[String]) -> Option<Vec<Component>> {
    let mut names: Vec<Name> = texts.iter().map(|text| Name::parse(&without_units(text))).collect();
    // No other columns stand among these, so a single axis is always a diagonal entry.
    names.iter_mut().for_each(Name::double_single_axis);
    let first_digit = if names.iter().any(|name| name.stem.ends_with("00")) { 0 } else { 1 };
    let indices: Vec<_> = names.iter().map(|name| name.indices(first_digit)).collect();
    if indices.len() != 6 {
        return None;
    }
    let find = |(i, j): (usize, usize)| {
        let position = indices.iter().position(|&ij| ij == Some((i, j)) || ij == Some((j, i)))?;
        Some(Component { position, is_mirrored: indices[position] != Some((i, j)) })
    };
    [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)].into_iter().map(find).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_spellings_name_the_same_components() {
        let expected = [(0, false), (2, false), (5, false), (1, true), (3, false), (4, false)]
            .map(|(position, is_mirrored)| Component { position, is_mirrored });
        for list in [
            "xx yx yy xz yz zz",
            "11 21 22 13 23 33",
            "m00,m10,m11,m02,m12,m22",
            "SX SYX SY SXZ SYZ SZ",
            "sigma_xx [N / mm2], tau_yx (MPa), sigma_yy, tau_xz, tau_yz, sigma_z",
        ] {
            assert_eq!(symmetric_components(&split_list(list)), Some(expected.to_vec()), "{list}");
        }
        for list in ["xx xy yx yy yz zz", "xx yy zz xy xz", "1 2 3 4 5 6", "xx yy zz xy xz yz id"] {
            assert_eq!(symmetric_components(&split_list(list)), None, "{list}");
        }
    }
}
