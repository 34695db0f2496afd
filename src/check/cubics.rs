//! Families of cubics that are hard in different ways.

use crate::ComplexCubic;
use num_complex::{Complex32, Complex64};

use super::random::{Field, Random, narrow, widen};

pub type Coefficients = [Complex64; 4];
type Generator = fn(&mut Random) -> Coefficients;

const ONE: Complex64 = Complex64::ONE;
const ZERO: Complex64 = Complex64::ZERO;

pub fn from_roots([x, y, z]: [Complex64; 3]) -> Coefficients {
    [ONE, -(x + y + z), x * y + x * z + y * z, -x * y * z]
}

pub fn cubic(coefficients: Coefficients) -> ComplexCubic {
    bytemuck::cast(coefficients.map(narrow))
}

/// a, b, c, d as the solvers see them, with subnormals as zero.
pub fn coefficients(cubic: &ComplexCubic) -> Coefficients {
    let parts =
        bytemuck::cast::<_, [f32; 8]>(*cubic).map(|x| if x.is_subnormal() { 0.0 } else { x });
    bytemuck::cast::<_, [Complex32; 4]>(parts).map(widen)
}

fn times(coefficients: Coefficients, factor: Complex64) -> Coefficients {
    coefficients.map(|c| c * factor)
}

fn gaussian(r: &mut Random) -> Coefficients {
    [(); 4].map(|()| r.gaussian())
}

/// (px − q)²(rx − s) or (px − q)³ in small integers: exact in f32, though its roots are not.
pub fn exact_multiple(r: &mut Random) -> Coefficients {
    let mut factor = || {
        let lead = r.integer(9);
        (if lead == ZERO { ONE } else { lead }, r.integer(40))
    };
    let ((p, q), other) = (factor(), factor());
    let (m, n) = if r.chance(0.3) { (p, q) } else { other };
    let k = r.power_of_two(20);
    let expanded =
        [p * p * m, -(p * p * n + 2.0 * p * q * m), q * q * m + 2.0 * p * q * n, -q * q * n];
    [0, 1, 2, 3].map(|i| expanded[i] * k.powi(i as i32))
}

/// A multiple root, split by far less than the rounding of the large coefficients could.
fn barely_split(r: &mut Random) -> Coefficients {
    let (x, tiny) = (r.integer(30) + 0.5, r.scaled(-36.0, -8.0));
    match r.pick(&[0, 1, 2, 3, 4]) {
        0 => [tiny, ONE, -2.0 * x, x * x],
        1 => [ONE, -2.0 * x, x * x, tiny],
        2 => [ONE, tiny, -3.0 * x * x, 2.0 * x * x * x],
        3 => [2.0 * ONE, -3.0 * x, tiny, x * x * x],
        _ => {
            let mut triple = from_roots([x.re.into(); 3]);
            triple[r.pick(&[0, 1, 2, 3])].im += tiny.im;
            triple
        }
    }
}

/// An exact multiple root, with the last bits of some coefficients changed.
fn one_bit_off(r: &mut Random) -> Coefficients {
    exact_multiple(r).map(|c| c * (1.0 + r.integer(1) * f64::from(f32::EPSILON)))
}

/// A close pair near either end of f32's range, and a third root far from it, or none.
fn extreme_pair(r: &mut Random) -> Coefficients {
    let (x, y) = (r.gaussian() + 5.0, 1.0 + r.scaled(-8.0, 0.0));
    let k = r.decades(25.0, 35.5).powi(r.pick(&[-1, 1]));
    let [b, c, d] = [ONE / k, -x * (1.0 + y), x * x * y * k];
    let far = if r.chance(0.3) { ZERO } else { r.scaled(-36.0, -20.0) };
    if k > 1.0 { [b, c, d, far] } else { [far, b, c, d] }
}

/// Cubics on or near the set where the paper's do is zero.
fn vanishing_do(r: &mut Random) -> Coefficients {
    let shape = r.pick(&[[-1, -1, 1], [1, 0, 0], [0, 0, 1], [2, -2, -6], [2, 6, 6]]);
    let t = if r.chance(0.5) { r.integer(9) } else { r.gaussian() };
    let noise = if r.chance(0.5) { 0.0 } else { r.decades(-9.0, -2.0) };
    let [b, c, d] =
        [0, 1, 2].map(|i| t.powi(i + 1) * f64::from(shape[i as usize]) + r.gaussian() * noise);
    [ONE, b, c, d]
}

fn peng_robinson(r: &mut Random) -> Coefficients {
    let (t, p) = (r.decades(-0.4, 0.3), r.decades(-6.0, 1.0));
    let a = 0.45724 * (1.0 + 0.6723 * (1.0 - t.sqrt())).powi(2) * p / (t * t);
    let b = 0.0778 * p / t;
    [1.0, b - 1.0, a - b * (2.0 + 3.0 * b), b * (b * (b + 1.0) - a)].map(Complex64::from)
}

