//! What needs no arithmetic, in the lanes and the oracle alike.
//! Twins: `shaders/matrix/structure.wgsl` and `monomial.wgsl`.

use super::found::{Rotations, Spectrum, Verdict};
use super::given::{Hermitian, Symmetric};
use super::precision::Precision;
use super::record::{each, record, repeat};
use super::select::{min, pick};
use super::vector::{Matrix, Vector, transpose};
use crate::Status;

/// An entry far too small to move either of its diagonal entries could still turn their axes, so it counts
/// as zero.
#[cfg_attr(optimized, inline(always))]
fn unless_faint(entry: f64, diagonal: [f64; 2], precision: Precision) -> f64 {
    let faint = pick(precision == Precision::Single, 0.5f64.powi(30), 0.5f64.powi(59));
    pick(entry.abs() < min(diagonal[0].abs() * faint, diagonal[1].abs() * faint), 0.0, entry)
}

impl Symmetric {
    #[cfg_attr(optimized, inline(always))]
    pub fn without_faint(self, precision: Precision) -> Self {
        let Vector(xx, yy, zz) = self.diagonal;
        let upper = each!(|k| unless_faint(
            self.upper.parts()[k],
            [[xx, yy], [xx, zz], [yy, zz]][k],
            precision
        ));
        Self { upper: upper.into(), ..self }
    }
}

impl Hermitian {
    #[cfg_attr(optimized, inline(always))]
    pub fn without_faint(self, precision: Precision) -> Self {
        let im = Symmetric { upper: self.im, ..self.re }.without_faint(precision).upper;
        Self { re: self.re.without_faint(precision), im }
    }
}

record! {
    /// A matrix without its faint entries.
    pub struct Sparse {
        m: Matrix,
        /// Finite, with at most one non-zero entry in each row and column.
        is_monomial: bool,
    }
}

record! {
    /// A column as its one entry's modulus, and the axes that it maps from and to.
    struct LoneColumn {
        sigma: f64,
        v: Vector,
        u: Vector,
    }
}

impl Sparse {
    #[cfg_attr(optimized, inline(always))]
    pub fn of(given: Matrix, precision: Precision) -> Self {
        let diagonal = [given[0].0, given[1].1, given[2].2];
        let m: Matrix = each!(|j| Vector::from(each!(|i| unless_faint(
            given[j].parts()[i],
            [diagonal[i], diagonal[j]],
            precision
        ))));
        let mut is_monomial = (given[0].taint() + given[1].taint() + given[2].taint()) == 0.0;
        repeat!(k in 0..3, repeat!(way in 0..2, {
            let [x, y, z] = each!(|i| [m, transpose(m)][way][k].parts()[i] == 0.0);
            is_monomial &= (x & (y | z)) | (y & z);
        }));
        Self { m, is_monomial }
    }

    /// Of a monomial matrix. Equal values keep their order, so the identity has U = V = I.
    #[cfg_attr(optimized, inline(always))]
    pub fn svd(self) -> Spectrum<Rotations> {
        let mut columns: [LoneColumn; 3] = each!(|j| {
            let signs = each!(|i| pick(
                self.m[j].parts()[i] == 0.0,
                0.0,
                1f64.copysign(self.m[j].parts()[i])
            ));
            LoneColumn {
                sigma: self.m[j].size(),
                v: [Vector::X, Vector::Y, Vector::Z][j],
                u: signs.into(),
            }
        });
        repeat!(turn in 0..3, {
            let (first, second) = (columns[turn % 2], columns[turn % 2 + 1]);
            (columns[turn % 2], columns[turn % 2 + 1]) = pick(second.sigma > first.sigma, (second, first), (first, second));
        });

        // Where a column is zero, U follows V as far as it can.
        let [x, y, z] = columns;
        let u1 = pick(x.sigma == 0.0, x.v, x.u);
        let u2 = pick(y.sigma == 0.0, pick(u1.dot(y.v) == 0.0, y.v, x.v), y.u);
        let (u, v) = ([u1, u2, u1.cross(u2)], [x.v, y.v, x.v.cross(y.v)]);
        let values = Vector(x.sigma, y.sigma, z.sigma * u[2].dot(z.u) * v[2].dot(z.v));
        Spectrum { verdict: Verdict::of(Status::Solved), values, vectors: Rotations { u, v } }
    }
}
