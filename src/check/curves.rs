//! Families of Bézier curves that are hard in different ways, and points that are hard for them.

use super::bezier::{Curve, Point};
use super::random::Random;

/// Takes the number of dimensions.
pub type Generator = fn(&mut Random, usize) -> Curve;

fn gaussian(r: &mut Random, dimensions: usize) -> Point {
    Point::from_fn(|k, _| if k < dimensions { r.real() } else { 0.0 })
}

fn any_curve(r: &mut Random, dimensions: usize) -> Curve {
    Curve([(); 4].map(|()| gaussian(r, dimensions)))
}

/// Moves each control point by a little, or not at all.
fn shaken(r: &mut Random, dimensions: usize, points: [Point; 4]) -> Curve {
    let size = r.decades(-8.0, -1.0) * r.pick(&[0.0, 1.0, 1.0]);
    Curve(points.map(|p| p + gaussian(r, dimensions) * size))
}

/// A part of the curve a·x³ + b·x² + c·x, with x = 0 inside it or at an end.
fn around_zero(r: &mut Random, [a, b, c]: [Point; 3]) -> [Point; 4] {
    let inside = r.real().fract().abs();
    let low = -r.pick(&[0.0, 1.0, 0.5, inside, inside]);
    let blossom = |[x, y, z]: [f64; 3]| {
        a * (x * y * z) + b * ((x * y + y * z + z * x) / 3.0) + c * ((x + y + z) / 3.0)
    };
    [0, 1, 2, 3].map(|highs| blossom([0, 1, 2].map(|k| if k < highs { low + 1.0 } else { low })))
}

pub const FAMILIES: [(&str, Generator); 10] = [
    ("gaussian", any_curve),
    ("integers", |r, n| Curve(any_curve(r, n).0.map(|p| (p * 1.5).map(f64::round)))),
    ("lines", |r, n| {
        let (start, way) = (gaussian(r, n), gaussian(r, n));
        let along = [(); 4].map(|()| r.real());
        let points = r.pick(&[along, [0.0, 1.0, 2.0, 3.0]]).map(|x| start + way * x);
        shaken(r, n, points)
    }),
    ("raised-quadratics", |r, n| {
        let [start, control, end, _] = any_curve(r, n).0;
        shaken(r, n, [start, start.lerp(&control, 2.0 / 3.0), end.lerp(&control, 2.0 / 3.0), end])
    }),
    ("repeated-points", |r, n| {
        let given = any_curve(r, n).0;
        let order = r.pick(&[[0, 0, 2, 3], [0, 1, 1, 3], [0, 0, 3, 3], [0, 0, 0, 3], [0; 4]]);
        shaken(r, n, order.map(|k| given[k]))
    }),
    ("cusps", |r, n| {
        let [a, b, c, _] = any_curve(r, n).0;
        let terms = [a, b * r.decades(-4.0, 0.0), c * r.decades(-9.0, 0.0) * r.pick(&[0.0, 1.0])];
        Curve(around_zero(r, terms))
    }),
    ("small-loops", |r, n| {
        let ([a, b, ..], size) = (any_curve(r, n).0, r.decades(-3.0, 0.0));
        let terms = [a, b * size * r.decades(-2.0, 0.0), -a * size * size];
        Curve(around_zero(r, terms))
    }),
    ("closed", |r, n| {
        let [start, first, second, _] = any_curve(r, n).0;
        Curve([start, first, second, start])
    }),
    // The origin is the centre, from which the whole arc is almost equally far.
    ("arcs", |r, n| {
        let half = r.decades(-2.0, 0.2);
        let (start, reach) =
            (Point::new(half.cos(), -half.sin(), 0.0), (half / 2.0).tan() * 4.0 / 3.0);
        let handle = start + Point::new(-start.y, start.x, 0.0) * reach;
        let mirrored = |p: Point| Point::new(p.x, -p.y, 0.0);
        shaken(r, n, [start, handle, mirrored(handle), mirrored(start)])
    }),
    ("flat", |r, n| {
        let (height, level) = (r.decades(-9.0, 0.0) * r.pick(&[0.0, 1.0]), r.integer(1).re);
        Curve(any_curve(r, n).0.map(|p| Point::new(p.x, level + p.y * height, p.z)))
    }),
];

/// A point anywhere, at the origin, or on the curve, and often a little off from there.
fn point_for(r: &mut Random, dimensions: usize, curve: Curve) -> Point {
    let inside = r.real().fract().abs();
    let on_curve = curve.at(r.pick(&[0.0, 1.0, 0.5, inside, inside, inside]));
    let anywhere = gaussian(r, dimensions) * r.pick(&[1.0, 1.0, 1e3]);
    let slack = gaussian(r, dimensions) * r.decades(-8.0, 0.0) * r.pick(&[0.0, 1.0, 1.0]);
    r.pick(&[anywhere, Point::zeros(), on_curve]) + slack
}

/// The coordinates of the points, moved and scaled together.
fn placed(r: &mut Random, dimensions: usize, points: &[Point]) -> Vec<f64> {
    let (far, shift) =
        (r.power_of_two(112), gaussian(r, dimensions) * r.pick(&[0.0, 0.0, 0.0, 1e3]));
    let scale = r.pick(&[1.0, far]);
    points.iter().flat_map(|p| (0..dimensions).map(move |k| (p[k] + shift[k]) * scale)).collect()
}

/// Four control points, and a point.
pub fn curve_and_point(r: &mut Random, dimensions: usize, generate: Generator) -> Vec<f64> {
    let curve = generate(r, dimensions);
    let point = point_for(r, dimensions, curve);
    placed(r, dimensions, &[&curve.0[..], &[point]].concat())
}

/// The nine control points of a closed outline, and a point. Its scanline often passes through a
/// vertex, runs along a horizontal line, or touches an extremum.
pub fn outline_and_point(r: &mut Random, generate: Generator) -> Vec<f64> {
    let [first, last] = [(); 2].map(|()| generate(r, 2));
    let points = [&first.0[..], &[gaussian(r, 2)], &last.0].concat();
    let mut point = point_for(r, 2, first);
    let turns = super::intervals::turning_points(first.0.map(|p| p.y));
    let extremum = turns.first().map_or(point.y, |&t| first.at(t.clamp(0.0, 1.0)).y);
    let vertex = r.pick(&points).y;
    point.y = r.pick(&[point.y, point.y, vertex, first.0[0].y, extremum]);
    placed(r, 2, &[&points[..], &[point]].concat())
}
