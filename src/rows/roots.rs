//! What the solvers return.

use std::fmt;
use std::hint::select_unpredictable;
use std::ops::RangeBounds;

use bytemuck::{Pod, Zeroable};

use super::parts::{Tag, VACANT, within};
use super::{Complex, Float};
use crate::Status;

/// Declares the result of a complex polynomial of one degree.
macro_rules! complex_roots {
    ($(#[$doc:meta])* $name:ident, $degree:literal) => {
        $(#[$doc])*
        #[repr(C)]
        #[derive(Clone, Copy, Default, PartialEq, Pod, Zeroable)]
        pub struct $name {
            pub(super) x: [Complex; $degree],
            pub(super) count: u32,
            pub(super) status: u32,
        }

        impl $name {
            /// The roots, sorted by real part and then imaginary part. A multiple root is repeated.
            #[inline]
            pub fn roots(&self) -> &[Complex] {
                &self.x[..self.count()]
            }

            /// How many roots there are.
            #[inline]
            pub fn count(&self) -> usize {
                self.count.min($degree) as usize
            }

            /// What became of the input.
            #[inline]
            pub fn status(&self) -> Status {
                Status::from_code(self.status)
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name))
                    .field("roots", &self.roots())
                    .field("status", &self.status())
                    .finish()
            }
        }
    };
}
pub(super) use complex_roots;

complex_roots! {
    /// The roots of a complex cubic, or the eigenvalues of a complex matrix.
    ///
    /// [`method::PAPER`](crate::method::PAPER) keeps the paper's order. In single precision it has the layout of
    /// `CubicComplexRoots` in WGSL.
    ComplexRoots, 3
}

/// The roots of a real cubic, or the eigenvalues of a real or Hermitian matrix:
/// real numbers and at most one exact conjugate pair.
///
/// Convert it to [`ComplexRoots`] to get all the roots in one list. In single precision it has the
/// layout of `CubicRealRoots` in WGSL.
///
/// ```
/// use wgpu_cubic::{RealCubic, cpu, method};
///
/// // (x − 3)(x² + 4)
/// let roots = cpu::solve(method::REAL, &[RealCubic { a: 1.0, b: -3.0, c: 4.0, d: -12.0 }])[0];
/// assert_eq!(roots.real(), [3.0]);
/// assert_eq!(roots.pair().map(|z| z.im), Some(2.0));
/// ```
#[repr(C)]
#[derive(Clone, Copy, Default, PartialEq, Pod, Zeroable)]
pub struct RealRoots {
    pub(super) x: [Float; 3],
    pub(super) tag: Tag,
}

impl RealRoots {
    /// The real roots, ascending. A multiple root is repeated.
    #[inline]
    pub fn real(&self) -> &[Float] {
        &self.x[..self.tag.real_count().min(3)]
    }

    /// The root above the real axis, if there is a conjugate pair.
    pub fn pair(&self) -> Option<Complex> {
        (self.tag.count() > self.tag.real_count()).then(|| Complex::new(self.x[1], self.x[2]))
    }

    /// The smallest real root.
    pub fn smallest(&self) -> Option<Float> {
        self.real().first().copied()
    }

    /// The largest real root.
    pub fn largest(&self) -> Option<Float> {
        self.real().last().copied()
    }

    /// The real roots in an interval, ascending. A ray's first hit is
    /// `roots.real_in(0.0..=1.0).first()`.
    ///
    /// Where a ray just touches a surface, the root is double. At standard precision, a GPU reports
    /// that either as two close real roots, or as a conjugate pair, which is a miss here.
    /// [`method::REAL_HIGH`](crate::method::REAL_HIGH) always reports it twice.
    pub fn real_in(&self, interval: impl RangeBounds<Float>) -> &[Float] {
        within(self.real(), interval)
    }

    /// How many roots there are, real or not, from 0 to 3.
    #[inline]
    pub fn count(&self) -> usize {
        self.tag.count().min(3)
    }

    /// What became of the input.
    #[inline]
    pub fn status(&self) -> Status {
        self.tag.status()
    }
}

impl From<RealRoots> for ComplexRoots {
    #[inline]
    fn from(roots: RealRoots) -> Self {
        // Without branches, since pairs come at random.
        let select = |condition: bool, yes: Complex, no: Complex| {
            let part = |yes: Float, no: Float| {
                Float::from_bits(select_unpredictable(condition, yes.to_bits(), no.to_bits()))
            };
            Complex::new(part(yes.re, no.re), part(yes.im, no.im))
        };
        let [first, re, im] = roots.x;
        let (real, upper) = (Complex::from(first), Complex::new(re, im));
        let has_pair = roots.tag.count() > roots.tag.real_count();
        let (is_before, is_after) = (first < re, (first > re) | (roots.count() == 2));
        let mut x = [
            select(has_pair & !is_before, upper.conj(), real),
            select(
                has_pair,
                select(is_before, upper.conj(), select(is_after, upper, real)),
                re.into(),
            ),
            select(has_pair, select(is_after, real, upper), im.into()),
        ];
        for (i, slot) in x.iter_mut().enumerate() {
            *slot = select(i < roots.count(), *slot, Complex::new(VACANT, VACANT));
        }
        Self { x, count: roots.count() as u32, status: roots.status() as u32 }
    }
}

impl fmt::Debug for RealRoots {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RealRoots")
            .field("real", &self.real())
            .field("pair", &self.pair())
            .field("status", &self.status())
            .finish()
    }
}
