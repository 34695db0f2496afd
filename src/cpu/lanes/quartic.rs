//! Quartics: Euler's formula gives the largest root, and the cubic's steps the rest.
//! Twin: `shaders/quartic/`.

use std::ops::{Add, Mul, Sub};

use bytemuck::cast;
use num_complex::Complex64;

use super::complex::{is_clear, order, parts, polish};
use super::math::{flag, inverse, max, min, pick, pow2, sqrt_along};
use super::real::{FAINT, arrange, quadratic};
use super::{Columns, Lanes, Room, complex, real, step, vectorized};

/// As `real::STEEP`. The cubic that is left takes the rest of the margin.
const STEEP: f64 = pow2(-6);

/// From a … e: the real roots, ascending, and the parts of each pair; how many are real; and the verdict.
pub fn real(lanes: Lanes, room: &mut Room<5>) -> Columns<'_, 6> {
    vectorized!(lanes, {
        let (rows, ref mut scratch) = room.open();
        let monic: Columns<'_, 4> = step!(scratch, |i| real::monic(rows.row(i)));
        let (depressed, cubic) = step!(scratch, |i| resolvent(monic.row(i))).split::<2, 3>();
        let z = real::rough_root(scratch, cubic);
        let rest = step!(scratch, |i| real::deflate(cubic.row(i), z.row(i)));
        let others = step!(scratch, |i| quadratic(rest.row(i)[1], rest.row(i)[2]));
        let halves = step!(scratch, |i| real_halves(depressed.row(i), rest.row(i), others.row(i)));
        let rough = step!(scratch, |i| parts(largest_real_root(halves.row(i))));
        let first = step!(scratch, |i| parts(polish(
            monic.row(i).map(Complex64::from),
            rough.z(i, 0),
            STEEP
        )));

        let (cubic, pair_rest) =
            step!(scratch, |i| deflate_real(monic.row(i), first.z(i, 0))).split::<3, 2>();
        let factors = real::factor(scratch, cubic);
        let last = step!(scratch, |i| {
            let ([_, mean, product], [pair_mean, pair_product]) =
                (factors.row(i), pair_rest.row(i));
            let is_pair = first.z(i, 0).im != 0.0;
            let mean = pick(is_pair, pair_mean, mean);
            let [larger, smaller, gap] = quadratic(mean, pick(is_pair, pair_product, product));
            [mean, larger, smaller, gap]
        });
        step!(scratch, |i| join(first.z(i, 0), factors.row(i)[0], last.row(i)))
    })
}

/// From the parts of a … e: the parts of four sorted roots, and the verdict.
pub fn complex(lanes: Lanes, room: &mut Room<10>) -> Columns<'_, 9> {
    vectorized!(lanes, {
        let (rows, ref mut scratch) = room.open();
        let monic: Columns<'_, 8> =
            step!(scratch, |i| cast(complex::monic::<5, 4>(cast(rows.row(i)))));
        let resolvent: Columns<'_, 10> =
            step!(scratch, |i| cast(resolvent::<Complex64>(cast(monic.row(i)))));
        let (depressed, cubic) = resolvent.split::<4, 6>();
        let z1 = complex::largest_root(scratch, cubic);
        let z2 = step!(scratch, |i| {
            let [mean, product] = complex::deflate(cast(cubic.row(i)), z1.z(i, 0));
            parts(mean + sqrt_along(mean, mean * mean - product))
        });
        let rough =
            step!(scratch, |i| parts(largest_root(cast(depressed.row(i)), z1.z(i, 0), z2.z(i, 0))));
        let first =
            step!(scratch, |i| parts(polish::<4>(cast(monic.row(i)), rough.z(i, 0), STEEP)));

        // From the constant end, which is stable for the largest root.
        let cubic: Columns<'_, 6> = step!(scratch, |i| {
            let ([_, c, d, e], x): ([Complex64; 4], _) = (cast(monic.row(i)), first.z(i, 0));
            let linear = d + e * inverse(x);
            cast(complex::monic::<4, 3>([-x, c + linear * inverse(x), linear, e]))
        });
        let others = complex::roots(scratch, cubic);
        step!(scratch, |i| {
            let (mut w, [mut x, mut y, mut z]) = (first.z(i, 0), cast(others.row(i)));
            let is_good = is_clear(w) & is_clear(x) & is_clear(y) & is_clear(z);
            order(&mut w, &mut x);
            order(&mut y, &mut z);
            order(&mut w, &mut y);
            order(&mut x, &mut z);
            order(&mut x, &mut y);
            [w.re, w.im, x.re, x.im, y.re, y.im, z.re, z.im, flag(is_good)]
        })
    })
}

