//! The first pass for the eigenvectors of general matrices. At a simple eigenvalue, each column of the
//! adjugate of m − λ·I is an eigenvector, in any units. It follows `shaders/matrix/vectors_short.wgsl`.

use num_complex::Complex64;

use super::general::{self, Units};
use super::instructions::vectorized;
use super::invariants::{Square, is_hermitian};
use super::math::{normalizer, pow2};
use super::scalar::Scalar;
use super::triple::{Triple, conjugate, unit};
use super::vectors::with_vectors;
use super::workspace::{Workspace, bits_where, finish, step};
use crate::Status;
use crate::repr::{
    Eigen, Matrix, Precision, Roots, SplitComplex, StructOfArrays, Verdict, each, max, min, select,
    transpose, unroll,
};

pub fn real(workspace: &mut Workspace) {
    workspace.clear_imaginary_parts_of_matrices();
    if !find_eigenvalues(workspace, general::real_in) {
        return workspace.clear_output();
    }
    vectorized!(workspace.lanes, {
        let (columns, ref mut scratch, precision) = workspace.open::<Matrix>();
        let roots = scratch.previous_output::<Roots<3>>();
        let (m, scale) =
            step!(scratch, |i| scaled(each!(|k| transpose(columns.at(i))[k].parts()))).unzip();
        let values = step!(scratch, |i| each!(|k| roots.at(i).x[k] * scale.at(i)));

        // The values are sorted, so the middle one belongs to any pair. The exception is a pair with the
        // same real part as the third value, and that is left unsolved.
        let first = step!(scratch, |i| real_vector(m.at(i), values.at(i)[0].re, precision));
        let last = step!(scratch, |i| real_vector(m.at(i), values.at(i)[2].re, precision));
        let middle = step!(scratch, |i| {
            complex_vector(each!(|j| each!(|k| m.at(i)[j][k].into())), values.at(i)[1], precision)
        });
        finish!(scratch, |i| {
            let ([x, y, z], (v, is_accurate)) = (values.at(i), middle.at(i));
            let of_pair = (conjugate(v), y.im != 0.0);
            let first: (Triple, bool) = select(x.im == 0.0, widened(first.at(i)), of_pair);
            let last: (Triple, bool) = select(z.im == 0.0, widened(last.at(i)), of_pair);
            let is_good = is_accurate & first.1 & last.1 & !is_hermitian(m.at(i));
            judged(roots.at(i), values.at(i), [first.0, v, last.0], is_good, precision)
        });
    })
}

pub fn complex(workspace: &mut Workspace) {
    if !find_eigenvalues(workspace, general::complex_in) {
        return workspace.clear_output();
    }
    vectorized!(workspace.lanes, {
        let (columns, ref mut scratch, precision) = workspace.open::<SplitComplex<Matrix>>();
        let roots = scratch.previous_output::<Roots<3>>();
        let (m, scale) = step!(scratch, |i| scaled(columns.at(i).rows())).unzip();
        let values = step!(scratch, |i| each!(|k| roots.at(i).x[k] * scale.at(i)));
        let x = step!(scratch, |i| complex_vector(m.at(i), values.at(i)[0], precision));
        let y = step!(scratch, |i| complex_vector(m.at(i), values.at(i)[1], precision));
        let z = step!(scratch, |i| complex_vector(m.at(i), values.at(i)[2], precision));
        finish!(scratch, |i| {
            let [x, y, z] = [x.at(i), y.at(i), z.at(i)];
            let is_good = x.1 & y.1 & z.1 & !is_hermitian(m.at(i));
            judged(roots.at(i), values.at(i), [x.0, y.0, z.0], is_good, precision)
        });
    })
}

