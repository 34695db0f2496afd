//! The kernels' methods in `f64`, written for one row without branches and run on many at once.
//!
//! Each pass ends with a verdict: whether its own checks vouch for the row. NaN fails every check.
//! Rust never fuses or regroups arithmetic, so every instruction set gives the same bits.

mod ahead;
mod block;
pub mod clusters;
pub mod complex;
mod faint;
pub mod first_zero;
pub mod general;
pub mod hermitian;
mod instructions;
mod invariants;
mod math;
mod number;
mod polynomial;
pub mod quartic;
pub mod real;
mod spectrum;
pub mod svd;
pub mod symmetric;
mod tangency;
pub mod vectors;

pub use ahead::{Ahead, Stream};
pub(crate) use block::bits_where;
pub use block::{Room, bits_of};
pub use instructions::Lanes;
pub(crate) use instructions::vectorized;
pub use math::normalizer;
