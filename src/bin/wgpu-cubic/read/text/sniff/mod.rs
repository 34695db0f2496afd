//! Sniffing: every guess about a text file, each with the warning that tells the user of it.

mod blocks;
mod body;
mod head;
mod line;
mod marks;
mod pairs;
mod quotes;
mod skip;
mod tally;
mod warnings;
mod widths;

pub use body::Body;
pub use marks::DecimalMarks;
