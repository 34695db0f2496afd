//! One cell as a real or complex number.

use std::f64::consts::LOG2_10;

use crate::number::{Cell, Number};

/// A comma is read as a decimal mark; whether that is safe is for the caller to judge.
pub fn parse(text: &str) -> Option<Cell> {
    if let Some(plain) = text.parse::<f64>().ok().filter(|x| x.is_normal()) {
        return Some(Cell::new(plain.into(), Number::default()));
    }
    // Around a real number, brackets would be an accountant's minus or Fortran's pair.
    let bracketed = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let text = normalize(bracketed.unwrap_or(text))?;
    let Some(body) = ["*i", "*j", "im", "i", "j"].iter().find_map(|unit| text.strip_suffix(unit))
    else {
        return Some(Cell::new(real(&text).filter(|_| bracketed.is_none())?, Number::default()));
    };
    let starts_part = |&at: &usize| at > 0 && !body[..at].ends_with('e');
    let (re, im) = body.split_at(
        body.rmatch_indices(['+', '-']).map(|found| found.0).find(starts_part).unwrap_or(0),
    );
    let im = match im {
        "" | "+" => 1.0.into(),
        "-" => (-1.0).into(),
        _ => real(im)?,
    };
    Some(Cell::new(if re.is_empty() { Number::default() } else { real(re)? }, im))
}

/// The spelling that `f64::from_str` knows. `None` for spaces or commas in the wrong place.
fn normalize(text: &str) -> Option<String> {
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
        let joins =
            matches!(c, '+' | '-' | 'i' | 'j') || plain.is_empty() || plain.ends_with(['+', '-']);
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
    let Some(first) = digits.find(|c: char| matches!(c, '1'..='9')).filter(|_| !value.is_normal())
    else {
        return Some(value.into());
    };
    let point = digits.find('.').unwrap_or(digits.len());
    let zeros_after_point = first.saturating_sub(point + 1);
    let leading = if first < point { (point - first) as f64 } else { -(zeros_after_point as f64) };
    let mantissa: f64 = format!("0.{}", digits[first..].replace('.', "")).parse().ok()?;
    // Much further out, the product would no longer be exact enough.
    let binades =
        Some((leading + power.parse::<f64>().ok()?) * LOG2_10).filter(|n| n.abs() < 1e6)?;
    Some(Number {
        value: (mantissa * binades.fract().exp2()).copysign(value),
        exponent: binades as i64,
    })
}

/// Whether a cell could as well be a whole number with a thousands separator, like `1,234`.
pub fn may_be_grouped(text: &str) -> bool {
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    text.trim_start_matches(['+', '-', '−', '–']).split_once(',').is_some_and(
        |(whole, fraction)| {
            (1..=3).contains(&whole.len())
                && !whole.starts_with('0')
                && fraction.len() == 3
                && is_digits(whole)
                && is_digits(fraction)
        },
    )
}
