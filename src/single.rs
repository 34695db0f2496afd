//! Single precision, whose types the crate's root exports.

#[path = "rows/mod.rs"]
pub mod rows;
#[path = "cpu/twins/mod.rs"]
pub mod twins;

type Float = f32;
