//! The library as a module of the `wesl` crate, whose linker prints every literal anew.

use std::collections::HashSet;

use naga::back::wgsl::{WriterFlags, write_string};
use naga::valid::{Capabilities, ValidationFlags, Validator};

use crate::{WGSL, callers};

fn link(main: &str) -> String {
    let mut resolver = wesl::VirtualResolver::new();
    resolver.add_module("package::cubic".parse().unwrap(), WGSL.into());
    resolver.add_module("package::main".parse().unwrap(), main.into());
    let mut compiler = wesl::Wesl::new("").set_custom_resolver(resolver);
    compiler.set_mangler(wesl::ManglerKind::None);
    let linked = compiler.compile(&"package::main".parse().unwrap());
    linked.unwrap_or_else(|error| panic!("{error}")).to_string()
}

/// Each function as naga prints it, without the numbers that make its local names unique.
fn functions(source: &str) -> HashSet<String> {
    let module = naga::front::wgsl::parse_str(source).unwrap();
    let info = Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module);
    let text = write_string(&module, &info.unwrap(), WriterFlags::empty()).unwrap();
    let text = regex::Regex::new(r"_\d*\b").unwrap().replace_all(&text, "");
    let functions = text.split("\n\n").filter(|item| item.starts_with("fn cubic_"));
    functions.map(|function| function.trim().to_owned()).collect()
}

#[test]
fn linking_changes_no_function() {
    let callers = callers("");
    let mut main = String::new();
    for (name, caller) in &callers {
        main += &caller.replace("fn main", &format!("fn call_{name}"));
    }
    let names = regex::Regex::new(r"\b[cC]ubic\w+").unwrap();
    let names: HashSet<&str> = names.find_iter(&main).map(|name| name.as_str()).collect();
    let names = Vec::from_iter(names).join(", ");

    let linked = functions(&link(&format!("import package::cubic::{{{names}}};\n{main}")));
    let changed = Vec::from_iter(linked.difference(&functions(WGSL)).cloned());
    assert!(linked.len() > 3 * callers.len() && changed.is_empty(), "{changed:#?}");
}
