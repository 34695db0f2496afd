//! Families of Bézier control values that are hard in different ways, and exact facts about them.

use super::random::Random;
use super::reference::Reference;
use crate::double;

type Generator = fn(&mut Random) -> [f64; 4];

fn from_roots([x, y, z]: [f64; 3]) -> [f64; 4] {
    let cubic =
        double::RealCubic { a: 1.0, b: -(x + y + z), c: x * y + x * z + y * z, d: -x * y * z };
    cubic.control_values(0.0, 1.0)
}

/// A t in [0, 1], which is often an end.
pub fn inside(r: &mut Random) -> f64 {
    let anywhere = r.real().fract().abs();
    r.pick(&[0.0, 1.0, 0.5, anywhere, anywhere, anywhere])
}

pub const FAMILIES: [(&str, Generator); 11] = [
    ("gaussian", |r| [(); 4].map(|()| r.real())),
    ("integers", |r| [(); 4].map(|()| r.integer(3).re)),
    ("wide", |r| [(); 4].map(|()| r.scaled(-9.0, 0.0).re)),
    ("three-zeros", |r| from_roots([(); 3].map(|()| inside(r)))),
    ("touching", |r| {
        let x = inside(r);
        from_roots([x, x + r.scaled(-9.0, -1.0).re, r.scaled(-1.0, 3.0).re])
    }),
    ("triple", |r| {
        let (x, lift) = (inside(r), r.scaled(-12.0, -4.0).re);
        from_roots([(); 3].map(|()| x + r.scaled(-9.0, -1.0).re)).map(|c| c + lift)
    }),
    ("lower-degree", |r| {
        let (a, b) =
            (r.scaled(-12.0, 0.0).re * r.pick(&[0.0, 1.0]), r.real() * r.pick(&[0.0, 1.0]));
        double::RealCubic { a, b, c: r.real(), d: r.real() }.control_values(0.0, 1.0)
    }),
    ("tiny-ends", |r| {
        let [start, end] = [(); 2].map(|()| r.scaled(-37.0, -5.0).re * r.pick(&[0.0, 1.0, 1.0]));
        let size = r.decades(0.0, 10.0);
        [start, r.real() * size, r.real() * size, end]
    }),
    ("long-ray", |r| {
        let [a, b, c, d] = [(); 4].map(|()| r.real());
        double::RealCubic { a: a * r.pick(&[0.0, 1.0, 1.0]), b, c, d }
            .control_values(0.0, r.decades(0.0, 9.0))
    }),
    ("early-zeros", |r| {
        let (x, gap) = (r.decades(-10.0, 0.0), r.scaled(-5.0, 0.0).re);
        from_roots([x, x * (1.0 + gap), r.scaled(-10.0, 1.0).re])
    }),
    ("steep", |r| [1.0, -1.0, 1.0, -1.0].map(|c| c * (1.0 + r.scaled(-3.0, 0.0).re))),
];

/// Evaluates the cubic with these control values.
pub fn value(c: [f64; 4], t: f64) -> f64 {
    let s = 1.0 - t;
    s * s * (s * c[0] + 3.0 * t * c[1]) + t * t * (3.0 * s * c[2] + t * c[3])
}

/// Beyond this t, errors are also small beside the terms.
pub const EARLIEST: f64 = 1.0 / (1 << 30) as f64;

/// The value at a positive t, over |c0| + 3t·|c1| + 3t²·|c2| + t³·|c3|.
pub fn value_beside_terms(c: [f64; 4], t: f64) -> f64 {
    let terms = c[0].abs() + t * (3.0 * c[1].abs() + t * (3.0 * c[2].abs() + t * c[3].abs()));
    value(c, t) / terms.max(f64::MIN_POSITIVE)
}

/// The real roots of the derivative.
pub fn turning_points(c: [f64; 4]) -> Vec<f64> {
    let [x, y, z] = [0, 1, 2].map(|k| c[k + 1] - c[k]);
    let roots = Reference::roots(&[x - 2.0 * y + z, 2.0 * (y - x), x].map(Into::into)).values;
    roots.into_iter().filter(|t| t.im == 0.0).map(|t| t.re).collect()
}

/// Returns the lowest and the highest value of the cubic between two points.
pub fn extremes(c: [f64; 4], turning_points: &[f64], low: f64, high: f64) -> (f64, f64) {
    let inside = turning_points.iter().filter(|t| (low..high).contains(*t));
    range(inside.chain([&low, &high]).map(|&t| value(c, t)))
}

/// The same for [`value_beside_terms`], from [`EARLIEST`] on. The quotient may turn elsewhere than
/// the cubic, so each power of two is tried too.
pub fn extremes_beside_terms(
    c: [f64; 4],
    turning_points: &[f64],
    low: f64,
    high: f64,
) -> (f64, f64) {
    let powers = (0..=30).map(|k| 0.5f64.powi(k));
    let points = powers.chain(turning_points.iter().copied()).chain([low, high]);
    let inside = points.filter(|t| (low.max(EARLIEST)..=high).contains(t));
    range(inside.map(|t| value_beside_terms(c, t)))
}

fn range(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(lowest, highest), x| {
        (lowest.min(x), highest.max(x))
    })
}

/// Draws four coefficients and the two ends of a ray, which may be long.
pub fn cubic_on_ray(r: &mut Random) -> [f64; 6] {
    let [a, b, c, d] = [(); 4].map(|()| r.scaled(-3.0, 3.0).re);
    let low = r.real() * r.pick(&[0.0, 1.0]);
    [a, b, c, d, low, low + r.scaled(-3.0, 7.0).re]
}
