//! The benchmark's seeded rows.

use bytemuck::Pod;
use num_complex::Complex32;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use wgpu_cubic::{ComplexCubic, RealCubic};

/// Rows in which every float is a standard normal one.
pub fn gaussian<T: Pod>(count: usize) -> Vec<T> {
    let mut rng = StdRng::seed_from_u64(1);
    let mut rows: Vec<T> = bytemuck::zeroed_vec(count);
    bytemuck::cast_slice_mut::<T, f32>(&mut rows).fill_with(|| rng.sample(StandardNormal));
    rows
}

/// Exact triple roots, mostly between two `f32`s: high precision takes all its passes on these.
fn triple(root: Complex32) -> ComplexCubic {
    let k = Complex32::new((root.re * 16.0).round() + 0.5, (root.im * 16.0).round());
    ComplexCubic { a: 27.0.into(), b: -27.0 * k, c: 9.0 * k * k, d: -k * k * k }
}

pub fn complex_clustered(count: usize) -> Vec<ComplexCubic> {
    gaussian(count).into_iter().map(triple).collect()
}

pub fn real_clustered(count: usize) -> Vec<RealCubic> {
    let real = |ComplexCubic { a, b, c, d }| RealCubic { a: a.re, b: b.re, c: c.re, d: d.re };
    gaussian::<f32>(count).into_iter().map(|root| real(triple(root.into()))).collect()
}
