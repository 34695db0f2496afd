//! Deciding which column holds which entry: by the flags, by the columns' names, or by their number.

pub mod advice;
mod group;
mod label;
mod map;
mod request;

pub use advice::Refusal;
pub use group::by_name;
pub use map::{ColumnMap, EntryColumns};
pub use request::Request;
