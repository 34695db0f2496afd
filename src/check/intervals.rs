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

fn inside(r: &mut Random) -> f64 {
    let anywhere = r.real().fract().abs();
    r.pick(&[0.0, 1.0, 0.5, anywhere, anywhere, anywhere])
}

pub const FAMILIES: [(&str, Generator); 9] = [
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
    ("steep", |r| [1.0, -1.0, 1.0, -1.0].map(|c| c * (1.0 + r.scaled(-3.0, 0.0).re))),
];

/// Evaluates the cubic with these control values.
pub fn value(c: [f64; 4], t: f64) -> f64 {
    let s = 1.0 - t;
    s * s * (s * c[0] + 3.0 * t * c[1]) + t * t * (3.0 * s * c[2] + t * c[3])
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
    let values = inside.chain([&low, &high]).map(|&t| value(c, t));
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(lowest, highest), x| {
        (lowest.min(x), highest.max(x))
    })
}
