//! Which rows take the short paths. The other tests hold both paths to the bounds.

use wgpu_cubic::{ComplexCubic, RealCubic};

use crate::support::backend::run_wgsl;
use crate::support::cubics::{coefficients, families, family, real_cubic, real_parts};
use crate::support::random::Field;

fn choices(field: Field, rows: &[ComplexCubic]) -> Vec<u32> {
    let choice =
        |fields: &str, reach: &str| format!("return u32(cubic_is_ordinary({fields}, {reach}));");
    match field {
        Field::Real => run_wgsl(
            "CubicReal",
            "u32",
            &choice("cubic_exponent_fields(cubic_real_bits(row))", "CUBIC_REAL_SHORT_PATH_RANGE"),
            &real_parts(rows),
        ),
        Field::Complex => run_wgsl(
            "CubicComplex",
            "u32",
            &choice("cubic_complex_fields(row)", "CUBIC_COMPLEX_SHORT_PATH_RANGE"),
            rows,
        ),
    }
}

#[test]
fn every_promised_row_is_ordinary_and_the_border_families_straddle() {
    for (field, binades) in [(Field::Real, 30), (Field::Complex, 10)] {
        let reach = 2f64.powi(binades);
        let mut rows: Vec<ComplexCubic> =
            families(field, 1000).flat_map(|family| family.1).collect();
        let (high, low) = (reach as f32, reach.recip() as f32);
        let corners: [RealCubic; 3] =
            [[1.0, high, low, high], [1.9999999, low * 2.0, 0.0, 0.0], [f32::MAX, 0.0, 1e-40, 0.0]]
                .map(real_cubic);
        rows.extend(corners.map(ComplexCubic::from));
        for (row, is_ordinary) in rows.iter().zip(choices(field, &rows)) {
            let [a, rest @ ..] = coefficients(row).map(|z| z.norm());
            let is_promised = a != 0.0
                && rest.iter().all(|&x| x == 0.0 || (1.0 / reach..=reach).contains(&(x / a)));
            assert!(is_ordinary == 1 || !is_promised, "{row:?}");
        }
        for name in ["border", "border-clusters"] {
            let ordinary: u32 = choices(field, &family(field, name, 1000)).iter().sum();
            assert!((100..900).contains(&ordinary), "{field:?} {name}: {ordinary}");
        }
    }
}
