//! Converting the solvers' results to NumPy's conventions.

use super::plan::{Entries, PARAMETERS, Plan};
use super::task::{Answer, Task};
use crate::Status;
use crate::cpu::simd::{Workspace, vectorized};
use crate::repr::{
    Eigen, MISSING, Matrix, Precision, ROWS, Roots, Rotations, Spectrum, SplitComplex,
    StructOfArrays, Vector, each, select,
};

type Svd = Spectrum<Rotations>;

/// Calls `map_rows` with a closure that is inlined, so that it keeps the instruction set.
macro_rules! map {
    ($workspace:ident, |$output:ident: $kind:ty, $parameters:pat_param| $answer:expr) => {
        map_rows(
            $workspace,
            #[cfg_attr(optimized, inline(always))]
            move |$output: $kind, $parameters| $answer,
        )
    };
}

/// Calls `answer` with each row's result and parameters, and writes what it returns over the input.
#[cfg_attr(optimized, inline(always))]
fn map_rows<T: StructOfArrays, U: StructOfArrays>(
    workspace: &mut Workspace,
    answer: impl Fn(T, Vector) -> U + Copy,
) {
    vectorized!(workspace.lanes, {
        // Local copies tell the compiler that no store changes them.
        let (workspace, answer) = (workspace, answer);
        for i in 0..ROWS {
            let parameters = Vector::read(&workspace.input[PARAMETERS..], i);
            answer(T::read(&workspace.output, i), parameters).write(&mut workspace.input, i);
        }
    })
}

/// Computes an answer from `workspace.output`, and writes it over `workspace.input`. A matrix is
/// written column by column, and imaginary parts follow the real ones.
pub fn compute(plan: &Plan, answer: Answer, workspace: &mut Workspace) {
    let precision = workspace.precision;
    let is_signed = plan.task != Task::Svd;
    match answer {
        Answer::Values | Answer::RealValues if plan.has_real_values() => {
            map!(workspace, |output: Spectrum<()>, _| values(output, is_signed, precision));
        }
        Answer::Values | Answer::RealValues if plan.entries == Entries::Quartic => {
            roots::<4>(plan, answer, workspace);
        }
        Answer::Values | Answer::RealValues => roots::<3>(plan, answer, workspace),
        Answer::Vectors => eigenvectors(plan, workspace),
        Answer::Tensor => tensor(plan, workspace),
        Answer::U => map!(workspace, |svd: Svd, _| factors(svd, is_signed, precision).u),
        Answer::V => map!(workspace, |svd: Svd, _| factors(svd, is_signed, precision).v),
        Answer::Orthogonal | Answer::Stretch | Answer::LeftStretch => {
            map!(workspace, |svd: Svd, _| {
                let Rotations { u, v } = factors(svd, is_signed, precision);
                let sigma = values(svd, is_signed, precision);
                let diagonal = select(answer == Answer::Orthogonal, Vector::ONES, sigma);
                let left = each!(|j| select(answer == Answer::Stretch, v[j], u[j]));
                let right = each!(|j| select(answer == Answer::LeftStretch, u[j], v[j]));
                product(left, diagonal, right, precision)
            });
        }
    }
}

fn roots<const N: usize>(plan: &Plan, answer: Answer, workspace: &mut Workspace) {
    if answer == Answer::Values {
        map!(workspace, |roots: Roots<N>, _| SplitComplex::of(roots.x));
    } else if plan.options.has_interval {
        map!(workspace, |roots: Roots<N>, ends| real_between(roots, ends));
    } else {
        map!(workspace, |roots: Roots<N>, _| roots.real());
    }
}

fn eigenvectors(plan: &Plan, workspace: &mut Workspace) {
    let precision = workspace.precision;
    if plan.task == Task::Eig {
        map!(workspace, |eigen: Eigen, _| {
            let values = SplitComplex::of(eigen.values.x).re.into();
            complex_vectors(values, eigen.vectors, precision)
        });
    } else if plan.is_complex {
        map!(workspace, |eigen: Spectrum<SplitComplex<Matrix>>, _| {
            complex_vectors(eigen.values, eigen.vectors, precision)
        });
    } else {
        map!(workspace, |eigen: Spectrum<Matrix>, _| {
            real_vectors(eigen.values, eigen.vectors, precision)
        });
    }
}

/// Gives each matrix its new eigenvalues. If an old one is missing, the whole result is NaN.
fn tensor(plan: &Plan, workspace: &mut Workspace) {
    if plan.is_complex {
        map!(workspace, |eigen: Spectrum<SplitComplex<Matrix>>, new_values| {
            let values = new_values + Vector::ONES * eigen.values.nan_unless_finite();
            eigen.vectors.with_eigenvalues(values).full()
        });
    } else {
        map!(workspace, |eigen: Spectrum<Matrix>, new_values| {
            let values = new_values + Vector::ONES * eigen.values.nan_unless_finite();
            SplitComplex::real(eigen.vectors).with_eigenvalues(values).re.full()
        });
    }
}

#[cfg_attr(optimized, inline(always))]
fn real_between<const N: usize>(roots: Roots<N>, Vector(low, high, _): Vector) -> [f64; N] {
    let x =
        each!(|k| select((low <= roots.x[k].re) & (roots.x[k].re <= high), roots.x[k], MISSING));
    Roots { x, ..roots }.real()
}

#[cfg_attr(optimized, inline(always))]
fn round(v: Vector, precision: Precision) -> Vector {
    Vector(precision.round(v.0), precision.round(v.1), precision.round(v.2))
}

#[cfg_attr(optimized, inline(always))]
fn values<V>(output: Spectrum<V>, is_signed: bool, precision: Precision) -> Vector {
    let Vector(x, y, z) = round(output.values, precision);
    Vector(x, y, select(is_signed, z, z.abs()))
}

/// The vector of a missing eigenvalue is missing too.
#[cfg_attr(optimized, inline(always))]
fn real_vectors(values: Vector, vectors: Matrix, precision: Precision) -> Matrix {
    each!(|j| select(values.parts()[j].is_nan(), Vector::MISSING, round(vectors[j], precision)))
}

#[cfg_attr(optimized, inline(always))]
fn complex_vectors(
    values: Vector,
    vectors: SplitComplex<Matrix>,
    precision: Precision,
) -> SplitComplex<Matrix> {
    SplitComplex {
        re: real_vectors(values, vectors.re, precision),
        im: real_vectors(values, vectors.im, precision),
    }
}

/// Returns U and V. If σ₃ is not to be signed, its sign moves to the last column of U.
#[cfg_attr(optimized, inline(always))]
fn factors(svd: Svd, is_signed: bool, precision: Precision) -> Rotations {
    let Rotations { u: [x, y, z], v } = svd.vectors;
    let u = [x, y, z * select(!is_signed & (precision.round(svd.values.2) < 0.0), -1.0, 1.0)];
    let factor = select(svd.verdict.is(Status::Invalid), f64::NAN, 1.0);
    Rotations {
        u: each!(|j| round(u[j] * factor, precision)),
        v: each!(|j| round(v[j] * factor, precision)),
    }
}

/// Returns left·diag(diagonal)·rightᵀ. Every step is rounded to the output's precision, so the
/// result equals what a user would compute from the returned factors.
#[cfg_attr(optimized, inline(always))]
fn product(left: Matrix, diagonal: Vector, right: Matrix, precision: Precision) -> Matrix {
    each!(|column| {
        let [x, y, z] = each!(|j| {
            round(
                round(left[j] * right[j].parts()[column], precision) * diagonal.parts()[j],
                precision,
            )
        });
        round(round(x + y, precision) + z, precision)
    })
}
