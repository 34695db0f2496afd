//! The steps that diagonalize a real symmetric matrix. Twin: `shaders/matrix/symmetric.wgsl`.

use super::block::{Columns, Scratch, step};
use super::math::{normalizer, pow2, trisect, unit};
use crate::Status;
use crate::plain::{
    Matrix, Precision, Spectrum, Symmetric, Vector, Verdict, max, min, pick, record,
};

/// Only a multiple of the identity, or one with subnormal entries beside it, has a smaller p when it is scaled.
const LEAST_P: f64 = 1e-6;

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

record! {
    /// A scaled matrix's trace-free part has the characteristic polynomial w³ − 3pw − 2q.
    struct Deviator {
        mean: f64,
        p: f64,
        q: f64,
    }
}

record! {
    /// The best separated root w of that polynomial.
    pub struct Isolated {
        /// NaN unless every entry is finite.
        mean: f64,
        w: f64,
        /// 1 over the slope there, or NaN for a multiple of the identity.
        inverse_slope: f64,
    }
}

record! {
    /// A matrix is centre·I + unit·scaled.
    pub struct Frame {
        centre: f64,
        unit: f64,
        /// 1/unit.
        scale: f64,
    }
}

impl Symmetric {
    /// Less w·I.
    #[cfg_attr(optimized, inline(always))]
    fn less(self, w: f64) -> Self {
        Self { diagonal: self.diagonal - Vector::ONES * w, ..self }
    }

    #[cfg_attr(optimized, inline(always))]
    fn size(self) -> f64 {
        max(self.diagonal.size(), self.upper.size())
    }

    /// The centre is the point of the diagonal's range nearest to 0, so subtracting it enlarges no entry.
    #[cfg_attr(optimized, inline(always))]
    pub fn scaled(self) -> (Self, Frame) {
        let centre = max(self.diagonal.lowest(), min(self.diagonal.highest(), 0.0));
        let (centred, floor) = (self.less(centre), pow2(-900));
        let (scale, unit) =
            (normalizer(max(centred.size(), floor)), unit(max(centred.size(), floor)));
        (
            Self { diagonal: centred.diagonal * scale, upper: self.upper * scale },
            Frame { centre, unit, scale },
        )
    }

    #[cfg_attr(optimized, inline(always))]
    fn is_diagonal(self) -> bool {
        self.lone_axes()[0] & self.lone_axes()[1]
    }

    #[cfg_attr(optimized, inline(always))]
    fn adjugate(self) -> Self {
        let (Vector(xx, yy, zz), Vector(xy, xz, yz)) = (self.diagonal, self.upper);
        Self {
            diagonal: Vector(yy * zz - yz * yz, zz * xx - xz * xz, xx * yy - xy * xy),
            upper: Vector(yz * xz - xy * zz, xy * yz - yy * xz, xz * xy - yz * xx),
        }
    }

    /// Half the sum of the squared entries.
    #[cfg_attr(optimized, inline(always))]
    fn half_norm(self) -> f64 {
        self.diagonal.dot(self.diagonal) * 0.5 + self.upper.dot(self.upper)
    }
}

#[cfg_attr(optimized, inline(always))]
pub fn isolated_eigenvalue<'a>(
    scratch: &mut Scratch<'a>,
    m: Columns<'_, Symmetric>,
) -> Columns<'a, Isolated> {
    let deviator = step!(scratch, |i| {
        let Vector(xx, yy, zz) = m.at(i).diagonal;
        let mean = (xx + yy + zz) * (1.0 / 3.0);
        let [x, y, z] = m.at(i).less(mean).whole();
        let p = m.at(i).less(mean).half_norm() * (1.0 / 3.0);
        Deviator {
            mean: mean + p * 0.0,
            p: pick(p > LEAST_P, p, f64::NAN),
            q: x.dot(y.cross(z)) * 0.5,
        }
    });
    let rough = step!(scratch, |i| {
        let Deviator { p, q, .. } = deviator.at(i);
        (p.sqrt() * trisect(q.abs() * p.sqrt() * (1.0 / (p * p)))).copysign(q)
    });
    step!(scratch, |i| {
        // One Newton step for the root, and one for the inverse of the slope.
        let (Deviator { mean, p, q }, rough) = (deviator.at(i), rough.at(i));
        let inverse = 1.0 / (3.0 * (rough * rough - p));
        let w = rough - (rough * (rough * rough - 3.0 * p) - 2.0 * q) * inverse;
        Isolated { mean, w, inverse_slope: inverse + inverse * (1.0 - 3.0 * (w * w - p) * inverse) }
    })
}

