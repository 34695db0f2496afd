//! The kernels' methods in `f64`, written for one row without branches and run on many at once.
//!
//! Each ends with a verdict, 1 or 0: whether its own checks vouch for the row. NaN fails every check.
//! Rust never fuses or regroups arithmetic, so every instruction set gives the same bits.

mod block;
pub mod complex;
pub mod hermitian;
mod math;
pub mod quartic;
pub mod real;
pub mod svd;
pub mod symmetric;
mod vector;

use block::Scratch;
pub use block::{Columns, Lanes, ROWS, Room};
pub(crate) use block::{step, vectorized};
pub use math::normalizer;
