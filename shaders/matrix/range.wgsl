// Scaling a whole matrix with one multiplication for each entry, and the way back.

// The bits of the largest modulus of an entry. NaN counts as larger than infinity. As integers, the
// largest positive float is the signed maximum, and the largest negative one the unsigned maximum.
fn cubic_largest_size(m: CubicMatrixBits) -> i32 {
    let positive = max(max(bitcast<vec4<i32>>(m.x), bitcast<vec4<i32>>(m.y)), bitcast<vec4<i32>>(m.z));
    let negative = max(max(m.x, m.y), m.z);
    let magnitude = max(max(negative.x, negative.y), negative.z) & 0x7fffffffu;
    return max(max(max(positive.x, positive.y), positive.z), i32(magnitude));
}

fn cubic_largest_part_size(m: CubicComplexBits) -> i32 {
    return bitcast<i32>(max(bitcast<u32>(cubic_largest_size(m.re)), bitcast<u32>(cubic_largest_size(m.im))));
}

// Whether such a size is between 2^-40 and 2^120, so that no result can leave the range of f32.
fn cubic_is_ordinary_size(size: i32) -> bool {
    return bitcast<u32>(size) - 0x2b800000u < 0x50000000u;
}

// The power of two that brings an entry of this size to [2^8, 2^9), or less for the very smallest.
// Both it and its reciprocal are normal numbers.
fn cubic_scale_for(size: i32) -> f32 {
    return bitcast<f32>(0x83000000u - u32(max(size, 0x04800000) & CUBIC_EXPONENT_MASK));
}

// x·scale. The bound is never reached. It keeps a compiler from moving the scale behind a sum or a
// product of entries, which could overflow.
fn cubic_scaled(x: vec3<f32>, scale: f32) -> vec3<f32> {
    return min(x * scale, vec3(4096.0));
}

// The least moduli that count for xy, yz and zx. A smaller entry is subnormal, or is negligible: 2^30
// times smaller than both of its diagonal entries. It cannot change them, but could rotate their
// eigenvectors if they are equal.
fn cubic_least_entries(diagonal: vec3<f32>) -> vec3<f32> {
    return max(min(abs(diagonal), abs(diagonal.yzx)) * cubic_pow2(-30), vec3(cubic_pow2(-126)));
}

// The least scaled value that is too large for f32 once the scale is undone.
fn cubic_overflow_limit(scale: f32) -> f32 {
    return bitcast<f32>(min(bitcast<i32>(scale), 0x3f000000) + 0x40000000);
}

// x / scale, exactly.
fn cubic_unscaled(x: vec3<f32>, scale: f32) -> vec3<f32> {
    return x * bitcast<f32>(0x7f000000 - bitcast<i32>(scale));
}
