//! Direct3D: naga's HLSL compiled by Microsoft's compilers under Wine, and run through glslang.

use std::borrow::Cow;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use naga::ShaderStage;
use naga::back::hlsl::{self, BindTarget, ShaderModel};
use regex::{Captures, Regex};
use wgpu_cubic::gpu::wgpu;

use crate::support::device::Host;
use crate::support::shaders::{Job, Shader};
use crate::tools;

/// The text, its entry point and its stage, with the options of wgpu-hal's `dx12/device.rs`.
pub fn translate(shader: &Shader, shader_model: ShaderModel) -> (String, String, ShaderStage) {
    let (module, info) = shader.as_wgpu_passes_it();
    // glslang makes a binding of each register, whatever its class.
    let target = |register: u32| BindTarget { register, ..Default::default() };
    let bindings = module.global_variables.iter().filter_map(|item| item.1.binding);
    let options = hlsl::Options {
        shader_model,
        binding_map: bindings.map(|at| (at, target(at.binding))).collect(),
        fake_missing_bindings: false,
        special_constants_binding: Some(BindTarget {
            register: Job::SPECIAL_CONSTANTS,
            ..Default::default()
        }),
        restrict_indexing: true,
        force_loop_bounding: true,
        ..Default::default()
    };
    let stage = module.entry_points[0].stage;
    let pipeline = hlsl::PipelineOptions { entry_point: Some((stage, shader.entry.clone())) };
    let mut text = String::new();
    let mut reflection =
        hlsl::Writer::new(&mut text, &options, &pipeline).write(module, info, None).unwrap();
    (text, reflection.entry_point_names.remove(0).unwrap(), stage)
}

pub const COMPILERS: [(&str, ShaderModel); 2] =
    [("fxc", ShaderModel::V5_1), ("dxc", ShaderModel::V6_0)];
/// DXC's own default. wgpu asks it for HLSL 2018.
pub const DXC_2021: (&str, ShaderModel) = ("dxc-2021", ShaderModel::V6_0);

pub fn compile(shader: &Shader) -> Result<(), String> {
    COMPILERS.into_iter().try_for_each(|compiler| {
        let (text, entry, stage) = translate(shader, compiler.1);
        compile_text(compiler, &text, &entry, stage)
    })
}

pub fn compile_text(
    (compiler, model): (&str, ShaderModel),
    text: &str,
    entry: &str,
    stage: ShaderStage,
) -> Result<(), String> {
    let kind = match stage {
        ShaderStage::Vertex => "vs",
        ShaderStage::Fragment => "ps",
        _ => "cs",
    };
    let profile = format!("{kind}_{}", model.to_str());
    let compile = |source: &Path, _: &Path| {
        let mut wine = Command::new("wine");
        wine.current_dir(tools::workshop()).env("WINEDLLOVERRIDES", "d3dcompiler_47=n");
        wine.args(["hlsl.exe", compiler]).arg(source.file_name().unwrap()).args([entry, &profile]);
        // On rare occasions Wine exits without a word. A compiler that refuses the text does so twice.
        tools::run(&mut wine).or_else(|_| tools::run(&mut wine))
    };
    tools::compiled(text, (compiler, &profile, entry, include_str!("hlsl.c")), compile).map(drop)
}

/// glslang cannot cast 0 to an array, so the array becomes the member of a struct. And it gives a
/// buffer's length in words, where Direct3D gives bytes.
fn for_glslang(text: &str) -> String {
    static CAST: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"(?m)^(.*)\((\w+)((?:\[\d+\])+)\)0;").unwrap());
    let rewritten = CAST.replace_all(text, |found: &Captures<'_>| {
        let (_, [statement, element, lengths]) = found.extract();
        let name = format!("Zeros{}", found.get_match().start());
        format!("struct {name} {{ {element} all{lengths}; }}; {name} of{name} = ({name})0; {statement}of{name}.all;")
    });
    rewritten.replace("GetDimensions(ret);", "GetDimensions(ret); ret *= 4;")
}

pub fn run(shader: &Shader, job: &Job<'_>) -> Result<Vec<u8>, String> {
    let (text, entry, _) = translate(shader, ShaderModel::V5_1);
    run_text(&text, &entry, job)
}

pub fn run_text(text: &str, entry: &str, job: &Job<'_>) -> Result<Vec<u8>, String> {
    static HOST: LazyLock<Host> =
        LazyLock::new(|| Host::with(wgpu::Features::PASSTHROUGH_SHADERS, |_| ()));
    let spirv = tools::compiled(&for_glslang(text), "glslang", |source, product| {
        let flags = ["-V", "-D", "-S", "comp", "-e", entry, "-o"];
        tools::run(Command::new("glslangValidator").args(flags).arg(product).arg(source))
    })?;
    let pipeline = HOST.pipeline(&spirv.to_string_lossy(), entry, || {
        let words: Vec<u32> = bytemuck::pod_collect_to_vec(&std::fs::read(&spirv).unwrap());
        let entry_point = wgpu::PassthroughShaderEntryPoint {
            name: entry.into(),
            workgroup_size: (Job::WORKGROUP_SIZE, 1, 1),
        };
        let descriptor = wgpu::ShaderModuleDescriptorPassthrough {
            entry_points: Cow::Owned(vec![entry_point]),
            spirv: Some(words.into()),
            ..Default::default()
        };
        // SAFETY: glslang made it from a validated shader with the bindings of `Host::pipeline`.
        unsafe { HOST.device.create_shader_module_passthrough(descriptor) }
    });
    Ok(HOST.dispatch(&pipeline, job))
}
