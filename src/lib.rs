#![doc = include_str!("front_page.md")]
// Without a feature, the front page has nothing to link its items to.
#![cfg_attr(not(all(feature = "array", feature = "gpu")), allow(rustdoc::broken_intra_doc_links))]
#![warn(missing_docs)]
#![forbid(unsafe_code)]

#[cfg(feature = "array")]
pub mod array;
#[cfg(feature = "check")]
#[doc(hidden)]
pub mod check;
pub mod cpu;
pub mod double;
mod error;
#[cfg(feature = "export")]
#[doc(hidden)]
pub mod export;
#[cfg(feature = "gpu")]
pub mod gpu;
pub mod method;
#[doc(hidden)]
pub mod methods;
mod radius;
mod repr;
mod single;
mod source;
mod status;
#[doc(hidden)]
pub mod subset;

pub use error::Error;
pub use method::Method;
pub use num_complex::Complex32;
pub use radius::{ComplexRadii, RealRadii};
pub use single::rows::*;
pub use source::WGSL;
pub use status::Status;

/// Compiles and runs the Rust snippets of the manual.
#[cfg(all(doctest, feature = "array", feature = "gpu"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/library.md")]
#[doc = include_str!("../docs/embedding.md")]
#[doc = include_str!("../docs/eigenvalues.md")]
#[doc = include_str!("../docs/accuracy.md")]
struct Manual;
