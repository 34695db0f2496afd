//! Real symmetric matrices. Twin: `shaders/matrix/symmetric.wgsl`.

use super::block::{Columns, Room, Scratch, finish, step};
use super::instructions::vectorized;
use super::math::{normalizer, pow2, trisect, unit};
use crate::plain::{
    Matrix, Precision, Spectrum, Symmetric, Vector, Verdict, max, min, pick, record,
};

record! {
    /// In no order, but for the isolated eigenvalue, which is last.
    pub struct Eigenpairs {
        values: Vector,
        vectors: Matrix,
    }
}

record! {
    /// A matrix in the frame of an eigenvector v and the plane normal to it.
    struct Deflated {
        x: Vector,
        y: Vector,
        xx: f64,
        xy: f64,
        yy: f64,
        vv: f64,
    }
}

pub fn values(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open::<Symmetric>();
        let pairs = eigenpairs(scratch, rows);
        finish!(scratch, |i| restore(rows.at(i), pairs.at(i), precision).with(()));
    })
}

pub fn vectors(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open::<Symmetric>();
        let pairs = eigenpairs(scratch, rows);
        finish!(scratch, |i| {
            let eigen = restore(rows.at(i), pairs.at(i), precision);
            let [x, y] = eigen.vectors;
            let (x, y) = (x * x.sign(), y * y.sign());
            eigen.with([x, y, x.cross(y)])
        });
    })
}

#[inline(always)]
fn eigenpairs<'a>(
    scratch: &mut Scratch<'a>,
    rows: Columns<'_, Symmetric>,
) -> Columns<'a, Eigenpairs> {
    let scaled = step!(scratch, |i| rows.at(i).scaled());
    let root = step!(scratch, |i| isolated_eigenvalue(scaled.at(i)));
    let vector = step!(scratch, |i| rows.at(i).axis_or(eigenvector(scaled.at(i), root.at(i))));
    diagonalize(scratch, scaled, vector)
}

impl Symmetric {
    /// The point of the diagonal's range nearest to 0. Subtracting it enlarges no entry.
    #[inline(always)]
    pub fn centre(self) -> f64 {
        max(self.diagonal.lowest(), min(self.diagonal.highest(), 0.0))
    }

    /// Less w·I.
    #[inline(always)]
    pub fn less(self, w: f64) -> Self {
        Self { diagonal: self.diagonal - Vector::ONES * w, ..self }
    }

    #[inline(always)]
    pub fn size(self) -> f64 {
        max(self.diagonal.size(), self.upper.size())
    }

    /// The size of the centred matrix, with a floor for multiples of the identity.
    #[inline(always)]
    pub fn spread(self) -> f64 {
        max(self.less(self.centre()).size(), pow2(-900))
    }

    #[inline(always)]
    pub fn scaled(self) -> Self {
        let scale = normalizer(self.spread());
        Self { diagonal: self.less(self.centre()).diagonal * scale, upper: self.upper * scale }
    }

    /// For each axis, whether its diagonal entry is alone in its row.
    #[inline(always)]
    pub fn lone_axes(self) -> [bool; 3] {
        let Vector(xy, xz, yz) = self.upper;
        [(xy == 0.0) & (xz == 0.0), (xy == 0.0) & (yz == 0.0), (xz == 0.0) & (yz == 0.0)]
    }

    /// The last such axis, which is an eigenvector, or else `found`.
    #[inline(always)]
    fn axis_or(self, found: Vector) -> Vector {
        let [x, y, z] = self.lone_axes();
        Vector::pick(z, Vector::Z, Vector::pick(y, Vector::Y, Vector::pick(x, Vector::X, found)))
    }
}

/// The best separated eigenvalue of a scaled matrix. It is NaN for a multiple of the identity.
#[inline(always)]
pub fn isolated_eigenvalue(m: Symmetric) -> f64 {
    // The trace-free part has the characteristic polynomial w³ − 3pw − 2q, with three real roots.
    let mean = (m.diagonal.0 + m.diagonal.1 + m.diagonal.2) * (1.0 / 3.0);
    let deviator = m.less(mean);
    let [x, y, z] = deviator.whole();
    let p =
        deviator.diagonal.dot(deviator.diagonal) * (1.0 / 6.0) + m.upper.dot(m.upper) * (1.0 / 3.0);
    let q = x.dot(y.cross(z)) * 0.5;
    let root = pick(p > 1e-6, p, f64::NAN).sqrt();
    let w = root * trisect(q.abs() / (p * root));
    let polished = w - (w * (w * w - 3.0 * p) - 2.0 * q.abs()) / (3.0 * (w * w - p));
    mean + polished.copysign(q)
}

