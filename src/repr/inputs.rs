//! Inputs. A real polynomial is an array of its coefficients, highest power first. Each complex
//! input starts with the columns of its real counterpart.

use num_complex::Complex64;

use super::precision::Precision;
use super::select::{max, select};
use super::struct_of_arrays::{each, struct_of_arrays, unroll};
use super::vector::{Matrix, Vector};

struct_of_arrays! {
    /// The value re + i·im.
    pub struct SplitComplex<T> {
        re: T,
        im: T,
    }
}

impl<const N: usize> SplitComplex<[f64; N]> {
    #[cfg_attr(optimized, inline(always))]
    pub fn of(numbers: [Complex64; N]) -> Self {
        Self { re: each!(|k| numbers[k].re), im: each!(|k| numbers[k].im) }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn joined(self) -> [Complex64; N] {
        each!(|k| Complex64::new(self.re[k], self.im[k]))
    }
}

impl SplitComplex<Matrix> {
    #[cfg_attr(optimized, inline(always))]
    pub fn real(re: Matrix) -> Self {
        Self { re, im: [Vector::ZERO; 3] }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn from_columns(columns: [[Complex64; 3]; 3]) -> Self {
        Self {
            re: each!(|j| SplitComplex::of(columns[j]).re.into()),
            im: each!(|j| SplitComplex::of(columns[j]).im.into()),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn rows(self) -> [[Complex64; 3]; 3] {
        each!(|i| each!(|j| Complex64::new(self.re[j].parts()[i], self.im[j].parts()[i])))
    }
}

struct_of_arrays! {
    pub struct Symmetric {
        diagonal: Vector,
        /// The entries xy, xz and yz.
        upper: Vector,
    }
}

impl Symmetric {
    /// Says for each axis whether it is decoupled, which means that the rest of its row is zero.
    #[cfg_attr(optimized, inline(always))]
    pub fn decoupled_axes(self) -> [bool; 3] {
        let Vector(xy, xz, yz) = self.upper;
        [(xy == 0.0) & (xz == 0.0), (xy == 0.0) & (yz == 0.0), (xz == 0.0) & (yz == 0.0)]
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn full(self) -> Matrix {
        let (Vector(xx, yy, zz), Vector(xy, xz, yz)) = (self.diagonal, self.upper);
        [Vector(xx, xy, xz), Vector(xy, yy, yz), Vector(xz, yz, zz)]
    }
}

struct_of_arrays! {
    pub struct Hermitian {
        re: Symmetric,
        /// The imaginary parts of xy, xz and yz.
        im: Vector,
    }
}

impl Hermitian {
    #[cfg_attr(optimized, inline(always))]
    pub fn real(re: Symmetric) -> Self {
        Self { re, im: Vector::ZERO }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn full(self) -> SplitComplex<Matrix> {
        let Vector(xy, xz, yz) = self.im;
        let im = [Vector(0.0, -xy, -xz), Vector(xy, 0.0, -yz), Vector(xz, yz, 0.0)];
        SplitComplex { re: self.re.full(), im }
    }

    /// Averages each entry with the conjugate of its mirror image. It also says for each entry, row
    /// by row, whether the two differ by more than 32u of the largest entry. If the matrix holds
    /// NaN or infinity, no entry differs and xx becomes NaN.
    #[cfg_attr(optimized, inline(always))]
    pub fn nearest(input: SplitComplex<Matrix>, precision: Precision) -> (Self, [[bool; 3]; 3]) {
        let (m, mut size, mut zero_or_nan, mut largest) =
            (input.rows(), f64::MIN_POSITIVE, 0.0, 0.0);
        unroll!(j in 0..3, {
            size = max(size, max(input.re[j].largest_modulus(), input.im[j].largest_modulus()));
            zero_or_nan += input.re[j].nan_unless_finite() + input.im[j].nan_unless_finite();
        });
        // In this unit no square overflows.
        let unit = 1.0 / size + zero_or_nan;
        unroll!(i in 0..3, unroll!(j in 0..3, largest = max((m[i][j] * unit).norm_sqr(), largest)));
        let epsilon = select(precision == Precision::Single, f32::EPSILON.into(), f64::EPSILON);
        let allowed = 256.0 * epsilon * epsilon * largest;
        let differs =
            each!(|i| each!(|j| (m[i][j] * unit - m[j][i].conj() * unit).norm_sqr() > allowed));

        let mean: [[Complex64; 3]; 3] = each!(|i| each!(|j| {
            let z = m[i][j] + (m[j][i].conj() - m[i][j]) * 0.5;
            Complex64::new(precision.nearest(z.re), precision.nearest(z.im))
        }));
        let diagonal = Vector(mean[0][0].re + zero_or_nan, mean[1][1].re, mean[2][2].re);
        let upper = SplitComplex::of([mean[0][1], mean[0][2], mean[1][2]]);
        (Self { re: Symmetric { diagonal, upper: upper.re.into() }, im: upper.im.into() }, differs)
    }
}
