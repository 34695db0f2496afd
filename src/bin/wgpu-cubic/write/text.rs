//! Results as CSV.

use std::io::{Result, Write};

use wgpu_cubic::Status;

use crate::read::text::cell::is_number;
use crate::table::{Answers, Content, Field, Float, Table, word};

pub struct Csv {
    is_complex: bool,
    /// It waits here for the first row, so that an unreadable input prints nothing.
    header: String,
}

impl Csv {
    pub fn new(Content { letter, shape, field, .. }: Content, kept: &[String]) -> Self {
        let is_complex = field != Field::Real;
        let indices: Vec<usize> = match *shape {
            [count] => (1..=count).collect(),
            _ => vec![11, 12, 13, 21, 22, 23, 31, 32, 33],
        };
        let parts = if is_complex { &["_re", "_im"][..] } else { &[""] };
        let names = |i: usize| parts.iter().map(move |part| format!("{letter}{i}{part},"));
        let is_plain = |name: &str| name.chars().all(|c| c.is_alphanumeric() || c == '_');
        let kept = kept.iter().map(|it| if is_plain(it) { format!("{it},") } else { copy(it) });
        let header: String = kept.chain(indices.into_iter().flat_map(names)).collect();
        Self { is_complex, header: header + "status\n" }
    }

    pub fn begin(&mut self, stream: &mut impl Write) -> Result<()> {
        stream.write_all(std::mem::take(&mut self.header).as_bytes())
    }

    pub fn write<T>(&mut self, to: &mut impl Write, table: Table<T>, of: &Answers<T>) -> Result<()>
    where
        T: Float,
    {
        self.begin(to)?;
        let (table, solved) = (table.in_field(self.is_complex), word(Status::Solved) + "\n");
        let (mut kept, each) = (of.kept.iter(), of.kept.len() / of.statuses.len());
        for (row, &status) in table.parts.chunks(table.width()).zip(&of.statuses) {
            kept.by_ref().take(each).try_for_each(|cell| to.write_all(copy(cell).as_bytes()))?;
            row.iter().try_for_each(|&x| print(x, to).and_then(|()| to.write_all(b",")))?;
            match status {
                Status::Solved => to.write_all(solved.as_bytes())?,
                other => writeln!(to, "{}", word(other))?,
            }
        }
        Ok(())
    }
}

/// A kept cell and its comma. Text is quoted, and a `'` stops a spreadsheet from running it as a formula.
fn copy(cell: &str) -> String {
    let is_number = is_number(cell);
    if cell.is_empty() || (is_number && !cell.contains([',', '\n'])) {
        return format!("{cell},");
    }
    let is_formula = !is_number && cell.trim_start().starts_with(|c| "=+-@＝＋－＠".contains(c));
    format!("\"{}{}\",", if is_formula { "'" } else { "" }, cell.replace('"', "\"\""))
}

/// The shortest digits that round-trip, as `{x}` prints them from 1e-4 to 1e9 and `{x:e}` elsewhere.
fn print<T: Float>(x: T, text: &mut impl Write) -> Result<()> {
    if x.is_zero() || x.is_nan() {
        return text.write_all(if x.is_nan() { b"NaN" } else { b"0" });
    }
    let mut buffer = zmij::Buffer::new();
    let fast = buffer.format(x);
    let fast = fast.strip_suffix(".0").unwrap_or(fast);
    let (digits, power) = fast.split_once('e').unwrap_or((fast, ""));
    let decimals = digits.bytes().rev().position(|byte| byte == b'.').unwrap_or(0) as i32;

    // A number with just one more decimal lies midway between two, and zmij rounds that the other way.
    let (mantissa, exponent, _) = x.integer_decode();
    let exact_decimals = -(i32::from(exponent) + mantissa.trailing_zeros() as i32);
    let is_tie = exact_decimals == decimals - power.parse::<i32>().unwrap_or(0) + 1;
    match ((T::nearest_to(1e-4)..T::nearest_to(1e9)).contains(&x.abs()), power.is_empty()) {
        (true, true) if !is_tie => text.write_all(digits.as_bytes()),
        (true, _) => write!(text, "{x}"),
        (false, false) if !is_tie => write!(text, "{digits}e{}", power.trim_start_matches('+')),
        (false, _) => write!(text, "{x:e}"),
    }
}
