//! The table of methods.
//!
//! Each method has one [`Entry`], which says everything that the rest of the project needs to know
//! about it. The solvers, the array layer, the command-line tool and the tests all read [`all`].
//! This module is public only for the tool and the tests, and may change in any release.

pub(crate) mod baseline;
pub(crate) mod cubic;
pub(crate) mod eigen;
mod inline;
pub(crate) mod interval;
pub(crate) mod quartic;
mod shapes;
pub(crate) mod svd;

use crate::cpu::passes::Pass;
pub use crate::repr::Precision;
pub use baseline::{SNIPPETS, Snippet};
pub(crate) use shapes::Layout;
pub use shapes::{InputShape, OutputShape, Problem};

/// The WGSL that every kernel needs to find its row.
pub const DISPATCH: &str = include_str!("../../shaders/kernels/dispatch.wgsl");

/// Every entry, in the order in which reports list them.
pub fn all() -> impl Iterator<Item = &'static Entry> + Clone {
    let families = [cubic::ALL, interval::ALL, quartic::ALL, eigen::ALL, svd::ALL, baseline::ALL];
    families.into_iter().flatten().copied()
}

/// Finds the entry with this name.
pub fn named(name: &str) -> Option<&'static Entry> {
    all().find(|entry| entry.name == name)
}

/// Finds the entry that solves this problem in this way.
pub fn find(input: InputShape, output: OutputShape, variant: Variant) -> Option<&'static Entry> {
    all().find(|entry| (entry.input, entry.output, entry.variant) == (input, output, variant))
}

/// One method, on every device and in both precisions.
pub struct Entry {
    /// The name in reports and error messages.
    pub name: &'static str,
    /// What it takes.
    pub input: InputShape,
    /// What it returns.
    pub output: OutputShape,
    /// What tells it from other methods with the same shapes.
    pub variant: Variant,
    /// The error that it promises not to exceed, in units of u.
    ///
    /// For roots this is a backward error, or a forward error at high precision. For matrices it
    /// is relative to the norm: the forward error of Hermitian eigenvalues, and otherwise the backward
    /// error or the residual.
    pub bound: f64,
    /// Its form in WGSL, unless it runs only on the CPU.
    pub shader: Option<Shader>,
    /// The SIMD passes in single precision. Each gets the inputs that those before it left unsolved.
    pub(crate) passes: &'static [Pass],
    /// Its form in double precision, if it has one.
    pub double: Option<Double>,
    /// The slow passes, which solve whatever the SIMD passes leave, and which judge them in tests.
    pub(crate) oracle: &'static [Pass],
    /// The method that takes over a complex input whose imaginary parts are all zero, so that its
    /// results are exactly real or exactly conjugate.
    pub real: Option<&'static Entry>,
}

/// The ways to solve one problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variant {
    /// The default, which is backward stable.
    Standard,
    /// Every root is right to its last bits.
    High,
    /// Baydoun's theorem as it is published.
    Paper,
    /// A yardstick for benchmarks, which promises nothing.
    Baseline,
}

/// A method's kernel, and the public function that does the same in a user's shader.
pub struct Shader {
    /// The text of a file in `shaders/kernels/`.
    pub(crate) file: &'static str,
    /// The kernel's entry point in that file.
    pub entry_point: &'static str,
    /// The public WGSL function. A baseline has none.
    pub function: Option<&'static str>,
}

impl Shader {
    pub(crate) const fn new(
        file: &'static str,
        entry_point: &'static str,
        function: &'static str,
    ) -> Self {
        Self { file, entry_point, function: Some(function) }
    }

    /// The whole source of the kernel, on top of this text of the library.
    pub fn kernel_source(&self, library: &str) -> String {
        [library, DISPATCH, self.file].concat()
    }
}

/// A method in double precision, which runs only on the CPU.
#[derive(Clone, Copy)]
pub struct Double {
    /// The name in reports and error messages.
    pub name: &'static str,
    pub(crate) passes: &'static [Pass],
}

impl Entry {
    /// Whether the method exists in this precision.
    pub const fn has(&self, precision: Precision) -> bool {
        matches!(precision, Precision::Single) || self.double.is_some()
    }

    /// Whether it computes singular values or polar factors.
    pub fn is_svd(&self) -> bool {
        svd::ALL.iter().any(|entry| entry.name == self.name)
    }

    /// Whether the CPU has anything faster for it than the oracle.
    pub fn has_simd_passes(&self) -> bool {
        !self.passes.is_empty()
    }

    pub(crate) fn simd_passes(&self, precision: Precision) -> &'static [Pass] {
        match (precision, &self.double) {
            (Precision::Double, Some(double)) => double.passes,
            _ => self.passes,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_unique_and_shapes_and_variant_identify_a_method() {
        for (i, entry) in all().enumerate() {
            for other in all().skip(i + 1) {
                assert_ne!(entry.name, other.name);
                let key = |entry: &Entry| (entry.input, entry.output, entry.variant);
                assert_ne!(key(entry), key(other), "{} and {}", entry.name, other.name);
            }
        }
    }

    #[test]
    fn every_public_constant_is_in_the_table() {
        let count = |source: &str| source.matches("pub const ").count();
        let with_kernels = all().filter(|entry| entry.shader.is_some()).count();
        assert_eq!(count(include_str!("../method.rs")), with_kernels);
        let in_double = all().filter(|entry| entry.double.is_some()).count();
        assert_eq!(count(include_str!("../double.rs")), in_double);
    }
}
