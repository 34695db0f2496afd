//! What every writer offers.

use std::io;

use crate::table::{Flag, Table};

pub trait Sink<T>: Send {
    fn write(&mut self, table: Table<T>, flags: &[Flag]) -> io::Result<()>;
    fn finish(self: Box<Self>) -> io::Result<()>;
}
