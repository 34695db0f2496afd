//! Rows and results as plain `f64` numbers, whatever their precision. The CPU solver works on these alone,
//! so the row types and the arrays share all of it.

mod exact;
mod found;
mod given;
mod precision;
mod record;
mod select;
mod vector;

pub use exact::Sparse;
pub use found::{Eigen, MISSING, PolarFactors, Roots, Rotations, Spectrum, Verdict};
pub use given::{Hermitian, Split, Symmetric};
pub use precision::Precision;
pub use record::{Column, ROWS, Record, array_of, written_out};
pub(crate) use record::{each, record, repeat};
pub use select::{Choice, max, min, pick};
pub use vector::{Matrix, Vector, transpose};

/// A row or result type of the public interface.
pub trait Packed: bytemuck::Pod {
    type Plain: Record;
    const PRECISION: Precision;

    fn unpack(&self) -> Self::Plain;
    fn pack(plain: Self::Plain) -> Self;
}
