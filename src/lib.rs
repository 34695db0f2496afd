#![cfg_attr(feature = "gpu", doc = include_str!("../README.md"))]
#![cfg_attr(
    not(feature = "gpu"),
    doc = "Cubic equations and 3×3 eigenvalue problems: [`WGSL`] and the [`cpu`] solver."
)]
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

/// Compiles and runs the Rust snippets of the manual.
#[cfg(all(doctest, feature = "gpu"))]
#[doc = include_str!("../docs/library.md")]
#[doc = include_str!("../docs/embedding.md")]
#[doc = include_str!("../docs/eigenvalues.md")]
#[doc = include_str!("../docs/accuracy.md")]
struct Manual;
