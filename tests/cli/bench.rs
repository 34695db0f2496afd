//! Picking benchmarks, and comparing runs. No test here depends on how fast anything is.

use serde_json::{Value, json};

use crate::tool::Folder;

fn results(folder: &Folder, words: &str) -> Vec<Value> {
    let report: Value = serde_json::from_str(&folder.run(words).succeeds().stdout).unwrap();
    assert_eq!(report["version"], env!("CARGO_PKG_VERSION"));
    report["results"].as_array().unwrap().clone()
}

#[test]
fn only_picks_benchmarks_and_the_inline_ones_compute_the_right_results() {
    let names = ["real-inline", "real-mixed-inline", "svd-inline"];
    let results = results(
        &Folder::with(""),
        &format!("bench --json --count 4096 --only {}", names.join(",")),
    );
    assert!(results.iter().map(|result| &result["name"]).eq(&names));
    for result in results {
        assert!((0.5..1e4).contains(&result["worst_error_u"].as_f64().unwrap()), "{result}");
        assert!(result["share_of_copy"].as_f64().unwrap() > 0.0 && result.get("speedup").is_none());
    }
    Folder::with("").run("bench --only reel").fails_with("real-snippet-inline");
}

#[test]
fn compare_gives_speedups_and_marks_the_noise() {
    let earlier = json!({"adapter": "an abacus", "results": [
        {"name": "real", "per_second": 1e-6, "spread": 0.0},
        {"name": "cpu-real", "per_second": 1e6, "spread": 1e9},
    ]});
    let folder = Folder::with(earlier.to_string());
    let flags = "--count 1000 --only real,cpu-real,first-zero --compare in";
    let [real, cpu, new] = &results(&folder, &format!("bench --json {flags}"))[..] else {
        panic!()
    };
    let expected = real["per_second"].as_f64().unwrap() * 1e6;
    assert!((real["speedup"].as_f64().unwrap() / expected - 1.0).abs() < 1e-9);
    assert!(
        real["within_noise"] == false && cpu["within_noise"] == true && new["speedup"].is_null()
    );

    let table = folder.run(&format!("bench {flags}")).succeeds().stdout;
    let line = |name: &str| table.lines().find(|line| line.starts_with(name)).unwrap();
    assert!(table.contains("an abacus") && table.contains("real cubics:"), "{table}");
    assert!(line("real  ").ends_with('×') && line("cpu-real").ends_with('~'), "{table}");

    Folder::with("[1, 2]").run("bench --compare in").fails_with("bench --json");
    Folder::with("").run("bench --compare missing").fails_with("cannot compare with missing");
}

fn figure(result: &Value, field: &str) -> f64 {
    result[field].as_f64().unwrap_or_else(|| panic!("no {field} in {result}"))
}

#[test]
fn the_devices_limits_are_rows_and_the_yardsticks_of_the_others() {
    let names = "peak-fma,peak-memory,upload,readback,launch,real,real-inline";
    let all = results(&Folder::with(""), &format!("bench --json --count 4096 --only {names}"));
    let [fma, memory, upload, readback, launch, kernel, inline] = &all[..] else { panic!() };
    assert!(all.iter().map(|result| &result["name"]).eq(names.split(',')));
    for (limit, unit) in
        [(fma, "multiply-adds"), (upload, "bytes"), (readback, "bytes"), (launch, "dispatches")]
    {
        assert!(limit["unit"] == unit && figure(limit, "per_second") > 0.0, "{limit}");
    }
    let share = figure(kernel, "gigabytes_per_second") * 1e9 / figure(memory, "per_second");
    assert!((figure(kernel, "share_of_peak_memory") / share - 1.0).abs() < 1e-9);
    let multiply_adds = figure(fma, "per_second") / figure(inline, "per_second");
    assert!((figure(inline, "multiply_adds") / multiply_adds - 1.0).abs() < 1e-9);
    assert!(kernel["multiply_adds"].is_null() && inline["share_of_peak_memory"].is_null());
}

#[test]
fn a_kernel_rotates_through_the_memory_that_it_reports() {
    let (folder, flags) = (Folder::with(""), "--count 4096 --only real,real-inline --rotate 1");
    let [kernel, inline] = &results(&folder, &format!("bench --json {flags}"))[..] else {
        panic!()
    };
    assert_eq!(
        [figure(kernel, "rotated_bytes"), figure(inline, "rotated_bytes")],
        [1048576.0, 8192.0]
    );
    assert!(kernel["is_wrong"] == false && kernel["error_kind"] == "forward");
    let table = folder.run(&format!("bench {flags}")).succeeds().stdout;
    assert!(table.contains("rotates through at least 1.0 MB"), "{table}");
}

#[test]
fn the_table_ends_with_a_summary_and_its_warnings_are_short() {
    let words = "bench --count 512 --only launch,real-inline,real-snippet-inline,cpu,round-trip";
    let run = Folder::with("").run(words).succeeds();
    let (table, summary) = run.stdout.split_once("\nsummary:\n").unwrap();
    for words in
        ["wgpu-cubic 0", "multiply-adds/s", "empty dispatch", "the pasted routine", "the CPU"]
    {
        assert!(summary.contains(words), "no {words} in {summary}");
    }
    // An inline function has rows, a speed, a spread, multiply-adds and an error, and no GB/s.
    let inline = table.lines().find(|line| line.starts_with("real-inline")).unwrap();
    assert!(inline.split_whitespace().count() == 7 && inline.ends_with("forward"), "{inline}");
    assert!(run.stderr.lines().all(|line| line.len() < 160), "{}", run.stderr);
}

#[test]
fn compare_names_both_sizes_of_unlike_runs() {
    let earlier = json!({"results": [{"name": "cpu-real", "per_second": 1e6, "rows": 64}]});
    let folder = Folder::with(earlier.to_string());
    for (count, is_unlike) in [(64, false), (4096, true)] {
        let run = folder
            .run(&format!("bench --json --only cpu-real --count {count} --compare in"))
            .succeeds();
        assert_eq!(run.stderr.contains("had 64 rows, and now has"), is_unlike, "{}", run.stderr);
        assert!(!is_unlike || run.stderr.contains("4096"));
    }
}

#[test]
fn a_refused_shader_ends_nothing_and_a_wrong_result_is_named() {
    let mut library = wgpu_cubic::WGSL.to_owned();
    for (right, wrong) in [
        ("fn cubic_block_svd(first", "fn cubic_block_svd(1st"),
        ("select(x, other, is_small), mean,", "select(x, other, is_small), -mean,"),
    ] {
        assert!(library.contains(right), "the library no longer has {right}");
        library = library.replace(right, wrong);
    }
    let run = Folder::with(library).run("bench --count 512 --only svd,real --library in");
    run.fails_with("1 of the benchmarks could not run");
    assert!(run.stdout.contains("svd could not run: "), "{}", run.stdout);
    let real = run.stdout.lines().find(|line| line.starts_with("real  ")).unwrap();
    assert!(real.ends_with("a wrong result"), "{real}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_count_that_cannot_fit_is_refused_before_any_work() {
    let mut command = std::process::Command::new("prlimit");
    command.args([
        "--as=16000000000",
        env!("CARGO_BIN_EXE_wgpu-cubic"),
        "bench",
        "--count",
        "67108864",
    ]);
    crate::tool::Run::from(command.output().unwrap()).fails_with("GB of memory");
}
