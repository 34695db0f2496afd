// Every zero in an interval, as collision tests and winding rules need them.

/// The zeros in [0, 1] of the cubic with these control values, ascending. An end whose control value
/// is zero is among them. Otherwise their count is odd exactly if the ends differ in sign.
fn cubic_zeros(control: vec4<f32>) -> CubicRealRoots {
    return cubic_zeros_of(bitcast<vec4<u32>>(control));
}

fn cubic_zeros_of(bits: vec4<u32>) -> CubicRealRoots {
    if cubic_has_no_zero(bits) {
        return CubicRealRoots(vec3(cubic_f32_max()), CUBIC_SOLVED);
    }
    let size = u32(cubic_max4(bitcast<vec4<i32>>(bits) & vec4(CUBIC_EXPONENT_MASK)));
    if (size == 0u) | (size == 0x7f800000u) {
        return CubicRealRoots(vec3(cubic_f32_max()), select(CUBIC_INVALID, CUBIC_ALL_ZERO, size == 0u));
    }
    // Scaling may flush a tiny end, so the ends' signs come from the input.
    let signs = bitcast<vec2<f32>>((bits.xw & vec2(CUBIC_SIGN_BIT)) | vec2(0x3f800000u));
    let end_signs = select(signs, vec2(0.0), (bits.xw & vec2(0x7f800000u)) == vec2(0u));
    return cubic_zeros_by_pieces(cubic_bezier_scaled(bits, size), end_signs);
}

// The curve stays between its control values, so it has no zero if they are finite and have one sign.
fn cubic_has_no_zero(bits: vec4<u32>) -> bool {
    let positive = bits ^ vec4(bits.x & CUBIC_SIGN_BIT);
    return cubic_have_one_sign(positive) & (cubic_max4(bitcast<vec4<i32>>(positive)) < CUBIC_EXPONENT_MASK);
}

// The two turning points cut [0, 1] into three monotone pieces. Each has a zero if its ends differ in
// sign. Neighbouring pieces share one sign at their common end, which keeps the count's parity right.
fn cubic_zeros_by_pieces(c: vec4<f32>, end_signs: vec2<f32>) -> CubicRealRoots {
    let turns = cubic_bezier_turns(c.yzw - c.xyz);

    // The pieces are taken from right to left, so that each new zero goes in front.
    var zeros = vec3(select(cubic_f32_max(), 1.0, end_signs.y == 0.0), vec2(cubic_f32_max()));
    let one_more = cubic_tag(0u, 1u, 1u);
    var tag = select(CUBIC_SOLVED, CUBIC_SOLVED + one_more, end_signs.y == 0.0);
    var piece = vec2(max(turns.x, turns.y), 1.0);
    var next_start = min(turns.x, turns.y);
    var after = end_signs.y;
    for (var k = 0; k < 3; k++) {
        let inside = select(sign(cubic_bezier_at(c, piece.x).x), after, piece.x == 1.0);
        let before = select(inside, end_signs.x, piece.x == 0.0);
        if before * after < 0.0 {
            zeros = vec3(cubic_bezier_crossing(c * before, piece), zeros.xy);
            tag += one_more;
        }
        // A turning point that is exactly zero takes the sign to its right.
        after = select(before, after, before == 0.0);
        piece = vec2(next_start, piece.x);
        next_start = 0.0;
    }
    let starts_at_zero = end_signs.x == 0.0;
    return CubicRealRoots(select(zeros, vec3(0.0, zeros.xy), starts_at_zero), select(tag, tag + one_more, starts_at_zero));
}

// The roots of the derivative, which has these control values, clamped to [0, 1]. If it has none, any
// two points will do.
fn cubic_bezier_turns(slope: vec3<f32>) -> vec2<f32> {
    let bend = slope.y - slope.x;
    let gap = sqrt(max(slope.y * slope.y - slope.x * slope.z, 1e-37));
    // This sum does not cancel, is never 0, and gives both roots.
    let sum = select(-gap, gap, bend < 0.0) - bend;
    let curvature = slope.z - slope.y - bend;
    return clamp(vec2(slope.x / sum, sum / select(curvature, 1e-20, abs(curvature) < 1e-20)), vec2(0.0), vec2(1.0));
}
