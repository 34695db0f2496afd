//! The singular value decomposition of real matrices. It must match `shaders/matrix/svd.wgsl`.

use num_complex::Complex64;

use super::instructions::vectorized;
use super::math::{normalizer, pow2, unit};
use super::spectrum::{Eigenpairs, diagonalize, eigenvector, isolated_eigenvalue};
use super::workspace::{Columns, Scratch, Workspace, bits_where, finish, step};
use crate::Status;
use crate::repr::{
    Matrix, Precision, ROWS, Rotations, Sparse, Spectrum, StructOfArrays, Symmetric, Vector,
    Verdict, each, max, min, select, struct_of_arrays,
};

struct_of_arrays! {
    /// The largest singular value of the scaled matrix, and its left vector.
    struct Longest {
        sigma: f64,
        u: Vector,
    }
}

struct_of_arrays! {
    /// The 2×2 block between the planes normal to the first columns of V and U. In complex numbers
    /// it maps z to α·z + β·z̄, with α = (x − y)/2 and β = (x + y)/2.
    struct Block {
        /// The image of the first axis.
        x: Complex64,
        /// i times the image of the second.
        y: Complex64,
    }
}

struct_of_arrays! {
    struct Angles {
        /// The direction of α.
        turn: Complex64,
        /// √(β/α), along which the two terms add up.
        w: Complex64,
    }
}

#[derive(Clone, Copy)]
struct Reduced<'a> {
    values: Columns<'a, Spectrum<()>>,
    /// The first columns of U and V, each followed by a basis of the plane normal to it.
    frames: Columns<'a, Rotations>,
    block: Columns<'a, Block>,
}

pub fn values(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open();
        let values = reduce(scratch, rows, precision).values;
        finish!(scratch, |i| values.at(i));
    });
    keep_exact(workspace);
}

pub fn vectors(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open();
        let reduced = reduce(scratch, rows, precision);
        let angles = step!(scratch, |i| angles(reduced.block.at(i)));
        finish!(scratch, |i| {
            let (values, zeros) =
                (reduced.values.at(i), Rotations { u: [Vector::ZERO; 3], v: [Vector::ZERO; 3] });
            values.with(select(
                values.verdict.is(Status::Invalid),
                zeros,
                rotations(reduced.frames.at(i), angles.at(i)),
            ))
        });
    });
    keep_exact(workspace);
}

/// Gives exact results to matrices with at most one entry in each row and column.
fn keep_exact(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open();
        let sparse = step!(scratch, |i| Sparse::of(rows.at(i), precision));
        if bits_where!(|i| sparse.at(i).is_monomial) != 0 {
            let (output, exact) =
                (scratch.previous_output(), step!(scratch, |i| sparse.at(i).svd()));
            finish!(scratch, |i| select(sparse.at(i).is_monomial, exact.at(i), output.at(i)));
        }
    })
}

pub fn polar(workspace: &mut Workspace) {
    vectors(workspace);
    vectorized!(workspace.lanes, {
        for i in 0..ROWS {
            Spectrum::<Rotations>::read(&workspace.output, i)
                .polar()
                .write(&mut workspace.output, i);
        }
    })
}

#[cfg_attr(optimized, inline(always))]
fn largest_entry([x, y, z]: Matrix) -> f64 {
    max(x.largest_modulus(), max(y.largest_modulus(), z.largest_modulus()))
}

#[cfg_attr(optimized, inline(always))]
fn reduce<'a>(
    scratch: &mut Scratch<'a>,
    rows: Columns<'_, Matrix>,
    precision: Precision,
) -> Reduced<'a> {
    let m: Columns<'_, Matrix> = step!(scratch, |i| {
        let scale = normalizer(max(largest_entry(rows.at(i)), pow2(-900)));
        each!(|j| rows.at(i)[j] * scale)
    });
    let top = top_eigenvector(scratch, m);
    // The longest image loses nothing to rounding, so it gives the first column of U.
    let longest = step!(scratch, |i| {
        let image = m.at(i) * top.at(i);
        let sigma = image.dot(image).sqrt();
        Longest { sigma, u: select(sigma > 0.0, image * (1.0 / sigma), top.at(i)) }
    });
    let frames = step!(scratch, |i| {
        let (u, v) = (longest.at(i).u, top.at(i));
        let ([ux, uy], [vx, vy]) = (u.frame(), v.frame());
        Rotations { u: [u, ux, uy], v: [v, vx, vy] }
    });
    let block = step!(scratch, |i| {
        let (m, Rotations { u: [_, ux, uy], v: [_, vx, vy] }) = (m.at(i), frames.at(i));
        Block {
            x: Complex64::new(ux.dot(m * vx), uy.dot(m * vx)),
            y: Complex64::new(-uy.dot(m * vy), ux.dot(m * vy)),
        }
    });
    let values =
        step!(scratch, |i| restore(rows.at(i), longest.at(i).sigma, block.at(i), precision));
    Reduced { values, frames, block }
}

