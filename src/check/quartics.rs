//! Families of quartics that are hard in different ways.

use num_complex::Complex64;

use super::measure::expand;
use super::random::Random;

pub type Coefficients = [Complex64; 5];
type Generator = fn(&mut Random) -> Coefficients;

const ZERO: Complex64 = Complex64::ZERO;

pub fn from_roots(roots: [Complex64; 4]) -> Coefficients {
    let rest = expand(roots.into_iter());
    [Complex64::ONE, rest[0], rest[1], rest[2], rest[3]]
}

/// Two roots: for a real quartic, by chance a conjugate pair.
fn two_near(r: &mut Random, centre: Complex64, low: f64, high: f64) -> [Complex64; 2] {
    let offset = centre * r.scaled(low, high);
    let offset = if r.chance(0.5) { offset * Complex64::I } else { offset };
    [centre + offset, centre - offset]
}

fn from_halves([w, x]: [Complex64; 2], [y, z]: [Complex64; 2]) -> Coefficients {
    from_roots([w, x, y, z])
}

/// A ray towards a torus of radii 1 and 1/4, from up to a hundred units away.
fn torus(r: &mut Random) -> Coefficients {
    let way = nalgebra::Vector3::from_fn(|_, _| r.real()).normalize();
    let start = nalgebra::Vector3::new(0.7 * r.real(), 0.7 * r.real(), 0.2 * r.real())
        - way * r.decades(-1.0, 2.0);
    let (k, m) = (start.norm_squared() + 0.9375, start.dot(&way));
    let (way, start) = (way.xy(), start.xy());
    [
        1.0,
        4.0 * m,
        4.0 * m * m + 2.0 * k - 4.0 * way.norm_squared(),
        4.0 * m * k - 8.0 * start.dot(&way),
        k * k - 4.0 * start.norm_squared(),
    ]
    .map(Complex64::from)
}

/// A product of four factors with small whole numbers, some of them equal. Its roots are fractions,
/// which mostly lie between two floats.
fn with_multiple_root(r: &mut Random) -> Coefficients {
    let [(p, x), (q, y), (s, z)] = [(); 3].map(|()| {
        let denominator = r.pick(&[1.0, 3.0, 5.0, 7.0]);
        (denominator, r.integer(12))
    });
    let off_axis = Complex64::new(x.re, y.re);
    let factors = r.pick(&[
        [(p, x); 4],
        [(p, x), (p, x), (p, x), (q, y)],
        [(p, x), (p, x), (q, y), (q, y)],
        [(p, x), (p, x), (q, y), (s, z)],
        [(p, off_axis), (p, off_axis), (p, off_axis.conj()), (p, off_axis.conj())],
    ]);
    let mut product = [Complex64::ONE, ZERO, ZERO, ZERO, ZERO];
    let unit = r.power_of_two(20);
    for (denominator, numerator) in factors {
        for k in (0..5).rev() {
            let lower = if k > 0 { product[k - 1] } else { ZERO };
            product[k] = product[k] * denominator - lower * numerator * unit;
        }
    }
    product
}

pub const FAMILIES: [(&str, Generator); 16] = [
    ("gaussian", |r| [(); 5].map(|()| r.gaussian())),
    ("wide-roots", |r| from_roots([(); 4].map(|()| r.scaled(-7.0, 7.0)))),
    ("full-range", |r| [(); 5].map(|()| r.scaled(-37.0, 37.0))),
    // Ratios to a near the limits of the short paths.
    ("border", |r| {
        let a = r.gaussian() * r.power_of_two(24);
        let mut next = || a * r.gaussian() * 2f64.powi(r.pick(&[-55, -30, -16, 0, 0, 16, 30]));
        [a, next(), next(), next(), next()]
    }),
    ("tiny-a", |r| [r.scaled(-30.0, -3.0), r.gaussian(), r.gaussian(), r.gaussian(), r.gaussian()]),
    ("sparse", |r| {
        [0.2, 0.5, 0.5, 0.5, 0.5]
            .map(|odds| if r.chance(odds) { ZERO } else { r.scaled(-9.0, 9.0) })
    }),
    ("biquadratic", |r| [r.gaussian(), r.scaled(-30.0, 0.0), r.gaussian(), ZERO, r.gaussian()]),
    ("integer-roots", |r| from_roots([(); 4].map(|()| r.integer(4)))),
    ("two-clusters", |r| {
        let (x, y) = (r.gaussian(), r.scaled(-3.0, 3.0));
        from_halves(two_near(r, x, -9.0, 1.0), two_near(r, y, -9.0, 1.0))
    }),
    ("triple-cluster", |r| {
        let x = r.gaussian();
        from_halves(two_near(r, x, -9.0, -1.0), [x * (1.0 + r.scaled(-9.0, -1.0)), r.gaussian()])
    }),
    ("one-cluster", |r| {
        let x = r.gaussian();
        from_halves(two_near(r, x, -9.0, -1.0), two_near(r, x, -9.0, -1.0))
    }),
    ("double-pair", |r| {
        let z = Complex64::new(r.real(), r.real() * r.decades(-4.0, 1.0));
        let near = z * (1.0 + Complex64::new(r.real(), r.real()) * r.decades(-9.0, -1.0));
        from_roots([z, z.conj(), near, near.conj()])
    }),
    ("equal-moduli", |r| {
        [r.gaussian(), r.scaled(-6.0, 0.0), r.scaled(-6.0, 0.0), r.scaled(-6.0, 0.0), r.gaussian()]
    }),
    ("torus", torus),
    ("exact-multiple", with_multiple_root),
    // The tiny term splits a triple or double root by every possible distance.
    ("split-multiple", |r| {
        let (x, other) = (r.integer(3), r.integer(3));
        let [a, b, c, d, _] = from_roots([x, x, r.pick(&[x, other]), ZERO]);
        [r.scaled(-25.0, -5.0), a, b, c, d]
    }),
];
