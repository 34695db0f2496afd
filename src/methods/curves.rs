//! The functions for Bézier curves and control values that exist only in WGSL.

use super::{Entry, Family, WgslType};

pub static ALL: &[&Entry] =
    &[&CONTROL_VALUES, &VALUE_AT, &TURNING_POINTS, &NEAREST, &NEAREST_3D, &WINDING];

const CUBIC_NEAREST: WgslType = WgslType { name: "CubicNearest", words: 2 };

// An input is the four coefficients, and then the two ends.
pub static CONTROL_VALUES: Entry = Entry::wgsl_only(
    "control-values",
    Family::ControlValues,
    [WgslType { name: "array<f32, 6>", words: 6 }, WgslType { name: "vec4<f32>", words: 4 }],
    16.0,
    "return cubic_control_values(CubicReal(row[0], row[1], row[2], row[3]), row[4], row[5]);",
);

// An input is the four control values, and then t.
pub static VALUE_AT: Entry = Entry::wgsl_only(
    "value-at",
    Family::ValueAt,
    [WgslType { name: "array<f32, 5>", words: 5 }, WgslType { name: "f32", words: 1 }],
    16.0,
    "return cubic_value_at(vec4(row[0], row[1], row[2], row[3]), row[4]);",
);

pub static TURNING_POINTS: Entry = Entry::wgsl_only(
    "turning-points",
    Family::TurningPoints,
    [WgslType { name: "vec4<f32>", words: 4 }, WgslType { name: "vec2<f32>", words: 2 }],
    16.0,
    "return cubic_turning_points(row);",
);

// An input is the control points, and then the point.
pub static NEAREST: Entry = Entry::wgsl_only(
    "curve-nearest",
    Family::Nearest,
    [WgslType { name: "array<vec2<f32>, 5>", words: 10 }, CUBIC_NEAREST],
    32.0,
    "return cubic_curve_nearest(row[0], row[1], row[2], row[3], row[4]);",
);

pub static NEAREST_3D: Entry = Entry::wgsl_only(
    "curve-nearest-3d",
    Family::Nearest,
    [WgslType { name: "array<f32, 15>", words: 15 }, CUBIC_NEAREST],
    32.0,
    "return cubic_curve_nearest_3d(
        vec3(row[0], row[1], row[2]), vec3(row[3], row[4], row[5]), vec3(row[6], row[7], row[8]),
        vec3(row[9], row[10], row[11]), vec3(row[12], row[13], row[14]));",
);

// An input is a closed outline of three curves, and then the point. The bound is how near to the
// outline a point may be and get a wrong result. Adding a half tells a result from blank memory.
pub static WINDING: Entry = Entry::wgsl_only(
    "curve-winding",
    Family::Winding,
    [WgslType { name: "array<vec2<f32>, 10>", words: 20 }, WgslType { name: "f32", words: 1 }],
    32.0,
    "return 0.5 + f32(cubic_curve_winding(row[0], row[1], row[2], row[3], row[9])
        + cubic_curve_winding(row[3], row[4], row[5], row[6], row[9])
        + cubic_curve_winding(row[6], row[7], row[8], row[0], row[9]));",
);
