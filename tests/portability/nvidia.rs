//! NVIDIA's own compiler, from `scripts/install-nvrtc`, on the tool's header.

use std::path::PathBuf;
use std::process::Command;

use crate::tools;

const OPTIONS: [&str; 3] = ["--std=c++17", "--gpu-architecture=sm_86", "--ptxas-options=-v"];
const MOST_SECONDS: &str = "--cpu=30";
const NO_STACK: &str = "0 bytes stack frame, 0 bytes spill stores, 0 bytes spill loads";

/// Fails on a warning, on any use of the stack, and if it takes too long.
pub fn compile(header: &str, source: &str, options: &[&str]) -> Result<PathBuf, String> {
    tools::compiled(header, (source, OPTIONS, options), |header, product| {
        let mut nvrtc = Command::new("prlimit");
        nvrtc.arg(MOST_SECONDS).arg(tools::workshop().join("cuda/nvrtc")).arg(source);
        let log = tools::run(nvrtc.args([header, product]).args(OPTIONS).args(options))?;
        let log = String::from_utf8(log).unwrap();
        let frames = log.matches("stack frame").count();
        if frames == 0
            || log.matches(&format!(" {NO_STACK}")).count() < frames
            || log.contains("warning")
        {
            return Err(log);
        }
        Ok(Vec::new())
    })
}

/// A kernel that only loads the arguments of a public function, calls it and stores the result.
pub fn compile_function(name: &str, options: &[&str]) -> Result<PathBuf, String> {
    let source = include_str!("cpp/kernel.cu").replace("FUNCTION", name);
    compile(&tools::exported("cuda", &[name]), &source, options)
}
