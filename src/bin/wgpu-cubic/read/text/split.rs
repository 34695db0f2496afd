//! From a line to its cells.

use std::borrow::Cow;
use std::cell::RefCell;
use std::rc::Rc;

use csv_core::{ReadFieldResult, ReaderBuilder};

pub type Cells<'a> = Vec<Cow<'a, str>>;

#[derive(Clone)]
pub struct Delimiter {
    /// `None` for any run of white space.
    byte: Option<u8>,
    /// Building one takes far longer than reading a line.
    quoted: Rc<RefCell<csv_core::Reader>>,
}

impl Delimiter {
    fn new(byte: Option<u8>) -> Self {
        Self {
            byte,
            quoted: Rc::new(ReaderBuilder::new().delimiter(byte.unwrap_or(b' ')).build().into()),
        }
    }

    /// In the order to try them: where there are semicolons or tabs, a comma is a decimal mark.
    pub fn all() -> [Self; 5] {
        [Some(b';'), Some(b'\t'), Some(b','), Some(b'|'), None].map(Self::new)
    }

    pub fn is_comma(&self) -> bool {
        self.byte == Some(b',')
    }

    pub fn is_semicolon(&self) -> bool {
        self.byte == Some(b';')
    }

    pub fn is_white_space(&self) -> bool {
        self.byte.is_none()
    }

    /// The cells, trimmed, or `None` if the line ends inside quotes.
    pub fn split<'a>(&self, line: &'a str) -> Option<Cells<'a>> {
        let Some(byte) = self.byte else { return Some(words(line)) };
        let cells = match memchr::memchr2(b'"', b'(', line.as_bytes()) {
            None => return Some(plain(line, byte)),
            Some(_) if line.contains('"') => self.split_quoted(line)?,
            Some(_) => plain(line, byte),
        };
        Some(if self.is_comma() { join_pairs(cells) } else { cells })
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

fn plain(line: &str, delimiter: u8) -> Cells<'_> {
    let mut start = 0;
    let ends = memchr::memchr_iter(delimiter, line.as_bytes()).chain([line.len()]);
    let mut cells = Cells::with_capacity(16);
    cells.extend(ends.map(|end| line[std::mem::replace(&mut start, end + 1)..end].trim().into()));
    cells
}

/// Puts `(1` and `2)` together again.
fn join_pairs(cells: Cells<'_>) -> Cells<'_> {
    let mut joined = Cells::new();
    for cell in cells {
        let is_second = cell.ends_with(')') && !cell.contains('(');
        match joined
            .last_mut()
            .filter(|last| is_second && last.starts_with('(') && !last.contains(')'))
        {
            Some(last) => last.to_mut().extend([",", &cell]),
            None => joined.push(cell),
        }
    }
    joined
}

/// Splits at white space outside quotes and brackets, which keeps `(1 + 2j)` whole.
fn words(line: &str) -> Cells<'_> {
    if line.is_ascii() && memchr::memchr3(b'"', b'(', b'\x0b', line.as_bytes()).is_none() {
        return line.split_ascii_whitespace().map(Cow::from).collect();
    }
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
