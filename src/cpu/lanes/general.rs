//! The eigenvalues of general matrices.
//!
//! A characteristic polynomial loses half the digits of close eigenvalues, so it is taken with twice as
//! many. Then the formula gives the isolated eigenvalue, and the discriminant the gap between the others.

use num_complex::Complex64;

use super::block::{Columns, Room, Scratch, step};
use super::instructions::vectorized;
use super::invariants::{Invariants, Square, invariants, is_hermitian, last, without};
use super::math::{normalizer, pow2, unit};
use super::number::Number;
use super::polynomial::{Checked, Depressed, Extent, Quadratic, deliver_roots};
use super::{complex, real};
use crate::Status;
use crate::plain::{Matrix, Precision, Split, Verdict, each, max, pick, record, repeat, transpose};

record! {
    /// What the entries say before any arithmetic.
    struct Structure {
        /// The last axis whose row or column has only its diagonal entry, which is an eigenvalue as it stands.
        lone: [bool; 3],
        /// Then the whole diagonal is.
        is_triangular: bool,
        is_hermitian: bool,
        is_finite: bool,
    }
}

record! {
    /// The matrix centre·I + unit·m, less any lone axis.
    struct Scaled<T> {
        m: Square<T>,
        centre: T,
        unit: f64,
    }
}

record! {
    /// The isolated eigenvalue, and the others as rest.mean ± √square.
    struct Parted<T> {
        isolated: T,
        rest: Quadratic<T>,
        square: T,
    }
}

pub fn real(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open::<Matrix>();
        let m = step!(scratch, |i| each!(|k| transpose(rows.at(i))[k].parts()));
        eigenvalues(
            scratch,
            m,
            precision,
            #[cfg_attr(optimized, inline(always))]
            |scratch, cubic| real::isolated_root(scratch, cubic),
        );
    })
}

pub fn complex(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open::<Split<Matrix>>();
        let m = step!(scratch, |i| rows.at(i).rows());
        eigenvalues(
            scratch,
            m,
            precision,
            #[cfg_attr(optimized, inline(always))]
            |scratch, cubic| complex::largest_root(scratch, cubic),
        );
    })
}

#[cfg_attr(optimized, inline(always))]
fn eigenvalues<'a, T: Number>(
    scratch: &mut Scratch<'a>,
    given: Columns<'a, Square<T>>,
    precision: Precision,
    formula: impl Fn(&mut Scratch<'a>, Columns<'a, Depressed<T>>) -> Columns<'a, T>,
) {
    let structure = step!(scratch, |i| structure(given.at(i)));
    let scaled = step!(scratch, |i| scaled(given.at(i), structure.at(i).lone));
    let invariants = step!(scratch, |i| invariants(scaled.at(i).m));
    let cubic = step!(scratch, |i| depress(invariants.at(i)));
    let rough = formula(scratch, cubic);
    let centred = step!(scratch, |i| polish(cubic.at(i), rough.at(i)));
    let parted = step!(scratch, |i| {
        let [x, y, z] = structure.at(i).lone;
        let (block, whole) = (of_block(invariants.at(i)), part(invariants.at(i), centred.at(i)));
        Parted {
            isolated: whole.isolated,
            rest: pick(x | y | z, block.rest, whole.rest),
            square: pick(x | y | z, block.square, whole.square),
        }
    });
    let values = step!(scratch, |i| three_values(parted.at(i)));
    deliver_roots!(scratch, precision, |i| {
        let Structure { lone: [x, y, z], is_triangular, is_hermitian, is_finite } = structure.at(i);
        let (m, Scaled { centre, unit, .. }, Depressed { p, q, .. }) =
            (given.at(i), scaled.at(i), cubic.at(i));
        let mut found: [Complex64; 3] = each!(|k| centre.into() + values.at(i)[k] * unit);
        found[0] =
            pick(z, m[2][2].into(), pick(y, m[1][1].into(), pick(x, m[0][0].into(), found[0])));
        let value = each!(|k| {
            let z = Complex64::new(found[k].re, pick(is_hermitian, 0.0, found[k].im));
            pick(is_finite, pick(is_triangular, m[k][k].into(), z), Complex64::ZERO)
        });

        // Nearly nilpotent, its discriminant would underflow.
        let is_in_range =
            (p.size() > pow2(-130)) | (q.size() > pow2(-200)) | (p.is_zero() & q.is_zero());
        let is_good =
            !is_finite | is_triangular | (is_in_range & (max(unit, centre.size()) > pow2(-800)));
        let invalid =
            Extent { lacking: 3.0, verdict: Verdict::of(Status::Invalid), ..Extent::PLAIN };
        (Checked::<[_; 3]> { value, is_good }, pick(is_finite, Extent::PLAIN, invalid))
    });
}

#[cfg_attr(optimized, inline(always))]
fn structure<T: Number>(m: Square<T>) -> Structure {
    let [x, y, z] = each!(|k| {
        let (i, j) = ((k + 1) % 3, (k + 2) % 3);
        (m[i][k].is_zero() & m[j][k].is_zero()) | (m[k][i].is_zero() & m[k][j].is_zero())
    });
    let mut taint = 0.0;
    repeat!(i in 0..3, repeat!(j in 0..3, taint += m[i][j].taint()));
    Structure {
        lone: last([x, y, z]),
        is_triangular: (x & (y | z)) | (y & z),
        is_hermitian: is_hermitian(m),
        is_finite: taint == 0.0,
    }
}

