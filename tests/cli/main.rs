//! The command line, run as a user runs it.

mod advice;
mod bench;
mod blocks;
mod check;
mod columns;
mod commands;
mod listings;
mod misreads;
mod npy;
mod output;
mod picks;
mod precision;
mod problems;
mod random_bytes;
mod shader;
mod text;
mod tool;
mod warnings;
