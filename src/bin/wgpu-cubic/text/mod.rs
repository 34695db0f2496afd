//! Delimited text, as people and their spreadsheets save it. `docs/files.md` has the rules.

mod cell;
mod columns;
mod layout;
mod lines;
mod preamble;
mod read;
mod split;
mod write;

pub use read::Reader;
pub use write::sink;
