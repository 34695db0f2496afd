//! WGSL as other shading languages, by naga, ready to paste into a shader.

use std::collections::{BTreeMap, BTreeSet};
use std::str::FromStr;

use naga::back::{glsl, hlsl, msl};
use naga::common::wgsl::TypeContext;
use naga::valid::{Capabilities, ModuleInfo, ValidationFlags, Validator};
use naga::{Expression, Handle, Module, TypeInner};

use super::Error;
use crate::subset::{is_in_a_name, items};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// The languages that functions can be exported in.
#[allow(missing_docs, reason = "clap would list each comment in the tool's help")]
#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Language {
    Wgsl,
    Glsl,
    Hlsl,
    Msl,
    #[cfg_attr(feature = "cli", value(alias = "cuda"))]
    Cpp,
}

impl FromStr for Language {
    type Err = Error;

    fn from_str(name: &str) -> std::result::Result<Self, Error> {
        match name {
            "wgsl" => Ok(Self::Wgsl),
            "glsl" => Ok(Self::Glsl),
            "hlsl" => Ok(Self::Hlsl),
            "msl" => Ok(Self::Msl),
            "cpp" | "cuda" => Ok(Self::Cpp),
            _ => Err(Error::UnknownLanguage(name.to_owned())),
        }
    }
}

/// How the names of naga's own helpers and types begin. A user's shader may have them too.
const GENERATED: &str = "naga_ type_ Construct ZeroValue ret_ DefaultConstructible";

impl Language {
    pub(super) fn translate(self, wgsl: &str) -> Result<String> {
        let source = match self {
            // naga writes GLSL only for an entry point.
            Self::Glsl => format!("{wgsl}@fragment fn main() {{}}"),
            Self::Hlsl => with_scalar_selects(wgsl)?,
            _ => wgsl.to_owned(),
        };
        let (module, info) = validate(&source)?;

        // The library's loops all end, so they need no counters to bound them.
        let mut text = String::new();
        match self {
            Self::Wgsl => return Ok(wgsl.to_owned()),
            Self::Glsl => {
                let version = glsl::Version::Embedded { version: 300, is_webgl: true };
                let options = glsl::Options { version, ..Default::default() };
                let (shader_stage, entry_point) = (naga::ShaderStage::Fragment, "main".to_owned());
                let stage = glsl::PipelineOptions { shader_stage, entry_point, multiview: None };
                let checks = Default::default();
                glsl::Writer::new(&mut text, &module, &info, &options, &stage, checks)?.write()?;
                text.truncate(text.rfind("void main()").ok_or("naga wrote no entry point")?);
            }
            Self::Hlsl => {
                let options = hlsl::Options { force_loop_bounding: false, ..Default::default() };
                hlsl::Writer::new(&mut text, &options, &Default::default())
                    .write(&module, &info, None)?;
            }
            Self::Msl | Self::Cpp => {
                let unbounded = msl::Options { force_loop_bounding: false, ..Default::default() };
                let options = msl::Options { lang_version: (2, 1), ..unbounded };
                text = msl::write_string(&module, &info, &options, &Default::default())?.0;
                if self == Self::Cpp {
                    let public = items(wgsl).into_iter().filter(|item| item.is_public);
                    return Ok(super::cpp::header(&text, public.map(|item| item.name)));
                }
            }
        }
        let lines = text.split_inclusive('\n').flat_map(|line| self.mend(line));
        let words = lines.flat_map(|line| line.split_inclusive(|c| !is_in_a_name(c)));
        let is_generated = |word: &str| GENERATED.split(' ').any(|start| word.starts_with(start));
        Ok(words.flat_map(|word| [if is_generated(word) { "cubic_" } else { "" }, word]).collect())
    }

    /// From a line of a whole shader to one of a text that many shaders may include.
    fn mend(self, line: &str) -> [&str; 2] {
        let is_padding = line.starts_with("    int _pad") || line.starts_with("    int _end_pad");
        match self {
            _ if line.starts_with("#version") || line.starts_with("// language") => ["", ""],
            // It would take a place in a list of initial values.
            Self::Hlsl if is_padding => ["", ""],
            // Each file of a Metal library gets its own copy, or they would not link.
            Self::Msl if line.starts_with("constant ") => ["static ", line],
            Self::Msl if line.starts_with(char::is_alphabetic) && line.contains('(') => {
                ["static inline ", line]
            }
            _ => ["", line],
        }
    }
}

fn validate(wgsl: &str) -> Result<(Module, ModuleInfo)> {
    let module = naga::front::wgsl::parse_str(wgsl)?;
    let info = Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module)?;
    Ok((module, info))
}

/// For a vector condition HLSL 2021 forbids `?:`, and earlier versions lack `select`. So each such
/// `select` becomes a call of a function that goes component by component.
fn with_scalar_selects(wgsl: &str) -> Result<String> {
    let (module, info) = validate(wgsl)?;
    let (mut calls, mut helpers) = (BTreeMap::new(), BTreeSet::new());
    for (handle, function) in module.functions.iter() {
        let type_of = |value: Handle<Expression>| info[handle][value].ty.inner_with(&module.types);
        for (value, expression) in function.expressions.iter() {
            let Expression::Select { condition, .. } = *expression else { continue };
            let TypeInner::Vector { size, .. } = *type_of(condition) else { continue };
            let (ty, size) =
                (module.to_ctx().type_resolution_to_string(&info[handle][value].ty), size as usize);
            let name = format!("cubic_select_{}_each", ty.replace('<', "_").replace('>', ""));
            let parts = (0..size).map(|i| format!("select(no[{i}], yes[{i}], is[{i}])"));
            helpers.insert(format!(
                "fn {name}(no: {ty}, yes: {ty}, is: vec{size}<bool>) -> {ty} {{ return {ty}({}); }}\n",
                parts.collect::<Vec<_>>().join(", ")
            ));
            let span = function.expressions.get_span(value).to_range();
            calls.insert(span.ok_or("naga lost the place of a select")?.start, name);
        }
    }
    let mut text = wgsl.to_owned();
    for (&start, name) in calls.iter().rev() {
        text.replace_range(start..start + "select".len(), name);
    }
    text.extend(helpers);
    Ok(text)
}
