//! Results as CSV.

use std::io::{self, Write};

use num_complex::Complex32;

use crate::output::{Content, Flag, Sink};

pub fn sink(stream: impl Write + 'static, content: Content) -> Box<dyn Sink> {
    let names: &[&str] = match content {
        Content::Vectors => &["v11", "v12", "v13", "v21", "v22", "v23", "v31", "v32", "v33"],
        Content::Roots | Content::RealValues => &["x1", "x2", "x3"],
    };
    Box::new(Table { stream, unwritten_names: Some(names) })
}

struct Table<W> {
    stream: W,
    /// The header waits for the first row, so that an unreadable input prints nothing.
    unwritten_names: Option<&'static [&'static str]>,
}

impl<W: Write> Table<W> {
    fn write_header(&mut self) -> io::Result<()> {
        let Some(names) = self.unwritten_names.take() else { return Ok(()) };
        for name in names {
            write!(self.stream, "{name}_re,{name}_im,")?;
        }
        writeln!(self.stream, "status")
    }
}

impl<W: Write> Sink for Table<W> {
    fn write(&mut self, values: &[Complex32], flag: Flag) -> io::Result<()> {
        self.write_header()?;
        for x in values.iter().flat_map(|z| [z.re, z.im]) {
            // Both forms have the shortest digits that round-trip.
            if x == 0.0 {
                write!(self.stream, "0,")?;
            } else if (1e-4..1e9).contains(&x.abs()) {
                write!(self.stream, "{x},")?;
            } else {
                write!(self.stream, "{x:e},")?;
            }
        }
        writeln!(self.stream, "{flag}")
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        self.write_header()?;
        self.stream.flush()
    }
}
