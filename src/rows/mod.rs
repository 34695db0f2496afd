//! The public types of inputs and results. `single.rs` and `double.rs` each include this module
//! with their own `Float`, because a generic struct cannot derive `Pod`.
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
pub(crate) use packed::{RealEigenvalues, Rotation};
pub use quartic::{ComplexQuartic, ComplexQuarticRoots, RealQuartic, RealQuarticRoots};
pub use roots::{ComplexRoots, RealRoots};
pub use svd::{Polar, SingularValues, Svd};

use super::Float;
use crate::repr::Precision;

type Complex = num_complex::Complex<Float>;

const PRECISION: Precision = Precision::of::<Float>();
