//! The kernels' methods in `f64`, written for one row without branches and run on many at once.
//!
//! Each pass ends with a verdict: whether its own checks vouch for the row. NaN fails every check.
//! Rust never fuses or regroups arithmetic, so every instruction set gives the same bits.

mod block;
pub mod complex;
pub mod hermitian;
mod instructions;
mod math;
pub mod quartic;
pub mod real;
mod roots;
pub mod svd;
pub mod symmetric;

pub(crate) use block::bits_where;
pub use block::{Room, bits_of};
pub use instructions::Lanes;
pub(crate) use instructions::vectorized;
pub use math::normalizer;
