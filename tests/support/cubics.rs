//! The library's families of cubics, drawn with the tests' seed.

pub use wgpu_cubic::check::cubics::*;
use wgpu_cubic::{ComplexCubic, RealCubic};

use super::random::{Field, test_random};

pub fn real_cubic(coefficients: [f32; 4]) -> RealCubic {
    bytemuck::cast(coefficients)
}

pub fn real_parts(rows: &[ComplexCubic]) -> Vec<RealCubic> {
    rows.iter()
        .map(|row| RealCubic { a: row.a.re, b: row.b.re, c: row.c.re, d: row.d.re })
        .collect()
}

/// Every family before it is rounded to f32.
pub fn unrounded(
    field: Field,
    count: usize,
) -> impl Iterator<Item = (&'static str, Vec<Coefficients>)> {
    let mut random = test_random(field);
    generators(field)
        .map(move |(name, generate)| (name, (0..count).map(|_| generate(&mut random)).collect()))
}

pub fn family(field: Field, name: &str, count: usize) -> Vec<ComplexCubic> {
    let (_, generate) = generators(field).find(|family| family.0 == name).expect("a family's name");
    let mut random = test_random(field);
    (0..count).map(|_| cubic(generate(&mut random))).collect()
}

pub fn families(
    field: Field,
    count: usize,
) -> impl Iterator<Item = (&'static str, Vec<ComplexCubic>)> {
    generators(field).map(move |(name, _)| (name, family(field, name, count)))
}
