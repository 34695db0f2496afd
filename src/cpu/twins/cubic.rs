//! Cubics.

use super::field::by_field;
use super::rounding::{TINY, narrow_roots, widen_all, widen_complex};
use super::rows::{ComplexCubic, ComplexRoots, RealCubic, RealRoots};
use super::{Complex, Float};
use crate::Status;
use crate::cpu::lanes::{complex, real};
use crate::cpu::oracle::polynomial;
use crate::cpu::twin::Twin;

pub const REAL: Twin<RealCubic, RealRoots> = Twin {
    fast: |twin, lanes, rows, results| {
        twin.in_lanes(
            lanes,
            (rows, results),
            widen_all,
            real::cubic,
            |[x, y, z, is_pair, verdict]| {
                (
                    RealRoots::solved([x as Float, y as Float, z as Float], is_pair != 0.0),
                    verdict != 0.0,
                )
            },
        );
    },
    exact: exact_real,
};

pub const COMPLEX: Twin<ComplexCubic, ComplexRoots> = Twin {
    fast: |twin, lanes, rows, results| {
        by_field(REAL, lanes, (rows, results), |rows, results| {
            twin.in_lanes(
                lanes,
                (rows, results),
                widen_all,
                complex::cubic,
                |[a, b, c, d, e, f, verdict]| {
                    let x = [
                        Complex::new(a as Float, b as Float),
                        Complex::new(c as Float, d as Float),
                        Complex::new(e as Float, f as Float),
                    ];
                    // Equal real parts would need an order by imaginary part.
                    let is_good = (verdict != 0.0) & (x[0].re < x[1].re) & (x[1].re < x[2].re);
                    (ComplexRoots::new(&x, Status::Solved), is_good)
                },
            );
        });
    },
    exact: exact_complex,
};

pub fn exact_complex(cubic: &ComplexCubic) -> ComplexRoots {
    let solution = polynomial::solve([cubic.a, cubic.b, cubic.c, cubic.d].map(widen_complex), TINY);
    narrow_roots(solution.values(), solution.status, ComplexRoots::new).sorted()
}

pub fn exact_real(cubic: &RealCubic) -> RealRoots {
    RealRoots::pack(exact_complex(&(*cubic).into()))
}
