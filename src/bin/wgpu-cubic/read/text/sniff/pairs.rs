//! Telling complex numbers such as `(1.5,2)` from a spreadsheet's negative ones, such as `(1,234.50)`.

use anyhow::{Result, bail};

use crate::read::text::split::Delimiter;

/// One way in which a spreadsheet writes amounts.
#[derive(Clone, Copy)]
struct Notation {
    thousands: char,
    decimal: char,
}

const NOTATIONS: [Notation; 2] =
    [Notation { thousands: ',', decimal: '.' }, Notation { thousands: '.', decimal: ',' }];

/// What a file's pairs have shown about one notation.
#[derive(Default)]
struct Evidence {
    /// The first cell that looks like an amount.
    suspect: Option<String>,
    /// Whether some pair cannot be an amount, which shows that the file's pairs are complex.
    is_ruled_out: bool,
}

#[derive(Default)]
pub struct Pairs {
    /// The first cell that is a pair.
    pub first: Option<String>,
    evidence: [Evidence; NOTATIONS.len()],
}

impl Pairs {
    /// Takes note of a pair. `describe` gives its position and text.
    pub fn observe(&mut self, text: &str, delimiter: Delimiter, describe: impl Fn() -> String) {
        self.first.get_or_insert_with(&describe);
        let inner = text.trim_matches(['(', ')']).trim();
        for (notation, evidence) in NOTATIONS.into_iter().zip(&mut self.evidence) {
            let Some(amount) = notation.read(inner) else {
                evidence.is_ruled_out = true;
                continue;
            };
            // Between semicolons a comma is decimal, so two digits after it suggest money.
            let has_cents = delimiter.byte == b';' && amount.decimals == 2;
            if amount.is_grouped || has_cents {
                evidence.suspect.get_or_insert_with(&describe);
            }
        }
    }

    /// Fails if a pair may be a negative number, and no other showed that it is not.
    pub fn finish(&self) -> Result<()> {
        for evidence in self.evidence.iter().filter(|evidence| !evidence.is_ruled_out) {
            if let Some(cell) = &evidence.suspect {
                bail!(
                    "{cell} may be complex, or negative with a thousands separator or a decimal comma; write it as re+imi, or with a minus"
                );
            }
        }
        Ok(())
    }
}

struct Amount {
    is_grouped: bool,
    decimals: usize,
}

impl Notation {
    fn read(self, text: &str) -> Option<Amount> {
        let (whole, fraction) = text.split_once(self.decimal).unwrap_or((text, ""));
        let is_grouped = is_grouped(whole, self.thousands);
        let is_amount = (is_grouped || is_digits(whole)) && is_digits(fraction);
        is_amount.then_some(Amount { is_grouped, decimals: fraction.len() })
    }
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether this is a whole number with thousands separators, like `1,234`.
pub fn is_grouped(text: &str, separator: char) -> bool {
    let unsigned = text.trim_start_matches(['+', '-', '−', '–']);
    let Some((first, rest)) = unsigned.split_once(separator) else { return false };
    let is_leading_group = (1..=3).contains(&first.len()) && !first.starts_with('0');
    is_leading_group
        && is_digits(first)
        && rest.split(separator).all(|group| group.len() == 3 && is_digits(group))
}
