//! The shaders on platforms that this machine does not have. `tests/portability/run` runs these
//! tests once for each `CUBIC_TEST_PLATFORM`.

/// The library's own accuracy tests. Through `support::platform` they reach the chosen platform.
#[path = "../library/accuracy/mod.rs"]
mod accuracy;
#[path = "../library/shaders/mod.rs"]
mod shaders;

#[path = "../support"]
#[allow(dead_code, reason = "each test, benchmark and example uses its own part")]
mod support {
    pub use crate::platform;
    pub mod backend;
    pub mod cubics;
    pub mod device;
    pub mod exact;
    pub mod inline;
    pub mod matrices;
    pub mod matrix_errors;
    pub mod measure;
    pub mod quartics;
    pub mod random;
    pub mod shaders;
}

mod browser;
mod card;
mod compile_times;
mod cpp;
mod everything;
mod exported;
mod hlsl;
mod layout;
mod metal;
mod nvidia;
pub mod platform;
mod slang;
mod tools;
mod webgl2;
