//! The first zero of a cubic in [0, 1], from `f32` Bézier control values. It must match
//! `shaders/cubic/first_zero.wgsl`.

use super::instructions::vectorized;
use super::math::pow2;
use super::workspace::{Workspace, bits_where, finish, step, update};
use crate::repr::{Roots, Vector, each, max, min, select, struct_of_arrays};

/// A cubic that needs more iterations than this goes to the oracle.
const ITERATIONS: usize = 12;

struct_of_arrays! {
    struct Search {
        low: f64,
        high: f64,
        /// The current estimate, or NaN if there is no zero.
        t: f64,
        is_done: bool,
    }
}

pub fn first_zero(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open::<[f64; 4]>();
        let control = step!(scratch, |i| each!(|k| rows.at(i)[k] * 1f64.copysign(rows.at(i)[0])));
        let search = &mut scratch.columns_mut();
        update!(search, |i, _| start(control.at(i)));
        for _ in 0..ITERATIONS {
            if bits_where!(|i| !search.at(i).is_done) == 0 {
                break;
            }
            update!(search, |i, old| select(old.is_done, old, iterate(control.at(i), old)));
        }
        finish!(scratch, |i| Roots::of_first_zero(
            rows.at(i),
            precision.round(search.at(i).t),
            search.at(i).is_done
        ));
    })
}

/// Returns the value at t, a third of the first derivative, and a sixth of the second.
#[cfg_attr(optimized, inline(always))]
fn at(c: [f64; 4], t: f64) -> Vector {
    let [x, y, z] = each!(|k| c[k] + t * (c[k + 1] - c[k]));
    let (rise, bend) = (y - x, (z - y) - (y - x));
    let slope = rise + t * bend;
    Vector(x + t * rise + t * slope, slope, bend)
}

/// Brackets the first zero of a cubic that starts positive. It lies before the cubic's minimum if
/// that is not positive, and otherwise before 1.
#[cfg_attr(optimized, inline(always))]
fn start(c: [f64; 4]) -> Search {
    let [x, y, z] = each!(|k| c[k + 1] - c[k]);
    let sum = (y - x).abs() + max(y * y - x * z, 0.0).sqrt();
    let (above, below) = select(y > x, (-x, sum), (sum, (z - y) - (y - x)));
    let dip = min(max(above / max(below, pow2(-600)), 0.0), 1.0);
    let has_dip = (dip < 1.0) & (min(c[1], c[2]) <= 0.0) & (at(c, dip).0 <= 0.0);
    let (high, has_zero) = (select(has_dip, dip, 1.0), has_dip | (c[3] <= 0.0));
    let t = select(c[0] == 0.0, 0.0, select(has_zero, high, f64::NAN));
    Search {
        low: 0.0,
        high,
        t,
        is_done: (c[0] == 0.0) | !has_zero | at(c, 1.0).nan_unless_finite().is_nan(),
    }
}

/// Steps to the root of the local parabola, or to the middle of the bracket if that root lies
/// outside.
#[cfg_attr(optimized, inline(always))]
fn iterate(c: [f64; 4], Search { low, high, t, .. }: Search) -> Search {
    let Vector(value, slope, bend) = at(c, t);
    let (low, high) = select(value > 0.0, (t, high), (low, t));
    let reach = max(slope * slope - value * bend * (4.0 / 3.0), 0.0).sqrt() - slope;
    let next = t + value / max(reach * 1.5, pow2(-600));
    let is_inside = (next >= low) & (next <= high);
    let is_done = (is_inside & ((next - t).abs() <= pow2(-30) * t)) | (low == high);
    Search { low, high, t: select(is_inside, next, (low + high) * 0.5), is_done }
}
