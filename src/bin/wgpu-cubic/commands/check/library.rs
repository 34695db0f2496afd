//! The WGSL that is checked.

use std::path::Path;

use anyhow::{Context, Result};
use naga::valid::{Capabilities, ValidationFlags, Validator};
use wgpu_cubic::subset;

use crate::commands::small_file;

pub enum Library {
    BuiltIn,
    /// An edited copy that compiles.
    Valid(String),
    Invalid {
        text: String,
        error: String,
    },
}

impl Library {
    pub fn read(path: &Path) -> Result<Self> {
        let text =
            small_file::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        Ok(match validate(&text) {
            Ok(()) => Self::Valid(text),
            Err(error) => Self::Invalid { text, error },
        })
    }

    /// Adds the library to a shader. Of one that does not compile, it adds only the functions that
    /// the shader needs, so that a fault in one hides no other.
    pub fn link(&self, code: &str) -> String {
        match self {
            Self::BuiltIn => subset::link(code),
            Self::Valid(text) => [text, "\n", code].concat(),
            Self::Invalid { text, .. } => subset::link_with(text, code),
        }
    }
}

fn validate(text: &str) -> Result<(), String> {
    let module = naga::front::wgsl::parse_str(text).map_err(|error| error.emit_to_string(text))?;
    let info = Validator::new(ValidationFlags::all(), Capabilities::all()).validate(&module);
    info.map(drop).map_err(|error| error.emit_to_string(text))
}
