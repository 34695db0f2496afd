//! `shader`. `tests/portability/` compiles and runs what it prints.

use crate::tool::Folder;

#[test]
fn it_prints_only_what_was_asked_for_under_its_own_names() {
    for language in ["wgsl", "glsl", "hlsl", "msl"] {
        let text = Folder::with("")
            .run(&format!("shader cubic_solve_real cubic_largest --language {language}"))
            .succeeds()
            .stdout;
        assert!(text.starts_with("// SPDX-License-Identifier: MIT OR Apache-2.0\n"), "{language}");
        for kept in
            [" cubic_solve_real(", " cubic_largest(", "struct CubicRealRoots", " CUBIC_OVERFLOW"]
        {
            assert!(text.contains(kept), "{language} lacks {kept}");
        }
        for left_out in ["cubic_smallest(", "cubic_svd", "#version", "main(", " naga_", " type_"] {
            assert!(!text.contains(left_out), "{language} has {left_out}");
        }
        assert!(language != "wgsl" || text.len() < 20_000, "{} bytes", text.len());
    }
}

#[test]
fn a_result_comes_with_the_functions_that_read_it() {
    for language in ["wgsl", "glsl", "hlsl", "msl", "cpp"] {
        for (function, readers) in [
            ("cubic_zeros", "cubic_status( cubic_count( cubic_real_count("),
            ("cubic_eigen_symmetric", "cubic_status( cubic_count( cubic_real_count("),
            (
                "cubic_solve_quartic_real",
                "cubic_quartic_status( cubic_quartic_count( cubic_quartic_real_count(",
            ),
            ("cubic_with_singular_values", ""),
        ] {
            let words = format!("shader {function} --language {language}");
            let text = Folder::with("").run(&words).succeeds().stdout;
            for name in readers.split(' ').chain(["CUBIC_UNSOLVED", "CUBIC_NO_ROOTS"]) {
                assert!(text.contains(name), "{words} lacks {name}");
            }
        }
    }
}

#[test]
fn a_wrong_name_lists_the_right_ones() {
    for name in ["solve_real", "cubic_mul", "CubicReal"] {
        Folder::with("").run(&format!("shader {name}")).fails_with("\n  cubic_solve_real\n");
    }
}

#[test]
fn every_public_item_comes_with_some_function_and_has_no_padding_in_hlsl() {
    let item = regex::Regex::new(r"(?m)^///.*\n(fn|struct|const) (\w+)").unwrap();
    let public: Vec<[&str; 2]> =
        item.captures_iter(wgpu_cubic::WGSL).map(|found| found.extract().1).collect();
    let functions: Vec<&str> =
        public.iter().filter(|item| item[0] == "fn").map(|item| item[1]).collect();
    for language in ["wgsl", "glsl", "hlsl", "msl", "cpp"] {
        let words = format!("shader {} --language {language}", functions.join(" "));
        let text = Folder::with("").run(&words).succeeds().stdout;
        let code = text.lines().flat_map(|line| line.split("//").next());
        let names: Vec<&str> = code.flat_map(|line| line.split([' ', '(', ':'])).collect();
        for [_, name] in &public {
            assert!(names.contains(name), "{language} lacks {name}");
            assert!(language != "cpp" || text.contains(&format!("\nusing wgpu_cubic::{name};")));
        }
        assert!(language != "hlsl" || !text.contains("_pad"));
    }
}

#[test]
fn the_first_zero_is_small_in_every_language() {
    for language in ["wgsl", "glsl", "hlsl", "msl"] {
        let words = format!("shader cubic_first_zero cubic_control_values --language {language}");
        let text = Folder::with("").run(&words).succeeds().stdout;
        assert!(text.len() < 12_000, "{language}: {}", text.len());
        assert!(!text.contains("cubic_any_real_roots"), "{language} has the long path");
    }
}
