//! From bytes in any usual encoding to numbered lines.

use std::collections::VecDeque;
use std::fmt;
use std::io::{BufRead, BufReader, Read};

use anyhow::{Result, bail, ensure};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::cell::excerpt;

const MAX_BYTES: usize = 1 << 16;

#[derive(Clone, Default)]
pub struct Line {
    /// Counted from 1, as editors and spreadsheets do.
    pub number: u64,
    pub text: String,
}

pub struct Lines {
    stream: BufReader<Box<dyn Read>>,
    number: u64,
    after_carriage_return: bool,
    /// Lines that were taken, to be given once more.
    pub again: VecDeque<Line>,
}

/// UTF-16 without a byte-order mark shows itself by the zero half of each ASCII character.
fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let zeros = |half: usize| start.iter().skip(half).step_by(2).filter(|&&byte| byte == 0).count();
    let half = [1, 0].into_iter().find(|&half| zeros(half) * 4 > start.len())?;
    Some([UTF_16BE, UTF_16LE][half])
}

impl Lines {
    /// `start` is a copy of the stream's first bytes.
    pub fn new(stream: Box<dyn Read>, start: &[u8], skip: u64) -> Result<Self> {
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(unmarked_utf16(start)).bom_override(true).utf8_passthru(true);
        let decoded = Box::new(decoder.strip_bom(true).build(stream));
        let stream = BufReader::with_capacity(1 << 16, decoded as _);
        let mut lines = Self { stream, number: 0, after_carriage_return: false, again: [].into() };
        while lines.number < skip && lines.next()?.is_some() {}
        Ok(lines)
    }

    /// A note in quotes goes on, and no line without a quote can close it.
    pub fn continue_quote(&mut self, line: &mut Line) -> Result<()> {
        while let Some(next) = self.next()?.filter(|_| line.text.len() <= MAX_BYTES) {
            line.text.extend(["\n", &next.text]);
            if next.text.contains('"') {
                return Ok(());
            }
        }
        bail!("row {}: a quote is never closed", line.number)
    }

    pub fn next(&mut self) -> Result<Option<Line>> {
        if let Some(line) = self.again.pop_front() {
            return Ok(Some(line));
        }
        self.number += 1;
        let (row, stream, mut bytes) = (self.number, &mut self.stream, Vec::new());
        let is_half = self.after_carriage_return && stream.fill_buf()?.starts_with(b"\n");
        stream.consume(usize::from(is_half));
        loop {
            let buffer = stream.fill_buf()?;
            let length = memchr::memchr3(b'\n', b'\r', 0, buffer).unwrap_or(buffer.len());
            let end = buffer.get(length).copied();
            ensure!(end != Some(0), "row {row} holds a NUL byte, so this is not a text file");
            bytes.extend_from_slice(&buffer[..length]);
            ensure!(bytes.len() <= MAX_BYTES, "row {row} passes the limit of {MAX_BYTES} bytes");
            stream.consume(length + usize::from(end.is_some()));
            if end.is_some() || length == 0 {
                self.after_carriage_return = end == Some(b'\r');
                return Ok((end.is_some() || !bytes.is_empty()).then(|| decode(row, bytes)));
            }
        }
    }
}

/// A line that is not UTF-8 is Windows-1252. Digits are the same in both, so no number is at stake.
fn decode(number: u64, bytes: Vec<u8>) -> Line {
    let legacy = |bytes: &[u8]| WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned();
    let mut text = String::from_utf8(bytes).unwrap_or_else(|error| legacy(error.as_bytes()));
    // Marks left by joining files, and DOS's end of file.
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
    /// Nothing but spaces, delimiters, empty quotes and brackets, or a rule.
    pub fn is_empty(&self) -> bool {
        self.text.chars().all(|c| c.is_whitespace() || ",;|\"()[]{}".contains(c)) || self.is_rule()
    }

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
    pub fn comments(&self) -> impl Iterator<Item = &str> {
        self.comment().into_iter().flat_map(|text| [text.rsplit(':').next().unwrap_or(text), text])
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

/// `#N/A`, `#DIV/0!` or `####` is a cell that went wrong. As a comment it would drop its row.
fn is_spreadsheet_error(text: &str) -> bool {
    let (cell, rest) = text.split_at(text.find([',', ';', '\t', ' ', '"']).unwrap_or(text.len()));
    let is_shouted = cell.ends_with(['!', '?']) && !cell.contains(char::is_lowercase);
    let has_more = !rest.starts_with(' ') && rest.contains(|c: char| c.is_ascii_digit());
    let is_too_narrow = cell.len() > 2 && cell.trim_matches('#').is_empty() && has_more;
    (is_shouted && cell.len() > 3) || is_too_narrow || matches!(cell, "#N/A" | "#NV")
}
