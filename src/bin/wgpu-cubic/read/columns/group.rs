//! Finding the columns of a header whose names together make a polynomial or a matrix.

use wgpu_cubic::array::components::{Name, Part};

use super::advice::{self, Refusal};
use super::map::{ColumnMap, EntryColumns, MIRRORS};
use crate::problem::Problem;

/// One way to name the entries of a problem.
#[derive(Clone, Copy)]
struct Scheme {
    kind: SchemeKind,
    entries: &'static [&'static str],
}

#[derive(Clone, Copy, PartialEq)]
enum SchemeKind {
    /// Each name has a row and a column, so fewer than nine can make a matrix.
    Indexed,
    Numbered,
    Lettered,
}

const MATRIX_SCHEMES: [Scheme; 6] = {
    use SchemeKind::{Indexed, Lettered, Numbered};
    [
        Scheme { kind: Indexed, entries: &["11", "12", "13", "21", "22", "23", "31", "32", "33"] },
        Scheme { kind: Indexed, entries: &["00", "01", "02", "10", "11", "12", "20", "21", "22"] },
        Scheme { kind: Indexed, entries: &["xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz"] },
        Scheme { kind: Numbered, entries: &["1", "2", "3", "4", "5", "6", "7", "8", "9"] },
        Scheme { kind: Numbered, entries: &["0", "1", "2", "3", "4", "5", "6", "7", "8"] },
        Scheme { kind: Lettered, entries: &["a", "b", "c", "d", "e", "f", "g", "h", "i"] },
    ]
};

/// A column whose name is that of an entry, perhaps after a prefix.
#[derive(Clone, Copy)]
struct NamedColumn<'a> {
    column: usize,
    entry: usize,
    part: Part,
    prefix: &'a str,
}

/// How likely it is that a group's prefix names the matrix. The likeliest comes last.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum PrefixRank {
    /// The indices may just be the end of a word, as in `max` or `node1`.
    #[default]
    Word,
    /// There are several short prefixes, as in `sigma_xx` beside `tau_xy`.
    Mixed,
    Short,
}

/// The columns that one scheme names, under one prefix or under any short one.
#[derive(Default)]
struct NameGroup {
    columns: Vec<usize>,
    entries: Vec<EntryColumns>,
    /// Why the columns do not make a whole problem.
    fault: Option<String>,
    is_plane: bool,
    /// Six components that are only numbered could be in any of several orders.
    is_unordered: bool,
    rank: PrefixRank,
}

/// Maps the columns of a header, which may have other columns beside those of the problem.
pub fn by_name(problem: Problem, names: Vec<String>) -> Result<ColumnMap, Refusal> {
    let parsed = Name::parse_all(&names);
    let coefficients = [Scheme { kind: SchemeKind::Lettered, entries: problem.names() }];
    let schemes = if problem.is_polynomial() { &coefficients[..] } else { &MATRIX_SCHEMES };
    let groups = schemes.iter().flat_map(|&scheme| NameGroup::all(problem, scheme, &parsed));
    let (mut whole, faulty): (Vec<_>, Vec<_>) = groups.partition(|group| group.fault.is_none());

    let best = whole.iter().map(NameGroup::merit).max();
    whole.retain(|group| Some(group.merit()) == best);
    whole.sort_by_key(|group| group.columns[0]);
    match &whole[..] {
        [] => Err(refuse_incomplete(problem, faulty)),
        [group] => {
            let (entries, warnings) = (group.entries.clone(), group.warnings());
            Ok(ColumnMap { entries, names, kept: Vec::new(), warnings })
        }
        [first, second, ..] => Err(refuse_two_matrices(problem, &names, first, second)),
    }
}

