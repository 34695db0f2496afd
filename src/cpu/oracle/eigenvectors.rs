//! The eigenvectors of general matrices.
//!
//! Each column of the adjugate of m − λ·I is a multiple of the eigenvector, and compensated
//! arithmetic gives it without cancellation. At a repeated eigenvalue the adjugate vanishes, and
//! Jacobi's method finds the null space instead.

use std::array::from_fn;

use num_complex::Complex64;

use super::balance::{Balanced, balance};
use super::compensated::Compensated;
use super::jacobi::{Matrix, diagonalize, unit};
use super::range::{exponent, largest_part, scale};
use super::{rounded, spectrum};
use crate::Status;
use crate::repr::{self, Eigen, Hermitian, Precision, SplitComplex, Symmetric, Vector};

type Column = [Complex64; 3];

const ZEROS: Column = [Complex64::ZERO; 3];

pub fn real(m: repr::Matrix, precision: Precision) -> Eigen {
    complex(SplitComplex::real(m), precision)
}

pub fn complex(input: SplitComplex<repr::Matrix>, precision: Precision) -> Eigen {
    let m = input.rows();
    if !m.as_flattened().iter().all(|z| z.is_finite()) {
        return assemble(Vec::new(), Status::Invalid, precision);
    }
    if spectrum::is_hermitian(&m) {
        return assemble(hermitian_pairs(&m, precision), Status::Solved, precision);
    }
    let problem = Problem::new(&m, precision);
    let pair = |k: usize| (problem.centre + problem.values[k], problem.vector(k));
    assemble((0..3).map(pair).collect(), Status::Solved, precision)
}

/// Rounds and sorts the eigenvalues, and leaves out those that are too large with their vectors.
fn assemble(mut pairs: Vec<(Complex64, Column)>, status: Status, precision: Precision) -> Eigen {
    let key = |z: Complex64| precision.round_complex(z);
    pairs.sort_by(|(z, _), (w, _)| {
        key(*z).re.total_cmp(&key(*w).re).then(key(*z).im.total_cmp(&key(*w).im))
    });
    let values: Vec<Complex64> = pairs.iter().map(|(value, _)| *value).collect();
    pairs.retain(|(value, _)| key(*value).is_finite());
    Eigen {
        values: rounded::in_order(&values, status, precision),
        vectors: SplitComplex::from_columns(from_fn(|k| pairs.get(k).map_or(ZEROS, |pair| pair.1))),
    }
}

fn hermitian_pairs(m: &Matrix, precision: Precision) -> Vec<(Complex64, Column)> {
    let upper = SplitComplex::of([m[0][1], m[0][2], m[1][2]]);
    let diagonal = Vector(m[0][0].re, m[1][1].re, m[2][2].re);
    let input =
        Hermitian { re: Symmetric { diagonal, upper: upper.re.into() }, im: upper.im.into() };
    let eigen = rounded::hermitian(input, precision);
    let vectors = eigen.vectors.rows();
    (0..3).map(|k| (eigen.values.parts()[k].into(), unit(vectors.map(|row| row[k])))).collect()
}

/// A matrix minus centre·I, with the eigenvalues of that.
struct Problem {
    centre: Complex64,
    values: Column,
    is_real: bool,
    /// Scaled, but in the given units.
    given: Balanced,
    balanced: Balanced,
    roundoff: f64,
}

impl Problem {
    fn new(m: &Matrix, precision: Precision) -> Self {
        let centre = exact_centre(m);
        let centred = shifted(m, centre);
        let solution = spectrum::eigenvalues(&centred, precision.tiny());
        Self {
            centre,
            values: from_fn(|k| solution.values()[k]),
            is_real: m.as_flattened().iter().all(|z| z.im == 0.0),
            given: balance(&centred, 0),
            balanced: balance(&centred, 3),
            roundoff: precision.roundoff(),
        }
    }

    fn vector(&self, k: usize) -> Column {
        let value = self.values[k];
        if !value.is_finite() {
            return ZEROS;
        }
        if let Some(v) = self.vector_of_repeated_value(k) {
            return v;
        }
        // The column with the largest diagonal entry does not depend on the units. Another one may
        // have a smaller residual in the given units.
        let adjugate = adjugate(&self.balanced.m, scale(value, -self.balanced.exponent));
        let mut order = [0, 1, 2];
        order.sort_by(|&i, &j| adjugate[j][j].norm().total_cmp(&adjugate[i][i].norm()));
        let columns = order.map(|j| in_units(adjugate[j], self.balanced.units));
        let candidates = columns.into_iter().flatten().chain([self.smallest_directions(value)[0]]);

        let good_enough = 2.0 * f64::EPSILON * norm(&self.given.m);
        let miss = |v: &Column| self.residual(value, *v).max(good_enough);
        candidates.min_by(|v, w| miss(v).total_cmp(&miss(w))).expect("there is a candidate")
    }

