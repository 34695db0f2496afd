//! Results as CSV.

use std::io::{Result, Write};

use crate::read::text::cell::is_number;
use crate::table::{Answers, Content, Field, Flag, Float, Table};

pub struct Csv {
    is_complex: bool,
    /// The header waits here for the first row, so that an unreadable input prints nothing.
    header: String,
}

impl Csv {
    pub fn new(Content { letter, shape, field, .. }: Content, kept_names: &[String]) -> Self {
        let is_complex = field != Field::Real;
        let indices: Vec<usize> = match *shape {
            [count] => (1..=count).collect(),
            _ => vec![11, 12, 13, 21, 22, 23, 31, 32, 33],
        };
        let suffixes: &[&str] = if is_complex { &["_re", "_im"] } else { &[""] };
        let mut own_names = Vec::new();
        for index in indices {
            own_names.extend(suffixes.iter().map(|suffix| format!("{letter}{index}{suffix}")));
        }
        own_names.push("status".to_owned());

        let is_word = |name: &str| name.chars().all(|c| c.is_alphanumeric() || c == '_');
        let mut names = Vec::new();
        for name in kept_names {
            // A program that reads the output must still find our columns under their names.
            let mut name = name.clone();
            if own_names.contains(&name) {
                while own_names.contains(&name) || kept_names.contains(&name) {
                    name.insert_str(0, "input_");
                }
            }
            names.push(if is_word(&name) { name } else { escape(&name) });
        }
        names.append(&mut own_names);
        Self { is_complex, header: names.join(",") + "\n" }
    }

    /// Writes the header, unless it is written already.
    pub fn write_header(&mut self, stream: &mut impl Write) -> Result<()> {
        stream.write_all(std::mem::take(&mut self.header).as_bytes())
    }

    pub fn write<T: Float>(
        &mut self,
        stream: &mut impl Write,
        table: Table<T>,
        answers: &Answers<T>,
    ) -> Result<()> {
        self.write_header(stream)?;
        let table = table.in_field(self.is_complex);
        let kept_per_row = answers.kept.len() / answers.flags.len();
        // Formatting the usual flag once is faster than doing it for every row.
        let ok = format!("{}\n", Flag::OK);
        for (row, floats) in table.floats.chunks(table.floats_per_row()).enumerate() {
            for cell in &answers.kept[row * kept_per_row..][..kept_per_row] {
                write!(stream, "{},", escape(cell))?;
            }
            for &x in floats {
                print(x, stream)?;
                stream.write_all(b",")?;
            }
            match answers.flags[row] {
                Flag::OK => stream.write_all(ok.as_bytes())?,
                flag => writeln!(stream, "{flag}")?,
            }
        }
        Ok(())
    }
}

/// Prepares a kept cell for CSV. Text is quoted, and a `'` stops a spreadsheet from running it as a
/// formula.
fn escape(cell: &str) -> String {
    let is_number = is_number(cell) && !(starts_formula(cell) && has_a_word(cell));
    if cell.is_empty() || (is_number && !cell.contains([',', '\n'])) {
        return cell.to_owned();
    }
    let is_formula = !is_number && starts_formula(cell);
    format!("\"{}{}\"", if is_formula { "'" } else { "" }, cell.replace('"', "\"\""))
}

fn starts_formula(cell: &str) -> bool {
    cell.trim_start().starts_with(|c| "=+-@＝＋－＠".contains(c))
}

/// Whether a letter starts a word, as in `-i` or `-inf`. A spreadsheet would look that up as a name.
/// The letters of `-1.5e3` and `-2i` follow a digit.
fn has_a_word(cell: &str) -> bool {
    let is_gap = |c: char| !c.is_alphanumeric() && c != '.';
    cell.split(is_gap).any(|piece| piece.starts_with(char::is_alphabetic))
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
    let needs_exponent = !(T::nearest_to(1e-4)..T::nearest_to(1e9)).contains(&x.abs());
    let has_exponent = !power.is_empty();
    // zmij is much faster than the standard library, so its digits are used wherever they agree.
    let is_usable = !is_tie && has_exponent == needs_exponent;
    match (is_usable, needs_exponent) {
        (true, false) => text.write_all(digits.as_bytes()),
        (true, true) => write!(text, "{digits}e{}", power.trim_start_matches('+')),
        (false, false) => write!(text, "{x}"),
        (false, true) => write!(text, "{x:e}"),
    }
}