fn refuse_two_matrices(
    problem: Problem,
    names: &[String],
    first: &NameGroup,
    second: &NameGroup,
) -> Refusal {
    let first_names: Vec<&str> =
        first.columns.iter().map(|&column| names[column].as_str()).collect();
    let is_safe_in_a_shell =
        first_names.concat().chars().all(|c| c.is_alphanumeric() || "_.:".contains(c));
    let is_unique = |name: &&str| names.iter().filter(|other| other == name).count() == 1;
    let value = if is_safe_in_a_shell && first_names.iter().all(is_unique) {
        first_names.join(",")
    } else {
        advice::by_number(problem, &first.entries, None)
    };
    Refusal {
        recognised: names.len(),
        reason: format!(
            "it holds two tensors or more: {} and {} each begin a whole matrix",
            first_names[0], names[second.columns[0]]
        ),
        advice: format!("; for the first, use --columns {value}"),
    }
}

/// Explains what the group with the most columns lacks.
fn refuse_incomplete(problem: Problem, groups: Vec<NameGroup>) -> Refusal {
    // `max_by_key` takes the last of equals, so reversing prefers the earlier scheme.
    let nearest = groups.into_iter().rev().max_by_key(|group| group.columns.len());
    let NameGroup { columns, entries, fault, is_unordered, .. } = nearest.unwrap_or_default();
    let has_most_names = 2 * columns.len() > problem.entries().min(6);
    let advice = if !has_most_names {
        String::new()
    } else if is_unordered {
        advice::usual_orders()
    } else {
        let value = advice::by_number(problem, &entries, Some("COLUMN"));
        format!("; pick them as in --columns {value}")
    };
    let reason = fault.unwrap_or_else(|| "none of its names is known".to_owned());
    Refusal { recognised: columns.len(), reason, advice }
}

impl NameGroup {
    fn all(problem: Problem, scheme: Scheme, names: &[Name]) -> Vec<Self> {
        let mut named = Vec::new();
        for (column, name) in names.iter().enumerate() {
            named.extend(scheme.entries.iter().enumerate().find_map(|(entry, entry_name)| {
                let prefix = name.prefix_before(entry_name)?;
                Some(NamedColumn { column, entry, part: name.part, prefix })
            }));
        }
        named.sort_by_key(|named| named.prefix);
        let mut groups: Vec<Self> = named
            .chunk_by(|x, y| x.prefix == y.prefix)
            .flat_map(|same| Self::with_one_prefix(problem, scheme, same))
            .collect();
        if groups.len() > 1 && scheme.kind == SchemeKind::Indexed {
            named.retain(|named| is_short(named.prefix));
            groups.push(Self::new(problem, scheme, None, &named));
        }
        groups
    }

