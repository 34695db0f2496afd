//! Balancing: a change of units, D⁻¹·m·D with a diagonal D, that makes each row about as large as
//! its column. It must match `shaders/matrix/balance.wgsl`, which explains the method.

use num_complex::Complex64;

use super::instructions::vectorized;
use super::invariants::{Square, is_hermitian};
use super::math::{exponent_field, normalizer, power_of_field};
use super::scalar::Scalar;
use super::workspace::{Workspace, finish, step, update};
use crate::repr::{
    Matrix, ROWS, SplitComplex, StructOfArrays, Vector, each, max, min, select, struct_of_arrays,
    unroll,
};

const SWEEPS: usize = 4;
/// No row is made smaller than the eigenvalues' spread by more than this many binades.
const DEPTH: f64 = 12.0;
/// This stands for the exponent of zero, and stays far below every other after any scaling.
const SIZE_OF_ZERO: f64 = -65536.0;
/// Units that differ by more binades than this could overflow, and are left to the oracle.
const WIDEST_RANGE: f64 = 400.0;

struct_of_arrays! {
    /// How a matrix was balanced, and what was true of it before.
    pub struct Balancing {
        /// The diagonal of D, as powers of two.
        units: [f64; 3],
        is_in_range: bool,
        /// The largest part of an entry.
        given_size: f64,
        was_hermitian: bool,
    }
}

/// What `workspace.input` holds after [`apply`].
pub type Balanced = (SplitComplex<Matrix>, Balancing);

struct_of_arrays! {
    /// The exponents of the entries xy, yz and zx, of their mirror images, and of the units so far.
    struct Exponents {
        above: [f64; 3],
        below: [f64; 3],
        units: [f64; 3],
    }
}

/// Balances the complex matrices in `workspace.input`.
pub fn apply(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, _) = workspace.open::<SplitComplex<Matrix>>();
        let exponents = &mut scratch.columns_mut();
        update!(exponents, |i, _| exponents_of(rows.at(i).rows()));
        let floors = step!(scratch, |i| floors(rows.at(i).rows(), exponents.at(i)));
        for _ in 0..SWEEPS {
            update!(exponents, |i, old| sweep(old, floors.at(i)));
        }
        finish!(scratch, |i| balancing(rows.at(i), exponents.at(i).units.into()));
    });
    vectorized!(workspace.lanes, {
        for i in 0..ROWS {
            let m = SplitComplex::<Matrix>::read(&workspace.input, i).rows();
            let balancing = Balancing::read(&workspace.output, i);
            let (units, inverses) = (balancing.units, balancing.inverse_units());
            let columns = each!(|j| each!(|k| m[k][j] * (units[j] * inverses[k])));
            (SplitComplex::from_columns(columns), balancing).write(&mut workspace.input, i);
        }
    })
}

impl Balancing {
    #[cfg_attr(optimized, inline(always))]
    pub fn inverse_units(self) -> [f64; 3] {
        each!(|k| normalizer(self.units[k]) * 0.5)
    }
}

#[cfg_attr(optimized, inline(always))]
fn size(z: Complex64) -> f64 {
    select(z.is_zero(), SIZE_OF_ZERO, exponent_field(z.magnitude()))
}

#[cfg_attr(optimized, inline(always))]
fn exponents_of(m: Square<Complex64>) -> Exponents {
    Exponents {
        above: each!(|k| size(m[k][(k + 1) % 3])),
        below: each!(|k| size(m[(k + 1) % 3][k])),
        units: [0.0; 3],
    }
}

/// Returns for each axis the exponent below which its row and column need not shrink.
#[cfg_attr(optimized, inline(always))]
fn floors(m: Square<Complex64>, Exponents { above, below, .. }: Exponents) -> [f64; 3] {
    let gaps: [f64; 3] = each!(|k| size(m[k][k] - m[(k + 1) % 3][(k + 1) % 3]));
    let longer_cycle = max(above[0] + above[1] + above[2], below[0] + below[1] + below[2]);
    let mut spread = longer_cycle * (1.0 / 3.0);
    unroll!(k in 0..3, spread = max(spread, max(gaps[k], (above[k] + below[k]) * 0.5)));
    // A multiple of I plus a nilpotent triangle has no natural units, and is left as it is.
    let least = select(spread < 0.0, -SIZE_OF_ZERO, spread - DEPTH);
    each!(|k| max(min(gaps[k], gaps[(k + 2) % 3]), least))
}

#[cfg_attr(optimized, inline(always))]
fn sweep(mut e: Exponents, floors: [f64; 3]) -> Exponents {
    unroll!(k in 0..3, {
        let before = (k + 2) % 3;
        let (row, column) = (max(e.above[k], e.below[before]), max(e.below[k], e.above[before]));
        let (least, most) = (min(floors[k] - column, 0.0), max(row - floors[k], 0.0));
        let step = max(min((row - column) * 0.5, most), least);
        e.above[k] -= step;
        e.below[before] -= step;
        e.below[k] += step;
        e.above[before] += step;
        e.units[k] += step;
    });
    e
}

#[cfg_attr(optimized, inline(always))]
fn balancing(m: SplitComplex<Matrix>, exponents: Vector) -> Balancing {
    let is_in_range = exponents.highest() - exponents.lowest() <= WIDEST_RANGE;
    let field_offset = 1023.0 - (exponents.highest() + exponents.lowest()) * 0.5;
    let mut given_size = 0.0;
    unroll!(j in 0..3, {
        given_size = max(given_size, max(m.re[j].largest_modulus(), m.im[j].largest_modulus()));
    });
    Balancing {
        units: each!(|k| {
            select(is_in_range, power_of_field(exponents.parts()[k] + field_offset), 1.0)
        }),
        is_in_range,
        given_size,
        was_hermitian: is_hermitian(m.rows()),
    }
}
