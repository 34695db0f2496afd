//! Families of matrices that are hard in different ways.

use nalgebra::{Matrix3, Vector3};
use num_complex::Complex64;

use super::matrix_errors::condition;
use super::measure::{U, expand};
use super::random::{Field, Random, narrow, widen};

pub type Matrix = Matrix3<Complex64>;
/// Draws a matrix. The flag says that only its Hermitian part will be used.
pub type Generator = fn(&mut Random, bool) -> Matrix;

#[derive(Clone, Copy, Debug)]
pub struct Kind {
    pub field: Field,
    pub hermitian: bool,
}

impl Kind {
    pub fn draw(self, generate: Generator, r: &mut Random) -> Matrix {
        let m = generate(r, self.hermitian);
        if self.hermitian { m.hermitian_part() } else { m }
    }
}

fn gaussian(r: &mut Random) -> Matrix {
    Matrix::from_fn(|_, _| r.gaussian())
}

pub fn unitary(r: &mut Random) -> Matrix {
    gaussian(r).qr().q()
}

/// A rotation, which is often by nearly or exactly a half turn or none, and about a special axis.
pub fn rotation(r: &mut Random) -> Matrix {
    let mut part = |_, _| {
        let (any, small) = (r.real(), r.scaled(-9.0, 0.0).re);
        r.pick(&[any, any, small, 0.0, 1.0, -1.0])
    };
    let q = nalgebra::Quaternion::from(nalgebra::Vector4::from_fn(&mut part));
    let q = nalgebra::UnitQuaternion::try_new(q, 0.0).unwrap_or_default();
    q.to_rotation_matrix().into_inner().map(Complex64::from)
}

