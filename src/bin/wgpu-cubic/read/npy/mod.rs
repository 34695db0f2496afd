//! NumPy's `.npy` format.

mod dtype;
mod header;
mod read;
mod shape;

pub use read::Reader;

pub const MAGIC: &[u8] = b"\x93NUMPY";
