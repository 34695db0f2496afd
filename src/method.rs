//! What to compute. Each constant works with the CPU solver, the batch solver and the kernels.

use std::fmt;

use crate::cpu::slices::{OnCpu, one_by_one, twin};
use crate::radius::{self, ComplexRadii, RealRadii};
use crate::single::rows::*;

/// A way to turn rows of `I` into rows of `O`. The constants of [this module](self) and of
/// [`double::method`](crate::double::method) are all there are.
pub struct Method<I, O> {
    name: &'static str,
    #[cfg_attr(not(feature = "gpu"), allow(dead_code))]
    program: Option<Program>,
    pub(crate) twin: OnCpu<I, O>,
}

/// An entry point in `shaders/kernels/`.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "gpu"), allow(dead_code))]
pub(crate) struct Program {
    pub entry_point: &'static str,
    file: &'static str,
}

#[cfg(feature = "gpu")]
impl Program {
    pub fn source(&self) -> String {
        [crate::WGSL, include_str!("../shaders/kernels/dispatch.wgsl"), self.file].concat()
    }
}

impl<I, O> Method<I, O> {
    /// A short name, as in the rows of `wgpu-cubic bench`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    pub(crate) const fn on_cpu(name: &'static str, twin: OnCpu<I, O>) -> Self {
        Self { name, program: None, twin }
    }

    #[cfg(feature = "gpu")]
    pub(crate) fn program(&self) -> Result<Program, crate::Error> {
        self.program.ok_or(crate::Error::NeedsCpu(self.name))
    }
}

impl<I, O> Clone for Method<I, O> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I, O> Copy for Method<I, O> {}

impl<I, O> fmt::Debug for Method<I, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Method").field(&self.name()).finish()
    }
}

/// Declares a method from its name, its kernel's file and entry point, and its CPU twin.
macro_rules! method {
    ($name:literal, $file:literal, $entry_point:literal, $twin:expr) => {
        Method {
            name: $name,
            program: Some(Program {
                entry_point: $entry_point,
                file: include_str!(concat!("../shaders/kernels/", $file)),
            }),
            twin: $twin,
        }
    };
}

/// The roots of complex cubics, backward stable. This is the default.
pub const COMPLEX: Method<ComplexCubic, ComplexRoots> =
    method!("complex", "complex.wgsl", "stable", twin!(COMPLEX_CUBIC));

/// The roots of real cubics, backward stable.
pub const REAL: Method<RealCubic, RealRoots> =
    method!("real", "real.wgsl", "stable", twin!(REAL_CUBIC));

/// Baydoun's theorem itself: roots in the paper's order of m, with no bound on the backward error.
///
/// A row without three roots in `f32`'s range gets the answer of [`COMPLEX`].
pub const PAPER: Method<ComplexCubic, ComplexRoots> =
    method!("paper", "complex.wgsl", "paper", twin!(PAPER));

/// The roots of complex cubics, each within 4u of the exact root, multiple roots as equal values.
pub const COMPLEX_HIGH: Method<ComplexCubic, ComplexRoots> =
    method!("complex-high", "complex.wgsl", "high", twin!(COMPLEX_CUBIC));

/// As [`COMPLEX_HIGH`] for real cubics, with exactly as many real roots as there are.
pub const REAL_HIGH: Method<RealCubic, RealRoots> =
    method!("real-high", "real.wgsl", "high", twin!(REAL_CUBIC));

/// [`COMPLEX`] with an error radius for each root.
pub const COMPLEX_RADII: Method<ComplexCubic, ComplexRadii> =
    method!("complex-radii", "complex.wgsl", "stable_radii", one_by_one!(radius::of_complex));

/// [`COMPLEX_HIGH`] with an error radius for each root.
pub const COMPLEX_HIGH_RADII: Method<ComplexCubic, ComplexRadii> =
    method!("complex-high-radii", "complex.wgsl", "high_radii", one_by_one!(radius::of_complex));

/// [`REAL`] with an error radius for each root.
pub const REAL_RADII: Method<RealCubic, RealRadii> =
    method!("real-radii", "real.wgsl", "stable_radii", one_by_one!(radius::of_real));

/// [`REAL_HIGH`] with an error radius for each root.
pub const REAL_HIGH_RADII: Method<RealCubic, RealRadii> =
    method!("real-high-radii", "real.wgsl", "high_radii", one_by_one!(radius::of_real));

/// The first t in [0, 1] where the cubic with these Bézier control values is zero: one root, or none.
///
/// If the first and last values differ in sign, or one is zero, there always is one.
/// [`RealCubic::control_values`] makes such a row.
pub const FIRST_ZERO: Method<[f32; 4], RealRoots> =
    method!("first-zero", "first_zero.wgsl", "main", twin!(FIRST_ZERO));

