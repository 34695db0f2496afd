//! Parsing one cell as a real or complex number.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::read::number::{ComplexValue, ExtendedFloat, beyond_f32};

/// The largest exponent. That of any floating-point format up to 256 bits is smaller.
const MOST_DECADES: u64 = 99_999;

/// Reads a comma as a decimal mark. The caller must judge whether that is safe.
pub fn parse(text: &str) -> Option<ComplexValue> {
    if let Some(normal) = text.parse::<f64>().ok().filter(|x| x.is_normal()) {
        return Some(ComplexValue::new(normal.into(), ExtendedFloat::default()));
    }
    if let Some((re, im)) = pair(text) {
        return Some(ComplexValue::new(parse_real(&normalize(re)?)?, parse_real(&normalize(im)?)?));
    }
    if is_nan_with_payload(text) {
        return Some(ComplexValue::new(f64::NAN.into(), ExtendedFloat::default()));
    }
    let bracketed = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let text = normalize(bracketed.unwrap_or(text))?;
    match ["*i", "*j", "im", "i", "j"].iter().find_map(|unit| text.strip_suffix(unit)) {
        Some(without_unit) => parse_complex(without_unit),
        // Around a real number, brackets would be an accountant's minus.
        None if bracketed.is_some() => None,
        None => Some(ComplexValue::new(parse_real(&text)?, ExtendedFloat::default())),
    }
}

/// C lets `printf` add a word in brackets, as in MSVC's `-nan(ind)`.
fn is_nan_with_payload(text: &str) -> bool {
    let parts = text
        .strip_prefix(['+', '-'])
        .unwrap_or(text)
        .strip_suffix(')')
        .and_then(|rest| rest.split_once('('));
    parts.is_some_and(|(word, payload)| {
        word.eq_ignore_ascii_case("nan") && payload.chars().all(char::is_alphanumeric)
    })
}

/// Says why `parse` has refused a cell.
pub fn why_unreadable(text: &str) -> String {
    let is_huge = |exponent: &str| {
        let digits =
            exponent.trim_start_matches(['+', '-', '0']).bytes().take_while(u8::is_ascii_digit);
        digits.count() > MOST_DECADES.ilog10() as usize + 1
    };
    if looks_numeric(text) && text.split(['e', 'E', 'd', 'D', '^']).skip(1).any(is_huge) {
        return format!("has an exponent beyond ±{MOST_DECADES}");
    }
    "is not a number".to_owned()
}

/// Parses a number such as `1+2i` or `-i`, whose `i` has been cut off.
fn parse_complex(text: &str) -> Option<ComplexValue> {
    let (re, im) = text.split_at(start_of_imaginary_part(text));
    let re = if re.is_empty() { ExtendedFloat::default() } else { parse_real(re)? };
    let im = match im {
        "" | "+" => 1.0.into(),
        "-" => (-1.0).into(),
        digits => parse_real(digits)?,
    };
    Some(ComplexValue::new(re, im))
}

/// Where the imaginary part starts in `1e-3+2i`.
fn start_of_imaginary_part(text: &str) -> usize {
    let starts_part = |&at: &usize| at > 0 && !text[..at].ends_with(['e', 'E', 'd', 'D', '^']);
    text.rmatch_indices(['+', '-', '−', '–']).map(|(at, _)| at).find(starts_part).unwrap_or(0)
}

pub fn is_number(text: &str) -> bool {
    parse(text).is_some()
}

/// Quotes enough of a cell for the user to find it.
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
pub fn has_more_digits_than_f32(text: &str, cell: ComplexValue) -> bool {
    // If the digits without trailing zeros spell the integer n, the last is worth 1/n of the number.
    let is_rounded = |digits: &str, x: ExtendedFloat| {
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
    let (re, im) = pair(text).unwrap_or(text.split_at(start_of_imaginary_part(text)));
    is_rounded(re, cell.re) || is_rounded(im, cell.im)
}

/// Rewrites a number as `f64::from_str` wants it. Returns `None` for a misplaced space or comma.
fn normalize(text: &str) -> Option<String> {
    // Mathematica writes 1.*^-7.
    let text = text.replace("*^", "e");
    let mut normal = String::with_capacity(text.len());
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
        let joins = "+-ij".contains(c) || normal.is_empty() || normal.ends_with(['+', '-']);
        if std::mem::take(&mut after_space) && !joins {
            return None;
        }
        // Some versions of numpy.savetxt write 1+-2j.
        if c == '-' && normal.ends_with('+') {
            normal.pop();
        }
        normal.push(c);
    }
    Some(normal)
}

/// Beyond `f64`'s range the power of ten becomes a power of two, so that the row can be rescaled.
fn parse_real(text: &str) -> Option<ExtendedFloat> {
    let value: f64 = text.parse().ok()?;
    let (digits, power) = text.split_once('e').unwrap_or((text, "0"));
    if value.is_normal() || !digits.contains(|c: char| matches!(c, '1'..='9')) {
        return Some(value.into());
    }
    let digits = digits.trim_start_matches(['+', '-']);
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mantissa: BigUint = [whole, fraction].concat().parse().ok()?;
    let power: i64 =
        power.parse().ok().filter(|power: &i64| power.unsigned_abs() <= MOST_DECADES)?;
    let power = power - fraction.len() as i64;
    let (tens, dropped_bits) = power_of_ten(power.unsigned_abs());
    let (numerator, denominator) =
        if power < 0 { (mantissa, tens) } else { (mantissa * tens, 1u8.into()) };
    // The quotient gets 120 bits, which is far more than an `f64` keeps.
    let shift = numerator.bits() as i64 - denominator.bits() as i64 - 120;
    let quotient = (numerator << (-shift).max(0)) / (denominator << shift.max(0));
    let exponent = shift + power.signum() * dropped_bits as i64;
    Some(ExtendedFloat { value: quotient.to_f64()?.copysign(value), exponent })
}

/// Returns the leading 192 bits of 10^n, and how many follow. All of them would take long to compute.
fn power_of_ten(n: u64) -> (BigUint, u64) {
    if n == 0 {
        return (1u8.into(), 0);
    }
    let (root, dropped_bits) = power_of_ten(n / 2);
    let power = &root * &root * if n % 2 == 1 { 10u8 } else { 1 };
    let excess = power.bits().saturating_sub(192);
    (power >> excess, 2 * dropped_bits + excess)
}
