//! The library's families of quartics, and solving them on any back end.

use num_complex::Complex64;
pub use wgpu_cubic::check::quartics::*;
use wgpu_cubic::{ComplexQuartic, ComplexQuarticRoots, RealQuartic, method};

use super::backend::Backend;
use super::random::{Field, narrow, test_random, widen};

/// Before they are rounded to f32.
pub fn unrounded(
    field: Field,
    count: usize,
) -> impl Iterator<Item = (&'static str, Vec<Coefficients>)> {
    let mut random = test_random(field);
    let in_field = move |z: Complex64| if field == Field::Real { z.re.into() } else { z };
    FAMILIES.into_iter().map(move |(name, generate)| {
        (name, (0..count).map(|_| generate(&mut random).map(in_field)).collect())
    })
}

/// As the solvers see them, with subnormals as zero.
pub fn families(
    field: Field,
    count: usize,
) -> impl Iterator<Item = (&'static str, Vec<Coefficients>)> {
    let part = |x: f64| if (x as f32).is_normal() { (x as f32).into() } else { 0.0 };
    let round = move |row: Coefficients| row.map(|z| Complex64::new(part(z.re), part(z.im)));
    unrounded(field, count).map(move |(name, rows)| (name, rows.into_iter().map(round).collect()))
}

pub fn values(roots: &ComplexQuarticRoots) -> Vec<Complex64> {
    roots.roots().iter().copied().map(widen).collect()
}

/// By the method of this field.
pub fn solve(backend: Backend, field: Field, rows: &[Coefficients]) -> Vec<ComplexQuarticRoots> {
    if field == Field::Complex {
        let rows: Vec<ComplexQuartic> =
            rows.iter().map(|row| bytemuck::cast(row.map(narrow))).collect();
        return backend.solve(method::QUARTIC_COMPLEX, &rows);
    }
    let rows: Vec<RealQuartic> =
        rows.iter().map(|row| bytemuck::cast(row.map(|z| z.re as f32))).collect();
    let results = backend.solve(method::QUARTIC_REAL, &rows);
    assert!(
        results
            .iter()
            .all(|roots| roots.real().is_sorted() && roots.pairs().iter().all(|z| z.im > 0.0))
    );
    assert!(results.iter().all(|roots| roots.pairs().is_sorted_by_key(|z| (z.re, z.im))));
    results.into_iter().map(Into::into).collect()
}
