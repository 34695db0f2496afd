//! Each method as a call of its public WGSL function.

use wgpu_cubic::methods;

use super::shaders::Call;

pub fn call(method: &str) -> Call {
    let entry = methods::named(method).expect("a method's name");
    let body = entry.inline_body().unwrap_or_else(|| panic!("{method} has no inline form"));
    Call::new(entry.input.wgsl(), entry.output.wgsl(), &body)
}
