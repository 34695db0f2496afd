//! Each method as a user's shader would compute it, from public functions alone.

use super::{Entry, InputShape, OutputShape};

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

/// The function returns only a number, so this adds the status and count that the kernel writes.
const FIRST_ZERO: &str = "
    let is_finite = all((bitcast<vec4<u32>>(row) & vec4(0x7f800000u)) != vec4(0x7f800000u));
    let status = select(CUBIC_INVALID, CUBIC_SOLVED, is_finite);
    return CubicRealRoots(vec3(t), status + select(0x010100u, 0u, t == 2.0));";

impl Entry {
    /// The body of a WGSL function that takes an input named `row`, and returns what the kernel
    /// writes. A baseline has none.
    pub fn inline_body(&self) -> Option<String> {
        let function = self.shader.as_ref()?.function?;
        let argument = match self.input {
            InputShape::SymmetricMatrix => SYMMETRIC,
            InputShape::HermitianMatrix => HERMITIAN,
            _ => "row",
        };
        Some(match self.output {
            OutputShape::RealRadii => format!("let roots = {function}(row);{REAL_RADII}"),
            OutputShape::ComplexRadii => format!("let roots = {function}(row);{COMPLEX_RADII}"),
            OutputShape::FirstZero => format!("let t = {function}(row, 2.0);{FIRST_ZERO}"),
            _ => format!("return {function}({argument});"),
        })
    }
}
