//! Which column holds which entry.

use crate::problem::Problem;

/// The columns that hold one coefficient or matrix entry.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct EntryColumns {
    /// The 1 of a monic polynomial has no column, and neither have the zeros of a plane tensor.
    pub re: Option<usize>,
    /// The imaginary part may have a column of its own.
    pub im: Option<usize>,
    pub is_conjugate: bool,
}

/// The indices of a matrix's entries above the diagonal, each with that of its mirror image.
pub const MIRRORS: [(usize, usize); 3] = [(1, 3), (2, 6), (5, 7)];

#[derive(Clone, Default)]
pub struct ColumnMap {
    /// The columns of each entry of the problem.
    pub entries: Vec<EntryColumns>,
    /// The name of each column. Without a header, the names are empty.
    pub names: Vec<String>,
    /// The columns that `--keep` copies to the output.
    pub kept: Vec<usize>,
    /// Each says how something was read that could have been meant another way.
    pub warnings: Vec<String>,
}

impl ColumnMap {
    /// Maps `width` unnamed columns to the entries in order, after `absent` entries without a column.
    pub fn in_order(absent: usize, width: usize) -> Self {
        let entry = |k: usize| EntryColumns { re: k.checked_sub(absent), ..Default::default() };
        let entries = (0..absent + width).map(entry).collect();
        Self { entries, names: vec![String::new(); width], ..Self::default() }
    }

    /// Maps all entries in order, under their own names.
    pub fn of(problem: Problem) -> Self {
        let names = problem.names().iter().map(|&name| name.into()).collect();
        Self { names, ..Self::in_order(0, problem.entries()) }
    }

    /// Moves each column `k` to `new_column(k)` of a table with these names.
    pub fn moved(&self, names: Vec<String>, new_column: impl Fn(usize) -> usize) -> Self {
        let moved = |&entry: &EntryColumns| EntryColumns {
            re: entry.re.map(&new_column),
            im: entry.im.map(&new_column),
            ..entry
        };
        Self { entries: self.entries.iter().map(moved).collect(), names, ..self.clone() }
    }

    pub fn width(&self) -> usize {
        self.names.len()
    }

    pub fn is_used(&self, column: usize) -> bool {
        self.entries.iter().any(|entry| entry.re == Some(column) || entry.im == Some(column))
    }

    pub fn used(&self) -> impl Iterator<Item = usize> {
        (0..self.width()).filter(|&column| self.is_used(column))
    }

    pub fn unused(&self) -> impl Iterator<Item = usize> {
        (0..self.width()).filter(|&column| !self.is_used(column))
    }

    pub fn has_names(&self) -> bool {
        self.names.iter().any(|name| !name.is_empty())
    }

    pub fn has_imaginary_columns(&self) -> bool {
        self.entries.iter().any(|entry| entry.im.is_some())
    }

    pub fn is_matrix(&self) -> bool {
        self.entries.len() == 9
    }

    /// Whether the file holds only one triangle of a matrix.
    pub fn is_triangle(&self) -> bool {
        let is_mirrored = |&(i, j): &(usize, usize)| self.entries[i].re == self.entries[j].re;
        self.is_matrix() && MIRRORS.iter().all(is_mirrored)
    }

    /// The value of an entry that has no column.
    pub fn absent_value(&self) -> f64 {
        if self.is_matrix() { 0.0 } else { 1.0 }
    }

    /// The names under which the kept columns are written.
    pub fn kept_names(&self) -> Vec<String> {
        let name = |&column: &usize| match self.names[column].as_str() {
            "" | "_" => format!("column{}", column + 1),
            name => name.to_owned(),
        };
        self.kept.iter().map(name).collect()
    }
}
