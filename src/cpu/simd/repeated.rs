//! Independent vectors for a repeated eigenvalue of a general matrix. It must match
//! `shaders/matrix/repeated.wgsl`, which explains the method.

use num_complex::Complex64;

use super::balance::Balancing;
use super::invariants::Square;
use super::math::{normalizer, pow2};
use super::scalar::Scalar;
use super::triple::{Triple, conjugate, cross, dot, largest, squared_length, unit};
use crate::repr::{Precision, each, max, min, select, struct_of_arrays, unroll};

struct_of_arrays! {
    /// A balanced, centred and scaled matrix, with its eigenvalues.
    pub struct Problem {
        rows: Square<Complex64>,
        values: Triple,
        /// The squared length of a row that is all rounding error.
        noise: f64,
        /// The squared error that rounding the diagonal of the input has left in a row.
        noise_of_diagonal: f64,
        /// The largest squared residual that is allowed in the given units.
        tolerance: f64,
        /// Whether the matrix is real, and the last two values are a conjugate pair.
        has_pair: bool,
    }
}

impl Problem {
    #[cfg_attr(optimized, inline(always))]
    pub fn is_last_nearer_the_first(self) -> bool {
        let [first, second, last] = self.values;
        (last - first).magnitude() < (last - second).magnitude()
    }
}

/// A repeated eigenvalue leaves only one row. This returns a second one for the vector `k`, whose
/// cross product with the first is normal to the vector `near`.
#[cfg_attr(optimized, inline(always))]
pub fn stand_in_row(row: Triple, near: Triple, k: usize, has_pair: bool) -> Triple {
    let (length, lead) = (squared_length(row), largest(row));
    let axis: Triple = each!(|j| select(lead[(j + 1) % 3], 1.0, 0.0).into());
    let other = select(4.0 * dot(row, near).norm_sqr() > length, axis, conjugate(near));
    if k != 1 {
        return other;
    }
    // A pair's vector turns in the plane, so that its conjugate is independent of it.
    let (across, weight) = (cross(row, axis), Complex64::new(0.0, 1.0 / length.sqrt()));
    select(has_pair, each!(|j| axis[j] + across[j] * weight), other)
}

#[cfg_attr(optimized, inline(always))]
fn are_twins(problem: Problem, vectors: [Triple; 3], j: usize, k: usize) -> bool {
    let overlap = dot(conjugate(vectors[j]), vectors[k]).norm_sqr();
    (overlap > 0.999)
        & ((problem.values[j] - problem.values[k]).norm_sqr() <= 1024.0 * problem.noise)
}

#[cfg_attr(optimized, inline(always))]
pub fn has_twins(problem: Problem, vectors: [Triple; 3]) -> bool {
    are_twins(problem, vectors, 0, 1)
        | are_twins(problem, vectors, 0, 2)
        | are_twins(problem, vectors, 1, 2)
}

/// Replaces the vector `k`, which is 1 or 2, if it has a twin and there is another with a small
/// residual. The twin is an earlier vector, or the conjugate of a pair.
#[cfg_attr(optimized, inline(always))]
pub fn without_twins(
    problem: Problem,
    balancing: Balancing,
    precision: Precision,
    k: usize,
    vectors: [Triple; 3],
) -> [Triple; 3] {
    let ([x, y, z], has_pair) = (vectors, problem.has_pair);
    let is_twin_the_first = are_twins(problem, vectors, 0, k);
    let is_twin_the_other = are_twins(problem, vectors, 1, 2) & (has_pair == (k == 1));
    let is_twin = select(has_pair, is_twin_the_other, is_twin_the_first | is_twin_the_other);

    let (rows, size, scale) = in_given_units(problem, balancing, k);
    let [first, second, third] = rows;
    let row = select(squared_length(second) >= squared_length(third), second, third);
    let row = select(squared_length(first) >= squared_length(row), first, row);
    let near = select(is_twin_the_first | (k == 1), x, y);
    let other = unit(cross(row, stand_in_row(row, near, k, has_pair)));

    let of_diagonal = min(problem.noise_of_diagonal * scale * scale, size * pow2(-20));
    let limit = max(size * precision.roundoffs(48.0) * precision.roundoffs(48.0), of_diagonal);
    let residual = squared_length(each!(|i| dot(rows[i], other)));
    let is_replaced = is_twin & (residual <= min(limit, problem.tolerance * scale * scale));
    let y = select(is_replaced & (k == 1), other, y);
    [x, y, select(has_pair, conjugate(y), select(is_replaced & (k == 2), other, z))]
}

/// Returns the rows of m − λ·I in the given units, and the squared length of the longest row of m.
/// Both are scaled once more, by the factor that comes last.
#[cfg_attr(optimized, inline(always))]
fn in_given_units(
    problem: Problem,
    balancing: Balancing,
    k: usize,
) -> (Square<Complex64>, f64, f64) {
    let (units, inverses) = (balancing.units, balancing.inverse_units());
    let m: Square<Complex64> = each!(|i| each!(|j| problem.rows[i][j] * (units[i] * inverses[j])));
    let mut size = 0.0;
    unroll!(i in 0..3, size = max(size, squared_length(m[i])));
    let scale = normalizer(size.sqrt());
    let rows =
        each!(|i| each!(|j| if i == j { m[i][j] - problem.values[k] } else { m[i][j] } * scale));
    (rows, size * scale * scale, scale)
}
