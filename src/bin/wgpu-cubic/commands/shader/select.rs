//! The part of the WGSL library that some functions need, as it is written.

use std::collections::HashSet;

use anyhow::{Result, ensure};

/// A function, struct or constant, with the comment above it.
struct Item {
    name: &'static str,
    is_public_function: bool,
    lines: Vec<&'static str>,
}

pub fn is_in_a_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// In the library only an item's first line and its closing brace start at the margin.
fn items() -> Vec<Item> {
    let (mut items, mut comment): (Vec<Item>, Vec<&str>) = Default::default();
    let mut is_open = false;
    for line in wgpu_cubic::WGSL.lines() {
        let mut words = line.split(|c| !is_in_a_name(c));
        match (items.last_mut(), words.next(), words.next()) {
            (Some(item), ..) if is_open => item.lines.push(line),
            (_, Some(keyword @ ("fn" | "struct" | "const")), Some(name)) => {
                let is_public_function =
                    keyword == "fn" && comment.last().is_some_and(|last| last.starts_with("///"));
                items.push(Item {
                    name,
                    is_public_function,
                    lines: comment.drain(..).chain([line]).collect(),
                });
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
fn companions(name: &str) -> &'static [&'static str] {
    match name {
        "CUBIC_SOLVED" => &[
            "CUBIC_UNSOLVED",
            "CUBIC_OVERFLOW",
            "CUBIC_NO_ROOTS",
            "CUBIC_ALL_ZERO",
            "CUBIC_INVALID",
        ],
        "cubic_status" | "cubic_quartic_status" => &["CUBIC_SOLVED"],
        "cubic_radius_real" => &["CubicRealRadii"],
        "cubic_radius_complex" => &["CubicComplexRadii"],
        _ => &[],
    }
}

pub fn with_what_they_need(functions: &[String]) -> Result<String> {
    let items = items();
    let public: Vec<&str> =
        items.iter().filter(|item| item.is_public_function).map(|item| item.name).collect();
    for name in functions {
        ensure!(
            public.contains(&name.as_str()),
            "{name} is not a public function; these are:\n  {}",
            public.join("\n  ")
        );
    }

    let mut needed: HashSet<&str> = HashSet::new();
    let mut pending: Vec<&str> = functions.iter().map(String::as_str).collect();
    while let Some(name) = pending.pop() {
        if let Some(item) =
            items.iter().find(|item| item.name == name).filter(|_| needed.insert(name))
        {
            let code = item.lines.iter().filter_map(|line| line.split("//").next());
            pending.extend(code.flat_map(|code| code.split(|c| !is_in_a_name(c))));
            pending.extend(companions(name));
        }
    }
    Ok(items
        .iter()
        .filter(|item| needed.contains(item.name))
        .map(|item| item.lines.join("\n") + "\n\n")
        .collect())
}
