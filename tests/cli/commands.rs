//! The subcommands and their flags.

use crate::tool::{Folder, Run, SAMPLE, solve};

fn sample() -> Folder {
    Folder::with(std::fs::read(SAMPLE).unwrap())
}

fn numbers(rows: &str) -> Vec<f32> {
    rows.lines().flat_map(|row| row.split(',').take(6)).map(|cell| cell.parse().unwrap()).collect()
}

#[test]
fn the_sample_has_the_roots_that_the_readme_shows() {
    let exact = sample().run("solve in --device cpu");
    assert!(include_str!("../../README.md").contains(&exact.stdout));
    for flags in ["--device gpu", "--device gpu --precision high", "--device auto"] {
        let run = sample().run(&format!("solve in {flags}"));
        assert!(!run.stderr.contains("CPU"), "{}", run.stderr);
        assert_eq!(run.rows().lines().count(), 6);
        for (x, y) in numbers(run.rows()).into_iter().zip(numbers(exact.rows())) {
            // The double root may lose half of its digits.
            assert!(
                (x - y).abs() <= 2e-3 * y.abs().max(1.0) || (x.is_nan() && y.is_nan()),
                "{flags}: {x} for {y}"
            );
        }
    }
}

#[test]
fn the_paper_method_keeps_its_order() {
    for device in ["gpu", "cpu"] {
        let run = Folder::with("1+2i,-3+i,2-i")
            .run(&format!("solve in --method paper --device {device}"));
        let real_parts: Vec<f32> =
            numbers(run.rows()).iter().step_by(2).map(|x| (x * 100.0).round()).collect();
        assert_eq!(real_parts, [58.0, -222.0, 63.0]);
    }
    sample().run("solve in --method paper --precision high").fails_with("needs --method stable");
}

#[test]
fn without_an_adapter_auto_says_so_and_gpu_fails() {
    let folder = sample();
    for (name, value) in [("WGPU_BACKEND", "noop"), ("WGPU_ADAPTER_NAME", "no such adapter")] {
        let run = |words: &str| Run::from(folder.command(words).env(name, value).output().unwrap());
        let fallback = run("solve in");
        assert_eq!(fallback.rows(), folder.run("solve in --device cpu").rows());
        assert!(fallback.stderr.contains("using the CPU"));
        run("solve in --device gpu").fails_with("no GPU adapter");
        run("bench").fails_with("no GPU adapter");
        assert_eq!(run("adapters").succeeds().stdout, "");
    }
    assert_ne!(folder.run("adapters").succeeds().stdout, "");
}

/// Looking for an adapter shows, because with no driver the tool says that it has found none.
#[test]
#[cfg(target_os = "linux")]
fn auto_looks_for_a_gpu_only_beyond_one_block() {
    for (rows, looks) in [(6, false), (1 << 17, false), ((1 << 17) + 1, true)] {
        let folder = Folder::with("1,0,0,-8\n".repeat(rows));
        let mut command = folder.command("solve in");
        command.env_remove("WGPU_BACKEND").env_remove("WGPU_ADAPTER_NAME");
        command.env("VK_ICD_FILENAMES", "none").env("__EGL_VENDOR_LIBRARY_FILENAMES", "none");
        let run = Run::from(command.output().unwrap()).succeeds();
        assert_eq!(
            (run.stdout.lines().count(), run.stderr.contains("using the CPU")),
            (rows + 1, looks)
        );
    }
}

#[test]
fn auto_takes_a_software_adapter_only_if_it_is_chosen() {
    let folder = Folder::with("1,-11,43,-69,36\n-14.0625,-3.75,29.75,4,-16\n");
    let run = |words: &str, chosen: Option<(&str, &str)>| {
        let mut command = folder.command(words);
        command.env_remove("WGPU_BACKEND").env_remove("WGPU_ADAPTER_NAME").envs(chosen);
        Run::from(command.output().unwrap()).succeeds()
    };
    let on_cpu = run("quartic in --device cpu", None).stdout;
    assert!(on_cpu.contains("\n1,0,3,0,3,0,4,0,ok\n"), "{on_cpu}");

    let adapters = run("adapters", None).stdout;
    let (name, rest) = adapters.lines().next().unwrap().rsplit_once(" [").unwrap();
    let expected = run("quartic in --device cpu --precision high", None).stdout;
    assert_eq!(run("quartic in", None).silently().stdout, expected);
    for chosen in [("WGPU_ADAPTER_NAME", name), ("WGPU_BACKEND", rest.split(',').next().unwrap())] {
        let on_gpu = run("quartic in --device gpu", Some(chosen)).stdout;
        let automatic = run("quartic in --precision standard", Some(chosen)).stdout;
        assert!(on_gpu != on_cpu && automatic == on_gpu, "{chosen:?}");
    }
}

