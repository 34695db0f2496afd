//! The part of the WGSL library that a shader needs, as it is written.
//!
//! Parsing the whole library takes longer than compiling most kernels. This module is public only
//! for the tool and the tests, and may change in any release.

use std::collections::{HashMap, HashSet};

use crate::WGSL;

/// A function, struct or constant, with the comment above it.
pub struct Item<'a> {
    /// Its name.
    pub name: &'a str,
    /// Whether it has a `///` comment.
    pub is_public: bool,
    /// Whether it is a function.
    pub is_function: bool,
    lines: Vec<&'a str>,
}

/// Whether the character can be part of a name in the library.
pub fn is_in_a_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Splits a library into its items. Only an item's first line and its closing brace may start at the
/// margin.
pub fn items(library: &str) -> Vec<Item<'_>> {
    let (mut items, mut comment): (Vec<Item>, Vec<&str>) = Default::default();
    let mut is_open = false;
    for line in library.lines() {
        let mut words = line.split(|c| !is_in_a_name(c));
        match (items.last_mut(), words.next(), words.next()) {
            (_, Some(keyword @ ("fn" | "struct" | "const")), Some(name)) => {
                let is_public = comment.last().is_some_and(|last| last.starts_with("///"));
                let lines = comment.drain(..).chain([line]).collect();
                items.push(Item { name, is_public, is_function: keyword == "fn", lines });
                is_open = keyword != "const";
            }
            (Some(item), ..) if is_open => item.lines.push(line),
            _ if line.is_empty() => comment.clear(),
            _ => comment.push(line),
        }
        is_open &= line != "}";
    }
    items
}

/// The items of `library` that `code` names, and those that they name in turn.
///
/// `companions` takes an item's name, and lists further names that go with it.
pub fn needed_by(library: &str, code: &str, companions: fn(&str) -> &'static str) -> String {
    let items = items(library);
    let by_name: HashMap<&str, &Item> = items.iter().map(|item| (item.name, item)).collect();
    let (mut needed, mut pending): (HashSet<&str>, Vec<&str>) =
        (HashSet::new(), code.lines().collect());
    while let Some(line) = pending.pop() {
        let code = line.split_once("//").map_or(line, |(code, _)| code);
        for item in code.split(|c| !is_in_a_name(c)).filter_map(|name| by_name.get(name)) {
            if needed.insert(item.name) {
                pending.extend(item.lines.iter().copied().chain([companions(item.name)]));
            }
        }
    }
    let chosen = items.iter().filter(|item| needed.contains(item.name));
    chosen.map(|item| item.lines.join("\n") + "\n\n").collect()
}

/// `code`, after the part of `library` that it needs.
pub fn link_with(library: &str, code: &str) -> String {
    needed_by(library, code, |_| "") + code
}

/// `code`, after the part of the built-in library that it needs.
pub fn link(code: &str) -> String {
    link_with(WGSL, code)
}
