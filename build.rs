//! Tells the library whether it is being optimized.
//!
//! The SIMD code must be inlined to be vectorized. Without optimization, forced inlining only makes
//! the build slow and the stack frames huge. `debug_assertions` cannot tell the two cases apart,
//! because many projects optimize their dependencies and leave the assertions on.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(optimized)");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level != "0") {
        println!("cargo::rustc-cfg=optimized");
    }
}
