//! The library's tests, in one binary so that they share a device and its compiled kernels.

#[path = "../support/mod.rs"]
mod support;

mod accuracy;
mod array;
mod batch;
mod cpu;
mod device_faults;
mod kernels;
mod planted_faults;
mod rays;
mod shaders;
mod types;
mod wgsl;
