//! How exactly an adapter computes, beside what the manual's bounds assume.

use std::fmt;

use super::random::{Field, Random};
use crate::methods::WgslType;

/// The type of the probe's input, and of its result.
pub const ROW: WgslType = WgslType { name: "array<f32, 8>", words: 8 };

/// The body of a WGSL function that probes the arithmetic. No two divisions or roots share an
/// operand, so a compiler cannot derive one from another.
pub const PROBE: &str = "return array(1.0 / row[0], row[1] / row[2], inverseSqrt(row[3]),
    sqrt(row[4]), row[5] + row[6], row[5] * row[7], 0.0, 0.0);";

const ROWS: usize = 1 << 16;

type Row = [f64; 8];
type Exact = fn(Row) -> f64;

/// The operations that WGSL lets a GPU approximate, each with its exact value, and its worst error in
/// the model of a card. There, x / y is x times a reciprocal, and `sqrt` is the reciprocal of
/// `inverseSqrt`.
const APPROXIMATED: [(&str, Exact, f64); 4] = [
    ("1 / x", |x| 1.0 / x[0], 1.0),
    ("x / y", |x| x[1] / x[2], 2.5),
    ("inverseSqrt", |x| 1.0 / x[3].sqrt(), 2.0),
    ("sqrt", |x| x[4].sqrt(), 5.0),
];

#[derive(Clone, Debug)]
pub struct Arithmetic {
    pub operations: [Operation; 4],
    pub rounding: Rounding,
}

/// Errors are in units in the last place (ULP).
#[derive(Clone, Copy, Debug)]
pub struct Operation {
    pub name: &'static str,
    pub worst_error: f64,
    pub assumed_error: f64,
}

/// How sums and products are rounded.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rounding {
    ToNearest,
    TowardsZero,
    Other,
}

impl Arithmetic {
    /// `probe` evaluates [`PROBE`] on each row.
    ///
    /// # Errors
    /// Those of `probe`.
    pub fn measure<E>(
        probe: impl FnOnce(&[[f32; 8]]) -> Result<Vec<[f32; 8]>, E>,
    ) -> Result<Self, E> {
        let mut random = Random::seeded(Field::Real, 1);
        let rows: Vec<[f32; 8]> =
            (0..ROWS).map(|_| [(); 8].map(|()| random.decades(-1.0, 1.0) as f32)).collect();
        let results = probe(&rows)?;
        let errors = |slot: usize, exact: fn(Row) -> f64| {
            let pairs = rows.iter().zip(&results);
            pairs.map(move |(row, result)| ulps(result[slot], exact(row.map(f64::from))))
        };

        let operations = std::array::from_fn(|slot| {
            let (name, exact, assumed_error) = APPROXIMATED[slot];
            let worst_error = errors(slot, exact).map(f64::abs).fold(0.0, f64::max);
            Operation { name, worst_error, assumed_error }
        });
        let rounded = || errors(4, |x| x[5] + x[6]).chain(errors(5, |x| x[5] * x[7]));
        let rounding = if rounded().all(|error| error.abs() <= 0.5) {
            Rounding::ToNearest
        } else if rounded().all(|error| -1.0 < error && error <= 0.0) {
            Rounding::TowardsZero
        } else {
            Rounding::Other
        };
        Ok(Self { operations, rounding })
    }

    /// Describes each way in which it is looser than the manual assumes.
    pub fn excesses(&self) -> Vec<String> {
        let loose = self.operations.iter().filter(|it| it.worst_error > it.assumed_error);
        let describe = |&Operation { name, worst_error, assumed_error }| {
            format!("{name} errs by {worst_error:.2} ULP, not {assumed_error}")
        };
        let rounding = (self.rounding != Rounding::ToNearest)
            .then(|| format!("sums and products are rounded {}", self.rounding));
        loose.map(describe).chain(rounding).collect()
    }
}

/// The signed error of a result whose exact value is positive.
fn ulps(found: f32, exact: f64) -> f64 {
    let error = (f64::from(found) - exact) / (exact.log2().floor() - 23.0).exp2();
    if error.is_nan() { f64::INFINITY } else { error }
}

impl fmt::Display for Rounding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::ToNearest => "to nearest",
            Self::TowardsZero => "towards zero",
            Self::Other => "neither to nearest nor towards zero",
        })
    }
}
