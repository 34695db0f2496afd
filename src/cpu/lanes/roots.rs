//! The last step for every list of roots.

use num_complex::Complex64;

use crate::plain::{Precision, Roots, Verdict, each, pick, repeat};

/// Rounds first, since that may make two real parts equal.
#[inline(always)]
pub fn sorted<const N: usize>(
    roots: [Complex64; N],
    is_good: bool,
    precision: Precision,
) -> Roots<N> {
    let mut x: [Complex64; N] = each!(|k| precision.round_complex(roots[k]));
    let pairs = if N == 3 {
        [(1, 2), (0, 1), (1, 2), (0, 0), (0, 0)]
    } else {
        [(0, 1), (2, 3), (0, 2), (1, 3), (1, 2)]
    };
    repeat!(turn in 0..2 * N - 3, {
        let (z, w) = (x[pairs[turn].0], x[pairs[turn].1]);
        let swap = (w.re < z.re) | ((w.re == z.re) & (w.im < z.im));
        (x[pairs[turn].0], x[pairs[turn].1]) = (pick(swap, w, z), pick(swap, z, w));
    });
    Roots { verdict: Verdict::solved_if(is_good), x }
}
