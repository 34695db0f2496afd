//! Single precision.

#[path = "tasks/mod.rs"]
pub mod tasks;

use wgpu_cubic as library;

type Float = f32;

fn cubic_methods(variant: &str) -> tasks::CubicMethods {
    match variant {
        "high" => (Some(library::method::REAL_HIGH), library::method::COMPLEX_HIGH),
        "paper" => (None, library::method::PAPER),
        _ => (Some(library::method::REAL), library::method::COMPLEX),
    }
}
