//! Every guess about a file: from its first lines and the flags to a layout with its doubts.

use anyhow::{Result, bail};

use super::cell::{looks_numeric, parse};
use super::layout::{Layout, excerpt};
use super::lines::{Line, Lines};
use super::split::{Cells, Delimiter};
use crate::problem::Problem;
use crate::read::columns::{Columns, advice};

/// The most lines of each kind that are kept from before the first row.
const MAX_TITLES: usize = 100;
const MAX_COMMENTS: usize = 10_000;

pub struct Survey {
    problem: Problem,
    delimiters: [Delimiter; 5],
}

/// The lines up to the first row.
#[derive(Default)]
struct Head {
    header: Option<Layout>,
    comments: Vec<Line>,
    /// Lines since the last header, or the start: titles, or rows with something wrong.
    others: Vec<Line>,
}

fn count(cells: &Cells<'_>, is: impl Fn(&str) -> bool) -> usize {
    cells.iter().filter(|text| is(text)).count()
}

fn is_number(text: &str) -> bool {
    parse(text).is_some()
}

fn has_a_number(layout: &Layout, line: &Line) -> bool {
    let cells = layout.split(line).unwrap_or_default();
    layout.columns.used().filter_map(|column| cells.get(column)).any(|text| is_number(text))
}

impl Survey {
    pub fn new(problem: Problem) -> Self {
        Self { problem, delimiters: Delimiter::all() }
    }

    /// The layout, unless the file has nothing in it, and the lines of data that were read on the way.
    pub fn run(
        &self,
        lines: &mut Lines,
        named: Option<&Columns>,
    ) -> Result<(Option<Layout>, Vec<Line>)> {
        let mut head = Head::default();
        while head.others.len() <= MAX_TITLES
            && let Some(line) = lines.next()?
        {
            if line.comment().is_some() || line.is_empty() {
                head.comments.drain(..head.comments.len() / MAX_COMMENTS * MAX_COMMENTS / 2);
                head.comments.push(line);
            } else if let Some(header) =
                self.header(line.without_comment()).filter(|_| named.is_none())
            {
                head = Head { header: Some(header), ..Head::default() };
            } else if let Some(layout) = self.layout_of(&line, &head, named) {
                return self.conclude(head, layout, line);
            } else {
                head.others.push(line);
            }
        }
        match (head.header, head.others.first()) {
            (Some(header), _) => Ok((Some(header), head.others)),
            (None, None) => Ok((None, Vec::new())),
            (None, Some(first)) => {
                let culprit =
                    head.others.iter().find(|line| self.looks_like_data(line)).unwrap_or(first);
                Ok((Some(self.blame(culprit, &head.others, named)?), vec![culprit.clone()]))
            }
        }
    }

    /// The layout in which `line` is the first row, if it is one.
    fn layout_of(&self, line: &Line, head: &Head, named: Option<&Columns>) -> Option<Layout> {
        if let Some(columns) = named {
            return self.fitting(columns, line).map(|layout| Layout { is_by_flag: true, ..layout });
        }
        if let Some(header) = &head.header {
            let is_row = has_a_number(header, line) || self.positional(line).is_some();
            return is_row.then(|| with_row_names(header, line).unwrap_or_else(|| header.clone()));
        }
        let commented =
            head.comments.iter().rev().find_map(|comment| self.commented_header(comment));
        commented
            .and_then(|header| self.fitting(&header.columns, line))
            .or_else(|| self.positional(line))
    }

    /// Accounts for each line above the first row, and notes what is left in doubt.
    fn conclude(
        &self,
        head: Head,
        mut layout: Layout,
        first_row: Line,
    ) -> Result<(Option<Layout>, Vec<Line>)> {
        let mut doubts = self.doubts(&layout, &first_row, &head.comments);
        let mut rows = Vec::new();
        if head.header.is_some() {
            rows = [head.comments, head.others].concat();
            rows.sort_by_key(|line| line.number);
        } else {
            for line in &head.others {
                let is_overridden_header = layout.is_by_flag
                    && head.others.last().is_some_and(|last| last.number == line.number);
                if !self.is_title(line, &layout) {
                    self.refuse_as_header(line)?;
                    // Reading it as a row names the cell that is wrong.
                    rows.push(line.clone());
                } else if !is_overridden_header {
                    let Line { number, text } = line;
                    doubts.push(format!(
                        "row {number} was skipped as a title, {} (--skip {number} confirms that)",
                        excerpt(text)
                    ));
                }
            }
        }
        layout.columns.doubts.append(&mut doubts);
        rows.push(first_row);
        Ok((Some(layout), rows))
    }

