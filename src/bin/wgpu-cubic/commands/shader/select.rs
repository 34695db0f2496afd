//! The functions that a user names, with all that is needed to call them.

use anyhow::{Result, bail};
use wgpu_cubic::{WGSL, subset};

/// Public items that no code names, but that the caller of `name` needs to read or keep its result.
fn companions(name: &str) -> &'static str {
    let statuses = "CUBIC_UNSOLVED CUBIC_OVERFLOW CUBIC_NO_ROOTS CUBIC_ALL_ZERO CUBIC_INVALID";
    match name {
        "CUBIC_SOLVED" => statuses,
        "cubic_status" | "cubic_quartic_status" => "CUBIC_SOLVED",
        "cubic_radius_real" => "CubicRealRadii",
        "cubic_radius_complex" => "CubicComplexRadii",
        _ => "",
    }
}

pub fn with_what_they_need(functions: &[String]) -> Result<String> {
    let items = subset::items(WGSL);
    let public = items.iter().filter(|item| item.is_public && item.is_function);
    let public: Vec<&str> = public.map(|item| item.name).collect();
    if let Some(name) = functions.iter().find(|name| !public.contains(&name.as_str())) {
        bail!("{name} is not a public function; these are:\n  {}", public.join("\n  "));
    }
    Ok(subset::needed_by(WGSL, &functions.join(" "), companions))
}
