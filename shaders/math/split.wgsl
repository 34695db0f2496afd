// Numbers of about 35 bits, as vec2(head, tail). A head has 12 bits, so the product of two is exact, with or
// without a fused multiply-add. Only the tails are rounded, and they are 2^-11 of the terms.

fn cubic_head(x: f32) -> f32 {
    return bitcast<f32>(bitcast<u32>(x) & 0xfffff000u);
}

// This changes no value here. WGSL lets a compiler regroup sums, but it cannot do so across a `min`.
fn cubic_fence(x: f32) -> f32 {
    return min(x, 1e37);
}

fn cubic_head_and_tail(x: f32) -> vec2<f32> {
    return vec2(cubic_head(x), cubic_fence(x - cubic_head(x)));
}

// x + y. The larger term less the head is exact.
fn cubic_split_sum(x: f32, y: f32) -> vec2<f32> {
    let head = cubic_head(x + y);
    let by_size = select(vec2(y, x), vec2(x, y), abs(x) > abs(y));
    return vec2(head, cubic_fence(cubic_fence(by_size.x - head) + by_size.y));
}

// x·head + z.
fn cubic_split_mul_add(x: vec2<f32>, head: f32, z: f32) -> vec2<f32> {
    let sum = cubic_split_sum(x.x * head, z);
    return vec2(sum.x, sum.y + x.y * head);
}

// The same as one float, for a sum that nearly cancels.
fn cubic_residual(x: vec2<f32>, head: f32, z: f32) -> f32 {
    return cubic_fence(x.x * head + z) + x.y * head;
}

fn cubic_split_quotient(x: f32, divisor: f32) -> vec2<f32> {
    let head = cubic_head(x / divisor);
    return vec2(head, cubic_residual(cubic_head_and_tail(divisor), -head, x) / divisor);
}

struct CubicSplitComplex {
    head: vec2<f32>,
    tail: vec2<f32>,
}

fn cubic_complex_head_and_tail(z: vec2<f32>) -> CubicSplitComplex {
    let parts = transpose(mat2x2(cubic_head_and_tail(z.x), cubic_head_and_tail(z.y)));
    return CubicSplitComplex(parts[0], parts[1]);
}

// z·x + w.
fn cubic_split_complex_mul_add(z: CubicSplitComplex, x: vec2<f32>, w: vec2<f32>) -> CubicSplitComplex {
    let factor = cubic_complex_head_and_tail(x);
    let re = cubic_split_sum_of_three(z.head.x * factor.head.x, -z.head.y * factor.head.y, w.x);
    let im = cubic_split_sum_of_three(z.head.x * factor.head.y, z.head.y * factor.head.x, w.y);
    let tail = cubic_mul_add(z.tail, x, cubic_mul_add(z.head, factor.tail, vec2(re.y, im.y)));
    return CubicSplitComplex(vec2(re.x, im.x), vec2(cubic_fence(tail.x), cubic_fence(tail.y)));
}

fn cubic_split_sum_of_three(x: f32, y: f32, z: f32) -> vec2<f32> {
    let first = cubic_split_sum(x, y);
    return cubic_split_sum(first.x, z) + vec2(0.0, first.y);
}
