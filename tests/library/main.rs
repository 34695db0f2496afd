//! The library's tests, in one binary so that they share a device and its compiled kernels.

#[path = "../support/mod.rs"]
mod support;

mod accuracy;
mod array;
mod batch;
mod double;
mod faults;
mod kernels;
mod oracle;
mod rays;
mod simd;
mod types;
mod wgsl;
