//! Results. Each starts with its status, and has NaN for a missing value. A result with vectors
//! starts with the columns of the one without, and a complex result with those of its real
//! counterpart.

use num_complex::Complex64;

use super::inputs::{Hermitian, SplitComplex, Symmetric};
use super::select::{max, min, select};
use super::struct_of_arrays::{each, struct_of_arrays, unroll};
use super::vector::{Matrix, Vector, transpose};
use crate::Status;

pub const MISSING: Complex64 = Complex64::new(f64::NAN, f64::NAN);

/// A status, stored as a float so that it vectorizes with the rest. `Unsolved` asks for the next
/// pass.
#[derive(Clone, Copy, PartialEq)]
pub struct Verdict(f64);

struct_of_arrays!(impl[] Verdict { 0: f64, });

impl Verdict {
    #[cfg_attr(optimized, inline(always))]
    pub const fn of(status: Status) -> Self {
        Self(status as u8 as f64)
    }

    /// Takes a status's number, as the kernels write it.
    #[cfg_attr(optimized, inline(always))]
    pub fn from_code(code: u32) -> Self {
        Self(f64::from(code as i32))
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn solved_if(is_good: bool) -> Self {
        select(is_good, Self::of(Status::Solved), Self::of(Status::Unsolved))
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn is(self, status: Status) -> bool {
        self == Self::of(status)
    }

    /// The status's number. Adding 2^52 moves it to the lowest bits, where a cast would check its range.
    #[cfg_attr(optimized, inline(always))]
    pub fn code(self) -> u32 {
        (self.0 + (1u64 << 52) as f64).to_bits() as u32
    }
}

struct_of_arrays! {
    /// Roots, or the eigenvalues of a general matrix.
    pub struct Roots<const N: usize> {
        verdict: Verdict,
        /// They are rounded to the precision, and then sorted by real and imaginary part. Missing
        /// ones come last.
        x: [Complex64; N],
    }
}

impl<const N: usize> Roots<N> {
    /// Returns the real roots, ascending and padded with NaN.
    #[cfg_attr(optimized, inline(always))]
    pub fn real(self) -> [f64; N] {
        let mut x: [f64; N] = each!(|k| select(self.x[k].im == 0.0, self.x[k].re, f64::NAN));
        // Each gap moves to the end.
        unroll!(turn in 1..N, unroll!(k in 0..N - turn, {
            (x[k], x[k + 1]) = select(x[k].is_nan(), (x[k + 1], x[k]), (x[k], x[k + 1]));
        }));
        x
    }
}

impl Roots<3> {
    /// Makes the result for these control values. `t` is NaN if they have no zero.
    #[cfg_attr(optimized, inline(always))]
    pub fn of_first_zero([a, b, c, d]: [f64; 4], t: f64, is_good: bool) -> Self {
        let is_finite = (a + b + c + d).is_finite();
        let verdict = select(is_finite, Verdict::solved_if(is_good), Verdict::of(Status::Invalid));
        Self { verdict, x: [select(is_finite & !t.is_nan(), t.into(), MISSING), MISSING, MISSING] }
    }

    /// Adds the ends whose control value is zero to the ascending crossings, with NaN for a missing
    /// one. Beside such an end, the first or the last crossing must be missing.
    #[cfg_attr(optimized, inline(always))]
    pub fn of_zeros([a, b, c, d]: [f64; 4], [x, y, z]: [f64; 3], is_good: bool) -> Self {
        let is_finite = (a + b + c + d).is_finite();
        let is_all_zero = (a == 0.0) & (b == 0.0) & (c == 0.0) & (d == 0.0);
        let verdict =
            select(is_all_zero, Verdict::of(Status::AllZero), Verdict::solved_if(is_good));
        let verdict = select(is_finite, verdict, Verdict::of(Status::Invalid));

        let zeros = [select(a == 0.0, 0.0, x), y, select(d == 0.0, 1.0, z)];
        let zeros = Self { verdict, x: each!(|k| zeros[k].into()) }.real();
        let has_zeros = is_finite & !is_all_zero;
        Self {
            verdict,
            x: each!(|k| select(has_zeros & !zeros[k].is_nan(), zeros[k].into(), MISSING)),
        }
    }
}

struct_of_arrays! {
    /// The eigenvalues and eigenvectors of a general matrix.
    pub struct Eigen {
        values: Roots<3>,
        vectors: SplitComplex<Matrix>,
    }
}

struct_of_arrays! {
    /// Sorted real eigenvalues or singular values, with their vectors. An invalid matrix gets zero
    /// vectors.
    pub struct Spectrum<V> {
        verdict: Verdict,
        values: Vector,
        vectors: V,
    }
}

impl<V> Spectrum<V> {
    #[cfg_attr(optimized, inline(always))]
    pub fn with<W>(self, vectors: W) -> Spectrum<W> {
        Spectrum { verdict: self.verdict, values: self.values, vectors }
    }
}

struct_of_arrays! {
    pub struct Rotations {
        u: Matrix,
        v: Matrix,
    }
}

struct_of_arrays! {
    pub struct PolarFactors {
        rotation: Matrix,
        stretch: Matrix,
    }
}

impl Spectrum<Rotations> {
    /// Computes the rotation U·Vᵀ and the stretch V·diag(σ)·Vᵀ. The stretch is zero if a value is
    /// missing.
    #[cfg_attr(optimized, inline(always))]
    pub fn polar(self) -> Spectrum<PolarFactors> {
        let Rotations { u, v } = self.vectors;
        let sigma = select(self.values.0.is_nan(), Vector::ZERO, self.values);
        let (rows, stretched) = (transpose(v), [v[0] * sigma.0, v[1] * sigma.1, v[2] * sigma.2]);
        // No entry can exceed σ₁. Rounding could make it do so, and then overflow.
        let [x, y, z]: Matrix = each!(|j| {
            let column = (stretched * rows[j]).parts();
            Vector::from(each!(|i| min(max(column[i], -sigma.0), sigma.0)))
        });
        let stretch = [x, Vector(x.1, y.1, y.2), Vector(x.2, y.2, z.2)];
        self.with(PolarFactors { rotation: each!(|j| u * rows[j]), stretch })
    }
}

impl SplitComplex<Matrix> {
    /// Computes V·diag(values)·Vᴴ, where V is this matrix. Equal values give exactly a multiple of
    /// the identity.
    #[cfg_attr(optimized, inline(always))]
    pub fn with_eigenvalues(self, values: Vector) -> Hermitian {
        let (v, Vector(x, y, z)) = (self.rows(), values);
        let m: [[Complex64; 3]; 3] = each!(|i| each!(|j| {
            v[i][0] * v[j][0].conj() * x
                + v[i][1] * v[j][1].conj() * y
                + v[i][2] * v[j][2].conj() * z
        }));
        let upper = SplitComplex::of([m[0][1], m[0][2], m[1][2]]);
        let re = Symmetric {
            diagonal: Vector(m[0][0].re, m[1][1].re, m[2][2].re),
            upper: upper.re.into(),
        };
        let round = Hermitian::real(Symmetric { diagonal: values, upper: Vector::ZERO });
        select((x == y) & (y == z), round, Hermitian { re, im: upper.im.into() })
    }
}
