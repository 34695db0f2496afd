//! The two routes of `docs/embedding.md`, linked by Bevy's own shader cache.
#![cfg(test)]

use bevy_asset::AssetId;
use bevy_asset::uuid::Uuid;
use bevy_shader::{Shader, ShaderCache, ShaderCacheSource};
use naga::valid::{Capabilities, ValidationFlags, Validator};

/// The manual's shader, with its import from `module`.
fn users_shader(module: &str) -> String {
    let manual = include_str!("../../../docs/embedding.md");
    let (_, rest) = manual.split_once("import wgpu_cubic::cubic").unwrap();
    format!("import {module}{}", rest.split_once("```").unwrap().0)
}

fn link(library_path: &str, module: &str) -> Result<naga::Module, String> {
    let mut cache = ShaderCache::new((), |(), source, _| match source {
        ShaderCacheSource::Wgsl(text) => Ok(text),
        ShaderCacheSource::SpirV(_) => unreachable!("WESL links to WGSL"),
    });
    let [library, user] = [1, 2].map(|n| AssetId::Uuid { uuid: Uuid::from_u128(n) });
    cache.set_shader(library, Shader::from_wesl(wgpu_cubic::WGSL, library_path));
    cache.set_shader(user, Shader::from_wesl(users_shader(module), "shaders/surface.wesl"));
    let text = cache.get(0, user, &[]).map_err(|error| error.to_string())?;
    let module = naga::front::wgsl::parse_str(&text).unwrap();
    Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module).unwrap();
    Ok(module)
}

#[test]
fn the_embedded_library_links() {
    let module = link("embedded://wgpu_cubic/cubic.wesl", "wgpu_cubic::cubic").unwrap();
    assert!(
        module.functions.iter().any(|item| item
            .1
            .name
            .as_ref()
            .unwrap()
            .ends_with("cubic_solve_real"))
    );
}

#[test]
fn a_copy_beside_the_shader_links_through_super() {
    assert_eq!(link("shaders/cubic.wesl", "super::cubic").unwrap().entry_points.len(), 1);
    assert!(link("shaders/cubic.wesl", "package::cubic").is_err());
}