    /// If rounding errors can explain the distance to another eigenvalue, and both share a plane of
    /// eigenvectors, each gets its own direction in that plane.
    fn vector_of_repeated_value(&self, k: usize) -> Option<Column> {
        let distance = |j: usize| scale(self.values[j] - self.values[k], -self.balanced.exponent);
        let cluster: Vec<usize> =
            (0..3).filter(|&j| distance(j).norm() <= 2.0 * self.noise(&self.balanced)).collect();
        if cluster.len() < 2 {
            return None;
        }
        let first = self.values[cluster[0]];
        let is_shared = |v: &Column| {
            cluster.iter().all(|&j| self.residual(self.values[j], *v) <= self.noise(&self.given))
        };
        let directions =
            self.smallest_directions(if self.is_real { first.re.into() } else { first });
        let basis: Vec<Column> = directions.into_iter().filter(is_shared).collect();
        if basis.len() < 2 {
            return None;
        }
        if self.is_real && self.values[k].im != 0.0 {
            let turn = Complex64::new(0.0, self.values[k].im.signum());
            return Some(unit(from_fn(|i| basis[0][i] + basis[1][i] * turn)));
        }
        let rank = cluster.iter().position(|&j| j == k)?;
        Some(basis[rank % basis.len()])
    }

    /// The rounding errors of the input, on this matrix's scale.
    fn noise(&self, scaled: &Balanced) -> f64 {
        let of_centre = 2.0 * self.roundoff * scale(self.centre, -scaled.exponent).norm();
        (16.0 * self.roundoff * norm(&scaled.m)).max(of_centre.min(norm(&scaled.m) / 1024.0))
    }

    fn residual(&self, value: Complex64, v: Column) -> f64 {
        let rows = shifted(&self.given.m, scale(value, -self.given.exponent));
        let image = rows.map(|row| (0..3).map(|j| row[j] * v[j]).sum::<Complex64>());
        image.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt()
    }

    /// The right singular vectors of m − value·I, from the smallest singular value up.
    fn smallest_directions(&self, value: Complex64) -> [Column; 3] {
        let m = shifted(&self.given.m, scale(value, -self.given.exponent));
        let square = from_fn(|i| from_fn(|j| m.iter().map(|row| row[i].conj() * row[j]).sum()));
        let (values, vectors) = diagonalize(&square);
        let mut order = [0, 1, 2];
        order.sort_by(|&i, &j| values[i].total_cmp(&values[j]));
        order.map(|j| unit(vectors.map(|row| row[j])))
    }
}

/// Near a multiple of the identity, returns one that can be subtracted and added back exactly.
/// Otherwise it returns 0.
fn exact_centre(m: &Matrix) -> Complex64 {
    let Balanced { m: balanced, .. } = balance(m, 3);
    let limit = 0.25 * largest_part(balanced[0][0]);
    if shifted(&balanced, balanced[0][0]).as_flattened().iter().any(|&z| largest_part(z) >= limit) {
        return Complex64::ZERO;
    }
    let part = |of: fn(Complex64) -> f64| {
        let first = of(m[0][0]);
        let is_exact = (1..3).all(|k| (of(m[k][k]) - first).abs() <= 0.25 * first.abs());
        if is_exact { first } else { 0.0 }
    };
    Complex64::new(part(|z| z.re), part(|z| z.im))
}

/// m − value·I.
fn shifted(m: &Matrix, value: Complex64) -> Matrix {
    from_fn(|i| from_fn(|j| if i == j { m[i][j] - value } else { m[i][j] }))
}

/// The Frobenius norm.
fn norm(m: &Matrix) -> f64 {
    m.as_flattened().iter().map(Complex64::norm_sqr).sum::<f64>().sqrt()
}

/// The columns of the adjugate of m − value·I.
fn adjugate(m: &Matrix, value: Complex64) -> [Column; 3] {
    let times_entry = |x: Compensated, i: usize, j: usize| {
        if i == j { x * m[i][j] - x * value } else { x * m[i][j] }
    };
    let product = |[i, j]: [usize; 2], [k, l]: [usize; 2]| {
        let first = times_entry(Complex64::ONE.into(), i, j);
        times_entry(first.renormalized(), k, l)
    };
    from_fn(|column| {
        let (i, k) = ((column + 1) % 3, (column + 2) % 3);
        from_fn(|row| {
            let (j, l) = ((row + 1) % 3, (row + 2) % 3);
            (product([i, j], [k, l]) - product([i, l], [k, j])).rounded()
        })
    })
}

/// Multiplies by diag(2^units) and normalizes, unless the vector is zero.
fn in_units(v: Column, units: [i32; 3]) -> Option<Column> {
    let nonzero = (0..3).filter(|&k| v[k] != Complex64::ZERO);
    let largest = nonzero.map(|k| exponent(v[k]) + units[k]).max()?;
    Some(unit(from_fn(|k| scale(v[k], units[k] - largest))))
}
