//! The lines up to the first row: from them and the flags to a layout.

use anyhow::{Result, anyhow};

use super::doubts::note_doubts;
use super::line::{Glance, as_names, commented_header, fitting, is_units, with_row_names};
use crate::read::columns::{Refusal, Request};
use crate::read::text::cell::{excerpt, looks_numeric};
use crate::read::text::layout::{Layout, filled};
use crate::read::text::lines::{Line, Lines};

/// The most lines of each kind.
const MAX_HEADING: usize = 5;
const MAX_TITLES: usize = 1000;
const MAX_COMMENTS: usize = 10_000;

struct Head<'a> {
    request: &'a Request,
    /// Titles, headers, or rows with something wrong.
    others: Vec<Glance>,
    comments: Vec<Line>,
    commented_header: Option<Layout>,
}

/// The layout, and the lines that were taken but are to be read as rows.
pub fn survey(request: &Request, lines: &mut Lines) -> Result<(Layout, Vec<Line>)> {
    let mut head = Head { request, others: vec![], comments: vec![], commented_header: None };
    while head.others.len() <= MAX_TITLES {
        let Some(line) = lines.next()? else { break };
        if line.comment().is_some() || line.is_empty() {
            head.comments.drain(..head.comments.len() / MAX_COMMENTS * MAX_COMMENTS / 2);
            head.comments.push(line);
            continue;
        }
        let above = head.others.last().map_or(0, |other| other.line.number);
        let mut unread = head.comments.iter().rev().take_while(|comment| comment.number > above);
        let commented = unread.find_map(|comment| commented_header(request, comment));
        head.commented_header = commented.or(head.commented_header);
        let next = Glance::new(line, request);
        match head.layout_of(&next).filter(|layout| !layout.is_annotation(&next.line)) {
            Some(layout) if next.header.is_err() => return head.conclude(layout, Some(next.line)),
            _ => head.others.push(next),
        }
    }
    head.header().map_or_else(|| head.blame(), |(_, header)| head.conclude(header.clone(), None))
}

