//! A matrix's structure, and its characteristic polynomial in twofold precision.

use super::number::{Number, Twofold};
use crate::plain::{each, pick, record, repeat};

/// Row by row.
pub type Square<T> = [[T; 3]; 3];

record! {
    /// Of x³ − trace·x² + minors·x − determinant.
    pub struct Invariants<T> {
        trace: Twofold<T>,
        minors: Twofold<T>,
        determinant: Twofold<T>,
    }
}

#[cfg_attr(optimized, inline(always))]
pub fn invariants<T: Number>(m: Square<T>) -> Invariants<T> {
    let [x, y, z]: [Twofold<T>; 3] = each!(|j| minor(m, [1, 2], [(j + 1) % 3, (j + 2) % 3]));
    Invariants {
        trace: Twofold::exact_sum(m[0][0], m[1][1]).plus(m[2][2]).settled(),
        minors: (x + minor(m, [0, 1], [0, 1]) + minor(m, [0, 2], [0, 2])).settled(),
        determinant: (x.times(m[0][0]) + y.times(m[0][1]) + z.times(m[0][2])).settled(),
    }
}

#[cfg_attr(optimized, inline(always))]
fn minor<T: Number>(m: Square<T>, [i, j]: [usize; 2], [k, l]: [usize; 2]) -> Twofold<T> {
    m[i][k].exact_product(m[j][l]) - m[i][l].exact_product(m[j][k])
}

/// With zeros in the row and column of each marked axis.
#[cfg_attr(optimized, inline(always))]
pub fn without<T: Number>(m: Square<T>, axes: [bool; 3]) -> Square<T> {
    each!(|i| each!(|j| pick(axes[i] | axes[j], T::from(0.0), m[i][j])))
}

/// Only the last of the marked axes.
#[cfg_attr(optimized, inline(always))]
pub fn last([x, y, z]: [bool; 3]) -> [bool; 3] {
    [x & !y & !z, y & !z, z]
}

#[cfg_attr(optimized, inline(always))]
pub fn is_hermitian<T: Number>(m: Square<T>) -> bool {
    let mut is_hermitian = true;
    repeat!(i in 0..3, repeat!(j in i..3, {
        is_hermitian &= (j == i && T::IS_REAL) | (m[i][j] - m[j][i].conjugate()).is_zero();
    }));
    is_hermitian
}
