//! naga's Metal text, which is nearly C++, as a header for the host and for CUDA.

const INTRODUCTION: &str = "\
// For C++17 and CUDA, on the host and the device. Vectors and matrices are named as in WGSL:
//
//     wgpu_cubic::vec3f v(1, 2, 3);                     v.x, or v[0]
//     auto m = wgpu_cubic::mat3x3f::from_rows(floats);  m[column][row], or m.to_rows(floats)

#pragma once

// System headers may define these names as macros. They are restored at the end.
#ifndef __CUDACC_RTC__
";

/// Ordinary words that `<windows.h>` defines as macros, and `I` of `<complex.h>`. NVRTC has no such
/// headers, and warns of the pragmas that save them.
const SYSTEM_MACROS: [&str; 6] = ["min", "max", "near", "far", "small", "I"];

/// `metal` has the functions, and the `public` names are brought into the global namespace.
pub fn header<'a>(metal: &str, public: impl IntoIterator<Item = &'a str>) -> String {
    let mut text = INTRODUCTION.to_owned();
    for name in SYSTEM_MACROS {
        text += &format!("#pragma push_macro(\"{name}\")\n#undef {name}\n");
    }
    text += concat!("#endif\n\n", include_str!("types.h"), include_str!("builtins.h"));
    text += &definitions(metal);
    text +=
        "\n}  // namespace wgpu_cubic\n\n#ifdef __clang__\n#pragma clang diagnostic pop\n#endif\n";
    text += "#undef CUBIC_INLINE\n#undef CUBIC_LIBC\n#ifndef __CUDACC_RTC__\n";
    for name in SYSTEM_MACROS {
        text += &format!("#pragma pop_macro(\"{name}\")\n");
    }
    text += "#endif\n\n";
    for name in public {
        text += &format!("using wgpu_cubic::{name};\n");
    }
    text
}

/// The structs, constants and functions of naga's Metal text, in C++.
fn definitions(metal: &str) -> String {
    let mut text = String::new();
    let (mut vector_constants, mut is_in_struct) = (Vec::new(), false);
    let mut lines = metal.lines().skip_while(|line| !line.starts_with("using ")).skip(2);
    while let Some(line) = lines.next() {
        let words: Vec<&str> = line.split_whitespace().collect();
        is_in_struct = line.starts_with("struct ") || is_in_struct && line.starts_with(' ');
        let line = match words[..] {
            // Members are aligned as in WGSL, so nothing needs padding.
            ["char", ..] => continue,
            [ty, _] if is_in_struct && ty.starts_with("metal::") && ty.ends_with('3') => {
                format!("    alignas(16) {}", line.trim())
            }
            ["struct", name, _] if name.starts_with("type_") => {
                let (member, _end) = (lines.next().unwrap_or_default(), lines.next());
                let shape = member.trim().replace(" inner[", ", ").replace("];", "");
                format!("using {name} = array<{shape}>;")
            }
            // A device cannot read the host's globals, unless they are scalars.
            ["constant", ty, name, _, ref value @ ..] if ty.starts_with("metal::") => {
                vector_constants.push(name);
                format!("CUBIC_INLINE {ty} {name} {{ return {} }}", value.join(" "))
            }
            ["constant", ref rest @ ..] => format!("constexpr {}", rest.join(" ")),
            _ if line.starts_with(char::is_alphabetic) && line.contains('(') => {
                format!("CUBIC_INLINE {line}")
            }
            // naga declares every `let`, even if it then reads its members from the source.
            [_, name, "=", ..] if !is_named_in(lines.clone(), name) => {
                line.replacen(words[0], &format!("[[maybe_unused]] {}", words[0]), 1)
            }
            _ => line.replace(" thread ", " ").replace(", {}", ""),
        };
        text += &in_cpp_words(&line, &vector_constants);
        text.push('\n');
    }
    text
}

/// Whether a variable appears before its function ends.
fn is_named_in<'a>(lines: impl Iterator<Item = &'a str>, name: &str) -> bool {
    let is_in_a_path = |c: char| c.is_alphanumeric() || "_.".contains(c);
    let body = lines.take_while(|&line| line != "}");
    let mut paths = body.flat_map(|line| line.split(|c| !is_in_a_path(c)));
    !name.chars().all(is_in_a_path) || paths.any(|path| path.split('.').next() == Some(name))
}

fn in_cpp_words(line: &str, vector_constants: &[&str]) -> String {
    let (mut text, is_gap) = (String::new(), |c: char| !c.is_alphanumeric() && !"_:".contains(c));
    for piece in line.split_inclusive(is_gap) {
        let (word, gap) = piece.split_at(piece.trim_end_matches(is_gap).len());
        let places: Option<Vec<_>> =
            word.chars().map(|c| Some("xyzw".find(c)?.to_string())).collect();
        text += &match (text.ends_with('.'), places, word.strip_prefix("metal::")) {
            (true, Some(places), _) if places.len() > 1 => format!("pick<{}>()", places.join(", ")),
            (true, ..) if word.starts_with(char::is_numeric) => format!("{word}f"),
            (.., Some(name)) => type_named(name).unwrap_or_else(|| format!("builtin::{name}")),
            _ if word == "as_type" => "builtin::bitcast".to_owned(),
            _ if vector_constants.contains(&word) => format!("{word}()"),
            _ => word.to_owned(),
        };
        text += gap;
    }
    text
}

/// WGSL's name for one of Metal's vectors or matrices.
fn type_named(metal: &str) -> Option<String> {
    let metal = metal.trim_start_matches("packed_");
    let scalar =
        ["float", "int", "uint", "bool"].into_iter().find(|name| metal.starts_with(name))?;
    let shape = &metal[scalar.len()..];
    Some(format!("{}{shape}{}", if shape.contains('x') { "mat" } else { "vec" }, &scalar[..1]))
}
