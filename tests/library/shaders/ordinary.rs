//! Which rows take the short paths. The other tests hold both paths to the bounds.

use wgpu_cubic::ComplexCubic;

use crate::support::backend::run_wgsl;
use crate::support::cubics::{coefficients, families, family, real_parts};
use crate::support::random::Field;

fn choices(field: Field, rows: &[ComplexCubic]) -> Vec<u32> {
    match field {
        Field::Real => {
            let body = "return u32(cubic_choose_real(cubic_real_bits(row)).is_ordinary);";
            run_wgsl("CubicReal", "u32", body, &real_parts(rows))
        }
        Field::Complex => {
            let body = "return u32(cubic_choose_complex(cubic_coefficient_bits(row)).is_ordinary);";
            run_wgsl("CubicComplex", "u32", body, rows)
        }
    }
}

/// The limits are those of docs/formula.md.
#[test]
fn every_documented_row_is_ordinary_and_the_border_families_straddle() {
    for (field, [low, high, least_d]) in
        [(Field::Real, [-9, 19, -49]), (Field::Complex, [-21, 10, -21])]
    {
        let rows: Vec<ComplexCubic> = families(field, 1000).flat_map(|family| family.1).collect();
        for (row, is_ordinary) in rows.iter().zip(choices(field, &rows)) {
            let [a, b, c, d] = coefficients(row).map(|z| z.norm());
            let is_real = coefficients(row).iter().all(|z| z.im.abs() < 1e-15 * a);
            let is_documented = (2f64.powi(low)..=2f64.powi(high)).contains(&(b.max(c).max(d) / a))
                && d / a >= 2f64.powi(least_d)
                && is_real == (field == Field::Real);
            assert!(is_ordinary == 1 || !is_documented, "{row:?}");
        }
        for name in ["border", "border-clusters"] {
            let ordinary: u32 = choices(field, &family(field, name, 1000)).iter().sum();
            assert!((100..900).contains(&ordinary), "{field:?} {name}: {ordinary}");
        }
    }
}
