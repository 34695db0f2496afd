//! Singular values of real matrices, given by columns. Twin: `shaders/matrix/svd.wgsl`.

use bytemuck::cast;
use num_complex::Complex64;

use super::math::{flag, max, min, normalizer, pick, pow2, unit};
use super::symmetric::{Given, diagonalize, eigenvector, isolated_eigenvalue};
use super::vector::Vector;
use super::{Columns, Lanes, Room, Scratch, step, vectorized};

/// σ and the verdict.
pub fn values(lanes: Lanes, room: &mut Room<9>) -> Columns<'_, 4> {
    vectorized!(lanes, {
        let (rows, ref mut scratch) = room.open();
        reduce(scratch, rows).values
    })
}

/// The same, and then the columns of U and of V.
pub fn vectors(lanes: Lanes, room: &mut Room<9>) -> Columns<'_, 22> {
    vectorized!(lanes, {
        let (rows, ref mut scratch) = room.open();
        let Reduced { values, frames, block } = reduce(scratch, rows);
        let turns: Columns<'_, 4> = step!(scratch, |i| cast(turns(cast(block.row(i)))));
        step!(scratch, |i| {
            let ([u1, ux, uy, v1, vx, vy], [turn, w]): ([Vector; 6], [Complex64; 2]) =
                (cast(frames.row(i)), cast(turns.row(i)));
            let w = w * (vx * w.re + vy * w.im).sign();
            let (u2, v2) = (ux * (turn * w).re + uy * (turn * w).im, vx * w.re + vy * w.im);
            with_values(values.row(i), [u1, u2, u1.cross(u2), v1, v2, v1.cross(v2)])
        })
    })
}

/// In place of the columns of U and V, those of the rotation U·Vᵀ and the stretch V·diag(σ)·Vᵀ.
#[inline(always)]
pub fn polar([s1, s2, s3, verdict, columns @ ..]: [f64; 22]) -> [f64; 22] {
    let [u, v]: [[Vector; 3]; 2] = cast(columns);
    let rows = [
        Vector(v[0].0, v[1].0, v[2].0),
        Vector(v[0].1, v[1].1, v[2].1),
        Vector(v[0].2, v[1].2, v[2].2),
    ];
    let stretched = [v[0] * s1, v[1] * s2, v[2] * s3];
    let (x, y, z) = (stretched * rows[0], stretched * rows[1], stretched * rows[2]);
    // No entry passes σ1, though rounding could take it there, and past the largest float.
    let within =
        |v: Vector| Vector(min(max(v.0, -s1), s1), min(max(v.1, -s1), s1), min(max(v.2, -s1), s1));
    let stretch = [within(x), within(Vector(x.1, y.1, y.2)), within(Vector(x.2, y.2, z.2))];
    with_values(
        [s1, s2, s3, verdict],
        [u * rows[0], u * rows[1], u * rows[2], stretch[0], stretch[1], stretch[2]],
    )
}

#[inline(always)]
fn with_values(values: [f64; 4], columns: [Vector; 6]) -> [f64; 22] {
    let mut row = [0.0; 22];
    row[..4].copy_from_slice(&values);
    row[4..].copy_from_slice(&cast::<_, [f64; 18]>(columns));
    row
}

struct Reduced<'a> {
    values: Columns<'a, 4>,
    /// U's first column and a basis of the plane normal to it, and the same for V.
    frames: Columns<'a, 18>,
    /// The image x of the plane's first axis, and i times that of its second, y. The matrix maps z to
    /// α·z + β·z̄, with α = (x − y)/2 and β = (x + y)/2.
    block: Columns<'a, 4>,
}

#[inline(always)]
fn size([x, y, z]: [Vector; 3]) -> f64 {
    max(x.size(), max(y.size(), z.size()))
}

