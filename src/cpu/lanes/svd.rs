//! Singular values of real matrices. Twin: `shaders/matrix/svd.wgsl`.

use num_complex::Complex64;

use super::block::{Columns, Room, Scratch, bits_where, finish, step};
use super::instructions::vectorized;
use super::math::{normalizer, pow2, unit};
use super::spectrum::{Eigenpairs, diagonalize, eigenvector, isolated_eigenvalue};
use crate::Status;
use crate::plain::{
    Matrix, Precision, ROWS, Record, Rotations, Sparse, Spectrum, Symmetric, Vector, Verdict, each,
    max, min, pick, record,
};

record! {
    /// The largest singular value of the scaled matrix, and its left vector.
    struct Longest {
        sigma: f64,
        u: Vector,
    }
}

record! {
    /// What is left between the planes normal to the first columns of V and U, as complex numbers. It maps z
    /// to α·z + β·z̄, with α = (x − y)/2 and β = (x + y)/2.
    struct Block {
        /// The image of the first axis.
        x: Complex64,
        /// i times the image of the second.
        y: Complex64,
    }
}

record! {
    struct Turns {
        /// The direction of α.
        turn: Complex64,
        /// √(β/α), along which the two terms add up.
        w: Complex64,
    }
}

#[derive(Clone, Copy)]
struct Reduced<'a> {
    values: Columns<'a, Spectrum<()>>,
    /// The first columns, each with a basis of the plane normal to it.
    frames: Columns<'a, Rotations>,
    block: Columns<'a, Block>,
}

pub fn values(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open();
        let values = reduce(scratch, rows, precision).values;
        finish!(scratch, |i| values.at(i));
    });
    keep_exact(room);
}

pub fn vectors(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open();
        let reduced = reduce(scratch, rows, precision);
        let turns = step!(scratch, |i| turns(reduced.block.at(i)));
        finish!(scratch, |i| {
            let (values, zeros) =
                (reduced.values.at(i), Rotations { u: [Vector::ZERO; 3], v: [Vector::ZERO; 3] });
            values.with(pick(
                values.verdict.is(Status::Invalid),
                zeros,
                rotations(reduced.frames.at(i), turns.at(i)),
            ))
        });
    });
    keep_exact(room);
}

/// Replaces the results of monomial matrices.
fn keep_exact(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open();
        let sparse = step!(scratch, |i| Sparse::of(rows.at(i), precision));
        if bits_where!(|i| sparse.at(i).is_monomial) != 0 {
            let (found, exact) = (scratch.so_far(), step!(scratch, |i| sparse.at(i).svd()));
            finish!(scratch, |i| pick(sparse.at(i).is_monomial, exact.at(i), found.at(i)));
        }
    })
}

pub fn polar(room: &mut Room) {
    vectors(room);
    vectorized!(room.lanes, {
        for i in 0..ROWS {
            Spectrum::<Rotations>::read(&room.found, i).polar().write(&mut room.found, i);
        }
    })
}

#[cfg_attr(optimized, inline(always))]
fn size([x, y, z]: Matrix) -> f64 {
    max(x.size(), max(y.size(), z.size()))
}

#[cfg_attr(optimized, inline(always))]
fn reduce<'a>(
    scratch: &mut Scratch<'a>,
    rows: Columns<'_, Matrix>,
    precision: Precision,
) -> Reduced<'a> {
    let m: Columns<'_, Matrix> = step!(scratch, |i| {
        let scale = normalizer(max(size(rows.at(i)), pow2(-900)));
        each!(|j| rows.at(i)[j] * scale)
    });
    let top = top_eigenvector(scratch, m);
    // The longest image loses nothing to rounding, so it gives the first column of U.
    let longest = step!(scratch, |i| {
        let image = m.at(i) * top.at(i);
        let sigma = image.dot(image).sqrt();
        Longest { sigma, u: pick(sigma > 0.0, image * (1.0 / sigma), top.at(i)) }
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

/// Of mᵀm, which would lose the small singular values but knows the largest one's vector.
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
        let v = pick(w.0 >= max(w.1, w.2), x, pick(w.1 >= w.2, y, z));
        // It is a unit vector but for rounding, which one Newton step takes out.
        v * (v.sign() * (1.5 - 0.5 * v.dot(v)))
    })
}

#[cfg_attr(optimized, inline(always))]
fn restore(given: Matrix, first: f64, Block { x, y }: Block, precision: Precision) -> Spectrum<()> {
    // The block's determinant knows a small last value better than |α| − |β| does.
    let second = min(((x - y).norm_sqr().sqrt() + (x + y).norm_sqr().sqrt()) * 0.5, first);
    let third = -(x.re * y.re + x.im * y.im) / max(second, pow2(-500));
    let (size, taint) = (size(given), given[0].taint() + given[1].taint() + given[2].taint());
    let values =
        Vector(first, second, min(max(third, -second), second)) * unit(max(size, pow2(-900)));
    let is_in_range = ((size == 0.0) | (size > pow2(-800))) & (values.0 <= precision.huge());
    Spectrum {
        verdict: pick(
            taint.is_nan(),
            Verdict::of(Status::Invalid),
            Verdict::solved_if(is_in_range),
        ),
        values: pick(taint.is_nan(), Vector::MISSING, values),
        vectors: (),
    }
}

#[cfg_attr(optimized, inline(always))]
fn turns(Block { x, y }: Block) -> Turns {
    let turn = direction(x - y);
    let square = direction(x + y) * turn.conj();
    let sum = 1.0 + square.re.abs();
    let root =
        pick(square.re < 0.0, Complex64::new(square.im, sum), Complex64::new(sum, square.im));
    Turns { turn, w: direction(root) }
}

#[cfg_attr(optimized, inline(always))]
fn rotations(frames: Rotations, Turns { turn, w }: Turns) -> Rotations {
    let Rotations { u: [u1, ux, uy], v: [v1, vx, vy] } = frames;
    let w = w * (vx * w.re + vy * w.im).sign();
    let (u2, v2) = (ux * (turn * w).re + uy * (turn * w).im, vx * w.re + vy * w.im);
    Rotations { u: [u1, u2, u1.cross(u2)], v: [v1, v2, v1.cross(v2)] }
}

#[cfg_attr(optimized, inline(always))]
fn direction(z: Complex64) -> Complex64 {
    pick(z.norm_sqr() > pow2(-600), z * (1.0 / z.norm_sqr().sqrt()), Complex64::ONE)
}
