//! The report of `check` as a table.

use anyhow::Result;
use wgpu_cubic::check::Failure;
use wgpu_cubic::check::arithmetic::Arithmetic;

use super::results::{Checked, Report, Setting, VERSION};

pub struct Table {
    setting: Setting,
    /// The ways in which the adapter's arithmetic is looser than the manual assumes.
    excesses: Vec<String>,
}

impl Table {
    pub fn new(setting: Setting) -> Self {
        Self { setting, excesses: Vec::new() }
    }

    /// A block that is complete by itself, to be pasted into a bug report.
    fn failures(&self, checked: &Checked) -> String {
        let Setting { adapter, seed, count } = &self.setting;
        let (method, inputs) = (checked.method, checked.inputs);
        let name = method.name;
        let mut text = format!("\nwgpu-cubic {VERSION} on {adapter}\n");
        text += &format!("wgpu-cubic check --only {name} --count {count} --seed {seed}\n");
        for run in &checked.runs {
            if let Err(error) = &run.outcome {
                text += &format!("{name}, {}: {error:#}\n", run.form);
            }
            for Failure { count, family, problem, input, output, .. } in run.failures() {
                text += &format!("{name}, {}: {count} of {inputs} inputs failed\n", run.form);
                text += &format!("  the first, of the family {family}: {problem}\n");
                text += &format!("  input ({}): {input:?}\n", method.input.wgsl());
                text += &format!(
                    "  output ({}), in hexadecimal: {output:08x?}\n",
                    method.output.wgsl()
                );
            }
        }
        let exceeds_a_bound =
            checked.errors().iter().any(|measured| measured.error > measured.bound);
        if exceeds_a_bound && !self.excesses.is_empty() {
            let excesses = self.excesses.join("; ");
            text += &format!(
                "the manual's bounds assume tighter arithmetic than this adapter has: {excesses}\n"
            );
        }
        text + "\n"
    }
}

impl Report for Table {
    fn start(&mut self) -> String {
        format!("wgpu-cubic {VERSION} on {}\n\n", self.setting.adapter)
    }

    fn arithmetic(&mut self, arithmetic: &Result<Arithmetic>) -> String {
        let arithmetic = match arithmetic {
            Ok(arithmetic) => arithmetic,
            Err(error) => return format!("arithmetic: FAILED: {error:#}\n"),
        };
        self.excesses = arithmetic.excesses();
        let mut text =
            format!("{:32}{:>13}{:>9}\n", "arithmetic, in ULP", "worst error", "assumed");
        for it in arithmetic.operations {
            text += &format!("{:32}{:13.2}{:9}\n", it.name, it.worst_error, it.assumed_error);
        }
        text + &format!("sums and products are rounded {}\n", arithmetic.rounding)
    }

    fn batch(&mut self, rows: &Result<usize>) -> String {
        let verdict = match rows {
            Ok(rows) => format!("{rows} rows came back in order, over several chunks"),
            Err(error) => format!("FAILED: {error:#}"),
        };
        format!(
            "\nbatch solver: {verdict}\n\n\
            each method runs as a kernel and inline; errors are in u = 2^-24\n\
            {:28}{:>8}{:>13}{:>7}  verdict\n",
            "method", "inputs", "worst error", "bound"
        )
    }

    fn method(&mut self, checked: &Checked) -> String {
        let Checked { method, inputs, runs } = checked;
        let verdict = if checked.has_passed() { "ok" } else { "FAILED" };
        let figures = figures(checked.worst_error(), method.bound);
        let mut text = format!("{:28}{inputs:8}{figures}  {verdict}\n", method.name);
        for other in checked.errors().iter().filter(|measured| measured.bound != method.bound) {
            text += &format!(
                "  {:34}{}\n",
                other.promise.text(),
                self::figures(Some(other.error), other.bound)
            );
        }
        if runs.iter().any(|run| run.notes().next().is_some()) {
            text += "  note: inline, it does not always detect NaN or infinity, which only the kernel promises\n";
        }
        if checked.has_passed() { text } else { text + &self.failures(checked) }
    }

    fn end(&mut self, has_passed: bool) -> String {
        if has_passed { "\nall promises hold on this adapter\n".to_owned() } else { String::new() }
    }
}

fn figures(error: Option<f64>, bound: f64) -> String {
    let error = match error {
        None => "not measured".to_owned(),
        Some(error) if error < 1e5 => format!("{error:.1}"),
        Some(error) => format!("{error:.1e}"),
    };
    let bound = if bound.is_finite() { bound.to_string() } else { "none".to_owned() };
    format!("{error:>13}{bound:>7}")
}

#[cfg(test)]
mod tests {
    use wgpu_cubic::check::Trial;
    use wgpu_cubic::{cpu, methods};

    use super::super::results::{Form, Run};
    use super::*;

    #[test]
    fn a_bound_that_fails_on_loose_arithmetic_is_explained() {
        let method = methods::named("real").unwrap();
        let outcome = Trial::new(method, 1, 5).run(&|inputs| {
            // These roots are right for a cubic whose d is off by 32u.
            let off = |(k, &x): (usize, &f32)| if k % 4 == 3 { x * 1.000002 } else { x };
            let inputs: Vec<f32> = inputs.iter().enumerate().map(off).collect();
            let results = cpu::solve(wgpu_cubic::method::REAL, bytemuck::cast_slice(&inputs));
            Ok(bytemuck::cast_slice(&results).to_vec())
        });
        let checked =
            Checked { method, inputs: 1, runs: vec![Run { form: Form::Kernel, outcome }] };

        for (error, is_loose) in [(1.0, false), (1.0000002, true)] {
            let probe = |x: &[f32; 8]| {
                let inverse_sqrt = f64::from(x[3]).sqrt().recip() as f32;
                [
                    error / x[0],
                    x[1] / x[2],
                    inverse_sqrt,
                    x[4].sqrt(),
                    x[5] + x[6],
                    x[5] * x[7],
                    0.0,
                    0.0,
                ]
            };
            let mut table = Table::new(Setting { adapter: String::new(), seed: 1, count: 5 });
            table.arithmetic(&Arithmetic::measure(|rows| Ok(rows.iter().map(probe).collect())));
            let text = table.method(&checked);
            assert!(text.contains("FAILED"), "{text}");
            assert_eq!(text.contains("than this adapter has: 1 / x errs by"), is_loose, "{text}");
        }
    }
}
