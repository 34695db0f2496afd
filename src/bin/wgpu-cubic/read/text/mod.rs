//! Delimited text, as people and their spreadsheets save it. `docs/files.md` has the rules.
//!
//! `survey` makes every guess, and describes the result as a `Layout`. The rest only applies that.

mod cell;
mod layout;
mod lines;
mod marks;
mod read;
mod split;
mod survey;

pub use read::Reader;
