//! The results of `check`, as a table and as JSON.

use std::fmt;

use anyhow::Result;
use serde_json::{Value, json};
use wgpu_cubic::check::{Failure, Outcome};

use super::Checked;

const VERSION: &str = env!("CARGO_PKG_VERSION");

pub struct Report {
    pub adapter: String,
    pub seed: u64,
    pub count: u32,
    pub results: Vec<Checked>,
}

impl Checked {
    fn forms(&self) -> [(&'static str, &Result<Outcome>); 2] {
        [("kernel", &self.kernel), ("inline", &self.inline)]
    }

    fn has_passed(&self) -> bool {
        self.forms()
            .iter()
            .all(|(_, outcome)| outcome.as_ref().is_ok_and(|outcome| outcome.failures == 0))
    }

    fn worst_error(&self) -> f64 {
        let outcomes = self.forms().into_iter().filter_map(|(_, outcome)| outcome.as_ref().ok());
        outcomes.map(|outcome| outcome.worst_error).fold(0.0, f64::max)
    }

    fn json(&self) -> Value {
        let mut failures = Vec::new();
        for (form, outcome) in self.forms() {
            match outcome {
                Err(error) => failures.push(json!({"form": form, "problem": format!("{error:#}")})),
                Ok(Outcome { failure: Some(failure), failures: count, .. }) => {
                    failures.push(json!({
                        "form": form,
                        "count": count,
                        "family": failure.family,
                        "problem": failure.problem,
                        // JSON has no NaN or infinity, so the numbers are strings.
                        "input": failure.input.iter().map(|x| format!("{x:?}")).collect::<Vec<_>>(),
                        "output_words": failure.output,
                    }))
                }
                Ok(_) => {}
            }
        }
        json!({
            "name": self.method.name,
            "inputs": self.inputs,
            "worst_error_u": self.worst_error(),
            "bound_u": self.method.bound,
            "passed": self.has_passed(),
            "failures": failures,
        })
    }
}

impl Report {
    pub fn failed_methods(&self) -> usize {
        self.results.iter().filter(|checked| !checked.has_passed()).count()
    }

    pub fn json(&self) -> Value {
        json!({
            "version": VERSION,
            "adapter": self.adapter,
            "seed": self.seed,
            "count": self.count,
            "passed": self.failed_methods() == 0,
            "results": self.results.iter().map(Checked::json).collect::<Vec<_>>(),
        })
    }

    /// Writes a block that is complete by itself, to be pasted into a bug report.
    fn write_failures(&self, checked: &Checked, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { adapter, seed, count, .. } = self;
        let (name, inputs) = (checked.method.name, checked.inputs);
        writeln!(f, "\nwgpu-cubic {VERSION} on {adapter}")?;
        writeln!(f, "wgpu-cubic check --only {name} --count {count} --seed {seed}")?;
        for (form, outcome) in checked.forms() {
            match outcome {
                Err(error) => writeln!(f, "{name}, {form}: {error:#}")?,
                Ok(Outcome { failure: Some(failure), failures, .. }) => {
                    let Failure { family, problem, input, output } = failure;
                    writeln!(f, "{name}, {form}: {failures} of {inputs} inputs failed")?;
                    writeln!(f, "  the first, of the family {family}: {problem}")?;
                    writeln!(f, "  input ({}): {input:?}", checked.method.input.wgsl())?;
                    writeln!(
                        f,
                        "  output ({}), in hexadecimal: {output:08x?}",
                        checked.method.output.wgsl()
                    )?;
                }
                Ok(_) => {}
            }
        }
        Ok(())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "wgpu-cubic {VERSION} on {}", self.adapter)?;
        writeln!(f, "each method runs as a kernel and inline; errors are in u = 2^-24\n")?;
        writeln!(f, "{:24}{:>8}{:>13}{:>7}  verdict", "method", "inputs", "worst error", "bound")?;
        for checked in &self.results {
            let (error, bound) = (checked.worst_error(), checked.method.bound);
            let error = if error < 1e5 { format!("{error:.1}") } else { format!("{error:.1e}") };
            let bound = if bound.is_finite() { bound.to_string() } else { "none".to_owned() };
            let verdict = if checked.has_passed() { "ok" } else { "FAILED" };
            writeln!(
                f,
                "{:24}{:8}{error:>13}{bound:>7}  {verdict}",
                checked.method.name, checked.inputs
            )?;
        }
        for checked in self.results.iter().filter(|checked| !checked.has_passed()) {
            self.write_failures(checked, f)?;
        }
        if self.failed_methods() == 0 {
            writeln!(f, "\nall promises hold on this adapter")?;
        }
        Ok(())
    }
}
