//! Which column holds which entry.

use crate::problem::Problem;

/// Where one coefficient or entry stands in a row.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Place {
    /// `None` for the 1 of a monic polynomial, and the zeros of a plane tensor.
    pub re: Option<usize>,
    pub im: Option<usize>,
    pub is_conjugate: bool,
}

/// A matrix's entries above the diagonal, each with the one below.
pub const MIRRORS: [(usize, usize); 3] = [(1, 3), (2, 6), (5, 7)];

#[derive(Clone, Default)]
pub struct Columns {
    /// For each entry of a row.
    pub places: Vec<Place>,
    /// For each column. Without a header they are empty.
    pub names: Vec<String>,
    /// The columns that go to the output.
    pub kept: Vec<usize>,
    /// How they were read, wherever they could have been meant another way.
    pub doubts: Vec<String>,
}

impl Columns {
    /// The entries in order, after `absent` of them.
    pub fn in_order(absent: usize, width: usize) -> Self {
        let place = |k: usize| Place { re: k.checked_sub(absent), ..Place::default() };
        let places = (0..absent + width).map(place).collect();
        Self { places, names: vec![String::new(); width], ..Self::default() }
    }

    /// All entries in order, under their own names.
    pub fn of(problem: Problem) -> Self {
        let names = problem.names().iter().map(|&name| name.into()).collect();
        Self { names, ..Self::in_order(0, problem.entries()) }
    }

    /// The same entries, among other columns.
    pub fn moved(&self, names: Vec<String>, to: impl Fn(usize) -> usize) -> Self {
        let moved = |&at: &Place| Place { re: at.re.map(&to), im: at.im.map(&to), ..at };
        Self { places: self.places.iter().map(moved).collect(), names, ..self.clone() }
    }

    pub fn is_used(&self, column: usize) -> bool {
        self.places.iter().any(|place| [place.re, place.im].contains(&Some(column)))
    }

    pub fn used(&self) -> impl Iterator<Item = usize> {
        (0..self.names.len()).filter(|&column| self.is_used(column))
    }

    pub fn unused(&self) -> impl Iterator<Item = usize> {
        (0..self.names.len()).filter(|&column| !self.is_used(column))
    }

    pub fn has_names(&self) -> bool {
        self.names.iter().any(|name| !name.is_empty())
    }

    pub fn is_triangle(&self) -> bool {
        let is_mirrored = |&(i, j): &(usize, usize)| self.places[i].re == self.places[j].re;
        self.places.len() == 9 && MIRRORS.iter().all(is_mirrored)
    }

    /// The value of an entry that has no column.
    pub fn absent(&self) -> f64 {
        f64::from(self.places.len() < 9)
    }
}
