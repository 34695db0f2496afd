// The choice of a path. A short path takes ordinary polynomials, whose coefficients are so near to a in
// size that no step can overflow. The choice comes from the bits, because WGSL does not promise that
// an overflow shows. It depends only on ratios, because a common power of two must not change a root.

// Without its sign, a float's bits grow with its modulus. Each binade adds 2^24.
fn cubic_moduli(bits: vec4<u32>) -> vec4<u32> {
    return bits << vec4(1u);
}

// Whether a modulus is from 2^low to 2^high times another. The ratio may be at most 2^±127.
fn cubic_is_ratio_within(modulus: u32, reference: u32, low: i32, high: i32) -> bool {
    return modulus - reference - (bitcast<u32>(low) << 24u) < (u32(high - low) << 24u);
}

// A short path takes a leading coefficient within 2^±20 as it is. Subnormals are negligible beside it.
fn cubic_is_moderate(modulus: u32) -> bool {
    return cubic_is_ratio_within(modulus, 0x7f000000u, -20, 20);
}

// Multiplies by the power of two that brings the modulus `lead` to [1, 2). Whatever was subnormal, or ends
// below 2^least, becomes 0. Whatever would overflow becomes infinite. The result stays in integers, where
// the choice of a path can see that. If `lead` is 0 or not finite, all become 0, which is not ordinary.
fn cubic_from_any_scale(bits: vec4<u32>, lead: u32, least: i32) -> vec4<u32> {
    let lead_field = i32(lead >> 24u);
    if (lead_field == 0) | (lead_field == CUBIC_NOT_FINITE) {
        return vec4(0u);
    }
    let shift = CUBIC_BIAS - lead_field;
    let field = cubic_exponent_fields(bits);
    let is_kept = field >= vec4(max(lead_field + least, 1));
    let kept = cubic_select(vec4(0), bitcast<vec4<i32>>(bits) + (vec4(shift) << vec4(23u)), is_kept);
    return bitcast<vec4<u32>>(cubic_select(vec4(CUBIC_EXPONENT_MASK), kept, field < vec4(CUBIC_NOT_FINITE - max(shift, 0))));
}

// The largest of four moduli.
fn cubic_largest_modulus(moduli: vec4<u32>) -> u32 {
    return max(max(max(moduli.x, moduli.y), moduli.z), moduli.w);
}

// Whether all four are below 2^high. A division by 0 may give any value, and this tells if it is safe to use.
fn cubic_are_below(x: vec4<f32>, high: i32) -> bool {
    return cubic_largest_modulus(cubic_moduli(bitcast<vec4<u32>>(x))) < (u32(CUBIC_BIAS + high) << 24u);
}
