//! Delimited text, as people, spreadsheets and solvers save it. `docs/files.md` has the rules.
//!
//! `sniff` makes every guess, and describes the result as a `TextLayout`. The rest only applies that.

pub mod cell;
mod layout;
mod lines;
mod read;
mod sniff;
mod split;

pub use lines::Lines;
pub use read::Reader;
