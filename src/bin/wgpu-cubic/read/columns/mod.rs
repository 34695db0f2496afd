//! Which column holds which entry: by the flags, by their names, or by their number alone.

pub mod advice;
mod group;
mod label;
mod places;
mod request;

pub use places::{Columns, Place};
pub use {advice::Refusal, request::Request};
