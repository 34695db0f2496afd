//! Working out a file's layout from the flags and the lines up to its first row.

use anyhow::{Result, anyhow, bail};

use super::blocks::Heading;
use super::line::{
    LineGuess, as_names, commented_header, fitting, is_units, read_header, with_row_names,
    without_marker,
};
use super::quotes::with_quoted_line_breaks;
use super::skip::{MIXED_LINES, advise_skip_if_it_works};
use super::warnings::add_warnings;
use crate::read::columns::{ColumnMap, Refusal, Request, by_name};
use crate::read::text::cell::{excerpt, looks_numeric};
use crate::read::text::layout::{TextLayout, filled};
use crate::read::text::lines::{Line, Lines};

/// At most this many lines of units and rules may stand between a header and its rows.
const MAX_UNIT_LINES: usize = 5;
const MAX_TITLES: usize = 1000;
/// With more comments than this, the older ones are forgotten.
const MAX_COMMENTS: usize = 10_000;

#[derive(Default)]
pub struct Sniffed {
    pub layout: TextLayout,
    pub heading: Heading,
    /// The lines that were taken from the file but are still to be read as rows.
    pub rows: Vec<Line>,
}

/// The lines above the first row.
struct Head<'a> {
    request: &'a Request,
    /// The lines that are no comments: titles, headers, and rows with something wrong.
    guesses: Vec<LineGuess>,
    /// The comments and empty lines.
    comments: Vec<Line>,
    commented_header: Option<(Line, TextLayout)>,
}

pub fn sniff(request: &Request, lines: &mut Lines) -> Result<Sniffed> {
    let mut head =
        Head { request, guesses: Vec::new(), comments: Vec::new(), commented_header: None };
    while head.guesses.len() <= MAX_TITLES {
        let Some(line) = lines.next()? else { break };
        let line = with_quoted_line_breaks(line, lines)?;
        if line.comment().is_some() || line.is_empty() {
            head.add_comment(line);
            continue;
        }
        head.look_for_commented_header();
        let guess = LineGuess::new(line, request);
        if guess.header.is_err()
            && let Some(layout) = head.layout_with_first_row(&guess)
            && !layout.is_annotation(&guess.line)
        {
            return head.conclude(layout, Some(guess.line), lines);
        }
        head.guesses.push(guess);
    }
    match head.header() {
        Some((_, layout)) => head.conclude(layout.clone(), None, lines),
        None if head.guesses.len() > MAX_TITLES => head.explain_too_many_titles(),
        None => head.explain_failure(),
    }
}

