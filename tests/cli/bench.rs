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
