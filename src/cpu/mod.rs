//! The solver in `f64` vector lanes, on all cores.
//!
//! It gives high precision for every method but [`PAPER`](crate::method::PAPER): a row that the formula
//! cannot vouch for takes a second pass, or else the [`oracle`]. A result depends on its own row alone, and not on the
//! processor's vector width or the number of threads.
//!
//! ```
//! use wgpu_cubic::{RealCubic, cpu, method};
//!
//! let roots = cpu::solve(method::REAL, &[RealCubic { a: 1.0, b: -4.0, c: 5.0, d: -2.0 }]);
//! assert_eq!(roots[0].real(), [1.0, 1.0, 2.0]);
//! ```

pub(crate) mod lanes;
pub mod oracle;
pub(crate) mod places;
pub(crate) mod slices;
pub(crate) mod threads;
pub(crate) mod twin;
pub(crate) mod twins;

use std::num::NonZero;

use bytemuck::Pod;
pub use lanes::Lanes;

use crate::error::check_lengths;
use crate::{Error, Method};

/// Solves every row.
pub fn solve<I: Pod + Sync, O: Pod + Send>(method: Method<I, O>, rows: &[I]) -> Vec<O> {
    Solver::default().solve(method, rows)
}

/// Solves every row into `results`.
///
/// # Errors
/// [`Error::LengthMismatch`] if the slices differ in length.
pub fn solve_into<I: Pod + Sync, O: Pod + Send>(
    method: Method<I, O>,
    rows: &[I],
    results: &mut [O],
) -> Result<(), Error> {
    Solver::default().solve_into(method, rows, results)
}

/// [`solve`] with settings. The default takes the widest lanes and every core.
#[derive(Clone, Copy, Debug, Default)]
pub struct Solver {
    pub(crate) lanes: Lanes,
    pub(crate) threads: Option<NonZero<usize>>,
}

impl Solver {
    /// At most this many threads. With one, all work stays on the caller's, as suits a pool of your own.
    pub fn with_threads(self, threads: NonZero<usize>) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// One of [`Lanes::available`].
    pub fn with_lanes(self, lanes: Lanes) -> Self {
        Self { lanes, ..self }
    }

    /// Solves every row.
    pub fn solve<I: Pod + Sync, O: Pod + Send>(self, method: Method<I, O>, rows: &[I]) -> Vec<O> {
        let mut results = bytemuck::zeroed_vec(rows.len());
        self.run(method, rows, &mut results);
        results
    }

    /// Solves every row into `results`.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] if the slices differ in length.
    pub fn solve_into<I: Pod + Sync, O: Pod + Send>(
        self,
        method: Method<I, O>,
        rows: &[I],
        results: &mut [O],
    ) -> Result<(), Error> {
        check_lengths(rows.len(), results.len())?;
        self.run(method, rows, results);
        Ok(())
    }

    fn run<I: Sync, O: Send>(
        self,
        Method { twin, .. }: Method<I, O>,
        rows: &[I],
        results: &mut [O],
    ) {
        threads::share_out(self.threads, (rows, results), |(rows, results)| {
            twin(twin::Way::Lanes(self.lanes), rows, results)
        });
    }
}