#[test]
fn flagged_rows_are_counted_and_the_exit_code_stays_zero() {
    let run = solve("nan,1,1,1\n0,0,0,1\n0,0,0,0\n1e-30,1e30,0,0\n1,-inf,1,1\n");
    let statuses: Vec<&str> =
        run.rows().lines().map(|row| row.rsplit(',').next().unwrap()).collect();
    assert_eq!(statuses, ["invalid", "no-roots", "all-zero", "overflow", "invalid"]);
    assert!(run.stderr.contains("2 of 5 rows flagged invalid"), "{}", run.stderr);
}

#[test]
fn a_matrix_that_is_not_hermitian_is_reported() {
    let folder = Folder::with(
        "2 0 0 0 1 0 0 0 3\n1 2 0 0 1 0 0 0 1\n1 i 0 i 1 0 0 0 1\n1 0 0 nan 1 0 0 0 1\n",
    );
    let run = folder.run("eig in --hermitian --device gpu --vectors vectors.npy");
    let statuses: Vec<&str> =
        run.rows().lines().map(|row| row.rsplit(',').next().unwrap()).collect();
    assert_eq!(statuses, ["ok", "not-hermitian", "not-hermitian", "invalid"]);
    assert!(run.stderr.contains("2 of 4 rows flagged not-hermitian"), "{}", run.stderr);

    let (shape, vectors) = folder.array::<f32>("vectors.npy");
    let first: Vec<f32> = vectors[..9].iter().map(|x| x.abs().round()).collect();
    assert_eq!((shape, first), (vec![4, 3, 3], vec![0.0, 1.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0]));
    assert!(vectors[9..].iter().all(|x| x.is_nan()));
}

#[test]
fn the_benchmark_reports_every_row_with_its_error() {
    let json = Folder::with("").run("bench --json --count 3000").succeeds().stdout;
    let report: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert!(report["adapter"].as_str().is_some_and(|name| !name.is_empty()));
    let results = report["results"].as_array().unwrap();
    for (names, largest_error) in [
        (&["copy-complex", "copy-real", "cpu"][..], 0.0),
        (&["complex-high", "real-high", "complex-high-clustered", "real-high-clustered"], 4.0),
        (&["eig-symmetric", "eig-hermitian"], 16.0),
        (&["complex", "real", "paper", "round-trip", "eig-real", "eig-complex"], 1e5),
        (&["cpu-real", "cpu-clustered", "cpu-eig-symmetric", "cpu-svd", "cpu-quartic-real"], 2.0),
        (&["singular-values", "svd", "polar"], 32.0),
        (&["quartic-real", "quartic-complex"], 1e5),
        (&["first-zero"], 1e7),
        (&["cpu-first-zero", "cpu-eig-real", "cpu-eig-complex"], 2.0),
        (&["minor-axis-inline", "major-axis-inline", "quaternion-inline", "value-at-inline"], 32.0),
        (&["turning-points-inline", "curve-nearest-inline", "curve-winding-inline"], 32.0),
        (
            &["complex-snippet-inline", "eig-real-snippet-inline", "quartic-real-snippet-inline"],
            f64::MAX,
        ),
        (&["cardano"], f64::MAX),
    ] {
        for name in names {
            let row = results.iter().find(|row| row["name"] == *name).expect(name);
            assert!(row["per_second"].as_f64().unwrap() > 0.0, "{row}");
            assert!(row["worst_error_u"].as_f64().unwrap() <= largest_error, "{row}");
        }
    }
    Folder::with("").run("bench --count 0").fails_with("--count");
}