    fn doubts(&self, layout: &Layout, first_row: &Line, comments: &[Line]) -> Vec<String> {
        let (Columns { names, places, .. }, cells) =
            (&layout.columns, layout.split(first_row).unwrap_or_default());
        let is_positional = names.iter().all(String::is_empty);
        let mut doubts = Vec::new();

        let is_filled = |column: usize| cells.get(column).is_some_and(|cell| !cell.is_empty());
        let ignored = layout.columns.unused().filter(|&column| {
            !layout.is_by_flag && (!names[column].is_empty() || is_filled(column))
        });
        let ignored: Vec<String> = ignored
            .map(|column| {
                if names[column].is_empty() {
                    format!("column {}", column + 1)
                } else {
                    excerpt(&names[column])
                }
            })
            .collect();
        if !ignored.is_empty() {
            // One of them might be a misspelt a.
            let monic = if places[0].re.is_none() {
                ", and with none named a the rows were taken as monic"
            } else {
                ""
            };
            doubts.push(format!(
                "these columns were ignored: {}{monic} (--columns says which to use)",
                ignored.join(", ")
            ));
        }
        if let Some(Line { number, text }) = comments
            .iter()
            .rev()
            .find(|comment| is_positional && self.resembles_a_header(comment, layout.width()))
        {
            doubts.push(format!("row {number}, {}, was not understood as a header, so the columns were read by position (--columns names them)", excerpt(text)));
        }
        let filled = cells.iter().filter(|cell| !cell.is_empty());
        let counts_up = filled.clone().enumerate().all(|(i, cell)| {
            parse(cell).is_some_and(|z| z.re.value == i as f64 && z.im.value == 0.0)
        });
        if counts_up && filled.count() > 2 && (is_positional || layout.is_by_flag) {
            doubts.push(format!("row {0} is 0, 1, 2, … and was solved (if it is a header, --skip {0} passes over it)", first_row.number));
        }
        doubts
    }

