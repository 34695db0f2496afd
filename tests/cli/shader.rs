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
fn a_wrong_name_lists_the_right_ones() {
    for name in ["solve_real", "cubic_mul", "CubicReal"] {
        Folder::with("").run(&format!("shader {name}")).fails_with("\n  cubic_solve_real\n");
    }
}
