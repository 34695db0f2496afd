//! The eigenvalues of general matrices.
//!
//! A characteristic polynomial loses half the digits of close eigenvalues, so it is computed in
//! double-double arithmetic. The cubic formula then gives the isolated eigenvalue, and the
//! discriminant gives the gap between the other two.

use num_complex::Complex64;

use super::balance::{self, Balanced};
use super::instructions::vectorized;
use super::invariants::{Invariants, Square, invariants, is_hermitian, last, without};
use super::math::{normalizer, pow2, unit};
use super::polynomial::{Checked, Depressed, Quadratic, Scaling, write_roots};
use super::scalar::Scalar;
use super::workspace::{Columns, Scratch, Workspace, step};
use super::{complex, real};
use crate::Status;
use crate::repr::{
    Matrix, Precision, ROWS, SplitComplex, StructOfArrays, Verdict, each, max, select,
    struct_of_arrays, transpose, unroll,
};

struct_of_arrays! {
    /// What the pattern of the entries shows without any arithmetic.
    struct Structure {
        /// Marks the last axis whose row or column holds only its diagonal entry. That entry is an
        /// exact eigenvalue.
        decoupled: [bool; 3],
        /// Whether a permutation makes the matrix triangular, so that its diagonal holds all
        /// eigenvalues.
        is_triangular: bool,
        is_hermitian: bool,
        is_finite: bool,
    }
}

struct_of_arrays! {
    /// The input is centre·I + unit·m, without the row and column of a decoupled axis.
    struct Scaled<T> {
        m: Square<T>,
        centre: T,
        unit: f64,
    }
}

struct_of_arrays! {
    /// The isolated eigenvalue, and the others as rest.mean ± √square.
    struct SplitSpectrum<T> {
        isolated: T,
        rest: Quadratic<T>,
        square: T,
    }
}

/// Whether a matrix has been balanced.
#[derive(Clone, Copy)]
pub enum Units {
    /// It has not. If its eigenvalues lie much closer together than its entries are large, its units
    /// may be to blame, and it is left to the next pass.
    AsGiven,
    Balanced,
}

pub fn real(workspace: &mut Workspace) {
    real_in(workspace, Units::AsGiven);
}

pub fn complex(workspace: &mut Workspace) {
    complex_in(workspace, Units::AsGiven);
}

pub fn balanced_real(workspace: &mut Workspace) {
    workspace.clear_imaginary_parts_of_matrices();
    solve_balanced(workspace, real_in);
}

pub fn balanced_complex(workspace: &mut Workspace) {
    solve_balanced(workspace, complex_in);
}

fn solve_balanced(workspace: &mut Workspace, solve: fn(&mut Workspace, Units)) {
    balance::apply(workspace);
    solve(workspace, Units::Balanced);
    vectorized!(workspace.lanes, {
        for i in 0..ROWS {
            let (_, balancing) = Balanced::read(&workspace.input, i);
            let verdict = Verdict::read(&workspace.output, i);
            select(balancing.is_in_range, verdict, Verdict::of(Status::Unsolved))
                .write(&mut workspace.output, i);
        }
    })
}

pub fn real_in(workspace: &mut Workspace, units: Units) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open::<Matrix>();
        let m = step!(scratch, |i| each!(|k| transpose(rows.at(i))[k].parts()));
        eigenvalues(
            scratch,
            m,
            precision,
            units,
            #[cfg_attr(optimized, inline(always))]
            |scratch, cubic| real::isolated_root(scratch, cubic),
        );
    })
}

pub fn complex_in(workspace: &mut Workspace, units: Units) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open::<SplitComplex<Matrix>>();
        let m = step!(scratch, |i| rows.at(i).rows());
        eigenvalues(
            scratch,
            m,
            precision,
            units,
            #[cfg_attr(optimized, inline(always))]
            |scratch, cubic| complex::largest_root(scratch, cubic),
        );
    })
}

