//! WebGL2: a call inside a fragment shader, as GLSL ES 3.00.

use std::process::Command;

use naga::ScalarKind;
use naga::back::glsl;

use crate::layout::Layout;
use crate::support::shaders::{Call, Job, Shader};
use crate::{browser, tools};

/// The width of the textures. Must match `LINE` in `tests/browser/platforms.js`.
const LINE: usize = 1024;

/// Reads a row from a texture of words, and gives four words of its result to each pixel.
pub fn fragment_shader(call: &Call) -> Shader {
    let (module, _) = call.shader().as_wgpu_passes_it();
    let [row, result] = [0, 1].map(|binding| Layout::at(module, binding));
    let loads = row.leaves.iter().map(|leaf| {
        let scalar = match leaf.kind {
            ScalarKind::Float => "f32",
            ScalarKind::Sint => "i32",
            _ => "u32",
        };
        format!("row{} = bitcast<{scalar}>(word(start + {}u));\n", leaf.path, leaf.word)
    });
    let stores = result.leaves.iter().map(|leaf| {
        let (pixel, part) = (leaf.word / 4, leaf.word % 4);
        format!("if part == {pixel}u {{ colour[{part}] = bitcast<u32>(result{}); }}\n", leaf.path)
    });
    let (loads, stores): (String, String) = (loads.collect(), stores.collect());
    let (input, row_words, pixels) = (&call.input, row.words, result.words.div_ceil(4));
    call.with_entry_point(&format!(
        "@group(0) @binding(0) var words: texture_2d<u32>;
         fn word(i: u32) -> u32 {{ return textureLoad(words, vec2(i % {LINE}u, i / {LINE}u), 0).x; }}
         @fragment fn main(@builtin(position) at: vec4<f32>) -> @location(0) vec4<u32> {{
             let pixel = u32(at.y) * {LINE}u + u32(at.x);
             let start = pixel / {pixels}u * {row_words}u;
             let part = pixel % {pixels}u;
             var row: {input};
             {loads}
             let result = evaluate(row);
             var colour: vec4<u32>;
             {stores}
             return colour;
         }}"
    ))
}

/// With the options of wgpu-hal's `gles/device.rs`.
fn translate(shader: &Shader) -> String {
    let (module, info) = shader.as_wgpu_passes_it();
    let options = glsl::Options {
        version: glsl::Version::Embedded { version: 300, is_webgl: true },
        writer_flags: glsl::WriterFlags::ADJUST_COORDINATE_SPACE
            | glsl::WriterFlags::FORCE_POINT_SIZE,
        ..Default::default()
    };
    let pipeline = glsl::PipelineOptions {
        shader_stage: naga::ShaderStage::Fragment,
        entry_point: shader.entry.clone(),
        multiview: None,
    };
    let mut text = String::new();
    glsl::Writer::new(&mut text, module, info, &options, &pipeline, Default::default())
        .unwrap()
        .write()
        .unwrap();
    text
}

pub fn compile(call: &Call) -> Result<(), String> {
    let validate = |source: &_, _: &_| {
        tools::run(Command::new("glslangValidator").args(["-S", "frag"]).arg(source))
    };
    tools::compiled(&translate(&fragment_shader(call)), "GLSL", validate).map(drop)
}

pub fn run(call: &Call, job: &Job<'_>) -> Result<Vec<u8>, String> {
    let stride = job.output_bytes / job.rows;
    let padded = stride.next_multiple_of(16);
    let code = translate(&fragment_shader(call));
    let pixels =
        browser::run("webgl2", &code, "main", &Job { output_bytes: padded * job.rows, ..*job })?;
    Ok(pixels.chunks(padded).flat_map(|row| &row[..stride]).copied().collect())
}
