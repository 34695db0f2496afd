//! What the functions for Bézier curves promise. Errors are measured beside the distance from the
//! point to the farthest control point.

use super::results::{self, VACANT};
use super::{Promise, Verdict};
use crate::check::bezier::{Curve, Point};
use crate::check::case::Case;
use crate::check::matrix_errors::without_underflow;
use crate::check::measure::{U, in_u};
use crate::methods::Entry;

/// The control points, as they are seen from the point that follows them.
fn control_points(case: &Case, dimensions: usize) -> Vec<Point> {
    let point =
        |z: &[num_complex::Complex64]| Point::from_fn(|k, _| z.get(k).map_or(0.0, |z| z.re));
    let points: Vec<Point> = case.numbers().chunks(dimensions).map(point).collect();
    points[..points.len() - 1].iter().map(|p| p - points[points.len() - 1]).collect()
}

pub fn nearest(method: &Entry, case: &Case, words: &[u32], verdict: &mut Verdict) -> Option<()> {
    let found = results::floats(words, verdict)?;
    let (distance, t) = (found[0], found[1]);
    if !case.is_finite() {
        return verdict.insist(Promise::InvalidCurveIsFar, (distance, t) == (VACANT, 0.0));
    }
    verdict.insist(Promise::WithinInterval, (0.0..=1.0).contains(&t))?;
    let points = control_points(case, case.given.len() / 5);
    let curve = Curve(std::array::from_fn(|k| points[k]));
    let relative = |error: f64| without_underflow(in_u(error, curve.reach()), curve.reach());
    let at_t = curve.at(t).norm();
    let excess = (at_t - curve.distance()).max(0.0);
    verdict.measure(Promise::NearestPoint, relative(excess), method.bound);
    let error = (distance - at_t.min(VACANT)).abs();
    verdict.measure(Promise::DistanceError, relative(error), method.bound);
    Some(())
}

pub fn winding(method: &Entry, case: &Case, words: &[u32], verdict: &mut Verdict) -> Option<()> {
    let found = results::floats(words, verdict)?[0];
    verdict.insist(Promise::Packing, found.fract().abs() == 0.5)?;
    if !case.is_finite() {
        return Some(());
    }
    let points = control_points(case, 2);
    let outline = [0, 3, 6].map(|start| Curve(std::array::from_fn(|k| points[(start + k) % 9])));
    let clearance =
        |curve: &Curve| without_underflow(in_u(curve.distance(), curve.reach()), curve.reach());
    let nearest = outline.iter().map(clearance).fold(1.0 / U, f64::min);
    // On the outline itself there is no winding number.
    let is_right =
        nearest < 1.0 || outline.map(Curve::turns).iter().sum::<f64>().round() == found - 0.5;
    verdict.measure(
        Promise::WrongWindingDistance,
        if is_right { 0.0 } else { nearest },
        method.bound,
    );
    Some(())
}
