//! What to compute. Each constant works with the CPU solver, the batch solver and the kernels.

use std::fmt;

use crate::cpu::{cubic, jacobi, radius, spectrum, theorem};
use crate::{
    ComplexCubic, ComplexMatrix, ComplexRadii, ComplexRoots, HermitianEigen, HermitianMatrix,
    RealCubic, RealMatrix, RealRadii, RealRoots, SymmetricEigen, SymmetricMatrix,
};

/// A way to turn rows of `I` into rows of `O`. The constants of [this module](self) are all there are.
pub struct Method<I, O> {
    pub(crate) program: Program,
    pub(crate) on_cpu: fn(&I) -> O,
}

/// An entry point in `shaders/kernels/`.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "gpu"), allow(dead_code))]
pub(crate) struct Program {
    pub name: &'static str,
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
        self.program.name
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
    ($name:literal, $file:literal, $entry_point:literal, $on_cpu:expr) => {
        Method {
            program: Program {
                name: $name,
                entry_point: $entry_point,
                file: include_str!(concat!("../shaders/kernels/", $file)),
            },
            on_cpu: $on_cpu,
        }
    };
}

/// The roots of complex cubics, backward stable. This is the default.
pub const COMPLEX: Method<ComplexCubic, ComplexRoots> =
    method!("complex", "complex.wgsl", "stable", cubic::solve_complex);

/// The roots of real cubics, backward stable.
pub const REAL: Method<RealCubic, RealRoots> =
    method!("real", "real.wgsl", "stable", cubic::solve_real);

/// Baydoun's theorem itself: roots in the paper's order of m, with no bound on the backward error.
///
/// A row without three roots in `f32`'s range gets the answer of [`COMPLEX`].
pub const PAPER: Method<ComplexCubic, ComplexRoots> =
    method!("paper", "complex.wgsl", "paper", theorem::solve);

/// The roots of complex cubics, each within 4u of the exact root, multiple roots as equal values.
pub const COMPLEX_HIGH: Method<ComplexCubic, ComplexRoots> =
    method!("complex-high", "complex.wgsl", "high", cubic::solve_complex);

/// As [`COMPLEX_HIGH`] for real cubics, with exactly as many real roots as there are.
pub const REAL_HIGH: Method<RealCubic, RealRoots> =
    method!("real-high", "real.wgsl", "high", cubic::solve_real);

/// [`COMPLEX`] with an error radius for each root.
pub const COMPLEX_RADII: Method<ComplexCubic, ComplexRadii> =
    method!("complex-radii", "complex.wgsl", "stable_radii", radius::solve_complex_with);

/// [`COMPLEX_HIGH`] with an error radius for each root.
pub const COMPLEX_HIGH_RADII: Method<ComplexCubic, ComplexRadii> =
    method!("complex-high-radii", "complex.wgsl", "high_radii", radius::solve_complex_with);

/// [`REAL`] with an error radius for each root.
pub const REAL_RADII: Method<RealCubic, RealRadii> =
    method!("real-radii", "real.wgsl", "stable_radii", radius::solve_real_with);

/// [`REAL_HIGH`] with an error radius for each root.
pub const REAL_HIGH_RADII: Method<RealCubic, RealRadii> =
    method!("real-high-radii", "real.wgsl", "high_radii", radius::solve_real_with);

/// The eigenvalues of general complex matrices.
pub const EIG_COMPLEX: Method<ComplexMatrix, ComplexRoots> =
    method!("eig-complex", "eig_complex.wgsl", "values", spectrum::of_complex);

/// The eigenvalues of general real matrices.
pub const EIG_REAL: Method<RealMatrix, RealRoots> =
    method!("eig-real", "eig_real.wgsl", "values", spectrum::of_real);

/// The eigenvalues of real symmetric matrices, ascending.
pub const EIG_SYMMETRIC: Method<SymmetricMatrix, RealRoots> =
    method!("eig-symmetric", "eig_symmetric.wgsl", "values", |m| jacobi::symmetric(m).values);

/// [`EIG_SYMMETRIC`] with orthonormal eigenvectors.
pub const EIG_SYMMETRIC_VECTORS: Method<SymmetricMatrix, SymmetricEigen> =
    method!("eig-symmetric-vectors", "eig_symmetric.wgsl", "vectors", jacobi::symmetric);

/// The eigenvalues of Hermitian matrices, ascending.
pub const EIG_HERMITIAN: Method<HermitianMatrix, RealRoots> =
    method!("eig-hermitian", "eig_hermitian.wgsl", "values", |m| jacobi::hermitian(m).values);

/// [`EIG_HERMITIAN`] with orthonormal eigenvectors.
pub const EIG_HERMITIAN_VECTORS: Method<HermitianMatrix, HermitianEigen> =
    method!("eig-hermitian-vectors", "eig_hermitian.wgsl", "vectors", jacobi::hermitian);

/// Yardsticks for benchmarks, not for solving. On the CPU each gives the right answer to its task.
pub mod baseline {
    use super::{ComplexCubic, ComplexRoots, Method, Program, RealCubic, cubic};

    /// Moves the bytes of [`COMPLEX`](super::COMPLEX), with no arithmetic.
    pub const COPY_COMPLEX: Method<ComplexCubic, ComplexCubic> =
        method!("copy-complex", "copy_complex.wgsl", "main", Clone::clone);

    /// Moves the bytes of [`REAL`](super::REAL), with no arithmetic.
    pub const COPY_REAL: Method<RealCubic, RealCubic> =
        method!("copy-real", "copy_real.wgsl", "main", Clone::clone);

    /// Cardano's textbook formula with built-in trigonometry: unscaled, unsorted and unchecked.
    pub const CARDANO: Method<ComplexCubic, ComplexRoots> =
        method!("cardano", "cardano.wgsl", "main", cubic::solve_complex);
}
