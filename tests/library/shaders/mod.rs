//! What only the shaders have: their parts, and the functions that Rust has no method for.

mod fits;
mod functions;
mod manual;
mod margins;
mod ordinary;
mod wide;
