//! What one line could be, taken by itself.

use crate::read::columns::{ColumnMap, Refusal, Request};
use crate::read::text::cell::{is_number, looks_numeric};
use crate::read::text::layout::{TextLayout, filled};
use crate::read::text::lines::Line;
use crate::read::text::split::{Cells, Delimiter, count, split_at_two_spaces, splits};

/// The numbers in a line, at the delimiter that finds the most of them, or else the most cells.
pub struct Numbers {
    delimiter: Delimiter,
    width: usize,
    readable: usize,
    /// How many cells are meant as numbers, readable or not.
    pub numeric_cells: usize,
    /// Whether at least half the cells that are not empty are meant as numbers.
    pub is_data: bool,
}

impl Numbers {
    pub fn in_line(line: &Line) -> Self {
        let merit = |(delimiter, cells): &(Delimiter, Cells<'_>)| {
            (count(cells, is_number), !delimiter.is_loose, count(cells, looks_numeric), cells.len())
        };
        // `max_by_key` takes the last of equals, so reversing prefers the earlier delimiter.
        let (delimiter, cells) =
            splits(line.without_comment()).rev().max_by_key(merit).unwrap_or_default();
        let numeric_cells = count(&cells, looks_numeric);
        let is_data = 2 * numeric_cells >= count(&cells, |cell| !cell.is_empty());
        Self {
            delimiter,
            width: cells.len(),
            readable: count(&cells, is_number),
            numeric_cells,
            is_data,
        }
    }
}

/// A line with its [`Numbers`], and as a header.
pub struct LineGuess {
    pub line: Line,
    pub delimiter: Delimiter,
    pub width: usize,
    pub numeric_cells: usize,
    pub is_data: bool,
    pub header: Result<TextLayout, Refusal>,
    /// How many cells are readable numbers.
    numbers: usize,
}

impl LineGuess {
    pub fn new(line: Line, request: &Request) -> Self {
        let Numbers { delimiter, width, readable, numeric_cells, is_data } =
            Numbers::in_line(&line);
        let header = read_marked_header(request, line.without_comment());
        Self { line, delimiter, width, numeric_cells, is_data, header, numbers: readable }
    }

    /// How many of its cells name entries, if it is no usable header.
    pub fn recognised(&self) -> usize {
        self.header.as_ref().err().map_or(0, |refusal| refusal.recognised)
    }

    /// Returns the layout in which the line is a whole row, with no header to help.
    pub fn layout_without_header(&self, request: &Request) -> Option<TextLayout> {
        if request.listed.is_some() {
            let columns = request.without_header(self.width).ok()?;
            let layout = TextLayout { delimiter: self.delimiter, columns, is_by_flag: true };
            return layout.is_row(&self.line).then_some(layout);
        }
        let text = self.line.without_comment();
        let has_empty_tab =
            text.contains('\t') && text.split('\t').any(|cell| cell.trim().is_empty());
        splits(text).find_map(|(delimiter, cells)| {
            let width = cells.iter().take_while(|cell| is_number(cell)).count();
            // A row that is one number short and has an empty cell has a hole, and is not monic.
            let has_hole =
                width < request.problem.entries() && (cells.len() > width || has_empty_tab);
            let columns = request.without_header(width).ok()?;
            (filled(&cells) == width && !has_hole).then(|| TextLayout::new(delimiter, columns))
        })
    }

    /// With no header below it, a title must be unlike a row and unlike a header.
    pub fn is_title(&self, layout: &TextLayout) -> bool {
        if self.numbers > 2 {
            return false;
        }
        let cells = layout.split(&self.line).unwrap_or_default();
        if layout.columns.has_names() {
            return count(&cells, looks_numeric) <= 1;
        }
        let entries = layout.columns.entries.len();
        let shortest_header = if layout.columns.is_matrix() { entries } else { entries - 1 };
        let is_short = count(&cells, |cell| !cell.is_empty()) < shortest_header;
        is_short && count(&cells, is_number) == 0 && self.recognised() < 2
    }
}

/// Reads a header without its marker, unless the flags or the problem need that as a name.
fn read_marked_header(request: &Request, text: &str) -> Result<TextLayout, Refusal> {
    let Some(names) = without_marker(text) else { return read_header(request, text) };
    match read_header(request, names) {
        Ok(layout) if request.kept_among(&layout.columns.names).is_ok() => Ok(layout),
        unmarked => read_header(request, text).or(unmarked),
    }
}

/// Returns what follows a marker at the start of a header, if it has one. That is a comment sign, such
/// as `%`, or a keyword with a colon. Words in capitals after the keyword belong to it if they stand
/// out from the first name, as in `ITEM: ATOMS id`.
pub fn without_marker(text: &str) -> Option<&str> {
    let text = text.trim_start();
    let signs = ['%', '!', '/', '*'];
    if text.starts_with(signs) {
        return Some(text.trim_start_matches(signs).trim_start_matches(' '));
    }
    let (keyword, names) = text.split_once(": ")?;
    if !keyword.chars().all(char::is_alphabetic) {
        return None;
    }
    let is_in_capitals = |word: &str| word.len() > 1 && word.chars().all(char::is_uppercase);
    let mut rest = names.trim_start();
    while let Some((word, after)) = rest.split_once(' ')
        && is_in_capitals(word)
    {
        rest = after.trim_start();
    }
    Some(if rest.starts_with(char::is_lowercase) { rest } else { names.trim_start() })
}

