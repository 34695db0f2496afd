//! Copying a block of answers from the workspace to a strided view.

use ndarray::{ArrayViewMut3, Axis};

use crate::cpu::simd::{Workspace, vectorized};
use crate::cpu::storage::RowIndices;
use crate::repr::{ROWS, each};

/// Fills these rows of `view`. `element(workspace, k, count, i)` gives the `k`th of the `count`
/// numbers in the answer of row `i`. A matrix is counted column by column.
#[cfg_attr(optimized, inline(always))]
pub fn scatter<X: Copy>(
    view: &mut ArrayViewMut3<'_, X>,
    block: RowIndices<'_>,
    workspace: &Workspace,
    element: impl Fn(&Workspace, usize, usize, usize) -> X + Copy,
) {
    let (_, height, width) = view.dim();
    let count = height * width;
    if count == 3
        && let Some(start) = block.as_contiguous_block()
        && let Some(numbers) = view.as_slice_mut()
    {
        // Three columns are few enough to interleave in registers.
        let rows = &mut numbers.as_chunks_mut::<3>().0[start..][..ROWS];
        return vectorized!(workspace.lanes, {
            // Local copies tell the compiler that no store changes them.
            let (rows, workspace) = (rows, workspace);
            (0..ROWS).for_each(|i| rows[i] = each!(|k| element(workspace, k, 3, i)));
        });
    }
    for column in 0..width {
        for row in 0..height {
            let mut line =
                view.view_mut().index_axis_move(Axis(2), column).index_axis_move(Axis(1), row);
            let element = |i: usize| element(workspace, column * height + row, count, i);
            match block.as_contiguous_block() {
                Some(start) => {
                    let (_, mut line) = line.split_at(Axis(0), start);
                    // This check makes those in the loop unnecessary.
                    assert!(line.len() >= ROWS);
                    (0..ROWS).for_each(|i| line[i] = element(i));
                }
                None => (0..block.count()).for_each(|i| line[block.at(i)] = element(i)),
            }
        }
    }
}
