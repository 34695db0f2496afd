//! Quartics: Euler's formula gives the largest root, and the cubic's steps the rest.
//! Twin: `shaders/quartic/`.

use std::ops::{Add, Mul, Sub};

use num_complex::Complex64;

use super::block::{Room, finish, step};
use super::complex::{are_clear, polish};
use super::instructions::vectorized;
use super::math::{inverse, pow2, sqrt_along};
use super::real::{FAINT, Factors, Quadratic, TwoRoots};
use super::roots::sorted;
use super::{complex, real};
use crate::plain::{Split, each, max, min, pick, record};

/// As `real::STEEP`. The cubic that is left takes the rest of the margin.
const STEEP: f64 = pow2(-6);

record! {
    /// Around its roots' mean a quartic is w⁴ + pw² + qw + r, and w = ±√z₁ ± √z₂ ± √z₃ with signs whose
    /// product makes −q/8.
    struct Resolvent<T> {
        mean: T,
        q: T,
        /// Monic, with the roots z.
        cubic: [T; 3],
    }
}

record! {
    /// The roots centre ± √square of a real factor.
    struct Half {
        centre: f64,
        square: f64,
    }
}

pub fn real(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open::<[f64; 5]>();
        let monic = step!(scratch, |i| real::monic::<5, 4>(rows.at(i)));
        let resolvent = step!(scratch, |i| resolvent(monic.at(i)));
        let depressed = step!(scratch, |i| real::depress(resolvent.at(i).cubic));
        let z = real::isolated_root(scratch, depressed);
        let z = step!(scratch, |i| real::deflate(resolvent.at(i).cubic, z.at(i)));
        let others = step!(scratch, |i| z.at(i).rest.roots());
        let halves = step!(scratch, |i| real_halves(resolvent.at(i), z.at(i), others.at(i)));
        let rough = step!(scratch, |i| largest_real_root(halves.at(i)));
        let first =
            step!(scratch, |i| polish::<4>(each!(|k| monic.at(i)[k].into()), rough.at(i), STEEP));

        // From the constant end, a real root leaves a cubic, and a pair a quadratic.
        let inverse = step!(scratch, |i| 1.0 / first.at(i).norm_sqr());
        let cubic = step!(scratch, |i| {
            let ([_, c, d, e], x) = (monic.at(i), first.at(i).re);
            let linear = d + e * (x * inverse.at(i));
            real::monic([-x, c + linear * (x * inverse.at(i)), linear, e])
        });
        let factors = real::factor(scratch, cubic);
        let last = step!(scratch, |i| {
            let ([.., d, e], x, inverse) = (monic.at(i), first.at(i), inverse.at(i));
            let mean = (d * 0.5 + e * (x.re * inverse)) * -inverse;
            pick(x.im != 0.0, Quadratic { mean, product: e * inverse }, factors.at(i).rest).roots()
        });
        finish!(scratch, |i| {
            let (w, [y, z]) = (first.at(i), last.at(i).both());
            let x = pick(w.im != 0.0, w.conj(), factors.at(i).root.into());
            let is_clear = (w.re == 0.0) | (w.re.abs() > FAINT * w.im);
            sorted([w, x, y, z], is_clear & last.at(i).are_clear(), precision)
        });
    })
}

pub fn complex(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open::<Split<[f64; 5]>>();
        let monic = step!(scratch, |i| complex::monic::<5, 4>(rows.at(i).joined()));
        let resolvent = step!(scratch, |i| resolvent(monic.at(i)));
        let depressed = step!(scratch, |i| complex::depress(resolvent.at(i).cubic));
        let z1 = complex::largest_root(scratch, depressed);
        let z2 = step!(scratch, |i| {
            let rest = complex::deflate(resolvent.at(i).cubic, z1.at(i));
            rest.mean + rest.gap()
        });
        let rough = step!(scratch, |i| largest_root(resolvent.at(i), z1.at(i), z2.at(i)));
        let first = step!(scratch, |i| polish(monic.at(i), rough.at(i), STEEP));

        // From the constant end, which is stable for the largest root.
        let cubic = step!(scratch, |i| {
            let ([_, c, d, e], x) = (monic.at(i), first.at(i));
            let linear = d + e * inverse(x);
            complex::monic([-x, c + linear * inverse(x), linear, e])
        });
        let others = complex::roots(scratch, cubic);
        finish!(scratch, |i| {
            let [x, y, z] = others.at(i);
            let roots = [first.at(i), x, y, z];
            sorted(roots, are_clear(roots), precision)
        });
    })
}

#[inline(always)]
fn resolvent<T>([b, c, d, e]: [T; 4]) -> Resolvent<T>
where
    T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Mul<f64, Output = T>,
{
    let mean = b * -0.25;
    let square = mean * mean;
    let p = c - square * 6.0;
    let q = d + mean * (c * 2.0 - square * 8.0);
    let r = e + mean * (d + mean * (c - square * 3.0));
    Resolvent { mean, q, cubic: [p * 0.5, p * p * 0.0625 - r * 0.25, q * q * -0.015625] }
}

#[inline(always)]
fn largest_root(
    Resolvent { mean, q, .. }: Resolvent<Complex64>,
    z1: Complex64,
    z2: Complex64,
) -> Complex64 {
    let (first, second) = (sqrt_along(Complex64::ONE, z1), sqrt_along(Complex64::ONE, z2));
    let third = q * inverse(first * second) * -0.125;
    let farther = |centre: Complex64, side: Complex64| {
        centre + side * 1f64.copysign((centre * side.conj()).re)
    };
    let (upper, lower) =
        (farther(mean + first, second + third), farther(mean - first, second - third));
    pick(upper.norm_sqr() > lower.norm_sqr(), upper, lower)
}

/// The largest real z is not negative, nor is the other two's product.
#[inline(always)]
fn real_halves(
    Resolvent { mean, q, .. }: Resolvent<f64>,
    Factors { root: z, rest }: Factors<f64>,
    TwoRoots { larger, smaller, gap, .. }: TwoRoots,
) -> [Half; 2] {
    let (low, high) = (min(larger, smaller), max(larger, smaller));
    let is_top = (gap < 0.0) | (z >= high);
    let outer = max(pick(is_top, z, high), 0.0).sqrt();
    let sum = pick(is_top, rest.mean + rest.mean, z + low);
    let cross_term = (2.0 * max(pick(is_top, rest.product, z * low), 0.0).sqrt()).copysign(-q);
    [
        Half { centre: mean + outer, square: sum + cross_term },
        Half { centre: mean - outer, square: sum - cross_term },
    ]
}

/// A real root, or the upper root of a pair.
#[inline(always)]
fn largest_real_root(halves: [Half; 2]) -> Complex64 {
    let [upper, lower] = each!(|k| {
        let Half { centre, square } = halves[k];
        let gap = square.abs().sqrt();
        Complex64::new(
            centre + pick(square < 0.0, 0.0, gap.copysign(centre)),
            pick(square < 0.0, gap, 0.0),
        )
    });
    pick(upper.norm_sqr() > lower.norm_sqr(), upper, lower)
}
