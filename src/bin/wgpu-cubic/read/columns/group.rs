//! Columns whose names belong together.

use super::label::{Part, prefix};
use crate::problem::Problem;

/// Where one coefficient or entry stands in a row.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Place {
    /// `None` for the 1 of a monic polynomial.
    pub re: Option<usize>,
    pub im: Option<usize>,
    pub is_conjugate: bool,
}

#[derive(Clone, Copy)]
pub struct Named<'a> {
    pub column: usize,
    entry: usize,
    part: Part,
    prefix: &'a str,
}

/// The columns that one scheme names under one prefix, or under any.
pub struct Group<'a> {
    entries: Vec<&'static str>,
    pub prefix: Option<&'a str>,
    pub named: Vec<Named<'a>>,
}

impl<'a> Group<'a> {
    pub fn all(scheme: &'static str, labels: &'a [(String, Part)]) -> Vec<Self> {
        let entries: Vec<&str> = scheme.split(' ').collect();
        let find = |(column, (base, part)): (usize, &'a (String, Part))| {
            entries.iter().enumerate().find_map(|(entry, name)| {
                Some(Named { column, entry, part: *part, prefix: prefix(base, name)? })
            })
        };
        let mut named: Vec<Named<'_>> = labels.iter().enumerate().filter_map(find).collect();
        named.sort_by_key(|named| named.prefix);
        let group = |prefix, named: &[Named<'a>]| Self {
            entries: entries.clone(),
            prefix,
            named: named.to_vec(),
        };
        let mut groups: Vec<Self> = named
            .chunk_by(|x, y| x.prefix == y.prefix)
            .map(|same| group(Some(same[0].prefix), same))
            .collect();
        // As in sigma_xx beside tau_xy.
        if groups.len() > 1 && entries[0].len() == 2 {
            named.retain(|named| is_plain(named.prefix));
            groups.push(group(None, &named));
        }
        groups
    }

    pub fn rank(&self) -> u8 {
        match (self.prefix, self.entries[0]) {
            (None, _) => 1,
            (Some(prefix), "1" | "0") if prefix != "m" => 0,
            (Some(prefix), _) => 2 * u8::from(is_plain(prefix)),
        }
    }

    pub fn places(&self, problem: Problem) -> Result<Vec<Place>, String> {
        let name =
            |entry: usize| format!("{}{}", self.prefix.unwrap_or_default(), self.entries[entry]);
        let mut places = vec![Place::default(); self.entries.len()];
        for &Named { column, entry, part, .. } in &self.named {
            let place =
                if part == Part::Imaginary { &mut places[entry].im } else { &mut places[entry].re };
            if let Some(earlier) = place.replace(column) {
                return Err(format!(
                    "columns {} and {} both name {}",
                    earlier + 1,
                    column + 1,
                    name(entry)
                ));
            }
        }
        for &Named { entry, part, .. } in &self.named {
            // A lone real part may well be a misspelt imaginary one.
            match (part, places[entry]) {
                (Part::Real, Place { im: None, .. }) => {
                    return Err(format!("{0}_re has no {0}_im beside it", name(entry)));
                }
                (_, Place { re: None, .. }) => {
                    return Err(format!("{0}_im has no {0}_re beside it", name(entry)));
                }
                _ => {}
            }
        }
        const MIRRORS: [(usize, usize); 3] = [(1, 3), (2, 6), (5, 7)];
        if let (Problem::Matrix { is_hermitian }, Some(_), 2) =
            (problem, self.prefix, self.entries[0].len())
            && MIRRORS.iter().all(|&(i, j)| places[i].re.is_none() || places[j].re.is_none())
        {
            for (i, j) in MIRRORS {
                let (given, missing) = if places[i].re.is_some() { (i, j) } else { (j, i) };
                places[missing] = Place { is_conjugate: is_hermitian, ..places[given] };
            }
        }
        let first_needed = usize::from(problem.is_polynomial());
        match (first_needed..places.len()).find(|&entry| places[entry].re.is_none()) {
            Some(entry) => Err(format!("no column is named {}", name(entry))),
            None => Ok(places),
        }
    }
}

/// Nothing, one letter, or a word that is set off by a separator.
fn is_plain(prefix: &str) -> bool {
    prefix.chars().count() <= 1 || prefix.ends_with('_')
}