#[cfg_attr(optimized, inline(always))]
fn eigenvalues<'a, T: Scalar>(
    scratch: &mut Scratch<'a>,
    input: Columns<'a, Square<T>>,
    precision: Precision,
    units: Units,
    formula: impl Fn(&mut Scratch<'a>, Columns<'a, Depressed<T>>) -> Columns<'a, T>,
) {
    let structure = step!(scratch, |i| structure(input.at(i)));
    let scaled = step!(scratch, |i| scaled(input.at(i), structure.at(i).decoupled));
    let invariants = step!(scratch, |i| invariants(scaled.at(i).m));
    let cubic = step!(scratch, |i| depress(invariants.at(i)));
    let rough = formula(scratch, cubic);
    let centred = step!(scratch, |i| polish(cubic.at(i), rough.at(i)));
    let spectrum = step!(scratch, |i| {
        let [x, y, z] = structure.at(i).decoupled;
        let (block, full) =
            (of_block(invariants.at(i)), add_trace(invariants.at(i), centred.at(i)));
        SplitSpectrum {
            isolated: full.isolated,
            rest: select(x | y | z, block.rest, full.rest),
            square: select(x | y | z, block.square, full.square),
        }
    });
    let values = step!(scratch, |i| three_values(spectrum.at(i)));
    // Once it is balanced, only a nearly nilpotent matrix is refused. Its discriminant would underflow.
    let (least_p, least_q, accepts_nilpotent) = match units {
        Units::AsGiven => (pow2(-20), pow2(-30), false),
        Units::Balanced => (pow2(-130), pow2(-200), true),
    };
    write_roots!(scratch, precision, |i| {
        let Structure { decoupled: [x, y, z], is_triangular, is_hermitian, is_finite } =
            structure.at(i);
        let (m, Scaled { centre, unit, .. }, Depressed { p, q, .. }) =
            (input.at(i), scaled.at(i), cubic.at(i));
        let mut output: [Complex64; 3] = each!(|k| centre.into() + values.at(i)[k] * unit);
        output[0] = select(
            z,
            m[2][2].into(),
            select(y, m[1][1].into(), select(x, m[0][0].into(), output[0])),
        );
        let value = each!(|k| {
            let z = Complex64::new(output[k].re, select(is_hermitian, 0.0, output[k].im));
            select(is_finite, select(is_triangular, m[k][k].into(), z), Complex64::ZERO)
        });

        let is_in_range = (p.magnitude() > least_p)
            | (q.magnitude() > least_q)
            | (accepts_nilpotent & p.is_zero() & q.is_zero());
        let is_good = !is_finite
            | is_triangular
            | (is_in_range & (max(unit, centre.magnitude()) > pow2(-800)));
        let invalid =
            Scaling { leading_zeros: 3.0, verdict: Verdict::of(Status::Invalid), ..Scaling::NONE };
        (Checked::<[_; 3]> { value, is_good }, select(is_finite, Scaling::NONE, invalid))
    });
}

#[cfg_attr(optimized, inline(always))]
fn structure<T: Scalar>(m: Square<T>) -> Structure {
    let [x, y, z] = each!(|k| {
        let (i, j) = ((k + 1) % 3, (k + 2) % 3);
        (m[i][k].is_zero() & m[j][k].is_zero()) | (m[k][i].is_zero() & m[k][j].is_zero())
    });
    let mut zero_or_nan = 0.0;
    unroll!(i in 0..3, unroll!(j in 0..3, zero_or_nan += m[i][j].nan_unless_finite()));
    Structure {
        decoupled: last([x, y, z]),
        is_triangular: (x & (y | z)) | (y & z),
        is_hermitian: is_hermitian(m),
        is_finite: zero_or_nan == 0.0,
    }
}

/// Scales the matrix. Near a multiple of the identity even double-double has too few digits, so
/// that multiple is subtracted first.
#[cfg_attr(optimized, inline(always))]
fn scaled<T: Scalar>(input: Square<T>, decoupled: [bool; 3]) -> Scaled<T> {
    let (m, corner, zero) =
        (without(input, decoupled), select(decoupled[0], input[1][1], input[0][0]), T::from(0.0));
    let shifted: [T; 3] = each!(|k| select(decoupled[k], zero, m[k][k] - corner));
    let mut off_diagonal = pow2(-900);
    unroll!(i in 0..3, unroll!(j in 1..3, off_diagonal = max(off_diagonal, m[i][(i + j) % 3].magnitude())));
    let (mut spread, mut size) = (off_diagonal, off_diagonal);
    unroll!(k in 0..3, (spread, size) = (max(spread, shifted[k].magnitude()), max(size, m[k][k].magnitude())));

    let is_near = spread < 0.25 * size;
    let size = select(is_near, spread, size);
    let m =
        each!(|i| each!(|j| select(is_near & (i == j), shifted[i], m[i][j]) * normalizer(size)));
    Scaled { m, centre: select(is_near, corner, zero), unit: unit(size) }
}

