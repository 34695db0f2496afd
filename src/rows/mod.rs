//! The types of rows and results. `single.rs` and `double.rs` each include this module with their own
//! `Float`: a generic struct cannot derive `Pod`, and users name no precision. All else is written once.
#![allow(clippy::unnecessary_cast, reason = "each cast is needed in one of the precisions")]

mod cubic;
mod eigen;
mod matrix;
mod packed;
mod parts;
mod quartic;
mod roots;
mod svd;

pub use cubic::{ComplexCubic, RealCubic};
pub use eigen::{GeneralEigen, HermitianEigen, SymmetricEigen};
pub use matrix::{ComplexMatrix, HermitianMatrix, RealMatrix, SymmetricMatrix};
pub(crate) use packed::RealValues;
pub use quartic::{ComplexQuartic, ComplexQuarticRoots, RealQuartic, RealQuarticRoots};
pub use roots::{ComplexRoots, RealRoots};
pub use svd::{Polar, SingularValues, Svd};

use super::Float;
use crate::plain::Precision;

type Complex = num_complex::Complex<Float>;

const PRECISION: Precision = Precision::of::<Float>();
