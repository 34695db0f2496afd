// Scaling by powers of two, through the exponent bits. Such scaling is exact, and integer tests
// keep working where a compiler assumes that NaN and subnormals do not exist.

const CUBIC_BIAS: i32 = 127;
const CUBIC_NOT_FINITE: i32 = 255;
const CUBIC_EXPONENT_MASK: i32 = 0x7f800000;
const CUBIC_SIGN_BIT: u32 = 0x80000000u;
// The unit roundoff u = 2^-24.
const CUBIC_ROUNDOFF: f32 = 5.9604645e-8;

// The largest f32 is made from its bits, because naga rounds the literal up and WebGL then reads it
// as infinity.
fn cubic_f32_max() -> f32 {
    return bitcast<f32>(0x7f7fffffu);
}

// GLSL ES 3.00 has no `select` of integer vectors by a vector condition.
fn cubic_select(no: vec4<i32>, yes: vec4<i32>, is: vec4<bool>) -> vec4<i32> {
    let xy = vec2(select(no.x, yes.x, is.x), select(no.y, yes.y, is.y));
    return vec4(xy, select(no.z, yes.z, is.z), select(no.w, yes.w, is.w));
}

// 2^n for n ≤ 127, and 0 below the normal range.
fn cubic_pow2(n: i32) -> f32 {
    return bitcast<f32>(max(n + CUBIC_BIAS, 0) << 23u);
}

// The exponent fields: 0 for zero and subnormals, 255 for NaN and infinity. The shift is signed
// because FXC fails on an unsigned one of a float that was negated.
fn cubic_exponent_fields(bits: vec4<u32>) -> vec4<i32> {
    return (bitcast<vec4<i32>>(bits) >> vec4(23u)) & vec4(0xff);
}

// This stands for the exponent field of zero, and stays far below every other after any scaling.
const CUBIC_FIELD_OF_ZERO: i32 = -4096;

// The exponent field of each complex number's larger part.
fn cubic_sizes(re: vec4<u32>, im: vec4<u32>) -> vec4<i32> {
    let field = max(cubic_exponent_fields(re), cubic_exponent_fields(im));
    return cubic_select(field, vec4(CUBIC_FIELD_OF_ZERO), field == vec4(0));
}

// floor(log2 |x|), and -127 for zero.
fn cubic_exponent(x: f32) -> i32 {
    return ((bitcast<i32>(x) >> 23u) & 0xff) - CUBIC_BIAS;
}

// The floats with these bits, times 2^n. Subnormals, going in or coming out, become 0.
fn cubic_shift(bits: vec4<u32>, n: vec4<i32>) -> vec4<f32> {
    // This is not written `> max(-n, 0)`, because SwiftShader folds that wrongly for a literal n.
    let normal = cubic_exponent_fields(bits) >= max(1 - n, vec4(1));
    return bitcast<vec4<f32>>(cubic_select(vec4(0), bitcast<vec4<i32>>(bits) + (n << vec4(23u)), normal));
}

// A modulus with the sign of another number.
fn cubic_with_sign(modulus: f32, of_sign: f32) -> f32 {
    return bitcast<f32>(bitcast<u32>(modulus) | (bitcast<u32>(of_sign) & CUBIC_SIGN_BIT));
}

fn cubic_zero_below(x: vec3<f32>, least: vec3<f32>) -> vec3<f32> {
    return select(vec3(0.0), x, abs(x) >= least);
}

// Makes subnormals zero, as not every GPU does.
fn cubic_flush(x: vec3<f32>) -> vec3<f32> {
    return cubic_zero_below(x, vec3(cubic_pow2(-126)));
}

// About 256·(log2 |x| + 127). It keeps only the top bits, so that a GPU's fast 24-bit multiplier
// can take it.
fn cubic_logarithm(x: f32) -> i32 {
    return (bitcast<i32>(x) >> 15u) & 0xffff;
}

// About n / 3, without an integer division.
fn cubic_third(n: i32) -> i32 {
    return (n * 21846) >> 16u;
}

fn cubic_max4(v: vec4<i32>) -> i32 {
    return max(max(v.x, v.y), max(v.z, v.w));
}

fn cubic_max3(v: vec3<f32>) -> f32 {
    return max(max(v.x, v.y), v.z);
}

fn cubic_min3(v: vec3<f32>) -> f32 {
    return min(min(v.x, v.y), v.z);
}

fn cubic_median(v: vec3<f32>) -> f32 {
    return max(min(v.x, v.y), min(max(v.x, v.y), v.z));
}
