//! Testing that full complex matrices are Hermitian, or real, as their task needs.

use super::task::Task;
use crate::cpu::simd::{Workspace, bits_where, vectorized};
use crate::repr::{Hermitian, ROWS, SplitComplex, StructOfArrays, select, unroll};

/// Converts `workspace.input` to what the task's method takes. A matrix that fails the test gets a
/// NaN, so that it is solved as invalid. Returns a bit for each of those.
pub fn validate(task: Task, workspace: &mut Workspace) -> u64 {
    vectorized!(workspace.lanes, {
        let precision = workspace.precision;
        let mut refusals = [false; ROWS];
        if task == Task::EigHermitian {
            for (i, is_refused) in refusals.iter_mut().enumerate() {
                let matrix = SplitComplex::read(&workspace.input, i);
                let (mean, differs) = Hermitian::nearest(matrix, precision);
                unroll!(row in 0..3, unroll!(column in row..3, *is_refused |= differs[row][column]));
                mean.write(&mut workspace.input, i);
            }
        } else {
            for imaginary_parts in &workspace.input[9..18] {
                for (is_refused, &im) in refusals.iter_mut().zip(imaginary_parts) {
                    *is_refused |= im != 0.0;
                }
            }
        }
        for (x, is_refused) in workspace.input[0].iter_mut().zip(refusals) {
            *x = select(is_refused, f64::NAN, *x);
        }
        bits_where!(|i| refusals[i])
    })
}
