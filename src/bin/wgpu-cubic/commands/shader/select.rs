//! The part of the WGSL library that some functions need, as it is written.

use std::collections::HashSet;

use anyhow::{Result, bail};

/// A function, struct or constant, with the comment above it.
pub struct Item<'a> {
    pub name: &'a str,
    pub is_public: bool,
    is_function: bool,
    lines: Vec<&'a str>,
}

pub fn is_in_a_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// In the library only an item's first line and its closing brace start at the margin.
pub fn items(wgsl: &str) -> Vec<Item<'_>> {
    let (mut items, mut comment): (Vec<Item>, Vec<&str>) = Default::default();
    let mut is_open = false;
    for line in wgsl.lines() {
        let mut words = line.split(|c| !is_in_a_name(c));
        match (items.last_mut(), words.next(), words.next()) {
            (Some(item), ..) if is_open => item.lines.push(line),
            (_, Some(keyword @ ("fn" | "struct" | "const")), Some(name)) => {
                let is_public = comment.last().is_some_and(|last| last.starts_with("///"));
                let lines = comment.drain(..).chain([line]).collect();
                items.push(Item { name, is_public, is_function: keyword == "fn", lines });
                is_open = keyword != "const";
            }
            _ if line.is_empty() => comment.clear(),
            _ => comment.push(line),
        }
        is_open &= line != "}";
    }
    items
}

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
    let items = items(wgpu_cubic::WGSL);
    let public = items.iter().filter(|item| item.is_public && item.is_function);
    let public: Vec<&str> = public.map(|item| item.name).collect();
    let mut pending: Vec<&str> = functions.iter().map(String::as_str).collect();
    if let Some(name) = pending.iter().find(|name| !public.contains(name)) {
        bail!("{name} is not a public function; these are:\n  {}", public.join("\n  "));
    }

    let mut needed: HashSet<&str> = HashSet::new();
    while let Some(name) = pending.pop() {
        let Some(item) = items.iter().find(|item| item.name == name) else { continue };
        if !needed.insert(name) {
            continue;
        }
        let lines = item.lines.iter().copied().chain([companions(name)]);
        let code = lines.filter_map(|line| line.split("//").next());
        pending.extend(code.flat_map(|code| code.split(|c| !is_in_a_name(c))));
    }
    let chosen = items.iter().filter(|item| needed.contains(item.name));
    Ok(chosen.map(|item| item.lines.join("\n") + "\n\n").collect())
}
