//! The tool on a driver that silently drops work, or poses as hardware. It needs lavapipe, Vulkan's headers and `cc`.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

/// The tool sends the GPU 2^17 rows at a time, so this takes three submits.
const ROWS: usize = 300_000;

fn install_driver(folder: &Path) {
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/lost_work/lossy_driver.c");
    let library = folder.join("lossy.so");
    let mut compiler = Command::new("cc");
    compiler.args(["-shared", "-fPIC", "-Wall", "-Werror", source, "-ldl", "-o"]).arg(&library);
    assert!(compiler.status().unwrap().success());
    let manifest = serde_json::json!({
        "file_format_version": "1.0.0",
        "ICD": { "library_path": library, "api_version": "1.3.0" },
    });
    fs::write(folder.join("lossy.json"), manifest.to_string()).unwrap();
}

fn solve(folder: &Path, function: &str, lost_call: usize) -> Output {
    run(folder, "solve in.csv --device gpu --output out.csv", function, lost_call)
}

fn tool(folder: &Path, words: &str) -> Command {
    let mut tool = Command::new(env!("CARGO_BIN_EXE_wgpu-cubic"));
    tool.args(words.split(' '))
        .current_dir(folder)
        .env("VK_ICD_FILENAMES", folder.join("lossy.json"));
    tool
}

fn run(folder: &Path, words: &str, function: &str, lost_call: usize) -> Output {
    let settings =
        [("WGPU_BACKEND", "vulkan"), ("LOSE", function), ("LOSE_AT", &lost_call.to_string())];
    tool(folder, words).envs(settings).output().unwrap()
}

#[test]
fn a_lost_dispatch_or_submit_fails_the_run() {
    let scratch = tempfile::tempdir().unwrap();
    let (folder, results) = (scratch.path(), scratch.path().join("out.csv"));
    install_driver(folder);
    let lines: String = (1..=ROWS).map(|root| format!("0,0,1,-{root}\n")).collect();
    fs::write(folder.join("in.csv"), lines).unwrap();

    for function in ["vkCmdDispatch", "vkQueueSubmit"] {
        for lost_call in 1..=3 {
            let run = solve(folder, function, lost_call);
            let said = String::from_utf8_lossy(&run.stderr);
            assert!(said.contains("lost a call") && said.contains("did not run"), "{said}");
            assert_eq!(run.status.code(), Some(1));
            assert!(!results.exists());
        }
    }
    assert!(solve(folder, "nothing", 1).status.success());
    assert!(fs::read_to_string(results).unwrap().lines().last().unwrap().starts_with("300000,"));
}

#[test]
fn check_notices_whichever_dispatch_is_lost() {
    let scratch = tempfile::tempdir().unwrap();
    install_driver(scratch.path());
    // The first probes the arithmetic, the next six are the batch, and the kernel follows.
    for (lost_call, words) in
        [(1, "arithmetic: FAILED"), (6, "batch solver: FAILED"), (8, "has lost work")]
    {
        let run = run(scratch.path(), "check --only real --count 5", "vkCmdDispatch", lost_call);
        let report = String::from_utf8_lossy(&run.stdout);
        assert!(run.status.code() == Some(1) && report.contains(words), "{lost_call}: {report}");
    }
}

#[test]
fn gl_is_opened_only_without_other_hardware_or_on_request() {
    let scratch = tempfile::tempdir().unwrap();
    install_driver(scratch.path());
    fs::write(scratch.path().join("in.csv"), "1,-6,11,-6").unwrap();
    let hardware = ("POSE_AS_HARDWARE", "1");
    for (words, settings, is_wanted) in [
        ("solve in.csv --device gpu", vec![hardware], false),
        ("solve in.csv --device gpu", vec![], true),
        ("solve in.csv --device gpu", vec![hardware, ("WGPU_BACKEND", "vulkan,gl")], true),
        ("adapters", vec![hardware], true),
    ] {
        let mut tool = tool(scratch.path(), words);
        // The dynamic linker lists the libraries that are looked for.
        tool.env_remove("WGPU_BACKEND").envs([("LD_DEBUG", "libs"), ("LOSE", "nothing")]);
        let run = tool.envs(settings.clone()).output().unwrap();
        let is_opened = String::from_utf8_lossy(&run.stderr).contains("libEGL");
        assert!(run.status.success() && is_opened == is_wanted, "{words} with {settings:?}");
    }
}
