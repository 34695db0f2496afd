//! From rows of floats to tables, through the library. `single.rs` and `double.rs` each include this
//! module with their own types and methods.

mod eigen;
mod roots;
mod svd;

pub use eigen::eigenvalues;
pub use roots::{CUBICS, cubics, quartics};
pub use svd::singular_values;

use super::{Float, library};

type Complex = num_complex::Complex<Float>;

/// The parts of the first `N` values, with NaN for those that are missing.
#[inline]
fn padded<const N: usize>(values: &[Complex]) -> [[Float; 2]; N] {
    match values.first_chunk::<N>() {
        Some(all) => std::array::from_fn(|i| [all[i].re, all[i].im]),
        None => std::array::from_fn(|i| values.get(i).map_or([Float::NAN; 2], |z| [z.re, z.im])),
    }
}