/// A unitarily rotated triangle with this diagonal, and entries of these sizes above it.
fn rotated(r: &mut Random, diagonal: [Complex64; 3], above: [f64; 3]) -> Matrix {
    let mut triangle = Matrix::from_diagonal(&Vector3::from(diagonal));
    for (place, size) in [(0, 1), (0, 2), (1, 2)].into_iter().zip(above) {
        triangle[place] = r.gaussian() * size;
    }
    let q = unitary(r);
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

fn with_singular_values(r: &mut Random, values: [f64; 3]) -> Matrix {
    let diagonal = Matrix::from_diagonal(&values.map(Complex64::from).into());
    unitary(r) * diagonal * unitary(r)
}

/// Real matrices whose singular values are hard: near a rotation, inverted, graded or nearly singular.
pub const DEFORMATIONS: [(&str, Generator); 5] = [
    ("strained", |r, _| {
        let (q, strain) = (unitary(r), r.decades(-4.0, -0.5));
        q * q.determinant() * (Matrix::identity() + gaussian(r).scale(strain))
    }),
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

/// A sparse matrix whose repeated eigenvalue has a plane of vectors, with noise in place of its zeros.
/// The noise is at most what rotating it into another frame and back leaves, if each step is rounded
/// by `round`, whose unit roundoff is `roundoff`.
pub fn noisy_semisimple(
    r: &mut Random,
    round: fn(Complex64) -> Complex64,
    roundoff: f64,
) -> Matrix {
    let (repeated, direction) = (r.integer(1), r.gaussian());
    let gap = r.pick(&[direction / direction.norm(), Complex64::ONE * -2.0]);
    let mut m = Matrix::from_diagonal(&Vector3::new(repeated, repeated, repeated + gap));
    for row in 0..2 {
        let any = r.gaussian();
        m[(row, 2)] = r.pick(&[Complex64::ZERO, Complex64::ONE, any]);
    }
    let (order, m) = (r.pick(&PERMUTATIONS), r.pick(&[m, m.transpose()]));
    let m = Matrix::from_fn(|i, j| m[(order[i], order[j])]);
    if r.chance(0.3) {
        let mut noise = |_, _| r.scaled(-3.0, 0.0) * roundoff * f64::from(r.chance(0.5));
        return m + Matrix::from_fn(&mut noise);
    }
    let product = |a: Matrix, b: Matrix| {
        Matrix::from_fn(|i, j| {
            (0..3).fold(Complex64::ZERO, |sum, k| round(sum + round(a[(i, k)] * b[(k, j)])))
        })
    };
    let q = unitary(r).map(round);
    product(product(q.adjoint(), product(product(q, m), q.adjoint())), q)
}

/// Matrices whose zeros make part of the answer exact, and ones at the ends of the range.
pub const STRUCTURED: [(&str, Generator); 5] = [
    ("negligible-entries", |r, _| {
        let (common, wide) = (r.real(), r.scaled(-9.0, 9.0).re);
        let diagonal = [(); 3].map(|()| r.pick(&[1.0, 1.0, 1.0, common, common, wide]));
        let (diagonal, size) = (r.pick(&[[1.0; 3], diagonal, diagonal]), r.pick(&[0.0, 1.0, 1.0]));
        Matrix::from_fn(|i, j| {
            let direction = r.gaussian();
            let scale = size * r.decades(-18.0, -9.1) * diagonal[i].abs().min(diagonal[j].abs());
            if i == j { diagonal[i].into() } else { direction / direction.norm() * scale }
        })
    }),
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
pub const BADLY_SCALED: [(&str, Generator); 4] = [
    ("noisy-semisimple", |r, _| noisy_semisimple(r, |z| widen(narrow(z)), U)),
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

/// Turns a matrix m into D·m·D⁻¹ + shift·I, where D = diag(units). The units are powers of two.
#[derive(Clone, Copy, Debug)]
pub struct Disguise {
    pub units: [f64; 3],
    pub shift: f64,
}

impl Disguise {
    pub fn put_on(self, m: &Matrix) -> Matrix {
        in_units(m, self.units) + Matrix::identity().scale(self.shift)
    }

    pub fn take_off(self, m: &Matrix) -> Matrix {
        in_units(&(m - Matrix::identity().scale(self.shift)), self.units.map(f64::recip))
    }

    /// Takes eigenvectors of the disguised matrix to those of m, with length 1.
    pub fn natural_vectors(self, vectors: &Matrix) -> Matrix {
        let v = Matrix::from_fn(|i, j| vectors[(i, j)] / self.units[i]);
        let v = Matrix::from_fn(|i, j| v[(i, j)] / v.column(j).camax());
        Matrix::from_fn(|i, j| v[(i, j)] / v.column(j).norm())
    }
}

type DisguisedGenerator = fn(&mut Random) -> (Matrix, Disguise);

/// Well-behaved matrices, each with a disguise that must not change its eigenvectors.
pub const DISGUISED: [(&str, DisguisedGenerator); 3] = [
    ("mixed-units", |r| {
        (gaussian(r), Disguise { units: [(); 3].map(|()| r.power_of_two(20)), shift: 0.0 })
    }),
    ("companion", |r| {
        let (size, unit) = (r.decades(-0.15, 0.15), r.power_of_two(20));
        let eigenvalues = [1.0, 2.0, 3.0].map(|k| (r.gaussian() * 0.1 - k) * size / 2.0);
        let units = [1.0, unit, unit * unit];
        (companion(eigenvalues).scale(unit), Disguise { units, shift: 0.0 })
    }),
    ("exactly-shifted", |r| {
        let (widest, shift) = (r.pick(&[0, 30, 30]), r.power_of_two(6) * 128.0);
        (planted(r).m, Disguise { units: [(); 3].map(|()| r.power_of_two(widest)), shift })
    }),
];

/// The matrix m = vectors·diag(values)·vectors⁻¹.
pub struct Planted {
    pub m: Matrix,
    pub vectors: Matrix,
    pub values: Vector3<Complex64>,
}

/// Draws one of small whole numbers, with distinct values and well conditioned vectors.
pub fn planted(r: &mut Random) -> Planted {
    loop {
        let vectors = Matrix::from_fn(|_, _| r.integer(1));
        let values = Vector3::from_fn(|_, _| r.integer(3));
        let are_distinct = (0..3).all(|k| values[k] != values[(k + 1) % 3]);
        if vectors.determinant().norm_sqr() == 1.0
            && are_distinct
            && condition(&vectors) < 8.0
            && let Some(inverse) = vectors.try_inverse()
        {
            let m = vectors * Matrix::from_diagonal(&values) * inverse;
            if m.iter().all(|&z| z != Complex64::ZERO) {
                return Planted { m, vectors, values };
            }
        }
    }
}

/// Makes the nine entries of a matrix, column by column, those of a Hermitian one.
pub fn mirror_upper_triangle(entries: &mut [Complex64]) {
    for j in 0..3 {
        entries[4 * j].im = 0.0;
        for i in 0..j {
            entries[3 * i + j] = entries[3 * j + i].conj();
        }
    }
}

/// Clears each entry that is 2^30 times smaller than both of its diagonal entries.
pub fn without_negligible(m: &Matrix) -> Matrix {
    let least = |i: usize, j: usize| m[(i, i)].norm().min(m[(j, j)].norm()) / f64::from(1 << 30);
    Matrix::from_fn(|i, j| if m[(i, j)].norm() < least(i, j) { Complex64::ZERO } else { m[(i, j)] })
}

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
