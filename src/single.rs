//! Single precision, whose types the crate's root exports.

#[path = "rows/mod.rs"]
pub mod rows;

type Float = f32;
