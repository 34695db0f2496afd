//! Answers in single precision.

#[path = "answers/mod.rs"]
mod answers;

pub use answers::*;
use wgpu_cubic as library;

type Float = f32;
