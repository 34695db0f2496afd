//! From a line to its cells.

use std::borrow::Cow;
use std::cell::RefCell;

use csv_core::{ReadFieldResult, ReaderBuilder};

pub type Cells<'a> = Vec<Cow<'a, str>>;

pub struct Delimiter {
    /// `None` for any run of white space.
    byte: Option<u8>,
    /// Building one takes far longer than reading a line.
    quoted: RefCell<csv_core::Reader>,
}

impl Delimiter {
    fn new(byte: Option<u8>) -> Self {
        Self { byte, quoted: ReaderBuilder::new().delimiter(byte.unwrap_or(b' ')).build().into() }
    }

    /// In the order to try them: where there are semicolons or tabs, a comma is a decimal mark.
    pub fn all() -> [Self; 5] {
        [Some(b';'), Some(b'\t'), Some(b','), Some(b'|'), None].map(Self::new)
    }

    pub fn duplicate(&self) -> Self {
        Self::new(self.byte)
    }

    pub fn is_semicolon(&self) -> bool {
        self.byte == Some(b';')
    }

    pub fn is_white_space(&self) -> bool {
        self.byte.is_none()
    }

    /// The cells, trimmed, or `None` if the line ends inside quotes.
    pub fn split<'a>(&self, line: &'a str) -> Option<Cells<'a>> {
        match self.byte {
            None => Some(words(line)),
            Some(byte) if !line.contains('"') => {
                Some(line.split(char::from(byte)).map(|cell| cell.trim().into()).collect())
            }
            Some(_) => self.split_quoted(line),
        }
    }

    fn split_quoted(&self, line: &str) -> Option<Cells<'static>> {
        let mut reader = self.quoted.borrow_mut();
        reader.reset();
        let record = format!("{line}\n");
        let (mut rest, mut field, mut cells) =
            (record.as_bytes(), vec![0; record.len()], Cells::new());
        loop {
            let (ReadFieldResult::Field { record_end }, taken, length) =
                reader.read_field(rest, &mut field)
            else {
                return None;
            };
            rest = &rest[taken..];
            // After a space the parser leaves quotes in place.
            cells.push(
                String::from_utf8_lossy(&field[..length])
                    .trim()
                    .trim_matches('"')
                    .to_owned()
                    .into(),
            );
            if record_end {
                return Some(cells);
            }
        }
    }
}

/// Splits at white space outside quotes and brackets, which keeps `(1 + 2j)` whole.
fn words(line: &str) -> Cells<'_> {
    let mut closer = None;
    let is_gap = |c: char| {
        closer = match (closer, c) {
            (None, '(') => Some(')'),
            (None, '"') => Some('"'),
            _ => closer.filter(|&closer| closer != c),
        };
        closer.is_none() && c.is_whitespace()
    };
    line.split(is_gap)
        .filter(|word| !word.is_empty())
        .map(|word| word.trim_matches('"').into())
        .collect()
}
