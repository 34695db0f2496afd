//! Splitting a line into cells.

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

pub fn count(cells: &[impl AsRef<str>], is_counted: impl Fn(&str) -> bool) -> usize {
    cells.iter().filter(|cell| is_counted(cell.as_ref())).count()
}

/// Splits a line at every delimiter, the likeliest first. The comma comes late, because beside
/// semicolons or tabs it is a decimal mark.
pub fn splits(line: &str) -> impl DoubleEndedIterator<Item = (Delimiter, Cells<'_>)> {
    let strict = b";\t,| ".map(|byte| Delimiter { byte, is_loose: false });
    let all = strict.into_iter().chain(strict.map(Delimiter::loose));
    all.filter_map(|delimiter| Some((delimiter, delimiter.split(line)?)))
}

/// In a listing, a name such as `Node Label` may hold a single space.
pub fn split_at_two_spaces(line: &str) -> Cells<'_> {
    line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).map(Cow::from).collect()
}

impl Delimiter {
    pub const SPACE: Self = Self { byte: b' ', is_loose: false };

    pub fn is_space(self) -> bool {
        self.byte == b' '
    }

    pub fn loose(self) -> Self {
        Self { is_loose: true, ..self }
    }

    /// Returns the trimmed cells, or `None` if the line ends inside quotes.
    pub fn split(self, line: &str) -> Option<Cells<'_>> {
        if self.is_loose {
            let text = separate_touching_numbers(without_brackets(line));
            let cells = Self { is_loose: false, ..self }.split(&text)?;
            return Some(cells.into_iter().map(|cell| cell.into_owned().into()).collect());
        }
        let has_quotes_or_brackets = memchr::memchr2(b'"', b'(', line.as_bytes()).is_some();
        if self.is_space() {
            return Some(split_at_spaces(line, has_quotes_or_brackets));
        }
        if !has_quotes_or_brackets {
            return Some(split_unquoted(line, self.byte));
        }
        let cells = if line.contains('"') {
            split_quoted(line, self.byte)?
        } else {
            split_unquoted(line, self.byte)
        };
        Some(if self.byte == b',' { join_pairs(cells) } else { cells })
    }
}

fn split_unquoted(line: &str, delimiter: u8) -> Cells<'_> {
    let mut cells = Cells::with_capacity(16);
    let mut start = 0;
    for end in memchr::memchr_iter(delimiter, line.as_bytes()) {
        cells.push(line[start..end].trim().into());
        start = end + 1;
    }
    cells.push(line[start..].trim().into());
    cells
}

fn split_quoted(line: &str, delimiter: u8) -> Option<Cells<'static>> {
    // Building a reader takes far longer than reading a line, so each is kept.
    thread_local!(static READERS: RefCell<BTreeMap<u8, Reader>> = RefCell::default());
    let build = || ReaderBuilder::new().delimiter(delimiter).build();
    let record = format!("{line}\n");
    let mut rest = record.as_bytes();
    let mut field = vec![0; record.len()];
    let mut cells = Cells::new();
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
        match joined.last_mut() {
            Some(first) if is_second && first.starts_with('(') && !first.contains(')') => {
                first.to_mut().extend([",", &cell]);
            }
            _ => joined.push(cell),
        }
    }
    joined
}

/// Splits at white space outside quotes and brackets, which keeps `(1 + 2j)` whole.
fn split_at_spaces(line: &str, has_quotes_or_brackets: bool) -> Cells<'_> {
    // A vertical tab is white space in Unicode, but not to the faster ASCII splitter.
    if !has_quotes_or_brackets && line.is_ascii() && !line.contains('\x0b') {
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

/// Replaces the brackets around three or more values by spaces. Around fewer they belong to a cell,
/// such as `(1 + 2j)` or `node[7]`.
fn without_brackets(line: &str) -> String {
    let mut text = String::new();
    for piece in line.split_inclusive([')', ']', '}']) {
        // A list of rows has a separator after each.
        if matches!(piece.trim(), "," | ";") {
            continue;
        }
        let opening = piece.rfind(['(', '[', '{']).unwrap_or(piece.len());
        let inside = piece[opening..].split([' ', '\t', ',', ';', '|']);
        let values = inside.filter(|value| value.contains(char::is_alphanumeric)).count();
        let (row, cell) = piece.split_at(if values < 3 { opening } else { piece.len() });
        text += &row.replace(['(', '[', '{', ')', ']', '}'], " ");
        text += cell;
    }
    text
}

/// Puts a space into `1.5E+02-2.5E+02`, but not into a date, a complex number or Fortran's `1.5-100`.
fn separate_touching_numbers(mut text: String) -> String {
    let is_digit = |c: char| c.is_ascii_digit();
    let touches = |&at: &usize| {
        let mut word = text[at..].bytes().take_while(|byte| !byte.is_ascii_whitespace());
        text[..at].ends_with(|last| is_digit(last) || last == '.')
            && text[at + 1..].trim_start_matches(is_digit).starts_with(['.', ','])
            && !word.any(|byte| matches!(byte, b'i' | b'j' | b'I' | b'J'))
    };
    let signs: Vec<_> = memchr::memchr2_iter(b'+', b'-', text.as_bytes()).filter(touches).collect();
    for at in signs.into_iter().rev() {
        text.insert(at, ' ');
    }
    text
}
