//! The structure of a matrix, and its characteristic polynomial in double-double arithmetic.

use super::scalar::{DoubleDouble, Scalar};
use crate::repr::{each, select, struct_of_arrays, unroll};

/// A matrix, stored row by row.
pub type Square<T> = [[T; 3]; 3];

struct_of_arrays! {
    /// The coefficients of the characteristic polynomial x³ − trace·x² + minors·x − determinant.
    pub struct Invariants<T> {
        trace: DoubleDouble<T>,
        minors: DoubleDouble<T>,
        determinant: DoubleDouble<T>,
    }
}

#[cfg_attr(optimized, inline(always))]
pub fn invariants<T: Scalar>(m: Square<T>) -> Invariants<T> {
    let [x, y, z]: [DoubleDouble<T>; 3] = each!(|j| minor(m, [1, 2], [(j + 1) % 3, (j + 2) % 3]));
    Invariants {
        trace: DoubleDouble::exact_sum(m[0][0], m[1][1]).plus(m[2][2]).renormalized(),
        minors: (x + minor(m, [0, 1], [0, 1]) + minor(m, [0, 2], [0, 2])).renormalized(),
        determinant: (x.times(m[0][0]) + y.times(m[0][1]) + z.times(m[0][2])).renormalized(),
    }
}

#[cfg_attr(optimized, inline(always))]
fn minor<T: Scalar>(m: Square<T>, [i, j]: [usize; 2], [k, l]: [usize; 2]) -> DoubleDouble<T> {
    m[i][k].exact_product(m[j][l]) - m[i][l].exact_product(m[j][k])
}

/// Returns m with zeros in the row and column of each marked axis.
#[cfg_attr(optimized, inline(always))]
pub fn without<T: Scalar>(m: Square<T>, axes: [bool; 3]) -> Square<T> {
    each!(|i| each!(|j| select(axes[i] | axes[j], T::from(0.0), m[i][j])))
}

/// Keeps only the last of the marked axes.
#[cfg_attr(optimized, inline(always))]
pub fn last([x, y, z]: [bool; 3]) -> [bool; 3] {
    [x & !y & !z, y & !z, z]
}

#[cfg_attr(optimized, inline(always))]
pub fn is_hermitian<T: Scalar>(m: Square<T>) -> bool {
    let mut is_hermitian = true;
    unroll!(i in 0..3, unroll!(j in i..3, {
        is_hermitian &= (j == i && T::IS_REAL) | (m[i][j] - m[j][i].conjugate()).is_zero();
    }));
    is_hermitian
}
