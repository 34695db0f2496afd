//! Real symmetric matrices, as xx, yy, zz, xy, xz, yz. Twin: `shaders/matrix/symmetric.wgsl`.

use bytemuck::cast;

use super::math::{flag, max, min, normalizer, pick, pow2, trisect, unit};
use super::vector::Vector;
use super::{Columns, Lanes, Room, Scratch, step, vectorized};

/// Three ascending eigenvalues, and the verdict. It is 0 for an eigenvalue below `faint` of the matrix.
pub fn values(lanes: Lanes, room: &mut Room<6>, faint: f64) -> Columns<'_, 4> {
    vectorized!(lanes, {
        let (rows, ref mut scratch) = room.open();
        let (scaled, frames) = prepare(scratch, rows);
        let pairs = diagonalize(scratch, scaled, frames);
        step!(scratch, |i| finish(rows.row(i), pairs.row(i), faint).0)
    })
}

/// The same, and then the eigenvectors' columns.
pub fn vectors(lanes: Lanes, room: &mut Room<6>, faint: f64) -> Columns<'_, 13> {
    vectorized!(lanes, {
        let (rows, ref mut scratch) = room.open();
        let (scaled, frames) = prepare(scratch, rows);
        let pairs = diagonalize(scratch, scaled, frames);
        step!(scratch, |i| {
            let ([w1, w2, w3, verdict], [x, y]) = finish(rows.row(i), pairs.row(i), faint);
            let (x, y) = (x * x.sign(), y * y.sign());
            let z = x.cross(y);
            [w1, w2, w3, verdict, x.0, x.1, x.2, y.0, y.1, y.2, z.0, z.1, z.2]
        })
    })
}

#[inline(always)]
fn prepare<'a>(
    scratch: &mut Scratch<'a>,
    rows: Columns<'_, 6>,
) -> (Columns<'a, 6>, Columns<'a, 3>) {
    let scaled = step!(scratch, |i| Given::new(rows.row(i)).scaled());
    let roots = step!(scratch, |i| isolated_eigenvalue(scaled.row(i)));
    let vectors = step!(scratch, |i| {
        let found = eigenvector(scaled.row(i), roots.row(i));
        cast(Given::new(rows.row(i)).axis_or(found))
    });
    (scaled, vectors)
}

/// A matrix as given, by its diagonal and the entries xy, xz, yz, or numbers of their sizes.
#[derive(Clone, Copy)]
pub struct Given {
    pub diagonal: Vector,
    pub upper: Vector,
}

impl Given {
    #[inline(always)]
    pub fn new(row: [f64; 6]) -> Self {
        let [diagonal, upper] = cast(row);
        Self { diagonal, upper }
    }

    /// The point of the diagonal's range nearest to 0. Subtracting it enlarges no entry.
    #[inline(always)]
    pub fn centre(self) -> f64 {
        max(self.diagonal.lowest(), min(self.diagonal.highest(), 0.0))
    }

    #[inline(always)]
    pub fn centred(self) -> Vector {
        self.diagonal - Vector(1.0, 1.0, 1.0) * self.centre()
    }

    /// The size of the centred matrix, with a floor for multiples of the identity.
    #[inline(always)]
    pub fn spread(self) -> f64 {
        max(max(self.centred().size(), self.upper.size()), pow2(-900))
    }

