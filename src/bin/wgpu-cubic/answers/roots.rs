//! Roots.

use anyhow::Result;
use wgpu_cubic::{Method, Status};

use super::library::{
    ComplexCubic, ComplexQuarticRoots, ComplexRoots, RealCubic, RealRoots, method,
};
use super::{Float, padded};
use crate::engine::Engine;
use crate::table::{Answers, Flag, Table};

/// For real rows, unless they are to be solved as complex ones, and for complex rows.
pub type CubicMethods = (Option<Method<RealCubic, RealRoots>>, Method<ComplexCubic, ComplexRoots>);

pub const CUBICS: CubicMethods = (Some(method::REAL), method::COMPLEX);

pub fn cubics(
    engine: &Engine,
    (real, complex): CubicMethods,
    parts: &[Float],
    is_complex: bool,
) -> Result<Answers<Float>> {
    let answers = match (is_complex, real) {
        (true, _) => three_values(&engine.solve(complex, bytemuck::cast_slice(parts))?),
        (false, Some(real)) => three_values(&engine.solve(real, bytemuck::cast_slice(parts))?),
        (false, None) => {
            let rows: &[RealCubic] = bytemuck::cast_slice(parts);
            three_values(
                &engine.solve(complex, &rows.iter().map(|&row| row.into()).collect::<Vec<_>>())?,
            )
        }
    };
    Ok(with_underflows::<3>(answers, parts, is_complex))
}

pub fn quartics(engine: &Engine, parts: &[Float], is_complex: bool) -> Result<Answers<Float>> {
    let results: Vec<ComplexQuarticRoots> = match is_complex {
        true => engine.solve(method::QUARTIC_COMPLEX, bytemuck::cast_slice(parts))?,
        false => engine
            .solve(method::QUARTIC_REAL, bytemuck::cast_slice(parts))?
            .into_iter()
            .map(Into::into)
            .collect(),
    };
    let table = Table::complex::<4>(results.iter().map(|roots| padded(roots.roots())));
    let answers = Answers::new(results.iter().map(ComplexQuarticRoots::status), vec![table]);
    Ok(with_underflows::<4>(answers, parts, is_complex))
}

pub(super) fn three_values<R: Copy + Into<ComplexRoots>>(results: &[R]) -> Answers<Float> {
    let mut flags = vec![Flag::Solver(Status::Solved); results.len()];
    let table = Table::complex::<3>(results.iter().zip(&mut flags).map(|(&result, flag)| {
        let roots: ComplexRoots = result.into();
        *flag = Flag::Solver(roots.status());
        padded(roots.roots())
    }));
    Answers { flags, ..Answers::new([].into_iter(), vec![table]) }
}

/// Counts the rows that have more zero roots than their last coefficients explain.
fn with_underflows<const DEGREE: usize>(
    mut answers: Answers<Float>,
    given: &[Float],
    is_complex: bool,
) -> Answers<Float> {
    let parts = 1 + usize::from(is_complex);
    let roots = answers.tables[0].parts.as_chunks::<2>().0;
    let is_zero = |&[re, im]: &[Float; 2]| (re == 0.0) & (im == 0.0);
    if roots.iter().fold(false, |found, root| found | is_zero(root)) {
        let rows = given.chunks((DEGREE + 1) * parts).zip(roots.chunks(DEGREE));
        let has_underflowed = |(row, roots): &(&[Float], &[[Float; 2]])| {
            let exact_zeros = row.iter().rev().take_while(|&&x| x == 0.0).count() / parts;
            roots.iter().filter(|root| is_zero(root)).count() > exact_zeros
        };
        answers.underflowed = rows.filter(has_underflowed).count();
    }
    answers
}
