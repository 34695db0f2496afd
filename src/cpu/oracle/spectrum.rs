//! Eigenvalues of general matrices: the characteristic polynomial to about 100 bits, so that even
//! a triple eigenvalue comes out beyond `f32`'s precision.

use std::array::from_fn;

use num_complex::Complex64;

use super::balance::{Balanced, balance};
use super::compensated::Compensated;
use super::jacobi::{Matrix, diagonalize};
use super::polynomial::{Root, Solution, find_scaled_roots, symmetrize};
use super::range::{largest_part, scale};
use crate::Status;

/// `tiny` is the result type's smallest normal number.
pub fn eigenvalues(m: &Matrix, tiny: f64) -> Solution {
    if !m.as_flattened().iter().all(|z| z.is_finite()) {
        return Solution::empty(Status::Invalid);
    }
    let mut solution = Solution::empty(Status::Solved);
    if is_hermitian(m) {
        diagonalize(m).0.into_iter().for_each(|value| solution.push(value.into()));
        return solution;
    }

    // A diagonal entry that is alone in its row or column is an eigenvalue, and leaves a smaller matrix.
    let mut axes = &mut [0, 1, 2][..];
    while let Some(place) = axes.iter().position(|&k| {
        let others = || axes.iter().filter(|&&i| i != k);
        others().all(|&i| m[i][k] == Complex64::ZERO)
            || others().all(|&j| m[k][j] == Complex64::ZERO)
    }) {
        solution.push(m[axes[place]][axes[place]]);
        axes.swap(0, place);
        axes = &mut axes[1..];
    }
    if !axes.is_empty() {
        let entry = |i: usize, j: usize| Some(m[*axes.get(i)?][*axes.get(j)?]);
        let block: Matrix = from_fn(|i| from_fn(|j| entry(i, j).unwrap_or_default()));
        let is_real = block.as_flattened().iter().all(|z| z.im == 0.0);
        let roots = &mut [Root::default(); 3][..axes.len()];
        of_block(&block, is_real, roots);
        roots.iter().for_each(|root| solution.push(root.unscaled(is_real, tiny)));
    }
    solution
}

pub fn is_hermitian(m: &Matrix) -> bool {
    (0..3).all(|i| (0..3).all(|j| m[i][j] == m[j][i].conj()))
}

/// Finds the eigenvalues of the leading block, which has a row for each root.
fn of_block(input: &Matrix, is_real: bool, roots: &mut [Root]) {
    let Balanced { m: full, exponent: n, .. } = balance(input, roots.len());

    // Near a multiple of the identity, even 100 bits of the polynomial would be too few for an `f64`.
    let order = roots.len();
    let less = |x: Complex64| -> Matrix {
        from_fn(|i| from_fn(|j| full[i][j] - x * f64::from(i == j && i < order)))
    };
    let is_near = less(full[0][0]).as_flattened().iter().all(|&z| largest_part(z) < 0.25);
    let centre = if is_near { full[0][0] } else { Complex64::ZERO };
    let m = less(centre);

    let entry = |i: usize, j: usize| Compensated::from(m[i][j]);
    let minor =
        |[i, j]: [usize; 2], [k, l]: [usize; 2]| entry(i, k) * m[j][l] - entry(i, l) * m[j][k];
    let trace = entry(0, 0) + entry(1, 1) + entry(2, 2);
    let second = minor([0, 1], [0, 1]) + minor([0, 2], [0, 2]) + minor([1, 2], [1, 2]);
    let determinant = minor([1, 2], [1, 2]) * m[0][0] - minor([1, 2], [0, 2]) * m[0][1]
        + minor([1, 2], [0, 1]) * m[0][2];

    find_scaled_roots(&[Complex64::ONE.into(), -trace, second, -determinant][..=order], roots);
    if is_real {
        symmetrize(roots);
    }
    for root in roots {
        if is_near {
            *root = Root { value: centre + scale(root.value, root.exponent), exponent: 0 };
        }
        root.exponent += n;
    }
}
