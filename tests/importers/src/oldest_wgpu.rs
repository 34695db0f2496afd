use oldest_naga::back::{glsl, hlsl, msl, spv};
use oldest_naga::valid::{Capabilities, ValidationFlags, Validator};

use crate::{WGSL, callers};

#[test]
fn every_public_function_reaches_every_back_end() {
    let entry_points: String = callers("")
        .iter()
        .map(|(name, shader)| shader.replace("fn main", &format!("fn call_{name}")))
        .collect();
    let source = entry_points + WGSL;
    let module = oldest_naga::front::wgsl::parse_str(&source)
        .unwrap_or_else(|error| panic!("{}", error.emit_to_string(&source)));
    let info = Validator::new(ValidationFlags::all(), Capabilities::empty())
        .validate(&module)
        .unwrap_or_else(|error| panic!("{}", error.emit_to_string(&source)));

    spv::write_vec(&module, &info, &Default::default(), None).unwrap();
    msl::write_string(&module, &info, &Default::default(), &Default::default()).unwrap();
    hlsl::Writer::new(String::new(), &Default::default()).write(&module, &info, None).unwrap();
    for entry in &module.entry_points {
        let (shader_stage, entry_point) = (entry.stage, entry.name.clone());
        let stage = glsl::PipelineOptions { shader_stage, entry_point, multiview: None };
        let (options, checks) = (glsl::Options::default(), Default::default());
        let writer = glsl::Writer::new(String::new(), &module, &info, &options, &stage, checks);
        writer.unwrap().write().unwrap();
    }
}
