//! Why columns are not usable, and the flag that would settle it.

use super::places::{Columns, MIRRORS, Place};
use crate::problem::Problem;

#[derive(Clone, Default)]
pub struct Refusal {
    /// How many names did name something.
    pub recognised: usize,
    pub reason: String,
    /// What follows the reason in a message, if the names alone tell it.
    pub advice: String,
}

fn paired(names: &str, columns: impl Iterator<Item = impl ToString>) -> String {
    let pairs = names.split(',').zip(columns).filter(|pair| pair.0 != "_");
    pairs.map(|(name, at)| format!("{name}={}", at.to_string())).collect::<Vec<_>>().join(",")
}

/// For six components in these columns.
pub fn usual_orders(columns: impl Iterator<Item = impl ToString>) -> String {
    format!(
        "; six components have rival orders, so name them with --columns: \
        xx,yy,zz,xy,yz,xz (VTK, Ansys), xx,yy,zz,yz,xz,xy (Voigt), xx,yy,zz,xy,xz,yz (Abaqus), \
        xx,xy,xz,yy,yz,zz (upper triangle, OpenFOAM) or xx,xy,yy,xz,yz,zz (lower triangle), \
        and among other columns as in --columns {}; engineering strains need --shear engineering too",
        paired("xx,yy,zz,xy,yz,xz", columns)
    )
}

/// For rows of which only the width is known, and the names that `--columns` gave.
pub fn by_width(problem: Problem, width: usize, given: Option<&[String]>) -> String {
    let (all, is_matrix) = (problem.names(), !problem.is_polynomial());
    let names = match width {
        _ if given.is_some() => given.unwrap_or_default().join(","),
        6..9 if is_matrix => return usual_orders(width - 5..),
        4 | 5 if is_matrix => "xx,yy,zz,xy".to_owned(),
        _ => all[usize::from(width < all.len())..].join(","),
    };
    let picks = width.checked_sub(names.split(',').count()).map(|lead| paired(&names, lead + 1..));
    let advice = |picks| format!("; if the last columns are {names}, use --columns {picks}");
    picks.map(advice).unwrap_or_default()
}

/// The value of `--columns` for these places, with `absent` for the column of an entry that has none.
pub fn picks(problem: Problem, places: &[Place], absent: Option<&str>) -> String {
    let mut picks = Vec::new();
    for (entry, (name, place)) in problem.names().iter().zip(places).enumerate() {
        let is_copy = MIRRORS.iter().any(|&(i, j)| j == entry && places[i] == *place);
        let [re, im] = [place.re, place.im].map(|part| part.map(|column| column + 1));
        picks.extend(match (re, im) {
            _ if place.is_conjugate || (is_copy && !problem.is_polynomial()) => None,
            (Some(re), Some(im)) => Some(format!("{name}_re={re},{name}_im={im}")),
            (Some(re), None) => Some(format!("{name}={re}")),
            (None, _) => absent.map(|column| format!("{name}={column}")),
        });
    }
    picks.join(",")
}

/// For rows that `--hermitian` has flagged.
pub fn not_hermitian(problem: Problem, columns: &Columns) -> String {
    let mut upper = columns.places.clone();
    MIRRORS.iter().for_each(|&(i, j)| upper[j] = upper[i]);
    let triangle = format!("take one triangle with --columns {}", picks(problem, &upper, None));
    match (columns.has_names(), columns.is_triangle()) {
        (false, _) => format!("if the file holds nine entries row by row, {triangle}"),
        (_, false) => format!("leave out --hermitian, or {triangle}"),
        (_, true) => "leave out --hermitian".into(),
    }
}
