//! The report as text.

use std::fmt;

use super::compare::Speedup;
use super::list::Form;
use super::measurement::Measurement;
use super::report::{Refusal, Report};
use super::sampling::REPEATS;
use super::{error, summary};

const LEGEND: &str = "\
÷ peak is a kernel's share of the memory bandwidth, and FMAs are the multiply-adds that take as long as one call
a forward error is the distance from the exact values; it grows with the input's condition, and breaks no promise
the bounds of `check` are on other errors, mostly backward ones; those are shown as \"promised\"";

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_introduction(self, f)?;
        let last_heading = if self.earlier.is_some() { "  speed-up" } else { "" };
        writeln!(
            f,
            "\n{:35}rows  M solves/s  spread    GB/s   ÷ copy  ÷ peak    FMAs   worst error (u)  CPU M/s{last_heading}",
            ""
        )?;

        let mut problems = Vec::new();
        for problem in self.shown().map(|measurement| measurement.benchmark.problem()) {
            if !problems.contains(&problem) {
                problems.push(problem);
            }
        }
        for problem in problems {
            writeln!(f, "\n{problem}:")?;
            for measurement in
                self.shown().filter(|measurement| measurement.benchmark.problem() == problem)
            {
                writeln!(f, "{}", line(self, measurement).trim_end())?;
            }
        }
        for Refusal { name, cause } in &self.refusals {
            writeln!(f, "\n{name} could not run: {}", cause.trim_end())?;
        }
        writeln!(f, "\nsummary:")?;
        summary::lines(self).iter().try_for_each(|line| writeln!(f, "  {line}"))
    }
}

fn write_introduction(report: &Report, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    writeln!(f, "adapter: {}", report.adapter)?;
    writeln!(
        f,
        "median of {REPEATS} interleaved runs; kernels by {}, round-trip and cpu by wall clock",
        report.clock
    )?;
    let kernels = report.shown().filter(|measurement| measurement.benchmark.streams_memory());
    if let Some(least) = kernels.clone().map(|kernel| kernel.copies * kernel.bytes()).min() {
        if kernels.clone().any(|kernel| kernel.copies > 1) {
            writeln!(
                f,
                "each kernel rotates through at least {:.1} MB",
                least as f64 / f64::from(1 << 20)
            )?;
        } else {
            writeln!(f, "each kernel repeats on the same rows, which a cache may hold")?;
        }
    }
    writeln!(f, "{LEGEND}")?;
    if let Some(earlier) = &report.earlier {
        writeln!(f, "speed-up over {}; ~ marks a difference within the noise", earlier.adapter)?;
    }
    report.unlike_runs().map_or(Ok(()), |warning| writeln!(f, "{warning}"))
}

fn line(report: &Report, measurement: &Measurement) -> String {
    let Measurement { benchmark, rows, .. } = measurement;
    let (name, spread) = (&benchmark.name, measurement.spread() * 100.0);
    let speedup = match report.earlier.as_ref().and_then(|earlier| earlier.speedup(measurement)) {
        Some(Speedup { ratio, is_within_noise: true }) => format!("{ratio:9.2}× ~"),
        Some(Speedup { ratio, is_within_noise: false }) => format!("{ratio:9.2}×"),
        None => String::new(),
    };
    if let Form::Limit(limit) = benchmark.form {
        return format!(
            "{name:30}{rows:9}{:12}{spread:7.0}%    {:56}{speedup}",
            "",
            summary::of_limit(limit, measurement)
        );
    }
    let cell = |figure: Option<f64>, digits: usize| {
        figure.map_or(String::new(), |x| format!("{x:.digits$}"))
    };
    let of_bytes = |figure: Option<f64>| cell(figure.filter(|_| !benchmark.is_in_registers()), 2);
    format!(
        "{name:30}{rows:9}{:12.2}{spread:7.0}%{:>8}{:>9}{:>8}{:>8}{:>18}{:>9}{speedup}",
        measurement.per_second() / 1e6,
        of_bytes(Some(measurement.gigabytes_per_second())),
        of_bytes(report.share_of_copy(measurement)),
        cell(report.share_of_peak(measurement), 2),
        cell(report.multiply_adds(measurement), 0),
        error_in_words(measurement),
        cell(report.speed_of_cpu(measurement).map(|speed| speed / 1e6), 2),
    )
}

pub fn error_in_words(measurement: &Measurement) -> String {
    let kind = error::kind(measurement.benchmark.method);
    match measurement.worst_error {
        error if error::is_wrong(error) => "a wrong result".to_owned(),
        error if error < 1e5 => format!("{error:.1} {kind}"),
        error => format!("{error:.1e} {kind}"),
    }
}
