//! The first pass for quartics. Euler's formula gives the largest root, and the steps for cubics
//! give the rest. It must match `shaders/quartic/`.

use num_complex::Complex64;

use super::complex::{RootsSoFar, if_above_noise, polish};
use super::instructions::vectorized;
use super::math::pow2;
use super::polynomial::{Checked, Quadratic, depress, monic, write_roots};
use super::real::{Factors, NOISE_FLOOR, TwoRoots};
use super::scalar::Scalar;
use super::workspace::{Columns, Scratch, Workspace, step};
use super::{complex, real};
use crate::repr::{SplitComplex, each, max, min, select, struct_of_arrays};

/// This can be so low because the deflated cubic is balanced again.
const FLOOR: f64 = pow2(-900);
/// Like `real::STEEP`, but stricter, since the deflated cubic adds errors of its own.
const STEEP: f64 = pow2(-6);

struct_of_arrays! {
    /// Around its roots' mean a quartic is w⁴ + pw² + qw + r, and w = ±√z₁ ± √z₂ ± √z₃ with signs whose
    /// product makes −q/8.
    struct Resolvent<T> {
        mean: T,
        q: T,
        /// The monic resolvent cubic, whose roots are z₁, z₂ and z₃.
        cubic: [T; 3],
    }
}

struct_of_arrays! {
    /// The roots centre ± √square of a real factor.
    struct QuadraticFactor {
        centre: f64,
        square: f64,
    }
}

pub fn real(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open::<[f64; 5]>();
        let (monic, scaling) = monic(scratch, rows, FLOOR);
        let resolvent = step!(scratch, |i| resolvent(monic.at(i)));
        let depressed = step!(scratch, |i| depress(resolvent.at(i).cubic));
        let z = real::isolated_root(scratch, depressed);
        let z = step!(scratch, |i| real::deflate(resolvent.at(i).cubic, z.at(i)));
        let others = step!(scratch, |i| z.at(i).rest.roots());
        let quadratics = step!(scratch, |i| real_factors(resolvent.at(i), z.at(i), others.at(i)));
        let rough = step!(scratch, |i| largest_real_root(quadratics.at(i)));
        let first =
            step!(scratch, |i| polish::<4>(each!(|k| monic.at(i)[k].into()), rough.at(i), STEEP));

        // A real root leaves a cubic, and a pair a quadratic.
        let inverse = step!(scratch, |i| first.at(i).value.norm_sqr().inverse());
        let cubic = step!(scratch, |i| {
            let x = first.at(i).value.re;
            deflate(monic.at(i), x, x * inverse.at(i))
        });
        let (factors, inner) = real::factor(scratch, cubic);
        let last = step!(scratch, |i| {
            let ([.., d, e], x, inverse) = (monic.at(i), first.at(i).value, inverse.at(i));
            let mean = (d * 0.5 + e * (x.re * inverse)) * -inverse;
            select(x.im != 0.0, Quadratic { mean, product: e * inverse }, factors.at(i).rest)
                .roots()
        });
        write_roots!(scratch, precision, |i| {
            let (Checked { value: w, is_good }, [y, z]) = (first.at(i), last.at(i).both());
            let unit = select(w.im != 0.0, 1.0, inner.at(i).unit);
            let x = select(w.im != 0.0, w.conj(), (factors.at(i).root * unit).into());
            let is_good = is_good
                & ((w.re == 0.0) | (w.re.abs() > NOISE_FLOOR * w.im))
                & last.at(i).are_trustworthy();
            (Checked { value: [w, x, y * unit, z * unit], is_good }, scaling.at(i))
        });
    })
}

pub fn complex(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open::<SplitComplex<[f64; 5]>>();
        let terms = step!(scratch, |i| rows.at(i).joined());
        let (roots, scaling) = complex_roots(scratch, terms);
        write_roots!(scratch, precision, |i| (if_above_noise(roots.at(i)), scaling.at(i)));
    })
}

