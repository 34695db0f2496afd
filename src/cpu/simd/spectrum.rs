//! The steps that diagonalize a real symmetric matrix. They must match
//! `shaders/matrix/symmetric.wgsl`.

use super::math::{normalizer, pow2, trisect, unit};
use super::workspace::{Columns, Scratch, step};
use crate::Status;
use crate::repr::{
    Matrix, Precision, Spectrum, Symmetric, Vector, Verdict, max, min, select, struct_of_arrays,
};

/// After scaling, p is smaller than this only for a multiple of the identity, perhaps with
/// subnormal entries beside it.
const LEAST_P: f64 = 1e-6;

struct_of_arrays! {
    /// Eigenvalues and eigenvectors. The isolated pair is last, and the others are in no order.
    pub struct Eigenpairs {
        values: Vector,
        vectors: Matrix,
    }
}

struct_of_arrays! {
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

struct_of_arrays! {
    /// A scaled matrix's trace-free part has the characteristic polynomial w³ − 3pw − 2q.
    struct Deviator {
        mean: f64,
        p: f64,
        q: f64,
    }
}

struct_of_arrays! {
    /// The best separated root w of that polynomial.
    pub struct Isolated {
        /// The mean of the eigenvalues, or NaN if an entry is not finite.
        mean: f64,
        w: f64,
        /// 1 over the slope there, or NaN for a multiple of the identity.
        inverse_slope: f64,
    }
}

struct_of_arrays! {
    /// A matrix is centre·I + unit·scaled.
    pub struct ShiftAndScale {
        centre: f64,
        unit: f64,
        /// 1/unit.
        scale: f64,
    }
}

impl Symmetric {
    /// Subtracts w·I.
    #[cfg_attr(optimized, inline(always))]
    fn shifted(self, w: f64) -> Self {
        Self { diagonal: self.diagonal - Vector::ONES * w, ..self }
    }

    #[cfg_attr(optimized, inline(always))]
    fn largest_modulus(self) -> f64 {
        max(self.diagonal.largest_modulus(), self.upper.largest_modulus())
    }

    /// The centre is the point of the diagonal's range nearest to 0, so subtracting it enlarges no entry.
    #[cfg_attr(optimized, inline(always))]
    pub fn scaled(self) -> (Self, ShiftAndScale) {
        let centre = max(self.diagonal.lowest(), min(self.diagonal.highest(), 0.0));
        let (centred, floor) = (self.shifted(centre), pow2(-900));
        let (scale, unit) = (
            normalizer(max(centred.largest_modulus(), floor)),
            unit(max(centred.largest_modulus(), floor)),
        );
        (
            Self { diagonal: centred.diagonal * scale, upper: self.upper * scale },
            ShiftAndScale { centre, unit, scale },
        )
    }

    #[cfg_attr(optimized, inline(always))]
    fn is_diagonal(self) -> bool {
        self.decoupled_axes()[0] & self.decoupled_axes()[1]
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
        let [x, y, z] = m.at(i).shifted(mean).full();
        let p = m.at(i).shifted(mean).half_norm() * (1.0 / 3.0);
        Deviator {
            mean: mean + p * 0.0,
            p: select(p > LEAST_P, p, f64::NAN),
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

/// Returns the eigenvalues, with the isolated or decoupled one last.
///
/// No eigenvector is needed. The adjugate divided by the slope is the projector onto the
/// eigenvector of w. Without that part the matrix has the eigenvalues −w/2 ± gap, and the sum of
/// its squared entries gives the gap without cancellation.
#[cfg_attr(optimized, inline(always))]
pub fn eigenvalues(
    m: Symmetric,
    Isolated { mean, w, inverse_slope }: Isolated,
    [x, y, z]: [bool; 3],
) -> Vector {
    let (deviator, weight) = (m.shifted(mean), 1.5 * w * inverse_slope);
    let adjugate = deviator.shifted(w).adjugate();
    let rest = Symmetric {
        diagonal: deviator.shifted(-0.5 * w).diagonal - adjugate.diagonal * weight,
        upper: m.upper - adjugate.upper * weight,
    };

    // A decoupled axis leaves only a 2×2 block.
    let (is_block, Vector(xx, yy, zz)) = (x | y | z | inverse_slope.is_nan(), m.diagonal);
    let (first, second) = (select(x & !y & !z, yy, xx), select((x | y) & !z, zz, yy));
    let half_gap = (first - second) * 0.5;
    let gap = select(is_block, half_gap * half_gap + m.upper.dot(m.upper), rest.half_norm()).sqrt();
    let middle = select(is_block, (first + second) * 0.5, mean - 0.5 * w);
    Vector(middle - gap, middle + gap, select(is_block, zz, mean + w))
}

/// Returns the last decoupled axis, if there is one. Otherwise it returns the isolated eigenvector
/// v, from the largest column of the adjugate, which is a multiple of v·vᵀ.
#[cfg_attr(optimized, inline(always))]
pub fn eigenvector(
    m: Symmetric,
    Isolated { mean, w, .. }: Isolated,
    [x, y, z]: [bool; 3],
) -> Vector {
    let [first, second, third] = m.shifted(mean + w).adjugate().full();
    let later = select(second.1 >= third.2, second, third);
    let v = select(first.0 >= max(second.1, third.2), first, later);
    let output = select(w.is_nan(), Vector::Z, v * (1.0 / v.dot(v).sqrt()));
    select(z, Vector::Z, select(y, Vector::Y, select(x, Vector::X, output)))
}

/// Diagonalizes m by one Jacobi rotation in the plane normal to the eigenvector v.
#[cfg_attr(optimized, inline(always))]
pub fn diagonalize<'a>(
    scratch: &mut Scratch<'a>,
    m: Columns<'_, Symmetric>,
    v: Columns<'_, Vector>,
) -> Columns<'a, Eigenpairs> {
    let plane = step!(scratch, |i| {
        let (m, v) = (m.at(i).full(), v.at(i));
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

/// Undoes the scaling. A decoupled diagonal entry is an exact eigenvalue, and is taken from the
/// input.
#[cfg_attr(optimized, inline(always))]
pub fn restore(input: Symmetric, frame: ShiftAndScale, scaled: Vector) -> Vector {
    let output = scaled * frame.unit + Vector::ONES * frame.centre;
    let ([x, y, z], exact) = (input.decoupled_axes(), input.diagonal);
    let third = select(z, exact.2, select(y, exact.1, select(x, exact.0, output.2)));
    select(x & y, exact, Vector(output.0, output.1, third))
}

/// Sorts, and keeps the first two vectors.
#[cfg_attr(optimized, inline(always))]
pub fn ascending(
    input: Symmetric,
    root: Isolated,
    w: Vector,
    [x, y, z]: Matrix,
    precision: Precision,
) -> Spectrum<[Vector; 2]> {
    let swap = w.1 < w.0;
    let (low, high) = (min(w.0, w.1), max(w.0, w.1));
    let (x, y) = (select(swap, y, x), select(swap, x, y));
    let vectors = [select(w.2 < low, z, x), select(w.2 < low, x, select(w.2 < high, z, y))];
    let values = Vector(min(low, w.2), max(low, min(high, w.2)), max(high, w.2));

    let size = max(-values.0, values.2);
    let is_in_range = ((size > pow2(-800)) | input.is_diagonal()) & (size <= precision.huge());
    let is_invalid = root.mean.is_nan();
    Spectrum {
        verdict: select(is_invalid, Verdict::of(Status::Invalid), Verdict::solved_if(is_in_range)),
        values: select(is_invalid, Vector::MISSING, values),
        vectors: select(is_invalid, [Vector::ZERO; 2], vectors),
    }
}
