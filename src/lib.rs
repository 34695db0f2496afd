#![doc = include_str!("../README.md")]
#![warn(missing_docs)]
#![forbid(unsafe_code)]

pub mod cpu;
mod cubic;
mod eigen;
mod error;
#[cfg(feature = "gpu")]
pub mod gpu;
mod matrix;
pub mod method;
mod radius;
mod roots;
mod source;

pub use cubic::{ComplexCubic, RealCubic};
pub use eigen::{HermitianEigen, SymmetricEigen};
pub use error::Error;
pub use matrix::{ComplexMatrix, HermitianMatrix, RealMatrix, SymmetricMatrix};
pub use method::Method;
pub use num_complex::Complex32;
pub use radius::{ComplexRadii, RealRadii};
pub use roots::{ComplexRoots, RealRoots, Status};
pub use source::WGSL;
