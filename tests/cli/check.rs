//! `wgpu-cubic check` passes the library, and fails one that is subtly wrong.

use serde_json::Value;
use wgpu_cubic::WGSL;

use crate::tool::Folder;

#[test]
fn the_library_passes() {
    let run =
        Folder::with("").run("check --only real,first-zero,svd --count 50").succeeds().silently();
    let verdicts = run.stdout.lines().filter(|line| line.ends_with("  ok"));
    let names: Vec<&str> = verdicts.filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(names, ["real", "first-zero", "svd"]);

    let run = Folder::with("").run("check --only real --count 50 --seed 7 --json").succeeds();
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    let result = &report["results"][0];
    assert!(report["passed"] == true && result["name"] == "real" && result["bound_u"] == 8.0);
    assert!((1.0..8.0).contains(&result["worst_error_u"].as_f64().unwrap()), "{result}");
}

#[test]
fn a_subtly_wrong_shader_fails() {
    for (method, right, wrong) in [
        // These constants are off in their 14th bit.
        (
            "complex",
            "cubic_mul(linear, inverse) * 0.5;",
            "cubic_mul(linear, inverse) * 0.50006104;",
        ),
        ("real", "let mean = b * (-1.0 / 3.0);", "let mean = b * -0.33336385;"),
        (
            "first-zero",
            "let slope = rise.x + t * bend;",
            "let slope = rise.x + t * bend * 1.000061;",
        ),
        // This breaks only a status, and this only the vectors.
        ("real", "select(CUBIC_INVALID, CUBIC_ALL_ZERO, top == 0)", "CUBIC_INVALID"),
        ("eig-symmetric-vectors", "mat3x3(x, y, cross(x, y))", "mat3x3(x, y, cross(y, x))"),
    ] {
        assert!(WGSL.contains(right), "the library no longer has {right}");
        let run = Folder::with(WGSL.replace(right, wrong))
            .run(&format!("check --only {method} --library in"));
        assert_eq!(run.code, Some(1), "{wrong}: {}{}", run.stdout, run.stderr);
        for words in ["FAILED", "input (", env!("CARGO_PKG_VERSION"), "--seed 1"] {
            assert!(run.stdout.contains(words), "expected {words:?} in: {}", run.stdout);
        }
    }
}

#[test]
fn a_shader_that_does_not_compile_fails_and_bad_flags_are_refused() {
    let run = Folder::with("fn").run("check --only real --count 1 --library in");
    run.fails_with("1 of 1 methods");
    assert!(run.stdout.contains("real, inline: the GPU device refused"), "{}", run.stdout);
    Folder::with("").run("check --only real,cubic").fails_with("eig-symmetric");
    Folder::with("").run("check --count 0").fails_with("--count");
}
