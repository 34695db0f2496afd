use wgpu_cubic::{RealCubic, RealRoots, Status, cpu, double, method};

use crate::support::backend::{backends, run_wgsl};
use crate::support::measure::U;
use crate::support::random::{Field, Random, rows_per_family};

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

const FAMILIES: [(&str, Generator); 9] = [
    ("gaussian", |r| [(); 4].map(|()| r.real())),
    ("integers", |r| [(); 4].map(|()| r.integer(3).re)),
    ("wide", |r| [(); 4].map(|()| r.scaled(-9.0, 0.0).re)),
    ("any-bits", |r| [(); 4].map(|()| r.bits().into())),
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
    ("steep", |r| [1.0, -1.0, 1.0, -1.0].map(|c| c * (1.0 + r.scaled(-3.0, 0.0).re))),
];

fn value(c: [f64; 4], t: f64) -> f64 {
    let s = 1.0 - t;
    s * s * (s * c[0] + 3.0 * t * c[1]) + t * t * (3.0 * s * c[2] + t * c[3])
}

/// In u of the largest control value: the value at the hit, and how far the cubic passes zero before.
fn error(row: [f32; 4], hit: Option<f32>) -> f64 {
    let c = row.map(|x| if x.is_subnormal() { 0.0 } else { f64::from(x) });
    let must_hit = c[0] * c[3] <= 0.0;
    assert!(hit.map_or(!must_hit, |t| (0.0..=1.0).contains(&t)), "{hit:?} for {row:?}");
    assert!(c[0] != 0.0 || hit == Some(0.0), "{hit:?} for {row:?}");

    let [x, y, z] = [0, 1, 2].map(|k| c[k + 1] - c[k]);
    let slope = double::RealCubic { a: 0.0, b: x - 2.0 * y + z, c: 2.0 * (y - x), d: x };
    let (turns, end) = (cpu::solve(double::method::REAL, &[slope])[0], hit.map_or(1.0, f64::from));
    let lowest =
        turns.real_in(0.0..end).iter().chain([&end]).map(|&t| -value(c, t) * c[0].signum());
    let largest = c.iter().fold(f64::MIN_POSITIVE, |largest, c| c.abs().max(largest));
    lowest.fold(hit.map_or(0.0, |t| value(c, t.into()).abs()), f64::max) / largest / U
}

#[test]
fn it_misses_no_zero_and_makes_up_none() {
    let mut random = Random::new(Field::Real);
    let mut rows = Vec::new();
    for (family, generate) in FAMILIES {
        for _ in 0..rows_per_family() {
            let far = if family == "any-bits" { 1.0 } else { random.power_of_two(126) };
            let scale = random.pick(&[1.0, -1.0, far]);
            rows.push((family, generate(&mut random).map(|c| (c * scale) as f32)));
        }
    }
    let (families, rows): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    for backend in backends() {
        let mut worst_error: f64 = 0.0;
        for ((family, &row), found) in
            families.iter().zip(&rows).zip(backend.solve(method::FIRST_ZERO, &rows))
        {
            if row.iter().all(|c| c.is_finite()) {
                let error = error(row, found.smallest());
                assert!(
                    error <= 16.0 && found.status() == Status::Solved,
                    "{backend:?} {family}: {error}u in {found:?} for {row:?}"
                );
                worst_error = worst_error.max(error);
            } else {
                assert!(found.count() == 0 && found.status() == Status::Invalid, "{row:?}");
            }
        }
        println!("worst error of the first zero on {backend:?}: {worst_error:.1}u");
        let found: Vec<RealRoots> = backend
            .solve(method::FIRST_ZERO, &[[0.0; 4], [3.0, 1.0, -1.0, -3.0], [3.0, 2.0, 1.0, 0.0]]);
        assert!(
            found.iter().zip([0.0, 0.5, 1.0]).all(|(found, t)| (found.real()[0] - t).abs() < 1e-6),
            "{found:?}"
        );
    }
}

#[test]
fn control_values_describe_the_cubic_on_its_interval() {
    let mut random = Random::new(Field::Real);
    let rows: Vec<[f32; 6]> = (0..500).map(|_| [(); 6].map(|()| random.real() as f32)).collect();
    let body =
        "return cubic_control_values(CubicReal(row[0], row[1], row[2], row[3]), row[4], row[5]);";
    let in_wgsl: Vec<[f32; 4]> = run_wgsl("array<f32, 6>", "vec4<f32>", body, &rows);
    for (&[a, b, c, d, low, high], in_wgsl) in rows.iter().zip(in_wgsl) {
        for control in [in_wgsl, RealCubic { a, b, c, d }.control_values(low, high)] {
            for t in [0.0, 0.3, 0.7, 1.0] {
                let x = low + t * (high - low);
                let miss = value(control.map(f64::from), t.into())
                    - f64::from(((a * x + b) * x + c) * x + d);
                assert!(miss.abs() < 2e-4, "{control:?}");
            }
        }
    }
}
