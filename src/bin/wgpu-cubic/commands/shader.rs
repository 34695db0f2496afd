//! `wgpu-cubic shader`.

use std::io::{self, Write};

use anyhow::Result;
use wgpu_cubic::export::{self, Language};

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
    Ok(io::stdout().write_all(export::shader(functions, *language)?.as_bytes())?)
}
