//! A change of units that keeps a badly scaled matrix within the range of `f64`.

use std::array::from_fn;

use num_complex::Complex64;

use super::jacobi::Matrix;
use super::range::{exponent, scale};

const MAX_SWEEPS: usize = 64;

/// The matrix 2^-exponent·D⁻¹·m·D, whose largest entry is about 1, with D = diag(2^units).
pub struct Balanced {
    pub m: Matrix,
    pub units: [i32; 3],
    pub exponent: i32,
}

/// Balances the leading block of this order. The spread of the diagonal counts in every row and
/// column, so that a triangular matrix is not scaled for ever.
pub fn balance(m: &Matrix, order: usize) -> Balanced {
    let size = |z: Complex64| (z != Complex64::ZERO).then(|| exponent(z));
    let spread = (1..order).filter_map(|k| size(m[k][k] - m[0][0])).max();
    let size_in = |units: [i32; 3], i: usize, j: usize| Some(size(m[i][j])? + units[j] - units[i]);

    let mut units = [0; 3];
    for _ in 0..MAX_SWEEPS {
        let before = units;
        for k in 0..order {
            let others = (0..order).filter(|&j| j != k);
            let row = others.clone().filter_map(|j| size_in(units, k, j)).chain(spread).max();
            let column = others.filter_map(|i| size_in(units, i, k)).chain(spread).max();
            if let (Some(row), Some(column)) = (row, column) {
                units[k] += (row - column) / 2;
            }
        }
        if units == before {
            break;
        }
    }
    let exponent = (0..9).filter_map(|k| size_in(units, k / 3, k % 3)).max().unwrap_or(0);
    let m = from_fn(|i| from_fn(|j| scale(m[i][j], units[j] - units[i] - exponent)));
    Balanced { m, units, exponent }
}
