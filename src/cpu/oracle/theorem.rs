//! Baydoun's corrected theorem in `f64`, which is the reference for the order of the roots.
//! Must match `shaders/cubic/paper.wgsl`.

use num_complex::Complex64;

use super::rounded::{complex_roots, in_order};
use crate::Status;
use crate::repr::{Precision, Roots, SplitComplex};

/// √−3.
const T: Complex64 = Complex64::new(0.0, 1.732_050_807_568_877_2);

/// A root this far below the largest cancels in the theorem's last sum, and may keep fewer digits
/// than an `f32` has.
const CANCELLED: f64 = 1.0 / (1 << 12) as f64;

pub fn solve(cubic: SplitComplex<[f64; 4]>, precision: Precision) -> Roots<3> {
    let accurate: Roots<3> = complex_roots(cubic, precision);
    let ([x, y, z], [a, b, c, d]) = (accurate.x, cubic.joined());
    if z.is_nan() {
        return accurate;
    }
    let roots = scaled_roots(b / a, c / a, d / a);
    let largest = roots.map(Complex64::norm).into_iter().fold(0.0, f64::max);
    let rounded = in_order(&roots, Status::Solved, precision);
    if rounded.verdict.is(Status::Solved)
        && roots.iter().all(|root| root.norm() > CANCELLED * largest)
    {
        return rounded;
    }
    // Then the theorem only says which of the accurate roots is which.
    let miss = |order: &[Complex64; 3]| -> f64 {
        order.iter().zip(roots).map(|(z, root)| (z - root).norm()).sum()
    };
    let orders = [[x, y, z], [x, z, y], [y, x, z], [y, z, x], [z, x, y], [z, y, x]];
    let nearest = orders.into_iter().min_by(|p, q| miss(p).total_cmp(&miss(q)));
    Roots { x: nearest.unwrap_or(orders[0]), ..accurate }
}

/// Brings the largest root near 1, so that polynomials of degree 12 stay in range.
fn scaled_roots(b: Complex64, c: Complex64, d: Complex64) -> [Complex64; 3] {
    let bound = b.norm().max(c.norm().sqrt()).max(d.norm().cbrt());
    let k = if bound > 0.0 { bound.log2().round().exp2() } else { 1.0 };
    roots(b / k, c / (k * k), d / (k * k * k)).map(|y| y * k)
}

fn roots(b: Complex64, c: Complex64, d: Complex64) -> [Complex64; 3] {
    let (b2, b3, c3, d2, bc) = (b * b, b * b * b, c * c * c, d * d, b * c);
    let (b2c2, bcd, b3d, b4c) = (bc * bc, bc * d, b3 * d, b3 * bc);
    let p = b2 / 9.0 - c / 3.0;
    let q = b * (b2 * (2.0 / 27.0) - c / 3.0) + d;

    // The expanded form of Δo cancels for clustered roots, and the depressed form for roots of
    // different sizes.
    let expanded = [-4.0 * b3d, b2c2 + 18.0 * bcd, -4.0 * c3, -27.0 * d2];
    let depressed = [108.0 * p * p * p, -27.0 * q * q];
    let bulk = |terms: &[Complex64]| terms.iter().map(Complex64::l1_norm).sum::<f64>();
    let terms: &[Complex64] =
        if bulk(&expanded) < bulk(&depressed) { &expanded } else { &depressed };
    let s = upper(terms.iter().sum()).sqrt();

    let delta_l =
        2.0 * c3 * (8.0 * b3 * b3 + 132.0 * b3d + 36.0 * d2 + c3 + 33.0 * b2c2 - 66.0 * bcd)
            + 12.0 * b4c * (d2 - 7.0 * c3)
            - b2c2 * (24.0 * b3d + 291.0 * d2)
            + d2 * (144.0 * bcd - 2.0 * b3d - 27.0 * d2);
    let d_o = c * (4.0 * b4c - 4.0 * b3d - 14.0 * b2c2 + 28.0 * bcd + c3 - 12.0 * d2) + b2 * d2;
    let small_delta_l = (d - bc) * s * (4.0 * b2c2 - 4.0 * bcd + 2.0 * c3 + d2) + T / 9.0 * delta_l;
    let a1 = 2.0 * c * s - 2.0 * T / 3.0 * (bc * (4.0 * b2 - 13.0 * c) + d * (15.0 * c - 2.0 * b2));
    let a2 = bc * (8.0 * b4c - 8.0 * b3d - 40.0 * b2c2 + 116.0 * bcd + 23.0 * c3 - 99.0 * d2)
        + d * (2.0 * b3d - 21.0 * c3 + 27.0 * d2)
        - T * (8.0 * b2c2 - 10.0 * bcd + c3 + 3.0 * d2) * s;

    let (r1, r2) = (upper(T * s / 9.0 + q).cbrt(), upper(T * s / 9.0 - q).cbrt());
    let root_l = upper(small_delta_l).cbrt();
    let term1 = alpha(a1 * root_l, -d_o * r1) * r1;
    let term2 = alpha(a2 * root_l * root_l, d_o * d_o * r2) * r2;

    // In `f64` the identity costs nothing, so it always supplies the smaller term.
    let (term1, term2) = match (term1.norm_sqr(), term2.norm_sqr()) {
        (0.0, 0.0) => (term1, term2),
        (first, second) if first >= second => (term1, -p / term1),
        _ => (-p / term2, term2),
    };
    [-Complex64::ONE, (1.0 - T) / 2.0, (1.0 + T) / 2.0].map(|m| m * term1 + m * m * term2 - b / 3.0)
}

/// Puts the negative axis on the upper side of the branch cut, whatever the sign of zero.
fn upper(z: Complex64) -> Complex64 {
    Complex64::new(z.re, z.im + 0.0)
}

/// (∛4/2)·exp(i[arg z − arg w]), with the phase rounded to the cube root of unity that it must be.
fn alpha(z: Complex64, w: Complex64) -> Complex64 {
    let third = std::f64::consts::TAU / 3.0;
    let singular = z == Complex64::ZERO || w == Complex64::ZERO;
    let turns = if singular { 0.0 } else { ((z.arg() - w.arg()) / third).round() };
    Complex64::from_polar(4f64.cbrt() / 2.0, turns * third)
}
