//! The loop that `solve` and `eig` share: read a block, fit it into `f32`, answer it, write it.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressFinish};
use num_complex::Complex32;
use wgpu_cubic::{ComplexRoots, Status};

use crate::engine::{Device, Engine};
use crate::input::{self, Problem};
use crate::number::{Fitted, fit};
use crate::output::{Content, Flag, MISSING, Output};
use crate::say;

/// Enough to keep a GPU busy, in a few tens of megabytes.
const BLOCK_ROWS: usize = 1 << 18;

#[derive(clap::Args)]
pub struct Files {
    /// A .npy or text file, or - for stdin
    input: PathBuf,
    /// Where to write: .npy by that extension, and otherwise CSV
    #[arg(short, long, default_value = "-")]
    pub output: PathBuf,
    /// Where to solve
    #[arg(long, value_enum, default_value = "auto")]
    device: Device,
}

#[derive(Clone, Copy)]
pub struct Answer {
    pub values: [Complex32; 3],
    /// Row by row.
    pub vectors: Option<[[Complex32; 3]; 3]>,
    pub flag: Flag,
    /// Whether a value is 0 only because it is too small for `f32`.
    pub underflowed: bool,
}

impl From<Flag> for Answer {
    fn from(flag: Flag) -> Self {
        Self { values: [MISSING; 3], vectors: None, flag, underflowed: false }
    }
}

impl From<ComplexRoots> for Answer {
    fn from(roots: ComplexRoots) -> Self {
        let mut answer = Self::from(Flag::Solver(roots.status()));
        answer.values[..roots.count()].copy_from_slice(roots.roots());
        answer
    }
}

pub struct Job<'a> {
    pub files: &'a Files,
    pub problem: Problem,
    pub content: Content,
    pub vectors: Option<&'a Path>,
}

impl Job<'_> {
    /// `answer` gets rows that are either all real or all not, and is told which. So a row's
    /// result never depends on its neighbours, or on the format that it came in.
    pub fn run<const N: usize>(
        &self,
        answer: impl Fn(&Engine, &[Fitted<N>], bool) -> Result<Vec<Answer>>,
    ) -> Result<()> {
        let Files { input, output, device } = self.files;
        let unreadable = || {
            format!(
                "cannot read {}",
                if input == Path::new("-") { Path::new("stdin") } else { input }.display()
            )
        };
        // A bar would be drawn over results that go to the terminal.
        let shares_terminal = output == Path::new("-") && io::stdout().is_terminal();
        let progress =
            if shares_terminal { ProgressBar::hidden() } else { ProgressBar::no_length() };
        let progress = progress.with_finish(ProgressFinish::AndClear);

        let mut source = input::open(input, self.problem, &progress).with_context(unreadable)?;
        let mut values = Output::create(output, self.content, source.declared())?;
        let mut vectors = self
            .vectors
            .map(|path| Output::create(path, Content::Vectors, source.declared()))
            .transpose()?;
        let engine = progress.suspend(|| Engine::open(*device))?;

        let mut tally = Tally::default();
        let mut cells = Vec::new();
        loop {
            cells.clear();
            source.read(BLOCK_ROWS, &mut cells).with_context(unreadable)?;
            if cells.is_empty() {
                break;
            }
            let rows = cells.as_chunks::<N>().0.iter().map(fit);
            for answer in by_kind(rows, |rows, is_real| answer(&engine, rows, is_real))? {
                tally.add(&answer);
                values.write(&answer.values, answer.flag)?;
                if let Some(vectors) = &mut vectors {
                    vectors.write(
                        answer.vectors.unwrap_or([[MISSING; 3]; 3]).as_flattened(),
                        answer.flag,
                    )?;
                }
            }
        }

        // Neither file is replaced unless both are complete.
        let drafts = [Some(values.finish()?), vectors.map(Output::finish).transpose()?];
        for draft in drafts.into_iter().flatten() {
            draft.commit()?;
        }
        progress.finish_and_clear();
        source.notes().into_iter().chain(tally.notes()).for_each(say);
        Ok(())
    }
}

/// Answers the real rows and the others separately, and puts them back in order.
fn by_kind<const N: usize>(
    rows: impl ExactSizeIterator<Item = Option<Fitted<N>>>,
    answer: impl Fn(&[Fitted<N>], bool) -> Result<Vec<Answer>>,
) -> Result<Vec<Answer>> {
    let mut answers = vec![Answer::from(Flag::OutOfRange); rows.len()];
    let mut kinds: [(Vec<usize>, Vec<Fitted<N>>); 2] = Default::default();
    for (place, row) in rows.enumerate().filter_map(|(place, row)| Some((place, row?))) {
        let is_real = row.entries.iter().all(|z| z.im == 0.0);
        kinds[usize::from(is_real)].extend([(place, row)]);
    }
    for ((places, rows), is_real) in kinds.into_iter().zip([false, true]) {
        for (place, answer) in places.into_iter().zip(answer(&rows, is_real)?) {
            answers[place] = answer;
        }
    }
    Ok(answers)
}

/// The rows that the user should hear about.
#[derive(Default)]
struct Tally {
    rows: u64,
    underflowed: u64,
    /// Each flag, how often it came, and its first row.
    flagged: Vec<(Flag, u64, u64)>,
}

impl Tally {
    fn add(&mut self, answer: &Answer) {
        self.rows += 1;
        self.underflowed += u64::from(answer.underflowed);
        if answer.flag != Flag::Solver(Status::Solved) {
            match self.flagged.iter_mut().find(|entry| entry.0 == answer.flag) {
                Some((_, count, _)) => *count += 1,
                None => self.flagged.push((answer.flag, 1, self.rows)),
            }
        }
    }

    fn notes(&self) -> impl Iterator<Item = String> {
        let Self { rows, underflowed, .. } = *self;
        let flags = self.flagged.iter().map(move |&(flag, count, first)| {
            format!(
                "{count} of {rows} rows flagged {flag} ({}), first at data row {first}",
                meaning(flag)
            )
        });
        let underflow =
            format!("{underflowed} of {rows} rows have a result too small for f32, written as 0");
        let empty = "the input has no rows".to_owned();
        flags.chain((underflowed > 0).then_some(underflow)).chain((rows == 0).then_some(empty))
    }
}

fn meaning(flag: Flag) -> &'static str {
    match flag {
        Flag::Solver(Status::Overflow) => "a result too large for f32 is left out",
        Flag::Solver(Status::NoRoots) => "only d is non-zero",
        Flag::Solver(Status::AllZero) => "every number is a root",
        Flag::Solver(Status::Invalid) => "NaN or infinity in the input",
        Flag::Solver(_) => "not solved",
        Flag::OutOfRange => "its values span more than f32's range",
        Flag::NotHermitian => "the matrix is not Hermitian; leave out --hermitian to solve it",
    }
}
