//! The first pass for complex cubics. It must match `shaders/cubic/stable.wgsl`.

use num_complex::Complex64;

use super::instructions::vectorized;
use super::math::{pow2, rough_inverse_cbrt};
use super::polynomial::{Checked, Depressed, Quadratic, Scaling, depress, monic, write_roots};
use super::real::{APART, CONVERGED, NOISE_FLOOR, STEEP};
use super::scalar::Scalar;
use super::workspace::{Columns, Scratch, Workspace, step};
use crate::repr::{SplitComplex, min, select, struct_of_arrays, unroll};

/// The fourth power of a balanced term is a normal number as long as the term is above this.
const FLOOR: f64 = pow2(-240);

pub fn cubic(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open::<SplitComplex<[f64; 4]>>();
        let terms = step!(scratch, |i| rows.at(i).joined());
        let (roots, scaling) = cubic_roots(scratch, terms);
        write_roots!(scratch, precision, |i| (if_above_noise(roots.at(i)), scaling.at(i)));
    })
}

/// The roots of a block, and the scaling in whose unit they are measured.
pub type RootsSoFar<'a, const N: usize> =
    (Columns<'a, Checked<[Complex64; N]>>, Columns<'a, Scaling>);

#[cfg_attr(optimized, inline(always))]
pub fn cubic_roots<'a>(
    scratch: &mut Scratch<'a>,
    terms: Columns<'_, [Complex64; 4]>,
) -> RootsSoFar<'a, 3> {
    let (monic, scaling) = monic(scratch, terms, FLOOR);
    let depressed = step!(scratch, |i| depress(monic.at(i)));
    let rough = largest_root(scratch, depressed);
    let first = step!(scratch, |i| polish(monic.at(i), rough.at(i), STEEP));
    let rest = step!(scratch, |i| {
        let [b, c, d] = monic.at(i);
        select(
            d.is_zero(),
            Quadratic { mean: b * -0.5, product: c },
            deflate(monic.at(i), first.at(i).value),
        )
    });
    let gap = step!(scratch, |i| rest.at(i).gap());
    let roots = step!(scratch, |i| {
        let (first, Checked { value: [y, z], is_good }) =
            (first.at(i), two_roots(rest.at(i), gap.at(i)));
        Checked { value: [first.value, y, z], is_good: is_good & first.is_good }
    });
    (roots, scaling)
}

struct_of_arrays! {
    /// The two cube roots that the formula adds.
    struct Terms {
        larger: Complex64,
        smaller: Complex64,
    }
}

/// Returns the largest root, with an error below 2^-30 of the spread of the roots.
#[cfg_attr(optimized, inline(always))]
pub fn largest_root<'a>(
    scratch: &mut Scratch<'a>,
    cubic: Columns<'_, Depressed<Complex64>>,
) -> Columns<'a, Complex64> {
    // The larger term's radicand does not cancel.
    let radicand = step!(scratch, |i| {
        let Depressed { q, discriminant, .. } = cubic.at(i);
        q + discriminant.sqrt_along(q)
    });
    let size =
        step!(scratch, |i| rough_inverse_cbrt(radicand.at(i).norm_sqr().sqrt() + pow2(-600)));
    let seed = step!(scratch, |i| inverse_cbrt(radicand.at(i), size.at(i)));
    let terms = step!(scratch, |i| terms(cubic.at(i).p, radicand.at(i), seed.at(i)));
    step!(scratch, |i| largest_sum(cubic.at(i).mean, terms.at(i)))
}

/// Returns z^(-1/3) within 2^-16, given `size`, which is about |z|^(-1/3). Two minimax lines give
/// the direction, and three terms of the binomial series refine the result.
#[cfg_attr(optimized, inline(always))]
fn inverse_cbrt(z: Complex64, size: f64) -> Complex64 {
    let direction = z * (size * size * size);
    let re = (0.869391 + direction.re.abs() * 0.133975).copysign(z.re);
    let im = (direction.re.abs() * 0.184510 - 0.492523) * direction.im;
    let guess = Complex64::new(re, im) * size;
    let miss = 1.0 - (z * guess) * (guess * guess);
    guess + (guess * miss) * (miss * (2.0 / 9.0) + 1.0 / 3.0)
}

