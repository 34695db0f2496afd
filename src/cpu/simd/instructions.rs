//! Choosing the instruction set at run time.

use std::fmt;

use fearless_simd::Level;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
use fearless_simd::Simd;

/// A set of vector instructions that this processor has. The default is the widest.
#[derive(Clone, Copy)]
pub struct Lanes(Option<Level>);

impl Lanes {
    /// Lists them, widest first. The last is what the program was compiled for, such as SSE2 or
    /// NEON.
    pub fn available() -> Vec<Self> {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let wider =
            [Level::new().as_avx512().map(Simd::level), Level::new().as_avx2().map(Simd::level)];
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let wider = [None];
        wider.into_iter().filter(Option::is_some).chain([None]).map(Self).collect()
    }

    /// Compiles `work`, and all that is inlined into it, once for each set.
    #[cfg_attr(optimized, inline(always))]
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

/// Runs `$body` with the instruction set `$lanes`. Whatever it calls must be inlined to get that
/// set too.
macro_rules! vectorized {
    ($lanes:expr, $body:expr) => {
        $lanes.run(
            #[cfg_attr(optimized, inline(always))]
            || $body,
        )
    };
}

pub(crate) use vectorized;
