//! Every guess about a text file, each with the line that tells the user of it.

mod body;
mod doubts;
mod head;
mod line;
mod marks;

pub use {body::Body, marks::Marks};
