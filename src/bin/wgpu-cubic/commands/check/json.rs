//! The report of `check` as one JSON object.

use anyhow::Result;
use serde_json::{Value, json};
use wgpu_cubic::check::arithmetic::{Arithmetic, Operation};
use wgpu_cubic::check::{Failure, Measured};

use super::results::{Checked, Form, Report, Setting, VERSION};

pub struct Json {
    setting: Setting,
    has_results: bool,
}

impl Json {
    pub fn new(setting: Setting) -> Self {
        Self { setting, has_results: false }
    }
}

fn indented(value: &Value, indent: &str) -> String {
    format!("{value:#}").replace('\n', &format!("\n{indent}"))
}

fn member(name: &str, value: impl Into<Value>) -> String {
    format!("  \"{name}\": {},\n", indented(&value.into(), "  "))
}

impl Report for Json {
    fn start(&mut self) -> String {
        let Setting { adapter, seed, count } = &self.setting;
        let members = [
            member("version", VERSION),
            member("adapter", &**adapter),
            member("seed", *seed),
            member("count", *count),
        ];
        format!("{{\n{}", members.concat())
    }

    fn arithmetic(&mut self, arithmetic: &Result<Arithmetic>) -> String {
        let operation = |Operation { name, worst_error, assumed_error }| json!({"name": name, "worst_error_ulp": worst_error, "assumed_ulp": assumed_error});
        let value = match arithmetic {
            Ok(arithmetic) => json!({
                "operations": arithmetic.operations.map(operation),
                "rounding": arithmetic.rounding.to_string(),
                "as_assumed": arithmetic.excesses().is_empty(),
            }),
            Err(error) => json!({"problem": format!("{error:#}")}),
        };
        member("arithmetic", value)
    }

    fn batch(&mut self, rows: &Result<usize>) -> String {
        let value = match rows {
            Ok(rows) => json!({"passed": true, "rows": rows}),
            Err(error) => json!({"passed": false, "problem": format!("{error:#}")}),
        };
        member("batch", value) + "  \"results\": ["
    }

    fn method(&mut self, checked: &Checked) -> String {
        let (mut failures, mut notes) = (Vec::new(), Vec::new());
        for run in &checked.runs {
            if let Err(error) = &run.outcome {
                failures
                    .push(json!({"form": run.form.to_string(), "problem": format!("{error:#}")}));
            }
            failures.extend(run.failures().map(|it| failure(run.form, it)));
            notes.extend(run.notes().map(|it| failure(run.form, it)));
        }
        let error = |Measured { promise, error, bound }| json!({"name": promise.text(), "worst_error_u": error, "bound_u": bound});
        let result = json!({
            "name": checked.method.name,
            "inputs": checked.inputs,
            "worst_error_u": checked.worst_error(),
            "bound_u": checked.method.bound,
            "errors": Vec::from_iter(checked.errors().into_iter().map(error)),
            "passed": checked.has_passed(),
            "failures": failures,
            "notes": notes,
        });
        let comma = if std::mem::replace(&mut self.has_results, true) { "," } else { "" };
        format!("{comma}\n    {}", indented(&result, "    "))
    }

    fn end(&mut self, has_passed: bool) -> String {
        format!("\n  ],\n  \"passed\": {has_passed}\n}}\n")
    }
}

fn failure(form: Form, failure: &Failure) -> Value {
    json!({
        "form": form.to_string(),
        "count": failure.count,
        "family": failure.family,
        "problem": failure.problem,
        // JSON has no NaN or infinity, so the numbers are strings.
        "input": Vec::from_iter(failure.input.iter().map(|x| format!("{x:?}"))),
        "output_words": failure.output,
    })
}
