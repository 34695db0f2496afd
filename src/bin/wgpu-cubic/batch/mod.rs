//! The loop that the solving commands share: read a block, fit it, answer it, write it.

mod answer;
mod engine;
mod fit;
mod pipeline;
mod rescale;
mod tally;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressFinish};
use wgpu_cubic::array::Task;
use wgpu_cubic::array::ndarray::ArrayView3;

use crate::problem::{Input, Problem};
use crate::read::number::Block;
use crate::table::{Answers, Content, Float};
use crate::write::{Output, resolve};
use crate::{read, say, write};
use engine::{Device, Engine};
use fit::{Fitted, fit};
use tally::Tally;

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
    pub task: Task,
    pub content: Content,
    /// Further outputs, each with its flag.
    pub extras: Vec<(&'static str, &'a Path, Content)>,
}

impl Job<'_> {
    pub fn run(&self, precision: Precision) -> Result<()> {
        match precision {
            Precision::Standard => self.run_in::<f32>(),
            Precision::Double => self.run_in::<f64>(),
        }
    }

    fn run_in<T: Float>(&self) -> Result<()> {
        let Files { input, output, device } = self.files;
        let is_double = size_of::<T>() == 8;
        ensure!(
            !is_double || *device != Device::Gpu,
            "--precision double runs on the CPU, not with --device gpu"
        );
        let targets = self.targets()?;
        let contents: Vec<Content> = targets.iter().map(|target| target.1).collect();
        let name = if input.path == Path::new("-") { Path::new("stdin") } else { &input.path };
        let unreadable = || format!("cannot read {}", name.display());
        // A bar would be drawn over results that go to the terminal.
        let shares_terminal = output == Path::new("-") && io::stdout().is_terminal();
        let progress =
            if shares_terminal { ProgressBar::hidden() } else { ProgressBar::no_length() };
        let progress = progress.with_finish(ProgressFinish::AndClear);

        let mut source = read::open(input, self.problem, &progress).with_context(unreadable)?;
        let create = |(path, content)| Output::create::<T>(path, content, source.declared());
        let mut outputs: Vec<Output> = targets.into_iter().map(create).collect::<Result<_>>()?;
        let engine =
            progress.suspend(|| Engine::open(if is_double { Device::Cpu } else { *device }))?;

        let mut tally = Tally::default();
        let read = || {
            let block = source.read(engine.block_rows()).with_context(unreadable)?;
            Ok((block.parts.len() > 0).then_some(block))
        };
        let solve = |block| self.solve::<T>(&engine, block, &contents);
        pipeline::run(engine.workers(), read, solve, |answers| {
            tally.add(&answers);
            let Answers { flags, tables, .. } = answers;
            for (output, table) in outputs.iter_mut().zip(tables) {
                output.write(table, &flags)?;
            }
            let is_wanted = outputs.iter().any(Output::is_open);
            if is_wanted { Ok(()) } else { Err(io::Error::from(io::ErrorKind::BrokenPipe).into()) }
        })?;

        let drafts = outputs.into_iter().filter_map(|output| output.finish::<T>().transpose());
        write::commit(&drafts.collect::<Result<Vec<_>>>()?)?;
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
        engine: &Engine,
        block: Block,
        contents: &[Content],
    ) -> Result<Answers<T>> {
        let (entries, each) = (self.problem.entries(), 1 + usize::from(block.is_complex));
        let Fitted { parts, shifts, flushed } = fit::<T>(block.parts, entries * each);
        let given = ArrayView3::from_shape((parts.len() / entries / each, entries, each), &parts)?;
        let mut answers = answer::answer(engine.device(), self.task, given, contents)?;
        for (row, shift) in shifts {
            rescale::undo(&mut answers, row, shift, self.task);
        }
        Ok(Answers { flushed, ..answers })
    }

    fn targets(&self) -> Result<Vec<(&Path, Content)>> {
        let (mut targets, mut places) = (Vec::new(), Vec::new());
        let values = ("--output", self.files.output.as_path(), self.content);
        for &(flag, path, content) in [values].iter().chain(&self.extras) {
            let place = resolve(path).with_context(|| write::failure(path))?;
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
