// Powers of two, taken from the bits and put back into them. Scaling by these is exact, and
// integer tests keep working where a compiler assumes that NaN and subnormals do not exist.

const CUBIC_BIAS: i32 = 127;
const CUBIC_NOT_FINITE: i32 = 255;
const CUBIC_F32_MAX: f32 = 3.4028234663852886e38;

// 2^n for n ≤ 127, and 0 below the normal range.
fn cubic_pow2(n: i32) -> f32 {
    return bitcast<f32>(max(n + CUBIC_BIAS, 0) << 23u);
}

// The exponent fields: 0 for zero and subnormals, 255 for NaN and infinity.
fn cubic_exponent_fields(bits: vec4<u32>) -> vec4<i32> {
    return vec4<i32>((bits >> vec4(23u)) & vec4(0xffu));
}

// floor(log2 |x|), and -127 for zero.
fn cubic_exponent(x: f32) -> i32 {
    return i32((bitcast<u32>(x) >> 23u) & 0xffu) - CUBIC_BIAS;
}

// The floats with these bits, times 2^n. Subnormals, going in or coming out, become 0.
fn cubic_shift(bits: vec4<u32>, n: vec4<i32>) -> vec4<f32> {
    let normal = cubic_exponent_fields(bits) > max(-n, vec4(0));
    return bitcast<vec4<f32>>(select(vec4(0u), bits + bitcast<vec4<u32>>(n << vec4(23u)), normal));
}

// About n / 3, without an integer division.
fn cubic_third(n: i32) -> i32 {
    return (n * 21846) >> 16u;
}

fn cubic_max4(v: vec4<i32>) -> i32 {
    return max(max(v.x, v.y), max(v.z, v.w));
}
