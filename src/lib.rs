#![doc = include_str!("../README.md")]
#![warn(missing_docs)]
#![forbid(unsafe_code)]

pub mod cpu;
mod cubic;
mod error;
#[cfg(feature = "gpu")]
pub mod gpu;
pub mod method;
mod roots;
mod source;

pub use cubic::{ComplexCubic, RealCubic};
pub use error::Error;
pub use method::Method;
pub use num_complex::Complex32;
pub use roots::{ComplexRoots, RealRoots, Status};
pub use source::WGSL;
