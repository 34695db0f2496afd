//! Which column holds which entry: by the flags, by their names, or by their number alone.

pub mod advice;
mod group;
mod label;
mod places;
mod request;

pub use advice::Refusal;
pub use places::{Columns, Place};
pub use request::Request;
