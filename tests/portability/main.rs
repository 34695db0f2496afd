//! The shaders on platforms that this machine does not have. `tests/portability/run` runs these
//! tests once for each `CUBIC_TEST_PLATFORM`.

/// The library's own accuracy tests. Through `support::platform` they reach the chosen platform.
#[path = "../library/accuracy/mod.rs"]
mod accuracy;

#[path = "../support"]
#[allow(dead_code, reason = "each test, benchmark and example uses its own part")]
mod support {
    pub use crate::platform;
    pub mod backend;
    pub mod device;
    pub mod exact;
    pub mod inline;
    pub mod matrices;
    pub mod quartics;
    pub mod shaders;

    #[allow(unused_imports, reason = "each test and benchmark uses its own part")]
    pub use wgpu_cubic::check::{cubics, measure, random};
}

mod browser;
mod card;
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
