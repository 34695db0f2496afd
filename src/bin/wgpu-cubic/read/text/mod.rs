//! Delimited text, as people, spreadsheets and solvers save it. `docs/files.md` has the rules.
//!
//! `survey` makes every guess, and describes the result as a `Layout`. The rest only applies that.

pub mod cell;
mod layout;
mod lines;
mod read;
mod split;
mod survey;

pub use {lines::Lines, read::Reader};