    #[inline(always)]
    pub fn scaled(self) -> [f64; 6] {
        let scale = normalizer(self.spread());
        cast([self.centred() * scale, self.upper * scale])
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

/// The columns of m − w·I.
#[inline(always)]
fn columns([xx, yy, zz, xy, xz, yz]: [f64; 6], w: f64) -> [Vector; 3] {
    [Vector(xx - w, xy, xz), Vector(xy, yy - w, yz), Vector(xz, yz, zz - w)]
}

/// The best separated eigenvalue of a scaled matrix. It is NaN for a multiple of the identity.
#[inline(always)]
pub fn isolated_eigenvalue(m: [f64; 6]) -> [f64; 1] {
    // The trace-free part has the characteristic polynomial w³ − 3pw − 2q, with three real roots.
    let mean = (m[0] + m[1] + m[2]) * (1.0 / 3.0);
    let [x, y, z] = columns(m, mean);
    let p = (x.0 * x.0 + y.1 * y.1 + z.2 * z.2) * (1.0 / 6.0)
        + (x.1 * x.1 + x.2 * x.2 + y.2 * y.2) * (1.0 / 3.0);
    let q = x.dot(y.cross(z)) * 0.5;
    let root = pick(p > 1e-6, p, f64::NAN).sqrt();
    let w = root * trisect(q.abs() / (p * root));
    let polished = w - (w * (w * w - 3.0 * p) - 2.0 * q.abs()) / (3.0 * (w * w - p));
    [mean + polished.copysign(q)]
}

/// The adjugate of a matrix of rank two is a multiple of v·vᵀ. Its largest column is the best.
#[inline(always)]
pub fn eigenvector(m: [f64; 6], [w]: [f64; 1]) -> Vector {
    let [x, y, z] = columns(m, w);
    let [first, second, third] = [y.cross(z), z.cross(x), x.cross(y)];
    let later = Vector::pick(second.1 >= third.2, second, third);
    let v = Vector::pick(first.0 >= max(second.1, third.2), first, later);
    Vector::pick(w.is_nan(), Vector::Z, v * (1.0 / v.dot(v).sqrt()))
}

/// One Jacobi rotation in the plane normal to the eigenvector v. Gives three eigenvalues and their
/// vectors, with v last.
#[inline(always)]
pub fn diagonalize<'a>(
    scratch: &mut Scratch<'a>,
    m: Columns<'_, 6>,
    v: Columns<'_, 3>,
) -> Columns<'a, 12> {
    let plane: Columns<'_, 10> = step!(scratch, |i| {
        let (m, v): ([Vector; 3], Vector) = (columns(m.row(i), 0.0), cast(v.row(i)));
        let [x, y] = v.frame();
        [x.dot(m * x), y.dot(m * x), y.dot(m * y), v.dot(m * v), x.0, x.1, x.2, y.0, y.1, y.2]
    });
    // The smaller angle does not cancel.
    let tangent = step!(scratch, |i| {
        let [xx, xy, yy, ..] = plane.row(i);
        let half_gap = (xx - yy) * 0.5;
        let reach = half_gap.abs() + (half_gap * half_gap + xy * xy).sqrt() + pow2(-400);
        [xy / reach.copysign(half_gap)]
    });
    step!(scratch, |i| {
        let ([xx, xy, yy, vv, axes @ ..], [tangent]) = (plane.row(i), tangent.row(i));
        let ([x, y], cosine): ([Vector; 2], f64) =
            (cast(axes), 1.0 / (1.0 + tangent * tangent).sqrt());
        let values = Vector(xx + tangent * xy, yy - tangent * xy, vv);
        cast([values, (x + y * tangent) * cosine, (y - x * tangent) * cosine, cast(v.row(i))])
    })
}

/// Unscales and sorts. Gives the eigenvalues with the verdict, and the first two vectors.
#[inline(always)]
pub fn finish(given: [f64; 6], pairs: [f64; 12], faint: f64) -> ([f64; 4], [Vector; 2]) {
    let (given, [scaled, x, y, z]): (_, [Vector; 4]) = (Given::new(given), cast(pairs));
    let found = scaled * unit(given.spread()) + Vector(1.0, 1.0, 1.0) * given.centre();

    // A lone diagonal entry is an eigenvalue as it stands.
    let ([lone_x, lone_y, lone_z], exact) = (given.lone_axes(), given.diagonal);
    let is_diagonal = lone_x & lone_y;
    let third = pick(lone_z, exact.2, pick(lone_y, exact.1, pick(lone_x, exact.0, found.2)));
    let w = Vector::pick(is_diagonal, exact, Vector(found.0, found.1, third));

    let size = max(exact.size(), given.upper.size());
    let least = min(min(w.0.abs(), w.1.abs()), pick(lone_x | lone_y | lone_z, size, w.2.abs()));
    let is_clear = is_diagonal | ((least >= faint * size) & (size > pow2(-800)));
    let is_good = is_clear & (exact.taint() + given.upper.taint() == 0.0);

    let swap = w.1 < w.0;
    let (low, high) = (min(w.0, w.1), max(w.0, w.1));
    let (x, y) = (Vector::pick(swap, y, x), Vector::pick(swap, x, y));
    let second = Vector::pick(w.2 < low, x, Vector::pick(w.2 < high, z, y));
    let values = [min(low, w.2), max(low, min(high, w.2)), max(high, w.2), flag(is_good)];
    (values, [Vector::pick(w.2 < low, z, x), second])
}
