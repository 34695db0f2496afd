//! The loop that the solving commands share: read a block, solve it and write it.

mod answer;
mod engine;
mod fit;
mod pipeline;
mod rescale;
mod tally;

use std::collections::VecDeque;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use indicatif::{ProgressBar, ProgressFinish};
use wgpu_cubic::array::Task;

use crate::problem::{Input, Problem};
use crate::read::{self, columns::advice};
use crate::table::{Answers, Content, Float};
use crate::write::{self, Output, is_same_place, resolve};
use answer::BlockSolver;
use engine::{CPU_BLOCK_ROWS, Device, Engine, GPU_BLOCK_ROWS, is_adapter_chosen, open_gpu};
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

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum RootPrecision {
    /// Backward stable: close roots lose digits
    Standard,
    /// Every root right to the last bits
    High,
    /// 64-bit values in and out, on the CPU
    Double,
}

impl RootPrecision {
    /// The CPU gives high precision in any case, and a default answer must not depend on whether the
    /// machine has a GPU. So without the flag, a GPU that was not asked for works at high precision.
    pub fn task_on_automatic_gpu(flag: Option<Self>) -> Option<Task> {
        flag.is_none().then_some(Task::RootsHigh)
    }

    pub fn task(self) -> Task {
        if self == Self::Standard { Task::Roots } else { Task::RootsHigh }
    }

    pub fn of_floats(self) -> Precision {
        match self {
            Self::Standard | Self::High => Precision::Standard,
            Self::Double => Precision::Double,
        }
    }
}

/// A file to write, and what goes into it.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    /// The flag that named it.
    pub flag: &'static str,
    pub path: &'a Path,
    pub content: Content,
}

pub struct Job<'a> {
    pub files: &'a Files,
    pub problem: Problem,
    pub task: Task,
    /// What to do instead if `--device auto` takes a GPU.
    pub task_on_automatic_gpu: Option<Task>,
    /// What goes to `--output`.
    pub content: Content,
    pub extra_targets: Vec<Target<'a>>,
}

impl Job<'_> {
    pub fn run(&self, precision: Precision) -> Result<()> {
        match precision {
            Precision::Standard => self.run_in::<f32>(),
            Precision::Double => self.run_in::<f64>(),
        }
    }

    fn run_in<T: Float>(&self) -> Result<()> {
        let bits = 8 * size_of::<T>();
        let device = match self.files.device {
            Device::Gpu if bits == 64 => {
                bail!("--precision double runs on the CPU, not with --device gpu")
            }
            _ if bits == 64 => Device::Cpu,
            device => device,
        };
        let targets = self.targets()?;
        let input = &self.files.input;
        let name = if input.path == Path::new("-") { Path::new("stdin") } else { &input.path };
        let unreadable = || format!("cannot read {}", name.display());
        let progress = self.progress_bar();

        let mut reader = read::open(input, self.problem, &progress).with_context(unreadable)?;
        let mut outputs = Vec::new();
        for target in &targets {
            outputs.push(Output::create::<T>(target.path, target.content, &*reader)?);
        }
        let mut read_block = |rows: usize| {
            let block = reader.read(rows).with_context(unreadable)?;
            Ok((block.floats.len() > 0).then_some(block))
        };
        // The CPU solves a small input in less time than it takes to open a GPU and compile a kernel.
        let is_free_choice = device == Device::Auto && !is_adapter_chosen();
        let mut first_blocks =
            if is_free_choice { read_ahead(&mut read_block) } else { VecDeque::new() };
        let is_small = matches!(first_blocks.back(), Some(Ok(None) | Err(_)));
        let gpu = if is_small { None } else { progress.suspend(|| open_gpu(device))? };
        let task = match self.task_on_automatic_gpu {
            Some(task) if device == Device::Auto && gpu.is_some() => task,
            _ => self.task,
        };
        let Engine { device, workers, block_rows } = Engine::on(gpu.as_ref());
        let contents = targets.iter().map(|target| target.content).collect();
        let solver = BlockSolver { problem: self.problem, task, contents, device };

        let mut tally = Tally::default();
        let read = || first_blocks.pop_front().unwrap_or_else(|| read_block(block_rows));
        let write = |answers: Answers<T>| {
            tally.add(&answers);
            write_block(&mut outputs, answers)
        };
        pipeline::run(workers, read, |block| solver.solve(block), write)?;

        // An output may replace the input, and Windows refuses that while the input is open.
        let columns = &reader.columns().clone();
        drop(reader);
        let mut drafts = Vec::new();
        for output in outputs {
            drafts.extend(output.finish::<T>()?);
        }
        write::commit(&drafts)?;
        progress.finish_and_clear();

        if !columns.warnings.is_empty() {
            crate::say(columns.warnings.join("; "));
        }
        for note in tally.notes(bits, || advice::not_hermitian(self.problem, columns)) {
            crate::say(note);
        }
        Ok(())
    }

    fn progress_bar(&self) -> ProgressBar {
        // A bar would be drawn over results that go to the terminal.
        let shares_terminal = self.files.output == Path::new("-") && io::stdout().is_terminal();
        let bar = if shares_terminal { ProgressBar::hidden() } else { ProgressBar::no_length() };
        bar.with_finish(ProgressFinish::AndClear)
    }

    /// Lists all outputs, and checks that they can be written together.
    fn targets(&self) -> Result<Vec<Target<'_>>> {
        let values = Target { flag: "--output", path: &self.files.output, content: self.content };
        let targets = [&[values], &self.extra_targets[..]].concat();
        let mut destinations: Vec<PathBuf> = Vec::new();
        for &Target { flag, path, .. } in &targets {
            let destination = resolve(path).with_context(|| write::failure(path))?;
            let is_taken = destinations.iter().any(|other| is_same_place(other, &destination));
            ensure!(!is_taken, "{flag} needs a file of its own");
            destinations.push(destination);
            if !self.files.input.keep.is_empty() && read::has_npy_extension(path) {
                bail!("--keep needs CSV, and {flag} is a .npy array; end its name in .csv");
            }
        }
        Ok(targets)
    }
}

/// Reads until the input ends, fails, or has proved to be larger than a GPU's block. An error keeps its
/// place, so that the rows before it are still written.
fn read_ahead<B>(read: &mut impl FnMut(usize) -> Result<Option<B>>) -> VecDeque<Result<Option<B>>> {
    let mut blocks = VecDeque::new();
    while blocks.len() <= GPU_BLOCK_ROWS / CPU_BLOCK_ROWS
        && matches!(blocks.back(), None | Some(Ok(Some(_))))
    {
        blocks.push_back(read(CPU_BLOCK_ROWS));
    }
    blocks
}

fn write_block<T: Float>(outputs: &mut [Output], mut answers: Answers<T>) -> Result<()> {
    let tables = std::mem::take(&mut answers.tables);
    for (output, table) in outputs.iter_mut().zip(tables) {
        output.write(table, &answers)?;
    }
    if !outputs.iter().any(Output::is_open) {
        // Nobody reads any more, and `main` ends quietly on this error.
        return Err(io::Error::from(io::ErrorKind::BrokenPipe).into());
    }
    Ok(())
}
