//! Errors of roots, in units of u = 2^-24.

use num_complex::Complex64;

use super::cubics::coefficients;
use crate::ComplexCubic;

pub const U: f64 = 1.0 / (1 << 24) as f64;
/// What a root may lose when its parts are too small for f32.
pub const UNDERFLOW: f64 = 2.0 * f32::MIN_POSITIVE as f64;

/// error ÷ size in u, where 0 ÷ 0 is 0 and NaN is infinite.
pub fn in_u(error: f64, size: f64) -> f64 {
    let ratio = if error == 0.0 { 0.0 } else { error / size / U };
    if ratio.is_nan() { f64::INFINITY } else { ratio }
}

pub fn worst(errors: impl IntoIterator<Item = f64>) -> f64 {
    errors.into_iter().fold(0.0, f64::max)
}

/// The coefficients of ∏(x − root) after the leading 1.
pub fn expand(roots: impl Iterator<Item = Complex64>) -> Vec<Complex64> {
    let mut product = vec![Complex64::ONE];
    for root in roots {
        product.push(Complex64::ZERO);
        for i in (1..product.len()).rev() {
            product[i] = product[i] - product[i - 1] * root;
        }
    }
    product.split_off(1)
}

/// The Vieta error: each coefficient rebuilt from the roots, against the size of its terms.
/// `found` must hold every root.
pub fn backward_of(coefficients: &[Complex64], found: &[Complex64]) -> f64 {
    let given = &coefficients[coefficients.len() - 1 - found.len()..];
    let rebuilt = expand(found.iter().copied());
    let sizes = expand(found.iter().map(|x| (-x.norm()).into()));
    worst(
        (0..found.len()).map(|k| in_u((rebuilt[k] - given[k + 1] / given[0]).norm(), sizes[k].re)),
    )
}

/// The worst distance in u of `size(exact root)`, under the best pairing. Some exact roots may have
/// none that was found.
pub fn forward_of_some(
    found: &[Complex64],
    exact: &[Complex64],
    size: impl Fn(Complex64) -> f64,
) -> f64 {
    assert!(found.len() <= exact.len());
    let sizes: Vec<f64> = exact.iter().map(|&x| size(x)).collect();
    let error = |i: usize, j: usize| {
        found.get(i).map_or(0.0, |z| in_u(((z - exact[j]).norm() - UNDERFLOW).max(0.0), sizes[j]))
    };
    best_pairing(&mut (0..exact.len()).collect::<Vec<_>>(), &error)
}

/// The least worst `error(i, j)`, where the last of `unpaired` takes the last j.
fn best_pairing(unpaired: &mut [usize], error: &impl Fn(usize, usize) -> f64) -> f64 {
    let Some(last) = unpaired.len().checked_sub(1) else { return 0.0 };
    (0..=last).fold(f64::INFINITY, |best, i| {
        unpaired.swap(i, last);
        let own = error(unpaired[last], last);
        let all =
            if own < best { own.max(best_pairing(&mut unpaired[..last], error)) } else { own };
        unpaired.swap(i, last);
        best.min(all)
    })
}

/// How far the root x can move, in u, when the cubic's terms change by `backward` u each.
///
/// If the change in p(x) is ε, some root lies within (C(3, k)·ε / |p⁽ᵏ⁾(x)/k!|)^(1/k) for every k.
pub fn movement(cubic: &ComplexCubic, x: Complex64, backward: f64) -> f64 {
    let [a, b, c, d] = coefficients(cubic);
    let r = x.norm();
    let change = backward * U * (((a.norm() * r + b.norm()) * r + c.norm()) * r + d.norm());
    let slope = ((3.0 * a * x + 2.0 * b) * x + c).norm();
    let bend = (3.0 * a * x + b).norm();
    (3.0 * change / slope)
        .min((3.0 * change / bend).sqrt())
        .min((change / a.norm()).cbrt())
        .max(0.0)
}

/// Whether no exact root is too small for f32 to hold to full precision. Otherwise no answer can
/// rebuild the coefficients, and only the forward error has a meaning.
pub fn is_representable(coefficients: &[Complex64], exact: &[Complex64]) -> bool {
    let exact_zeros = coefficients.iter().rev().take_while(|&&c| c == Complex64::ZERO).count();
    exact.iter().filter(|x| x.norm() * U < UNDERFLOW).count() == exact_zeros
}

pub fn largest_part(z: Complex64) -> f64 {
    z.re.abs().max(z.im.abs())
}
