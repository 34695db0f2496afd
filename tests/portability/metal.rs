//! Metal, through a model: naga's MSL compiled by clang with fast-math, as Apple's compiler is.

use std::path::PathBuf;
use std::process::Command;

use naga::back::msl;
use naga::proc::{BoundsCheckPolicies, BoundsCheckPolicy};

use crate::support::shaders::{Job, Shader};
use crate::tools;

const FLAGS: &str = "-x c++ -std=c++20 -fdeclspec -cl-single-precision-constant \
                     -fno-strict-aliasing -O2 -ffast-math -Wno-unknown-attributes";
/// Without timestamps, because the result is kept for as long as the headers' text is the same.
const PRECOMPILE: &str =
    "-c -Xclang -emit-pch -Xclang -fno-pch-timestamp -fpch-instantiate-templates";
/// GPUs fuse products. Tuned for no processor, clang also divides and takes roots by estimates, as they do.
pub const FUSED: &[&str] = if cfg!(target_arch = "x86_64") { &["-mfma"] } else { &[] };
const SIZES_SLOT: u8 = 8;

/// With the options of wgpu-hal's `metal/device.rs`.
fn translate(shader: &Shader) -> String {
    let (module, info) = shader.as_wgpu_passes_it();
    let target = |slot: u32| msl::BindTarget {
        buffer: Some(slot as u8),
        mutable: true,
        ..Default::default()
    };
    let bindings = module.global_variables.iter().filter_map(|item| item.1.binding);
    let resources = msl::EntryPointResources {
        resources: bindings.map(|at| (at, target(at.binding))).collect(),
        sizes_buffer: Some(SIZES_SLOT),
        ..Default::default()
    };
    let restrict = BoundsCheckPolicy::Restrict;
    let options = msl::Options {
        lang_version: (3, 0),
        per_entry_point_map: [(shader.entry.clone(), resources)].into(),
        fake_missing_bindings: false,
        bounds_check_policies: BoundsCheckPolicies {
            index: restrict,
            buffer: restrict,
            image_load: restrict,
            ..Default::default()
        },
        force_loop_bounding: true,
        emit_int_div_checks: true,
        ..Default::default()
    };
    let entry_point = Some((module.entry_points[0].stage, shader.entry.clone()));
    let pipeline =
        msl::PipelineOptions { entry_point, vertex_pulling_transform: true, ..Default::default() };
    let (text, reflection) = msl::write_string(module, info, &options, &pipeline).unwrap();
    assert!(reflection.entry_point_names[0].is_ok());
    text
}

/// Parsing the model takes longer than compiling most shaders, so it is done once.
fn clang(text: &str, goal: &[&str]) -> Result<PathBuf, String> {
    let precompile: Vec<&str> = PRECOMPILE.split(' ').collect();
    let model = plain_clang(include_str!("metal/precompiled.h"), &precompile)?;
    plain_clang(text, &[&["-include-pch", model.to_str().unwrap()], goal].concat())
}

fn plain_clang(text: &str, goal: &[&str]) -> Result<PathBuf, String> {
    let model = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/portability/metal");
    let headers = [
        include_str!("metal/metal_stdlib"),
        include_str!("metal/simd/simd.h"),
        include_str!("metal/dispatch.h"),
    ];
    tools::compiled(text, (FLAGS, goal, headers), |source, product| {
        let flags = FLAGS.split(' ').chain(["-I", model]);
        tools::run(
            Command::new("clang++")
                .args(flags)
                .args(FUSED)
                .arg(source)
                .args(goal)
                .arg("-o")
                .arg(product),
        )
    })
}

pub fn compile(shader: &Shader) -> Result<(), String> {
    clang(&translate(shader), &["-fsyntax-only"]).map(drop)
}

/// A call of the entry point, with the names that `metal/dispatch.h` gives its arguments.
fn entry_call(text: &str) -> String {
    let (name, rest) = text.split_once("kernel void ").unwrap().1.split_once('(').unwrap();
    let attributes = rest.split_once('{').unwrap().0.split("[[").skip(1);
    let arguments: Vec<&str> = attributes.map(|rest| rest.split_once("]]").unwrap().0).collect();
    format!("{name}({})", arguments.join(", "))
}

pub fn run(shader: &Shader, job: &Job<'_>) -> Result<Vec<u8>, String> {
    run_linked(&translate(shader), &[], job)
}

/// `others` are the texts of further files of the same library.
pub fn run_linked(text: &str, others: &[&str], job: &Job<'_>) -> Result<Vec<u8>, String> {
    let objects: Vec<PathBuf> =
        others.iter().map(|other| clang(other, &["-c"])).collect::<Result<_, _>>()?;
    let mut goal = vec!["-pie", "-nostdlib++", "-x", "none"];
    goal.extend(objects.iter().map(|object| object.to_str().unwrap()));
    let program =
        format!("{text}\n#define ENTRY_CALL {}\n#include <dispatch.h>\n", entry_call(text));
    let input = tools::file_of(job.input);
    let [width, height] = job.grid();
    let numbers =
        [job.input.len() as u32, job.output_bytes as u32, width, height, Job::WORKGROUP_SIZE];
    tools::run(
        Command::new(clang(&program, &goal)?).args(numbers.map(|n| n.to_string())).stdin(input),
    )
}
