//! Eigenvectors of general matrices. Each is the null vector of m − λ·I, so its residual is about the
//! backward error of λ. Must match `shaders/matrix/vectors.wgsl`.

use num_complex::Complex64;

use super::general;
use super::instructions::vectorized;
use super::invariants::{Square, is_hermitian};
use super::math::{normalizer, pow2};
use super::scalar::Scalar;
use super::workspace::{Workspace, bits_where, finish, step};
use crate::Status;
use crate::repr::{
    Eigen, Hermitian, Matrix, Precision, ROWS, Roots, Spectrum, SplitComplex, StructOfArrays,
    Symmetric, Vector, Verdict, each, max, select, struct_of_arrays, unroll,
};

type Triple = [Complex64; 3];

const ZEROS: Triple = [Complex64::ZERO; 3];

struct_of_arrays! {
    /// A scaled matrix with its eigenvalues. If it is real and has a pair, the real one is first.
    struct Problem {
        rows: Square<Complex64>,
        values: Triple,
        /// The squared length of a row that is all rounding error.
        noise: f64,
        has_pair: bool,
        /// Whether the pair's lower value is the first of the sorted ones, and its upper one the second.
        starts_pair: bool,
        ends_pair: bool,
    }
}

pub fn real(workspace: &mut Workspace) {
    general::real(workspace);
    clear_imaginary_parts(workspace);
    add_to_eigenvalues(workspace);
}

pub fn complex(workspace: &mut Workspace) {
    general::complex(workspace);
    add_to_eigenvalues(workspace);
}

pub fn symmetric(workspace: &mut Workspace) {
    clear_imaginary_parts(workspace);
    hermitian(workspace);
}

pub fn hermitian(workspace: &mut Workspace) {
    orthonormal(workspace, super::hermitian::vectors);
}

pub fn clear_imaginary_parts(workspace: &mut Workspace) {
    workspace.input[Matrix::WIDTH..].fill([0.0; ROWS]);
}

/// Adds vectors to the eigenvalues in `workspace.output`. It leaves Hermitian matrices unsolved.
pub fn add_to_eigenvalues(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open::<SplitComplex<Matrix>>();
        let values = scratch.previous_output::<Roots<3>>();
        let problem = step!(scratch, |i| normalize(rows.at(i), values.at(i), precision));
        let x = step!(scratch, |i| null_vector(
            problem.at(i),
            0,
            [each!(|k| f64::from(k == 2).into()); 2]
        ));
        let y = step!(scratch, |i| null_vector(problem.at(i), 1, [x.at(i); 2]));
        let z = step!(scratch, |i| {
            let [first, second, last] = problem.at(i).values;
            let is_nearer = (last - first).magnitude() < (last - second).magnitude();
            null_vector(problem.at(i), 2, select(is_nearer, [x.at(i), y.at(i)], [y.at(i), x.at(i)]))
        });
        finish!(scratch, |i| {
            let (Problem { has_pair, starts_pair, ends_pair, .. }, mut values) =
                (problem.at(i), values.at(i));
            let (x, y, upper) = (x.at(i), y.at(i), each!(|k| y.at(i)[k].conj()));
            let (middle, last) = select(ends_pair, (upper, x), (x, upper));
            let columns = [
                select(starts_pair, y, x),
                select(starts_pair, middle, y),
                select(has_pair, last, z.at(i)),
            ];
            values.verdict = select(
                is_hermitian(rows.at(i).rows()),
                Verdict::of(Status::Unsolved),
                values.verdict,
            );
            with_vectors(values, columns)
        });
    })
}

