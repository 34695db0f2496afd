//! Decoding bytes in any usual encoding into numbered lines.

use std::collections::VecDeque;
use std::fmt;
use std::io::{BufRead, BufReader, Read};

use anyhow::{Result, bail, ensure};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::cell::excerpt;

pub const MAX_BYTES: usize = 1 << 16;

#[derive(Clone, Default)]
pub struct Line {
    /// Lines count from 1, as in editors and spreadsheets.
    pub number: u64,
    pub text: String,
}

pub struct Lines {
    stream: BufReader<Box<dyn Read>>,
    number: u64,
    after_carriage_return: bool,
    /// The lines that were put back, which `next` returns first.
    pending: VecDeque<Line>,
}

/// UTF-16 without a byte-order mark shows itself by the zero half of each ASCII character.
fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let zeros = |half: usize| start.iter().skip(half).step_by(2).filter(|&&byte| byte == 0).count();
    if zeros(1) * 4 > start.len() {
        Some(UTF_16LE)
    } else if zeros(0) * 4 > start.len() {
        Some(UTF_16BE)
    } else {
        None
    }
}

impl Lines {
    /// `start` is a copy of the stream's first bytes.
    pub fn new(stream: Box<dyn Read>, start: &[u8], skip: u64) -> Result<Self> {
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(unmarked_utf16(start)).bom_override(true).utf8_passthru(true);
        let decoded = Box::new(decoder.strip_bom(true).build(stream));
        let stream = BufReader::with_capacity(1 << 16, decoded as _);
        let mut lines =
            Self { stream, number: 0, after_carriage_return: false, pending: [].into() };
        while lines.number < skip && lines.next()?.is_some() {}
        Ok(lines)
    }

    pub fn put_back(&mut self, lines: Vec<Line>) {
        for line in lines.into_iter().rev() {
            self.pending.push_front(line);
        }
    }

    /// Extends a line that ends inside quotes, up to the next line that could close them.
    pub fn continue_quote(&mut self, line: &mut Line) -> Result<()> {
        while line.text.len() <= MAX_BYTES
            && let Some(next) = self.next()?
        {
            line.text.extend(["\n", &next.text]);
            if next.text.contains('"') {
                return Ok(());
            }
        }
        bail!("row {}: a quote is never closed", line.number)
    }

    pub fn next(&mut self) -> Result<Option<Line>> {
        if let Some(line) = self.pending.pop_front() {
            return Ok(Some(line));
        }
        self.number += 1;
        let row = self.number;
        if self.after_carriage_return && self.stream.fill_buf()?.starts_with(b"\n") {
            self.stream.consume(1);
        }
        let mut bytes = Vec::new();
        loop {
            let buffer = self.stream.fill_buf()?;
            if buffer.is_empty() {
                return Ok((!bytes.is_empty()).then(|| decode(row, bytes)));
            }
            let length = memchr::memchr3(b'\n', b'\r', 0, buffer).unwrap_or(buffer.len());
            let terminator = buffer.get(length).copied();
            ensure!(
                terminator != Some(0),
                "row {row} holds a NUL byte, so this is not a text file"
            );
            bytes.extend_from_slice(&buffer[..length]);
            ensure!(bytes.len() <= MAX_BYTES, "row {row} passes the limit of {MAX_BYTES} bytes");
            if let Some(terminator) = terminator {
                self.stream.consume(length + 1);
                self.after_carriage_return = terminator == b'\r';
                return Ok(Some(decode(row, bytes)));
            }
            self.stream.consume(length);
        }
    }
}

/// A line that is not UTF-8 is Windows-1252. Digits are the same in both, so no number is at stake.
fn decode(number: u64, bytes: Vec<u8>) -> Line {
    let legacy = |bytes: &[u8]| WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned();
    let mut text = String::from_utf8(bytes).unwrap_or_else(|error| legacy(error.as_bytes()));
    // Joining files leaves byte-order marks inside, and DOS ends a file with a control character.
    if !text.is_ascii() || text.contains('\u{1a}') {
        text.retain(|c| !matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}'));
    }
    Line { number, text }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "row {}: {}", self.number, excerpt(&self.text))
    }
}

impl Line {
    /// Whether it is a rule, or holds nothing but spaces, delimiters, empty quotes and brackets.
    pub fn is_empty(&self) -> bool {
        self.text.chars().all(|c| c.is_whitespace() || ",;|\"()[]{}".contains(c)) || self.is_rule()
    }

    /// Whether it is a horizontal line, such as `-----+-----`.
    pub fn is_rule(&self) -> bool {
        self.text.chars().all(|c| c.is_whitespace() || ",;|\"+:-=_~─═".contains(c))
            && ["--", "==", "__", "~~", "─", "═"].iter().any(|run| self.text.contains(run))
    }

    /// Whether a word starts with `@` before any digit has come.
    pub fn has_an_at_sign(&self) -> bool {
        let start = self.text.find(|c: char| c == '@' || c.is_ascii_digit()).unwrap_or(0);
        self.text[start..].starts_with('@') && !self.text[..start].ends_with(char::is_alphanumeric)
    }

    /// The parts of a comment that may be a header: what follows its last colon, and the whole.
    pub fn possible_headers(&self) -> impl Iterator<Item = &str> {
        self.comment().into_iter().flat_map(|comment| {
            let after_colon = comment.rsplit(':').next().unwrap_or(comment);
            [after_colon, comment]
        })
    }

    /// What follows the `#` of a line that is all comment.
    pub fn comment(&self) -> Option<&str> {
        // A spreadsheet quotes a comment that holds its delimiter.
        let text = self.text.trim_start().trim_start_matches('"');
        text.strip_prefix('#').filter(|_| !is_spreadsheet_error(text))
    }

    pub fn without_comment(&self) -> &str {
        let starts_comment = |&at: &usize| {
            self.text[..at].ends_with(|c: char| c.is_whitespace() || c.is_ascii_digit())
                && !is_spreadsheet_error(&self.text[at..])
        };
        let start = memchr::memchr_iter(b'#', self.text.as_bytes()).find(starts_comment);
        &self.text[..start.unwrap_or(self.text.len())]
    }
}

/// `#N/A`, `#DIV/0!` or `####` is a cell that went wrong. Taking it for a comment would
/// drop its row.
fn is_spreadsheet_error(text: &str) -> bool {
    let (cell, rest) = text.split_at(text.find([',', ';', '\t', ' ', '"']).unwrap_or(text.len()));
    let is_error_code = cell.ends_with(['!', '?']) && !cell.contains(char::is_lowercase);
    let has_numbers_after = !rest.starts_with(' ') && rest.contains(|c: char| c.is_ascii_digit());
    let is_too_narrow = cell.len() > 2 && cell.trim_matches('#').is_empty() && has_numbers_after;
    (is_error_code && cell.len() > 3) || is_too_narrow || matches!(cell, "#N/A" | "#NV")
}
