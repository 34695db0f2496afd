//! What one line could be, taken by itself.

use crate::read::columns::{Columns, Refusal, Request};
use crate::read::text::cell::{is_number, looks_numeric};
use crate::read::text::layout::{Layout, filled};
use crate::read::text::lines::Line;
use crate::read::text::split::{Cells, Delimiter, aligned, count, splits};

/// A line under the delimiter that finds the most numbers, or else the most cells.
pub struct Glance {
    pub line: Line,
    pub delimiter: Delimiter,
    pub width: usize,
    /// The cells that are meant as numbers, readable or not.
    pub values: usize,
    pub is_data: bool,
    pub header: Result<Layout, Refusal>,
    numbers: usize,
}

impl Glance {
    pub fn new(line: Line, request: &Request) -> Self {
        let merit = |(by, cells): &(Delimiter, Cells<'_>)| {
            (count(cells, is_number), !by.is_loose, count(cells, looks_numeric), cells.len())
        };
        let best = splits(line.without_comment()).rev().max_by_key(merit).unwrap_or_default();
        let (delimiter, (numbers, _, values, width)) = (best.0, merit(&best));
        let is_data = 2 * values >= count(&best.1, |cell| !cell.is_empty());
        let header = header(request, line.without_comment());
        Self { line, delimiter, width, values, is_data, header, numbers }
    }

    /// How many of its names are right.
    pub fn recognised(&self) -> usize {
        self.header.as_ref().err().map_or(0, |refusal| refusal.recognised)
    }

    /// The layout in which it is a whole row, with no header to help.
    pub fn by_itself(&self, request: &Request) -> Option<Layout> {
        if request.listed.is_some() {
            let layout = Layout::new(self.delimiter, request.without_header(self.width).ok()?);
            return layout.is_row(&self.line).then_some(Layout { is_by_flag: true, ..layout });
        }
        let (text, entries) = (self.line.without_comment(), request.problem.entries());
        let has_empty_tab = text.contains('\t') && text.split('\t').any(|it| it.trim().is_empty());
        splits(text).find_map(|(by, cells)| {
            let width = cells.iter().take_while(|text| is_number(text)).count();
            // One number short and an empty cell are a row with a hole, not a monic one.
            let has_hole = width < entries && (cells.len() > width || has_empty_tab);
            let columns = request.without_header(width).ok()?;
            (filled(&cells) == width && !has_hole).then(|| Layout::new(by, columns))
        })
    }

    /// With no header to vouch for it, a title must be unlike a row, and unlike a header.
    pub fn is_title(&self, layout: &Layout) -> bool {
        let cells = layout.split(&self.line).unwrap_or_default();
        if layout.columns.has_names() {
            return self.numbers <= 2 && count(&cells, looks_numeric) <= 1;
        }
        let least = layout.columns.places.len() - usize::from(layout.width() < 9);
        let is_short = count(&cells, |cell| !cell.is_empty()) < least;
        self.numbers <= 2 && is_short && count(&cells, is_number) == 0 && self.recognised() < 2
    }
}

/// The layout that a header gives, or why the reading that has the most names right gives none.
pub fn header(request: &Request, text: &str) -> Result<Layout, Refusal> {
    let read = |(by, names)| Ok(Layout::new(by, request.in_header(names)?));
    // Split at spaces, `a, b c d` would lose its a.
    let merit = |reading: &Result<Layout, Refusal>| match reading {
        Ok(layout) => (true, layout.columns.used().count()),
        Err(refusal) => (false, refusal.recognised),
    };
    as_names(text).map(read).rev().max_by_key(merit).unwrap_or(Err(Refusal::default()))
}

pub fn as_names(text: &str) -> impl DoubleEndedIterator<Item = (Delimiter, Vec<String>)> {
    let readings = splits(text).filter(|reading| !reading.0.is_loose).chain([aligned(text)]);
    readings.map(|(by, cells)| (by, cells.into_iter().map(String::from).collect()))
}

/// `numpy.savetxt` writes its header as a comment, and people write `# columns: d c b a`.
pub fn commented_header(request: &Request, line: &Line) -> Option<Layout> {
    line.comments().find_map(|text| header(request, text).ok())
}

/// The layout in which a line has just these columns, whatever its delimiter.
pub fn fitting(columns: &Columns, line: &Line) -> Option<Layout> {
    let layouts = splits(line.without_comment()).map(|(by, _)| Layout::new(by, columns.clone()));
    layouts.filter(|it| it.fit(line) > (true, 0.0)).min_by_key(|it| !it.is_row(line))
}

/// R writes no name above its row names. A row with a decimal comma is one cell too long as well, so
/// the first cell must stand out: by quotes that the next lacks, as a word, or as a 1 before a space.
pub fn with_row_names(header: &Layout, line: &Line) -> Option<Layout> {
    let Layout { delimiter: by, columns, .. } = header;
    let cells = by.split(line.without_comment()).filter(|it| filled(it) > header.width())?;
    let (first, quotes) = (&cells[0], line.text.matches('"').count());
    let is_quoted = line.text.trim_start().starts_with('"') && quotes < 2 * cells.len();
    let stands_out = is_quoted || !looks_numeric(first) || (first == "1" && by.byte != b',');
    let shifted = columns.moved([&[String::new()], &columns.names[..]].concat(), |k| k + 1);
    (first.contains(char::is_alphanumeric) && stands_out).then(|| Layout::new(*by, shifted))
}

/// Words under a header, as opposed to a first row with holes, `#VALUE!` or `*****`.
pub fn is_units(layout: &Layout, line: &Line) -> bool {
    let cells = layout.split(line).unwrap_or_default();
    let is_value = |it: &str| it.starts_with(['#', '*']) || looks_numeric(&it.replace("1/", ""));
    let is_filled = |k: usize| cells.get(k).is_some_and(|cell| !cell.is_empty());
    count(&cells, is_value) == 0 && layout.columns.used().any(is_filled)
}

/// The label of a total, a mean or an extreme.
pub fn is_summary(text: &str) -> bool {
    const SUMS: [&str; 7] = ["total", "totals", "subtotal", "sum", "mean", "average", "avg"];
    const RANKS: [&str; 5] = ["min", "minimum", "max", "maximum", "median"];
    let is_known = |word: &str| SUMS.iter().chain(&RANKS).any(|it| word.eq_ignore_ascii_case(it));
    text.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 2 && is_known(word))
}
