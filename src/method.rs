//! What to compute. Each constant works with the CPU solver, the batch solver and the kernels.
//!
//! ```
//! use wgpu_cubic::{RealCubic, cpu, method};
//!
//! let cubic = RealCubic { a: 1.0, b: -2.0, c: 0.0, d: 1.0 };
//! assert_eq!(cpu::solve(method::REAL, &[cubic])[0].real().len(), 3);
//! assert_eq!(cpu::solve(method::ZEROS, &[cubic.control_values(0.0, 1.0)])[0].real(), [1.0]);
//! ```

use std::fmt;
use std::marker::PhantomData;

use crate::methods::{Entry, cubic, eigen, interval, quartic, svd};
use crate::radius::{ComplexRadii, RealRadii};
use crate::repr::Precision;
use crate::single::rows::*;

/// A way to turn inputs of type `I` into results of type `O`.
///
/// The constants of [this module](self) and of [`double::method`](crate::double::method) are all
/// the methods there are.
pub struct Method<I, O> {
    pub(crate) entry: &'static Entry,
    pub(crate) precision: Precision,
    types: PhantomData<Signature<I, O>>,
}

type Signature<I, O> = fn(&[I], &mut [O]);

impl<I, O> Method<I, O> {
    /// Gives an entry its types. A constant whose types have the wrong size does not compile.
    pub(crate) const fn new(entry: &'static Entry, precision: Precision) -> Self {
        assert!(entry.has(precision));
        assert!(size_of::<I>() == entry.input.bytes(precision));
        assert!(size_of::<O>() == entry.output.bytes(precision));
        Self { entry, precision, types: PhantomData }
    }

    /// A short name, as `wgpu-cubic bench` prints it.
    pub fn name(&self) -> &'static str {
        match (self.precision, &self.entry.double) {
            (Precision::Double, Some(double)) => double.name,
            _ => self.entry.name,
        }
    }

    /// Returns the entry, unless the method is in double precision, which no GPU has.
    #[cfg(feature = "gpu")]
    pub(crate) fn for_gpu(&self) -> Result<&'static Entry, crate::Error> {
        match self.precision {
            Precision::Single => Ok(self.entry),
            Precision::Double => Err(crate::Error::NeedsCpu(self.name())),
        }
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

const fn single<I, O>(entry: &'static Entry) -> Method<I, O> {
    Method::new(entry, Precision::Single)
}

/// The roots of complex cubics, with a backward error of at most 8u.
pub const COMPLEX: Method<ComplexCubic, ComplexRoots> = single(&cubic::COMPLEX);

/// The roots of real cubics, with a backward error of at most 8u.
pub const REAL: Method<RealCubic, RealRoots> = single(&cubic::REAL);

/// The roots by Baydoun's theorem as it is published, in the paper's order. The backward error has
/// no bound.
///
/// A cubic without three roots in `f32`'s range gets the answer of [`COMPLEX`].
pub const PAPER: Method<ComplexCubic, ComplexRoots> = single(&cubic::PAPER);

/// The roots of complex cubics, each within 4u of the exact root. A multiple root comes out as
/// equal values.
pub const COMPLEX_HIGH: Method<ComplexCubic, ComplexRoots> = single(&cubic::COMPLEX_HIGH);

/// [`COMPLEX_HIGH`] for real cubics. It also finds the exact number of real roots.
pub const REAL_HIGH: Method<RealCubic, RealRoots> = single(&cubic::REAL_HIGH);

/// [`COMPLEX`] with an error radius for each root.
pub const COMPLEX_RADII: Method<ComplexCubic, ComplexRadii> = single(&cubic::COMPLEX_RADII);

/// [`COMPLEX_HIGH`] with an error radius for each root.
pub const COMPLEX_HIGH_RADII: Method<ComplexCubic, ComplexRadii> =
    single(&cubic::COMPLEX_HIGH_RADII);

/// [`REAL`] with an error radius for each root.
pub const REAL_RADII: Method<RealCubic, RealRadii> = single(&cubic::REAL_RADII);

/// [`REAL_HIGH`] with an error radius for each root.
pub const REAL_HIGH_RADII: Method<RealCubic, RealRadii> = single(&cubic::REAL_HIGH_RADII);

/// The first t in [0, 1] at which the cubic with these Bézier control values is zero. The result
/// has one root or none.
///
/// If the first and last values differ in sign, or one is zero, there always is a root.
/// [`RealCubic::control_values`] makes the input.
pub const FIRST_ZERO: Method<[f32; 4], RealRoots> = single(&interval::FIRST_ZERO);

