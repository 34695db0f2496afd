//! The f64 representation of inputs and results, whatever their own precision. The CPU solver works
//! only on these types, so slices and arrays of both precisions share all of its code.

mod exact;
mod inputs;
mod outputs;
mod precision;
mod select;
mod struct_of_arrays;
mod vector;

pub use exact::Sparse;
pub use inputs::{Hermitian, SplitComplex, Symmetric};
pub use outputs::{Eigen, MISSING, PolarFactors, Roots, Rotations, Spectrum, Verdict};
pub use precision::Precision;
pub use select::{Select, max, min, select};
pub use struct_of_arrays::{Column, ROWS, StructOfArrays, array_of, unrolled};
pub(crate) use struct_of_arrays::{each, struct_of_arrays, unroll};
pub use vector::{Matrix, Vector, transpose};

/// A public input or result type, which converts to and from its f64 representation.
pub trait Packed: bytemuck::Pod {
    type Repr: StructOfArrays;

    fn unpack(&self) -> Self::Repr;
    fn pack(repr: Self::Repr) -> Self;
}
