//! The columns that the flags ask for, in a file with a header or without.

use anyhow::{Result, anyhow, bail};

use super::advice::{Refusal, by_width, form};
use super::group::by_name;
use super::label::{find, suggests_a_deviation, suggests_a_strain};
use super::map::ColumnMap;
use crate::problem::{Input, Problem};

pub struct Request {
    pub problem: Problem,
    /// The items of `--columns`, mapped as if they were a header.
    pub listed: Option<ColumnMap>,
    /// Whether `--columns` has only names of entries and no `=`. Such a list may name every column
    /// in order.
    pub is_bare: bool,
    pub most_rows: u64,
    /// The name or number of the column that each item of `--columns` picks.
    picks: Vec<String>,
    keep: Vec<String>,
}

impl Request {
    pub fn new(problem: Problem, Input { columns, keep, rows, .. }: &Input) -> Result<Self> {
        let (mut names, mut picks) = (Vec::new(), Vec::new());
        for item in columns {
            let (name, pick) = item.split_once('=').unwrap_or((item, item));
            names.push(name.to_owned());
            picks.push(pick.to_owned());
        }
        let most_rows = rows.unwrap_or(u64::MAX);
        let mut request =
            Self { problem, listed: None, is_bare: false, most_rows, picks, keep: keep.clone() };
        if columns.is_empty() {
            return Ok(request);
        }

        let (has_no_pairs, count) = (names == *columns, names.len());
        let listed = match by_name(problem, names) {
            Ok(listed) => {
                request.is_bare = has_no_pairs;
                ColumnMap { warnings: Vec::new(), ..listed }
            }
            // The items are the columns of all entries, in order.
            Err(Refusal { recognised: 0, .. }) if has_no_pairs && count == problem.entries() => {
                ColumnMap::of(problem)
            }
            Err(Refusal { recognised: 0 | 6, .. }) if count == 6 && !problem.is_polynomial() => {
                bail!("--columns: its names show no order{}", form(problem))
            }
            Err(refusal) => bail!("--columns: {}", refusal.reason),
        };
        if let Some(stray) = listed.unused().map(|k| &columns[k]).find(|item| item.trim() != "_") {
            bail!("--columns: {stray:?} names no entry; write _ for a column to ignore");
        }
        request.listed = Some(listed);
        Ok(request)
    }

    /// Maps the columns of a file that has this header.
    pub fn in_header(&self, names: Vec<String>) -> Result<ColumnMap, Refusal> {
        let Some(listed) = &self.listed else { return by_name(self.problem, names) };
        let is_by_number = self.picks.iter().all(|pick| pick.parse::<usize>().is_ok());
        let names_every_column = listed.unused().count() > 0;
        if is_by_number || names_every_column {
            return Err(Refusal::default());
        }
        match find(&names, &self.picks) {
            Ok(columns) => Ok(listed.moved(names, |item| columns[item])),
            Err(reason) => {
                let recognised = names.len();
                let advice = match by_name(self.problem, names) {
                    Ok(_) => "; leave out --columns".to_owned(),
                    Err(refusal) => refusal.advice,
                };
                Err(Refusal { recognised, reason, advice })
            }
        }
    }

    /// Maps `width` unnamed columns. Without `--columns` they are the entries in order, and a
    /// polynomial that is one short is monic.
    pub fn without_header(&self, width: usize) -> Result<ColumnMap, String> {
        let (entries, is_polynomial) = (self.problem.entries(), self.problem.is_polynomial());
        match &self.listed {
            Some(listed) if !self.is_bare => {
                let mut names = vec![String::new(); width];
                let columns = find(&names, &self.picks)?;
                for (&column, name) in columns.iter().zip(&listed.names) {
                    names[column].clone_from(name);
                }
                Ok(listed.moved(names, |item| columns[item]))
            }
            Some(listed) if listed.width() == width => Ok(listed.clone()),
            Some(listed) => Err(format!("--columns names {}", listed.width())),
            None if width == entries => Ok(ColumnMap::in_order(0, width)),
            None if is_polynomial && width + 1 == entries => {
                let names = self.problem.names()[1..].join(",");
                let warning = format!("rows were taken as monic (--columns {names} confirms that)");
                Ok(ColumnMap { warnings: vec![warning], ..ColumnMap::in_order(1, width) })
            }
            None if is_polynomial => Err(format!("needs {entries}, or {} if monic", entries - 1)),
            None => Err(format!("without names it needs {entries}")),
        }
    }

    pub fn advice_for_width(&self, width: usize) -> String {
        by_width(self.problem, width, self.listed.as_ref().map(|listed| &listed.names[..]))
    }

    /// Under a header that is not understood, only an order that the user has given is safe to repeat.
    pub fn advice_for_unknown_names(&self, width: usize) -> String {
        if self.listed.is_some() { self.advice_for_width(width) } else { form(self.problem) }
    }

    /// Finds the columns of `--keep`.
    pub fn kept_among(&self, names: &[String]) -> Result<Vec<usize>> {
        find(names, &self.keep).map_err(|why| anyhow!("--keep: {why}; a number from 1 will do too"))
    }

    /// Applies `--keep` and `--shear`, and warns of names that do not suit the problem.
    pub fn apply_to(&self, columns: &mut ColumnMap) -> Result<()> {
        columns.kept = self.kept_among(&columns.names)?;
        let Problem::Matrix { shear, .. } = self.problem else { return Ok(()) };
        if !columns.is_triangle() && self.problem.shear_factor() != 1.0 {
            bail!("--shear is for six components, and this is a whole matrix");
        }
        if self.listed.is_none()
            && let Some(name) = columns.entries[0].re.map(|xx| &columns.names[xx])
            && suggests_a_deviation(name)
        {
            columns.warnings.push(format!(
                "{name} suggests that these are standard deviations, which were solved as they stand \
                (a covariance needs their squares, with their signs; --columns confirms them)"
            ));
        }
        if columns.is_triangle()
            && shear.is_none()
            && let Some(name) = self.name_of_a_strain(columns)
        {
            columns.warnings.push(format!(
                "{name} suggests a strain, whose shears were taken as they stand \
                (--shear engineering halves them, as those of Abaqus and Ansys need; \
                --shear tensor confirms them)"
            ));
        }
        Ok(())
    }

    /// Returns the name of xx, from the header or from `--columns`, if it looks like a strain's.
    fn name_of_a_strain(&self, columns: &ColumnMap) -> Option<String> {
        let maps = [Some(columns), self.listed.as_ref()].into_iter().flatten();
        let mut names_of_xx = maps.filter_map(|map| Some(&map.names[map.entries[0].re?]));
        names_of_xx.find(|name| suggests_a_strain(name)).cloned()
    }
}
