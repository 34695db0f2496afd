//! The command-line tool.

mod batch;
mod commands;
mod problem;
mod read;
mod table;
mod write;

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    quieten_wayland();
    #[cfg(unix)]
    survive_the_file_size_limit();
    match commands::Command::parse().run() {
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

/// A write beyond `ulimit -f` then fails like one to a full disk, so the drafts are deleted.
#[cfg(unix)]
fn survive_the_file_size_limit() {
    // SAFETY: ignoring a signal installs no handler.
    unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
}

/// A reader such as `head` has seen enough, which is no failure.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref().is_some_and(|cause: &io::Error| cause.kind() == io::ErrorKind::BrokenPipe)
}

/// Writes a line to stderr. Unlike `eprintln!`, it does not panic if that is closed.
fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "wgpu-cubic: {message}");
}
