//! Seeded inputs, error measures and devices, shared by the tests and the benchmarks.
#![allow(dead_code, reason = "each test, benchmark and example uses its own part")]

pub mod backend;
pub mod cubics;
pub mod device;
pub mod exact;
pub mod inline;
pub mod matrices;
pub mod matrix_errors;
pub mod measure;
pub mod numbered;
pub mod platform;
pub mod quartics;
pub mod random;
pub mod shaders;
