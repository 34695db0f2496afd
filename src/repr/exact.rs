//! Structure that is solved exactly and without arithmetic, by the SIMD passes and the oracle alike.
//! Must match `shaders/matrix/structure.wgsl` and `monomial.wgsl`.

use super::inputs::{Hermitian, Symmetric};
use super::outputs::{Rotations, Spectrum, Verdict};
use super::precision::Precision;
use super::select::{min, select};
use super::struct_of_arrays::{each, struct_of_arrays, unroll};
use super::vector::{Matrix, Vector, transpose};
use crate::Status;

/// An entry is negligible if it is far too small to change either of its diagonal entries. It could
/// still rotate their eigenvectors if they are equal, so it counts as zero.
#[cfg_attr(optimized, inline(always))]
fn unless_negligible(entry: f64, diagonal: [f64; 2], precision: Precision) -> f64 {
    let negligible = select(precision == Precision::Single, 0.5f64.powi(30), 0.5f64.powi(59));
    select(
        entry.abs() < min(diagonal[0].abs() * negligible, diagonal[1].abs() * negligible),
        0.0,
        entry,
    )
}

impl Symmetric {
    #[cfg_attr(optimized, inline(always))]
    pub fn without_negligible(self, precision: Precision) -> Self {
        let Vector(xx, yy, zz) = self.diagonal;
        let upper = each!(|k| unless_negligible(
            self.upper.parts()[k],
            [[xx, yy], [xx, zz], [yy, zz]][k],
            precision
        ));
        Self { upper: upper.into(), ..self }
    }
}

impl Hermitian {
    #[cfg_attr(optimized, inline(always))]
    pub fn without_negligible(self, precision: Precision) -> Self {
        let im = Symmetric { upper: self.im, ..self.re }.without_negligible(precision).upper;
        Self { re: self.re.without_negligible(precision), im }
    }
}

struct_of_arrays! {
    /// A matrix without its negligible entries.
    pub struct Sparse {
        m: Matrix,
        /// Whether it is finite, with at most one non-zero entry in each row and column.
        is_monomial: bool,
    }
}

struct_of_arrays! {
    /// A column of a monomial matrix: the modulus of its entry, and the axes that it maps from and
    /// to.
    struct MonomialColumn {
        sigma: f64,
        v: Vector,
        u: Vector,
    }
}

impl Sparse {
    #[cfg_attr(optimized, inline(always))]
    pub fn of(input: Matrix, precision: Precision) -> Self {
        let diagonal = [input[0].0, input[1].1, input[2].2];
        let m: Matrix = each!(|j| Vector::from(each!(|i| unless_negligible(
            input[j].parts()[i],
            [diagonal[i], diagonal[j]],
            precision
        ))));
        let mut is_monomial = (input[0].nan_unless_finite()
            + input[1].nan_unless_finite()
            + input[2].nan_unless_finite())
            == 0.0;
        unroll!(k in 0..3, unroll!(direction in 0..2, {
            let [x, y, z] = each!(|i| [m, transpose(m)][direction][k].parts()[i] == 0.0);
            is_monomial &= (x & (y | z)) | (y & z);
        }));
        Self { m, is_monomial }
    }

    /// Decomposes a monomial matrix. Equal values keep their order, so the identity has U = V = I.
    #[cfg_attr(optimized, inline(always))]
    pub fn svd(self) -> Spectrum<Rotations> {
        let mut columns: [MonomialColumn; 3] = each!(|j| {
            let signs = each!(|i| select(
                self.m[j].parts()[i] == 0.0,
                0.0,
                1f64.copysign(self.m[j].parts()[i])
            ));
            MonomialColumn {
                sigma: self.m[j].largest_modulus(),
                v: [Vector::X, Vector::Y, Vector::Z][j],
                u: signs.into(),
            }
        });
        unroll!(turn in 0..3, {
            let (first, second) = (columns[turn % 2], columns[turn % 2 + 1]);
            (columns[turn % 2], columns[turn % 2 + 1]) = select(second.sigma > first.sigma, (second, first), (first, second));
        });

        // Where a column is zero, U follows V as far as it can.
        let [x, y, z] = columns;
        let u1 = select(x.sigma == 0.0, x.v, x.u);
        let u2 = select(y.sigma == 0.0, select(u1.dot(y.v) == 0.0, y.v, x.v), y.u);
        let (u, v) = ([u1, u2, u1.cross(u2)], [x.v, y.v, x.v.cross(y.v)]);
        let values = Vector(x.sigma, y.sigma, z.sigma * u[2].dot(z.u) * v[2].dot(z.v));
        Spectrum { verdict: Verdict::of(Status::Solved), values, vectors: Rotations { u, v } }
    }
}
