//! Results as CSV.

use std::io::{self, Write};

use wgpu_cubic::Status;

use crate::table::{Content, Field, Flag, Float, Table};

pub struct Csv {
    is_complex: bool,
    /// It waits here for the first row, so that an unreadable input prints nothing.
    header: String,
}

impl Csv {
    pub fn new(Content { letter, shape, field, .. }: Content) -> Self {
        let is_complex = field != Field::Real;
        let indices: Vec<usize> = match *shape {
            [count] => (1..=count).collect(),
            _ => vec![11, 12, 13, 21, 22, 23, 31, 32, 33],
        };
        let name = |i: usize| match is_complex {
            true => format!("{letter}{i}_re,{letter}{i}_im,"),
            false => format!("{letter}{i},"),
        };
        Self { is_complex, header: indices.into_iter().map(name).collect::<String>() + "status\n" }
    }

    pub fn begin(&mut self, stream: &mut impl Write) -> io::Result<()> {
        stream.write_all(std::mem::take(&mut self.header).as_bytes())
    }

    pub fn write<T: Float>(
        &mut self,
        stream: &mut impl Write,
        table: Table<T>,
        flags: &[Flag],
    ) -> io::Result<()> {
        self.begin(stream)?;
        let (table, solved) = (table.in_field(self.is_complex), format!("{}\n", Status::Solved));
        for (row, &flag) in table.parts.chunks(table.width()).zip(flags) {
            for &x in row {
                print(x, stream)?;
                stream.write_all(b",")?;
            }
            match flag {
                Flag::Solver(Status::Solved) => stream.write_all(solved.as_bytes())?,
                other => writeln!(stream, "{other}")?,
            }
        }
        Ok(())
    }
}

/// The shortest digits that round-trip, as `{x}` prints them from 1e-4 to 1e9 and `{x:e}` elsewhere.
fn print<T: Float>(x: T, text: &mut impl Write) -> io::Result<()> {
    if x.is_zero() || x.is_nan() {
        return text.write_all(if x.is_nan() { b"NaN" } else { b"0" });
    }
    let mut buffer = zmij::Buffer::new();
    let fast = buffer.format(x);
    let (digits, power) =
        fast.split_once('e').unwrap_or((fast.strip_suffix(".0").unwrap_or(fast), ""));
    let decimals = digits.bytes().rev().position(|byte| byte == b'.').unwrap_or(0) as i32;

    // A number with just one more decimal lies midway between two, and zmij rounds that the other way.
    let (mantissa, exponent, _) = x.integer_decode();
    let exact_decimals = -(i32::from(exponent) + mantissa.trailing_zeros() as i32);
    let is_tie = exact_decimals == decimals - power.parse::<i32>().unwrap_or(0) + 1;
    match ((T::nearest_to(1e-4)..T::nearest_to(1e9)).contains(&x.abs()), power.is_empty()) {
        (true, true) if !is_tie => text.write_all(digits.as_bytes()),
        (true, _) => write!(text, "{x}"),
        (false, false) if !is_tie => [digits, "e", power.trim_start_matches('+')]
            .into_iter()
            .try_for_each(|part| text.write_all(part.as_bytes())),
        (false, _) => write!(text, "{x:e}"),
    }
}
