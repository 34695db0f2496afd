//! Eigenvectors of general matrices. Each is the null vector of m − λ·I, after balancing and
//! centring. It must match `shaders/matrix/vectors_long.wgsl`.

use num_complex::Complex64;

use super::balance::{self, Balanced, Balancing};
use super::general::{self, Units};
use super::instructions::vectorized;
use super::invariants::{Square, is_hermitian};
use super::math::{normalizer, pow2};
use super::repeated::{Problem, has_twins, stand_in_row, without_twins};
use super::scalar::Scalar;
use super::triple::{Triple, conjugate, cross, dot, squared_length, unit};
use super::workspace::{Workspace, bits_where, finish, step, update};
use crate::Status;
use crate::repr::{
    Eigen, Hermitian, Matrix, Precision, ROWS, Roots, Spectrum, SplitComplex, StructOfArrays,
    Symmetric, Vector, Verdict, each, max, min, select, unroll,
};

/// A balanced matrix, and the multiple of the identity that was subtracted from it.
type Centred = (Balanced, Complex64);

const ZEROS: Triple = [Complex64::ZERO; 3];

pub fn real(workspace: &mut Workspace) {
    workspace.clear_imaginary_parts_of_matrices();
    solve(workspace, general::real_in);
}

pub fn complex(workspace: &mut Workspace) {
    solve(workspace, general::complex_in);
}

pub fn symmetric(workspace: &mut Workspace) {
    workspace.clear_imaginary_parts_of_matrices();
    hermitian(workspace);
}

/// Leaves Hermitian matrices unsolved.
fn solve(workspace: &mut Workspace, find_eigenvalues: fn(&mut Workspace, Units)) {
    balance::apply(workspace);
    vectorized!(workspace.lanes, {
        for i in 0..ROWS {
            centred(Balanced::read(&workspace.input, i)).write(&mut workspace.input, i);
        }
    });
    // The vectors need the eigenvalues before they are rounded.
    let precision = std::mem::replace(&mut workspace.precision, Precision::Double);
    find_eigenvalues(workspace, Units::Balanced);
    workspace.precision = precision;
    add_vectors(workspace);
}

/// Near a multiple of the identity, the vectors depend on digits of the eigenvalues that a float
/// cannot hold. So that multiple is subtracted, in each part where that is exact.
#[cfg_attr(optimized, inline(always))]
fn centred((input, balancing): Balanced) -> Centred {
    let m = input.rows();
    let offsets: [Complex64; 2] = each!(|k| m[k + 1][k + 1] - m[0][0]);
    let mut spread = max(offsets[0].magnitude(), offsets[1].magnitude());
    unroll!(i in 0..3, unroll!(j in 1..3, spread = max(spread, m[i][(i + j) % 3].magnitude())));

    let is_near = spread < 0.25 * m[0][0].magnitude();
    let centre = Complex64::new(
        select(is_near, exact_centre(m[0][0].re, offsets[0].re, offsets[1].re), 0.0),
        select(is_near, exact_centre(m[0][0].im, offsets[0].im, offsets[1].im), 0.0),
    );
    let columns = each!(|j| each!(|i| if i == j { m[i][j] - centre } else { m[i][j] }));
    ((SplitComplex::from_columns(columns), balancing), centre)
}

/// Returns the first diagonal entry if the others' offsets from it are exact, and otherwise 0.
#[cfg_attr(optimized, inline(always))]
fn exact_centre(first: f64, second_offset: f64, third_offset: f64) -> f64 {
    let is_close = max(second_offset.abs(), third_offset.abs()) <= 0.25 * first.abs();
    select(is_close & (first.abs() > pow2(-800)), first, 0.0)
}

