//! Which column holds which entry, by their names or by their number alone.

mod group;
mod label;

use anyhow::{Result, anyhow, bail};
use group::Group;
pub use group::Place;
use label::{Part, label};

use crate::problem::Problem;

#[derive(Clone)]
pub struct Columns {
    /// For each entry of a row.
    pub places: Vec<Place>,
    /// For each column. Without a header they are empty.
    pub names: Vec<String>,
    /// How they were read, wherever they could have been meant another way.
    pub doubts: Vec<String>,
}

/// Why some names are not usable.
pub struct Refusal {
    /// How many of them did name something.
    pub recognised: usize,
    pub reason: String,
}

/// The first three have a row and a column in each name, so six of their names can make a symmetric matrix.
const MATRIX_NAMES: [&str; 6] = [
    "11 12 13 21 22 23 31 32 33",
    "00 01 02 10 11 12 20 21 22",
    "xx xy xz yx yy yz zx zy zz",
    "1 2 3 4 5 6 7 8 9",
    "0 1 2 3 4 5 6 7 8",
    "a b c d e f g h i",
];

const USUAL_ORDERS: &str = "six components have rival orders, so name them with --columns: \
    xx,yy,zz,xy,yz,xz (VTK, Ansys), xx,yy,zz,yz,xz,xy (Voigt), xx,yy,zz,xy,xz,yz (Abaqus), \
    xx,xy,xz,yy,yz,zz (upper triangle) or xx,xy,yy,xz,yz,zz (lower triangle), with _ for any other column";

/// How to name the columns, for the end of a message.
pub fn advice(problem: Problem) -> &'static str {
    match problem {
        Problem::Cubic => "name the columns with --columns, such as d,c,b,a or _,a,b,c,d",
        Problem::Quartic => "name the columns with --columns, such as e,d,c,b,a or _,a,b,c,d,e",
        Problem::Matrix { .. } => USUAL_ORDERS,
    }
}

impl Columns {
    pub fn used(&self) -> impl Iterator<Item = usize> {
        self.places.iter().flat_map(|place| [place.re, place.im]).flatten()
    }

    pub fn unused(&self) -> impl Iterator<Item = usize> {
        (0..self.names.len()).filter(|&column| self.used().all(|used| used != column))
    }

    /// The entries in order, after a = 1 if a polynomial is one short.
    pub fn by_position(problem: Problem, width: usize) -> Option<Self> {
        let is_monic = problem.is_polynomial() && width + 1 == problem.entries();
        (is_monic || width == problem.entries()).then(|| {
            let given = (0..width).map(|column| Place { re: Some(column), ..Place::default() });
            let names = &"b,c,d,e"[..(2 * width - 1).min(7)];
            let doubt = format!("its {width} columns were taken as monic, with a = 1 (--columns {names} confirms that)");
            Self {
                places: is_monic.then(Place::default).into_iter().chain(given).collect(),
                names: vec![String::new(); width],
                doubts: is_monic.then_some(doubt).into_iter().collect(),
            }
        })
    }

    /// With one more column in front, which is not used.
    pub fn after_row_names(&self) -> Self {
        let mut shifted = self.clone();
        shifted.names.insert(0, String::new());
        shifted
            .places
            .iter_mut()
            .flat_map(|place| [&mut place.re, &mut place.im])
            .flatten()
            .for_each(|column| *column += 1);
        shifted
    }

    /// From a header, in which other columns may stand beside ours.
    pub fn by_name(problem: Problem, cells: &[impl AsRef<str>]) -> Result<Self, Refusal> {
        let names: Vec<String> = cells.iter().map(|cell| cell.as_ref().to_owned()).collect();
        let labels: Vec<(String, Part)> = names.iter().map(|name| label(name)).collect();
        let schemes: &[&str] = match problem {
            Problem::Cubic => &["a b c d"],
            Problem::Quartic => &["a b c d e"],
            Problem::Matrix { .. } => &MATRIX_NAMES,
        };
        let groups: Vec<Group<'_>> =
            schemes.iter().flat_map(|scheme| Group::all(scheme, &labels)).collect();
        let mut complete: Vec<(&Group<'_>, Vec<Place>)> =
            groups.iter().filter_map(|group| Some((group, group.places(problem).ok()?))).collect();
        // A tensor under one prefix outranks a mixture, and a plain prefix outranks a word.
        let best = complete.iter().map(|found| found.0.rank()).max();
        complete.retain(|found| Some(found.0.rank()) == best);
        match &complete[..] {
            [(group, places)] => {
                let doubt = "columns with different prefixes were taken as one matrix (--columns confirms that)";
                let doubts = group.prefix.is_none().then(|| doubt.to_owned()).into_iter().collect();
                Ok(Self { places: places.clone(), names, doubts })
            }
            [(first, _), (second, _), ..] => {
                let [first, second] = [first, second].map(|group| &names[group.named[0].column]);
                Err(Refusal {
                    recognised: names.len(),
                    reason: format!("{first} and {second} each begin a whole matrix"),
                })
            }
            [] => {
                let nearest = groups.iter().rev().max_by_key(|group| group.named.len());
                let reason = nearest.and_then(|group| group.places(problem).err());
                Err(Refusal {
                    recognised: nearest.map_or(0, |group| group.named.len()),
                    reason: reason.unwrap_or("none of its names is known".to_owned()),
                })
            }
        }
    }
}

/// From `--columns`, in which every name but `_` must be ours.
pub fn by_flag(problem: Problem, names: &[String]) -> Result<Columns> {
    let columns = Columns::by_name(problem, names)
        .map_err(|refusal| anyhow!("--columns: {}", refusal.reason))?;
    if let Some(stray) = columns.unused().find(|&column| names[column].trim() != "_") {
        bail!("--columns: {:?} names no entry; write _ for a column to ignore", names[stray]);
    }
    Ok(Columns { doubts: Vec::new(), ..columns })
}