    /// A matrix whose names all come again, as for several times, makes a group each time.
    fn with_one_prefix(problem: Problem, scheme: Scheme, named: &[NamedColumn<'_>]) -> Vec<Self> {
        let mut rounds: Vec<Vec<NamedColumn<'_>>> = Vec::new();
        for &column in named {
            let is_same =
                |other: &NamedColumn<'_>| (other.entry, other.part) == (column.entry, column.part);
            match rounds.iter_mut().find(|round| !round.iter().any(is_same)) {
                Some(round) => round.push(column),
                None => rounds.push(vec![column]),
            }
        }
        let group =
            |named: &[NamedColumn<'_>]| Self::new(problem, scheme, Some(named[0].prefix), named);
        let has_equal_rounds = rounds.iter().all(|round| round.len() == rounds[0].len());
        if has_equal_rounds && !problem.is_polynomial() {
            rounds.iter().map(|round| group(round)).collect()
        } else {
            vec![group(named)]
        }
    }

    /// `prefix` is `None` for a mixture of prefixes.
    fn new(
        problem: Problem,
        scheme: Scheme,
        prefix: Option<&str>,
        named: &[NamedColumn<'_>],
    ) -> Self {
        let name_of =
            |entry: usize| format!("{}{}", prefix.unwrap_or_default(), scheme.entries[entry]);
        let mut entries = vec![EntryColumns::default(); scheme.entries.len()];
        let mut faults = Vec::new();
        for &NamedColumn { column, entry, part, .. } in named {
            let EntryColumns { re, im, .. } = &mut entries[entry];
            let slot = if part == Part::Imaginary { im } else { re };
            if let Some(earlier) = slot.replace(column) {
                faults.push(format!(
                    "columns {} and {} both name {}",
                    earlier + 1,
                    column + 1,
                    name_of(entry)
                ));
            }
        }
        for &NamedColumn { entry, part, .. } in named {
            let (EntryColumns { re, im, .. }, name) = (entries[entry], name_of(entry));
            if re.is_none() {
                faults.push(format!("{name}_im has no {name}_re beside it"));
            } else if part == Part::Real && im.is_none() {
                // The imaginary part may well be there under a misspelt name.
                faults.push(format!("{name}_re has no {name}_im beside it"));
            }
        }

        let mut is_plane = false;
        if scheme.kind == SchemeKind::Indexed {
            is_plane = is_plane_tensor(&entries);
            mirror_triangle(problem, &mut entries);
        }
        // A polynomial without its first coefficient is monic.
        let first_needed = if problem.is_polynomial() { 1 } else { 0 };
        if !is_plane
            && let Some(absent) = (first_needed..entries.len()).find(|&k| entries[k].re.is_none())
        {
            faults.push(format!("no column is named {}", name_of(absent)));
        }

        let is_numbered = scheme.kind == SchemeKind::Numbered;
        let rank = match prefix {
            None => PrefixRank::Mixed,
            Some(prefix) if is_short(prefix) && (!is_numbered || prefix == "m") => {
                PrefixRank::Short
            }
            Some(_) => PrefixRank::Word,
        };
        Self {
            columns: named.iter().map(|named| named.column).collect(),
            entries,
            fault: faults.into_iter().next(),
            is_plane,
            is_unordered: is_numbered && named.len() == 6,
            rank,
        }
    }

    /// A full tensor beats a plane one. Then the prefix decides, and then the size of a plane tensor.
    fn merit(&self) -> impl Ord + use<> {
        let plane_columns = if self.is_plane { self.columns.len() } else { 0 };
        (!self.is_plane, self.rank, plane_columns)
    }

    fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if self.rank == PrefixRank::Mixed {
            warnings.push("columns with different prefixes were taken as one matrix (--columns confirms that)");
        }
        if self.is_plane {
            warnings.push("the tensor was taken as plane, with zero for what is absent (--columns confirms that)");
        }
        warnings.into_iter().map(str::to_owned).collect()
    }
}

/// Whether the tensor is complete in the xy or the xz plane, and has no other shear.
fn is_plane_tensor(entries: &[EntryColumns]) -> bool {
    let has = |entry: usize| entries[entry].re.is_some();
    let [xx, yy, zz] = [0, 4, 8].map(has);
    let [xy, xz, yz] = MIRRORS.map(|(upper, lower)| has(upper) || has(lower));
    xx && !yz && ((xy && yy && !xz) || (xz && zz && !xy))
}

/// If no entry comes with its mirror image, this gives each mirror image the same columns.
fn mirror_triangle(problem: Problem, entries: &mut [EntryColumns]) {
    let has: Vec<bool> = entries.iter().map(|entry| entry.re.is_some()).collect();
    if MIRRORS.iter().any(|&(upper, lower)| has[upper] && has[lower]) {
        return;
    }
    let is_hermitian = matches!(problem, Problem::Matrix { is_hermitian: true, .. });
    for (upper, lower) in MIRRORS {
        let (from, to) = if has[lower] { (lower, upper) } else { (upper, lower) };
        entries[to] = EntryColumns { is_conjugate: is_hermitian && has[from], ..entries[from] };
    }
}

/// A short prefix is nothing, one letter, or a word that a separator sets off.
fn is_short(prefix: &str) -> bool {
    prefix.chars().count() <= 1 || prefix.ends_with('_')
}