impl Head<'_> {
    fn header(&self) -> Option<(&Line, &Layout)> {
        self.others.iter().rev().find_map(|it| Some((&it.line, it.header.as_ref().ok()?)))
    }

    /// The layout in which `next` is the first row, if it is one.
    fn layout_of(&self, next @ Glance { line, .. }: &Glance) -> Option<Layout> {
        let alone = next.by_itself(self.request);
        let named = match self.header() {
            Some((names, header @ &Layout { delimiter: by, .. })) => {
                let aligned = as_names(&names.text).last().map(|it| self.request.in_header(it.1));
                let aligned = aligned.and_then(Result::ok).map(|columns| Layout::new(by, columns));
                let loose = Some(Layout::new(by.loose(), header.columns.clone()));
                let all = [Some(header.clone()), with_row_names(header, line), aligned, loose];
                let faulty = (header.fit(line).1 > 0.0 || alone.is_some()).then(|| header.clone());
                all.into_iter().flatten().find(|layout| layout.is_row(line)).or(faulty)
            }
            None => self.commented_header.as_ref().and_then(|it| fitting(&it.columns, line)),
        };
        let in_order = self.request.listed.as_ref().filter(|_| self.request.is_bare);
        let Some(columns) = in_order else { return named.or(alone) };
        // A bare list picks from a header only if that is wider.
        let is_wider = |named: &Layout| filled(&named.columns.names) > columns.names.len();
        let Some(mut listed) = fitting(columns, line) else { return named.filter(is_wider) };
        let is_polynomial = self.request.problem.is_polynomial();
        match named.filter(|named| named.is_row(line)) {
            Some(named) if is_wider(&named) => return Some(named),
            Some(named) if named.columns.places != listed.columns.places && !is_polynomial => {
                let doubt = "--columns names every column, so its order held over the header's";
                listed.columns.doubts.push(format!("{doubt} (leave it out to follow the header)"));
            }
            _ => {}
        }
        Some(Layout { is_by_flag: true, ..listed })
    }

    /// Accounts for each line above the first row.
    fn conclude(&self, mut layout: Layout, first: Option<Line>) -> Result<(Layout, Vec<Line>)> {
        let mut rows = match self.header().filter(|_| !layout.is_by_flag) {
            Some((header, _)) => self.below_header(header.number, &mut layout),
            None => self.below_titles(first.as_ref().map_or(1, |it| it.number), &mut layout)?,
        };
        self.request.settle(&mut layout.columns)?;
        first.iter().for_each(|row| note_doubts(self.request, &mut layout, row, &self.comments));
        rows.extend(first);
        Ok((layout, rows))
    }

    fn below_header(&self, header: u64, layout: &mut Layout) -> Vec<Line> {
        let all = self.others.iter().map(|other| &other.line).chain(&self.comments);
        let mut rows: Vec<Line> = all.filter(|line| line.number > header).cloned().collect();
        rows.sort_by_key(|line| line.number);
        let is_plain = |line: &Line| line.is_rule() || layout.is_annotation(line);
        let heading = rows.iter().take(MAX_HEADING);
        let heading = heading.take_while(|it| is_plain(it) || is_units(layout, it)).count();
        let units = rows.drain(..heading).filter(|line| !is_plain(line));
        let doubts: Vec<_> = units.map(|line| format!("{line} was passed over as units")).collect();
        layout.columns.doubts.extend(doubts);
        rows
    }

    /// What is no title is given as a row, as reading it names the cell that is wrong.
    fn below_titles(&self, first: u64, layout: &mut Layout) -> Result<Vec<Line>> {
        let others = self.others.iter().filter(|it| !layout.is_annotation(&it.line));
        let (mut titles, rows): (Vec<&Glance>, Vec<_>) = others.partition(|it| it.is_title(layout));
        if let Some(other) = rows.first().filter(|it| !it.is_data) {
            let is_header = !layout.is_by_flag && other.width.abs_diff(layout.width()) <= 1;
            let advice = is_header.then(|| self.request.advice(layout.width()));
            return Err(refuse(other, &advice.unwrap_or(skip_to(first))));
        }
        if layout.is_by_flag {
            titles.pop_if(|header| header.values == 0);
            layout.columns.names = self.overridden(layout).unwrap_or(layout.columns.names.clone());
        }
        if let Some(Glance { line: Line { number, text }, .. }) = titles.pop() {
            let title = format!("skipped as a title, {}, with any above it", excerpt(text));
            let doubt = format!("row {number} was {title} (--skip {number} confirms that)");
            layout.columns.doubts.push(doubt);
        }
        Ok(rows.into_iter().map(|row| row.line.clone()).collect())
    }

    /// A header that `--columns` overrides still has names for `--keep`, and may show a strain.
    fn overridden(&self, layout: &Layout) -> Option<Vec<String>> {
        let comments = self.comments.iter().rev().flat_map(Line::comments);
        let texts = self.others.iter().map(|it| it.line.without_comment()).chain(comments);
        let is_name = |cell: &str| !cell.is_empty() && !looks_numeric(cell);
        let all = texts.flat_map(as_names).filter(|it| layout.fits(&it.1));
        let named = all.filter(|(_, names)| layout.columns.used().all(|k| is_name(&names[k])));
        let mut headers = named.map(|(_, names)| names[..layout.width()].to_vec());
        headers.find(|names| self.request.kept_among(names).is_ok())
    }

    /// When no line made a row: the error, or a layout in which reading one will name the wrong cell.
    fn blame(&self) -> Result<(Layout, Vec<Line>)> {
        let others = || self.others.iter().filter(|it| !it.line.has_an_at_sign());
        let likeliest = others().rev().max_by_key(|it| (it.is_data, it.values.min(3)));
        let Some(culprit) = likeliest else { return Ok(Default::default()) };
        let (row, width) = (culprit.line.number, culprit.width);
        let advice = self.request.advice(width);
        let may_name = |it: &Glance| self.request.listed.is_none() || it.recognised() > 0;
        let above = others().filter(|it| it.line.number <= row && !it.is_data && may_name(it));
        let headers = above.filter(|it| it.width + 1 >= width);
        if let Some(header) = headers.rev().max_by_key(|it| it.recognised()) {
            return Err(refuse(header, &advice));
        }
        let unfit = |why: String| anyhow!("row {row} has {width} cells, and {why}{advice}");
        let columns = self.request.without_header(width).map_err(unfit)?;
        Ok((Layout::new(culprit.delimiter, columns), vec![culprit.line.clone()]))
    }
}

pub fn skip_to(row: u64) -> String {
    format!("; if the table starts at row {row}, use --skip {}", row - 1)
}

/// `otherwise` is the advice if the line's names give none.
fn refuse(Glance { line, header, .. }: &Glance, otherwise: &str) -> anyhow::Error {
    let Refusal { reason, advice, .. } = header.clone().err().unwrap_or_default();
    let advice = if advice.is_empty() { otherwise } else { &advice };
    anyhow!("{line} is neither numbers nor a usable header ({reason}){advice}")
}
