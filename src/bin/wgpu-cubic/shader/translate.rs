//! WGSL as other shading languages, by naga, ready to paste into a shader.

use anyhow::{Context, Result};
use naga::back::{glsl, hlsl, msl};
use naga::valid::{Capabilities, ValidationFlags, Validator};

use super::select::is_in_a_name;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Language {
    Wgsl,
    Glsl,
    Hlsl,
    Msl,
}

/// How the names of naga's own helpers and types begin. A user's shader may have them too.
const GENERATED: [&str; 6] =
    ["naga_", "type_", "Construct", "ZeroValue", "ret_", "DefaultConstructible"];

impl Language {
    pub fn translate(self, wgsl: &str) -> Result<String> {
        // naga writes GLSL only for an entry point.
        let entry_point = if self == Self::Glsl { "@fragment fn main() {}" } else { "" };
        let module = naga::front::wgsl::parse_str(&[wgsl, entry_point].concat())?;
        let info =
            Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module)?;

        // The library's loops all end, so they need no counters to bound them.
        let mut text = String::new();
        match self {
            Self::Wgsl => return Ok(wgsl.to_owned()),
            Self::Glsl => {
                let options = glsl::Options {
                    version: glsl::Version::Embedded { version: 300, is_webgl: true },
                    ..Default::default()
                };
                let pipeline = glsl::PipelineOptions {
                    shader_stage: naga::ShaderStage::Fragment,
                    entry_point: "main".to_owned(),
                    multiview: None,
                };
                glsl::Writer::new(
                    &mut text,
                    &module,
                    &info,
                    &options,
                    &pipeline,
                    Default::default(),
                )?
                .write()?;
                text.truncate(text.rfind("void main()").context("naga wrote no entry point")?);
            }
            Self::Hlsl => {
                let options = hlsl::Options { force_loop_bounding: false, ..Default::default() };
                hlsl::Writer::new(&mut text, &options, &Default::default())
                    .write(&module, &info, None)?;
            }
            Self::Msl => {
                let options = msl::Options {
                    lang_version: (2, 1),
                    force_loop_bounding: false,
                    ..Default::default()
                };
                text = msl::write_string(&module, &info, &options, &Default::default())?.0;
            }
        }
        let lines = text
            .split_inclusive('\n')
            .filter(|line| !line.starts_with("#version") && !line.starts_with("// language"));
        Ok(lines
            .flat_map(|line| line.split_inclusive(|c| !is_in_a_name(c)))
            .flat_map(|word| [prefix_for(word), word])
            .collect())
    }
}

fn prefix_for(word: &str) -> &'static str {
    if GENERATED.iter().any(|start| word.starts_with(start)) { "cubic_" } else { "" }
}
