//! The kinds of inputs and results, and how each lies in memory.

use crate::cpu::slices::Layout;
use crate::radius::{ComplexRadii, RealRadii};
use crate::repr::Precision;
use crate::{double, single::rows as single};

/// A type that exists only in WGSL. All its numbers have 32 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WgslType {
    /// Its name, such as `vec3<f32>`.
    pub name: &'static str,
    /// How many words it takes in an array, with any padding.
    pub words: usize,
}

/// The type of a method's input. Each is named after the public type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the public types of these names are documented")]
pub enum InputShape {
    RealCubic,
    ComplexCubic,
    /// An array of four floats.
    ControlValues,
    RealQuartic,
    ComplexQuartic,
    SymmetricMatrix,
    HermitianMatrix,
    RealMatrix,
    ComplexMatrix,
    /// The arguments of a function that exists only in WGSL, as floats without padding.
    Wgsl(WgslType),
}

/// The type of a method's result. Each is named after the public type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the public types of these names are documented")]
pub enum OutputShape {
    RealRoots,
    ComplexRoots,
    RealRadii,
    ComplexRadii,
    RealQuarticRoots,
    ComplexQuarticRoots,
    /// A `RealRoots` that holds three real eigenvalues.
    RealEigenvalues,
    SymmetricEigen,
    HermitianEigen,
    GeneralEigen,
    SingularValues,
    Svd,
    Polar,
    /// A `RealMatrix` that holds a rotation.
    Rotation,
    /// The bytes of the input, unchanged.
    Copy(InputShape),
    /// The result of a function that exists only in WGSL.
    Wgsl(WgslType),
}

/// The layout of the public type `$name` in the given precision.
macro_rules! layout {
    ($name:ident, $precision:ident) => {
        Layout::of_either::<single::$name, double::$name>($precision)
    };
}

impl InputShape {
    pub(crate) const fn layout(self, precision: Precision) -> Layout {
        match self {
            Self::RealCubic => layout!(RealCubic, precision),
            Self::ComplexCubic => layout!(ComplexCubic, precision),
            Self::ControlValues => Layout::of_either::<[f32; 4], [f64; 4]>(precision),
            Self::RealQuartic => layout!(RealQuartic, precision),
            Self::ComplexQuartic => layout!(ComplexQuartic, precision),
            Self::SymmetricMatrix => layout!(SymmetricMatrix, precision),
            Self::HermitianMatrix => layout!(HermitianMatrix, precision),
            Self::RealMatrix => layout!(RealMatrix, precision),
            Self::ComplexMatrix => layout!(ComplexMatrix, precision),
            Self::Wgsl(_) => panic!("the CPU takes no such input"),
        }
    }

    /// The size of one input.
    pub const fn bytes(self, precision: Precision) -> usize {
        match self {
            Self::Wgsl(wgsl) => wgsl.words * size_of::<f32>(),
            _ => self.layout(precision).bytes,
        }
    }

    /// Which float of the public type goes to this column of the workspace.
    pub fn float_index(self, column: usize) -> usize {
        // Complex numbers lie in pairs, but the workspace has all real parts first.
        let paired = |k: usize, count: usize| if k < count { 2 * k } else { 2 * (k - count) + 1 };
        match self {
            Self::RealCubic
            | Self::ControlValues
            | Self::RealQuartic
            | Self::SymmetricMatrix
            | Self::Wgsl(_) => column,
            Self::ComplexCubic => paired(column, 4),
            Self::ComplexQuartic => paired(column, 5),
            Self::HermitianMatrix if column < 3 => column,
            Self::HermitianMatrix => 3 + paired(column - 3, 3),
            // Each column of a matrix is padded to four floats.
            Self::RealMatrix | Self::ComplexMatrix => column / 3 * 4 + column % 3,
        }
    }

    /// How many numbers an input has, not counting padding.
    pub fn columns(self) -> usize {
        match self {
            Self::Wgsl(wgsl) => wgsl.words,
            _ => self.layout(Precision::Single).columns,
        }
    }

    /// Whether its numbers have imaginary parts.
    pub fn is_complex(self) -> bool {
        matches!(
            self,
            Self::ComplexCubic | Self::ComplexQuartic | Self::HermitianMatrix | Self::ComplexMatrix
        )
    }

    /// The WGSL type with the same layout.
    pub fn wgsl(self) -> &'static str {
        match self {
            Self::RealCubic => "CubicReal",
            Self::ComplexCubic => "CubicComplex",
            Self::ControlValues => "vec4<f32>",
            Self::RealQuartic => "CubicQuarticReal",
            Self::ComplexQuartic => "CubicQuarticComplex",
            Self::SymmetricMatrix => "array<f32, 6>",
            Self::HermitianMatrix => "array<f32, 9>",
            Self::RealMatrix => "mat3x3<f32>",
            Self::ComplexMatrix => "CubicComplexMatrix",
            Self::Wgsl(wgsl) => wgsl.name,
        }
    }
}

impl OutputShape {
    pub(crate) const fn layout(self, precision: Precision) -> Layout {
        match self {
            Self::RealRoots => layout!(RealRoots, precision),
            Self::ComplexRoots => layout!(ComplexRoots, precision),
            // Radii exist only in single precision.
            Self::RealRadii => Layout::of::<RealRadii>(),
            Self::ComplexRadii => Layout::of::<ComplexRadii>(),
            Self::RealQuarticRoots => layout!(RealQuarticRoots, precision),
            Self::ComplexQuarticRoots => layout!(ComplexQuarticRoots, precision),
            Self::RealEigenvalues => layout!(RealEigenvalues, precision),
            Self::SymmetricEigen => layout!(SymmetricEigen, precision),
            Self::HermitianEigen => layout!(HermitianEigen, precision),
            Self::GeneralEigen => layout!(GeneralEigen, precision),
            Self::SingularValues => layout!(SingularValues, precision),
            Self::Svd => layout!(Svd, precision),
            Self::Polar => layout!(Polar, precision),
            Self::Rotation => layout!(Rotation, precision),
            Self::Copy(input) => input.layout(precision),
            Self::Wgsl(_) => panic!("the CPU gives no such result"),
        }
    }

    /// The size of one result.
    pub const fn bytes(self, precision: Precision) -> usize {
        match self {
            Self::Wgsl(wgsl) => wgsl.words * size_of::<f32>(),
            _ => self.layout(precision).bytes,
        }
    }

    /// The WGSL type with the same layout.
    pub fn wgsl(self) -> &'static str {
        match self {
            Self::RealRoots | Self::RealEigenvalues => "CubicRealRoots",
            Self::ComplexRoots => "CubicComplexRoots",
            Self::RealRadii => "CubicRealRadii",
            Self::ComplexRadii => "CubicComplexRadii",
            Self::RealQuarticRoots => "CubicQuarticRealRoots",
            Self::ComplexQuarticRoots => "CubicQuarticComplexRoots",
            Self::SymmetricEigen => "CubicSymmetricEigen",
            Self::HermitianEigen => "CubicHermitianEigen",
            Self::GeneralEigen => "CubicGeneralEigen",
            Self::SingularValues => "CubicSingularValues",
            Self::Svd => "CubicSvd",
            Self::Polar => "CubicPolar",
            Self::Rotation => "mat3x3<f32>",
            Self::Copy(input) => input.wgsl(),
            Self::Wgsl(wgsl) => wgsl.name,
        }
    }
}
