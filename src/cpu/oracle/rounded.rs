//! The oracle's results as every solver gives them: rounded, in order, and with a status.

use num_complex::Complex64;

use super::polynomial::{self, Solution};
use super::{jacobi, spectrum, svd};
use crate::Status;
use crate::repr::{
    Hermitian, MISSING, Matrix, PolarFactors, Precision, Roots, Rotations, Sparse, Spectrum,
    SplitComplex, Symmetric, Vector, Verdict,
};

/// Rounds in the given order, and leaves out what is too large.
pub fn in_order<const N: usize>(
    roots: &[Complex64],
    status: Status,
    precision: Precision,
) -> Roots<N> {
    let kept = roots.iter().map(|&z| precision.round_complex(z)).filter(|z| z.is_finite());
    let mut x = [MISSING; N];
    let count = x.iter_mut().zip(kept).map(|(slot, z)| *slot = z).count();
    Roots { verdict: Verdict::of(if count < roots.len() { Status::Overflow } else { status }), x }
}

fn sorted<const N: usize>(solution: Solution, precision: Precision) -> Roots<N> {
    let mut roots = in_order(solution.values(), solution.status, precision);
    let count = roots.x.iter().filter(|z| !z.is_nan()).count();
    roots.x[..count].sort_by(|z, w| z.re.total_cmp(&w.re).then(z.im.total_cmp(&w.im)));
    roots
}

pub fn real_roots<const TERMS: usize, const N: usize>(
    re: [f64; TERMS],
    precision: Precision,
) -> Roots<N> {
    complex_roots(SplitComplex { re, im: [0.0; TERMS] }, precision)
}

pub fn complex_roots<const TERMS: usize, const N: usize>(
    input: SplitComplex<[f64; TERMS]>,
    precision: Precision,
) -> Roots<N> {
    sorted(polynomial::solve(input.joined(), precision.tiny()), precision)
}

pub fn real_eigenvalues(m: Matrix, precision: Precision) -> Roots<3> {
    complex_eigenvalues(SplitComplex::real(m), precision)
}

pub fn complex_eigenvalues(m: SplitComplex<Matrix>, precision: Precision) -> Roots<3> {
    sorted(spectrum::eigenvalues(&m.rows(), precision.tiny()), precision)
}

fn invalid<V>(zeros: V) -> Spectrum<V> {
    Spectrum { verdict: Verdict::of(Status::Invalid), values: Vector::MISSING, vectors: zeros }
}

pub fn symmetric(m: Symmetric, precision: Precision) -> Spectrum<Matrix> {
    let eigen = hermitian(Hermitian::real(m), precision);
    eigen.with(eigen.vectors.re)
}

pub fn hermitian(input: Hermitian, precision: Precision) -> Spectrum<SplitComplex<Matrix>> {
    let m = input.without_negligible(precision).full().rows();
    if !m.as_flattened().iter().all(|z| z.is_finite()) {
        return invalid(SplitComplex::real([Vector::ZERO; 3]));
    }
    let (values, vectors) = jacobi::diagonalize(&m);
    // A value that is too large is left out, so its vector goes last.
    let key =
        |i: usize| if precision.round(values[i]).is_finite() { values[i] } else { f64::INFINITY };
    let mut order = [0, 1, 2];
    order.sort_by(|&i, &j| key(i).total_cmp(&key(j)));
    let columns = jacobi::orient(&order.map(|j| vectors.map(|row| row[j])));
    let Roots { verdict, x } =
        in_order(&order.map(|i| values[i].into()), Status::Solved, precision);
    Spectrum {
        verdict,
        values: x.map(|z| z.re).into(),
        vectors: SplitComplex::from_columns(columns),
    }
}

pub fn svd(m: Matrix, precision: Precision) -> Spectrum<Rotations> {
    if m.iter().any(|column| column.nan_unless_finite().is_nan()) {
        return invalid(Rotations { u: [Vector::ZERO; 3], v: [Vector::ZERO; 3] });
    }
    if let sparse @ Sparse { is_monomial: true, .. } = Sparse::of(m, precision) {
        return sparse.svd();
    }
    let (sigma, u, v) = svd::decompose(m.map(Vector::parts));
    let sigma = sigma.map(|x| if precision.round(x).is_finite() { x } else { f64::NAN });
    Spectrum {
        verdict: Verdict::of(if sigma[0].is_nan() { Status::Overflow } else { Status::Solved }),
        values: sigma.into(),
        vectors: Rotations { u: u.map(Vector::from), v: v.map(Vector::from) },
    }
}

pub fn polar(m: Matrix, precision: Precision) -> Spectrum<PolarFactors> {
    svd(m, precision).polar()
}
