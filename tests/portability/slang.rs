//! Slang: naga's HLSL, translated back to WGSL by Slang's compiler and run on this machine's driver.

use std::process::Command;

use naga::back::hlsl::ShaderModel;

use crate::support::device::Host;
use crate::support::shaders::{self, Job, Shader};
use crate::{hlsl, tools};

fn to_wgsl(text: &str, entry: &str, stage: &str) -> Result<String, String> {
    let product = tools::compiled(text, ("slang", entry), |source, product| {
        let mut slang = Command::new(tools::workshop().join("slang/slangc"));
        slang.args(["-lang", "hlsl", "-target", "wgsl", "-entry", entry, "-stage", stage]);
        let wgsl = tools::run(slang.arg(source))?;
        std::fs::write(product, wgsl).unwrap();
        Ok(Vec::new())
    })?;
    let wgsl = std::fs::read_to_string(product).unwrap();
    match wgsl.lines().find(|line| negates_a_sum(line)) {
        Some(line) => Err(format!("Slang drops the brackets of a negated sum of vectors: {line}")),
        None => Ok(wgsl),
    }
}

/// Slang writes −(a + b) as `(vec3<f32>(0) - a + b)`. Searching its text finds that also in the
/// paths that the test's inputs do not take.
fn negates_a_sum(line: &str) -> bool {
    line.split(">(0) - ").skip(1).any(|operand| {
        let mut depth = 0;
        for (at, character) in operand.char_indices() {
            match character {
                '(' => depth += 1,
                ')' if depth == 0 => break,
                ')' => depth -= 1,
                '+' | '-' if depth == 0 && operand[at + 1..].starts_with(' ') => return true,
                _ => {}
            }
        }
        false
    })
}

#[test]
fn only_a_negated_sum_is_reported() {
    assert!(negates_a_sum("x = (vec3<f32>(0) - a * f(b) + c);"));
    assert!(!negates_a_sum("x = (vec3<f32>(0) - a * f(b + c)) + d;"));
}

pub fn compile(shader: &Shader) -> Result<(), String> {
    let (text, entry, stage) = hlsl::translate(shader, ShaderModel::V6_0);
    shaders::validate(&to_wgsl(&text, &entry, &format!("{stage:?}").to_lowercase())?);
    Ok(())
}

pub fn run(shader: &Shader, job: &Job<'_>) -> Result<Vec<u8>, String> {
    let (text, entry, _) = hlsl::translate(shader, ShaderModel::V6_0);
    run_text(&text, &entry, job)
}

pub fn run_text(text: &str, entry: &str, job: &Job<'_>) -> Result<Vec<u8>, String> {
    let shader = Shader { source: to_wgsl(text, entry, "compute")?, entry: entry.to_owned() };
    Ok(Host::shared().run(&shader, job))
}