/// Returns the top eigenvector of mᵀm. That product loses the small singular values, but not this
/// vector.
#[cfg_attr(optimized, inline(always))]
fn top_eigenvector<'a>(scratch: &mut Scratch<'a>, m: Columns<'_, Matrix>) -> Columns<'a, Vector> {
    let square = step!(scratch, |i| {
        let [x, y, z] = m.at(i);
        let diagonal = Vector(x.dot(x), y.dot(y), z.dot(z));
        Symmetric { diagonal, upper: Vector(x.dot(y), x.dot(z), y.dot(z)) }.scaled().0
    });
    let root = isolated_eigenvalue(scratch, square);
    let isolated = step!(scratch, |i| eigenvector(square.at(i), root.at(i), [false; 3]));
    let pairs = diagonalize(scratch, square, isolated);
    step!(scratch, |i| {
        let Eigenpairs { values: w, vectors: [x, y, z] } = pairs.at(i);
        let v = select(w.0 >= max(w.1, w.2), x, select(w.1 >= w.2, y, z));
        // It is a unit vector but for rounding, which one Newton step takes out.
        v * (v.sign() * (1.5 - 0.5 * v.dot(v)))
    })
}

#[cfg_attr(optimized, inline(always))]
fn restore(input: Matrix, first: f64, Block { x, y }: Block, precision: Precision) -> Spectrum<()> {
    // A small last value is more accurate from the block's determinant than as |α| − |β|.
    let second = min(((x - y).norm_sqr().sqrt() + (x + y).norm_sqr().sqrt()) * 0.5, first);
    let third = -(x.re * y.re + x.im * y.im) / max(second, pow2(-500));
    let (size, zero_or_nan) = (
        largest_entry(input),
        input[0].nan_unless_finite() + input[1].nan_unless_finite() + input[2].nan_unless_finite(),
    );
    let values =
        Vector(first, second, min(max(third, -second), second)) * unit(max(size, pow2(-900)));
    let is_in_range = ((size == 0.0) | (size > pow2(-800))) & (values.0 <= precision.huge());
    Spectrum {
        verdict: select(
            zero_or_nan.is_nan(),
            Verdict::of(Status::Invalid),
            Verdict::solved_if(is_in_range),
        ),
        values: select(zero_or_nan.is_nan(), Vector::MISSING, values),
        vectors: (),
    }
}

#[cfg_attr(optimized, inline(always))]
fn angles(Block { x, y }: Block) -> Angles {
    let turn = direction(x - y);
    let square = direction(x + y) * turn.conj();
    let sum = 1.0 + square.re.abs();
    let root =
        select(square.re < 0.0, Complex64::new(square.im, sum), Complex64::new(sum, square.im));
    Angles { turn, w: direction(root) }
}

#[cfg_attr(optimized, inline(always))]
fn rotations(frames: Rotations, Angles { turn, w }: Angles) -> Rotations {
    let Rotations { u: [u1, ux, uy], v: [v1, vx, vy] } = frames;
    let w = w * (vx * w.re + vy * w.im).sign();
    let (u2, v2) = (ux * (turn * w).re + uy * (turn * w).im, vx * w.re + vy * w.im);
    Rotations { u: [u1, u2, u1.cross(u2)], v: [v1, v2, v1.cross(v2)] }
}

#[cfg_attr(optimized, inline(always))]
fn direction(z: Complex64) -> Complex64 {
    select(z.norm_sqr() > pow2(-600), z * (1.0 / z.norm_sqr().sqrt()), Complex64::ONE)
}
