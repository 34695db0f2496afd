use num_complex::Complex32;
use wgpu_cubic::{ComplexCubic, RealCubic, method};

use crate::support::backend::backends;
use crate::support::cubics::{families, real_cubic, real_parts};
use crate::support::exact;
use crate::support::measure::{U, UNDERFLOW};
use crate::support::random::{Field, widen};

fn check(row: &ComplexCubic, exact: &[num_complex::Complex64], roots: &[Complex32], radii: &[f32]) {
    assert_eq!(roots.len(), radii.len());
    for (x, radius) in roots.iter().zip(radii).map(|(&x, &radius)| (widen(x), f64::from(radius))) {
        let mut distances: Vec<f64> = exact.iter().map(|root| (root - x).norm()).collect();
        distances.sort_by(f64::total_cmp);
        assert!(distances[0] <= radius, "{row:?}: no root within {radius:e} of {x}");
        if distances.get(1).is_none_or(|&next| next > 0.01 * x.norm()) {
            let fair = distances[0].max(U * x.norm()).max(UNDERFLOW);
            assert!(radius <= 100.0 * fair, "{row:?}: {radius:e} around {x} is too cautious");
        }
    }
}

#[test]
fn each_disc_holds_an_exact_root_and_is_not_much_wider() {
    for field in [Field::Real, Field::Complex] {
        for (_, rows) in families(field, 60) {
            let exact: Vec<_> = rows.iter().map(exact::roots).collect();
            for backend in backends() {
                for method in [method::COMPLEX_RADII, method::COMPLEX_HIGH_RADII] {
                    for (i, result) in backend.solve(method, &rows).iter().enumerate() {
                        check(&rows[i], &exact[i], result.roots.roots(), result.radii());
                    }
                }
                for method in [method::REAL_RADII, method::REAL_HIGH_RADII]
                    .into_iter()
                    .filter(|_| field == Field::Real)
                {
                    for (i, result) in backend.solve(method, &real_parts(&rows)).iter().enumerate()
                    {
                        let pair = result.roots.pair().into_iter().flat_map(|z| [z, z.conj()]);
                        let roots: Vec<_> =
                            result.roots.real().iter().map(Complex32::from).chain(pair).collect();
                        check(&rows[i], &exact[i], &roots, result.radii());
                    }
                }
            }
        }
    }
}

#[test]
fn a_radius_around_any_point_is_honest() {
    let cubic = real_cubic([1.0, -6.0, 11.0, -6.0]);
    assert!((0.1..0.5).contains(&cubic.radius(2.1)));
    assert!(cubic.radius(1e30) >= 1e30);
    assert_eq!(cubic.radius(f32::NAN), f32::MAX);
    assert_eq!(RealCubic { d: 1.0, ..RealCubic::default() }.radius(1.0), f32::MAX);
    assert_eq!(real_cubic([1.0, 1.0, 1.0, 0.0]).radius(0.0), 0.0);
}
