//! The few lines that someone would paste into a report. Each is there only if its benchmarks have run.

use wgpu_cubic::methods::Entry;

use super::list::{Form, Limit};
use super::measurement::Measurement;
use super::report::Report;
use super::table::error_in_words;

pub fn of_limit(limit: Limit, measurement: &Measurement) -> String {
    let billions = measurement.per_second() / 1e9;
    match limit {
        Limit::MultiplyAdds => format!("{billions:.1} G multiply-adds/s"),
        Limit::Memory => format!("{billions:.1} GB/s in memory"),
        Limit::Upload => format!("{billions:.1} GB/s to the device"),
        Limit::Readback => format!("{billions:.1} GB/s back"),
        Limit::Launch => format!("{:.0} µs for an empty dispatch", 1e6 / measurement.per_second()),
    }
}

pub fn lines(report: &Report) -> Vec<String> {
    let mut lines = vec![format!("wgpu-cubic {} on {}", env!("CARGO_PKG_VERSION"), report.adapter)];
    let (mut limits, mut jobs) = (Vec::new(), Vec::new());
    for measurement in &report.measurements {
        match measurement.benchmark.form {
            Form::Limit(limit) => limits.push(of_limit(limit, measurement)),
            Form::Snippet(snippet) => {
                jobs.extend(against_pasted(report, snippet.rival, measurement))
            }
            _ => {}
        }
    }
    lines.extend((!limits.is_empty()).then(|| limits.join(", ")));
    lines.extend(jobs.into_iter().chain(round_trip(report)));
    lines
}

fn against_pasted(report: &Report, method: &Entry, pasted: &Measurement) -> Option<String> {
    let ours = report.named(&format!("{}-inline", method.name))?;
    Some(format!(
        "{}: {:.1} M solves/s inline, {:.2}× the speed of the pasted routine; worst error {}, against {}",
        method.name,
        ours.per_second() / 1e6,
        ours.per_second() / pasted.per_second(),
        error_in_words(ours),
        error_in_words(pasted),
    ))
}

fn round_trip(report: &Report) -> Option<String> {
    let ratio = report.named("round-trip")?.per_second() / report.named("cpu")?.per_second();
    let verdict = if ratio > 1.0 { "beats" } else { "does not beat" };
    Some(format!("a round trip of complex cubics {verdict} the CPU: it has {ratio:.2}× the speed"))
}
