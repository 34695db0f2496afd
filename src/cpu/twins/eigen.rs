//! Eigenvalues and eigenvectors.

use super::Float;
use super::rounding::{
    TINY, narrow, narrow_complex, narrow_matrix, narrow_roots, widen_all, widen_complex,
};
use super::rows::{
    ComplexMatrix, ComplexRoots, HermitianEigen, HermitianMatrix, RealMatrix, RealRoots,
    SymmetricEigen, SymmetricMatrix,
};
use crate::Status;
use crate::cpu::lanes::{hermitian, symmetric};
use crate::cpu::oracle::{jacobi, spectrum};
use crate::cpu::twin::Twin;

/// In the lanes, an eigenvalue this far below its matrix lacks some of an `f32`'s digits, which the oracle
/// often finds. Double precision promises only a bound on the norm.
const FAINT: f64 = if size_of::<Float>() == 4 { 1.0 / (1 << 26) as f64 } else { 0.0 };

pub const COMPLEX: Twin<ComplexMatrix, ComplexRoots> = Twin::slow(exact_general);

pub const REAL: Twin<RealMatrix, RealRoots> =
    Twin::slow(|&m| RealRoots::pack(exact_general(&m.into())));

pub const SYMMETRIC: Twin<SymmetricMatrix, RealRoots> = Twin {
    fast: |twin, lanes, rows, results| {
        twin.in_lanes(
            lanes,
            (rows, results),
            widen_all,
            |lanes, room| symmetric::values(lanes, room, FAINT),
            values,
        );
    },
    exact: |&m| exact_hermitian(&m.into()).values,
};

pub const SYMMETRIC_VECTORS: Twin<SymmetricMatrix, SymmetricEigen> = Twin {
    fast: |twin, lanes, rows, results| {
        twin.in_lanes(
            lanes,
            (rows, results),
            widen_all,
            |lanes, room| symmetric::vectors(lanes, room, FAINT),
            |row| {
                let (values, is_good) = values(row);
                (SymmetricEigen { values, vectors: narrow_matrix(&row[4..], 1) }, is_good)
            },
        );
    },
    exact: |&m| {
        let HermitianEigen { values, vectors } = exact_hermitian(&m.into());
        SymmetricEigen { values, vectors: vectors.re }
    },
};

pub const HERMITIAN: Twin<HermitianMatrix, RealRoots> = Twin {
    fast: |twin, lanes, rows, results| {
        twin.in_lanes(
            lanes,
            (rows, results),
            widen_all,
            |lanes, room| hermitian::values(lanes, room, FAINT),
            values,
        );
    },
    exact: |m| exact_hermitian(m).values,
};

pub const HERMITIAN_VECTORS: Twin<HermitianMatrix, HermitianEigen> = Twin {
    fast: |twin, lanes, rows, results| {
        twin.in_lanes(
            lanes,
            (rows, results),
            widen_all,
            |lanes, room| hermitian::vectors(lanes, room, FAINT),
            |row| {
                let (values, is_good) = values(row);
                let vectors = ComplexMatrix {
                    re: narrow_matrix(&row[4..], 2),
                    im: narrow_matrix(&row[5..], 2),
                };
                (HermitianEigen { values, vectors }, is_good)
            },
        );
    },
    exact: exact_hermitian,
};

/// From a row that starts with three ascending values and the verdict.
#[inline(always)]
fn values<const N: usize>(row: [f64; N]) -> (RealRoots, bool) {
    let x = [narrow(row[0]), narrow(row[1]), narrow(row[2])];
    (RealRoots::solved(x, false), (row[3] != 0.0) & x[0].is_finite() & x[2].is_finite())
}

fn exact_general(m: &ComplexMatrix) -> ComplexRoots {
    let solution = spectrum::eigenvalues(&m.rows().map(|row| row.map(widen_complex)), TINY);
    narrow_roots(solution.values(), solution.status, ComplexRoots::new).sorted()
}

fn exact_hermitian(matrix: &HermitianMatrix) -> HermitianEigen {
    let m = ComplexMatrix::from(*matrix).rows().map(|row| row.map(widen_complex));
    if !m.as_flattened().iter().all(|z| z.is_finite()) {
        let values = RealRoots::pack(ComplexRoots::new(&[], Status::Invalid));
        return HermitianEigen { values, vectors: ComplexMatrix::default() };
    }
    let (values, vectors) = jacobi::diagonalize(&m);
    // A value that is too large is left out, so its vector goes last.
    let key = |i: usize| if narrow(values[i]).is_finite() { values[i] } else { f64::INFINITY };
    let mut order = [0, 1, 2];
    order.sort_by(|&i, &j| key(i).total_cmp(&key(j)));
    let columns = jacobi::orient(&order.map(|j| vectors.map(|row| row[j])));
    HermitianEigen {
        values: RealRoots::pack(narrow_roots(
            &order.map(|i| values[i].into()),
            Status::Solved,
            ComplexRoots::new,
        )),
        vectors: ComplexMatrix::from_columns(columns.map(|column| column.map(narrow_complex))),
    }
}
