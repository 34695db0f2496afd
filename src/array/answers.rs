//! From the solvers' results to NumPy's conventions.

use super::task::{Answer, NEW_VALUES, Plan, Task};
use crate::Status;
use crate::cpu::lanes::{Room, vectorized};
use crate::plain::{
    Eigen, MISSING, Matrix, Precision, ROWS, Record, Roots, Rotations, Spectrum, Split, Vector,
    each, pick,
};

impl Room {
    #[cfg_attr(optimized, inline(always))]
    fn rewrite<T: Record, U: Record>(&mut self, answer: impl Fn(T, Vector) -> U + Copy) {
        vectorized!(self.lanes, {
            // Copies, which no store can be taken to change.
            let (room, answer) = (self, answer);
            for i in 0..ROWS {
                answer(T::read(&room.found, i), Vector::read(&room.given[NEW_VALUES..], i))
                    .write(&mut room.given, i);
            }
        })
    }
}

/// Writes an answer over `room.given`: column by column, with any imaginary parts after the real ones.
pub fn lay_out(plan: Plan, answer: Answer, room: &mut Room) {
    let (precision, is_signed) = (room.precision, plan.task != Task::Svd);
    macro_rules! from {
        (|$found:ident: $kind:ty| $answer:expr) => {
            from!(|$found: $kind, _new| $answer)
        };
        (|$found:ident: $kind:ty, $new:ident| $answer:expr) => {
            room.rewrite(
                #[cfg_attr(optimized, inline(always))]
                move |$found: $kind, $new| $answer,
            )
        };
    }
    match (answer, plan.entries) {
        (Answer::Values | Answer::RealValues, _) if plan.has_real_values() => {
            from!(|found: Spectrum<()>| values(found, is_signed, precision))
        }
        (Answer::Values, 5) => from!(|roots: Roots<4>| Split::of(roots.x)),
        (Answer::Values, _) => from!(|roots: Roots<3>| Split::of(roots.x)),
        (Answer::RealValues, 5) if plan.wishes.is_bounded => {
            from!(|roots: Roots<4>, ends| real_between(roots, ends))
        }
        (Answer::RealValues, _) if plan.wishes.is_bounded => {
            from!(|roots: Roots<3>, ends| real_between(roots, ends))
        }
        (Answer::RealValues, 5) => from!(|roots: Roots<4>| roots.real()),
        (Answer::RealValues, _) => from!(|roots: Roots<3>| roots.real()),
        (Answer::Vectors, _) if plan.task == Task::Eig => from!(|eigen: Eigen| {
            let values = Spectrum {
                verdict: eigen.values.verdict,
                values: Split::of(eigen.values.x).re.into(),
                vectors: (),
            };
            Split {
                re: vectors(values.with(eigen.vectors.re), precision),
                im: vectors(values.with(eigen.vectors.im), precision),
            }
        }),
        (Answer::Tensor, _) if plan.is_complex => from!(|eigen: Spectrum<Split<Matrix>>, new| {
            eigen.vectors.with_eigenvalues(new + Vector::ONES * eigen.values.taint()).whole()
        }),
        (Answer::Tensor, _) => from!(|eigen: Spectrum<Matrix>, new| {
            Split::real(eigen.vectors)
                .with_eigenvalues(new + Vector::ONES * eigen.values.taint())
                .re
                .whole()
        }),
        (Answer::Vectors, _) if plan.is_complex => from!(|eigen: Spectrum<Split<Matrix>>| {
            Split {
                re: vectors(eigen.with(eigen.vectors.re), precision),
                im: vectors(eigen.with(eigen.vectors.im), precision),
            }
        }),
        (Answer::Vectors, _) => from!(|eigen: Spectrum<Matrix>| vectors(eigen, precision)),
        (Answer::U, _) => from!(|svd: Spectrum<Rotations>| factors(svd, is_signed, precision).u),
        (Answer::V, _) => from!(|svd: Spectrum<Rotations>| factors(svd, is_signed, precision).v),
        (Answer::Orthogonal | Answer::Stretch | Answer::LeftStretch, _) => {
            from!(|svd: Spectrum<Rotations>| {
                let Rotations { u, v } = factors(svd, is_signed, precision);
                let diagonal = pick(
                    answer == Answer::Orthogonal,
                    Vector::ONES,
                    values(svd, is_signed, precision),
                );
                let left = each!(|j| pick(answer == Answer::Stretch, v[j], u[j]));
                let right = each!(|j| pick(answer == Answer::LeftStretch, u[j], v[j]));
                product(left, diagonal, right, precision)
            })
        }
    }
}

#[cfg_attr(optimized, inline(always))]
fn real_between<const N: usize>(roots: Roots<N>, Vector(low, high, _): Vector) -> [f64; N] {
    let x = each!(|k| pick((low <= roots.x[k].re) & (roots.x[k].re <= high), roots.x[k], MISSING));
    Roots { x, ..roots }.real()
}

#[cfg_attr(optimized, inline(always))]
fn round(v: Vector, precision: Precision) -> Vector {
    Vector(precision.round(v.0), precision.round(v.1), precision.round(v.2))
}

#[cfg_attr(optimized, inline(always))]
fn values<V>(found: Spectrum<V>, is_signed: bool, precision: Precision) -> Vector {
    let Vector(x, y, z) = round(found.values, precision);
    Vector(x, y, pick(is_signed, z, z.abs()))
}

#[cfg_attr(optimized, inline(always))]
fn vectors(eigen: Spectrum<Matrix>, precision: Precision) -> Matrix {
    each!(|j| pick(
        eigen.values.parts()[j].is_nan(),
        Vector::MISSING,
        round(eigen.vectors[j], precision)
    ))
}

/// Unless σ3 keeps its sign, U takes it.
#[cfg_attr(optimized, inline(always))]
fn factors(svd: Spectrum<Rotations>, is_signed: bool, precision: Precision) -> Rotations {
    let Rotations { u: [x, y, z], v } = svd.vectors;
    let u = [x, y, z * pick(!is_signed & (precision.round(svd.values.2) < 0.0), -1.0, 1.0)];
    let factor = pick(svd.verdict.is(Status::Invalid), f64::NAN, 1.0);
    Rotations {
        u: each!(|j| round(u[j] * factor, precision)),
        v: each!(|j| round(v[j] * factor, precision)),
    }
}

/// left·diag(diagonal)·rightᵀ, as the output's own arithmetic makes it from the factors that it gets.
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
