//! Real rows among complex ones.

use bytemuck::Pod;

use super::{Complex, Float};
use crate::cpu::lanes::Lanes;
use crate::cpu::twin::Twin;

/// Gives complex rows without an imaginary part to the real twin, whose roots are exactly real or
/// conjugate, and the others to `solve_complex`.
pub fn by_field<I, O, RealRow, RealResult>(
    real: Twin<RealRow, RealResult>,
    lanes: Lanes,
    (rows, results): (&[I], &mut [O]),
    solve_complex: impl Fn(&[I], &mut [O]),
) where
    I: Pod,
    O: Pod + From<RealResult>,
    RealRow: Pod,
    RealResult: Pod,
{
    const PART: usize = 4096;
    fn numbers<I: Pod>(row: &I) -> &[Complex] {
        bytemuck::cast_slice(std::slice::from_ref(row))
    }
    let is_real = |row: &I| numbers(row).iter().all(|z| z.im == 0.0);
    for (rows, results) in rows.chunks(PART).zip(results.chunks_mut(PART)) {
        if !rows.iter().any(is_real) {
            solve_complex(rows, results);
            continue;
        }
        let (reals, others): (Vec<usize>, Vec<usize>) =
            (0..rows.len()).partition(|&i| is_real(&rows[i]));
        let real_parts: Vec<Float> =
            reals.iter().flat_map(|&i| numbers(&rows[i])).map(|z| z.re).collect();
        let mut solved = bytemuck::zeroed_vec(reals.len());
        (real.fast)(real, lanes, bytemuck::cast_slice(&real_parts), &mut solved);
        reals.into_iter().zip(solved).for_each(|(i, result)| results[i] = result.into());

        let mut solved = bytemuck::zeroed_vec(others.len());
        solve_complex(&others.iter().map(|&i| rows[i]).collect::<Vec<I>>(), &mut solved);
        others.into_iter().zip(solved).for_each(|(i, result)| results[i] = result);
    }
}
