//! One cell as a real or complex number.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::read::number::{Cell, Number, beyond_f32};

/// A comma is read as a decimal mark; whether that is safe is for the caller to judge.
pub fn parse(text: &str) -> Option<Cell> {
    if let Some(plain) = text.parse::<f64>().ok().filter(|x| x.is_normal()) {
        return Some(Cell::new(plain.into(), Number::default()));
    }
    if let Some((re, im)) = pair(text) {
        return Some(Cell::new(real(&normalize(re)?)?, real(&normalize(im)?)?));
    }
    // Around a real number, brackets would be an accountant's minus.
    let bracketed = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let text = normalize(bracketed.unwrap_or(text))?;
    let Some(body) = ["*i", "*j", "im", "i", "j"].iter().find_map(|unit| text.strip_suffix(unit))
    else {
        return Some(Cell::new(real(&text).filter(|_| bracketed.is_none())?, Number::default()));
    };
    let (re, im) = body.split_at(middle(body));
    let im = if matches!(im, "" | "+" | "-") { real(&format!("{im}1"))? } else { real(im)? };
    Some(Cell::new(if re.is_empty() { Number::default() } else { real(re)? }, im))
}

/// Where the imaginary part starts in `1e-3+2i`.
fn middle(text: &str) -> usize {
    let starts_part = |&at: &usize| at > 0 && !text[..at].ends_with(['e', 'E', 'd', 'D', '^']);
    text.rmatch_indices(['+', '-', '−', '–']).map(|found| found.0).find(starts_part).unwrap_or(0)
}

pub fn is_number(text: &str) -> bool {
    parse(text).is_some()
}

/// Enough of a cell to find it by.
pub fn excerpt(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    format!("{start:?}{}", if start.len() < text.len() { "…" } else { "" })
}

/// The parts of `(re,im)`, as C++ and Fortran write it.
pub fn pair(text: &str) -> Option<(&str, &str)> {
    let inner = text.strip_prefix('(')?.strip_suffix(')')?.trim();
    let has_unit = inner.ends_with(['i', 'j', 'I', 'J', 'm']);
    inner.split_once(',').filter(|(_, im)| !has_unit && !im.contains(','))
}

/// Whether a cell is meant as a number, readable or not, rather than as a name.
pub fn looks_numeric(text: &str) -> bool {
    let unsigned = text.trim_start_matches(['(', '+', '-', '−', '–', '.', ' ']);
    unsigned.starts_with(|c: char| c.is_ascii_digit())
        || ["na", "n/a", "#n/a", "null", "none"].iter().any(|word| text.eq_ignore_ascii_case(word))
        || is_number(text)
}

/// Whether rounding to an `f32` would change a digit that the cell shows.
pub fn has_more_digits_than_f32(text: &str, cell: Cell) -> bool {
    // A last digit is worth 1/n of a number whose digits spell n.
    let is_rounded = |digits: &str, x: Number| {
        let digits = digits.bytes().take_while(|byte| !byte.is_ascii_alphabetic() && *byte != b'*');
        let (mut n, mut with_zeros) = (0u64, 0u64);
        for digit in digits.filter(u8::is_ascii_digit) {
            with_zeros = with_zeros.saturating_mul(10).saturating_add(u64::from(digit - b'0'));
            n = if digit == b'0' { n } else { with_zeros };
        }
        beyond_f32(x.value) * n as f64 > 0.500_001 * x.value.abs()
    };
    if cell.im.value == 0.0 {
        return text.len() > f32::DIGITS as usize && is_rounded(text, cell.re);
    }
    let (re, im) = pair(text).unwrap_or(text.split_at(middle(text)));
    is_rounded(re, cell.re) || is_rounded(im, cell.im)
}

/// The spelling that `f64::from_str` knows. `None` for spaces or commas in the wrong place.
fn normalize(text: &str) -> Option<String> {
    // Mathematica writes 1.*^-7.
    let text = text.replace("*^", "e");
    let mut plain = String::with_capacity(text.len());
    let mut after_space = false;
    let mut characters = text.chars().peekable();
    while let Some(c) = characters.next() {
        if c.is_whitespace() {
            after_space = true;
            continue;
        }
        let c = match c.to_ascii_lowercase() {
            '−' | '–' => '-',
            'd' => 'e',
            ',' if characters.peek()?.is_ascii_digit() => '.',
            other => other,
        };
        // "1 + 2i" is one number, and "1 000" or "1 2" is not.
        let joins = "+-ij".contains(c) || plain.is_empty() || plain.ends_with(['+', '-']);
        if std::mem::take(&mut after_space) && !joins {
            return None;
        }
        // Some versions of numpy.savetxt write 1+-2j.
        if c == '-' && plain.ends_with('+') {
            plain.pop();
        }
        plain.push(c);
    }
    Some(plain)
}

/// Beyond `f64`'s range the power of ten becomes a power of two, so that the row can be rescaled.
fn real(text: &str) -> Option<Number> {
    let value: f64 = text.parse().ok()?;
    let (digits, power) = text.split_once('e').unwrap_or((text, "0"));
    if value.is_normal() || !digits.contains(|c: char| matches!(c, '1'..='9')) {
        return Some(value.into());
    }
    let digits = digits.trim_start_matches(['+', '-']);
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mantissa: BigUint = [whole, fraction].concat().parse().ok()?;
    // Much further out, the power would take long to compute.
    let power = Some(power.parse::<i64>().ok()?.checked_sub(fraction.len() as i64)?)
        .filter(|n| n.unsigned_abs() < 310_000)?;
    let tens = BigUint::from(10u8).pow(power.unsigned_abs() as u32);
    let (above, below) = if power < 0 { (mantissa, tens) } else { (mantissa * tens, 1u8.into()) };
    let exponent = above.bits() as i64 - below.bits() as i64 - 120;
    let quotient = (above << (-exponent).max(0)) / (below << exponent.max(0));
    Some(Number { value: quotient.to_f64()?.copysign(value), exponent })
}