    fn splits<'a>(
        &'a self,
        text: &'a str,
    ) -> impl DoubleEndedIterator<Item = (&'a Delimiter, Cells<'a>)> {
        self.delimiters.iter().filter_map(|delimiter| Some((delimiter, delimiter.split(text)?)))
    }

    fn header(&self, text: &str) -> Option<Layout> {
        let layouts = self.splits(text).filter_map(|(delimiter, cells)| {
            Some(Layout::new(delimiter, Columns::by_name(self.problem, &cells).ok()?))
        });
        // Split at spaces, `a, b c d` would lose its a.
        layouts.rev().max_by_key(|layout| layout.columns.used().count())
    }

    /// `numpy.savetxt` writes its header as a comment, and people write `# columns: d c b a`.
    pub fn commented_header(&self, line: &Line) -> Option<Layout> {
        let comment = line.comment()?;
        self.header(comment.rsplit(':').next()?).or_else(|| self.header(comment))
    }

    fn resembles_a_header(&self, line: &Line, width: usize) -> bool {
        let comment = line.comment().unwrap_or_default();
        [comment, comment.rsplit(':').next().unwrap_or_default()]
            .into_iter()
            .flat_map(|text| self.splits(text))
            .any(|(_, cells)| {
                let recognised = Columns::by_name(self.problem, &cells)
                    .map_or_else(|refusal| refusal.recognised, |_| cells.len());
                recognised >= 2
                    || (count(&cells, |text| !text.is_empty()) == width
                        && count(&cells, is_number) < width)
            })
    }

    /// The layout in which a line has just these columns, whatever its delimiter.
    fn fitting(&self, columns: &Columns, line: &Line) -> Option<Layout> {
        let width = columns.names.len();
        let fits = |cells: &Cells<'_>| {
            cells.len() >= width && cells[width..].iter().all(|cell| cell.is_empty())
        };
        let layouts = self.splits(line.without_comment()).filter(|(_, cells)| fits(cells));
        layouts
            .map(|(delimiter, _)| Layout::new(delimiter, columns.clone()))
            .find(|layout| has_a_number(layout, line))
    }

    /// The layout of a line that is a whole row of numbers by itself.
    fn positional(&self, line: &Line) -> Option<Layout> {
        let text = line.without_comment();
        let has_empty_tab =
            text.contains('\t') && text.split('\t').any(|cell| cell.trim().is_empty());
        self.splits(text).find_map(|(delimiter, cells)| {
            let width = cells.iter().take_while(|text| is_number(text)).count();
            // One number short and an empty cell are a row with a hole, not a monic one.
            let has_hole = width < self.problem.entries() && (cells.len() > width || has_empty_tab);
            let is_row = count(&cells, |text| !text.is_empty()) == width && !has_hole;
            Some(Layout::new(
                delimiter,
                Columns::by_position(self.problem, width).filter(|_| is_row)?,
            ))
        })
    }

    /// The cells of a line under the delimiter that finds the most numbers, or else the most cells.
    fn best_split<'a>(&'a self, line: &'a Line) -> (&'a Delimiter, Cells<'a>) {
        let merit = |(_, cells): &(_, Cells<'_>)| {
            (count(cells, is_number), count(cells, looks_numeric), cells.len())
        };
        self.splits(line.without_comment())
            .rev()
            .max_by_key(merit)
            .unwrap_or((&self.delimiters[0], Cells::new()))
    }

    fn looks_like_data(&self, line: &Line) -> bool {
        let (_, cells) = self.best_split(line);
        2 * count(&cells, looks_numeric) >= count(&cells, |text| !text.is_empty())
    }

    /// With no header to vouch for it, a line is a title only if it cannot be a row, or a header that
    /// was not understood.
    fn is_title(&self, line: &Line, layout: &Layout) -> bool {
        let cells = layout.split(line).unwrap_or_default();
        let numbers = count(&self.best_split(line).1, is_number);
        if layout.columns.names.iter().any(|name| !name.is_empty()) {
            return count(&cells, looks_numeric) <= 1 && numbers <= 2;
        }
        let least = self.problem.entries() - usize::from(self.problem.is_polynomial());
        let is_short = count(&cells, is_number) == 0
            && count(&cells, |text| !text.is_empty()) < least.min(layout.width());
        is_short && numbers <= 2 && self.why_no_header(line).0 < 2
    }

    /// How many names a line has right, and what is wrong with it.
    fn why_no_header(&self, line: &Line) -> (usize, String) {
        let refusals = self
            .splits(line.without_comment())
            .filter_map(|(_, cells)| Columns::by_name(self.problem, &cells).err());
        refusals
            .map(|refusal| (refusal.recognised, refusal.reason))
            .max_by_key(|refusal| refusal.0)
            .unwrap_or_default()
    }

    fn refuse_as_header(&self, line: &Line) -> Result<()> {
        if self.looks_like_data(line) {
            return Ok(());
        }
        let (number, text, (_, reason)) =
            (line.number, excerpt(&line.text), self.why_no_header(line));
        bail!(
            "row {number}, column 1: {text} is neither numbers nor a usable header ({reason}); {}",
            advice(self.problem)
        )
    }

    /// When no line made a row: the error, or the layout in which reading `line` will name the wrong cell.
    fn blame(&self, line: &Line, all: &[Line], named: Option<&Columns>) -> Result<Layout> {
        let (delimiter, cells) = self.best_split(line);
        if let Some(columns) = named {
            return Ok(Layout { is_by_flag: true, ..Layout::new(delimiter, columns.clone()) });
        }
        let above = all.iter().rfind(|above| above.number < line.number);
        for names in above
            .filter(|above| self.best_split(above).1.len() + 1 >= cells.len())
            .into_iter()
            .chain([line])
        {
            self.refuse_as_header(names)?;
        }
        if let Some(columns) = Columns::by_position(self.problem, cells.len()) {
            return Ok(Layout::new(delimiter, columns));
        }
        let (number, cells, entries) = (line.number, cells.len(), self.problem.entries());
        let monic = if self.problem.is_polynomial() {
            format!(", or {} if monic", entries - 1)
        } else {
            String::new()
        };
        bail!(
            "row {number}, column {}: the row has {cells} cells, and without a header it needs {entries}{monic}; {}",
            cells.min(entries) + 1,
            advice(self.problem)
        )
    }
}

/// R writes no name above its row names. A row with a decimal comma is one cell too long as well, so
/// the first cell must stand out: by quotes that the next lacks, as a word, or as a 1 before a space.
fn with_row_names(header: &Layout, line: &Line) -> Option<Layout> {
    let cells = header.delimiter.split(line.without_comment())?;
    let is_one_longer = cells.len() == header.width() + 1 && !cells[header.width()].is_empty();
    let is_alone_in_quotes =
        line.text.trim_start().starts_with('"') && line.text.matches('"').count() < 2 * cells.len();
    let stands_out = || {
        is_alone_in_quotes
            || !looks_numeric(&cells[0])
            || (cells[0] == "1" && !header.delimiter.is_comma())
    };
    (is_one_longer && cells[0].contains(char::is_alphanumeric) && stands_out())
        .then(|| Layout::new(&header.delimiter, header.columns.after_row_names()))
}
