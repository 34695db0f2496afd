//! Roots, eigenvalues and discriminants in big floats: the reference for the oracle itself.

use std::array::from_fn;
use std::cmp::Ordering;

use dashu_float::FBig;
use num_complex::Complex64;
use wgpu_cubic::{ComplexCubic, cpu, method};

use super::cubics::coefficients;
use super::matrices::Matrix;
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

    fn is_zero(&self) -> bool {
        self.0.repr().significand().is_zero() && self.1.repr().significand().is_zero()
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

/// Every root of a cubic, also those beyond f32.
pub fn roots(cubic: &ComplexCubic) -> Vec<Complex64> {
    roots_of(&coefficients(cubic), values(&cpu::oracle::solve(method::COMPLEX, &[*cubic])[0]))
}

/// By the Durand–Kerner iteration. It starts near `hints` only to save time: its fixed points are the
/// exact roots wherever it starts.
pub fn roots_of(coefficients: &[Complex64], hints: Vec<Complex64>) -> Vec<Complex64> {
    roots_of_big(coefficients.iter().copied().map(Big::new).collect(), hints)
}

fn roots_of_big(coefficients: Vec<Big>, mut hints: Vec<Complex64>) -> Vec<Complex64> {
    let mut terms: Vec<Big> = coefficients.into_iter().skip_while(Big::is_zero).collect();
    let mut roots = Vec::new();
    while terms.pop_if(|last| last.is_zero()).is_some() {
        roots.push(Complex64::ZERO);
    }
    hints.sort_by(|x, y| x.norm().total_cmp(&y.norm()));
    let start = |i: usize| {
        let hint = hints.get(i + roots.len()).copied().unwrap_or(1e39.into());
        let size = if hint == Complex64::ZERO { 1e-39 } else { hint.norm() * 1e-7 };
        Big::new(hint + Complex64::from_polar(size, 1.0 + 2.0 * i as f64))
    };
    let mut x: Vec<Big> = (0..terms.len().saturating_sub(1)).map(start).collect();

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
    panic!("no convergence from {hints:?}");
}

type BigMatrix = [[Big; 3]; 3];

fn big_matrix(m: &Matrix) -> BigMatrix {
    from_fn(|i| from_fn(|j| Big::new(m[(i, j)])))
}

fn sum(terms: [Big; 3]) -> Big {
    terms[0].plus(&terms[1]).plus(&terms[2])
}

fn product(a: &BigMatrix, b: &BigMatrix) -> BigMatrix {
    from_fn(|i| from_fn(|j| sum(from_fn(|k| a[i][k].times(&b[k][j])))))
}

fn cofactor(m: &BigMatrix, i: usize, j: usize) -> Big {
    let entry = |down: usize, right: usize| &m[(i + down) % 3][(j + right) % 3];
    entry(1, 1).times(entry(2, 2)).minus(&entry(1, 2).times(entry(2, 1)))
}

fn determinant(m: &BigMatrix) -> Big {
    sum(from_fn(|j| m[0][j].times(&cofactor(m, 0, j))))
}

fn characteristic_roots(m: &BigMatrix, hints: Vec<Complex64>) -> Vec<Complex64> {
    let minus = |z: Big| Big::new(Complex64::ZERO).minus(&z);
    let (trace, minors) = (sum(from_fn(|k| m[k][k].clone())), sum(from_fn(|k| cofactor(m, k, k))));
    roots_of_big(vec![Big::new(Complex64::ONE), minus(trace), minors, minus(determinant(m))], hints)
}

/// The roots of the characteristic polynomial.
pub fn eigenvalues(m: &Matrix, hints: &[Complex64]) -> Vec<Complex64> {
    characteristic_roots(&big_matrix(m), hints.to_vec())
}

/// Those of a real matrix, descending, from the eigenvalues of mᵀm. The last has the determinant's sign.
pub fn singular_values(m: &Matrix, hints: [f64; 3]) -> [f64; 3] {
    let square = product(&big_matrix(&m.transpose()), &big_matrix(m));
    let squares = characteristic_roots(&square, hints.map(|x| (x * x).into()).to_vec());
    let mut sigma: [f64; 3] = from_fn(|k| squares[k].norm().sqrt());
    sigma.sort_by(|x, y| y.total_cmp(x));
    sigma[2] = sigma[2].copysign(determinant(&big_matrix(m)).rounded().re);
    sigma
}

/// a·b·c − d, rounded once.
pub fn residual([a, b, c]: [&Matrix; 3], d: &Matrix) -> Matrix {
    let all = product(&product(&big_matrix(a), &big_matrix(b)), &big_matrix(c));
    Matrix::from_fn(|i, j| all[i][j].minus(&Big::new(d[(i, j)])).rounded())
}

/// m·v − v·diag(values), rounded once.
pub fn eigenvector_residual(m: &Matrix, values: &[Complex64], v: &Matrix) -> Matrix {
    let image = product(&big_matrix(m), &big_matrix(v));
    let multiple = |i: usize, j: usize| Big::new(v[(i, j)]).times(&Big::new(values[j]));
    Matrix::from_fn(|i, j| image[i][j].minus(&multiple(i, j)).rounded())
}

/// The Vieta error of all the roots, as `measure::backward` has it, but exact and in units of 2^-53.
pub fn backward(coefficients: &[Complex64], found: &[Complex64]) -> f64 {
    let expand = |lead: Complex64, roots: &mut dyn Iterator<Item = Complex64>| {
        let mut product = vec![Big::new(lead)];
        for root in roots.map(Big::new) {
            product.push(Big::new(Complex64::ZERO));
            (1..product.len())
                .rev()
                .for_each(|i| product[i] = product[i].minus(&product[i - 1].times(&root)));
        }
        product
    };
    let given = &coefficients[coefficients.len() - found.len() - 1..];
    let rebuilt = expand(given[0], &mut found.iter().copied());
    let sizes = expand(given[0], &mut found.iter().map(|x| (-x.norm()).into()));
    let error = |k: usize| match rebuilt[k].minus(&Big::new(given[k])) {
        miss if miss.is_zero() => 0.0,
        _ if sizes[k].is_zero() => f64::INFINITY,
        miss => miss.over(&sizes[k]).rounded().norm() * 2f64.powi(53),
    };
    (1..given.len()).map(error).fold(0.0, f64::max)
}

/// Of the cubic with these real parts.
pub fn discriminant_sign(cubic: &ComplexCubic) -> Ordering {
    sign_of_discriminant(coefficients(cubic).map(|z| z.re), EXACT_BITS)
}

/// `bits` must hold any sum of products of four coefficients.
pub fn sign_of_discriminant(coefficients: [f64; 4], bits: usize) -> Ordering {
    let [a, b, c, d] = &coefficients.map(|x| big(x, bits));
    let gain: FBig = b * b * c * c + a * b * c * d * 18;
    let loss: FBig = a * c * c * c * 4 + b * b * b * d * 4 + a * a * d * d * 27;
    gain.cmp(&loss)
}
