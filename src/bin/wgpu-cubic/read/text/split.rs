//! From a line to its cells.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::BTreeMap;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

pub type Cells<'a> = Vec<Cow<'a, str>>;

#[derive(Clone, Copy, Default)]
pub struct Delimiter {
    /// A space stands for any run of white space.
    pub byte: u8,
    /// Whether rows may be in brackets, and numbers may touch.
    pub is_loose: bool,
}

pub fn count(cells: &[impl AsRef<str>], is: impl Fn(&str) -> bool) -> usize {
    cells.iter().filter(|cell| is(cell.as_ref())).count()
}

/// In the order to try them: where there are semicolons or tabs, a comma is a decimal mark.
pub fn splits(line: &str) -> impl DoubleEndedIterator<Item = (Delimiter, Cells<'_>)> {
    let strict = b";\t,| ".map(|byte| Delimiter { byte, is_loose: false });
    let all = strict.into_iter().chain(strict.map(Delimiter::loose));
    all.filter_map(|by| Some((by, by.split(line)?)))
}

/// In a listing, two spaces part names such as `Node Label`.
pub fn aligned(line: &str) -> (Delimiter, Cells<'_>) {
    let cells = line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).map(Cow::from);
    (Delimiter { byte: b' ', is_loose: false }, cells.collect())
}

impl Delimiter {
    pub fn loose(self) -> Self {
        Self { is_loose: true, ..self }
    }

    /// The cells, trimmed, or `None` if the line ends inside quotes.
    pub fn split(self, line: &str) -> Option<Cells<'_>> {
        if self.is_loose {
            let text = apart(without_brackets(line));
            let cells = Self { is_loose: false, ..self }.split(&text)?;
            return Some(cells.into_iter().map(|cell| cell.into_owned().into()).collect());
        }
        let cells = match memchr::memchr2(b'"', b'(', line.as_bytes()) {
            found if self.byte == b' ' => return Some(words(line, found.is_none())),
            None => return Some(plain(line, self.byte)),
            Some(_) if line.contains('"') => quoted(line, self.byte)?,
            Some(_) => plain(line, self.byte),
        };
        Some(if self.byte == b',' { join_pairs(cells) } else { cells })
    }
}

fn plain(line: &str, delimiter: u8) -> Cells<'_> {
    let mut start = 0;
    let ends = memchr::memchr_iter(delimiter, line.as_bytes()).chain([line.len()]);
    let mut cells = Cells::with_capacity(16);
    cells.extend(ends.map(|end| line[std::mem::replace(&mut start, end + 1)..end].trim().into()));
    cells
}

fn quoted(line: &str, delimiter: u8) -> Option<Cells<'static>> {
    // Building one takes far longer than reading a line.
    thread_local!(static READERS: RefCell<BTreeMap<u8, Reader>> = RefCell::default());
    let build = || ReaderBuilder::new().delimiter(delimiter).build();
    let record = format!("{line}\n");
    let (mut rest, mut field, mut cells) = (record.as_bytes(), vec![0; record.len()], Cells::new());
    READERS.with_borrow_mut(|readers| {
        let reader = readers.entry(delimiter).or_insert_with(build);
        reader.reset();
        while !rest.is_empty() {
            let (outcome, taken, length) = reader.read_field(rest, &mut field);
            let ReadFieldResult::Field { .. } = outcome else { return None };
            let text = String::from_utf8_lossy(&field[..length]);
            // After a space the parser leaves quotes in place.
            let cell = if rest[0] == b'"' { text.trim().into() } else { unquoted(text.trim()) };
            cells.push(cell.into_owned().into());
            rest = &rest[taken..];
        }
        Some(cells)
    })
}

fn unquoted(cell: &str) -> Cow<'_, str> {
    let inner = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.map_or(cell.into(), |inner| inner.replace("\"\"", "\"").into())
}

/// Puts `(1` and `2)` together again.
fn join_pairs(cells: Cells<'_>) -> Cells<'_> {
    let mut joined = Cells::new();
    for cell in cells {
        let is_second = cell.ends_with(')') && !cell.contains('(');
        match joined.last_mut().filter(|it| is_second && it.starts_with('(') && !it.contains(')')) {
            Some(last) => last.to_mut().extend([",", &cell]),
            None => joined.push(cell),
        }
    }
    joined
}

/// Splits at white space outside quotes and brackets, which keeps `(1 + 2j)` whole.
fn words(line: &str, is_plain: bool) -> Cells<'_> {
    if is_plain && line.is_ascii() && !line.contains('\x0b') {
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
    line.split(is_gap).filter(|word| !word.is_empty()).map(unquoted).collect()
}

/// Around fewer than three values they belong to a cell, such as `(1 + 2j)` or `node[7]`.
fn without_brackets(line: &str) -> String {
    let pieces = line.split_inclusive([')', ']', '}']).filter(|it| !matches!(it.trim(), "," | ";"));
    pieces.fold(String::new(), |text, piece| {
        let start = piece.rfind(['(', '[', '{']).unwrap_or(piece.len());
        let values = piece[start..].split([' ', '\t', ',', ';', '|']);
        let is_cell = values.filter(|it| it.contains(char::is_alphanumeric)).nth(2).is_none();
        let (row, cell) = piece.split_at(if is_cell { start } else { piece.len() });
        text + &row.replace(['(', '[', '{', ')', ']', '}'], " ") + cell
    })
}

/// With a space in `1.5E+02-2.5E+02`, but not in a date, a complex number or Fortran's `1.5-100`.
fn apart(mut text: String) -> String {
    let is_digit = |c: char| c.is_ascii_digit();
    let touches = |&at: &usize| {
        let mut word = text[at..].bytes().take_while(|byte| !byte.is_ascii_whitespace());
        text[..at].ends_with(|last| is_digit(last) || last == '.')
            && text[at + 1..].trim_start_matches(is_digit).starts_with(['.', ','])
            && !word.any(|byte| matches!(byte, b'i' | b'j' | b'I' | b'J'))
    };
    let signs: Vec<_> = memchr::memchr2_iter(b'+', b'-', text.as_bytes()).filter(touches).collect();
    signs.into_iter().rev().for_each(|at| text.insert(at, ' '));
    text
}
