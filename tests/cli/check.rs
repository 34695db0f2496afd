//! `wgpu-cubic check` passes the library, and fails one that is subtly wrong.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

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
        ("complex", "p.c), lead) * 0.5;", "p.c), lead) * 0.50006104;"),
        ("real", "linear, is_small) * -0.5;", "linear, is_small) * -0.50006104;"),
        ("first-zero", "vec3(c.yz * 3.0, c.w)", "vec3(c.yz * 3.000183, c.w)"),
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

/// The library with one public function replaced. The replacement may call `sound`, which is the old one.
fn replacing(function: &str, replacement: &str) -> Folder {
    let start = format!("fn {function}(");
    assert!(WGSL.contains(&start));
    Folder::with(format!("{}\n{start}{replacement}\n", WGSL.replace(&start, "fn sound(")))
}

#[test]
fn faults_that_keep_the_residual_small_fail() {
    let empty_slot_counted = "p: CubicReal) -> CubicRealRoots {
        var roots = sound(p);
        if roots.tag == 0x020201u { roots.tag = 0x030301u; }
        return roots;
    }";
    let half_turn = "m: mat3x3<f32>) -> CubicPolar {
        var svd = cubic_svd(m);
        let values = svd.values;
        if abs(values.sigma.z) < 0.2 * values.sigma.x {
            svd.u = mat3x3(svd.u[0], -svd.u[1], -svd.u[2]);
            svd.values.sigma *= vec3(1.0, -1.0, -1.0);
        }
        let polar = cubic_polar_of(svd);
        return CubicPolar(values, polar.rotation, polar.stretch);
    }";
    let other_signs = "m: mat3x3<f32>) -> CubicSvd {
        let svd = sound(m);
        return CubicSvd(svd.values, mat3x3(svd.u[0], -svd.u[1], -svd.u[2]), mat3x3(svd.v[0], -svd.v[1], -svd.v[2]));
    }";
    for (method, function, replacement, problem) in [
        ("real", "cubic_solve_real", empty_slot_counted, "the number of values is wrong"),
        ("polar", "cubic_polar", half_turn, "the rotation's backward error is"),
        ("svd", "cubic_svd", other_signs, "the rule for signs"),
    ] {
        let run = replacing(function, replacement)
            .run(&format!("check --only {method} --count 20 --library in"));
        run.fails_with("1 of 1 methods");
        assert!(run.stdout.contains(problem), "{}", run.stdout);
    }
}

#[test]
fn an_inline_function_that_misses_nan_gets_a_note() {
    let folder = replacing(
        "cubic_solve_real",
        "p: CubicReal) -> CubicRealRoots {
        var roots = sound(p);
        if roots.tag == CUBIC_INVALID { roots.tag = 0x030301u; }
        return roots;
    }",
    );
    let run = folder.run("check --only real --count 20 --library in").succeeds();
    assert!(run.stdout.contains("note: inline, it does not always detect NaN"), "{}", run.stdout);
}

#[test]
fn a_function_that_does_not_compile_hides_no_other_and_shows_no_error() {
    let folder = Folder::with(
        WGSL.replace("let signs = vec2(cubic_leading_sign", "let signs = vec2(unknown"),
    );
    let run = folder.run("check --only real,svd,with-eigenvalues --count 5 --library in --json");
    run.fails_with("1 of 3 methods");
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    let [real, svd, last] = [0, 1, 2].map(|k| &report["results"][k]);
    assert!(report["passed"] == false && real["passed"] == true && last["passed"] == true);
    assert!(svd["passed"] == false && svd["worst_error_u"].is_null(), "{svd}");

    let run = folder.run("check --only svd --count 5 --library in");
    assert!(run.stdout.contains("not measured     32  FAILED"), "{}", run.stdout);
    folder
        .run("check --only real --count 5 --library in")
        .fails_with("does not compile as a whole");
}

#[test]
fn the_report_has_the_arithmetic_the_batch_solver_and_every_bound() {
    let run = Folder::with("").run("check --only polar --count 5 --json").succeeds();
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    let operations = report["arithmetic"]["operations"].as_array().unwrap();
    assert!(
        operations.len() == 4
            && operations.iter().all(|it| it["worst_error_ulp"].as_f64() > Some(0.4))
    );
    assert!(report["batch"]["passed"] == true && report["batch"]["rows"].as_u64() > Some(1 << 20));
    let errors = report["results"][0]["errors"].as_array().unwrap();
    assert!(errors.iter().any(|it| it["name"] == "residual of R·S" && it["bound_u"] == 64.0));
}

#[test]
fn a_run_that_is_killed_has_printed_the_methods_that_it_finished() {
    for flags in ["", " --json"] {
        let folder = Folder::with("");
        let mut tool =
            folder.command(&format!("check{flags}")).stdout(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(tool.stdout.take().unwrap()).lines().map(Result::unwrap);
        assert!(lines.any(|line| line.starts_with("real ") || line.contains(r#""name": "real""#)));
        tool.kill().and_then(|()| tool.wait()).unwrap();
        assert!(!lines.any(|line| line.contains("with-singular-values")));
    }
}
