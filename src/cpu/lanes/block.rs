//! Blocks of rows, and the instruction sets that work through them.

use std::array::from_fn;
use std::fmt;

use fearless_simd::Level;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
use fearless_simd::Simd;
use num_complex::Complex64;

/// Enough rows to hide the latency of a step, and few enough to stay in the first cache.
pub const ROWS: usize = 32;

/// A set of vector instructions that this processor has. The default is the widest.
#[derive(Clone, Copy)]
pub struct Lanes(Option<Level>);

impl Lanes {
    /// The widest first. The last is what the program was compiled for, such as SSE2 or NEON.
    pub fn available() -> Vec<Self> {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let wider =
            [Level::new().as_avx512().map(Simd::level), Level::new().as_avx2().map(Simd::level)];
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let wider = [None];
        wider.into_iter().filter(Option::is_some).chain([None]).map(Self).collect()
    }

    /// Compiles `work`, and all that is inlined into it, once for each set.
    #[inline(always)]
    pub(crate) fn run<T>(self, work: impl FnOnce() -> T) -> T {
        match self.0 {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Some(Level::Avx512(simd)) => simd.vectorize(work),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Some(Level::Avx2(simd)) => simd.vectorize(work),
            _ => work(),
        }
    }
}

impl Default for Lanes {
    fn default() -> Self {
        Self(Some(Level::new()))
    }
}

impl fmt::Debug for Lanes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self.0 {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Some(Level::Avx512(_)) => "AVX-512",
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Some(Level::Avx2(_)) => "AVX2",
            _ => "baseline",
        })
    }
}

/// Rows of N numbers, stored by column.
#[derive(Clone, Copy)]
pub struct Columns<'a, const N: usize>(&'a [[f64; ROWS]; N]);

impl<'a, const N: usize> Columns<'a, N> {
    /// The first columns and the last.
    #[inline(always)]
    pub fn split<const FIRST: usize, const LAST: usize>(
        self,
    ) -> (Columns<'a, FIRST>, Columns<'a, LAST>) {
        const { assert!(FIRST + LAST == N) };
        let (first, last) =
            self.0.first_chunk().zip(self.0.last_chunk()).expect("the counts add up");
        (Columns(first), Columns(last))
    }

    #[inline(always)]
    pub fn row(self, i: usize) -> [f64; N] {
        from_fn(|k| self.0[k][i])
    }

    /// The row's `k`th pair of numbers.
    #[inline(always)]
    pub fn z(self, i: usize, k: usize) -> Complex64 {
        Complex64::new(self.0[2 * k][i], self.0[2 * k + 1][i])
    }
}

/// A block of rows, and room for the columns of all steps of any method. Using it again saves zeroing a
/// block for each step. And as one object, its columns are known not to overlap, which vectorizing needs.
#[repr(C, align(64))]
pub struct Room<const N: usize> {
    given: [[f64; ROWS]; N],
    free: [[f64; ROWS]; 112],
}

impl<const N: usize> Room<N> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { given: [[0.0; ROWS]; N], free: [[0.0; ROWS]; _] }
    }

    #[inline(always)]
    pub fn set(&mut self, i: usize, row: [f64; N]) {
        self.given.iter_mut().zip(row).for_each(|(column, x)| column[i] = x);
    }

    #[inline(always)]
    pub fn open(&mut self) -> (Columns<'_, N>, Scratch<'_>) {
        (Columns(&self.given), Scratch(&mut self.free))
    }
}

/// The part of the room that is still free.
pub struct Scratch<'a>(&'a mut [[f64; ROWS]]);

impl<'a> Scratch<'a> {
    /// A step without branches or calls becomes one vector loop. Short steps let the processor overlap
    /// several vectors, where one long step would wait on its own results.
    #[inline(always)]
    pub fn fill<const N: usize>(&mut self, step: impl Fn(usize) -> [f64; N]) -> Columns<'a, N> {
        let (columns, rest) =
            std::mem::take(&mut self.0).split_first_chunk_mut::<N>().expect("room for every step");
        self.0 = rest;
        for i in 0..ROWS {
            columns.iter_mut().zip(step(i)).for_each(|(column, x)| column[i] = x);
        }
        Columns(columns)
    }
}

/// Columns whose row `$i` is `$row`. The closure must be inlined, or it would lose the instruction set.
macro_rules! step {
    ($scratch:ident, |$i:ident| $row:expr) => {
        $scratch.fill(
            #[inline(always)]
            |$i| $row,
        )
    };
}

/// The steps `$body`, in the instructions of `$lanes`.
macro_rules! vectorized {
    ($lanes:ident, $body:expr) => {
        $lanes.run(
            #[inline(always)]
            || $body,
        )
    };
}

pub(crate) use {step, vectorized};