/// The adjugate of a matrix of rank two is a multiple of v·vᵀ. Its largest column is the best.
#[inline(always)]
pub fn eigenvector(m: Symmetric, w: f64) -> Vector {
    let [x, y, z] = m.less(w).whole();
    let [first, second, third] = [y.cross(z), z.cross(x), x.cross(y)];
    let later = Vector::pick(second.1 >= third.2, second, third);
    let v = Vector::pick(first.0 >= max(second.1, third.2), first, later);
    Vector::pick(w.is_nan(), Vector::Z, v * (1.0 / v.dot(v).sqrt()))
}

/// One Jacobi rotation in the plane normal to the eigenvector v.
#[inline(always)]
pub fn diagonalize<'a>(
    scratch: &mut Scratch<'a>,
    m: Columns<'_, Symmetric>,
    v: Columns<'_, Vector>,
) -> Columns<'a, Eigenpairs> {
    let plane = step!(scratch, |i| {
        let (m, v) = (m.at(i).whole(), v.at(i));
        let [x, y] = v.frame();
        Deflated { x, y, xx: x.dot(m * x), xy: y.dot(m * x), yy: y.dot(m * y), vv: v.dot(m * v) }
    });
    // The smaller angle does not cancel.
    let tangent = step!(scratch, |i| {
        let Deflated { xx, xy, yy, .. } = plane.at(i);
        let half_gap = (xx - yy) * 0.5;
        let reach = half_gap.abs() + (half_gap * half_gap + xy * xy).sqrt() + pow2(-400);
        xy / reach.copysign(half_gap)
    });
    step!(scratch, |i| {
        let (Deflated { x, y, xx, xy, yy, vv }, tangent) = (plane.at(i), tangent.at(i));
        let cosine = 1.0 / (1.0 + tangent * tangent).sqrt();
        Eigenpairs {
            values: Vector(xx + tangent * xy, yy - tangent * xy, vv),
            vectors: [(x + y * tangent) * cosine, (y - x * tangent) * cosine, v.at(i)],
        }
    })
}

/// Unscales and sorts, and keeps the first two vectors.
#[inline(always)]
pub fn restore(
    given: Symmetric,
    scaled: Eigenpairs,
    precision: Precision,
) -> Spectrum<[Vector; 2]> {
    let found = scaled.values * unit(given.spread()) + Vector::ONES * given.centre();

    // A lone diagonal entry is an eigenvalue as it stands.
    let ([lone_x, lone_y, lone_z], exact) = (given.lone_axes(), given.diagonal);
    let is_diagonal = lone_x & lone_y;
    let third = pick(lone_z, exact.2, pick(lone_y, exact.1, pick(lone_x, exact.0, found.2)));
    let w = Vector::pick(is_diagonal, exact, Vector(found.0, found.1, third));

    let (size, faint) = (given.size(), pick(precision == Precision::Single, pow2(-26), 0.0));
    let least = min(min(w.0.abs(), w.1.abs()), pick(lone_x | lone_y | lone_z, size, w.2.abs()));
    let is_clear = is_diagonal | ((least >= faint * size) & (size > pow2(-800)));
    let is_good =
        is_clear & (exact.taint() + given.upper.taint() == 0.0) & (w.size() <= precision.huge());

    let ([x, y, z], swap) = (scaled.vectors, w.1 < w.0);
    let (low, high) = (min(w.0, w.1), max(w.0, w.1));
    let (x, y) = (Vector::pick(swap, y, x), Vector::pick(swap, x, y));
    let second = Vector::pick(w.2 < low, x, Vector::pick(w.2 < high, z, y));
    Spectrum {
        verdict: Verdict::solved_if(is_good),
        values: Vector(min(low, w.2), max(low, min(high, w.2)), max(high, w.2)),
        vectors: [Vector::pick(w.2 < low, z, x), second],
    }
}
