//! The library's errors of roots, for results of the public types.

use num_complex::Complex64;
pub use wgpu_cubic::check::measure::*;
use wgpu_cubic::{ComplexCubic, ComplexRoots};

use super::cubics::coefficients;
use super::random::widen;

/// The worst distance in u of `size(exact root)`, under the best pairing.
pub fn forward(found: &[Complex64], exact: &[Complex64], size: impl Fn(Complex64) -> f64) -> f64 {
    if found.len() == exact.len() { forward_of_some(found, exact, size) } else { f64::INFINITY }
}

pub fn values(roots: &ComplexRoots) -> Vec<Complex64> {
    roots.roots().iter().copied().map(widen).collect()
}

/// The Vieta error. `found` must hold every root.
pub fn backward(cubic: &ComplexCubic, found: &[Complex64]) -> f64 {
    backward_of(&coefficients(cubic), found)
}

/// Whether the roots are exactly real, or real and an exact conjugate pair.
pub fn is_self_conjugate(roots: &ComplexRoots) -> bool {
    let off_axis: Vec<_> = roots.roots().iter().filter(|z| z.im != 0.0).collect();
    off_axis.is_empty() || (off_axis.len() == 2 && *off_axis[0] == off_axis[1].conj())
}

pub fn real_count(roots: &ComplexRoots) -> usize {
    roots.roots().iter().filter(|z| z.im == 0.0).count()
}
