//! Singular values.

use std::array::from_fn;

use super::Float;
use super::rounding::{narrow, narrow_matrix, widen};
use super::rows::{Polar, RealMatrix, SingularValues, Svd};
use crate::Status;
use crate::cpu::lanes::svd::{polar, values, vectors};
use crate::cpu::oracle::svd::decompose;
use crate::cpu::twin::Twin;

pub const VALUES: Twin<RealMatrix, SingularValues> = Twin {
    fast: |twin, lanes, rows, results| {
        twin.in_lanes(lanes, (rows, results), load, values, store_values)
    },
    exact: |m| exact(m).0,
};

pub const VECTORS: Twin<RealMatrix, Svd> = Twin {
    fast: |twin, lanes, rows, results| {
        twin.in_lanes(lanes, (rows, results), load, vectors, |row| {
            let (values, is_good) = store_values(row);
            (as_svd(values, row), is_good)
        });
    },
    exact: |m| {
        let (values, row) = exact(m);
        as_svd(values, row)
    },
};

pub const POLAR: Twin<RealMatrix, Polar> = Twin {
    fast: |twin, lanes, rows, results| {
        twin.in_lanes(
            lanes,
            (rows, results),
            load,
            vectors,
            #[inline(always)]
            |row| {
                let (values, is_good) = store_values(row);
                (as_polar(values, row), is_good)
            },
        );
    },
    exact: |m| {
        let (values, mut row) = exact(m);
        if values.status() != Status::Solved {
            row[..3].fill(0.0);
        }
        as_polar(values, row)
    },
};

#[inline(always)]
fn load(m: &RealMatrix) -> [f64; 9] {
    from_fn(|k| widen(m.columns()[k / 3][k % 3]))
}

/// From a row that starts with σ and the verdict.
#[inline(always)]
fn store_values<const N: usize>(row: [f64; N]) -> (SingularValues, bool) {
    let sigma = [narrow(row[0]), narrow(row[1]), narrow(row[2])];
    (SingularValues::new(sigma, Status::Solved), (row[3] != 0.0) & sigma[0].is_finite())
}

#[inline(always)]
fn as_svd(values: SingularValues, row: [f64; 22]) -> Svd {
    Svd { values, u: narrow_matrix(&row[4..], 1), v: narrow_matrix(&row[13..], 1) }
}

#[inline(always)]
fn as_polar(values: SingularValues, row: [f64; 22]) -> Polar {
    let Svd { u: rotation, v: stretch, .. } = as_svd(values, polar(row));
    Polar { values, rotation, stretch }
}

/// The values, and a row as the lanes give it.
fn exact(m: &RealMatrix) -> (SingularValues, [f64; 22]) {
    let (entries, mut row) = (load(m), [0.0; 22]);
    if !entries.iter().all(|x| x.is_finite()) {
        return (SingularValues::new([Float::MAX; 3], Status::Invalid), row);
    }
    let (sigma, u, v) = decompose(bytemuck::cast(entries));
    row[..3].copy_from_slice(&sigma);
    row[4..].copy_from_slice([u, v].as_flattened().as_flattened());
    let status = if narrow(sigma[0]).is_finite() { Status::Solved } else { Status::Overflow };
    (
        SingularValues::new(
            sigma.map(narrow).map(|x| if x.is_finite() { x } else { Float::MAX }),
            status,
        ),
        row,
    )
}