/// Near a multiple of the identity even twice the digits would be too few, so that is taken away.
#[cfg_attr(optimized, inline(always))]
fn scaled<T: Number>(given: Square<T>, lone: [bool; 3]) -> Scaled<T> {
    let (m, corner, zero) =
        (without(given, lone), pick(lone[0], given[1][1], given[0][0]), T::from(0.0));
    let less: [T; 3] = each!(|k| pick(lone[k], zero, m[k][k] - corner));
    let mut off_diagonal = pow2(-900);
    repeat!(i in 0..3, repeat!(j in 1..3, off_diagonal = max(off_diagonal, m[i][(i + j) % 3].size())));
    let (mut spread, mut size) = (off_diagonal, off_diagonal);
    repeat!(k in 0..3, (spread, size) = (max(spread, less[k].size()), max(size, m[k][k].size())));

    let is_near = spread < 0.25 * size;
    let size = pick(is_near, spread, size);
    let m = each!(|i| each!(|j| pick(is_near & (i == j), less[i], m[i][j]) * normalizer(size)));
    Scaled { m, centre: pick(is_near, corner, zero), unit: unit(size) }
}

/// Around 0, with p, q and the discriminant each right to its own last bits.
#[cfg_attr(optimized, inline(always))]
fn depress<T: Number>(Invariants { trace, minors, determinant }: Invariants<T>) -> Depressed<T> {
    let thrice = minors.scaled(3.0);
    let p9 = (trace * trace - thrice).settled();
    let q54 = (trace * (p9.doubled() - thrice) + determinant.scaled(27.0)).settled();
    let square = q54 * q54;
    let discriminant = (square - p9.doubled() * p9.doubled() * p9).rounded();
    // Below its own rounding errors it is 0, so a repeated eigenvalue comes out as equal values.
    let weight = pick(discriminant.size() < pow2(-101) * square.high.size(), 0.0, 1.0 / 2916.0);
    Depressed {
        mean: T::from(0.0),
        p: p9.high * (1.0 / 9.0),
        q: q54.high * (1.0 / 54.0),
        discriminant: discriminant * weight,
    }
}

/// One Newton step. The discriminant is the squared product of the slope there and the other two's gap.
#[cfg_attr(optimized, inline(always))]
fn polish<T: Number>(Depressed { p, q, discriminant, .. }: Depressed<T>, rough: T) -> Parted<T> {
    let inverse = (rough * rough - p).inverse();
    let w = rough - (rough * (rough * rough - p * 3.0) - q * 2.0) * inverse * (1.0 / 3.0);
    let inverse = inverse + inverse * (T::from(1.0) - (w * w - p) * inverse);
    let (mean, square) = (w * -0.5, discriminant * inverse * inverse * -3.0);
    Parted { isolated: w, rest: Quadratic { mean, product: mean * mean - square }, square }
}

/// Back from the trace-free part. A small eigenvalue cancels on the way, so the invariants give it instead.
#[cfg_attr(optimized, inline(always))]
fn part<T: Number>(invariants: Invariants<T>, centred: Parted<T>) -> Parted<T> {
    let [trace, minors, determinant] =
        [invariants.trace.high, invariants.minors.high, invariants.determinant.high];
    let (x, mean) =
        (trace * (1.0 / 3.0) + centred.isolated, trace * (1.0 / 3.0) + centred.rest.mean);
    let (own, others) = ((x * x).size(), (mean * mean).size() + centred.square.size());
    let (is_small, is_large) = (16.0 * own < others, own > 4.0 * others);

    let product = mean * mean - centred.square;
    let inverse = pick(is_small, product, x).inverse();
    let (isolated, product) =
        pick(is_small, (determinant * inverse, product), (x, determinant * inverse));
    let mean = pick(is_large, (minors - product) * inverse, trace - isolated) * 0.5;
    let is_faint = is_large & (mean.size() < pow2(-26) * x.size());
    Parted {
        isolated,
        rest: Quadratic { mean, product },
        square: pick(is_faint, mean * mean - product, centred.square),
    }
}

/// Of the 2×2 block beside a lone axis.
#[cfg_attr(optimized, inline(always))]
fn of_block<T: Number>(Invariants { trace, minors, .. }: Invariants<T>) -> Parted<T> {
    let square = (trace * trace - minors.doubled().doubled()).rounded() * 0.25;
    Parted {
        isolated: T::from(0.0),
        rest: Quadratic { mean: trace.high * 0.5, product: minors.high },
        square,
    }
}

#[cfg_attr(optimized, inline(always))]
fn three_values<T: Number>(Parted { isolated, rest, square }: Parted<T>) -> [Complex64; 3] {
    let (mean, gap) = (rest.mean.into(), square.sqrt_along(rest.mean));
    // Of two that are far apart, the product gives the smaller without cancelling.
    let is_far = (2.0 * gap.size() > rest.mean.size()) & (!T::IS_REAL | (gap.im == 0.0));
    let larger = mean + gap;
    let quotient = if T::IS_REAL {
        (rest.product.into().re / larger.re).into()
    } else {
        rest.product.into() * larger.inverse()
    };
    let values = [isolated.into(), larger, pick(is_far, quotient, mean - gap)];
    // A part that is all rounding error is 0.
    each!(|k| {
        let noise = pow2(-51) * values[k].size();
        Complex64::new(
            pick(values[k].re.abs() < noise, 0.0, values[k].re),
            pick(values[k].im.abs() < noise, 0.0, values[k].im),
        )
    })
}
