//! NumPy's `.npy` format.

mod dtype;
mod header;
mod read;
mod shape;
mod write;

pub use read::Reader;
pub use write::sink;

pub const MAGIC: &[u8] = b"\x93NUMPY";
