//! Quartics.

use std::array::from_fn;

use super::Complex;
use super::field::by_field;
use super::rounding::{TINY, narrow, narrow_roots, widen_all, widen_complex};
use super::rows::{ComplexQuartic, ComplexQuarticRoots, RealQuartic, RealQuarticRoots};
use crate::Status;
use crate::cpu::lanes::quartic;
use crate::cpu::oracle::polynomial;
use crate::cpu::twin::Twin;

pub const REAL: Twin<RealQuartic, RealQuarticRoots> = Twin {
    fast: |twin, lanes, rows, results| {
        twin.in_lanes(
            lanes,
            (rows, results),
            widen_all,
            quartic::real,
            |[x @ .., real_count, verdict]| {
                let x = x.map(narrow);
                // Rounding may make the real parts of two pairs equal, and leave their order to the rest.
                let is_in_order = (real_count > 0.0) | (x[0] < x[2]) | (x[1] <= x[3]);
                (RealQuarticRoots::solved(x, real_count as usize), (verdict != 0.0) & is_in_order)
            },
        );
    },
    exact: |&row| RealQuarticRoots::pack(exact(&row.into())),
};

pub const COMPLEX: Twin<ComplexQuartic, ComplexQuarticRoots> = Twin {
    fast: |twin, lanes, rows, results| {
        by_field(REAL, lanes, (rows, results), |rows, results| {
            twin.in_lanes(
                lanes,
                (rows, results),
                widen_all,
                quartic::complex,
                |[parts @ .., verdict]| {
                    let x: [Complex; 4] =
                        from_fn(|k| Complex::new(narrow(parts[2 * k]), narrow(parts[2 * k + 1])));
                    let is_in_order =
                        (x[0].re < x[1].re) & (x[1].re < x[2].re) & (x[2].re < x[3].re);
                    (ComplexQuarticRoots::new(&x, Status::Solved), (verdict != 0.0) & is_in_order)
                },
            );
        });
    },
    exact,
};

fn exact(&ComplexQuartic { a, b, c, d, e }: &ComplexQuartic) -> ComplexQuarticRoots {
    let solution = polynomial::solve([a, b, c, d, e].map(widen_complex), TINY);
    narrow_roots(solution.values(), solution.status, ComplexQuarticRoots::new).sorted()
}
