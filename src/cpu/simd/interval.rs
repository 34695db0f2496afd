//! The zeros of a cubic in [0, 1], from `f32` Bézier control values.
//! It cuts the interval into monotone pieces, and searches each whose ends differ in sign.

use super::instructions::vectorized;
use super::math::pow2;
use super::workspace::{Columns, ColumnsMut, Scratch, Workspace, bits_where, finish, step, update};
use crate::repr::{Roots, Vector, each, max, min, select, struct_of_arrays, unroll};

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

struct_of_arrays! {
    /// The turning points cut [0, 1] into three monotone pieces.
    struct Pieces {
        ends: [f64; 4],
        /// The cubic's sign at each end. A piece has a zero if its signs are opposite.
        signs: [f64; 4],
    }
}

pub fn first_zero(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open::<[f64; 4]>();
        let control = step!(scratch, |i| each!(|k| rows.at(i)[k] * 1f64.copysign(rows.at(i)[0])));
        let search = &mut scratch.columns_mut();
        update!(search, |i, _| start(control.at(i)));
        refine(control, search);
        finish!(scratch, |i| Roots::of_first_zero(
            rows.at(i),
            precision.round(search.at(i).t),
            search.at(i).is_done
        ));
    })
}

pub fn zeros(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open::<[f64; 4]>();
        let pieces = step!(scratch, |i| pieces(rows.at(i)));
        let searches = [
            search_piece(scratch, rows, pieces, 0),
            search_piece(scratch, rows, pieces, 1),
            search_piece(scratch, rows, pieces, 2),
        ];
        finish!(scratch, |i| {
            let [x, y, z] = each!(|k| searches[k].at(i));
            let crossings = each!(|k| precision.round([x, y, z][k].t));
            Roots::of_zeros(rows.at(i), crossings, x.is_done & y.is_done & z.is_done)
        });
    })
}

#[cfg_attr(optimized, inline(always))]
fn search_piece<'a>(
    scratch: &mut Scratch<'a>,
    rows: Columns<'_, [f64; 4]>,
    pieces: Columns<'_, Pieces>,
    k: usize,
) -> Columns<'a, Search> {
    let control = step!(scratch, |i| each!(|j| rows.at(i)[j] * pieces.at(i).signs[k]));
    let mut search = scratch.columns_mut();
    update!(search, |i, _| {
        let Pieces { ends, signs } = pieces.at(i);
        let has_zero = signs[k] * signs[k + 1] < 0.0;
        let t = select(has_zero, ends[k + 1], f64::NAN);
        Search { low: ends[k], high: ends[k + 1], t, is_done: !has_zero }
    });
    refine(control, &mut search);
    search.done()
}

/// Iterates until every search of the block is done.
#[cfg_attr(optimized, inline(always))]
fn refine(control: Columns<'_, [f64; 4]>, search: &mut ColumnsMut<'_, Search>) {
    for _ in 0..ITERATIONS {
        if bits_where!(|i| !search.at(i).is_done) == 0 {
            break;
        }
        update!(search, |i, old| select(old.is_done, old, iterate(control.at(i), old)));
    }
}

#[cfg_attr(optimized, inline(always))]
fn pieces(c: [f64; 4]) -> Pieces {
    let (dip, peak) = (minimum(c), minimum(each!(|k| -c[k])));
    let ends = [0.0, min(dip, peak), max(dip, peak), 1.0];
    let is_finite = (c[0] + c[1] + c[2] + c[3]).is_finite();
    let sign = |x: f64| select((x == 0.0) | !is_finite, 0.0, 1f64.copysign(x));
    let mut signs = [sign(c[0]), 0.0, 0.0, sign(c[3])];
    unroll!(k in 1..3, {
        // A turning point that is exactly zero takes the sign to its left.
        let value = select(ends[k] == 1.0, c[3], at(c, ends[k]).0);
        signs[k] = select(value == 0.0, signs[k - 1], sign(value));
    });
    Pieces { ends, signs }
}

/// Finds where the derivative turns positive. If it does not in [0, 1], any point there will do.
#[cfg_attr(optimized, inline(always))]
fn minimum(c: [f64; 4]) -> f64 {
    let [x, y, z] = each!(|k| c[k + 1] - c[k]);
    let sum = (y - x).abs() + max(y * y - x * z, 0.0).sqrt();
    let (above, below) = select(y > x, (-x, sum), (sum, (z - y) - (y - x)));
    min(max(above / max(below, pow2(-600)), 0.0), 1.0)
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
    let dip = minimum(c);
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