/// Takes the Hermitian matrices of a block through `solve`, and leaves the others.
pub fn orthonormal(workspace: &mut Workspace, solve: fn(&mut Workspace)) {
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
    solve(workspace);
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
fn with_vectors(values: Roots<3>, columns: [Triple; 3]) -> Eigen {
    Eigen {
        values,
        vectors: SplitComplex::from_columns(each!(|k| select(
            values.x[k].re.is_nan(),
            ZEROS,
            columns[k]
        ))),
    }
}

#[cfg_attr(optimized, inline(always))]
fn normalize(
    m: SplitComplex<Matrix>,
    Roots { x: values, .. }: Roots<3>,
    precision: Precision,
) -> Problem {
    let (mut re, mut im, mut norm) = (pow2(-1000), 0.0, 0.0);
    unroll!(j in 0..3, (re, im) = (max(re, m.re[j].largest_modulus()), max(im, m.im[j].largest_modulus())));
    let scale = normalizer(max(re, im));
    let rows: Square<Complex64> = each!(|i| each!(|j| m.rows()[i][j] * scale));
    unroll!(i in 0..3, norm += squared_length(rows[i]));

    let [x, y, z] = each!(|k| select(values[k].re.is_nan(), Complex64::ZERO, values[k] * scale));
    let starts_pair = (im == 0.0) & (values[0].im < 0.0);
    let ends_pair = starts_pair & (values[1].im != 0.0);
    Problem {
        rows,
        values: select(starts_pair, [select(ends_pair, z, y), x, z], [x, y, z]),
        noise: norm * select(precision == Precision::Single, pow2(-44), pow2(-98)),
        has_pair: starts_pair | ((im == 0.0) & (values[1].im < 0.0)),
        starts_pair,
        ends_pair,
    }
}

/// The cross product of the longest row of m − λ·I and the longest that is left beside it. Where one is only
/// noise the value is repeated, and an earlier vector stands in, which makes the new one normal to it.
#[cfg_attr(optimized, inline(always))]
fn null_vector(problem: Problem, k: usize, [near, far]: [Triple; 2]) -> Triple {
    let Problem { rows, values, noise, .. } = problem;
    let [x, y, z]: [Triple; 3] =
        each!(|i| each!(|j| if i == j { rows[i][j] - values[k] } else { rows[i][j] }));
    let (y, z) = select(squared_length(y) >= squared_length(z), (y, z), (z, y));
    let (x, y) = select(squared_length(x) >= squared_length(y), (x, y), (y, x));
    let is_rank_deficient = squared_length(x) <= noise;
    let row = select(is_rank_deficient, each!(|j| far[j].conj()), x);

    let (length, mirror) = (squared_length(row), each!(|j| row[j].conj()));
    let [y, z] = each!(|i| {
        let share = dot([y, z][i], mirror) * (1.0 / length);
        each!(|j| [y, z][i][j] - row[j] * share)
    });
    let rest = select(squared_length(y) >= squared_length(z), y, z);

    let is_pair = (k == 1) & problem.has_pair;
    let lead = largest(row);
    let axis: Triple = each!(|j| select(lead[(j + 1) % 3], 1.0, 0.0).into());
    let mut other = select(
        is_pair | (4.0 * dot(row, near).norm_sqr() > length),
        axis,
        each!(|j| near[j].conj()),
    );
    if k == 1 {
        // A pair's vector turns in the plane, so that its conjugate is independent of it.
        let (across, weight) = (cross(row, axis), Complex64::new(0.0, 1.0 / length.sqrt()));
        other = select(is_pair, each!(|j| axis[j] + across[j] * weight), other);
    }
    unit(cross(row, select(is_rank_deficient | (squared_length(rest) <= noise), other, rest)))
}

#[cfg_attr(optimized, inline(always))]
fn squared_length(v: Triple) -> f64 {
    v[0].norm_sqr() + v[1].norm_sqr() + v[2].norm_sqr()
}

/// With no conjugate.
#[cfg_attr(optimized, inline(always))]
fn dot(v: Triple, w: Triple) -> Complex64 {
    v[0] * w[0] + v[1] * w[1] + v[2] * w[2]
}

#[cfg_attr(optimized, inline(always))]
pub fn cross(v: Triple, w: Triple) -> Triple {
    each!(|k| v[(k + 1) % 3] * w[(k + 2) % 3] - v[(k + 2) % 3] * w[(k + 1) % 3])
}

/// Marks the first of the largest components.
#[cfg_attr(optimized, inline(always))]
fn largest(v: Triple) -> [bool; 3] {
    let [x, y, z] = each!(|k| v[k].norm_sqr());
    let is_first = x >= max(y, z);
    [is_first, !is_first & (y >= z), !is_first & (y < z)]
}

/// With length 1, and its largest component real and positive.
#[cfg_attr(optimized, inline(always))]
fn unit(v: Triple) -> Triple {
    let [is_x, is_y, _] = largest(v);
    let lead = select(is_x, v[0], select(is_y, v[1], v[2])).conj();
    let scale = 1.0 / (lead.norm_sqr() * squared_length(v)).sqrt();
    each!(|k| v[k] * lead * scale)
}
