//! Problems. A real polynomial is its coefficients, highest power first. Each complex problem starts
//! with the columns of its real counterpart.

use num_complex::Complex64;

use super::precision::Precision;
use super::record::{each, record, repeat};
use super::select::{max, pick};
use super::vector::{Matrix, Vector};

record! {
    /// re + i·im.
    pub struct Split<T> {
        re: T,
        im: T,
    }
}

impl<const N: usize> Split<[f64; N]> {
    #[cfg_attr(optimized, inline(always))]
    pub fn of(numbers: [Complex64; N]) -> Self {
        Self { re: each!(|k| numbers[k].re), im: each!(|k| numbers[k].im) }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn joined(self) -> [Complex64; N] {
        each!(|k| Complex64::new(self.re[k], self.im[k]))
    }
}

impl Split<Matrix> {
    #[cfg_attr(optimized, inline(always))]
    pub fn real(re: Matrix) -> Self {
        Self { re, im: [Vector::ZERO; 3] }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn from_columns(columns: [[Complex64; 3]; 3]) -> Self {
        Self {
            re: each!(|j| Split::of(columns[j]).re.into()),
            im: each!(|j| Split::of(columns[j]).im.into()),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn rows(self) -> [[Complex64; 3]; 3] {
        each!(|i| each!(|j| Complex64::new(self.re[j].parts()[i], self.im[j].parts()[i])))
    }
}

record! {
    pub struct Symmetric {
        diagonal: Vector,
        /// xy, xz and yz.
        upper: Vector,
    }
}

impl Symmetric {
    /// For each axis, whether its diagonal entry is alone in its row.
    #[cfg_attr(optimized, inline(always))]
    pub fn lone_axes(self) -> [bool; 3] {
        let Vector(xy, xz, yz) = self.upper;
        [(xy == 0.0) & (xz == 0.0), (xy == 0.0) & (yz == 0.0), (xz == 0.0) & (yz == 0.0)]
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn whole(self) -> Matrix {
        let (Vector(xx, yy, zz), Vector(xy, xz, yz)) = (self.diagonal, self.upper);
        [Vector(xx, xy, xz), Vector(xy, yy, yz), Vector(xz, yz, zz)]
    }
}

record! {
    pub struct Hermitian {
        re: Symmetric,
        /// Of xy, xz and yz.
        im: Vector,
    }
}

impl Hermitian {
    #[cfg_attr(optimized, inline(always))]
    pub fn real(re: Symmetric) -> Self {
        Self { re, im: Vector::ZERO }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn whole(self) -> Split<Matrix> {
        let Vector(xy, xz, yz) = self.im;
        let im = [Vector(0.0, -xy, -xz), Vector(xy, 0.0, -yz), Vector(xz, yz, 0.0)];
        Split { re: self.re.whole(), im }
    }

    /// Averages each entry with its mirror image, and says for each, row by row, whether they differ by
    /// more than 32 rounding errors of the largest entry. With NaN or infinity none does, and xx is NaN.
    #[cfg_attr(optimized, inline(always))]
    pub fn nearest(given: Split<Matrix>, precision: Precision) -> (Self, [[bool; 3]; 3]) {
        let (m, mut size, mut taint, mut largest) = (given.rows(), f64::MIN_POSITIVE, 0.0, 0.0);
        repeat!(j in 0..3, {
            size = max(size, max(given.re[j].size(), given.im[j].size()));
            taint += given.re[j].taint() + given.im[j].taint();
        });
        // In this unit no square overflows.
        let unit = 1.0 / size + taint;
        repeat!(i in 0..3, repeat!(j in 0..3, largest = max((m[i][j] * unit).norm_sqr(), largest)));
        let epsilon = pick(precision == Precision::Single, f32::EPSILON.into(), f64::EPSILON);
        let allowed = 256.0 * epsilon * epsilon * largest;
        let differs =
            each!(|i| each!(|j| (m[i][j] * unit - m[j][i].conj() * unit).norm_sqr() > allowed));

        let mean: [[Complex64; 3]; 3] = each!(|i| each!(|j| {
            let z = m[i][j] + (m[j][i].conj() - m[i][j]) * 0.5;
            Complex64::new(precision.nearest(z.re), precision.nearest(z.im))
        }));
        let diagonal = Vector(mean[0][0].re + taint, mean[1][1].re, mean[2][2].re);
        let upper = Split::of([mean[0][1], mean[0][2], mean[1][2]]);
        (Self { re: Symmetric { diagonal, upper: upper.re.into() }, im: upper.im.into() }, differs)
    }
}
