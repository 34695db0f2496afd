//! The command line, run as a user runs it.

mod commands;
mod npy;
mod output;
mod random_bytes;
mod text;
mod tool;