/// The eigenvalues of general complex matrices.
pub const EIG_COMPLEX: Method<ComplexMatrix, ComplexRoots> =
    method!("eig-complex", "eig_complex.wgsl", "values", twin!(COMPLEX_MATRIX));

/// The eigenvalues of general real matrices.
pub const EIG_REAL: Method<RealMatrix, RealRoots> =
    method!("eig-real", "eig_real.wgsl", "values", twin!(REAL_MATRIX));

/// [`EIG_COMPLEX`] with unit eigenvectors.
pub const EIG_COMPLEX_VECTORS: Method<ComplexMatrix, GeneralEigen> =
    method!("eig-complex-vectors", "eig_complex.wgsl", "vectors", twin!(COMPLEX_MATRIX_VECTORS));

/// [`EIG_REAL`] with unit eigenvectors: real ones for real eigenvalues, and conjugate ones for a pair.
pub const EIG_REAL_VECTORS: Method<RealMatrix, GeneralEigen> =
    method!("eig-real-vectors", "eig_real.wgsl", "vectors", twin!(REAL_MATRIX_VECTORS));

/// The eigenvalues of real symmetric matrices, ascending.
pub const EIG_SYMMETRIC: Method<SymmetricMatrix, RealRoots> =
    method!("eig-symmetric", "eig_symmetric.wgsl", "values", twin!(SYMMETRIC as RealValues));

/// [`EIG_SYMMETRIC`] with orthonormal eigenvectors.
pub const EIG_SYMMETRIC_VECTORS: Method<SymmetricMatrix, SymmetricEigen> =
    method!("eig-symmetric-vectors", "eig_symmetric.wgsl", "vectors", twin!(SYMMETRIC_VECTORS));

/// The eigenvalues of Hermitian matrices, ascending.
pub const EIG_HERMITIAN: Method<HermitianMatrix, RealRoots> =
    method!("eig-hermitian", "eig_hermitian.wgsl", "values", twin!(HERMITIAN as RealValues));

/// [`EIG_HERMITIAN`] with orthonormal eigenvectors.
pub const EIG_HERMITIAN_VECTORS: Method<HermitianMatrix, HermitianEigen> =
    method!("eig-hermitian-vectors", "eig_hermitian.wgsl", "vectors", twin!(HERMITIAN_VECTORS));

/// The roots of complex quartics, backward stable.
pub const QUARTIC_COMPLEX: Method<ComplexQuartic, ComplexQuarticRoots> =
    method!("quartic-complex", "quartic_complex.wgsl", "stable", twin!(COMPLEX_QUARTIC));

/// The roots of real quartics, backward stable.
pub const QUARTIC_REAL: Method<RealQuartic, RealQuarticRoots> =
    method!("quartic-real", "quartic_real.wgsl", "stable", twin!(REAL_QUARTIC));

/// The singular values of real matrices.
pub const SINGULAR_VALUES: Method<RealMatrix, SingularValues> =
    method!("singular-values", "svd.wgsl", "values", twin!(SINGULAR_VALUES));

/// [`SINGULAR_VALUES`] with the rotations U and V.
pub const SVD: Method<RealMatrix, Svd> = method!("svd", "svd.wgsl", "vectors", twin!(SVD));

/// [`SINGULAR_VALUES`] with the nearest rotation and the stretch.
pub const POLAR: Method<RealMatrix, Polar> = method!("polar", "svd.wgsl", "polar", twin!(POLAR));

/// Yardsticks for benchmarks, not for solving. On the CPU each gives the right answer to its task.
pub mod baseline {
    use super::{ComplexCubic, ComplexRoots, Method, Program, RealCubic, one_by_one, twin};

    /// Moves the bytes of [`COMPLEX`](super::COMPLEX), with no arithmetic.
    pub const COPY_COMPLEX: Method<ComplexCubic, ComplexCubic> =
        method!("copy-complex", "copy_complex.wgsl", "main", one_by_one!(Clone::clone));

    /// Moves the bytes of [`REAL`](super::REAL), with no arithmetic.
    pub const COPY_REAL: Method<RealCubic, RealCubic> =
        method!("copy-real", "copy_real.wgsl", "main", one_by_one!(Clone::clone));

    /// Cardano's textbook formula with built-in trigonometry: unscaled, unsorted and unchecked.
    pub const CARDANO: Method<ComplexCubic, ComplexRoots> =
        method!("cardano", "cardano.wgsl", "main", twin!(COMPLEX_CUBIC));
}
