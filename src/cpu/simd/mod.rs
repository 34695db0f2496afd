//! The SIMD passes. Each is written in `f64` for one input and without branches, and the compiler
//! vectorizes it over a block of inputs.
//!
//! Each pass ends with a verdict, which says whether the result has passed the pass's own checks.
//! NaN fails every check. Rust never fuses or regroups arithmetic, so every instruction set gives
//! the same bits.

pub mod adjugate;
mod balance;
pub mod clusters;
pub mod complex;
pub mod general;
pub mod hermitian;
mod instructions;
pub mod interval;
mod invariants;
mod math;
mod polynomial;
mod prefetch;
pub mod quartic;
pub mod real;
mod repeated;
pub mod rotation;
mod scalar;
mod spectrum;
pub mod svd;
pub mod symmetric;
mod tangency;
mod tiny_eigenvalues;
mod triple;
pub mod vectors;
mod workspace;

pub use instructions::Lanes;
pub(crate) use instructions::vectorized;
pub use math::normalizer;
pub use prefetch::{Prefetcher, Stream};
pub(crate) use workspace::bits_where;
pub use workspace::{Workspace, bits_of};
