//! Results as CSV.

use std::io::{self, Write};

use wgpu_cubic::Status;
use wgpu_cubic::array::Answer;

use super::sink::Sink;
use crate::table::Float;
use crate::table::{Content, Flag, Table};

pub fn sink<T: Float>(stream: impl Write + Send + 'static, content: Content) -> Box<dyn Sink<T>> {
    let letter = match content {
        Content::Roots(_) | Content::RealValues => 'x',
        Content::Vectors { .. } => 'v',
        Content::SingularValues => 's',
        Content::Rotation(Answer::U) => 'u',
        Content::Rotation(Answer::V) => 'v',
        Content::Rotation(_) => 'r',
    };
    let indices: Vec<u64> = match content.shape()[..] {
        [count] => (1..=count).collect(),
        _ => vec![11, 12, 13, 21, 22, 23, 31, 32, 33],
    };
    let is_complex = !matches!(content, Content::SingularValues | Content::Rotation(_));
    let name = |i: u64| {
        if is_complex { format!("{letter}{i}_re,{letter}{i}_im,") } else { format!("{letter}{i},") }
    };
    let header: String = indices.into_iter().map(name).chain(["status\n".to_owned()]).collect();
    Box::new(Csv { stream, is_complex, pending: header.into_bytes() })
}

struct Csv<W> {
    stream: W,
    is_complex: bool,
    /// The header waits here for the first row, so that an unreadable input prints nothing.
    pending: Vec<u8>,
}

impl<T: Float, W: Write + Send> Sink<T> for Csv<W> {
    fn write(&mut self, table: Table<T>, flags: &[Flag]) -> io::Result<()> {
        let table = table.in_field(self.is_complex);
        let solved = format!("{}\n", Status::Solved);
        for (row, &flag) in table.parts.chunks(table.width()).zip(flags) {
            for &x in row {
                print(x, &mut self.pending)?;
                self.pending.push(b',');
            }
            match flag {
                Flag::Solver(Status::Solved) => self.pending.extend_from_slice(solved.as_bytes()),
                other => writeln!(self.pending, "{other}")?,
            }
            if self.pending.len() >= 1 << 16 {
                self.stream.write_all(&self.pending)?;
                self.pending.clear();
            }
        }
        Ok(())
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        self.stream.write_all(&self.pending)?;
        self.stream.flush()
    }
}

/// The shortest digits that round-trip, as `{x}` prints them from 1e-4 to 1e9 and `{x:e}` elsewhere.
fn print<T: Float>(x: T, text: &mut Vec<u8>) -> io::Result<()> {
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
    match ((T::round_from(1e-4)..T::round_from(1e9)).contains(&x.abs()), power.is_empty()) {
        (true, true) if !is_tie => text.write_all(digits.as_bytes()),
        (true, _) => write!(text, "{x}"),
        (false, false) if !is_tie => [digits, "e", power.trim_start_matches('+')]
            .into_iter()
            .try_for_each(|part| text.write_all(part.as_bytes())),
        (false, _) => write!(text, "{x:e}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check<T: Float>(x: T) {
        let mut text = Vec::new();
        print(x, &mut text).unwrap();
        let is_plain = (T::round_from(1e-4)..T::round_from(1e9)).contains(&x.abs());
        assert_eq!(
            String::from_utf8(text).unwrap(),
            if is_plain { format!("{x}") } else { format!("{x:e}") }
        );
    }

    #[test]
    fn numbers_print_as_the_standard_library_prints_them() {
        for x in (1..0xff80_0000u32)
            .step_by(4099)
            .chain((1..1 << 19).map(|top| top << 13))
            .map(f32::from_bits)
            .filter(|x| x.abs() > 0.0)
        {
            check(x);
            check(f64::from(x));
        }
    }
}