#[inline(always)]
fn reduce<'a>(scratch: &mut Scratch<'a>, rows: Columns<'_, 9>) -> Reduced<'a> {
    let m: Columns<'_, 9> = step!(scratch, |i| {
        let [x, y, z] = cast(rows.row(i));
        let scale = normalizer(max(size([x, y, z]), pow2(-900)));
        cast([x * scale, y * scale, z * scale])
    });
    let top = top_eigenvector(scratch, m);
    // The longest image loses nothing to rounding, so it gives the first column of U.
    let first = step!(scratch, |i| {
        let v: Vector = cast(top.row(i));
        let image = cast::<_, [Vector; 3]>(m.row(i)) * v;
        let sigma = image.dot(image).sqrt();
        let u = Vector::pick(sigma > 0.0, image * (1.0 / sigma), v);
        [u.0, u.1, u.2, sigma]
    });
    let frames: Columns<'_, 18> = step!(scratch, |i| {
        let ([u @ .., _], v): (_, Vector) = (first.row(i), cast(top.row(i)));
        let ([ux, uy], [vx, vy]) = (cast::<_, Vector>(u).frame(), v.frame());
        cast([cast(u), ux, uy, v, vx, vy])
    });
    let block: Columns<'_, 4> = step!(scratch, |i| {
        let (m, [_, ux, uy, _, vx, vy]): ([Vector; 3], [Vector; 6]) =
            (cast(m.row(i)), cast(frames.row(i)));
        [ux.dot(m * vx), uy.dot(m * vx), -uy.dot(m * vy), ux.dot(m * vy)]
    });
    let values = step!(scratch, |i| finish(cast(rows.row(i)), first.row(i)[3], cast(block.row(i))));
    Reduced { values, frames, block }
}

/// Of mᵀm, which would lose the small singular values but knows the largest one's vector.
#[inline(always)]
fn top_eigenvector<'a>(scratch: &mut Scratch<'a>, m: Columns<'_, 9>) -> Columns<'a, 3> {
    let square = step!(scratch, |i| {
        let [x, y, z]: [Vector; 3] = cast(m.row(i));
        Given::new([x.dot(x), y.dot(y), z.dot(z), x.dot(y), x.dot(z), y.dot(z)]).scaled()
    });
    let root = step!(scratch, |i| isolated_eigenvalue(square.row(i)));
    let isolated = step!(scratch, |i| cast(eigenvector(square.row(i), root.row(i))));
    let pairs = diagonalize(scratch, square, isolated);
    step!(scratch, |i| {
        let [w, x, y, z]: [Vector; 4] = cast(pairs.row(i));
        let v = Vector::pick(w.0 >= max(w.1, w.2), x, Vector::pick(w.1 >= w.2, y, z));
        // It is a unit vector but for rounding, which one Newton step takes out.
        cast(v * (v.sign() * (1.5 - 0.5 * v.dot(v))))
    })
}

#[inline(always)]
fn finish(given: [Vector; 3], first: f64, [x, y]: [Complex64; 2]) -> [f64; 4] {
    // The block's determinant knows a small last value better than |α| − |β| does.
    let second = min(((x - y).norm_sqr().sqrt() + (x + y).norm_sqr().sqrt()) * 0.5, first);
    let third = -(x.re * y.re + x.im * y.im) / max(second, pow2(-500));
    let (size, taint) = (size(given), given[0].taint() + given[1].taint() + given[2].taint());
    let unit = unit(max(size, pow2(-900)));
    let is_good = ((size == 0.0) | (size > pow2(-800))) & (taint == 0.0);
    [first * unit, second * unit, min(max(third, -second), second) * unit, flag(is_good)]
}

/// The direction of α, and w = √(β/α), along which the two terms add up.
#[inline(always)]
fn turns([x, y]: [Complex64; 2]) -> [Complex64; 2] {
    let turn = direction(x - y);
    let square = direction(x + y) * turn.conj();
    let sum = 1.0 + square.re.abs();
    [
        turn,
        direction(pick(
            square.re < 0.0,
            Complex64::new(square.im, sum),
            Complex64::new(sum, square.im),
        )),
    ]
}

#[inline(always)]
fn direction(z: Complex64) -> Complex64 {
    pick(z.norm_sqr() > pow2(-600), z * (1.0 / z.norm_sqr().sqrt()), Complex64::ONE)
}