/// Around the roots' mean the quartic is w⁴ + pw² + qw + r, and w = ±√z₁ ± √z₂ ± √z₃ with signs whose
/// product makes −q/8. Gives the mean, q, and the monic cubic of the z.
#[inline(always)]
fn resolvent<T>([b, c, d, e]: [T; 4]) -> [T; 5]
where
    T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Mul<f64, Output = T>,
{
    let mean = b * -0.25;
    let square = mean * mean;
    let p = c - square * 6.0;
    let q = d + mean * (c * 2.0 - square * 8.0);
    let r = e + mean * (d + mean * (c - square * 3.0));
    [mean, q, p * 0.5, p * p * 0.0625 - r * 0.25, q * q * -0.015625]
}

#[inline(always)]
fn largest_root([mean, q]: [Complex64; 2], z1: Complex64, z2: Complex64) -> Complex64 {
    let (first, second) = (sqrt_along(Complex64::ONE, z1), sqrt_along(Complex64::ONE, z2));
    let third = q * inverse(first * second) * -0.125;
    let farther = |centre: Complex64, side: Complex64| {
        centre + side * 1f64.copysign((centre * side.conj()).re)
    };
    let (upper, lower) =
        (farther(mean + first, second + third), farther(mean - first, second - third));
    pick(upper.norm_sqr() > lower.norm_sqr(), upper, lower)
}

/// Two real quadratics, each as centre ± √square. The largest real z is not negative, nor is the other
/// two's product.
#[inline(always)]
fn real_halves(
    [mean, q]: [f64; 2],
    [z, middle, product]: [f64; 3],
    [larger, smaller, gap]: [f64; 3],
) -> [f64; 4] {
    let (low, high) = (min(larger, smaller), max(larger, smaller));
    let is_top = (gap < 0.0) | (z >= high);
    let outer = max(pick(is_top, z, high), 0.0).sqrt();
    let sum = pick(is_top, middle + middle, z + low);
    let cross_term = (2.0 * max(pick(is_top, product, z * low), 0.0).sqrt()).copysign(-q);
    [mean + outer, sum + cross_term, mean - outer, sum - cross_term]
}

/// A real root, or the upper root of a pair.
#[inline(always)]
fn largest_real_root([upper, upper_square, lower, lower_square]: [f64; 4]) -> Complex64 {
    let farther = |centre: f64, square: f64| {
        let gap = square.abs().sqrt();
        Complex64::new(
            centre + pick(square < 0.0, 0.0, gap.copysign(centre)),
            pick(square < 0.0, gap, 0.0),
        )
    };
    let (upper, lower) = (farther(upper, upper_square), farther(lower, lower_square));
    pick(upper.norm_sqr() > lower.norm_sqr(), upper, lower)
}

/// From the constant end. Gives the monic cubic that a real root leaves, and the mean and product of the
/// two roots that a pair leaves.
#[inline(always)]
fn deflate_real([_, c, d, e]: [f64; 4], x: Complex64) -> [f64; 5] {
    let inverse = 1.0 / x.norm_sqr();
    let linear = d + e * (x.re * inverse);
    let [b, c, last] = real::monic([-x.re, c + linear * (x.re * inverse), linear, e]);
    [b, c, last, (d * 0.5 + e * (x.re * inverse)) * -inverse, e * inverse]
}

/// From the first root or pair, the cubic's real root if there was one, and the last two roots.
#[inline(always)]
fn join(first: Complex64, second: f64, [mean, last @ ..]: [f64; 4]) -> [f64; 6] {
    let (last, is_last_pair, is_good) = arrange(mean, last);
    let is_pair = first.im != 0.0;
    let is_clear = (first.re == 0.0) | (first.re.abs() > FAINT * first.im);
    let head = [
        pick(is_pair, first.re, min(first.re, second)),
        pick(is_pair, first.im, max(first.re, second)),
    ];

    // Real roots come before a pair, and of two pairs the first is the largest in modulus.
    let swap = is_pair & (!is_last_pair | (last[0] <= head[0]));
    let (w, x, y, z) = (
        pick(swap, last[0], head[0]),
        pick(swap, last[1], head[1]),
        pick(swap, head[0], last[0]),
        pick(swap, head[1], last[1]),
    );
    let is_all_real = !is_pair & !is_last_pair;
    let (inner, outer) = (max(w, y), min(x, z));
    let sorted = [min(w, y), min(inner, outer), max(inner, outer), max(x, z)];
    let real_count = 4.0 - 2.0 * (flag(is_pair) + flag(is_last_pair));
    let slot = |k: usize, otherwise: f64| pick(is_all_real, sorted[k], otherwise);
    [slot(0, w), slot(1, x), slot(2, y), slot(3, z), real_count, flag(is_good & is_clear)]
}
