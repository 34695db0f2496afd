//! Seeded inputs, error measures and devices, shared by the tests and the benchmarks.
#![allow(dead_code, reason = "each test, benchmark and example uses its own part")]

pub mod backend;
pub mod device;
pub mod exact;
pub mod inline;
pub mod matrices;
pub mod numbered;
pub mod platform;
pub mod quartics;
pub mod shaders;

#[allow(unused_imports, reason = "each test and benchmark uses its own part")]
pub use wgpu_cubic::check::{cubics, measure, random};
