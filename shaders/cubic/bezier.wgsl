// A cubic on [0, 1], given by its Bézier control values. The ends are given and not computed, so two
// cells agree on their common face.

/// The control values of a cubic between `low` and `high`. The first and last are its values there.
fn cubic_control_values(cubic: CubicReal, low: f32, high: f32) -> vec4<f32> {
    let x = vec2(low, high);
    let values = ((cubic.a * x + cubic.b) * x + cubic.c) * x + cubic.d;
    // Both inner values come from the low end. From the high one, a·high³ would cancel in the third,
    // and a hit near the start of a long ray would be lost in its rounding error.
    let width = high - low;
    let rise = ((3.0 * cubic.a * low + 2.0 * cubic.b) * low + cubic.c) * (width / 3.0);
    let bend = (cubic.a * low + cubic.b / 3.0) * width * width;
    return vec4(values.x, values.x + rise, values.x + 2.0 * rise + bend, values.y);
}

// Whether all are positive, and none is subnormal.
fn cubic_have_one_sign(bits: vec4<u32>) -> bool {
    let b = bitcast<vec4<i32>>(bits);
    return min(min(b.x, b.y), min(b.z, b.w)) > 0x7fffff;
}

// With t = 1/(1 + s), the zeros in (0, 1) are the positive roots of c0·s³ + 3·c1·s² + 3·c2·s + c3. A
// small t is a large s, and so comes with all its digits. This is that cubic, monic, in y = s/unit.
struct CubicOfInterval {
    unit: f32,
    m: vec3<f32>,
}

// Whether the short path for real cubics can take the control values as they are.
fn cubic_is_ordinary_interval(bits: vec4<u32>) -> bool {
    let moduli = cubic_moduli(bits);
    let largest = max(max(moduli.y, moduli.z), moduli.w);
    let is_in_range = cubic_is_ratio_within(moduli.x, 0x7f000000u, -90, 100);
    return is_in_range & (largest < moduli.x + (18u << 24u)) & (moduli.w > moduli.x - (30u << 24u));
}

fn cubic_of_ordinary_interval(bits: vec4<u32>) -> CubicOfInterval {
    let c = bitcast<vec4<f32>>(bits);
    return CubicOfInterval(1.0, vec3(c.yz * 3.0, c.w) / c.x);
}

// Takes any finite control values that are not all zero, given the largest of their exponent fields.
fn cubic_of_any_interval(bits: vec4<u32>, largest: i32) -> CubicOfInterval {
    // An end is raised to where it still changes no term by a rounding error, for any t above 2^-30.
    let c = abs(cubic_shift(bits, vec4(CUBIC_BIAS - largest)));
    let start = max(max(c.x, c.y * cubic_pow2(-54)), max(c.z * cubic_pow2(-84), max(c.w * cubic_pow2(-114), cubic_pow2(-114))));
    let ratios = vec3(c.yz * 3.0, max(c.w, cubic_pow2(-30))) / start;

    // The unit brings a larger root down to about 2^17.
    let exponents = cubic_exponent_fields(bitcast<vec4<u32>>(ratios.xyzz)) - CUBIC_BIAS;
    let k = max(max(exponents.x, exponents.y >> 1u), max(cubic_third(exponents.z), 17)) - 17;
    let scaled = cubic_shift(bitcast<vec4<u32>>(ratios.xyzz), k * vec4(-1, -2, -3, -3));

    // An end that is zero takes the sign of the nearest value that is not, which adds no crossing.
    let is_zero = cubic_exponent_fields(bits) == vec4(0);
    let first = select(bits.x, select(bits.y, select(bits.z, bits.w, is_zero.z), is_zero.y), is_zero.x);
    let last = select(bits.w, select(bits.z, select(bits.y, bits.x, is_zero.y), is_zero.z), is_zero.w);
    let signs = (vec3(bits.yz, last) ^ vec3(first)) & vec3(CUBIC_SIGN_BIT);
    return CubicOfInterval(cubic_pow2(k), bitcast<vec3<f32>>(bitcast<vec3<u32>>(scaled.xyz) | signs));
}

// The real roots y, with -1 in place of a pair. Their product has exactly the sign of −m.z, so the number
// of positive ones has the parity that the ends' signs ask for.
fn cubic_interval_roots(m: vec3<f32>) -> vec3<f32> {
    return cubic_rough_real_roots(cubic_real_factors(vec4(1.0, m)), -1.0);
}

// The t of a positive root y.
fn cubic_place_in_interval(cubic: CubicOfInterval, y: f32) -> f32 {
    return clamp(1.0 / (1.0 + cubic.unit * y), 0.0, 1.0);
}
