//! Solves inputs that reach every pass of a method, on the calling thread.

use std::num::NonZero;

use wgpu_cubic::cpu::{Lanes, Solver};
use wgpu_cubic::methods::{self, Entry, Precision};

pub const ROWS: usize = 4096;

/// Every method in each precision that it has.
pub fn every_method() -> impl Iterator<Item = (&'static Entry, Precision)> {
    let both = |entry| [Precision::Single, Precision::Double].map(|precision| (entry, precision));
    methods::all().flat_map(both).filter(|(entry, precision)| entry.has(*precision))
}

/// Large integers stand for general inputs. Small ones make multiple roots, and singular or
/// symmetric matrices. No float arithmetic is used here, so none is counted.
pub fn integers(count: usize) -> impl Iterator<Item = i32> {
    let mut state = 1u64;
    (0..count).map(move |k| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        let random = (state >> 40) as i32;
        match 4 * k / count {
            0 => random - (1 << 23),
            1 => random % 7 - 3,
            2 => random % 3 - 1,
            _ => i32::from(random % 5 == 0),
        }
    })
}

pub fn solver(lanes: Lanes) -> Solver {
    Solver::default().with_lanes(lanes).with_threads(NonZero::<usize>::MIN)
}

pub fn solve(entry: &Entry, precision: Precision, lanes: Lanes) {
    let mut rows = vec![0u64; ROWS * entry.input.bytes(precision) / 8];
    let mut results = vec![0u64; ROWS * entry.output.bytes(precision) / 8];
    if precision == Precision::Single {
        let floats: &mut [f32] = bytemuck::cast_slice_mut(&mut rows);
        integers(floats.len()).zip(floats).for_each(|(n, x)| *x = n as f32);
    } else {
        let floats: &mut [f64] = bytemuck::cast_slice_mut(&mut rows);
        integers(floats.len()).zip(floats).for_each(|(n, x)| *x = n.into());
    }
    let bytes = bytemuck::cast_slice_mut(&mut results);
    solver(lanes).solve_bytes(entry, precision, bytemuck::cast_slice(&rows), bytes);
    assert!(results.iter().any(|&word| word != 0), "{} wrote nothing", entry.name);
}