/// Adds vectors to the eigenvalues in `workspace.output`, and undoes the centring.
fn add_vectors(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (inputs, ref mut scratch, precision) = workspace.open::<Centred>();
        let (balanced, centre) = inputs.unzip();
        let (matrix, balancing) = balanced.unzip();
        let roots = scratch.previous_output::<Roots<3>>();
        let (values, has_pair) = step!(scratch, |i| pair_last(matrix.at(i), roots.at(i).x)).unzip();
        let problem =
            step!(scratch, |i| { scaled(inputs.at(i), values.at(i), has_pair.at(i), precision) });

        let z_axis: Triple = each!(|k| f64::from(k == 2).into());
        let x = step!(scratch, |i| null_vector(problem.at(i), balancing.at(i), 0, [z_axis; 2]));
        let y = step!(scratch, |i| null_vector(problem.at(i), balancing.at(i), 1, [x.at(i); 2]));
        let vectors = &mut scratch.columns_mut::<[Triple; 3]>();
        update!(vectors, |i, _| {
            let (x, y) = (x.at(i), y.at(i));
            let earlier = select(problem.at(i).is_last_nearer_the_first(), [x, y], [y, x]);
            let own = null_vector(problem.at(i), balancing.at(i), 2, earlier);
            [x, y, select(has_pair.at(i), conjugate(y), own)]
        });
        if bits_where!(|i| has_twins(problem.at(i), vectors.at(i))) != 0 {
            unroll!(k in 1..3, update!(vectors, |i, old| {
                without_twins(problem.at(i), balancing.at(i), precision, k, old)
            }));
        }
        let is_good = step!(scratch, |i| {
            let Balancing { is_in_range, was_hermitian, .. } = balancing.at(i);
            is_in_range
                & !was_hermitian
                & has_small_residuals(problem.at(i), balancing.at(i), vectors.at(i))
        });

        finish!(scratch, |i| {
            let (mut is_good, mut pairs) = (is_good.at(i), [(Complex64::ZERO, ZEROS); 3]);
            unroll!(k in 0..3, {
                let value = values.at(i)[k] + centre.at(i);
                // Overflow, and a pair whose imaginary part underflows, are left to the oracle.
                is_good &= value.magnitude() <= precision.huge();
                is_good &= (value.im == 0.0) | (value.im.abs() >= precision.tiny());
                pairs[k] = (precision.round_complex(value), vectors.at(i)[k]);
            });
            let verdict = roots.at(i).verdict;
            let is_kept = is_good | verdict.is(Status::Invalid);
            sorted(select(is_kept, verdict, Verdict::of(Status::Unsolved)), pairs)
        });
    })
}

#[cfg_attr(optimized, inline(always))]
fn sorted(verdict: Verdict, mut pairs: [(Complex64, Triple); 3]) -> Eigen {
    unroll!(turn in 0..3, {
        let (first, second) = (pairs[turn % 2], pairs[turn % 2 + 1]);
        let (z, w) = (first.0, second.0);
        let swap = (w.re < z.re) | ((w.re == z.re) & (w.im < z.im));
        (pairs[turn % 2], pairs[turn % 2 + 1]) = select(swap, (second, first), (first, second));
    });
    with_vectors(Roots { verdict, x: each!(|k| pairs[k].0) }, each!(|k| pairs[k].1))
}

/// Solves the Hermitian matrices of a block, and leaves the others.
pub fn hermitian(workspace: &mut Workspace) {
    let lanes = workspace.lanes;
    let wanted = vectorized!(
        lanes,
        bits_where!(|i| is_hermitian(SplitComplex::<Matrix>::read(&workspace.input, i).rows()))
    );
    vectorized!(lanes, {
        for i in 0..ROWS {
            let SplitComplex { re: [x, y, z], im } =
                SplitComplex::<Matrix>::read(&workspace.input, i);
            let re = Symmetric { diagonal: Vector(x.0, y.1, z.2), upper: Vector(y.0, z.0, z.1) };
            Hermitian { re, im: Vector(im[1].0, im[2].0, im[2].1) }.write(&mut workspace.input, i);
        }
    });
    super::hermitian::vectors(workspace);
    vectorized!(lanes, {
        let (workspace, wanted) = (workspace, wanted);
        let precision = workspace.precision;
        for i in 0..ROWS {
            let Spectrum { verdict, values, vectors } =
                Spectrum::<SplitComplex<Matrix>>::read(&workspace.output, i);
            let verdict = select(wanted >> i & 1 == 1, verdict, Verdict::of(Status::Unsolved));
            let x = each!(|k| Complex64::new(
                precision.round(values.parts()[k]),
                values.parts()[k] * 0.0 + 0.0
            ));
            let [first, second, third] =
                each!(|j| SplitComplex { re: vectors.re[j].parts(), im: vectors.im[j].parts() }
                    .joined());
            with_vectors(Roots { verdict, x }, [first, second, unit(third)])
                .write(&mut workspace.output, i);
        }
    })
}

/// A value that is left out has no vector.
#[cfg_attr(optimized, inline(always))]
pub fn with_vectors(values: Roots<3>, columns: [Triple; 3]) -> Eigen {
    Eigen {
        values,
        vectors: SplitComplex::from_columns(each!(|k| select(
            values.x[k].re.is_nan(),
            ZEROS,
            columns[k]
        ))),
    }
}

