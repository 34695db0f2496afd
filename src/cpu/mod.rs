//! The CPU solver, which uses SIMD instructions and all cores.
//!
//! It computes in `f64`. So every single-precision method but [`PAPER`](crate::method::PAPER) gives
//! high precision here, while the [`double`](crate::double) methods are backward stable unless
//! their name ends in `HIGH`. An input that fails the checks of the fast first pass gets a second
//! pass, and then the [`oracle`]. A result depends only on its own input, and not on the
//! processor's vector width or the number of threads.
//!
//! ```
//! use wgpu_cubic::{RealCubic, cpu, method};
//!
//! let roots = cpu::solve(method::REAL, &[RealCubic { a: 1.0, b: -4.0, c: 5.0, d: -2.0 }]);
//! assert_eq!(roots[0].real(), [1.0, 1.0, 2.0]);
//! ```

pub mod oracle;
pub(crate) mod passes;
pub(crate) mod simd;
pub(crate) mod slices;
pub(crate) mod storage;
pub(crate) mod threads;

use std::num::NonZero;

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use passes::Route;
pub use simd::Lanes;
use slices::Slices;

use crate::error::check_lengths;
use crate::methods::{Entry, OutputShape};
use crate::repr::Precision;
use crate::{Error, Method};

/// Solves every input, on all cores.
///
/// ```
/// use wgpu_cubic::{RealCubic, cpu, method};
///
/// let cubics: Vec<_> = (1..=100).map(|k| RealCubic { a: 1.0, b: 0.0, c: 0.0, d: -k as f32 }).collect();
/// assert_eq!(cpu::solve(method::REAL, &cubics)[26].real(), [3.0]);
/// ```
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

/// The CPU solver with settings. By default it uses the widest SIMD instructions and every core.
///
/// ```
/// use std::num::NonZero;
/// use wgpu_cubic::{RealCubic, cpu, method};
///
/// let solver = cpu::Solver::default().with_threads(NonZero::<usize>::MIN);
/// let roots = solver.solve(method::REAL, &[RealCubic { a: 0.0, b: 1.0, c: -3.0, d: 2.0 }]);
/// assert_eq!(roots[0].real(), [1.0, 2.0]);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Solver {
    pub(crate) lanes: Lanes,
    pub(crate) threads: Option<NonZero<usize>>,
}

impl Solver {
    /// Uses at most this many threads. With one, all work stays on the calling thread, which suits
    /// a thread pool of your own.
    pub fn with_threads(self, threads: NonZero<usize>) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Uses this instruction set, which is one of [`Lanes::available`].
    pub fn with_lanes(self, lanes: Lanes) -> Self {
        Self { lanes, ..self }
    }

    /// Solves every row.
    pub fn solve<I: Pod + Sync, O: Pod + Send>(self, method: Method<I, O>, rows: &[I]) -> Vec<O> {
        let mut results = bytemuck::zeroed_vec(rows.len());
        self.solve_bytes(
            method.entry,
            method.precision,
            cast_slice(rows),
            cast_slice_mut(&mut results),
        );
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
        self.solve_bytes(method.entry, method.precision, cast_slice(rows), cast_slice_mut(results));
        Ok(())
    }

    /// Solves rows of an entry's own types, which the slices must be aligned for.
    #[doc(hidden)]
    pub fn solve_bytes(self, entry: &Entry, precision: Precision, rows: &[u8], results: &mut [u8]) {
        self.solve_by(entry.route(precision), entry, precision, rows, results);
    }

    fn solve_by(
        self,
        route: Route,
        entry: &Entry,
        precision: Precision,
        rows: &[u8],
        results: &mut [u8],
    ) {
        if let OutputShape::Copy(_) = entry.output {
            return results.copy_from_slice(rows);
        }
        let (input, output) = (entry.input.layout(precision), entry.output.layout(precision));
        Slices { rows, results, input, output, precision }.solve(route, self.lanes, self.threads);
    }
}
