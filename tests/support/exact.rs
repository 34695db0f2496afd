//! Roots and discriminants in big floats: the reference for the oracle itself.

use std::cmp::Ordering;

use dashu_float::FBig;
use num_complex::Complex64;
use wgpu_cubic::{ComplexCubic, cpu, method};

use super::cubics::coefficients;
use super::measure::values;

/// Enough to find a triple root to 2^-100.
const ROOT_BITS: usize = 320;
/// Enough for any sum of products of four `f32`s.
const EXACT_BITS: usize = 1280;

fn big(x: f64, bits: usize) -> FBig {
    FBig::try_from(x).unwrap().with_precision(bits).value()
}

#[derive(Clone)]
struct Big(FBig, FBig);

impl Big {
    fn new(z: Complex64) -> Self {
        Self(big(z.re, ROOT_BITS), big(z.im, ROOT_BITS))
    }

    fn rounded(&self) -> Complex64 {
        Complex64::new(self.0.to_f64().value(), self.1.to_f64().value())
    }

    fn plus(&self, w: &Self) -> Self {
        Self(&self.0 + &w.0, &self.1 + &w.1)
    }

    fn minus(&self, w: &Self) -> Self {
        Self(&self.0 - &w.0, &self.1 - &w.1)
    }

    fn times(&self, w: &Self) -> Self {
        Self(&self.0 * &w.0 - &self.1 * &w.1, &self.0 * &w.1 + &self.1 * &w.0)
    }

    fn over(&self, w: &Self) -> Self {
        let norm = &w.0 * &w.0 + &w.1 * &w.1;
        let Self(re, im) = self.times(&Self(w.0.clone(), -&w.1));
        Self(re / &norm, im / &norm)
    }
}

/// Every root, also those beyond f32, by the Durand–Kerner iteration. It starts near the oracle's
/// roots only to save time: its fixed points are the exact roots wherever it starts.
pub fn roots(cubic: &ComplexCubic) -> Vec<Complex64> {
    let mut terms: Vec<Complex64> =
        coefficients(cubic).into_iter().skip_while(|&c| c == Complex64::ZERO).collect();
    let mut roots = Vec::new();
    while terms.pop_if(|last| *last == Complex64::ZERO).is_some() {
        roots.push(Complex64::ZERO);
    }
    let mut hints = values(&cpu::oracle::solve(method::COMPLEX, &[*cubic])[0]);
    hints.sort_by(|x, y| x.norm().total_cmp(&y.norm()));
    let start = |i: usize| {
        let hint = hints.get(i + roots.len()).copied().unwrap_or(1e39.into());
        Big::new(
            hint + Complex64::from_polar((hint.norm() * 1e-7).max(1e-39), 1.0 + 2.0 * i as f64),
        )
    };
    let mut x: Vec<Big> = (0..terms.len().saturating_sub(1)).map(start).collect();
    let terms: Vec<Big> = terms.into_iter().map(Big::new).collect();

    for _ in 0..2000 {
        let mut converged = true;
        for i in 0..x.len() {
            let value =
                terms[1..].iter().fold(terms[0].clone(), |sum, term| sum.times(&x[i]).plus(term));
            let others = (0..x.len()).filter(|&j| j != i);
            let step = value.over(
                &others.fold(terms[0].clone(), |product, j| product.times(&x[i].minus(&x[j]))),
            );
            x[i] = x[i].minus(&step);
            converged &= step.rounded().norm() <= 1e-17 * x[i].rounded().norm();
        }
        if converged {
            roots.extend(x.iter().map(Big::rounded));
            return roots;
        }
    }
    panic!("no convergence for {cubic:?}");
}

/// Of the cubic with these real parts.
pub fn discriminant_sign(cubic: &ComplexCubic) -> Ordering {
    let [a, b, c, d] = &coefficients(cubic).map(|z| big(z.re, EXACT_BITS));
    let gain: FBig = b * b * c * c + a * b * c * d * 18;
    let loss: FBig = a * c * c * c * 4 + b * b * b * d * 4 + a * a * d * d * 27;
    gain.cmp(&loss)
}
