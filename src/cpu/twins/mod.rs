//! Each method's CPU twin: rows to `f64`, through the lanes or the oracle, and back. Like `rows/`, this
//! module is included once for each precision.
#![allow(clippy::unnecessary_cast, reason = "each cast is needed in one of the precisions")]

pub mod cubic;
pub mod eigen;
mod field;
pub mod quartic;
pub mod rounding;
pub mod svd;

use super::{Float, rows};

type Complex = num_complex::Complex<Float>;
