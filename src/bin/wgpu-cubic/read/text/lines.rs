//! From bytes in any usual encoding to numbered lines.

use std::io::{BufRead, BufReader, Read};

use anyhow::{Result, ensure};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

pub const MAX_LINE_BYTES: usize = 1 << 16;

#[derive(Clone)]
pub struct Line {
    /// Counted from 1, as editors and spreadsheets do.
    pub number: u64,
    pub text: String,
}

pub struct Lines {
    stream: BufReader<Box<dyn Read>>,
    number: u64,
    after_carriage_return: bool,
}

/// UTF-16 without a byte-order mark shows itself by the zero half of each ASCII character.
fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let zeros =
        |parity: usize| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(parity, _)| zeros(parity) * 4 > start.len())
        .map(|found| found.1)
}

impl Lines {
    /// `start` is a copy of the stream's first bytes.
    pub fn new(stream: Box<dyn Read>, start: &[u8]) -> Self {
        let decoded = DecodeReaderBytesBuilder::new()
            .encoding(unmarked_utf16(start))
            .bom_override(true)
            .utf8_passthru(true)
            .strip_bom(true)
            .build(stream);
        Self {
            stream: BufReader::with_capacity(1 << 16, Box::new(decoded)),
            number: 0,
            after_carriage_return: false,
        }
    }

    pub fn skip(&mut self, lines: u64) -> Result<()> {
        while self.number < lines && self.next()?.is_some() {}
        Ok(())
    }

    pub fn next(&mut self) -> Result<Option<Line>> {
        self.number += 1;
        let number = self.number;
        if std::mem::take(&mut self.after_carriage_return)
            && self.stream.fill_buf()?.starts_with(b"\n")
        {
            self.stream.consume(1);
        }
        let mut bytes = Vec::new();
        loop {
            let buffer = self.stream.fill_buf()?;
            if buffer.is_empty() {
                return Ok((!bytes.is_empty()).then(|| decode(number, bytes)));
            }
            let end = memchr::memchr3(b'\n', b'\r', 0, buffer);
            let taken = &buffer[..end.unwrap_or(buffer.len())];
            ensure!(
                end.is_none_or(|end| buffer[end] != 0),
                "row {number} holds a NUL byte, so this is not text in UTF-8, UTF-16 or Windows-1252"
            );
            bytes.extend_from_slice(taken);
            ensure!(
                bytes.len() <= MAX_LINE_BYTES,
                "row {number} is longer than the limit of {MAX_LINE_BYTES} bytes for a line"
            );
            self.after_carriage_return = end.is_some_and(|end| buffer[end] == b'\r');
            let consumed = taken.len() + usize::from(end.is_some());
            self.stream.consume(consumed);
            if end.is_some() {
                return Ok(Some(decode(number, bytes)));
            }
        }
    }
}

/// A line that is not UTF-8 is Windows-1252. Digits are the same in both, so no number is at stake.
fn decode(number: u64, bytes: Vec<u8>) -> Line {
    let mut text = String::from_utf8(bytes).unwrap_or_else(|error| {
        WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned()
    });
    // Marks left by joining files, and DOS's end of file.
    if !text.is_ascii() || text.contains('\u{1a}') {
        text.retain(|c| !matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}'));
    }
    Line { number, text }
}

impl Line {
    /// Nothing but spaces, delimiters and empty quotes.
    pub fn is_empty(&self) -> bool {
        self.text.chars().all(|c| c.is_whitespace() || ",;|\"".contains(c))
    }

    /// What follows the `#` of a line that is all comment.
    pub fn comment(&self) -> Option<&str> {
        // A spreadsheet quotes a comment that holds its delimiter.
        let text = self.text.trim_start().trim_start_matches('"');
        text.strip_prefix('#').filter(|_| !is_spreadsheet_error(text))
    }

    pub fn without_comment(&self) -> &str {
        if memchr::memchr(b'#', self.text.as_bytes()).is_none() {
            return &self.text;
        }
        let starts_comment = |&at: &usize| {
            self.text[..at].ends_with(|c: char| c.is_whitespace() || c.is_ascii_digit())
                && !is_spreadsheet_error(&self.text[at..])
        };
        let start = self.text.match_indices('#').map(|found| found.0).find(starts_comment);
        &self.text[..start.unwrap_or(self.text.len())]
    }
}

/// `#N/A`, `#DIV/0!` or `####` is a cell that went wrong. As a comment it would drop its row.
fn is_spreadsheet_error(text: &str) -> bool {
    let (cell, rest) = text.split_at(text.find([',', ';', '\t', ' ', '"']).unwrap_or(text.len()));
    let is_shouted =
        cell.ends_with(['!', '?']) && !cell.contains(char::is_lowercase) && cell.len() > 3;
    let is_too_narrow = cell.len() > 2
        && cell.bytes().all(|byte| byte == b'#')
        && !rest.starts_with(' ')
        && rest.contains(|c: char| c.is_ascii_digit());
    is_shouted || is_too_narrow || matches!(cell, "#N/A" | "#NV")
}
