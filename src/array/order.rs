//! Sorting real eigenvalues into another order than ascending.

use super::plan::Plan;
use super::task::Order;
use crate::cpu::simd::{Workspace, vectorized};
use crate::repr::{
    Matrix, ROWS, Spectrum, SplitComplex, StructOfArrays, Vector, each, select, unroll,
};

/// Reorders `workspace.output`.
pub fn apply(plan: &Plan, workspace: &mut Workspace) {
    let by_magnitude = plan.options.order == Order::Magnitude;
    match (plan.options.order, plan.with_vectors) {
        (Order::Ascending, _) => {}
        (_, false) => vectorized!(workspace.lanes, {
            // Local copies tell the compiler that no store changes them.
            let (workspace, by_magnitude) = (workspace, by_magnitude);
            for i in 0..ROWS {
                let output = Spectrum::<()>::read(&workspace.output, i);
                let (values, ..) = sorted(by_magnitude, output.values, [(); 3]);
                Spectrum { values, ..output }.write(&mut workspace.output, i);
            }
        }),
        (_, true) => vectorized!(workspace.lanes, {
            let (workspace, by_magnitude) = (workspace, by_magnitude);
            for i in 0..ROWS {
                let Spectrum { verdict, values, vectors } =
                    Spectrum::<SplitComplex<Matrix>>::read(&workspace.output, i);
                let (values, [x, y, z], sign) =
                    sorted(by_magnitude, values, each!(|j| (vectors.re[j], vectors.im[j])));
                // An odd permutation negates the last vector, so that the determinant stays 1.
                let vectors =
                    SplitComplex { re: [x.0, y.0, z.0 * sign], im: [x.1, y.1, z.1 * sign] };
                Spectrum { verdict, values, vectors }.write(&mut workspace.output, i);
            }
        }),
    }
}

/// Sorts by magnitude or else descending, and also returns the permutation's sign. Ties keep their
/// order.
#[cfg_attr(optimized, inline(always))]
fn sorted<T: StructOfArrays>(
    by_magnitude: bool,
    values: Vector,
    mut vectors: [T; 3],
) -> (Vector, [T; 3], f64) {
    let (mut w, mut sign) = (values.parts(), 1.0);
    unroll!(turn in 0..3, {
        let k = turn % 2;
        let swap = select(by_magnitude, w[k].abs() > w[k + 1].abs(), w[k] < w[k + 1]);
        (w[k], w[k + 1]) = select(swap, (w[k + 1], w[k]), (w[k], w[k + 1]));
        (vectors[k], vectors[k + 1]) = select(swap, (vectors[k + 1], vectors[k]), (vectors[k], vectors[k + 1]));
        sign = select(swap, -sign, sign);
    });
    (w.into(), vectors, sign)
}
