//! The WGSL in toolchains that are older than the library's own, by the recipes of `docs/embedding.md`.
#![cfg(test)]

mod naga_oil_import;
mod oldest_wgpu;
mod wesl_import;

const WGSL: &str = include_str!("../../../dist/cubic.wgsl");

/// Each public function's name, and a compute shader that calls it as `{prefix}{name}`.
fn callers(prefix: &str) -> Vec<(&'static str, String)> {
    let function = regex::Regex::new(r"///.*\nfn (\w+)\(([^)]*)\)").unwrap();
    let callers: Vec<_> = function
        .captures_iter(WGSL)
        .map(|found| {
            let [name, parameters] = found.extract().1;
            let parameters = parameters.replace("Cubic", &format!("{prefix}Cubic"));
            let parameters: Vec<&str> = parameters.split(", ").collect();
            let variables: String =
                parameters.iter().map(|typed| format!("var {typed};")).collect();
            let names = parameters.iter().map(|typed| typed.split(':').next().unwrap());
            let call = format!("{prefix}{name}({})", names.collect::<Vec<_>>().join(", "));
            (
                name,
                format!(
                    "@compute @workgroup_size(1) fn main() {{ {variables} let result = {call}; }}"
                ),
            )
        })
        .collect();
    assert!(callers.len() > 30);
    callers
}
