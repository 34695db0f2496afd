//! Shaders run in one headless Chromium, by `tests/browser/serve.js`.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::{LazyLock, Mutex};

use serde_json::json;

use crate::support::shaders::Job;

/// It ends with its input, and so with this process.
static SERVER: LazyLock<Mutex<Child>> = LazyLock::new(|| {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/browser/serve.js");
    let mut node = Command::new("node");
    node.arg(script).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap().into()
});

/// `api` is an export of `tests/browser/platforms.js`.
pub fn run(api: &str, code: &str, entry: &str, job: &Job<'_>) -> Result<Vec<u8>, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, job.input).unwrap();
    let request = json!({
        "api": api, "code": code, "entry": entry, "file": file.path(),
        "outputBytes": job.output_bytes, "grid": job.grid(),
    });
    let mut server = SERVER.lock().unwrap();
    writeln!(server.stdin.as_mut().unwrap(), "{request}").unwrap();
    let mut answer = String::new();
    BufReader::new(server.stdout.as_mut().unwrap()).read_line(&mut answer).unwrap();
    if answer == "done\n" {
        Ok(fs::read(&file).unwrap())
    } else {
        Err(format!("Chromium: {answer}"))
    }
}