impl Head<'_> {
    fn add_comment(&mut self, line: Line) {
        if self.comments.len() == MAX_COMMENTS {
            self.comments.drain(..MAX_COMMENTS / 2);
        }
        self.comments.push(line);
    }

    /// Looks at the comments that have come since the last other line, the nearest first.
    fn look_for_commented_header(&mut self) {
        let last_guess = self.guesses.last().map_or(0, |guess| guess.line.number);
        let mut new = self.comments.iter().rev().take_while(|comment| comment.number > last_guess);
        let read = |line: &Line| Some((line.clone(), commented_header(self.request, line)?));
        if let Some(header) = new.find_map(read) {
            self.commented_header = Some(header);
        }
    }

    /// The last line that is a usable header, with the layout that it gives.
    fn header(&self) -> Option<(&Line, &TextLayout)> {
        self.guesses.iter().rev().find_map(|guess| Some((&guess.line, guess.header.as_ref().ok()?)))
    }

    /// Returns the layout in which this line is the first row, if there is one.
    fn layout_with_first_row(&self, guess: &LineGuess) -> Option<TextLayout> {
        let headerless = guess.layout_without_header(self.request);
        let named = self.layout_under_header(&guess.line, headerless.is_some());
        match &self.request.listed {
            Some(listed) if self.request.is_bare => {
                self.layout_by_bare_list(listed, named, &guess.line)
            }
            _ => named.or(headerless),
        }
    }

    /// `is_row_by_itself` says that the line would be a row even without a header.
    fn layout_under_header(&self, line: &Line, is_row_by_itself: bool) -> Option<TextLayout> {
        let Some((header_line, header)) = self.header() else {
            let (comment, likeliest) = self.commented_header.as_ref()?;
            let readings = comment.possible_headers().flat_map(as_names);
            let mut others = readings.filter_map(|(_, names)| self.request.in_header(names).ok());
            return fitting(&likeliest.columns, line)
                .or_else(|| others.find_map(|columns| fitting(&columns, line)));
        };
        let mut readings = vec![header.clone()];
        // What seemed to be a marker may be a column after all.
        readings.extend(read_header(self.request, header_line.without_comment()));
        readings.extend(with_row_names(header, line));
        // The last way to split a header is at two spaces.
        for text in without_marker(&header_line.text).into_iter().chain([&*header_line.text]) {
            if let Some((_, names)) = as_names(text).last()
                && let Ok(columns) = self.request.in_header(names)
            {
                readings.push(TextLayout::new(header.delimiter, columns));
            }
        }
        readings.push(TextLayout::new(header.delimiter.loose(), header.columns.clone()));
        if let Some(layout) = readings.into_iter().find(|layout| layout.is_row(line)) {
            return Some(layout);
        }
        // A faulty row still starts the table. Reading it then names the cell that is wrong.
        let is_faulty_row = header.fit(line).numeric_share > 0.0 || is_row_by_itself;
        is_faulty_row.then(|| header.clone())
    }

    /// A bare list picks from a header only if that is wider. Otherwise it names every column.
    fn layout_by_bare_list(
        &self,
        listed: &ColumnMap,
        named: Option<TextLayout>,
        line: &Line,
    ) -> Option<TextLayout> {
        let is_wider = |named: &TextLayout| filled(&named.columns.names) > listed.width();
        let Some(mut layout) = fitting(listed, line) else { return named.filter(is_wider) };
        if let Some(named) = named.filter(|named| named.is_row(line)) {
            if is_wider(&named) {
                return Some(named);
            }
            if named.columns.entries != listed.entries && !self.request.problem.is_polynomial() {
                let warning = "--columns names every column, so its order held over the header's (leave it out to follow the header)";
                layout.columns.warnings.push(warning.to_owned());
            }
        }
        Some(TextLayout { is_by_flag: true, ..layout })
    }

    /// Accounts for each line above the first row.
    fn conclude(
        &self,
        mut layout: TextLayout,
        first_row: Option<Line>,
        lines: &mut Lines,
    ) -> Result<Sniffed> {
        let mut heading = Heading { header: self.header_line(&layout), units: Vec::new() };
        let mut rows = match self.header() {
            Some((header, _)) if !layout.is_by_flag => {
                self.rows_below_header(header.number, &mut layout, &mut heading.units)
            }
            _ => {
                let first_number = first_row.as_ref().map_or(1, |row| row.number);
                self.rows_below_titles(first_number, &mut layout, &heading, lines)?
            }
        };
        self.request.apply_to(&mut layout.columns)?;
        if let Some(row) = first_row {
            add_warnings(self.request, &mut layout, &row, &self.comments);
            rows.push(row);
        }
        Ok(Sniffed { layout, heading, rows })
    }

    /// The line that heads the table, even if `--columns` overrides its names.
    fn header_line(&self, layout: &TextLayout) -> Option<Line> {
        let named = self.header().map(|(line, _)| line);
        let commented = self.commented_header.as_ref().map(|(line, _)| line);
        let overridden = self.guesses.last().filter(|guess| layout.is_by_flag && !guess.is_data);
        let names_the_columns = |comment: &&Line| {
            let mut readings = comment.possible_headers().flat_map(as_names);
            readings.any(|(_, names)| {
                names.len() == layout.width() && by_name(self.request.problem, names).is_ok()
            })
        };
        let overridden_comment = || self.comments.iter().rfind(names_the_columns);
        named
            .or(commented)
            .or(overridden.map(|guess| &guess.line))
            .or_else(overridden_comment)
            .cloned()
    }

    /// Returns the lines below the header, without the rules and units right under it. Those go to
    /// `units`.
    fn rows_below_header(
        &self,
        header: u64,
        layout: &mut TextLayout,
        units: &mut Vec<Line>,
    ) -> Vec<Line> {
        let all = self.guesses.iter().map(|guess| &guess.line).chain(&self.comments);
        let mut rows: Vec<Line> = all.filter(|line| line.number > header).cloned().collect();
        rows.sort_by_key(|line| line.number);

        for line in rows.iter().take(MAX_UNIT_LINES) {
            let is_decoration = line.is_rule() || layout.is_annotation(line);
            if !is_decoration {
                if !is_units(layout, line) {
                    break;
                }
                layout.columns.warnings.push(format!("{line} was passed over as units"));
            }
            units.push(line.clone());
        }
        rows.split_off(units.len())
    }

    /// Returns the lines that are no titles. Reading them as rows will name the cell that is wrong.
    fn rows_below_titles(
        &self,
        first_row: u64,
        layout: &mut TextLayout,
        heading: &Heading,
        lines: &mut Lines,
    ) -> Result<Vec<Line>> {
        let guesses = self.guesses.iter().filter(|guess| !layout.is_annotation(&guess.line));
        let (mut titles, rows): (Vec<&LineGuess>, Vec<&LineGuess>) =
            guesses.partition(|guess| guess.is_title(layout));
        if let Some(unknown) = rows.first().filter(|guess| !guess.is_data) {
            let may_be_header = !layout.is_by_flag && unknown.width.abs_diff(layout.width()) <= 1;
            let advice = if may_be_header {
                self.request.advice_for_unknown_names(layout.width())
            } else {
                advise_skip_if_it_works(first_row, layout, heading, lines)
            };
            return Err(refuse(unknown, &advice));
        }
        if layout.is_by_flag {
            // The last title is the header that the flag overrides, which needs no warning.
            titles.pop_if(|title| title.numeric_cells == 0);
            if let Some(names) = self.overridden_names(layout) {
                layout.columns.names = names;
            }
        }
        if let Some(title) = titles.last() {
            let (row, text) = (title.line.number, excerpt(&title.line.text));
            layout.columns.warnings.push(format!(
                "row {row} was skipped as a title, {text}, with any above it (--skip {row} confirms that)"
            ));
        }
        Ok(rows.into_iter().map(|guess| guess.line.clone()).collect())
    }

    /// A header that `--columns` overrides still has names for `--keep`, and may show a strain.
    fn overridden_names(&self, layout: &TextLayout) -> Option<Vec<String>> {
        let texts = self.guesses.iter().map(|guess| guess.line.without_comment());
        let lines = texts.flat_map(|text| without_marker(text).into_iter().chain([text]));
        let comments = self.comments.iter().rev().flat_map(Line::possible_headers);
        let is_name = |cell: &str| !cell.is_empty() && !looks_numeric(cell);
        for (_, mut names) in lines.chain(comments).flat_map(as_names) {
            if layout.has_width_of(&names) && layout.columns.used().all(|k| is_name(&names[k])) {
                names.truncate(layout.width());
                if self.request.kept_among(&names).is_ok() {
                    return Some(names);
                }
            }
        }
        None
    }

    /// No line made a row. This returns the error, or else a layout in which reading the likeliest
    /// row will name the cell that is wrong.
    fn explain_failure(&self) -> Result<Sniffed> {
        // `max_by_key` takes the last of equals, so reversing prefers the earlier line.
        let is_annotation =
            |guess: &LineGuess| guess.line.has_an_at_sign() && guess.recognised() < 2;
        let guesses = || self.guesses.iter().rev().filter(|guess| !is_annotation(guess));
        let likeliest_row =
            guesses().max_by_key(|guess| (guess.is_data, guess.numeric_cells.min(3)));
        let Some(likeliest_row) = likeliest_row else { return Ok(Sniffed::default()) };
        let (row, width) = (likeliest_row.line.number, likeliest_row.width);

        let may_be_header = |guess: &&LineGuess| {
            let may_have_names = self.request.listed.is_none() || guess.recognised() > 0;
            guess.line.number <= row && !guess.is_data && guess.width + 1 >= width && may_have_names
        };
        if let Some(header) = guesses().filter(may_be_header).max_by_key(|guess| guess.recognised())
        {
            return Err(refuse(header, &self.request.advice_for_unknown_names(width)));
        }
        match self.request.without_header(width) {
            Ok(columns) => Ok(Sniffed {
                layout: TextLayout::new(likeliest_row.delimiter, columns),
                rows: vec![likeliest_row.line.clone()],
                heading: Heading::default(),
            }),
            Err(why) => {
                let advice = if self.has_alternating_widths() {
                    MIXED_LINES.to_owned()
                } else {
                    self.request.advice_for_width(width)
                };
                Err(anyhow!("row {row} has {width} cells, and {why}{advice}"))
            }
        }
    }

    /// Whether lines of numbers change their width and change it back, more than a title and a footer
    /// would explain.
    fn has_alternating_widths(&self) -> bool {
        let mut widths: Vec<usize> =
            self.guesses.iter().filter(|guess| guess.is_data).map(|guess| guess.width).collect();
        widths.dedup();
        widths.windows(4).any(|run| run[..2] == run[2..])
    }

    /// If most of the lines are numbers, the table itself is at fault, and no title.
    fn explain_too_many_titles(&self) -> Result<Sniffed> {
        let limit = format!(
            "no usable row comes within the limit of {MAX_TITLES} title lines (--skip N passes over more)"
        );
        if self.guesses.iter().filter(|guess| guess.is_data).count() <= MAX_TITLES / 2 {
            bail!(limit);
        }
        self.explain_failure().map_err(|error| anyhow!("{limit}: {error}"))
    }
}

/// `general_advice` is given if the line's own names suggest none.
fn refuse(guess: &LineGuess, general_advice: &str) -> anyhow::Error {
    let Refusal { reason, advice, .. } = guess.header.clone().err().unwrap_or_default();
    let advice = if advice.is_empty() { general_advice } else { &advice };
    anyhow!("{} is neither numbers nor a usable header ({reason}){advice}", guess.line)
}
