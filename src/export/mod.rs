//! Chosen functions of the library, as text in one of several languages.
//!
//! This module is public only for the tool and the Python package, and may change in any release.

mod cpp;
mod select;
mod translate;

pub use translate::Language;

/// Why there is no text.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// No function was named.
    #[error("name at least one function")]
    NoFunction,
    /// This name is not that of a public function.
    #[error("{0} is not a public function; these are:\n  {known}", known = select::public_functions().join("\n  "))]
    UnknownFunction(String),
    /// This name is not that of a language.
    #[error("{0} is not a language; these are wgsl, glsl, hlsl, msl, cpp and cuda")]
    UnknownLanguage(String),
    /// naga has refused the library.
    #[error("cannot translate the shader: {0}")]
    Translation(Box<dyn std::error::Error + Send + Sync>),
}

/// These public functions, with all that is needed to call them and to read their results.
///
/// # Errors
/// If a name is unknown, or there is none.
pub fn shader(functions: &[String], language: Language) -> Result<String, Error> {
    let text =
        language.translate(&select::with_what_they_need(functions)?).map_err(Error::Translation)?;
    let (version, licence) = (env!("CARGO_PKG_VERSION"), env!("CARGO_PKG_LICENSE"));
    let notice = format!("// SPDX-License-Identifier: {licence}\n// From wgpu-cubic {version}.");
    Ok(format!("{notice}\n\n{}\n", text.trim()))
}
