// The first zero in an interval, as a ray needs it.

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
    let sizes = bits & vec4(0x7f800000u);
    let size = max(max(sizes.x, sizes.y), max(sizes.z, sizes.w));
    if size == 0x7f800000u {
        return -1.0;
    }
    let c = cubic_bezier_scaled(bits, size);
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
    return cubic_bezier_crossing(c, vec2(0.0, select(1.0, dip, has_dip)));
}

// Finds where the derivative, which has these control values, turns positive. If it does not in
// [0, 1], any point there will do, because the cubic then crosses zero at most once.
fn cubic_bezier_minimum(slope: vec3<f32>) -> f32 {
    let bend = slope.y - slope.x;
    let sum = abs(bend) + sqrt(max(slope.y * slope.y - slope.x * slope.z, 0.0));
    let ratio = select(vec2(sum, slope.z - slope.y - bend), vec2(-slope.x, sum), bend > 0.0);
    return clamp(ratio.x / max(ratio.y, 1e-20), 0.0, 1.0);
}
