//! Families of matrices that are hard in different ways.

use crate::ComplexMatrix;
use nalgebra::{Matrix3, Vector3};
use num_complex::Complex64;

use super::measure::expand;
use super::random::{Field, Random, narrow};

pub type Matrix = Matrix3<Complex64>;
/// Draws a matrix. The flag says that only its Hermitian part will be used.
pub type Generator = fn(&mut Random, bool) -> Matrix;

#[derive(Clone, Copy, Debug)]
pub struct Kind {
    pub field: Field,
    pub hermitian: bool,
}

pub const SYMMETRIC: Kind = Kind { field: Field::Real, hermitian: true };
pub const HERMITIAN: Kind = Kind { field: Field::Complex, hermitian: true };
pub const REAL: Kind = Kind { field: Field::Real, hermitian: false };
pub const COMPLEX: Kind = Kind { field: Field::Complex, hermitian: false };
pub const KINDS: [Kind; 4] = [SYMMETRIC, HERMITIAN, REAL, COMPLEX];

fn gaussian(r: &mut Random) -> Matrix {
    Matrix::from_fn(|_, _| r.gaussian())
}

/// A unitarily rotated triangle with this diagonal, and entries of these sizes above it.
fn rotated(r: &mut Random, diagonal: [Complex64; 3], above: [f64; 3]) -> Matrix {
    let mut triangle = Matrix::from_diagonal(&Vector3::from(diagonal));
    for (place, size) in [(0, 1), (0, 2), (1, 2)].into_iter().zip(above) {
        triangle[place] = r.gaussian() * size;
    }
    let q = gaussian(r).qr().q();
    q * triangle * q.adjoint()
}

fn clustered(r: &mut Random, hermitian: bool, centres: [Complex64; 3]) -> Matrix {
    let gap = r.decades(-8.0, -1.0);
    let diagonal = centres.map(|centre| centre + r.gaussian() * gap);
    let above = if hermitian { 0.0 } else { r.pick(&[0.0, gap, 1.0]) };
    rotated(r, diagonal, [above; 3])
}

pub const FAMILIES: [(&str, Generator); 10] = [
    ("gaussian", |r, _| gaussian(r)),
    ("near-double", |r, hermitian| {
        let (x, y) = (r.gaussian(), r.gaussian());
        clustered(r, hermitian, [x, x, y])
    }),
    ("near-triple", |r, hermitian| {
        let x = r.gaussian();
        clustered(r, hermitian, [x; 3])
    }),
    ("graded", |r, hermitian| {
        let diagonal = [(); 3].map(|()| r.scaled(-8.0, 0.0));
        let above = [(); 3].map(|()| if hermitian { 0.0 } else { r.decades(-8.0, 0.0) });
        rotated(r, diagonal, above)
    }),
    // Where the characteristic polynomial is at its worst.
    ("near-rank-one", |r, _| {
        let (size, slack) = (r.decades(-8.0, 0.0), r.decades(-9.0, 0.0));
        let x = r.gaussian() * size;
        let diagonal = [x, x * (1.0 + r.scaled(-6.0, 0.0)), r.gaussian() * size];
        let mut above = [slack * size; 3];
        above[r.pick(&[0, 1, 2])] = 1.0;
        rotated(r, diagonal, above)
    }),
    ("scaled", |r, _| gaussian(r).scale(r.decades(-28.0, 36.0))),
    ("wide-entries", |r, _| Matrix::from_fn(|_, _| r.scaled(-20.0, 20.0))),
    ("sparse-integers", |r, _| {
        Matrix::from_fn(|_, _| if r.chance(0.5) { r.integer(2) } else { Complex64::ZERO })
    }),
    ("integer-rank-one", |r, _| {
        let [u, v] = [(); 2].map(|()| Vector3::from_fn(|_, _| r.integer(3)));
        u * v.transpose() + Matrix::identity() * r.integer(3)
    }),
    ("almost-diagonal", |r, _| {
        let diagonal = Vector3::from_fn(|_, _| r.integer(1) + 2.0);
        Matrix::from_diagonal(&diagonal) + Matrix::from_fn(|_, _| r.scaled(-35.0, -3.0))
    }),
];