/// Returns the layout that a header gives. If it gives none, the refusal is that of the reading
/// with the most known names.
pub fn read_header(request: &Request, text: &str) -> Result<TextLayout, Refusal> {
    let read = |(delimiter, names): (Delimiter, Vec<String>)| {
        let columns = request.in_header(names)?;
        if delimiter.is_space() && columns.used().any(|k| spans_two_cells(&columns.names[k])) {
            return Err(Refusal::default());
        }
        Ok(TextLayout::new(delimiter, columns))
    };
    // The reading with the most columns wins. Split at spaces, `a, b c d` would lose its a.
    let merit = |reading: &Result<TextLayout, Refusal>| match reading {
        Ok(layout) => (true, layout.columns.used().count()),
        Err(refusal) => (false, refusal.recognised),
    };
    as_names(text).map(read).rev().max_by_key(merit).unwrap_or(Err(Refusal::default()))
}

/// Whether a name such as `t=0,sy` shows that its line was split at the wrong delimiter.
fn spans_two_cells(name: &str) -> bool {
    let before_unit = name.split(['(', '[']).next().unwrap_or(name);
    before_unit.split([',', ';', '|']).skip(1).any(|after| after.starts_with(char::is_alphanumeric))
}

/// Lists every way to split a line into names.
pub fn as_names(text: &str) -> impl DoubleEndedIterator<Item = (Delimiter, Vec<String>)> {
    let strict = splits(text).filter(|(delimiter, _)| !delimiter.is_loose);
    let readings = strict.chain([(Delimiter::SPACE, split_at_two_spaces(text))]);
    readings.map(|(delimiter, cells)| (delimiter, cells.into_iter().map(String::from).collect()))
}

/// `numpy.savetxt` writes its header as a comment, and people write `# columns: d c b a`.
pub fn commented_header(request: &Request, line: &Line) -> Option<TextLayout> {
    line.possible_headers().find_map(|text| read_header(request, text).ok())
}

/// Finds a delimiter with which a line has just these columns. One that makes it a row is preferred.
pub fn fitting(columns: &ColumnMap, line: &Line) -> Option<TextLayout> {
    splits(line.without_comment())
        .map(|(delimiter, _)| TextLayout::new(delimiter, columns.clone()))
        .filter(|layout| {
            let fit = layout.fit(line);
            fit.has_right_width && fit.numeric_share > 0.0
        })
        .min_by_key(|layout| !layout.is_row(line))
}

/// R writes no name above its row names, so its rows are one cell longer than its header. So is a
/// row with a decimal comma. The first cell must therefore stand out: by quotes that other cells
/// lack, as a word, or as a 1 that no comma follows.
pub fn with_row_names(header: &TextLayout, line: &Line) -> Option<TextLayout> {
    let TextLayout { delimiter, columns, .. } = header;
    let cells = delimiter.split(line.without_comment())?;
    if filled(&cells) <= header.width() {
        return None;
    }
    let first = &cells[0];
    let quotes = line.text.matches('"').count();
    let is_quoted = line.text.trim_start().starts_with('"') && quotes < 2 * cells.len();
    let stands_out = is_quoted || !looks_numeric(first) || (first == "1" && delimiter.byte != b',');
    if !stands_out || !first.contains(char::is_alphanumeric) {
        return None;
    }
    let names = [&[String::new()], &columns.names[..]].concat();
    Some(TextLayout::new(*delimiter, columns.moved(names, |column| column + 1)))
}

/// Whether a line under a header holds words. A first row with holes, `#VALUE!` or `*****` does not.
pub fn is_units(layout: &TextLayout, line: &Line) -> bool {
    let cells = layout.split(line).unwrap_or_default();
    // A unit such as 1/s only starts like a number.
    let is_value =
        |cell: &str| cell.starts_with(['#', '*']) || looks_numeric(&cell.replace("1/", ""));
    let is_filled = |column: usize| cells.get(column).is_some_and(|cell| !cell.is_empty());
    count(&cells, is_value) == 0 && layout.columns.used().any(is_filled)
}

/// Whether the text labels a total, a mean or an extreme.
pub fn is_summary(text: &str) -> bool {
    const SUMS: [&str; 7] = ["total", "totals", "subtotal", "sum", "mean", "average", "avg"];
    const RANKS: [&str; 5] = ["min", "minimum", "max", "maximum", "median"];
    let is_known =
        |word: &str| SUMS.iter().chain(&RANKS).any(|known| word.eq_ignore_ascii_case(known));
    text.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 2 && is_known(word))
}
