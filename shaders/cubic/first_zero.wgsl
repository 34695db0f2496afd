// The first zero in an interval, from Bézier control values. The ends are given and not computed, so
// two cells agree on their common face.

/// The control values of a cubic between `low` and `high`. The first and last are its values there.
fn cubic_control_values(cubic: CubicReal, low: f32, high: f32) -> vec4<f32> {
    let x = vec2(low, high);
    let values = ((cubic.a * x + cubic.b) * x + cubic.c) * x + cubic.d;
    let rise = ((3.0 * cubic.a * x + 2.0 * cubic.b) * x + cubic.c) * ((high - low) / 3.0);
    return vec4(values.x, values.x + rise.x, values.y - rise.y, values.y);
}

/// The first t in [0, 1] where the cubic with these control values is zero, or `otherwise`.
/// If the first and last differ in sign, or one is zero, there always is one.
fn cubic_first_zero(control: vec4<f32>, otherwise: f32) -> f32 {
    let t = cubic_first_zero_of(bitcast<vec4<u32>>(control));
    return select(t, otherwise, t < 0.0);
}

// Returns -1 if there is no zero.
fn cubic_first_zero_of(input: vec4<u32>) -> f32 {
    // The curve stays between its control values. If they all have one sign, there is no zero.
    let bits = input ^ vec4(input.x & 0x80000000u);
    if cubic_have_one_sign(bits) {
        return -1.0;
    }
    // The largest value is scaled to [1, 2) through the bits. Subnormals, before or after that,
    // become 0.
    let sizes = bits & vec4(0x7f800000u);
    let size = max(max(sizes.x, sizes.y), max(sizes.z, sizes.w));
    if size == 0x7f800000u {
        return -1.0;
    }
    let is_kept = sizes > vec4(max(size, 0x3f800000u) - 0x3f800000u);
    let c = bitcast<vec4<f32>>((bits + (0x3f800000u - size)) * vec4<u32>(is_kept));
    if c.x == 0.0 {
        return 0.0;
    }

    // The cubic starts positive. If its minimum is not positive, it crosses zero once before that,
    // and otherwise at most once before 1.
    let dip = cubic_bezier_minimum(c.yzw - c.xyz);
    let has_dip = dip < 1.0 && cubic_bezier_at(c, dip).x <= 0.0;
    if !has_dip && c.w > 0.0 {
        return -1.0;
    }
    return cubic_bezier_crossing(c, select(1.0, dip, has_dip));
}

// Whether all are positive, and none is subnormal.
fn cubic_have_one_sign(bits: vec4<u32>) -> bool {
    let b = bitcast<vec4<i32>>(bits);
    return min(min(b.x, b.y), min(b.z, b.w)) > 0x7fffff;
}

// The value, a third of the first derivative and a sixth of the second, by de Casteljau's
// algorithm.
fn cubic_bezier_at(c: vec4<f32>, t: f32) -> vec3<f32> {
    let line = c.xyz + t * (c.yzw - c.xyz);
    let rise = line.yz - line.xy;
    let bend = rise.y - rise.x;
    let slope = rise.x + t * bend;
    return vec3(line.x + t * rise.x + t * slope, slope, bend);
}

// Finds where the derivative, which has these control values, turns positive. If it does not in [0,
// 1], any point there will do, because the cubic then crosses zero at most once.
fn cubic_bezier_minimum(slope: vec3<f32>) -> f32 {
    let bend = slope.y - slope.x;
    let sum = abs(bend) + sqrt(max(slope.y * slope.y - slope.x * slope.z, 0.0));
    let ratio = select(vec2(sum, slope.z - slope.y - bend), vec2(-slope.x, sum), bend > 0.0);
    return clamp(ratio.x / max(ratio.y, 1e-20), 0.0, 1.0);
}

// Steps to the root of the local parabola. Where that leaves the bracket or takes long, it bisects.
fn cubic_bezier_crossing(c: vec4<f32>, end: f32) -> f32 {
    var bracket = vec2(0.0, end);
    var t = end;
    for (var turn = 0u; turn < 34u; turn++) {
        let f = cubic_bezier_at(c, t);
        bracket = select(vec2(bracket.x, t), vec2(t, bracket.y), f.x > 0.0);
        let reach = sqrt(max(f.y * f.y - f.x * f.z * (4.0 / 3.0), 0.0)) - f.y;
        let step = f.x / max(reach * 1.5, 1e-20);
        if min(abs(f.x) * 0.5, abs(step)) < 6e-8 {
            break;
        }
        let is_inside = all(vec3(t + step > bracket.x, t + step < bracket.y, turn < 8u));
        t = select((bracket.x + bracket.y) * 0.5, t + step, is_inside);
    }
    return t;
}