/// With the isolated one last, or that of the last lone axis. No vector is needed: the adjugate over the slope
/// projects on w's axis, and without that part the matrix has the eigenvalues −w/2 ± gap. Its squared entries
/// add up to the gap without cancelling.
#[cfg_attr(optimized, inline(always))]
pub fn eigenvalues(
    m: Symmetric,
    Isolated { mean, w, inverse_slope }: Isolated,
    [x, y, z]: [bool; 3],
) -> Vector {
    let (deviator, weight) = (m.less(mean), 1.5 * w * inverse_slope);
    let adjugate = deviator.less(w).adjugate();
    let rest = Symmetric {
        diagonal: deviator.less(-0.5 * w).diagonal - adjugate.diagonal * weight,
        upper: m.upper - adjugate.upper * weight,
    };

    // Beside a lone axis there is only a 2×2 block.
    let (is_block, Vector(xx, yy, zz)) = (x | y | z | inverse_slope.is_nan(), m.diagonal);
    let (first, second) = (pick(x & !y & !z, yy, xx), pick((x | y) & !z, zz, yy));
    let half_gap = (first - second) * 0.5;
    let gap = pick(is_block, half_gap * half_gap + m.upper.dot(m.upper), rest.half_norm()).sqrt();
    let middle = pick(is_block, (first + second) * 0.5, mean - 0.5 * w);
    Vector(middle - gap, middle + gap, pick(is_block, zz, mean + w))
}

/// The last lone axis, or else the largest column of the adjugate, which is a multiple of v·vᵀ.
#[cfg_attr(optimized, inline(always))]
pub fn eigenvector(
    m: Symmetric,
    Isolated { mean, w, .. }: Isolated,
    [x, y, z]: [bool; 3],
) -> Vector {
    let [first, second, third] = m.less(mean + w).adjugate().whole();
    let later = pick(second.1 >= third.2, second, third);
    let v = pick(first.0 >= max(second.1, third.2), first, later);
    let found = pick(w.is_nan(), Vector::Z, v * (1.0 / v.dot(v).sqrt()));
    pick(z, Vector::Z, pick(y, Vector::Y, pick(x, Vector::X, found)))
}

/// One Jacobi rotation in the plane normal to the eigenvector v.
#[cfg_attr(optimized, inline(always))]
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

/// Unscales. A lone diagonal entry is an eigenvalue as it stands.
#[cfg_attr(optimized, inline(always))]
pub fn restore(given: Symmetric, frame: Frame, scaled: Vector) -> Vector {
    let found = scaled * frame.unit + Vector::ONES * frame.centre;
    let ([x, y, z], exact) = (given.lone_axes(), given.diagonal);
    let third = pick(z, exact.2, pick(y, exact.1, pick(x, exact.0, found.2)));
    pick(x & y, exact, Vector(found.0, found.1, third))
}

/// Sorts, and keeps the first two vectors.
#[cfg_attr(optimized, inline(always))]
pub fn ascending(
    given: Symmetric,
    root: Isolated,
    w: Vector,
    [x, y, z]: Matrix,
    precision: Precision,
) -> Spectrum<[Vector; 2]> {
    let swap = w.1 < w.0;
    let (low, high) = (min(w.0, w.1), max(w.0, w.1));
    let (x, y) = (pick(swap, y, x), pick(swap, x, y));
    let vectors = [pick(w.2 < low, z, x), pick(w.2 < low, x, pick(w.2 < high, z, y))];
    let values = Vector(min(low, w.2), max(low, min(high, w.2)), max(high, w.2));

    let size = max(-values.0, values.2);
    let is_in_range = ((size > pow2(-800)) | given.is_diagonal()) & (size <= precision.huge());
    let is_invalid = root.mean.is_nan();
    Spectrum {
        verdict: pick(is_invalid, Verdict::of(Status::Invalid), Verdict::solved_if(is_in_range)),
        values: pick(is_invalid, Vector::MISSING, values),
        vectors: pick(is_invalid, [Vector::ZERO; 2], vectors),
    }
}