/// Every zero in [0, 1] of the cubic with these Bézier control values, ascending.
///
/// An end whose control value is zero is among them, as exactly 0 or 1. If neither end is zero, the
/// count is odd exactly when the ends differ in sign.
pub const ZEROS: Method<[f32; 4], RealRoots> = single(&interval::ZEROS);

/// The eigenvalues of general complex matrices.
pub const EIG_COMPLEX: Method<ComplexMatrix, ComplexRoots> = single(&eigen::COMPLEX);

/// The eigenvalues of general real matrices.
pub const EIG_REAL: Method<RealMatrix, RealRoots> = single(&eigen::REAL);

/// [`EIG_COMPLEX`] with unit eigenvectors.
pub const EIG_COMPLEX_VECTORS: Method<ComplexMatrix, GeneralEigen> =
    single(&eigen::COMPLEX_VECTORS);

/// [`EIG_REAL`] with unit eigenvectors: real ones for real eigenvalues, and conjugate ones for a pair.
pub const EIG_REAL_VECTORS: Method<RealMatrix, GeneralEigen> = single(&eigen::REAL_VECTORS);

/// The eigenvalues of real symmetric matrices, ascending.
pub const EIG_SYMMETRIC: Method<SymmetricMatrix, RealRoots> = single(&eigen::SYMMETRIC);

/// [`EIG_SYMMETRIC`] with orthonormal eigenvectors.
pub const EIG_SYMMETRIC_VECTORS: Method<SymmetricMatrix, SymmetricEigen> =
    single(&eigen::SYMMETRIC_VECTORS);

/// The eigenvalues of Hermitian matrices, ascending.
pub const EIG_HERMITIAN: Method<HermitianMatrix, RealRoots> = single(&eigen::HERMITIAN);

/// [`EIG_HERMITIAN`] with orthonormal eigenvectors.
pub const EIG_HERMITIAN_VECTORS: Method<HermitianMatrix, HermitianEigen> =
    single(&eigen::HERMITIAN_VECTORS);

/// The roots of complex quartics, with a backward error of at most 16u.
pub const QUARTIC_COMPLEX: Method<ComplexQuartic, ComplexQuarticRoots> = single(&quartic::COMPLEX);

/// The roots of real quartics, with a backward error of at most 16u.
pub const QUARTIC_REAL: Method<RealQuartic, RealQuarticRoots> = single(&quartic::REAL);

/// The roots of complex quartics, each within 4u wherever they are 2^-10 apart or exactly multiple.
pub const QUARTIC_COMPLEX_HIGH: Method<ComplexQuartic, ComplexQuarticRoots> =
    single(&quartic::COMPLEX_HIGH);

/// [`QUARTIC_COMPLEX_HIGH`] for real quartics, where it also finds the exact number of real roots.
pub const QUARTIC_REAL_HIGH: Method<RealQuartic, RealQuarticRoots> = single(&quartic::REAL_HIGH);

/// The singular values of real matrices.
pub const SINGULAR_VALUES: Method<RealMatrix, SingularValues> = single(&svd::SINGULAR_VALUES);

/// [`SINGULAR_VALUES`] with the rotations U and V.
pub const SVD: Method<RealMatrix, Svd> = single(&svd::SVD);

/// [`SINGULAR_VALUES`] with the nearest rotation and the stretch.
pub const POLAR: Method<RealMatrix, Polar> = single(&svd::POLAR);

/// The nearest rotation alone, or zeros for a matrix that holds NaN or infinity.
///
/// It is much cheaper than [`POLAR`] unless the matrix is inverted or nearly of rank one.
pub const POLAR_ROTATION: Method<RealMatrix, RealMatrix> = single(&svd::POLAR_ROTATION);

/// Kernels for benchmarks to compare with. They promise nothing, and are not for solving.
pub mod baseline {
    use super::{ComplexCubic, ComplexRoots, Method, RealCubic, single};
    use crate::methods::baseline;

    /// Moves the bytes of [`COMPLEX`](super::COMPLEX), with no arithmetic.
    pub const COPY_COMPLEX: Method<ComplexCubic, ComplexCubic> = single(&baseline::COPY_COMPLEX);

    /// Moves the bytes of [`REAL`](super::REAL), with no arithmetic.
    pub const COPY_REAL: Method<RealCubic, RealCubic> = single(&baseline::COPY_REAL);

    /// Cardano's textbook formula with built-in trigonometry: unscaled, unsorted and unchecked.
    pub const CARDANO: Method<ComplexCubic, ComplexRoots> = single(&baseline::CARDANO);
}
