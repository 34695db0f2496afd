//! The table of methods.
//!
//! Each method has one [`Entry`], which says everything that the rest of the project needs to know
//! about it. The solvers, the array layer, the command-line tool and the tests all read [`all`].
//! This module is public only for the tool and the tests, and may change in any release.

pub(crate) mod baseline;
pub(crate) mod cubic;
pub(crate) mod curves;
pub(crate) mod eigen;
pub(crate) mod functions;
mod inline;
pub(crate) mod interval;
pub(crate) mod quartic;
mod shapes;
pub(crate) mod svd;

use crate::cpu::passes::{Pass, Passes, Route};
pub use crate::repr::Precision;
pub use baseline::{SNIPPETS, Snippet};
pub use inline::Inline;
pub use shapes::{InputShape, OutputShape, WgslType};

/// The WGSL that every kernel needs to find its row.
pub const DISPATCH: &str = include_str!("../../shaders/kernels/dispatch.wgsl");

/// Every entry, in the order in which reports list them.
pub fn all() -> impl Iterator<Item = &'static Entry> + Clone {
    let lists = [
        cubic::ALL,
        interval::ALL,
        quartic::ALL,
        eigen::ALL,
        svd::ALL,
        functions::ALL,
        curves::ALL,
        baseline::ALL,
    ];
    lists.into_iter().flatten().copied()
}

/// Finds the entry with this name.
pub fn named(name: &str) -> Option<&'static Entry> {
    all().find(|entry| entry.name == name)
}

/// Finds the entry that solves this problem in this way.
pub fn find(
    family: Family,
    input: InputShape,
    output: OutputShape,
    variant: Variant,
) -> Option<&'static Entry> {
    all().find(|entry| {
        (entry.family, entry.input, entry.output, entry.variant) == (family, input, output, variant)
    })
}

/// One method, on every device and in both precisions.
pub struct Entry {
    /// The name in reports and error messages.
    pub name: &'static str,
    /// The problem that it solves.
    pub family: Family,
    /// What it takes.
    pub input: InputShape,
    /// What it returns.
    pub output: OutputShape,
    /// What tells it from other methods with the same family and shapes.
    pub variant: Variant,
    /// The error that it promises not to exceed, in units of u.
    ///
    /// For roots this is a backward error, or a forward error at high precision. For matrices it
    /// is relative to the norm: the forward error of Hermitian eigenvalues, and otherwise the backward
    /// error or the residual.
    pub bound: f64,
    /// How a user's shader calls it. A baseline has no public function.
    pub inline: Option<Inline>,
    /// Its kernel. An entry without one exists only as a WGSL function, and has no CPU passes.
    pub kernel: Option<KernelFile>,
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

/// The problems. The methods of one family are checked on the same inputs, against the same promises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// The roots of a cubic.
    Cubic,
    /// The roots of a quartic.
    Quartic,
    /// The first zero in [0, 1] of a cubic with given control values.
    FirstZero,
    /// Every such zero.
    Zeros,
    /// The control values of a cubic on an interval.
    ControlValues,
    /// The value of a cubic with given control values.
    ValueAt,
    /// The points that cut such a cubic into monotone pieces.
    TurningPoints,
    /// The nearest point of a Bézier curve.
    Nearest,
    /// The winding number of an outline of Bézier curves.
    Winding,
    /// The eigenvector of a symmetric matrix's smallest eigenvalue.
    MinorAxis,
    /// That of its largest.
    MajorAxis,
    /// The quaternion of a rotation.
    Quaternion,
    /// The eigenvalues of a symmetric or Hermitian matrix.
    HermitianEigen,
    /// The eigenvalues of any matrix.
    GeneralEigen,
    /// Singular values and polar factors.
    Svd,
    /// A symmetric or Hermitian matrix from its eigenvectors and new eigenvalues.
    WithEigenvalues,
    /// A matrix from its two rotations and new singular values.
    WithSingularValues,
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

/// An entry point in a file of `shaders/kernels/`.
pub struct KernelFile {
    /// The text of the file.
    pub(crate) text: &'static str,
    /// The name of the entry point.
    pub entry_point: &'static str,
}

impl KernelFile {
    pub(crate) const fn new(text: &'static str, entry_point: &'static str) -> Self {
        Self { text, entry_point }
    }

    /// The source of the kernel, which still needs the library.
    pub fn source(&self) -> String {
        [DISPATCH, self.text].concat()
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
    /// A function that exists only in WGSL. It has no kernel, no CPU code and no Rust types.
    pub(crate) const fn wgsl_only(
        name: &'static str,
        family: Family,
        [input, output]: [WgslType; 2],
        bound: f64,
        body: &'static str,
    ) -> Self {
        Self {
            name,
            family,
            input: InputShape::Wgsl(input),
            output: OutputShape::Wgsl(output),
            variant: Variant::Standard,
            bound,
            inline: Some(Inline::Body(body)),
            kernel: None,
            passes: &[],
            double: None,
            oracle: &[],
            real: None,
        }
    }

    /// Whether Rust's solvers have the method in this precision.
    pub const fn has(&self, precision: Precision) -> bool {
        match precision {
            Precision::Single => self.kernel.is_some(),
            Precision::Double => self.double.is_some(),
        }
    }

    /// Whether the CPU has anything faster for it than the oracle.
    pub fn has_simd_passes(&self) -> bool {
        !self.passes.is_empty()
    }

    pub(crate) fn route(&self, precision: Precision) -> Route {
        let passes = |entry: &Self| Passes {
            simd: match (precision, &entry.double) {
                (Precision::Double, Some(double)) => double.passes,
                _ => entry.passes,
            },
            oracle: entry.oracle,
            columns: entry.input.layout(precision).columns,
        };
        Route { passes: passes(self), real: self.real.map(passes) }
    }
}

#[cfg(test)]
mod tests;