fn draw(kind: Kind, generator: Generator, count: usize) -> Vec<Matrix> {
    let mut random = Random::new(kind.field);
    let all = (0..count).map(|_| generator(&mut random, kind.hermitian));
    all.map(|m| if kind.hermitian { m.hermitian_part() } else { m }).collect()
}

pub fn rounded(m: &Matrix) -> ComplexMatrix {
    ComplexMatrix::from_columns(m.map(narrow).into())
}

fn generate(kind: Kind, generator: Generator, count: usize) -> Vec<ComplexMatrix> {
    draw(kind, generator, count).iter().map(rounded).collect()
}

/// Every family before it is rounded to f32.
pub fn unrounded(kind: Kind, count: usize) -> impl Iterator<Item = (&'static str, Vec<Matrix>)> {
    FAMILIES.into_iter().map(move |(name, generator)| (name, draw(kind, generator, count)))
}

pub fn gaussian_family(kind: Kind, count: usize) -> Vec<ComplexMatrix> {
    generate(kind, FAMILIES[0].1, count)
}

pub fn families(
    kind: Kind,
    count: usize,
) -> impl Iterator<Item = (&'static str, Vec<ComplexMatrix>)> {
    FAMILIES.into_iter().map(move |(name, generator)| (name, generate(kind, generator, count)))
}

fn with_singular_values(r: &mut Random, values: [f64; 3]) -> Matrix {
    let diagonal = Matrix::from_diagonal(&values.map(Complex64::from).into());
    gaussian(r).qr().q() * diagonal * gaussian(r).qr().q()
}

/// Real matrices whose singular values are hard: near a rotation, inverted, graded or nearly singular.
pub const DEFORMATIONS: [(&str, Generator); 4] = [
    ("near-identity", |r, _| Matrix::identity() + gaussian(r).scale(r.decades(-17.0, -1.0))),
    ("near-orthogonal", |r, _| {
        let values = [(); 3].map(|()| 1.0 + r.decades(-17.0, 0.0));
        with_singular_values(r, values)
    }),
    ("graded-values", |r, _| {
        let values = [(); 3].map(|()| r.decades(-18.0, 0.0));
        with_singular_values(r, values)
    }),
    ("two-small-values", |r, _| {
        let small = r.decades(-18.0, -1.0);
        with_singular_values(r, [1.0, small, small])
    }),
];

pub fn deformations(count: usize) -> impl Iterator<Item = (&'static str, Vec<Matrix>)> {
    let all = FAMILIES.into_iter().chain(DEFORMATIONS);
    all.map(move |(name, generator)| (name, draw(REAL, generator, count)))
}

/// Matrices whose eigenvectors are hard: triangular, defective, or with a repeated eigenvalue.
pub const DEGENERATE: [(&str, Generator); 4] = [
    ("triangle", |r, _| Matrix::from_fn(|_, _| r.scaled(-9.0, 0.0)).upper_triangle()),
    ("jordan", |r, _| Matrix::from_fn(|_, _| r.integer(1)).lower_triangle()),
    ("defective", |r, _| {
        let diagonal = [(); 3].map(|()| r.integer(1));
        rotated(r, diagonal, [1.0; 3])
    }),
    ("semisimple", |r, _| with_repeated_eigenvalue(r)),
];

/// Every family, with the degenerate ones.
pub fn with_triangles(kind: Kind, count: usize) -> Vec<(&'static str, Matrix)> {
    let all = FAMILIES.into_iter().chain(DEGENERATE);
    let named =
        |(name, generator)| draw(kind, generator, count).into_iter().map(move |m| (name, m));
    all.flat_map(named).collect()
}

/// A multiple of the identity plus a matrix of rank one, whose eigenvalues are well conditioned.
fn with_repeated_eigenvalue(r: &mut Random) -> Matrix {
    loop {
        let is_whole = r.chance(0.5);
        let mut number = || if is_whole { r.integer(3) } else { r.gaussian() };
        let (u, tilt, shift) =
            (Vector3::from_fn(|_, _| number()), Vector3::from_fn(|_, _| number()), number());
        let v = if tilt.norm() < u.norm() { u.scale(2.0) + tilt } else { u };
        let size = r.pick(&[0.0, 1.0, 1.0, -1.0, 1e-9]);
        let m = Matrix::identity() * shift + (u * v.adjoint()).scale(size);
        // Rounding would decide the vectors of one that is only nearly Hermitian.
        if (m - m.adjoint()).norm() > 1e-3 || m == m.adjoint() {
            return m;
        }
    }
}

