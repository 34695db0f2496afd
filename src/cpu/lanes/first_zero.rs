//! The first zero in an interval, from `f32` control values. Twin: `shaders/cubic/first_zero.wgsl`.

use super::block::{Room, bits_where, finish, step, update};
use super::instructions::vectorized;
use super::math::pow2;
use crate::plain::{Roots, Vector, each, max, min, pick, record};

/// A row that needs more goes to the oracle.
const TURNS: usize = 12;

record! {
    struct Search {
        low: f64,
        high: f64,
        /// NaN if there is no zero.
        t: f64,
        is_over: bool,
    }
}

pub fn first_zero(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open::<[f64; 4]>();
        let control = step!(scratch, |i| each!(|k| rows.at(i)[k] * 1f64.copysign(rows.at(i)[0])));
        let search = &mut scratch.cells();
        update!(search, |i, _| start(control.at(i)));
        for _ in 0..TURNS {
            if bits_where!(|i| !search.at(i).is_over) == 0 {
                break;
            }
            update!(search, |i, old| pick(old.is_over, old, turn(control.at(i), old)));
        }
        finish!(scratch, |i| Roots::of_first_zero(
            rows.at(i),
            precision.round(search.at(i).t),
            search.at(i).is_over
        ));
    })
}

/// The value, a third of the slope and a sixth of the bend.
#[cfg_attr(optimized, inline(always))]
fn at(c: [f64; 4], t: f64) -> Vector {
    let [x, y, z] = each!(|k| c[k] + t * (c[k + 1] - c[k]));
    let (rise, bend) = (y - x, (z - y) - (y - x));
    let slope = rise + t * bend;
    Vector(x + t * rise + t * slope, slope, bend)
}

/// Starting positive, the cubic crosses once: before its minimum if that is not positive, or else before 1.
#[cfg_attr(optimized, inline(always))]
fn start(c: [f64; 4]) -> Search {
    let [x, y, z] = each!(|k| c[k + 1] - c[k]);
    let sum = (y - x).abs() + max(y * y - x * z, 0.0).sqrt();
    let (above, below) = pick(y > x, (-x, sum), (sum, (z - y) - (y - x)));
    let dip = min(max(above / max(below, pow2(-600)), 0.0), 1.0);
    let has_dip = (dip < 1.0) & (min(c[1], c[2]) <= 0.0) & (at(c, dip).0 <= 0.0);
    let (high, has_zero) = (pick(has_dip, dip, 1.0), has_dip | (c[3] <= 0.0));
    let t = pick(c[0] == 0.0, 0.0, pick(has_zero, high, f64::NAN));
    Search { low: 0.0, high, t, is_over: (c[0] == 0.0) | !has_zero | at(c, 1.0).taint().is_nan() }
}

/// A step to the root of the local parabola, or else to the middle of the bracket.
#[cfg_attr(optimized, inline(always))]
fn turn(c: [f64; 4], Search { low, high, t, .. }: Search) -> Search {
    let Vector(value, slope, bend) = at(c, t);
    let (low, high) = pick(value > 0.0, (t, high), (low, t));
    let reach = max(slope * slope - value * bend * (4.0 / 3.0), 0.0).sqrt() - slope;
    let next = t + value / max(reach * 1.5, pow2(-600));
    let is_inside = (next >= low) & (next <= high);
    let is_over = (is_inside & ((next - t).abs() <= pow2(-30) * t)) | (low == high);
    Search { low, high, t: pick(is_inside, next, (low + high) * 0.5), is_over }
}
