//! Roots. A result row with no room for complex numbers takes the real roots alone.

use bytemuck::cast_slice;
use pyo3::PyResult;
use wgpu_cubic::Method;

use super::library::{
    ComplexCubic, ComplexQuarticRoots, ComplexRoots, RealCubic, RealRoots, method,
};
use super::{Float, Rows, put, read};

/// For real rows, unless they are to be solved as complex ones, and for complex rows.
pub type CubicMethods = (Option<Method<RealCubic, RealRoots>>, Method<ComplexCubic, ComplexRoots>);

pub fn cubics(rows: Rows<'_>, is_complex: bool, (real, complex): CubicMethods) -> PyResult<()> {
    match (is_complex, real) {
        (true, _) => rows.solve(complex, read, put_complex),
        (false, None) => rows.solve(complex, |row| read::<RealCubic>(row).into(), put_complex),
        (false, Some(real)) => rows.solve(real, read, put_real),
    }
}

pub fn quartics(rows: Rows<'_>, is_complex: bool) -> PyResult<()> {
    if is_complex {
        return rows.solve(method::QUARTIC_COMPLEX, read, |roots, [row]| {
            put(cast_slice(roots.roots()), row)
        });
    }
    rows.solve(method::QUARTIC_REAL, read, |&roots, [row]| match row.len() {
        4 => put(roots.real(), row),
        _ => put(cast_slice(ComplexQuarticRoots::from(roots).roots()), row),
    })
}

#[inline(always)]
pub fn put_complex(roots: &ComplexRoots, [row]: [&mut [Float]; 1]) {
    put(cast_slice(roots.roots()), &mut row[..6]);
}

#[inline(always)]
pub fn put_real(&roots: &RealRoots, [row]: [&mut [Float]; 1]) {
    if row.len() == 3 { put(roots.real(), row) } else { put_complex(&roots.into(), [row]) }
}