/// Returns the characteristic polynomial of the trace-free part. Each of p, q and the discriminant
/// is accurate to its own last bits.
#[cfg_attr(optimized, inline(always))]
fn depress<T: Scalar>(Invariants { trace, minors, determinant }: Invariants<T>) -> Depressed<T> {
    let thrice = minors.scaled(3.0);
    let p9 = (trace * trace - thrice).renormalized();
    let q54 = (trace * (p9.doubled() - thrice) + determinant.scaled(27.0)).renormalized();
    let square = q54 * q54;
    let discriminant = (square - p9.doubled() * p9.doubled() * p9).rounded();
    // A discriminant below its own rounding error counts as 0, so a repeated eigenvalue comes out
    // as equal values.
    let weight =
        select(discriminant.magnitude() < pow2(-101) * square.high.magnitude(), 0.0, 1.0 / 2916.0);
    Depressed {
        mean: T::from(0.0),
        p: p9.high * (1.0 / 9.0),
        q: q54.high * (1.0 / 54.0),
        discriminant: discriminant * weight,
    }
}

/// Takes one Newton step for the isolated eigenvalue. The discriminant is the squared product of
/// the slope there and the gap between the other two, which gives that gap.
#[cfg_attr(optimized, inline(always))]
fn polish<T: Scalar>(
    Depressed { p, q, discriminant, .. }: Depressed<T>,
    rough: T,
) -> SplitSpectrum<T> {
    let inverse = (rough * rough - p).inverse();
    let w = rough - (rough * (rough * rough - p * 3.0) - q * 2.0) * inverse * (1.0 / 3.0);
    let inverse = inverse + inverse * (T::from(1.0) - (w * w - p) * inverse);
    let (mean, square) = (w * -0.5, discriminant * inverse * inverse * -3.0);
    SplitSpectrum { isolated: w, rest: Quadratic { mean, product: mean * mean - square }, square }
}

/// Adds the trace back. A small eigenvalue would cancel in that sum, so it comes from the
/// invariants instead.
#[cfg_attr(optimized, inline(always))]
fn add_trace<T: Scalar>(invariants: Invariants<T>, centred: SplitSpectrum<T>) -> SplitSpectrum<T> {
    let [trace, minors, determinant] =
        [invariants.trace.high, invariants.minors.high, invariants.determinant.high];
    let (x, mean) =
        (trace * (1.0 / 3.0) + centred.isolated, trace * (1.0 / 3.0) + centred.rest.mean);
    let (own, others) =
        ((x * x).magnitude(), (mean * mean).magnitude() + centred.square.magnitude());
    let (is_small, is_large) = (16.0 * own < others, own > 4.0 * others);

    let product = mean * mean - centred.square;
    let inverse = select(is_small, product, x).inverse();
    let (isolated, product) =
        select(is_small, (determinant * inverse, product), (x, determinant * inverse));
    let mean = select(is_large, (minors - product) * inverse, trace - isolated) * 0.5;
    let is_tiny = is_large & (mean.magnitude() < pow2(-26) * x.magnitude());
    SplitSpectrum {
        isolated,
        rest: Quadratic { mean, product },
        square: select(is_tiny, mean * mean - product, centred.square),
    }
}

/// Returns the eigenvalues of the 2×2 block that a decoupled axis leaves.
#[cfg_attr(optimized, inline(always))]
fn of_block<T: Scalar>(Invariants { trace, minors, .. }: Invariants<T>) -> SplitSpectrum<T> {
    let square = (trace * trace - minors.doubled().doubled()).rounded() * 0.25;
    SplitSpectrum {
        isolated: T::from(0.0),
        rest: Quadratic { mean: trace.high * 0.5, product: minors.high },
        square,
    }
}

#[cfg_attr(optimized, inline(always))]
fn three_values<T: Scalar>(
    SplitSpectrum { isolated, rest, square }: SplitSpectrum<T>,
) -> [Complex64; 3] {
    let (mean, gap) = (rest.mean.into(), square.sqrt_along(rest.mean));
    // If the two are far apart, dividing their product by the larger avoids cancellation.
    let is_far = (2.0 * gap.magnitude() > rest.mean.magnitude()) & (!T::IS_REAL | (gap.im == 0.0));
    let larger = mean + gap;
    let quotient = if T::IS_REAL {
        (rest.product.into().re / larger.re).into()
    } else {
        rest.product.into() * larger.inverse()
    };
    let values = [isolated.into(), larger, select(is_far, quotient, mean - gap)];
    // A real or imaginary part that is only rounding error becomes 0.
    each!(|k| {
        let noise = pow2(-51) * values[k].magnitude();
        Complex64::new(
            select(values[k].re.abs() < noise, 0.0, values[k].re),
            select(values[k].im.abs() < noise, 0.0, values[k].im),
        )
    })
}
