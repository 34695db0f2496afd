//! One cubic, with every case of the behaviour table.

use num_complex::{Complex32, Complex64};

use super::aberth::find_roots;
use super::compensated::{Compensated, exact_sign};
use super::rounding::{narrow, symmetrize, widen};
use crate::{ComplexCubic, ComplexRoots, RealCubic, RealRoots, Status};

/// a, b, c, d, or `None` for an invalid row.
pub(super) fn coefficients(cubic: &ComplexCubic) -> Option<[Complex64; 4]> {
    widen(bytemuck::cast::<_, [Complex32; 4]>(*cubic))
}

pub fn solve_complex(cubic: &ComplexCubic) -> ComplexRoots {
    let Some(coefficients) = coefficients(cubic) else {
        return ComplexRoots::new(&[], Status::Invalid);
    };
    let leading = match coefficients.iter().position(|&c| c != Complex64::ZERO) {
        None => return ComplexRoots::new(&[], Status::AllZero),
        Some(3) => return ComplexRoots::new(&[], Status::NoRoots),
        Some(leading) => leading,
    };
    let roots = &mut [Complex64::ZERO; 3][leading..];
    find_roots(&coefficients.map(Compensated::from)[leading..], roots);
    if coefficients.iter().all(|c| c.im == 0.0) {
        symmetrize(roots, has_conjugate_pair(coefficients.map(|c| c.re)));
    }
    narrow(roots).sorted()
}

pub fn solve_real(cubic: &RealCubic) -> RealRoots {
    RealRoots::pack(solve_complex(&(*cubic).into()))
}

/// Whether the discriminant is negative, exactly: two `f32`s and 27 multiply within 53 bits.
/// With a = 0 it has the sign of the quadratic's.
fn has_conjugate_pair([a, b, c, d]: [f64; 4]) -> bool {
    let terms = [
        (b * c, b * c),
        (18.0 * a * d, b * c),
        (-4.0 * a * c, c * c),
        (-4.0 * b * d, b * b),
        (-27.0 * a * d, a * d),
    ];
    exact_sign(terms) < 0.0
}
