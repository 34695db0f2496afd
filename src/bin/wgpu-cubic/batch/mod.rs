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

use crate::problem::{Input, Problem};
use crate::read::{self, columns::advice};
use crate::table::{Content, Float};
use crate::write::{self, Output, resolve};
use answer::Question;
use engine::{Device, Engine, open_gpu};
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
        if precision == Precision::Double { self.run_in::<f64>() } else { self.run_in::<f32>() }
    }

    pub fn run_in<T: Float>(&self) -> Result<()> {
        let Files { input, output, device } = self.files;
        let is_double = size_of::<T>() == 8;
        let is_possible = !is_double || *device != Device::Gpu;
        ensure!(is_possible, "--precision double runs on the CPU, not with --device gpu");
        let targets = self.targets()?;
        let contents = targets.iter().map(|target| target.1).collect();
        let name = if input.path == Path::new("-") { Path::new("stdin") } else { &input.path };
        let unreadable = || format!("cannot read {}", name.display());
        // A bar would be drawn over results that go to the terminal.
        let shares_terminal = output == Path::new("-") && io::stdout().is_terminal();
        let bar = if shares_terminal { ProgressBar::hidden() } else { ProgressBar::no_length() };
        let progress = bar.with_finish(ProgressFinish::AndClear);

        let mut source = read::open(input, self.problem, &progress).with_context(unreadable)?;
        let create = |(path, content)| Output::create::<T>(path, content, &*source);
        let mut outputs: Vec<Output> = targets.into_iter().map(create).collect::<Result<_>>()?;
        let gpu = progress.suspend(|| open_gpu(if is_double { Device::Cpu } else { *device }))?;
        let Engine { device, workers, block_rows } = Engine::on(gpu.as_ref());
        let question = Question { problem: self.problem, task: self.task, contents, device };

        let mut tally = Tally::default();
        let read = || {
            let block = source.read(block_rows).with_context(unreadable)?;
            Ok((block.parts.len() > 0).then_some(block))
        };
        let solve = |block| question.answer::<T>(block);
        pipeline::run(workers, read, solve, |mut answers| {
            tally.add(&answers);
            let tables = std::mem::take(&mut answers.tables);
            outputs.iter_mut().zip(tables).try_for_each(|(to, table)| to.write(table, &answers))?;
            let is_wanted = outputs.iter().any(Output::is_open);
            if is_wanted { Ok(()) } else { Err(io::Error::from(io::ErrorKind::BrokenPipe).into()) }
        })?;

        let drafts = outputs.into_iter().filter_map(|output| output.finish::<T>().transpose());
        write::commit(&drafts.collect::<Result<Vec<_>>>()?)?;
        progress.finish_and_clear();
        let doubts = Some(source.columns().doubts.join("; ")).filter(|line| !line.is_empty());
        let remedy = || advice::not_hermitian(self.problem, source.columns());
        doubts.into_iter().chain(tally.notes(8 * size_of::<T>(), remedy)).for_each(crate::say);
        Ok(())
    }

    fn targets(&self) -> Result<Vec<(&Path, Content)>> {
        let (mut targets, mut places) = (Vec::new(), Vec::new());
        let values = ("--output", self.files.output.as_path(), self.content);
        for &(flag, path, content) in [values].iter().chain(&self.extras) {
            let place = resolve(path).with_context(|| write::failure(path))?;
            ensure!(!places.contains(&place), "{flag} needs a file of its own");
            let can_keep = self.files.input.keep.is_empty() || !read::has_npy_extension(path);
            ensure!(can_keep, "--keep needs CSV, and {flag} is a .npy array; end its name in .csv");
            places.push(place);
            targets.push((path, content));
        }
        Ok(targets)
    }
}
