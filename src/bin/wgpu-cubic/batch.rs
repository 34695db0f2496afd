//! The loop that the solving commands share: read a block, fit it, answer it, write it.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressFinish};

use crate::destination::resolve;
use crate::engine::{Device, Engine};
use crate::fit::{Fitted, Float, fit};
use crate::number::Block;
use crate::output::Output;
use crate::problem::{Input, Problem};
use crate::table::{Answers, Content, Flag};
use crate::tally::Tally;
use crate::{draft, input, output, pipeline, rescale, say};

#[derive(clap::Args)]
pub struct Files {
    #[command(flatten)]
    input: Input,
    /// Where to write: .npy by that extension, and otherwise CSV
    #[arg(short, long, default_value = "-")]
    output: PathBuf,
    /// Where to solve
    #[arg(long, value_enum, default_value = "auto")]
    device: Device,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Precision {
    /// 32-bit values in and out
    Standard,
    /// 64-bit values in and out, on the CPU
    Double,
}

pub struct Job<'a> {
    pub files: &'a Files,
    pub problem: Problem,
    pub content: Content,
    /// Further outputs, each with its flag.
    pub extras: Vec<(&'static str, &'a Path, Content)>,
}

impl Job<'_> {
    /// `answer` gets rows that are either all real or all complex, and is told if they are complex. So a
    /// row's result never depends on its neighbours, or on the format that it came in.
    pub fn run<T: Float>(
        &self,
        answer: impl Fn(&Engine, &[T], bool) -> Result<Answers<T>> + Sync,
    ) -> Result<()> {
        let Files { input, output, device } = self.files;
        let is_double = size_of::<T>() == 8;
        ensure!(
            !is_double || *device != Device::Gpu,
            "--precision double runs on the CPU, not with --device gpu"
        );
        let targets = self.targets()?;
        let name = if input.path == Path::new("-") { Path::new("stdin") } else { &input.path };
        let unreadable = || format!("cannot read {}", name.display());
        // A bar would be drawn over results that go to the terminal.
        let shares_terminal = output == Path::new("-") && io::stdout().is_terminal();
        let progress =
            if shares_terminal { ProgressBar::hidden() } else { ProgressBar::no_length() };
        let progress = progress.with_finish(ProgressFinish::AndClear);

        let mut source = input::open(input, self.problem, &progress).with_context(unreadable)?;
        let create = |(path, content)| Output::create(path, content, source.declared());
        let mut outputs: Vec<Output<T>> = targets.into_iter().map(create).collect::<Result<_>>()?;
        let engine =
            progress.suspend(|| Engine::open(if is_double { Device::Cpu } else { *device }))?;

        let mut tally = Tally::default();
        let read = || {
            let block = source.read(engine.block_rows()).with_context(unreadable)?;
            Ok((block.parts.len() > 0).then_some(block))
        };
        let solve =
            |block| self.solve(block, |parts, is_complex| answer(&engine, parts, is_complex));
        pipeline::run(engine.workers(), read, solve, |answers| {
            tally.add(&answers);
            let Answers { flags, tables, .. } = answers;
            for (output, table) in outputs.iter_mut().zip(tables) {
                output.write(table, &flags)?;
            }
            let is_wanted = outputs.iter().any(Output::is_open);
            if is_wanted { Ok(()) } else { Err(io::Error::from(io::ErrorKind::BrokenPipe).into()) }
        })?;

        let drafts = outputs.into_iter().filter_map(|output| output.finish().transpose());
        draft::commit(&drafts.collect::<Result<Vec<_>>>()?)?;
        progress.finish_and_clear();
        let doubts = source.doubts();
        if !doubts.is_empty() {
            say(doubts.join("; "));
        }
        if !is_double && source.has_more_digits_than_f32() {
            say(
                "the input has more digits than f32 holds, and was rounded; --precision double keeps them",
            );
        }
        tally.notes::<T>().into_iter().for_each(say);
        Ok(())
    }

    fn solve<T: Float>(
        &self,
        block: Block,
        answer: impl Fn(&[T], bool) -> Result<Answers<T>>,
    ) -> Result<Answers<T>> {
        let width = self.problem.entries() << usize::from(block.is_complex);
        let Fitted { parts, shifts, flushed } = fit::<T>(block.parts, width);
        let mut answers = if block.is_complex {
            by_field(&parts, width, answer)?
        } else {
            answer(&parts, false)?
        };
        for (row, shift) in shifts {
            match shift {
                Some(shift) => rescale::undo(&mut answers, row, shift, self.problem, self.content),
                None => answers.refuse(row, Flag::OutOfRange),
            }
        }
        Ok(Answers { flushed, ..answers })
    }

    fn targets(&self) -> Result<Vec<(&Path, Content)>> {
        let (mut targets, mut places) = (Vec::new(), Vec::new());
        let values = ("--output", self.files.output.as_path(), self.content);
        for &(flag, path, content) in [values].iter().chain(&self.extras) {
            let place = resolve(path).with_context(|| output::failure(path))?;
            ensure!(
                !places.contains(&place),
                "{flag} needs a file of its own, not that of another output"
            );
            places.push(place);
            targets.push((path, content));
        }
        Ok(targets)
    }
}

/// Answers the real rows of a complex block and the others separately, and puts them back in order.
fn by_field<T: Float>(
    parts: &[T],
    width: usize,
    answer: impl Fn(&[T], bool) -> Result<Answers<T>>,
) -> Result<Answers<T>> {
    let is_real: Vec<bool> =
        parts.chunks(width).map(|row| row[1..].iter().step_by(2).all(T::is_zero)).collect();
    if !is_real.contains(&true) {
        return answer(parts, true);
    }
    let those = |wanted: bool| {
        let rows = parts.chunks(width).zip(&is_real).filter(move |row| *row.1 == wanted);
        rows.flat_map(|row| row.0).copied()
    };
    let complex = answer(&those(false).collect::<Vec<T>>(), true)?;
    Ok(complex.merge(answer(&those(true).step_by(2).collect::<Vec<T>>(), false)?, &is_real))
}
