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
    // Both kinds of input share one solution, so that a wave with both does not pay twice.
    let is_ordinary = cubic_is_ordinary_interval(bits);
    var cubic = cubic_of_ordinary_interval(bits);
    if !is_ordinary {
        cubic = cubic_of_any_interval(bits, cubic_max4(cubic_exponent_fields(bits)));
    }
    var zeros = cubic_crossings(cubic);
    if !is_ordinary {
        zeros = cubic_with_any_ends(zeros, cubic_exponent_fields(bits));
    }
    return zeros;
}

// Adds the ends that are zero, or replaces everything if the input has a status of its own.
fn cubic_with_any_ends(crossings: CubicRealRoots, field: vec4<i32>) -> CubicRealRoots {
    let largest = cubic_max4(field);
    if (largest == 0) | (largest == CUBIC_NOT_FINITE) {
        return CubicRealRoots(vec3(cubic_f32_max()), select(CUBIC_INVALID, CUBIC_ALL_ZERO, largest == 0));
    }
    return cubic_with_zero(cubic_with_zero(crossings, 0.0, field.x == 0), 1.0, field.w == 0);
}

// The curve stays between its control values, so it has no zero if they are finite and have one sign.
fn cubic_has_no_zero(bits: vec4<u32>) -> bool {
    let positive = bits ^ vec4(bits.x & CUBIC_SIGN_BIT);
    return cubic_have_one_sign(positive) & (cubic_max4(bitcast<vec4<i32>>(positive)) < CUBIC_EXPONENT_MASK);
}

fn cubic_crossings(cubic: CubicOfInterval) -> CubicRealRoots {
    let y = cubic_interval_roots(cubic.m);
    let is_inside = y > vec3(0.0);
    let t = vec3(cubic_place_in_interval(cubic, y.x), cubic_place_in_interval(cubic, y.y), cubic_place_in_interval(cubic, y.z));
    let count = u32(is_inside.x) + u32(is_inside.y) + u32(is_inside.z);
    return CubicRealRoots(cubic_ascending(select(vec3(cubic_f32_max()), t, is_inside)), CUBIC_SOLVED + count * cubic_tag(0u, 1u, 1u));
}

// Adds an end of the interval, if it is a zero. Such an end leaves one crossing fewer, so the last slot is free.
fn cubic_with_zero(zeros: CubicRealRoots, end: f32, is_zero: bool) -> CubicRealRoots {
    let x = zeros.x.xyz;
    return CubicRealRoots(cubic_ascending(vec3(x.xy, select(x.z, end, is_zero))), zeros.tag + u32(is_zero) * cubic_tag(0u, 1u, 1u));
}
