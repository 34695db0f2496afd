//! Each method as a user's shader would compute it, from public functions alone.

use super::{Entry, InputShape};

/// How a user's shader computes a method's result.
#[derive(Clone, Copy)]
pub enum Inline {
    /// This public function takes the input and returns the result.
    Call(&'static str),
    /// This public function finds the roots of a real cubic, and each then gets its radius.
    WithRealRadii(&'static str),
    /// The same for a complex cubic.
    WithComplexRadii(&'static str),
    /// These statements take an input named `row`, and return the result.
    Body(&'static str),
}

const SYMMETRIC: &str =
    "mat3x3(row[0], row[3], row[4], row[3], row[1], row[5], row[4], row[5], row[2])";
const HERMITIAN: &str = "CubicComplexMatrix(
    mat3x3(row[0], row[3], row[5], row[3], row[1], row[7], row[5], row[7], row[2]),
    mat3x3(0.0, -row[4], -row[6], row[4], 0.0, -row[8], row[6], row[8], 0.0))";

const REAL_RADII: &str = "
    var radii: array<f32, 3>;
    for (var i = 0u; i < cubic_count(roots); i++) {
        let root = select(roots.x.yz, vec2(roots.x[i], 0.0), i < cubic_real_count(roots));
        radii[i] = cubic_radius_real(row, root);
    }
    return CubicRealRadii(roots, vec4(radii[0], radii[1], radii[2], 0.0));";
const COMPLEX_RADII: &str = "
    var radii: array<f32, 3>;
    for (var i = 0u; i < roots.count; i++) {
        radii[i] = cubic_radius_complex(row, roots.x[i]);
    }
    return CubicComplexRadii(roots, vec4(radii[0], radii[1], radii[2], 0.0));";

impl Entry {
    /// The body of a WGSL function that takes an input named `row`, and returns the result. A
    /// baseline has none.
    pub fn inline_body(&self) -> Option<String> {
        let argument = match self.input {
            InputShape::SymmetricMatrix => SYMMETRIC,
            InputShape::HermitianMatrix => HERMITIAN,
            _ => "row",
        };
        Some(match self.inline? {
            Inline::Call(function) => format!("return {function}({argument});"),
            Inline::WithRealRadii(function) => format!("let roots = {function}(row);{REAL_RADII}"),
            Inline::WithComplexRadii(function) => {
                format!("let roots = {function}(row);{COMPLEX_RADII}")
            }
            Inline::Body(body) => body.to_owned(),
        })
    }
}