fn bezier_distance(r: &mut Random) -> Coefficients {
    let [start, speed, bend] =
        [1.0, 1.0, r.decades(-6.0, 0.0)].map(|k| Complex64::new(r.real(), r.real()) * k);
    let dot = |z: Complex64, w: Complex64| Complex64::from((z * w.conj()).re);
    [
        dot(bend, bend),
        3.0 * dot(speed, bend),
        2.0 * dot(speed, speed) + dot(start, bend),
        dot(start, speed),
    ]
}

/// The limits of the short paths on a coefficient's ratio to a, as powers of two.
const BORDERS: [i32; 7] = [-50, -30, -22, -10, 0, 11, 20];

/// Ratios just inside and just outside what the short paths take, with a at any size.
fn border(r: &mut Random) -> Coefficients {
    let reach = r.pick(&[0, 22, 70]);
    let a = r.gaussian() * r.power_of_two(reach);
    let mut next = || {
        let binades = r.pick(&BORDERS) + r.pick(&[-1, 0, 0, 0, 1]);
        let direction = r.gaussian();
        if r.chance(0.2) {
            ZERO
        } else {
            a * direction / direction.norm() * r.decades(-0.3, 0.3) * 2f64.powi(binades)
        }
    };
    [a, next(), next(), next()]
}

/// Close roots of a size that puts d/a, c/a or b/a near such a border.
fn border_clusters(r: &mut Random) -> Coefficients {
    let binades = f64::from(r.pick(&BORDERS).max(-30)) / r.pick(&[1.0, 2.0, 3.0]);
    let x = r.gaussian() * f64::exp2(binades);
    let third = [ZERO, x * (1.0 + r.scaled(-7.0, 0.0)), r.gaussian(), r.gaussian() / (x * x)];
    times(from_roots([x, x * (1.0 + r.scaled(-7.0, 0.0)), r.pick(&third)]), r.gaussian())
}

const ANY_FIELD: [(&str, Generator); 19] = [
    ("border", border),
    ("border-clusters", border_clusters),
    ("gaussian", gaussian),
    ("separated", |r| times(from_roots([(); 3].map(|()| r.gaussian())), r.gaussian())),
    ("wide-roots", |r| from_roots([(); 3].map(|()| r.scaled(-8.0, 8.0)))),
    ("full-range", |r| [(); 4].map(|()| r.scaled(-37.0, 37.0))),
    ("near-double", |r| {
        let x = r.gaussian();
        from_roots([x, x * (1.0 + r.scaled(-8.0, -1.0)), r.gaussian()])
    }),
    ("near-triple", |r| {
        let x = r.gaussian();
        from_roots([(); 3].map(|()| x * (1.0 + r.scaled(-7.0, -1.0))))
    }),
    ("nested-clusters", |r| {
        let x = r.scaled(-3.0, 3.0);
        let roots = [x, x * (1.0 + r.scaled(-5.0, 0.0)), x * (1.0 + r.scaled(-3.0, 2.0))];
        times(from_roots(roots), r.gaussian())
    }),
    ("equal-moduli", |r| [r.gaussian(), r.scaled(-6.0, 0.0), r.scaled(-6.0, 0.0), r.gaussian()]),
    ("exact-multiple", exact_multiple),
    ("barely-split", barely_split),
    ("one-bit-off", one_bit_off),
    ("extreme-pair", extreme_pair),
    ("near-quadratic", |r| [r.scaled(-25.0, -3.0), r.gaussian(), r.gaussian(), r.gaussian()]),
    ("lower-degree", |r| {
        let b = if r.chance(0.3) { ZERO } else { r.scaled(-9.0, 9.0) };
        [ZERO, b, r.scaled(-9.0, 9.0), r.scaled(-9.0, 9.0)]
    }),
    ("sparse", |r| {
        [0.0, 0.5, 0.5, 0.5].map(|odds| if r.chance(odds) { ZERO } else { r.gaussian() })
    }),
    ("integers", |r| [r.pick(&[1.0, 2.0, 3.0]).into(), r.integer(6), r.integer(6), r.integer(6)]),
    ("vanishing-do", vanishing_do),
];

const REAL_ONLY: [(&str, Generator); 3] = [
    ("thin-pair", |r| {
        let z = r.real() * Complex64::new(1.0, r.decades(-7.0, 0.0));
        from_roots([z, z.conj(), r.gaussian()]).map(|c| c.re.into())
    }),
    ("peng-robinson", peng_robinson),
    ("bezier-distance", bezier_distance),
];

pub fn generators(field: Field) -> impl Iterator<Item = (&'static str, Generator)> {
    ANY_FIELD.into_iter().chain(REAL_ONLY.into_iter().filter(move |_| field == Field::Real))
}
