//! What `check` finds, for either form of its report.

use std::fmt;

use anyhow::Result;
use wgpu_cubic::check::arithmetic::Arithmetic;
use wgpu_cubic::check::measure::worst;
use wgpu_cubic::check::{Failure, Measured, Outcome};
use wgpu_cubic::methods::Entry;

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// A report is written in parts, in this order. Each call returns the text of one.
pub trait Report {
    fn start(&mut self) -> String;
    fn arithmetic(&mut self, arithmetic: &Result<Arithmetic>) -> String;
    fn batch(&mut self, rows: &Result<usize>) -> String;
    fn method(&mut self, checked: &Checked) -> String;
    fn end(&mut self, has_passed: bool) -> String;
}

/// What is needed to repeat a run.
pub struct Setting {
    pub adapter: String,
    pub seed: u64,
    pub count: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Kernel,
    Inline,
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Kernel => "kernel",
            Self::Inline => "inline",
        })
    }
}

/// How one form of a method fared.
pub struct Run {
    pub form: Form,
    /// A shader that the device refuses to compile or run gives an error.
    pub outcome: Result<Outcome>,
}

impl Run {
    pub fn failures(&self) -> impl Iterator<Item = &Failure> {
        self.wrong_results().filter(|failure| self.is_promised(failure))
    }

    /// The wrong results that break no promise.
    pub fn notes(&self) -> impl Iterator<Item = &Failure> {
        self.wrong_results().filter(|failure| !self.is_promised(failure))
    }

    fn wrong_results(&self) -> impl Iterator<Item = &Failure> {
        self.outcome.iter().flat_map(|outcome| &outcome.failures)
    }

    /// WGSL lets a compiler assume that no `f32` is NaN or infinite. Only a kernel reads integers.
    fn is_promised(&self, failure: &Failure) -> bool {
        failure.is_finite || self.form == Form::Kernel
    }
}

/// How one method fared.
pub struct Checked {
    pub method: &'static Entry,
    pub inputs: usize,
    pub runs: Vec<Run>,
}

impl Checked {
    pub fn has_passed(&self) -> bool {
        self.runs.iter().all(|run| run.outcome.is_ok() && run.failures().next().is_none())
    }

    /// The worst error of each kind, over the forms that ran.
    pub fn errors(&self) -> Vec<Measured> {
        let mut errors = Vec::new();
        for measured in self.runs.iter().flat_map(|run| &run.outcome).flat_map(|it| &it.worst) {
            measured.raise(&mut errors);
        }
        errors.sort_by(|x, y| x.bound.total_cmp(&y.bound));
        errors
    }

    /// The worst of the errors that the method's own bound limits, unless none was measured.
    pub fn worst_error(&self) -> Option<f64> {
        let mut errors = self.errors();
        errors.retain(|measured| measured.bound == self.method.bound);
        (!errors.is_empty()).then(|| worst(errors.iter().map(|measured| measured.error)))
    }
}
