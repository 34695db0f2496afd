//! The slow solver, which shares no algorithm with the others: the judge of the kernels and of the fast
//! solver, and the fast one's last resort.

mod aberth;
mod clusters;
mod compensated;
mod discriminant;
mod jacobi;
mod polynomial;
pub(crate) mod radius;
mod range;
pub(crate) mod rounded;
mod spectrum;
pub(crate) mod subdivision;
mod svd;
pub(crate) mod theorem;

use bytemuck::Pod;

use super::threads::share_out;
use super::twin::Way;
use crate::Method;

/// Solves every row by iteration, on all cores.
pub fn solve<I: Pod + Sync, O: Pod + Send>(method: Method<I, O>, rows: &[I]) -> Vec<O> {
    let mut results = bytemuck::zeroed_vec(rows.len());
    share_out(None, (rows, &mut results[..]), |(rows, results)| {
        (method.twin)(Way::Oracle, rows, results)
    });
    results
}
