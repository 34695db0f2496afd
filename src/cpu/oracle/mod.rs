//! The slow, iterative solver. Tests use it to judge the other solvers, and the SIMD code uses it
//! as a last resort.

mod aberth;
mod balance;
mod clusters;
mod compensated;
mod discriminant;
pub(crate) mod eigenvectors;
mod jacobi;
mod polynomial;
pub(crate) mod radius;
mod range;
pub(crate) mod rounded;
mod spectrum;
pub(crate) mod subdivision;
mod svd;
pub(crate) mod theorem;

use bytemuck::{Pod, cast_slice, cast_slice_mut};

use super::Solver;
use crate::Method;
use crate::methods::Entry;
use crate::repr::Precision;

/// Solves every row by iteration, on all cores.
pub fn solve<I: Pod + Sync, O: Pod + Send>(method: Method<I, O>, rows: &[I]) -> Vec<O> {
    let mut results = bytemuck::zeroed_vec(rows.len());
    solve_bytes(method.entry, method.precision, cast_slice(rows), cast_slice_mut(&mut results));
    results
}

/// Solves rows of an entry's own types, which the slices must be aligned for.
#[doc(hidden)]
pub fn solve_bytes(entry: &Entry, precision: Precision, rows: &[u8], results: &mut [u8]) {
    let route = entry.route(precision).oracle_only();
    Solver::default().solve_by(route, entry, precision, rows, results);
}
