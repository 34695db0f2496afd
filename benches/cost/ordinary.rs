//! The code that ordinary input executes. Without a loop, its size is the number of executed instructions.

use regex::Regex;

use crate::shaders::Shader;

/// Gives each long path an empty body. Their names contain `any`, as in `cubic_any_real_roots`.
/// The tests that choose a path stay, and so do the branches.
pub fn without_long_paths(shader: &Shader) -> Shader {
    let long_path = Regex::new(r"(?ms)^(fn cubic_\w*any_\w+\(.*?\) -> (.*?) \{)\n.*?^\}").unwrap();
    let source = long_path.replace_all(&shader.source, "$1 return $2(); }").into_owned();
    Shader { source, entry: shader.entry.clone() }
}

/// Whether the entry point can reach a loop.
pub fn has_loop(shader: &Shader) -> bool {
    let (mut module, _) = crate::shaders::validate(&shader.source);
    module.entry_points.retain(|entry| entry.name == shader.entry);
    naga::compact::compact(&mut module, naga::compact::KeepUnused::No);
    module.functions.iter().any(|(_, function)| contains_loop(&function.body))
}

fn contains_loop(block: &naga::Block) -> bool {
    block.iter().any(|statement| match statement {
        naga::Statement::Loop { .. } => true,
        naga::Statement::Block(inner) => contains_loop(inner),
        naga::Statement::If { accept, reject, .. } => {
            contains_loop(accept) || contains_loop(reject)
        }
        _ => false,
    })
}
