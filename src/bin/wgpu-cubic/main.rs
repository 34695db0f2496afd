//! The command line: files in, files out.

mod adapters;
mod batch;
mod bench;
mod columns;
mod destination;
mod double;
mod draft;
mod eig;
mod engine;
mod fit;
mod input;
mod npy;
mod number;
mod output;
mod pipeline;
mod problem;
mod quartic;
mod rescale;
mod shader;
mod single;
mod sink;
mod solve;
mod source;
mod svd;
mod table;
mod tally;
mod text;

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

/// Cubics, quartics, and the eigenvalues and singular values of 3×3 matrices, on the GPU or the CPU.
#[derive(Parser)]
#[command(version)]
enum Command {
    /// Find the roots of ax³ + bx² + cx + d for every row
    Solve(solve::Arguments),
    /// Find the roots of ax⁴ + bx³ + cx² + dx + e for every row
    Quartic(quartic::Arguments),
    /// Find the eigenvalues of a 3×3 matrix for every row
    Eig(eig::Arguments),
    /// Find the singular values of a real 3×3 matrix for every row
    Svd(svd::Arguments),
    /// Print functions of the library, to paste into a shader
    Shader(shader::Arguments),
    /// Measure the speed and error of every kernel
    Bench(bench::Arguments),
    /// List the GPU adapters, best first
    Adapters,
}

fn main() -> ExitCode {
    quieten_wayland();
    let outcome = match Command::parse() {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Eig(arguments) => eig::run(&arguments),
        Command::Quartic(arguments) => quartic::run(&arguments),
        Command::Svd(arguments) => svd::run(&arguments),
        Command::Shader(arguments) => shader::run(&arguments),
        Command::Bench(arguments) => bench::run(&arguments),
        Command::Adapters => adapters::run(),
    };
    match outcome {
        Err(error) if !is_closed_pipe(&error) => {
            say(format_args!("error: {error:#}"));
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

/// Outside a desktop session, Mesa's search for a Wayland display prints a line that starts with
/// "error". Given a path that is no display, the search fails just the same, but silently.
fn quieten_wayland() {
    let is_unset = |name: &str| std::env::var_os(name).is_none();
    if cfg!(target_os = "linux") && is_unset("XDG_RUNTIME_DIR") && is_unset("WAYLAND_DISPLAY") {
        // SAFETY: no other thread has started yet.
        unsafe { std::env::set_var("WAYLAND_DISPLAY", "/dev/null") };
    }
}

/// A reader such as `head` has seen enough, which is no failure.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
    causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}

/// Writes a line to stderr. Unlike `eprintln!`, it does not panic if that is closed.
fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "wgpu-cubic: {message}");
}
