//! Double precision.

#[path = "tasks/mod.rs"]
pub mod tasks;

use wgpu_cubic::double as library;

type Float = f64;

fn cubic_methods(_variant: &str) -> tasks::CubicMethods {
    (Some(library::method::REAL), library::method::COMPLEX)
}
