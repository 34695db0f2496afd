//! The polar rotation without an SVD. It finds the sums as `shaders/matrix/polar.wgsl` does, which
//! explains them.

use super::instructions::vectorized;
use super::math::{normalizer, pow2};
use super::workspace::{Workspace, finish, step, update};
use crate::repr::{
    Matrix, Precision, Spectrum, Vector, Verdict, each, max, select, struct_of_arrays,
};

struct_of_arrays! {
    struct Invariants {
        /// The squared Frobenius norms of the matrix and of its cofactors.
        norm: f64,
        cofactor_norm: f64,
        det: f64,
    }
}

struct_of_arrays! {
    /// σ₁ + σ₂ + σ₃, and σ₁σ₂ + σ₁σ₃ + σ₂σ₃.
    struct Sums {
        sum: f64,
        pairs: f64,
    }
}

/// Leaves a matrix unsolved if it is inverted, nearly of rank one, or invalid.
pub fn from_invariants(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open::<Matrix>();
        let f = step!(scratch, |i| scaled(rows.at(i)));
        let invariants = step!(scratch, |i| invariants(f.at(i)));
        let sums = &mut scratch.columns_mut();
        update!(sums, |i, _| first_guess(invariants.at(i)));
        let newton_steps = if precision == Precision::Single { 2 } else { 3 };
        for _ in 0..newton_steps {
            update!(sums, |i, old| newton_step(invariants.at(i), old));
        }
        let rough = step!(scratch, |i| two_columns(f.at(i), invariants.at(i), sums.at(i)));
        finish!(scratch, |i| {
            let Invariants { norm, cofactor_norm, det } = invariants.at(i);
            let is_accurate = (det >= 0.0) & (64.0 * cofactor_norm > norm * norm);
            Spectrum {
                verdict: Verdict::solved_if(is_accurate),
                values: Vector::ZERO,
                vectors: orthonormalized(rough.at(i), precision),
            }
        });
    })
}

#[cfg_attr(optimized, inline(always))]
fn scaled([x, y, z]: Matrix) -> Matrix {
    let size = max(x.largest_modulus(), max(y.largest_modulus(), z.largest_modulus()));
    let scale = normalizer(max(size, f64::MIN_POSITIVE));
    [x * scale, y * scale, z * scale]
}

#[cfg_attr(optimized, inline(always))]
fn invariants([x, y, z]: Matrix) -> Invariants {
    let [a, b, c] = [y.cross(z), z.cross(x), x.cross(y)];
    Invariants {
        norm: x.dot(x) + y.dot(y) + z.dot(z),
        cofactor_norm: a.dot(a) + b.dot(b) + c.dot(c),
        det: x.dot(a),
    }
}

#[cfg_attr(optimized, inline(always))]
fn with_sum(Invariants { cofactor_norm, det, .. }: Invariants, sum: f64) -> Sums {
    Sums { sum, pairs: (cofactor_norm + 2.0 * det * sum).sqrt() }
}

#[cfg_attr(optimized, inline(always))]
fn first_guess(invariants: Invariants) -> Sums {
    let upper_bound = with_sum(invariants, (3.0 * invariants.norm).sqrt());
    with_sum(invariants, (invariants.norm + 2.0 * upper_bound.pairs).sqrt())
}

#[cfg_attr(optimized, inline(always))]
fn newton_step(invariants: Invariants, Sums { sum, pairs }: Sums) -> Sums {
    let miss = invariants.norm + 2.0 * pairs - sum * sum;
    with_sum(invariants, sum + miss * 0.5 * pairs / (sum * pairs - invariants.det))
}

#[cfg_attr(optimized, inline(always))]
fn two_columns(
    [x, y, z]: Matrix,
    invariants: Invariants,
    Sums { sum, pairs }: Sums,
) -> [Vector; 2] {
    let (weight, inverse) = (invariants.norm + pairs, 1.0 / (sum * pairs - invariants.det));
    [
        (x * (weight - x.dot(x)) - y * x.dot(y) - z * x.dot(z) + y.cross(z) * sum) * inverse,
        (y * (weight - y.dot(y)) - x * x.dot(y) - z * y.dot(z) + z.cross(x) * sum) * inverse,
    ]
}

/// Takes one Newton-Schulz step, and completes the rotation.
#[cfg_attr(optimized, inline(always))]
fn orthonormalized([x, y]: [Vector; 2], precision: Precision) -> Matrix {
    let skew = x.dot(y) * 0.5;
    let first = snap_to_axis(x * (1.5 - 0.5 * x.dot(x)) - y * skew, precision);
    let second = snap_to_axis(y * (1.5 - 0.5 * y.dot(y)) - x * skew, precision);
    [first, second, first.cross(second)]
}

/// A unit vector within a 16th of a rounding error of an axis becomes that axis.
#[cfg_attr(optimized, inline(always))]
fn snap_to_axis(v: Vector, precision: Precision) -> Vector {
    let distance = (v.0 * v.1).abs() + (v.1 * v.2).abs() + (v.2 * v.0).abs();
    let parts = v.parts();
    let axis = each!(|k| select(parts[k].abs() > 0.5, 1f64.copysign(parts[k]), 0.0));
    select(distance < precision.roundoff() * pow2(-4), axis.into(), v)
}
