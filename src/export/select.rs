//! The functions that a user names, with all that is needed to call them. Must match `npm/subset.js`.

use super::Error;
use crate::{WGSL, subset};

/// Public items that no code names, but that the caller of `name` needs to read or keep its result.
fn companions(name: &str) -> &'static str {
    match name {
        "CUBIC_SOLVED" => {
            "CUBIC_UNSOLVED CUBIC_OVERFLOW CUBIC_NO_ROOTS CUBIC_ALL_ZERO CUBIC_INVALID"
        }
        "CubicRealRoots" => "CUBIC_SOLVED cubic_status cubic_count cubic_real_count",
        "CubicQuarticRealRoots" => {
            "CUBIC_SOLVED cubic_quartic_status cubic_quartic_count cubic_quartic_real_count"
        }
        "CubicComplexRoots" | "CubicQuarticComplexRoots" | "CubicSingularValues" => "CUBIC_SOLVED",
        "cubic_radius_real" => "CubicRealRadii",
        "cubic_radius_complex" => "CubicComplexRadii",
        _ => "",
    }
}

pub fn public_functions() -> Vec<&'static str> {
    let items = subset::items(WGSL).into_iter();
    items.filter(|item| item.is_public && item.is_function).map(|item| item.name).collect()
}

pub fn with_what_they_need(functions: &[String]) -> Result<String, Error> {
    let public = public_functions();
    match functions.iter().find(|name| !public.contains(&name.as_str())) {
        Some(name) => Err(Error::UnknownFunction(name.clone())),
        None if functions.is_empty() => Err(Error::NoFunction),
        None => Ok(subset::needed_by(WGSL, &functions.join(" "), companions)),
    }
}
