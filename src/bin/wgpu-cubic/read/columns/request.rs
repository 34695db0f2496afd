//! The columns that the flags ask for, in a file with a header or without.

use anyhow::{Result, anyhow, bail, ensure};

use super::advice::{Refusal, by_width, usual_orders};
use super::label::{find, suggests_a_strain};
use super::{group::by_name, places::Columns};
use crate::problem::{Input, Problem};

pub struct Request {
    pub problem: Problem,
    /// `--columns`, as if it were a header.
    pub listed: Option<Columns>,
    /// Whether that may as well name every column in order.
    pub is_bare: bool,
    pub most_rows: u64,
    /// The name or number that each of its items picks.
    picks: Vec<String>,
    keep: Vec<String>,
}

impl Request {
    pub fn new(problem: Problem, Input { columns, keep, rows, .. }: &Input) -> Result<Self> {
        let items = columns.iter().map(|item| item.split_once('=').unwrap_or((item, item)));
        let (names, picks): (Vec<_>, Vec<_>) = items.map(|(x, y)| (x.into(), y.into())).unzip();
        let (is_bare, count) = (names == *columns, names.len());
        let (listed, is_bare) = match by_name(problem, names) {
            _ if count == 0 => (None, false),
            Ok(listed) => (Some(Columns { doubts: Vec::new(), ..listed }), is_bare),
            Err(Refusal { recognised: 0, .. }) if is_bare && count == problem.entries() => {
                (Some(Columns::of(problem)), false)
            }
            Err(Refusal { recognised: 0 | 6, .. }) if count == 6 && !problem.is_polynomial() => {
                bail!("--columns: its names show no order{}", usual_orders(picks.iter()))
            }
            Err(refusal) => bail!("--columns: {}", refusal.reason),
        };
        let is_stray = |&k: &usize| columns[k].trim() != "_";
        if let Some(k) = listed.iter().flat_map(Columns::unused).find(is_stray) {
            bail!("--columns: {:?} names no entry; write _ for a column to ignore", columns[k]);
        }
        let most_rows = rows.unwrap_or(u64::MAX);
        Ok(Self { problem, listed, is_bare, most_rows, picks, keep: keep.clone() })
    }

    pub fn in_header(&self, names: Vec<String>) -> Result<Columns, Refusal> {
        let Some(listed) = &self.listed else { return by_name(self.problem, names) };
        let is_by_number = self.picks.iter().all(|pick| pick.parse::<usize>().is_ok());
        if is_by_number || listed.unused().count() > 0 {
            return Err(Refusal::default());
        }
        let found = find(&names, &self.picks).map_err(|reason| {
            let alone = by_name(self.problem, names.clone());
            let advice = alone.map_or_else(|it| it.advice, |_| "; leave out --columns".into());
            Refusal { recognised: names.len(), reason, advice }
        })?;
        Ok(listed.moved(names, |item| found[item]))
    }

    /// With no flag the entries are in order, after a = 1 if a polynomial is one short.
    pub fn without_header(&self, width: usize) -> Result<Columns, String> {
        let (entries, is_polynomial) = (self.problem.entries(), self.problem.is_polynomial());
        match &self.listed {
            Some(listed) if !self.is_bare => {
                let mut names = vec![String::new(); width];
                let found = find(&names, &self.picks)?;
                found.iter().zip(&listed.names).for_each(|(&k, name)| names[k].clone_from(name));
                Ok(listed.moved(names, |item| found[item]))
            }
            Some(listed) if listed.names.len() == width => Ok(listed.clone()),
            Some(listed) => Err(format!("--columns names {}", listed.names.len())),
            None if width == entries => Ok(Columns::in_order(0, width)),
            None if is_polynomial && width + 1 == entries => {
                let names = self.problem.names()[1..].join(",");
                let doubt = format!("rows were taken as monic (--columns {names} confirms that)");
                Ok(Columns { doubts: vec![doubt], ..Columns::in_order(1, width) })
            }
            None if is_polynomial => Err(format!("needs {entries}, or {} if monic", entries - 1)),
            None => Err(format!("without names it needs {entries}")),
        }
    }

    pub fn advice(&self, width: usize) -> String {
        by_width(self.problem, width, self.listed.as_ref().map(|listed| &listed.names[..]))
    }

    pub fn kept_among(&self, names: &[String]) -> Result<Vec<usize>> {
        find(names, &self.keep).map_err(|why| anyhow!("--keep: {why}; a number from 1 will do too"))
    }

    /// Applies `--keep` and `--shear` to the columns that were found.
    pub fn settle(&self, columns: &mut Columns) -> Result<()> {
        columns.kept = self.kept_among(&columns.names)?;
        let Problem::Matrix { shear, .. } = self.problem else { return Ok(()) };
        let is_allowed = columns.is_triangle() || self.problem.shear_factor() == 1.0;
        ensure!(is_allowed, "--shear is for six components, and this is a whole matrix");
        let of_xx = |it: &Columns| Some(it.names[it.places[0].re?].clone());
        let names = [of_xx(columns), self.listed.as_ref().and_then(of_xx)];
        let is_open = shear.is_none() && columns.is_triangle();
        let strain = names.into_iter().flatten().find(|name| is_open && suggests_a_strain(name));
        columns.doubts.extend(strain.map(|name| format!("{name} suggests a strain, {SHEARS}")));
        Ok(())
    }
}

const SHEARS: &str = "whose shears were taken as they stand (--shear engineering halves them, \
    as those of Abaqus and Ansys need; --shear tensor confirms them)";
