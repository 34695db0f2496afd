//! Families of matrices that are hard in different ways, and the errors of their eigenvalues.

use nalgebra::{Matrix3, Vector3};
use num_complex::Complex64;
use wgpu_cubic::{
    ComplexMatrix, ComplexRoots, HermitianEigen, HermitianMatrix, RealMatrix, SymmetricMatrix,
    method,
};

use super::backend::Backend;
use super::measure::{in_u, worst};
use super::random::{Field, Random, narrow, widen};

pub type Matrix = Matrix3<Complex64>;
type Generator = fn(&mut Random, bool) -> Matrix;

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

const FAMILIES: [(&str, Generator); 10] = [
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

/// Real matrices whose singular values are hard: near a rotation, inverted, graded or nearly singular.
pub fn deformations(count: usize) -> impl Iterator<Item = (&'static str, Vec<Matrix>)> {
    fn with_values(r: &mut Random, values: [f64; 3]) -> Matrix {
        gaussian(r).qr().q()
            * Matrix::from_diagonal(&values.map(Complex64::from).into())
            * gaussian(r).qr().q()
    }
    let own: [(&str, Generator); 4] = [
        ("near-identity", |r, _| Matrix::identity() + gaussian(r).scale(r.decades(-17.0, -1.0))),
        ("near-orthogonal", |r, _| {
            let values = [(); 3].map(|()| 1.0 + r.decades(-17.0, 0.0));
            with_values(r, values)
        }),
        ("graded-values", |r, _| {
            let values = [(); 3].map(|()| r.decades(-18.0, 0.0));
            with_values(r, values)
        }),
        ("two-small-values", |r, _| {
            let small = r.decades(-18.0, -1.0);
            with_values(r, [1.0, small, small])
        }),
    ];
    unrounded(REAL, count)
        .chain(own.into_iter().map(move |(name, generator)| (name, draw(REAL, generator, count))))
}

/// The worst of the residual over ‖A‖₂ and of U and V as rotations, as a plain ratio. Values out of
/// order are an infinite error.
pub fn svd_error(a: &Matrix, sigma: [f64; 3], u: &Matrix, v: &Matrix) -> f64 {
    let size = singular_values(*a).max().max(f64::MIN_POSITIVE);
    let rebuilt = u * Matrix::from_diagonal(&sigma.map(Complex64::from).into()) * v.transpose();
    let skew = |q: &Matrix| singular_values(q.transpose() * q - Matrix::identity()).max();
    let is_in_order = sigma[0] >= sigma[1] && sigma[1] >= sigma[2].abs();
    if !is_in_order || u.determinant().re < 0.0 || v.determinant().re < 0.0 {
        return f64::INFINITY;
    }
    worst([singular_values((rebuilt - a).unscale(size)).max(), skew(u), skew(v)])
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

pub fn as_symmetric(rows: &[ComplexMatrix]) -> Vec<SymmetricMatrix> {
    rows.iter().map(|m| m.re.try_into().unwrap()).collect()
}

fn as_hermitian(rows: &[ComplexMatrix]) -> Vec<HermitianMatrix> {
    rows.iter().map(|&m| m.try_into().unwrap()).collect()
}

/// By the method made for this kind.
pub fn eigenvalues(kind: Kind, rows: &[ComplexMatrix], backend: Backend) -> Vec<ComplexRoots> {
    let real_parts: Vec<RealMatrix> = rows.iter().map(|m| m.re).collect();
    let real_results = match (kind.field, kind.hermitian) {
        (Field::Complex, false) => return backend.solve(method::EIG_COMPLEX, rows),
        (Field::Complex, true) => backend.solve(method::EIG_HERMITIAN, &as_hermitian(rows)),
        (Field::Real, false) => backend.solve(method::EIG_REAL, &real_parts),
        (Field::Real, true) => backend.solve(method::EIG_SYMMETRIC, &as_symmetric(rows)),
    };
    real_results.into_iter().map(Into::into).collect()
}

pub fn eigenvectors(kind: Kind, rows: &[ComplexMatrix], backend: Backend) -> Vec<HermitianEigen> {
    if kind.field == Field::Complex {
        return backend.solve(method::EIG_HERMITIAN_VECTORS, &as_hermitian(rows));
    }
    let results = backend.solve(method::EIG_SYMMETRIC_VECTORS, &as_symmetric(rows));
    results.iter().map(|e| HermitianEigen { values: e.values, vectors: e.vectors.into() }).collect()
}

pub fn in_f64(m: &ComplexMatrix) -> Matrix {
    Matrix3::from(m.columns()).map(widen)
}

pub fn singular_values(m: Matrix) -> Vector3<f64> {
    // A NaN would keep the SVD iterating for ever.
    assert!(m.iter().all(|z| z.is_finite()), "{m}");
    m.singular_values()
}

pub fn norm(m: &ComplexMatrix) -> f64 {
    singular_values(in_f64(m)).max()
}

/// The distance to a matrix with each eigenvalue, and a third of the trace's error, in u·‖A‖₂.
pub fn backward(m: &ComplexMatrix, values: &[Complex64]) -> f64 {
    let a = in_f64(m);
    let distance = worst(values.iter().map(|&x| singular_values(a - Matrix::identity() * x).min()));
    let trace = (values.iter().sum::<Complex64>() - a.trace()).norm() / 3.0;
    if values.len() == 3 { in_u(distance.max(trace), norm(m)) } else { f64::INFINITY }
}

/// ‖AV − VΛ‖₂ in u·‖A‖₂, and ‖VᴴV − I‖₂ in u.
pub fn vector_errors(m: &ComplexMatrix, eigen: &HermitianEigen) -> [f64; 2] {
    let v = in_f64(&eigen.vectors);
    let values = Vector3::from_fn(|i, _| widen(eigen.values.real()[i].into()));
    let residual = in_f64(m) * v - v * Matrix::from_diagonal(&values);
    let skew = v.adjoint() * v - Matrix::identity();
    [in_u(singular_values(residual).max(), norm(m)), in_u(singular_values(skew).max(), 1.0)]
}

/// Every family, with triangular, defective and semisimple matrices.
pub fn with_triangles(kind: Kind, count: usize) -> Vec<(&'static str, Matrix)> {
    let own: [(&str, Generator); 3] = [
        ("triangle", |r, _| Matrix::from_fn(|_, _| r.scaled(-9.0, 0.0)).upper_triangle()),
        ("jordan", |r, _| Matrix::from_fn(|_, _| r.integer(1)).lower_triangle()),
        ("defective", |r, _| {
            let diagonal = [(); 3].map(|()| r.integer(1));
            rotated(r, diagonal, [1.0; 3])
        }),
    ];
    let own = own.into_iter().map(|(name, generator)| (name, draw(kind, generator, count)));
    let all =
        unrounded(kind, count).chain(own).chain([("semisimple", semisimple(kind.field, count))]);
    all.flat_map(|(name, rows)| rows.into_iter().map(move |m| (name, m))).collect()
}

/// A multiple of the identity plus one of rank one, whose eigenvalues are well conditioned.
pub fn semisimple(field: Field, count: usize) -> Vec<Matrix> {
    let mut r = Random::new(field);
    let draw = |n: usize| {
        let mut number = || if n.is_multiple_of(2) { r.integer(3) } else { r.gaussian() };
        let (u, tilt, shift) =
            (Vector3::from_fn(|_, _| number()), Vector3::from_fn(|_, _| number()), number());
        let v = if tilt.norm() < u.norm() { u.scale(2.0) + tilt } else { u };
        Matrix::identity() * shift + (u * v.adjoint()).scale(r.pick(&[0.0, 1.0, 1.0, -1.0, 1e-9]))
    };
    (0..count).map(draw).filter(|m| (m - m.adjoint()).norm() > 1e-3 || *m == m.adjoint()).collect()
}

/// The worst of each ‖Av − λv‖ over ‖A‖₂, of its length and, for a Hermitian matrix, of the vectors as a frame.
/// A vector that breaks the rule for phases, or a real matrix's symmetry, is an infinite error.
pub fn eigenvector_error(a: &Matrix, values: &[Complex64], vectors: &Matrix) -> f64 {
    let (size, is_real) = (singular_values(*a).max().max(1e-300), a.iter().all(|z| z.im == 0.0));
    let errors = (0..3).map(|k| {
        let v = vectors.column(k);
        let leads = |z: &Complex64| z.im == 0.0 && v.iter().all(|other| other.norm() < z.re + 1e-5);
        let is_mirror =
            |j: usize| values[j] == values[k].conj() && vectors.column(j) == v.conjugate();
        let error = (a * v - v * values[k]).unscale(size).norm().max((v.norm() - 1.0).abs());
        if v.iter().any(leads) && (!is_real || (0..3).any(is_mirror)) && !error.is_nan() {
            error
        } else {
            f64::INFINITY
        }
    });
    let skew = singular_values(vectors.adjoint() * vectors - Matrix::identity()).max();
    worst(errors.chain((*a == a.adjoint()).then_some(skew)))
}
