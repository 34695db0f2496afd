//! `wgpu-cubic shader`.

mod cpp;
mod select;
mod translate;

use std::io::{self, Write};

use anyhow::Result;
use translate::Language;

#[derive(clap::Args)]
pub struct Arguments {
    /// Public functions, such as cubic_solve_real and cubic_largest
    #[arg(value_name = "FUNCTION", required = true)]
    functions: Vec<String>,
    /// GLSL is ES 3.00, without the #version line; cpp, also named cuda, is a header for host and device
    #[arg(long, value_enum, default_value = "wgsl")]
    language: Language,
}

pub fn run(Arguments { functions, language }: &Arguments) -> Result<()> {
    let text = language.translate(&select::with_what_they_need(functions)?)?;
    let (version, licence) = (env!("CARGO_PKG_VERSION"), env!("CARGO_PKG_LICENSE"));
    let notice = format!("// SPDX-License-Identifier: {licence}\n// From wgpu-cubic {version}.");
    Ok(writeln!(io::stdout(), "{notice}\n\n{}", text.trim())?)
}
