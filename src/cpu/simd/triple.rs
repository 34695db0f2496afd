//! Vectors of three complex numbers.

use num_complex::Complex64;

use crate::repr::{each, max, select};

pub type Triple = [Complex64; 3];

#[cfg_attr(optimized, inline(always))]
pub fn squared_length(v: Triple) -> f64 {
    v[0].norm_sqr() + v[1].norm_sqr() + v[2].norm_sqr()
}

/// Neither factor is conjugated.
#[cfg_attr(optimized, inline(always))]
pub fn dot(v: Triple, w: Triple) -> Complex64 {
    v[0] * w[0] + v[1] * w[1] + v[2] * w[2]
}

#[cfg_attr(optimized, inline(always))]
pub fn cross(v: Triple, w: Triple) -> Triple {
    each!(|k| v[(k + 1) % 3] * w[(k + 2) % 3] - v[(k + 2) % 3] * w[(k + 1) % 3])
}

/// Marks the first of the largest components.
#[cfg_attr(optimized, inline(always))]
pub fn largest(v: Triple) -> [bool; 3] {
    let [x, y, z] = each!(|k| v[k].norm_sqr());
    let is_first = x >= max(y, z);
    [is_first, !is_first & (y >= z), !is_first & (y < z)]
}

/// Scales a vector to length 1, with its largest component real and positive.
#[cfg_attr(optimized, inline(always))]
pub fn unit(v: Triple) -> Triple {
    let [is_x, is_y, _] = largest(v);
    let lead = select(is_x, v[0], select(is_y, v[1], v[2])).conj();
    let scale = 1.0 / (lead.norm_sqr() * squared_length(v)).sqrt();
    each!(|k| v[k] * lead * scale)
}

#[cfg_attr(optimized, inline(always))]
pub fn conjugate(v: Triple) -> Triple {
    each!(|k| v[k].conj())
}
