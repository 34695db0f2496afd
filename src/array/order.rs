//! Real eigenvalues in another order than the solvers'.

use super::task::{Order, Plan};
use crate::cpu::lanes::{Room, vectorized};
use crate::plain::{Matrix, ROWS, Record, Spectrum, Split, Vector, each, pick, repeat};

/// Reorders `room.found`.
pub fn apply(plan: Plan, room: &mut Room) {
    let by_magnitude = plan.wishes.order == Order::Magnitude;
    match (plan.wishes.order, plan.with_vectors) {
        (Order::Ascending, _) => {}
        (_, false) => vectorized!(room.lanes, {
            let (room, by_magnitude) = (room, by_magnitude);
            for i in 0..ROWS {
                let found = Spectrum::<()>::read(&room.found, i);
                let (values, ..) = sorted(by_magnitude, found.values, [(); 3]);
                Spectrum { values, ..found }.write(&mut room.found, i);
            }
        }),
        (_, true) => vectorized!(room.lanes, {
            let (room, by_magnitude) = (room, by_magnitude);
            for i in 0..ROWS {
                let Spectrum { verdict, values, vectors } =
                    Spectrum::<Split<Matrix>>::read(&room.found, i);
                let (values, [x, y, z], sign) =
                    sorted(by_magnitude, values, each!(|j| (vectors.re[j], vectors.im[j])));
                // The determinant stays 1.
                let vectors = Split { re: [x.0, y.0, z.0 * sign], im: [x.1, y.1, z.1 * sign] };
                Spectrum { verdict, values, vectors }.write(&mut room.found, i);
            }
        }),
    }
}

/// By magnitude or descending, with the permutation's sign. Ties keep their order.
#[cfg_attr(optimized, inline(always))]
fn sorted<T: Record>(
    by_magnitude: bool,
    values: Vector,
    mut along: [T; 3],
) -> (Vector, [T; 3], f64) {
    let (mut w, mut sign) = (values.parts(), 1.0);
    repeat!(turn in 0..3, {
        let k = turn % 2;
        let swap = pick(by_magnitude, w[k].abs() > w[k + 1].abs(), w[k] < w[k + 1]);
        (w[k], w[k + 1]) = pick(swap, (w[k + 1], w[k]), (w[k], w[k + 1]));
        (along[k], along[k + 1]) = pick(swap, (along[k + 1], along[k]), (along[k], along[k + 1]));
        sign = pick(swap, -sign, sign);
    });
    (w.into(), along, sign)
}