pub fn semisimple(field: Field, count: usize) -> Vec<Matrix> {
    draw(Kind { field, hermitian: false }, |r, _| with_repeated_eigenvalue(r), count)
}

/// Matrices whose zeros make part of the answer exact, and ones at the ends of the range.
pub const STRUCTURED: [(&str, Generator); 4] = [
    ("decoupled", |r, hermitian| with_zeros(r, hermitian, &[(1, 0), (2, 0)])),
    ("permuted-triangle", |r, hermitian| with_zeros(r, hermitian, &[(1, 0), (2, 0), (2, 1)])),
    ("monomial", |r, _| {
        let order = r.pick(&PERMUTATIONS);
        let entries = [(); 3].map(|()| {
            let wide = r.decades(-37.0, 37.0);
            r.pick(&[-1.0, 1.0]) * r.pick(&[0.0, 1.0, 1.0, 3.0, 1e-4, wide])
        });
        Matrix::from_fn(|i, j| if i == order[j] { entries[j].into() } else { Complex64::ZERO })
    }),
    ("range-ends", |r, _| {
        let size = r.pick(&[2e-38, 1e-36, 1e-33, 1e37, 1e38, 2e38]);
        let clamp = |x: f64| x.clamp(f32::MIN.into(), f32::MAX.into());
        gaussian(r).scale(size).map(|z| Complex64::new(clamp(z.re), clamp(z.im)))
    }),
];

/// General matrices that need balancing or centring, and ones that balancing could harm.
pub const BADLY_SCALED: [(&str, Generator); 5] = [
    ("mixed-units", |r, _| {
        let m = gaussian(r);
        in_units(&m, [(); 3].map(|()| r.power_of_two(20)))
    }),
    ("companion", |r, _| {
        let size = r.decades(-6.0, 6.0);
        companion([1.0, 2.0, 3.0].map(|k| (r.gaussian() * 0.1 - k) * size))
    }),
    ("near-multiple-of-identity", |r, _| {
        let (shift, size) = (r.gaussian(), r.decades(-7.0, -1.0));
        (Matrix::identity() + gaussian(r).scale(size)) * shift
    }),
    ("unrelated-sizes", |r, _| Matrix::from_fn(|_, _| r.scaled(-6.0, 6.0))),
    ("defective-in-mixed-units", |r, _| {
        let (small, x) = (r.decades(-4.0, 0.0), r.gaussian());
        let (one, zero) = (Complex64::ONE, Complex64::ZERO);
        let m = Matrix::new(zero, x * small, -x * small, x, one, one, x, one, one);
        in_units(&m, [1.0, r.power_of_two(2), r.power_of_two(2)])
            + Matrix::identity() * r.integer(1)
    }),
];

/// Returns D·m·D⁻¹ for D = diag(units).
pub fn in_units(m: &Matrix, units: [f64; 3]) -> Matrix {
    Matrix::from_fn(|i, j| m[(i, j)] * (units[i] / units[j]))
}

/// The matrix with these eigenvalues λ, and the eigenvectors (1, λ, λ²).
pub fn companion(eigenvalues: [Complex64; 3]) -> Matrix {
    let coefficients = expand(eigenvalues.into_iter());
    Matrix::from_fn(|i, j| if i == 2 { -coefficients[2 - j] } else { f64::from(j == i + 1).into() })
}

pub const PERMUTATIONS: [[usize; 3]; 6] =
    [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

/// Draws a matrix with these zeros, or its transpose, and renames its axes at random.
fn with_zeros(r: &mut Random, hermitian: bool, zeros: &[(usize, usize)]) -> Matrix {
    let decades = r.pick(&[0.1, 4.0, 34.0]);
    let mut m =
        Matrix::from_fn(
            |_, _| if r.chance(0.1) { Complex64::ZERO } else { r.scaled(-decades, decades) },
        );
    for &(i, j) in zeros {
        m[(i, j)] = Complex64::ZERO;
        if hermitian {
            m[(j, i)] = Complex64::ZERO;
        }
    }
    let (order, m) = (r.pick(&PERMUTATIONS), r.pick(&[m, m.transpose()]));
    Matrix::from_fn(|i, j| m[(order[i], order[j])])
}
