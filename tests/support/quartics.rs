//! The library's families of quartics, and solving them on any back end.

pub use wgpu_cubic::check::quartics::*;
use wgpu_cubic::{ComplexQuartic, ComplexQuarticRoots, RealQuartic, method};

use super::backend::Backend;
use super::random::{Field, narrow};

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