/// Of a real matrix's sorted eigenvalues, moves a conjugate pair behind the real one. It also says
/// whether there is such a pair.
#[cfg_attr(optimized, inline(always))]
fn pair_last(m: SplitComplex<Matrix>, [x, y, z]: Triple) -> (Triple, bool) {
    let mut imaginary_size = 0.0;
    unroll!(j in 0..3, imaginary_size = max(imaginary_size, m.im[j].largest_modulus()));
    let is_real = imaginary_size == 0.0;
    let with_real_first = select(y.im == 0.0, [y, x, z], [z, x, y]);
    let starts_with_pair = is_real & (x.im < 0.0);
    (select(starts_with_pair, with_real_first, [x, y, z]), is_real & ((x.im < 0.0) | (y.im < 0.0)))
}

#[cfg_attr(optimized, inline(always))]
fn scaled(input: Centred, values: Triple, has_pair: bool, precision: Precision) -> Problem {
    let ((m, balancing), centre) = input;
    let (mut size, mut norm) = (pow2(-1000), 0.0);
    unroll!(j in 0..3, size = max(size, max(m.re[j].largest_modulus(), m.im[j].largest_modulus())));
    let scale = normalizer(size);
    let rows: Square<Complex64> = each!(|i| each!(|j| m.rows()[i][j] * scale));
    unroll!(i in 0..3, norm += squared_length(rows[i]));

    // Rounding the diagonal of the input counts as noise too, as long as it is far below the
    // spread of the eigenvalues.
    let of_entries = norm * select(precision == Precision::Single, pow2(-44), pow2(-98));
    let of_diagonal = (centre * precision.roundoffs(2.0) * scale).norm_sqr();
    let largest_residual = precision.roundoffs(48.0) * balancing.given_size * scale;
    Problem {
        rows,
        values: each!(|k| values[k] * scale),
        noise: max(of_entries, min(of_diagonal, norm * pow2(-20))),
        noise_of_diagonal: of_diagonal,
        tolerance: largest_residual * largest_residual,
        has_pair,
    }
}

/// A vector that is right in natural units may still have a large residual in the given ones.
#[cfg_attr(optimized, inline(always))]
fn has_small_residuals(problem: Problem, balancing: Balancing, vectors: [Triple; 3]) -> bool {
    let Problem { rows, values, tolerance, .. } = problem;
    let mut is_small = true;
    unroll!(k in 0..3, {
        let v: Triple = each!(|j| vectors[k][j] * balancing.inverse_units()[j]);
        let residual = each!(|i| (dot(rows[i], v) - values[k] * v[i]) * balancing.units[i]);
        is_small &= squared_length(residual) <= tolerance;
    });
    is_small
}

/// Returns the cross product of the longest row of m − λ·I and the longest that is left beside it,
/// in the given units. If a row is only noise, the eigenvalue is repeated. An earlier vector then
/// stands in for the row, which makes the new vector normal to it.
#[cfg_attr(optimized, inline(always))]
fn null_vector(
    problem: Problem,
    balancing: Balancing,
    k: usize,
    [near, far]: [Triple; 2],
) -> Triple {
    let Problem { rows, values, noise, .. } = problem;
    let [x, y, z]: [Triple; 3] =
        each!(|i| each!(|j| if i == j { rows[i][j] - values[k] } else { rows[i][j] }));
    let (y, z) = select(squared_length(y) >= squared_length(z), (y, z), (z, y));
    let (x, y) = select(squared_length(x) >= squared_length(y), (x, y), (y, x));
    let is_zero = squared_length(x) <= noise;
    let row = select(is_zero, conjugate(far), x);

    let (length, mirror) = (squared_length(row), conjugate(row));
    let [y, z] = each!(|i| {
        let share = dot([y, z][i], mirror) * (1.0 / length);
        each!(|j| [y, z][i][j] - row[j] * share)
    });
    let rest = select(squared_length(y) >= squared_length(z), y, z);
    let is_repeated = is_zero | (squared_length(rest) <= noise);

    let row: Triple = each!(|j| row[j] * balancing.inverse_units()[j]);
    let rest: Triple = each!(|j| rest[j] * balancing.inverse_units()[j]);
    let other = stand_in_row(row, near, k, problem.has_pair);
    let v = cross(row, select(is_repeated, other, rest));
    let scale = normalizer(v[0].magnitude() + v[1].magnitude() + v[2].magnitude());
    unit(each!(|j| v[j] * scale))
}