/// A Newton step gives the larger term to full precision. The product of the terms is p, which
/// gives the smaller.
#[cfg_attr(optimized, inline(always))]
fn terms(p: Complex64, radicand: Complex64, seed: Complex64) -> Terms {
    let rough = radicand * seed * seed;
    let third = (1.0 - rough * seed) * (1.0 / 3.0);
    Terms { larger: rough * (1.0 + third * 2.0), smaller: p * seed * (1.0 + third) }
}

/// Returns the largest of the formula's three roots, which are mean + sum and middle ± side·√3/2.
#[cfg_attr(optimized, inline(always))]
fn largest_sum(mean: Complex64, Terms { larger, smaller }: Terms) -> Complex64 {
    let (sum, gap) = (larger + smaller, larger - smaller);
    let (middle, side) = (mean - sum * 0.5, Complex64::new(-gap.im, gap.re));
    let first = mean + sum;
    let second = middle
        + side * 0.866_025_403_784_438_6_f64.copysign(middle.re * side.re + middle.im * side.im);
    select(second.norm_sqr() > first.norm_sqr(), second, first)
}

/// Takes one Newton step towards the largest root of a monic polynomial. The result is good if the
/// step is small and the slope, relative to the root's size, is above `steep`. If the constant term
/// is zero, it returns the exact root 0 instead.
#[cfg_attr(optimized, inline(always))]
pub fn polish<const N: usize>(
    monic: [Complex64; N],
    x: Complex64,
    steep: f64,
) -> Checked<Complex64> {
    let (mut value, mut slope, mut least) = (x + monic[0], Complex64::ONE, steep * steep);
    unroll!(k in 1..N, {
        slope = select(k == 1, x, slope * x) + value;
        value = value * x + monic[k];
        least *= x.norm_sqr();
    });
    let (step, is_zero) = (value * slope.inverse(), monic[N - 1].is_zero());
    let has_converged = step.norm_sqr() < CONVERGED * CONVERGED * x.norm_sqr();
    Checked {
        value: select(is_zero, Complex64::ZERO, select(has_converged, x - step, x)),
        is_good: is_zero | (has_converged & (slope.norm_sqr() > least)),
    }
}

/// Divides out the largest root. For that root, starting at the constant term is stable.
#[cfg_attr(optimized, inline(always))]
pub fn deflate([_, c, d]: [Complex64; 3], x: Complex64) -> Quadratic<Complex64> {
    let reciprocal = x.inverse();
    let product = -d * reciprocal;
    Quadratic { mean: (c - product) * reciprocal * 0.5, product }
}

impl Quadratic<Complex64> {
    /// Returns the offset from the mean to the larger root.
    #[cfg_attr(optimized, inline(always))]
    pub fn gap(self) -> Complex64 {
        (self.mean * self.mean - self.product).sqrt_along(self.mean)
    }
}

/// The larger root does not cancel, and the product gives the smaller.
#[cfg_attr(optimized, inline(always))]
pub fn two_roots(
    Quadratic { mean, product }: Quadratic<Complex64>,
    gap: Complex64,
) -> Checked<[Complex64; 2]> {
    let is_good = gap.norm_sqr() >= APART * APART * mean.norm_sqr();
    Checked { value: [mean + gap, product * (mean + gap).inverse()], is_good }
}

/// Keeps the roots good only if each is exactly 0, or has both parts well above its rounding error.
#[cfg_attr(optimized, inline(always))]
pub fn if_above_noise<const N: usize>(
    mut roots: Checked<[Complex64; N]>,
) -> Checked<[Complex64; N]> {
    let x = roots.value;
    unroll!(k in 0..N, roots.is_good &= min(x[k].re.abs(), x[k].im.abs()) >= NOISE_FLOOR * x[k].magnitude());
    roots
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_inverse_cube_root_has_its_stated_error() {
        for k in 0..100_000 {
            let z = Complex64::from_polar(1.0 + f64::from(k) * 7e-5, f64::from(k) * 2.4);
            let root = inverse_cbrt(z, rough_inverse_cbrt(z.norm()));
            // Cubing triples the relative error.
            assert!((z * root * root * root - 1.0).norm() <= 3.0 * pow2(-16), "{z}");
        }
    }
}
