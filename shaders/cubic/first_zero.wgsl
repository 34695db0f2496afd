// The first zero in an interval, as a ray needs it.

/// The first t in [0, 1] where the cubic with these control values is zero, or `otherwise`.
/// If the first and last differ in sign, or one is zero, there always is one.
fn cubic_first_zero(control: vec4<f32>, otherwise: f32) -> f32 {
    let t = cubic_first_zero_of(bitcast<vec4<u32>>(control));
    return select(t, otherwise, t < 0.0);
}

// Returns -1 if there is no zero.
fn cubic_first_zero_of(bits: vec4<u32>) -> f32 {
    // The curve stays between its control values. If they all have one sign, there is no zero.
    if cubic_have_one_sign(bits ^ vec4(bits.x & CUBIC_SIGN_BIT)) {
        return -1.0;
    }
    var search = CubicFirstZeroSearch(-1.0, cubic_of_ordinary_interval(bits));
    if !cubic_is_ordinary_interval(bits) {
        search = cubic_any_first_zero_search(bits);
    }
    let y = cubic_interval_roots(search.cubic.m);
    let largest = max(y.x, max(y.y, y.z));
    return select(search.without_crossing, cubic_place_in_interval(search.cubic, largest), largest > 0.0);
}

// A cubic whose largest positive root gives the result, and the result if it has none.
struct CubicFirstZeroSearch {
    without_crossing: f32,
    cubic: CubicOfInterval,
}

fn cubic_any_first_zero_search(bits: vec4<u32>) -> CubicFirstZeroSearch {
    let field = cubic_exponent_fields(bits);
    let largest = cubic_max4(field);
    if (largest == CUBIC_NOT_FINITE) | (field.x == 0) {
        // The input settles the result, so this is y³ + 1, which has no positive root.
        return CubicFirstZeroSearch(select(0.0, -1.0, largest == CUBIC_NOT_FINITE), CubicOfInterval(1.0, vec3(0.0, 0.0, 1.0)));
    }
    return CubicFirstZeroSearch(select(-1.0, 1.0, field.w == 0), cubic_of_any_interval(bits, largest));
}
