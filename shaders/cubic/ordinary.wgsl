// The short path, for ordinary cubics. Their a is not 0, and every other coefficient is 0 or not
// far from a in size. Their roots and all intermediate values fit f32, so they need no separate
// exponents.

// These limit how many binades a coefficient may be from a. The smallest root is then about
// 2^(-2·limit), and its square must be a normal number. For a complex cubic it must also be well
// above the lower limit of `cubic_sqrt_along`.
const CUBIC_REAL_SHORT_PATH_RANGE: i32 = 30;
const CUBIC_COMPLEX_SHORT_PATH_RANGE: i32 = 11;

// Tests the exponent fields. A common power of two must not change the roots, so it does not change
// the path.
fn cubic_is_ordinary(field: vec4<i32>, reach: i32) -> bool {
    let present = cubic_select(field.xxxx, field, field > vec4(0));
    let highest = max(present.y, max(present.z, present.w));
    let lowest = min(present.y, min(present.z, present.w));
    return field.x > 0 && max(highest, field.x) < CUBIC_NOT_FINITE
        && max(highest - field.x, field.x - lowest) <= reach;
}

// x times the power of two that brings `size` to [2, 4), which is a normal number for every size.
// Subnormals become 0, and the `select` also keeps a compiler from regrouping the product.
fn cubic_relative_to(x: vec4<f32>, size: f32) -> vec4<f32> {
    let scale = bitcast<f32>(CUBIC_EXPONENT_MASK - (bitcast<i32>(size) & CUBIC_EXPONENT_MASK));
    return select(vec4(0.0), x * scale, abs(x) >= vec4(cubic_pow2(-126)));
}

// The substitution x = unit·y, which multiplies b/a, c/a and d/a by the weights. Only the first
// root needs it.
struct CubicRescaling {
    unit: f32,
    weights: vec3<f32>,
}

// Does what `cubic_frame` does, given the sizes of b/a, c/a and d/a.
fn cubic_rescaling(size: vec3<f32>) -> CubicRescaling {
    // A float's bits approximate its logarithm, so a third of them gives a cube root. The lower
    // limit is for x³ = 0.
    let cube_root = bitcast<f32>(cubic_logarithm(size.z) * 10923 + 0x2a555555);
    let largest = max(max(size.x, sqrt(size.y)), max(cube_root, 1e-10));
    let one = CUBIC_BIAS << 23u;
    let unit = bitcast<f32>(bitcast<i32>(largest) & CUBIC_EXPONENT_MASK) * cubic_pow2(-CUBIC_HEADROOM);
    let inverse = 2 * one - bitcast<i32>(unit);
    let square = inverse - one + inverse;
    return CubicRescaling(unit, bitcast<vec3<f32>>(vec3(inverse, square, square - one + inverse)));
}