/// Returns false if this pass can solve none of the matrices, as in a block of symmetric or uniaxial ones.
fn find_eigenvalues(workspace: &mut Workspace, find: fn(&mut Workspace, Units)) -> bool {
    let general = vectorized!(workspace.lanes, {
        bits_where!(|i| !is_hermitian(SplitComplex::<Matrix>::read(&workspace.input, i).rows()))
    });
    if general == 0 {
        return false;
    }
    // The vectors need the eigenvalues before they are rounded.
    let precision = std::mem::replace(&mut workspace.precision, Precision::Double);
    find(workspace, Units::AsGiven);
    workspace.precision = precision;
    // This admits all that `judged` does, so that no result depends on the rest of its block.
    let simple = vectorized!(workspace.lanes, {
        bits_where!(|i| {
            let [x, y, z] = Roots::<3>::read(&workspace.output, i).x;
            min((x - y).magnitude(), (y - z).magnitude())
                > pow2(-12) * max(x.magnitude(), z.magnitude())
        })
    });
    general & simple != 0
}

/// Brings the largest entry to [2, 4), and also returns the factor.
#[cfg_attr(optimized, inline(always))]
fn scaled<T: Scalar>(m: Square<T>) -> (Square<T>, f64) {
    let mut size = pow2(-1000);
    unroll!(i in 0..3, unroll!(j in 0..3, size = max(size, m[i][j].magnitude())));
    (each!(|i| each!(|j| m[i][j] * normalizer(size))), normalizer(size))
}

/// Returns the adjugate's column with the largest diagonal entry, and whether its residual is small.
#[cfg_attr(optimized, inline(always))]
fn column<T: Scalar>(m: Square<T>, value: T, precision: Precision) -> ([T; 3], bool) {
    let m: Square<T> = each!(|i| each!(|j| if i == j { m[i][j] - value } else { m[i][j] }));
    let [x, y, z]: Square<T> = each!(|j| {
        let (a, b) = (m[(j + 1) % 3], m[(j + 2) % 3]);
        each!(|k| a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3])
    });
    let scores = [x[0].magnitude(), y[1].magnitude(), z[2].magnitude()];
    let v = select(scores[2] > max(scores[0], scores[1]), z, select(scores[1] > scores[0], y, x));

    let (mut residual, mut length) = (0.0, 0.0);
    unroll!(k in 0..3, {
        residual += (m[k][0] * v[0] + m[k][1] * v[1] + m[k][2] * v[2]).magnitude();
        length = max(length, v[k].magnitude());
    });
    (v, residual < precision.roundoffs(40.0) * length)
}

#[cfg_attr(optimized, inline(always))]
fn real_vector(m: Square<f64>, value: f64, precision: Precision) -> ([f64; 3], bool) {
    let ([x, y, z], is_accurate) = column(m, value, precision);
    let length = (x * x + y * y + z * z).sqrt().copysign(max(x, max(y, z)) + min(x, min(y, z)));
    ([x / length, y / length, z / length], is_accurate)
}

#[cfg_attr(optimized, inline(always))]
fn widened((v, is_accurate): ([f64; 3], bool)) -> (Triple, bool) {
    (each!(|k| v[k].into()), is_accurate)
}

#[cfg_attr(optimized, inline(always))]
fn complex_vector(m: Square<Complex64>, value: Complex64, precision: Precision) -> (Triple, bool) {
    let (v, is_accurate) = column(m, value, precision);
    (unit(v), is_accurate)
}

/// Leaves a matrix unsolved if two eigenvalues are close, as they are near a multiple of the identity.
#[cfg_attr(optimized, inline(always))]
fn judged(
    roots: Roots<3>,
    scaled: Triple,
    vectors: [Triple; 3],
    mut is_good: bool,
    precision: Precision,
) -> Eigen {
    let x: Triple = each!(|k| precision.round_complex(roots.x[k]));
    unroll!(k in 0..3, {
        let (value, before) = (roots.x[k], (k + 2) % 3);
        is_good &= (scaled[k] - scaled[before]).magnitude() > pow2(-6);
        // Overflow, and a pair whose imaginary part underflows, are left to later passes.
        is_good &= value.magnitude() <= precision.huge();
        is_good &= (value.im == 0.0) | (value.im.abs() >= precision.tiny());
        // Rounding may make two real parts equal, and so change the order.
        is_good &= (k == 0) | (x[before].re < x[k].re) | (x[before].im < x[k].im);
    });
    let verdict = select(is_good, roots.verdict, Verdict::of(Status::Unsolved));
    with_vectors(Roots { verdict, x }, vectors)
}
