//! What the solvers return.

use std::fmt;
use std::ops::{Bound, RangeBounds};

use bytemuck::{Pod, Zeroable};
use num_complex::Complex32;

/// How a row ended. The values are those of the `CUBIC_*` constants in WGSL.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// No solver wrote this row. Zeroed memory reads as this.
    Unsolved = 0,
    /// Every root is there: three, or fewer if the leading coefficients are zero.
    Solved = 1,
    /// A root too large for `f32` was left out. The others are accurate.
    Overflow = 2,
    /// Only d is non-zero, so nothing is a root.
    NoRoots = 3,
    /// Every coefficient is zero, so everything is a root.
    AllZero = 4,
    /// The input holds NaN or infinity.
    Invalid = 5,
}

impl Status {
    fn from_code(code: u32) -> Self {
        [Self::Solved, Self::Overflow, Self::NoRoots, Self::AllZero, Self::Invalid]
            .into_iter()
            .find(|&status| status as u32 == code)
            .unwrap_or(Self::Unsolved)
    }
}

/// The word that the command line prints.
impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unsolved => "unsolved",
            Self::Solved => "ok",
            Self::Overflow => "overflow",
            Self::NoRoots => "no-roots",
            Self::AllZero => "all-zero",
            Self::Invalid => "invalid",
        })
    }
}

/// What slots without a root hold, as in the shaders.
const VACANT: f32 = f32::MAX;

/// The roots of a complex cubic, or the eigenvalues of a complex matrix, in 32 bytes.
///
/// Twin: `CubicComplexRoots` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Default, PartialEq, Pod, Zeroable)]
pub struct ComplexRoots {
    x: [Complex32; 3],
    count: u32,
    status: u32,
}

impl ComplexRoots {
    pub(crate) fn new(roots: &[Complex32], status: Status) -> Self {
        let mut x = [Complex32::new(VACANT, VACANT); 3];
        x[..roots.len()].copy_from_slice(roots);
        Self { x, count: roots.len() as u32, status: status as u32 }
    }

    pub(crate) fn sorted(mut self) -> Self {
        let count = self.count();
        // Adding 0 turns -0 into 0, which `total_cmp` would tell apart.
        self.x[..count]
            .sort_by(|z, w| (z.re + 0.0).total_cmp(&(w.re + 0.0)).then(z.im.total_cmp(&w.im)));
        self
    }

    /// The roots with multiplicity, by real part and then imaginary part.
    /// [`method::PAPER`](crate::method::PAPER) keeps the paper's order instead.
    pub fn roots(&self) -> &[Complex32] {
        &self.x[..self.count()]
    }

    /// How many roots there are, from 0 to 3.
    pub fn count(&self) -> usize {
        self.count.min(3) as usize
    }

    /// How the row ended.
    pub fn status(&self) -> Status {
        Status::from_code(self.status)
    }
}

impl fmt::Debug for ComplexRoots {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ComplexRoots")
            .field("roots", &self.roots())
            .field("status", &self.status())
            .finish()
    }
}

/// The roots of a real cubic, or the eigenvalues of a real or Hermitian matrix, in 16 bytes:
/// real numbers and at most one exact conjugate pair.
///
/// Convert to [`ComplexRoots`] for all of them in one list. Twin: `CubicRealRoots` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Default, PartialEq, Pod, Zeroable)]
pub struct RealRoots {
    x: [f32; 3],
    status: u8,
    count: u8,
    real_count: u8,
    reserved: u8,
}

impl RealRoots {
    /// Packs sorted roots that are real or conjugate.
    pub(crate) fn pack(all: ComplexRoots) -> Self {
        let mut packed = Self {
            x: [VACANT; 3],
            status: all.status() as u8,
            count: all.count() as u8,
            ..Self::default()
        };
        for root in all.roots() {
            if root.im == 0.0 {
                packed.x[usize::from(packed.real_count)] = root.re;
                packed.real_count += 1;
            } else {
                packed.x[1..].copy_from_slice(&[root.re, root.im.abs()]);
            }
        }
        packed
    }

    /// The real roots with multiplicity, ascending.
    pub fn real(&self) -> &[f32] {
        &self.x[..usize::from(self.real_count.min(3))]
    }

    /// The root above the real axis, if there is a conjugate pair.
    pub fn pair(&self) -> Option<Complex32> {
        (self.count > self.real_count).then(|| Complex32::new(self.x[1], self.x[2]))
    }

    /// The smallest real root.
    pub fn smallest(&self) -> Option<f32> {
        self.real().first().copied()
    }

    /// The largest real root.
    pub fn largest(&self) -> Option<f32> {
        self.real().last().copied()
    }

    /// The real roots in an interval, ascending. A ray's first hit is
    /// `roots.real_in(0.0..=1.0).first()`.
    ///
    /// A tangent root is a double root. Standard precision reports it as two close real roots or
    /// as a pair with a tiny imaginary part, which is a miss here.
    /// [`method::REAL_HIGH`](crate::method::REAL_HIGH) always reports it twice.
    pub fn real_in(&self, interval: impl RangeBounds<f32>) -> &[f32] {
        let real = self.real();
        let from = (interval.start_bound(), Bound::Unbounded);
        let rest = &real[real.partition_point(|x| !from.contains(x))..];
        &rest[..rest.partition_point(|x| interval.contains(x))]
    }

    /// How many roots there are, real or not, from 0 to 3.
    pub fn count(&self) -> usize {
        usize::from(self.count.min(3))
    }

    /// How the row ended.
    pub fn status(&self) -> Status {
        Status::from_code(self.status.into())
    }
}

impl From<RealRoots> for ComplexRoots {
    fn from(roots: RealRoots) -> Self {
        let mut x = roots.x.map(Complex32::from);
        if let Some(pair) = roots.pair() {
            x = [pair.conj(), pair, x[0]];
        }
        Self::new(&x[..roots.count()], roots.status()).sorted()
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
