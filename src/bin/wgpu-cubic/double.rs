//! Answers in double precision.
#![allow(clippy::duplicate_mod, reason = "one source serves both precisions")]

#[path = "answers/mod.rs"]
mod answers;

pub use answers::*;
use wgpu_cubic::double as library;

type Float = f64;
