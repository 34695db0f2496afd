use naga::valid::{Capabilities, ValidationFlags, Validator};
use naga_oil::compose::{ComposableModuleDescriptor, Composer, NagaModuleDescriptor};

use crate::{WGSL, callers};

fn composer() -> Composer {
    let source = &["#define_import_path wgpu_cubic\n", WGSL].concat();
    let library =
        ComposableModuleDescriptor { source, file_path: "cubic.wgsl", ..Default::default() };
    let mut composer = Composer::default();
    if let Err(error) = composer.add_composable_module(library) {
        panic!("{}", error.emit_to_string(&composer));
    }
    composer
}

fn link(composer: &mut Composer, source: &str) {
    let shader = NagaModuleDescriptor { source, file_path: "user.wgsl", ..Default::default() };
    let module = composer
        .make_naga_module(shader)
        .unwrap_or_else(|error| panic!("{}", error.emit_to_string(composer)));
    Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module).unwrap();
    assert_eq!(module.entry_points.len(), 1);
}

#[test]
fn every_public_function_links() {
    let mut composer = composer();
    for (_, shader) in callers("wgpu_cubic::") {
        link(&mut composer, &format!("#import wgpu_cubic\n{shader}"));
    }
}

#[test]
fn the_manuals_shader_links() {
    let manual = include_str!("../../../docs/embedding.md");
    let start = manual.find("#import wgpu_cubic::").unwrap();
    link(&mut composer(), manual[start..].split_once("```").unwrap().0);
}
