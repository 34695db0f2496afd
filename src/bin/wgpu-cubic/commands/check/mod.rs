//! `wgpu-cubic check`.

mod adapter;
mod json;
mod library;
mod results;
mod table;

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Result, bail};
use wgpu_cubic::check::{self, Trial};
use wgpu_cubic::gpu::{self, Kernel, Solver};
use wgpu_cubic::methods::Entry;

use super::inline::Function;
use super::names;
use json::Json;
use library::Library;
use results::{Checked, Form, Report, Run, Setting};
use table::Table;

#[derive(clap::Args)]
pub struct Arguments {
    /// Check only these methods, such as real,svd
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    only: Vec<String>,
    /// How many inputs to draw from each family of hard inputs
    #[arg(long, value_name = "N", default_value_t = 500, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    count: u32,
    /// Draw other inputs
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Check this edited copy of dist/cubic.wgsl instead of the built-in shaders
    #[arg(long, value_name = "FILE")]
    library: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let methods = names::pick(check::methods().collect(), &arguments.only, |method| method.name)?;
    let library = arguments.library.as_deref().map_or(Ok(Library::BuiltIn), Library::read)?;
    let mut solver = Solver::new_blocking()?;
    let adapter = gpu::describe(&solver.device().adapter_info());
    let setting = Setting { adapter, seed: arguments.seed, count: arguments.count };
    let report: &mut dyn Report =
        if arguments.json { &mut Json::new(setting) } else { &mut Table::new(setting) };

    // Each part is printed at once, so that a driver's crash loses none. The verdict sets the exit
    // code even if nobody reads the report.
    let mut written = Ok(());
    let mut print = |text: String| {
        if written.is_ok() {
            written = io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush());
        }
    };
    print(report.start());
    let arithmetic = on_a_sound_device(&mut solver, adapter::measure_arithmetic);
    print(report.arithmetic(&arithmetic));
    let batch = on_a_sound_device(&mut solver, adapter::solve_a_batch);
    print(report.batch(&batch));

    let mut failed = 0;
    for &method in &methods {
        let trial = Trial::new(method, arguments.seed, arguments.count as usize);
        let checked = check_method(&mut solver, &library, method, &trial);
        failed += usize::from(!checked.has_passed());
        print(report.method(&checked));
    }

    let mut faults = Vec::new();
    if failed > 0 {
        faults
            .push(format!("{failed} of {} methods broke a promise on this adapter", methods.len()));
    }
    faults
        .extend(arithmetic.err().map(|error| format!("cannot measure the arithmetic: {error:#}")));
    faults.extend(batch.err().map(|error| format!("the batch solver failed: {error:#}")));
    if let Library::Invalid { error, .. } = &library {
        faults.push(format!("the library does not compile as a whole: {error}"));
    }
    print(report.end(faults.is_empty()));
    if !faults.is_empty() {
        bail!(faults.join("; "));
    }
    Ok(written?)
}

/// A failure may leave the device lost, which would fail all that follows. So it is opened again.
fn on_a_sound_device<T>(solver: &mut Solver, work: impl FnOnce(&Solver) -> Result<T>) -> Result<T> {
    let outcome = work(solver);
    if outcome.is_err()
        && let Ok(reopened) = Solver::new_blocking()
    {
        *solver = reopened;
    }
    outcome
}

fn check_method(
    solver: &mut Solver,
    library: &Library,
    method: &'static Entry,
    trial: &Trial,
) -> Checked {
    let link = |code: &str| library.link(code);
    let run = |form: Form| {
        let outcome = on_a_sound_device(solver, |solver| {
            let kernel = match form {
                Form::Kernel => Kernel::of_entry(solver.device(), method, link)?,
                Form::Inline => Function::of(method, &link)?.once(solver)?,
            };
            trial.run(&|inputs| adapter::dispatch(solver, &kernel, inputs))
        });
        Run { form, outcome }
    };
    let forms = method.kernel.as_ref().map(|_| Form::Kernel).into_iter().chain([Form::Inline]);
    Checked { method, inputs: trial.inputs(), runs: forms.map(run).collect() }
}