#[cfg_attr(optimized, inline(always))]
pub fn complex_roots<'a>(
    scratch: &mut Scratch<'a>,
    terms: Columns<'_, [Complex64; 5]>,
) -> RootsSoFar<'a, 4> {
    let (monic, scaling) = monic(scratch, terms, FLOOR);
    let resolvent = step!(scratch, |i| resolvent(monic.at(i)));
    let depressed = step!(scratch, |i| depress(resolvent.at(i).cubic));
    let z1 = complex::largest_root(scratch, depressed);
    let z2 = step!(scratch, |i| {
        let rest = complex::deflate(resolvent.at(i).cubic, z1.at(i));
        rest.mean + rest.gap()
    });
    let rough = step!(scratch, |i| largest_root(resolvent.at(i), z1.at(i), z2.at(i)));
    let first = step!(scratch, |i| polish(monic.at(i), rough.at(i), STEEP));
    let cubic =
        step!(scratch, |i| deflate(monic.at(i), first.at(i).value, first.at(i).value.inverse()));
    let (others, inner) = complex::cubic_roots(scratch, cubic);
    let roots = step!(scratch, |i| {
        let (first, Checked { value: [x, y, z], is_good }, unit) =
            (first.at(i), others.at(i), inner.at(i).unit);
        Checked {
            value: [first.value, x * unit, y * unit, z * unit],
            is_good: is_good & first.is_good,
        }
    });
    (roots, scaling)
}

/// Divides out the root x, which is the largest root or 0. For the largest, starting at the
/// constant term is stable.
#[cfg_attr(optimized, inline(always))]
fn deflate<T: Scalar>([b, c, d, e]: [T; 4], x: T, inverse: T) -> [T; 4] {
    let linear = d + e * inverse;
    each!(|k| select(
        e.is_zero(),
        [T::from(1.0), b, c, d][k],
        [-x, c + linear * inverse, linear, e][k]
    ))
}

#[cfg_attr(optimized, inline(always))]
fn resolvent<T: Scalar>([b, c, d, e]: [T; 4]) -> Resolvent<T> {
    let mean = b * -0.25;
    let square = mean * mean;
    let p = c - square * 6.0;
    let q = d + mean * (c * 2.0 - square * 8.0);
    let r = e + mean * (d + mean * (c - square * 3.0));
    Resolvent { mean, q, cubic: [p * 0.5, p * p * 0.0625 - r * 0.25, q * q * -0.015625] }
}

#[cfg_attr(optimized, inline(always))]
fn largest_root(
    Resolvent { mean, q, .. }: Resolvent<Complex64>,
    z1: Complex64,
    z2: Complex64,
) -> Complex64 {
    let (first, second) = (z1.sqrt_along(Complex64::ONE), z2.sqrt_along(Complex64::ONE));
    let third = q * (first * second).inverse() * -0.125;
    let farther = |centre: Complex64, side: Complex64| {
        centre + side * 1f64.copysign((centre * side.conj()).re)
    };
    let (upper, lower) =
        (farther(mean + first, second + third), farther(mean - first, second - third));
    select(upper.norm_sqr() > lower.norm_sqr(), upper, lower)
}

/// Splits the quartic into two real quadratics. The largest real z is not negative, and neither is
/// the product of the other two.
#[cfg_attr(optimized, inline(always))]
fn real_factors(
    Resolvent { mean, q, .. }: Resolvent<f64>,
    Factors { root: z, rest }: Factors,
    TwoRoots { larger, smaller, gap, .. }: TwoRoots,
) -> [QuadraticFactor; 2] {
    let (low, high) = (min(larger, smaller), max(larger, smaller));
    let is_top = (gap < 0.0) | (z >= high);
    let outer = max(select(is_top, z, high), 0.0).sqrt();
    let sum = select(is_top, rest.mean + rest.mean, z + low);
    let cross_term = (2.0 * max(select(is_top, rest.product, z * low), 0.0).sqrt()).copysign(-q);
    [
        QuadraticFactor { centre: mean + outer, square: sum + cross_term },
        QuadraticFactor { centre: mean - outer, square: sum - cross_term },
    ]
}

/// Returns the largest root. Of a conjugate pair it returns the upper one.
#[cfg_attr(optimized, inline(always))]
fn largest_real_root(quadratics: [QuadraticFactor; 2]) -> Complex64 {
    let [upper, lower] = each!(|k| {
        let QuadraticFactor { centre, square } = quadratics[k];
        let gap = square.abs().sqrt();
        Complex64::new(
            centre + select(square < 0.0, 0.0, gap.copysign(centre)),
            select(square < 0.0, gap, 0.0),
        )
    });
    select(upper.norm_sqr() > lower.norm_sqr(), upper, lower)
}
