//! The columns of a header whose names belong together.

use super::advice::{Refusal, picks, usual_orders};
use super::label::{Part, labels, prefix};
use super::places::{Columns, MIRRORS, Place};
use crate::problem::Problem;

/// The first three have a row and a column in each name, so fewer than nine can make a matrix.
const MATRIX_NAMES: [&str; 6] = [
    "11 12 13 21 22 23 31 32 33",
    "00 01 02 10 11 12 20 21 22",
    "xx xy xz yx yy yz zx zy zz",
    "1 2 3 4 5 6 7 8 9",
    "0 1 2 3 4 5 6 7 8",
    "a b c d e f g h i",
];

/// The rank of a mixture of prefixes: below one plain prefix, and above a word.
const MIXED: u8 = 1;

#[derive(Clone, Copy)]
struct Named<'a> {
    column: usize,
    entry: usize,
    part: Part,
    prefix: &'a str,
}

/// The columns that one scheme names under one prefix, or under any.
#[derive(Default)]
struct Group {
    columns: Vec<usize>,
    places: Vec<Place>,
    /// Why they make no row.
    fault: Option<String>,
    is_plane: bool,
    /// Six that are only numbered.
    is_unordered: bool,
    rank: u8,
}

/// From a header, in which other columns may stand beside ours.
pub fn by_name(problem: Problem, names: Vec<String>) -> Result<Columns, Refusal> {
    let (labels, own) = (labels(&names), problem.names().join(" "));
    let schemes = if problem.is_polynomial() { &[own.as_str()][..] } else { &MATRIX_NAMES };
    let groups = schemes.iter().flat_map(|scheme| Group::all(problem, scheme, &labels));
    let (mut whole, faulty): (Vec<_>, Vec<_>) = groups.partition(|group| group.fault.is_none());
    let merit = |it: &Group| (!it.is_plane, it.rank, it.is_plane.then_some(it.columns.len()));
    let best = whole.iter().map(merit).max();
    whole.retain(|group| Some(merit(group)) == best);
    whole.sort_by_key(|group| group.columns[0]);

    if let [first, second, ..] = &whole[..] {
        let own: Vec<&str> = first.columns.iter().map(|&column| names[column].as_str()).collect();
        let is_safe = own.concat().chars().all(|c| c.is_alphanumeric() || "_.:".contains(c));
        let value = if is_safe { own.join(",") } else { picks(problem, &first.places, None) };
        let other = &names[second.columns[0]];
        let reason = format!("{} and {other} each begin a whole matrix", own[0]);
        let advice = format!("; for the first, use --columns {value}");
        return Err(Refusal { recognised: names.len(), reason, advice });
    }
    if let Some(Group { places, is_plane, rank, .. }) = whole.pop() {
        let doubts = [
            (rank == MIXED).then_some("columns with different prefixes were taken as one matrix"),
            is_plane.then_some("the tensor was taken as plane, with zero for what is absent"),
        ];
        let doubts = doubts.iter().flatten().map(|it| format!("{it} (--columns confirms that)"));
        return Ok(Columns { places, names, kept: Vec::new(), doubts: doubts.collect() });
    }
    let nearest = faulty.into_iter().rev().max_by_key(|group| group.columns.len());
    let Group { columns, places, fault, is_unordered, .. } = nearest.unwrap_or_default();
    let advice = match columns.len() {
        count if 2 * count <= problem.entries().min(6) => String::new(),
        _ if is_unordered => usual_orders(columns.iter().map(|column| column + 1)),
        _ => format!("; pick them as in --columns {}", picks(problem, &places, Some("COLUMN"))),
    };
    let reason = fault.unwrap_or("none of its names is known".to_owned());
    Err(Refusal { recognised: columns.len(), reason, advice })
}

impl Group {
    fn all(problem: Problem, scheme: &str, labels: &[(String, Part)]) -> Vec<Self> {
        let (entries, mut named): (Vec<&str>, _) = (scheme.split(' ').collect(), Vec::new());
        for (column, &(ref base, part)) in labels.iter().enumerate() {
            let found = (0..entries.len()).find_map(|k| Some((k, prefix(base, entries[k])?)));
            named.extend(found.map(|(entry, prefix)| Named { column, entry, part, prefix }));
        }
        named.sort_by_key(|named| named.prefix);
        let group = |same: &[Named<'_>]| Self::new(problem, &entries, Some(same[0].prefix), same);
        let mut groups: Vec<_> = named.chunk_by(|x, y| x.prefix == y.prefix).map(group).collect();
        // As in sigma_xx beside tau_xy.
        if groups.len() > 1 && entries[0].len() == 2 {
            named.retain(|named| is_plain(named.prefix));
            groups.push(Self::new(problem, &entries, None, &named));
        }
        groups
    }

    fn new(problem: Problem, entries: &[&str], prefix: Option<&str>, named: &[Named<'_>]) -> Self {
        let name = |entry: usize| format!("{}{}", prefix.unwrap_or_default(), entries[entry]);
        let (mut places, mut faults) = (vec![Place::default(); entries.len()], Vec::new());
        for &Named { column, entry, part, .. } in named {
            let Place { re, im, .. } = &mut places[entry];
            if let Some(earlier) = if part == Part::Imaginary { im } else { re }.replace(column) {
                let (x, y, name) = (earlier + 1, column + 1, name(entry));
                faults.push(format!("columns {x} and {y} both name {name}"));
            }
        }
        for &Named { entry, part, .. } in named {
            // A lone real part may well be a misspelt imaginary one.
            let (Place { re, im, .. }, name) = (places[entry], name(entry));
            let [has, lacks] = if re.is_some() { ["re", "im"] } else { ["im", "re"] };
            let is_lone = re.is_none() || (part == Part::Real && im.is_none());
            faults.extend(is_lone.then(|| format!("{name}_{has} has no {name}_{lacks} beside it")));
        }
        let is_plane = entries[0].len() == 2 && complete(problem, &mut places);
        let mut needed = usize::from(problem.is_polynomial())..places.len();
        let absent = needed.find(|&entry| places[entry].re.is_none() && !is_plane);
        faults.extend(absent.map(|entry| format!("no column is named {}", name(entry))));

        let is_numbered = matches!(entries[0], "0" | "1");
        let is_unordered = is_numbered && named.len() == 6;
        let rank =
            prefix.map_or(MIXED, |it| 2 * u8::from(is_plain(it) && (!is_numbered || it == "m")));
        let columns = named.iter().map(|named| named.column).collect();
        Self { columns, places, fault: faults.into_iter().next(), is_plane, is_unordered, rank }
    }
}

/// Mirrors a triangle, and tells whether the tensor is whole in the plane of x and one more axis.
fn complete(problem: Problem, places: &mut [Place]) -> bool {
    let has: Vec<bool> = places.iter().map(|place| place.re.is_some()).collect();
    if MIRRORS.iter().all(|&(i, j)| !(has[i] && has[j])) {
        let is_hermitian = matches!(problem, Problem::Matrix { is_hermitian: true, .. });
        for (i, j) in MIRRORS {
            let (given, other) = if has[j] { (j, i) } else { (i, j) };
            places[other] = Place { is_conjugate: is_hermitian && has[given], ..places[given] };
        }
    }
    let [xy, xz, yz] = MIRRORS.map(|(i, j)| has[i] || has[j]);
    has[0] && !yz && xy != xz && has[if xy { 4 } else { 8 }]
}

/// Nothing, one letter, or a word that is set off by a separator.
fn is_plain(prefix: &str) -> bool {
    prefix.chars().count() <= 1 || prefix.ends_with('_')
}
