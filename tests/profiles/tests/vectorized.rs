//! Outside the oracle, all float arithmetic is done by vector instructions. Callgrind counts how
//! often each instruction runs, and objdump says which of them are scalar.
//!
//! This program profiles itself, since a second binary in the repository would make
//! `cargo install --git` ambiguous.

use std::collections::HashSet;
use std::env::current_exe;
use std::path::Path;
use std::process::Command;

/// In the program that is being profiled, this environment variable holds the method's index.
const METHOD: &str = "CUBIC_PROFILED_METHOD";

/// A step that is not vectorized runs its arithmetic once for each of a block's 64 rows.
const ROWS_IN_A_BLOCK: u64 = 64;

fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The addresses of the scalar and of the vector arithmetic in the program.
fn arithmetic() -> [HashSet<u64>; 2] {
    let program = current_exe().unwrap();
    let listing =
        output_of(Command::new("objdump").args(["-d", "--no-show-raw-insn"]).arg(program));
    ["sd", "pd"].map(|suffix| {
        let address_if_wanted = |line: &str| {
            let (address, instruction) = line.trim().split_once(":\t")?;
            let name =
                instruction.split(' ').next()?.trim_start_matches('v').strip_suffix(suffix)?;
            let operations = [
                "add", "sub", "mul", "div", "sqrt", "min", "max", "fmadd", "fmsub", "fnm", "ucomi",
            ];
            let is_arithmetic = operations.iter().any(|operation| name.starts_with(operation));
            u64::from_str_radix(address, 16).ok().filter(|_| is_arithmetic)
        };
        listing.lines().filter_map(address_if_wanted).collect()
    })
}

/// Each address in the program, with how often it ran outside the oracle.
fn profile(method: usize) -> Vec<(u64, u64)> {
    let path = format!("{}/callgrind", env!("CARGO_TARGET_TMPDIR"));
    // Callgrind names the program by its real path.
    let program = current_exe().unwrap().canonicalize().unwrap();
    let lanes = output_of(
        Command::new("valgrind")
            .args(["--tool=callgrind", "--dump-instr=yes", "--dump-line=no"])
            .args(["--compress-pos=no", "--compress-strings=no"])
            .args([
                "--toggle-collect=*solve_each_row*",
                "--collect-atstart=yes",
                "--separate-callers=1",
            ])
            .arg(format!("--callgrind-out-file={path}"))
            .arg(&program)
            .env(METHOD, method.to_string()),
    );
    assert_eq!(lanes.trim(), "AVX2", "this check needs an x86 processor with AVX2");

    let mut counts = Vec::new();
    let (mut is_in_program, mut is_packing, mut is_cost_of_a_call) = (false, false, false);
    for line in std::fs::read_to_string(path).unwrap().lines() {
        if let Some(object) = line.strip_prefix("ob=") {
            is_in_program = Path::new(object) == program;
        } else if let Some(function) = line.strip_prefix("fn=") {
            // Packing results into structs only moves them, which may be best done row by row.
            is_packing = function.contains("slices::pack");
        } else if let Some((address, count)) =
            line.strip_prefix("0x").and_then(|rest| rest.split_once(' '))
            && is_in_program
            && !is_packing
            && !is_cost_of_a_call
        {
            counts.push((u64::from_str_radix(address, 16).unwrap(), count.parse().unwrap()));
        }
        is_cost_of_a_call = line.starts_with("calls=");
    }
    counts
}

fn every_pass_is_vectorized() {
    let [scalar, vector] = arithmetic();
    let mut failures = Vec::new();
    for (index, (entry, precision)) in profiles::every_method().enumerate() {
        if !entry.has_simd_passes() {
            continue;
        }
        let counts = profile(index);
        let total = |addresses: &HashSet<u64>| -> u64 {
            counts
                .iter()
                .filter(|(address, _)| addresses.contains(address))
                .map(|(_, count)| count)
                .sum()
        };
        let (scalar, vector) = (total(&scalar), total(&vector));
        let line = format!(
            "{} ({precision:?}): {scalar} scalar and {vector} vector operations",
            entry.name
        );
        println!("{line}");
        if scalar >= ROWS_IN_A_BLOCK || vector < profiles::ROWS as u64 {
            failures.push(line);
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

fn solve_one_method(index: usize) {
    let (entry, precision) = profiles::every_method().nth(index).unwrap();
    let lanes = wgpu_cubic::cpu::Lanes::default();
    println!("{lanes:?}");
    profiles::solve(entry, precision, lanes);
}

fn main() {
    match std::env::var(METHOD) {
        Ok(index) => solve_one_method(index.parse().unwrap()),
        Err(_) => every_pass_is_vectorized(),
    }
}
