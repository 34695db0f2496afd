// Complex arithmetic on vec2<f32> = (re, im), for operands that scaling has kept moderate.

const CUBIC_HALF_SQRT3: f32 = 0.8660254037844386;

fn cubic_mul(z: vec2<f32>, w: vec2<f32>) -> vec2<f32> {
    return vec2(z.x * w.x - z.y * w.y, z.x * w.y + z.y * w.x);
}

fn cubic_square(z: vec2<f32>) -> vec2<f32> {
    return vec2(z.x * z.x - z.y * z.y, z.x * z.y * 2.0);
}

// z·w + sum, grouped so that each product can be fused with an addition.
fn cubic_mul_add(z: vec2<f32>, w: vec2<f32>, sum: vec2<f32>) -> vec2<f32> {
    return vec2(z.x * w.x + (sum.x - z.y * w.y), z.x * w.y + (sum.y + z.y * w.x));
}

// z² + sum. With `cubic_mul_add`, AMD's compiler in Mesa 22.3 may lose one of the two equal products.
fn cubic_square_add(z: vec2<f32>, sum: vec2<f32>) -> vec2<f32> {
    return vec2(z.x * z.x + (sum.x - z.y * z.y), (z.x + z.x) * z.y + sum.y);
}

// z times the conjugate of w.
fn cubic_mul_conj(z: vec2<f32>, w: vec2<f32>) -> vec2<f32> {
    return vec2(z.x * w.x + z.y * w.y, z.y * w.x - z.x * w.y);
}

fn cubic_conj(z: vec2<f32>) -> vec2<f32> {
    return vec2(z.x, -z.y);
}

fn cubic_times_i(z: vec2<f32>) -> vec2<f32> {
    return vec2(-z.y, z.x);
}

// The squared modulus.
fn cubic_norm(z: vec2<f32>) -> f32 {
    return z.x * z.x + z.y * z.y;
}

// The squared modulus plus a tiny number, so that dividing 0 by 0 gives 0. With a fused
// multiply-add that costs nothing.
fn cubic_divisor(z: vec2<f32>) -> f32 {
    return z.x * z.x + (z.y * z.y + 1e-37);
}

fn cubic_inverse(z: vec2<f32>) -> vec2<f32> {
    return cubic_conj(z) / cubic_divisor(z);
}

// The same, with a Newton step that removes the errors of the squared modulus and its reciprocal.
fn cubic_accurate_inverse(z: vec2<f32>) -> vec2<f32> {
    let rough = cubic_inverse(z);
    return rough + rough * (1.0 - z.x * rough.x + z.y * rough.y);
}

fn cubic_div(z: vec2<f32>, w: vec2<f32>) -> vec2<f32> {
    return cubic_mul_conj(z, w) / cubic_divisor(w);
}

// The same, with a Newton step that leaves only the errors of one product.
fn cubic_accurate_div(z: vec2<f32>, w: vec2<f32>) -> vec2<f32> {
    let inverse = cubic_inverse(w);
    let rough = cubic_mul(z, inverse);
    return cubic_mul_add(cubic_mul_add(-rough, w, z), inverse, rough);
}

// |re| + |im|, which is near the modulus, and does not square the range.
fn cubic_size(z: vec2<f32>) -> f32 {
    return abs(z.x) + abs(z.y);
}

// 1/z for z of any size, and 0 for 0. The bound is never reached. It keeps the scaling in its place.
fn cubic_scaled_inverse(z: vec2<f32>) -> vec2<f32> {
    let scale = cubic_pow2(0 - max(cubic_complex_exponent(z), -120));
    let w = min(z * scale, vec2(4.0));
    return min(cubic_accurate_inverse(w), vec2(1e30)) * scale;
}

// z / |z|, and 1 if z is negligible beside 1.
fn cubic_unit(z: vec2<f32>) -> vec2<f32> {
    return select(z * inverseSqrt(cubic_divisor(z)), vec2(1.0, 0.0), cubic_norm(z) < 1e-24);
}

// The exponent of the larger part.
fn cubic_complex_exponent(z: vec2<f32>) -> i32 {
    return cubic_exponent(max(abs(z.x), abs(z.y)));
}

// √x to the last bit, for x ≥ 0. The built-in one may be off by several, and a pair of roots has
// that error twice in its product. Clearing a bit keeps a compiler from simplifying the step away.
fn cubic_sqrt(x: f32) -> f32 {
    let inverse = inverseSqrt(max(x, 1.2e-38));
    let rough = bitcast<f32>(bitcast<i32>(x * inverse) & -2);
    return rough + (x - rough * rough) * (0.5 * inverse);
}

// 1/√x to the last bit, for x > 0, in the same way.
fn cubic_inverse_sqrt(x: f32) -> f32 {
    let rough = bitcast<f32>(bitcast<i32>(inverseSqrt(x)) & -2);
    return rough + (1.0 - (x * rough) * rough) * (0.5 * rough);
}

// The square root of z whose sign makes it point along w, so that adding it to w does not cancel.
// Below |z| = 1e-19 the result tends to 0 too early.
fn cubic_sqrt_along(w: vec2<f32>, z: vec2<f32>) -> vec2<f32> {
    let root = cubic_unscaled_sqrt(z);
    return root.xy * cubic_with_sign(inverseSqrt(root.z), dot(w, root.xy));
}

// The same, without the error of `inverseSqrt`.
fn cubic_accurate_sqrt_along(w: vec2<f32>, z: vec2<f32>) -> vec2<f32> {
    let root = cubic_unscaled_sqrt(z);
    return root.xy * cubic_with_sign(cubic_inverse_sqrt(root.z), dot(w, root.xy));
}

// Returns a multiple of √z, and the square of that factor. The sum |z| + |re| does not cancel.
fn cubic_unscaled_sqrt(z: vec2<f32>) -> vec3<f32> {
    let sum = sqrt(cubic_norm(z)) + abs(z.x);
    return vec3(select(vec2(sum, z.y), vec2(z.y, sum), z.x < 0.0), sum * 2.0 + 4e-19);
}

// x^(-1/6) within 0.4%, for x between 1e-30 and 1e24, where the products cannot overflow in any
// order. A float's bits approximate its logarithm, so a sixth of them is the first guess. One
// Newton step follows.
fn cubic_inverse_sixth_root(x: f32) -> f32 {
    let guess = bitcast<f32>(0x4a0dcdf2 - cubic_logarithm(x) * 5461);
    let cube = guess * guess * guess;
    return guess * (7.0 / 6.0 - (x * cube) * cube * (1.0 / 6.0));
}

// A cube root within 2^-15, for |z| between 1e-12 and 1e12, and 0 for 0: the principal one if
// re ≥ 0, and otherwise minus the principal root of -z.
fn cubic_cbrt(z: vec2<f32>) -> vec2<f32> {
    let norm = z.x * z.x + (z.y * z.y + 1e-30);
    let inverse_modulus = inverseSqrt(norm);
    let cosine = abs(z.x) * inverse_modulus;
    let sine = z.y * inverse_modulus;

    // Minimax lines for cos(θ/3) and sin(θ/3) / sin θ in cos θ, for |θ| ≤ 90°.
    let re = 0.869391 + cosine * 0.133975;
    let im = 0.492523 - cosine * 0.184510;
    let size = cubic_inverse_sixth_root(norm);
    let inverse = vec2(re * select(size, -size, z.x < 0.0), im * (-sine * size));

    // z·inverse² is ∛z·(1 − miss)^(2/3); three terms of the binomial series undo that factor.
    let rough = cubic_mul(cubic_mul(z, inverse), inverse);
    let miss = cubic_mul_add(-rough, inverse, vec2(1.0, 0.0));
    return cubic_mul_add(cubic_mul(rough, miss), vec2(2.0 / 3.0, 0.0) + miss * (5.0 / 9.0), rough);
}

// 2cos(θ/3) within 1e-5, from cos θ in [0, 1]. python/fit_constants.py makes this minimax fit and the others.
fn cubic_trisection(t: f32) -> f32 {
    return 1.73205817 + t * (0.33290801 + t * (-0.09226245 + t * (0.03569002 - t * 0.00840224)));
}

// The cube root of a unit number that is nearest to the real axis. It uses sin(θ/3) = sin θ / (4cos²(θ/3) − 1).
fn cubic_trisect(z: vec2<f32>) -> vec2<f32> {
    let twice = cubic_trisection(abs(z.x));
    return vec2(cubic_with_sign(twice * 0.5, z.x), z.y / (twice * twice - 1.0));
}
// Complex 3-vectors, as a column of real parts and a column of imaginary parts.
// `axis * v` picks one component as a vec2.

fn cubic_vector_times(v: mat2x3<f32>, z: vec2<f32>) -> mat2x3<f32> {
    return mat2x3(v[0] * z.x - v[1] * z.y, v[0] * z.y + v[1] * z.x);
}

// The products of the components.
fn cubic_vector_mul(v: mat2x3<f32>, w: mat2x3<f32>) -> mat2x3<f32> {
    return mat2x3(v[0] * w[0] - v[1] * w[1], v[0] * w[1] + v[1] * w[0]);
}

// Moves each component one place forward, as `.yzx` does.
fn cubic_vector_next(v: mat2x3<f32>) -> mat2x3<f32> {
    return mat2x3(v[0].yzx, v[1].yzx);
}

// For each component, the product of the other two.
fn cubic_vector_others(v: mat2x3<f32>) -> mat2x3<f32> {
    return cubic_vector_mul(cubic_vector_next(v), mat2x3(v[0].zxy, v[1].zxy));
}

// Subtracts z from each component.
fn cubic_vector_less(v: mat2x3<f32>, z: vec2<f32>) -> mat2x3<f32> {
    return mat2x3(v[0] - z.x, v[1] - z.y);
}

fn cubic_vector_scale(v: mat2x3<f32>, factor: f32) -> mat2x3<f32> {
    return mat2x3(v[0] * factor, v[1] * factor);
}

// Σ v·w, with no conjugate.
fn cubic_vector_dot(v: mat2x3<f32>, w: mat2x3<f32>) -> vec2<f32> {
    return vec2(dot(v[0], w[0]) - dot(v[1], w[1]), dot(v[0], w[1]) + dot(v[1], w[0]));
}

fn cubic_vector_cross(v: mat2x3<f32>, w: mat2x3<f32>) -> mat2x3<f32> {
    return mat2x3(cross(v[0], w[0]) - cross(v[1], w[1]), cross(v[0], w[1]) + cross(v[1], w[0]));
}

// The squared modulus of each component.
fn cubic_vector_norms(v: mat2x3<f32>) -> vec3<f32> {
    return v[0] * v[0] + v[1] * v[1];
}

fn cubic_vector_norm(v: mat2x3<f32>) -> f32 {
    return dot(v[0], v[0]) + dot(v[1], v[1]);
}

// v with a zero on that axis.
fn cubic_vector_without(v: mat2x3<f32>, axis: vec3<f32>) -> mat2x3<f32> {
    return mat2x3(v[0] * (1.0 - axis), v[1] * (1.0 - axis));
}

fn cubic_vector_conj(v: mat2x3<f32>) -> mat2x3<f32> {
    return mat2x3(v[0], -v[1]);
}

// The built-in `select` takes no matrices.
fn cubic_vector_select(no: mat2x3<f32>, yes: mat2x3<f32>, is: bool) -> mat2x3<f32> {
    return mat2x3(select(no[0], yes[0], is), select(no[1], yes[1], is));
}

// Scales a vector to length 1, with its largest component real and positive. It must be 0, or
// longer than 1e-18.
fn cubic_unit_vector(v: mat2x3<f32>) -> mat2x3<f32> {
    let norms = cubic_vector_norms(v);
    let largest = max(norms.x, max(norms.y, norms.z));
    let is_largest = vec3(norms.x == largest, norms.y == largest && norms.x != largest, max(norms.x, norms.y) != largest);
    let parts = transpose(v);
    let lead = select(select(parts[2], parts[1], is_largest.y), parts[0], is_largest.x);
    let turned = cubic_vector_times(v, cubic_conj(lead) * inverseSqrt(max(largest, 1e-37)));
    let unit = cubic_vector_scale(turned, inverseSqrt(max(cubic_vector_norm(turned), 1e-37)));
    // An axis stays exact, which `inverseSqrt` does not promise.
    let is_axis = norms.x + norms.y + norms.z == largest && largest > 0.0;
    let re = select(unit[0], select(unit[0], vec3(1.0), is_largest), is_axis);
    return mat2x3(re, select(unit[1], vec3(0.0), is_largest));
}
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
// Fixed-point numbers of 96 bits, in 32-bit integers. Compilers may drop the error terms of
// float tricks such as two-sum; integer arithmetic they must keep.

// Eight signed digits in base 4096, the first worth 2^-10 and the last 2^-94. A digit may
// outgrow the base, so sums need no carry, and a product carries only one place. That leaves
// room for three multiply-adds in a row, starting from numbers below 4.
struct CubicWide {
    high: vec4<i32>,
    low: vec4<i32>,
}

const CUBIC_DIGIT_BITS: u32 = 12u;
const CUBIC_DIGIT_BASE: i32 = 4096;
const CUBIC_TWO_DIGITS: f32 = 4096.0 * 4096.0;
const CUBIC_HIGH_SCALES: vec4<f32> = 1024.0 * vec4(1.0, 4096.0, CUBIC_TWO_DIGITS, 4096.0 * CUBIC_TWO_DIGITS);
const CUBIC_LOW_SCALES: vec4<f32> = CUBIC_HIGH_SCALES * (CUBIC_TWO_DIGITS * CUBIC_TWO_DIGITS);

// x, cut off at 2^-94, for |x| < 4, two digits at a time. Each operation here has an exact result.
fn cubic_wide(x: f32) -> CubicWide {
    let whole = trunc(x * vec4(CUBIC_HIGH_SCALES.yw, CUBIC_LOW_SCALES.yw));
    let pairs = vec4<i32>(whole - CUBIC_TWO_DIGITS * vec4(0.0, whole.xyz));
    let upper = pairs >> vec4(CUBIC_DIGIT_BITS);
    let lower = pairs & vec4(CUBIC_DIGIT_BASE - 1);
    return CubicWide(vec4(upper.x, lower.x, upper.y, lower.y), vec4(upper.z, lower.z, upper.w, lower.w));
}

fn cubic_wide_add(x: CubicWide, y: CubicWide) -> CubicWide {
    return CubicWide(x.high + y.high, x.low + y.low);
}

// x·n / 2^24 for |n| ≤ 2^24, before carrying. Each digit is still one place too high.
fn cubic_wide_partial_products(x: CubicWide, n: i32) -> CubicWide {
    let upper = (n + CUBIC_DIGIT_BASE / 2) >> CUBIC_DIGIT_BITS;
    let lower = n - upper * CUBIC_DIGIT_BASE;
    return CubicWide(
        x.high * upper + vec4(0, x.high.xyz) * lower,
        x.low * upper + vec4(x.high.w, x.low.xyz) * lower,
    );
}

// Moves partial products one place down, leaving their carries behind.
fn cubic_wide_carry(x: CubicWide) -> CubicWide {
    let mask = vec4(CUBIC_DIGIT_BASE - 1);
    return CubicWide(
        (x.high >> vec4(CUBIC_DIGIT_BITS)) + (vec4(0, x.high.xyz) & mask),
        (x.low >> vec4(CUBIC_DIGIT_BITS)) + (vec4(x.high.w, x.low.xyz) & mask),
    );
}

// x·n / 2^24 for |n| ≤ 2^24. It is exact if the last two digits of x are 0.
fn cubic_wide_times(x: CubicWide, n: i32) -> CubicWide {
    return cubic_wide_carry(cubic_wide_partial_products(x, n));
}

// Brings a digit within ±2048, and passes the excess on.
fn cubic_balance_digit(digit: i32, carry: ptr<function, i32>) -> i32 {
    let sum = digit + *carry;
    *carry = (sum + CUBIC_DIGIT_BASE / 2) >> CUBIC_DIGIT_BITS;
    return sum - *carry * CUBIC_DIGIT_BASE;
}

// The same number with balanced digits, so that the first non-zero one outweighs the rest.
fn cubic_wide_balance(x: CubicWide) -> CubicWide {
    var carry = 0;
    var balanced: CubicWide;
    balanced.low.w = cubic_balance_digit(x.low.w, &carry);
    balanced.low.z = cubic_balance_digit(x.low.z, &carry);
    balanced.low.y = cubic_balance_digit(x.low.y, &carry);
    balanced.low.x = cubic_balance_digit(x.low.x, &carry);
    balanced.high.w = cubic_balance_digit(x.high.w, &carry);
    balanced.high.z = cubic_balance_digit(x.high.z, &carry);
    balanced.high.y = cubic_balance_digit(x.high.y, &carry);
    balanced.high.x = x.high.x + carry;
    return balanced;
}

// x within a few units in the last place, in whatever order the digits are summed.
fn cubic_wide_round(x: CubicWide) -> f32 {
    let digits = cubic_wide_balance(x);
    return dot(vec4<f32>(digits.high), 1.0 / CUBIC_HIGH_SCALES)
        + dot(vec4<f32>(digits.low), 1.0 / CUBIC_LOW_SCALES);
}

// The digit at any place, counted from the top.
fn cubic_wide_digit(x: CubicWide, place: i32) -> i32 {
    let half = select(x.low, x.high, place < 4);
    return select(0, half[place & 3], place >= 0 && place < 8);
}

struct CubicWideComplex {
    re: CubicWide,
    im: CubicWide,
}

fn cubic_wide_complex(z: vec2<f32>) -> CubicWideComplex {
    return CubicWideComplex(cubic_wide(z.x), cubic_wide(z.y));
}

// z·n / 2^24 + w, where n holds a real and an imaginary part.
fn cubic_wide_mul_add(z: CubicWideComplex, n: vec2<i32>, w: CubicWideComplex) -> CubicWideComplex {
    let re = cubic_wide_add(cubic_wide_partial_products(z.re, n.x), cubic_wide_partial_products(z.im, 0 - n.y));
    let im = cubic_wide_add(cubic_wide_partial_products(z.re, n.y), cubic_wide_partial_products(z.im, n.x));
    return CubicWideComplex(
        cubic_wide_add(cubic_wide_carry(re), w.re),
        cubic_wide_add(cubic_wide_carry(im), w.im),
    );
}

fn cubic_wide_complex_round(z: CubicWideComplex) -> vec2<f32> {
    return vec2(cubic_wide_round(z.re), cubic_wide_round(z.im));
}
// What the solvers return. Items with a `///` comment are public; all others may change.

/// No solver writes this status, so that zeroed memory is not mistaken for a result.
const CUBIC_UNSOLVED: u32 = 0u;
/// Every root is there: three, or fewer if the leading coefficients are zero.
const CUBIC_SOLVED: u32 = 1u;
/// A root too large for f32 was left out. The others are accurate.
const CUBIC_OVERFLOW: u32 = 2u;
/// Only d is non-zero, so nothing is a root.
const CUBIC_NO_ROOTS: u32 = 3u;
/// Every coefficient is zero, so everything is a root.
const CUBIC_ALL_ZERO: u32 = 4u;
/// The input holds NaN or infinity.
const CUBIC_INVALID: u32 = 5u;

/// The first `count` of `x` are the roots, by real part and then imaginary part.
/// Must match `ComplexRoots` in src/rows/roots.rs.
struct CubicComplexRoots {
    x: array<vec2<f32>, 3>,
    count: u32,
    status: u32,
}

/// `x` starts with the real roots, ascending. A conjugate pair, if any, is x.y ± i·x.z.
/// The bytes of `tag`, lowest first, are the status, the count and the count of real roots.
/// Must match `RealRoots` in src/rows/roots.rs.
struct CubicRealRoots {
    x: vec3<f32>,
    tag: u32,
}

fn cubic_tag(status: u32, count: u32, real_count: u32) -> u32 {
    return status | (count << 8u) | (real_count << 16u);
}

fn cubic_invalid_real() -> CubicRealRoots {
    return CubicRealRoots(vec3(cubic_f32_max()), CUBIC_INVALID);
}

// Three roots (re + i·im)·2^exponent, which may lie far outside f32's range. For real input the
// first is real, and the other two are either real or re.y ± i·im.y with one exponent.
struct CubicScaledRoots {
    re: vec3<f32>,
    im: vec3<f32>,
    exponent: vec3<i32>,
}

fn cubic_scaled_roots(x: mat3x2<f32>, exponent: vec3<i32>) -> CubicScaledRoots {
    let parts = transpose(x);
    return CubicScaledRoots(parts[0], parts[1], exponent);
}

// The roots' mantissas times 2^shift.
fn cubic_at_scale(roots: CubicScaledRoots, shift: vec3<i32>) -> mat3x2<f32> {
    let scale = vec3(cubic_pow2(shift.x), cubic_pow2(shift.y), cubic_pow2(shift.z));
    return transpose(mat2x3(roots.re * scale, roots.im * scale));
}

fn cubic_permute(v: vec3<i32>, order: vec3<i32>) -> vec3<i32> {
    return vec3(v[order.x], v[order.y], v[order.z]);
}

// This indexes vectors, because a computed index into a matrix would move it out of registers.
fn cubic_reorder(x: mat3x2<f32>, order: vec3<i32>) -> mat3x2<f32> {
    let parts = transpose(x);
    let re = vec3(parts[0][order.x], parts[0][order.y], parts[0][order.z]);
    let im = vec3(parts[1][order.x], parts[1][order.y], parts[1][order.z]);
    return transpose(mat2x3(re, im));
}

// Roots as plain floats. One that overflows holds the largest f32, so that it sorts last.
struct CubicUnscaledRoots {
    count: u32,
    status: u32,
    re: vec3<f32>,
    im: vec3<f32>,
}

fn cubic_unscale(roots: CubicScaledRoots, degree: u32, status: u32) -> CubicUnscaledRoots {
    let re = bitcast<vec4<u32>>(roots.re.xyzz);
    let im = bitcast<vec4<u32>>(roots.im.xyzz);
    let n = roots.exponent.xyzz;
    let field = max(cubic_exponent_fields(re), cubic_exponent_fields(im));
    let fits = field < max(CUBIC_NOT_FINITE - n, vec4(1));
    let count = u32(fits.x) + u32(fits.y) + u32(fits.z);

    // A root that does not fit is not shifted, because its bits could become those of a NaN.
    let safe = cubic_select(vec4(0), n, fits);
    return CubicUnscaledRoots(
        count,
        select(status, CUBIC_OVERFLOW, count < degree),
        select(vec3(cubic_f32_max()), cubic_shift(re, safe).xyz, fits.xyz),
        select(vec3(cubic_f32_max()), cubic_shift(im, safe).xyz, fits.xyz),
    );
}

// Complex numbers are sorted by real part, and then by imaginary part.
fn cubic_precedes(z: vec2<f32>, w: vec2<f32>) -> bool {
    let keys = select(vec2(z.x, w.x), vec2(z.y, w.y), z.x == w.x);
    return keys.x < keys.y;
}

fn cubic_order(first: ptr<function, vec2<f32>>, second: ptr<function, vec2<f32>>) {
    let z = *first;
    let w = *second;
    let swap = cubic_precedes(w, z);
    *first = select(z, w, swap);
    *second = select(w, z, swap);
}

fn cubic_complex_result(scaled: CubicScaledRoots, degree: u32, status: u32) -> CubicComplexRoots {
    return cubic_sort_complex(cubic_unscale(scaled, degree, status));
}

fn cubic_sort_complex(roots: CubicUnscaledRoots) -> CubicComplexRoots {
    var x1 = vec2(roots.re.x, roots.im.x);
    var x2 = vec2(roots.re.y, roots.im.y);
    var x3 = vec2(roots.re.z, roots.im.z);
    cubic_order(&x2, &x3);
    cubic_order(&x1, &x2);
    cubic_order(&x2, &x3);
    return CubicComplexRoots(array(x1, x2, x3), roots.count, roots.status);
}

fn cubic_ascending(x: vec3<f32>) -> vec3<f32> {
    return cubic_insert_last(vec3(min(x.y, x.z), max(x.y, x.z), x.x));
}

// Sorts three numbers, of which the first two are in order.
fn cubic_insert_last(x: vec3<f32>) -> vec3<f32> {
    return vec3(min(x.z, x.x), min(max(x.z, x.x), x.y), max(x.z, x.y));
}

fn cubic_real_result(scaled: CubicScaledRoots, degree: u32, status: u32) -> CubicRealRoots {
    // Spelling out the symmetry lets the compiler drop two of the six parts.
    let im = vec3(0.0, abs(scaled.im.yy));
    let roots = cubic_unscale(CubicScaledRoots(scaled.re, im, scaled.exponent), degree, status);
    return cubic_pack_real(roots, roots.im.z != 0.0 && roots.count >= 2u && scaled.im.y != 0.0);
}

fn cubic_pack_real(roots: CubicUnscaledRoots, has_pair: bool) -> CubicRealRoots {
    let all_real = cubic_tag(roots.status, roots.count, roots.count);
    return CubicRealRoots(
        select(cubic_ascending(roots.re), vec3(roots.re.xy, roots.im.z), has_pair),
        select(all_real, all_real - cubic_tag(0u, 0u, 2u), has_pair),
    );
}
// A cubic's coefficients as mantissas and exponents, and the scale at which to solve it.

// The coefficients a, b, c, d, each as (re + i·im)·2^exponent with the larger part in [1, 2).
struct CubicTerms {
    re: vec4<f32>,
    im: vec4<f32>,
    exponent: vec4<i32>,
    // This is false where the coefficient is zero and a stand-in has taken its place.
    is_nonzero: vec4<bool>,
    degree: u32,
    status: u32,
}

// A zero coefficient is replaced by a number this many binades below the others. Then a = 0 only
// sends a root far past f32's range, d = 0 sends one far below it, and neither needs a branch.
const CUBIC_STAND_IN_DEPTH = vec4<i32>(6144, 2048, 2048, 6144);

fn cubic_split(re: vec4<u32>, im: vec4<u32>) -> CubicTerms {
    let field = max(cubic_exponent_fields(re), cubic_exponent_fields(im));
    let top = cubic_max4(field);
    let is_nonzero = field > vec4(0);

    var terms: CubicTerms;
    terms.re = select(vec4(1.0), cubic_shift(re, CUBIC_BIAS - field), is_nonzero);
    terms.im = cubic_shift(im, CUBIC_BIAS - field);
    terms.exponent = cubic_select(top - CUBIC_STAND_IN_DEPTH, field, is_nonzero) - CUBIC_BIAS;
    terms.is_nonzero = is_nonzero;
    terms.degree = select(select(u32(is_nonzero.z), 2u, is_nonzero.y), 3u, is_nonzero.x);
    terms.status = select(CUBIC_SOLVED, CUBIC_NO_ROOTS, terms.degree == 0u);
    if top == 0 || top == CUBIC_NOT_FINITE {
        terms.status = select(CUBIC_INVALID, CUBIC_ALL_ZERO, top == 0);
        terms.degree = 0u;
        // Such a huge d puts all three roots out of range, so none is reported.
        terms.exponent.w = CUBIC_STAND_IN_DEPTH.w;
    }
    return terms;
}

fn cubic_split_real(bits: vec4<u32>) -> CubicTerms {
    return cubic_split(bits, vec4(0u));
}

fn cubic_split_complex(bits: CubicCoefficientBits) -> CubicTerms {
    return cubic_split(bits.re, bits.im);
}

fn cubic_is_real(terms: CubicTerms) -> bool {
    let size = abs(terms.im);
    return max(max(size.x, size.y), max(size.z, size.w)) == 0.0;
}

// The substitution x = 2^k·y, and the exponents that it leaves on b/a, c/a and d/a.
struct CubicFrame {
    k: i32,
    exponent: vec3<i32>,
}

// The factors that take the mantissas of b/a, c/a and d/a into the frame. What underflows is too
// small to move the largest root.
fn cubic_weights(frame: CubicFrame) -> vec3<f32> {
    return vec3(cubic_pow2(frame.exponent.x), cubic_pow2(frame.exponent.y), cubic_pow2(frame.exponent.z));
}

// Brings the largest root near 2^headroom. Only differences of exponents enter, so a common
// factor of the coefficients changes no bit of the roots.
fn cubic_frame(terms: CubicTerms, headroom: i32) -> CubicFrame {
    let ratio = terms.exponent.yzw - terms.exponent.x;
    let k = max(ratio.x, max(ratio.y >> 1u, cubic_third(ratio.z))) - headroom;
    return CubicFrame(k, ratio - k * vec3(1, 2, 3));
}

// With the largest root between about 2 and 400, its twelfth power is finite, and whatever
// underflows in a squared modulus is far below the rounding error.
const CUBIC_HEADROOM: i32 = 4;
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
// Bookkeeping for dividing one root out of a cubic, shared by the real and complex solvers.

// Exponents, within a frame, of the root divided out, of the other two's product, and of the
// larger of those two. The weights bring c/a and the product to that last scale.
struct CubicQuotientScale {
    first: i32,
    product: i32,
    roots: i32,
    c_weight: f32,
    product_weight: f32,
}

// After a large root the others have product −d/x and sum (c − product)/x, at a scale of their own.
fn cubic_scale_after_large_root(frame: CubicFrame) -> CubicQuotientScale {
    let c = frame.exponent.y;
    let d = frame.exponent.z;
    let roots = max(c, d >> 1u);
    return CubicQuotientScale(0, d, roots, cubic_pow2(c - roots), cubic_pow2(d - roots));
}

// After a small root the others fill the frame, and the root is −d over their product.
fn cubic_scale_after_small_root(frame: CubicFrame) -> CubicQuotientScale {
    return CubicQuotientScale(frame.exponent.z, 0, 0, 1.0, 1.0);
}

// The exponents of the three roots. The last is the product over the second, or its conjugate.
fn cubic_exponents(frame: CubicFrame, scale: CubicQuotientScale, is_pair: bool) -> vec3<i32> {
    return frame.k + vec3(scale.first, scale.roots, select(scale.product - scale.roots, scale.roots, is_pair));
}

// x² − 2·mean·x + product.
struct CubicQuotient {
    mean: f32,
    product: f32,
    is_stable: bool,
}

// Divides a real root out from the leading end, which is stable if the other two are larger.
fn cubic_divide_from_top(b: f32, c: f32, x: f32) -> CubicQuotient {
    let product = (x + b) * x + c;
    return CubicQuotient((x + b) * -0.5, product, 3.0 * x * x < abs(product));
}
// The short path for complex cubics: the largest root by Baydoun's formula, and the quadratic that it
// leaves.

struct CubicComplexAttempt {
    is_accurate: bool,
    x: array<vec2<f32>, 3>,
}

fn cubic_are_real(im: vec4<u32>) -> bool {
    return ((im.x | im.y | im.z | im.w) & u32(CUBIC_EXPONENT_MASK)) == 0u;
}

// The cubic at a scale that the short path can take, if it is ordinary.
struct CubicComplexChoice {
    is_ordinary: bool,
    cubic: CubicComplex,
}

fn cubic_choose_complex(given: CubicCoefficientBits) -> CubicComplexChoice {
    var bits = given;
    var is_ordinary = cubic_is_ordinary_complex(given);
    if !cubic_has_moderate_parts(given) {
        bits = cubic_with_moderate_parts(given);
        is_ordinary = cubic_is_ordinary_complex(bits) & !cubic_are_real(bits.im);
    }
    let z = transpose(mat2x4(bitcast<vec4<f32>>(bits.re), bitcast<vec4<f32>>(bits.im)));
    return CubicComplexChoice(is_ordinary, CubicComplex(z[0], z[1], z[2], z[3]));
}

// The modulus of each coefficient's larger part.
fn cubic_complex_moduli(bits: CubicCoefficientBits) -> vec4<u32> {
    return max(cubic_moduli(bits.re), cubic_moduli(bits.im));
}

// Whether a is moderate, and no part is so tiny that its products could underflow. Where that would
// happen depends on the scale, and so would change the roots' last bits.
fn cubic_has_moderate_parts(bits: CubicCoefficientBits) -> bool {
    let lead = cubic_complex_moduli(bits).x;
    let smaller = min(cubic_moduli(bits.re), cubic_moduli(bits.im));
    let smallest = min(min(min(smaller.x, smaller.y), smaller.z), smaller.w);
    return cubic_is_moderate(lead) & (smallest > lead - (30u << 24u));
}

// Normalizes the cubic, and drops the parts that are negligible beside an ordinary d.
fn cubic_with_moderate_parts(bits: CubicCoefficientBits) -> CubicCoefficientBits {
    let lead = cubic_complex_moduli(bits).x;
    return CubicCoefficientBits(cubic_from_any_scale(bits.re, lead, -55), cubic_from_any_scale(bits.im, lead, -55));
}

// The formula takes the twelfth power of the largest root, and the quadratic the fourth of the middle one.
fn cubic_is_ordinary_complex(bits: CubicCoefficientBits) -> bool {
    let moduli = cubic_complex_moduli(bits);
    let largest = max(moduli.y, max(moduli.z, moduli.w));
    return cubic_is_ratio_within(largest, moduli.x, -22, 11) & (moduli.w > moduli.x - (22u << 24u));
}

fn cubic_ordinary_complex_roots(p: CubicComplex) -> CubicComplexAttempt {
    let rough = cubic_by_formula(p);
    let first = cubic_polish(p, rough.largest);

    // Dividing from the constant end is stable for the largest root. The other two solve
    // x² − 2·mean·x + product. The coefficients as they are given round less than monic ones.
    let lead = cubic_mul(p.a, first);
    let product = cubic_accurate_div(-p.d, lead);
    let mean = cubic_accurate_div(cubic_mul_add(-p.a, product, p.c), lead) * 0.5;

    let others = cubic_solve_complex_quadratic(mean, product);
    return CubicComplexAttempt(rough.is_resolved, array(first, others[0], others[1]));
}

// Solves x² − 2·mean·x + product. The larger root does not cancel, and the product gives the smaller.
fn cubic_solve_complex_quadratic(mean: vec2<f32>, product: vec2<f32>) -> mat2x2<f32> {
    let larger = mean + cubic_accurate_sqrt_along(mean, cubic_square_add(mean, -product));
    return mat2x2(larger, cubic_accurate_div(product, larger));
}

fn cubic_pack_complex(x: array<vec2<f32>, 3>) -> CubicComplexRoots {
    let parts = transpose(mat3x2(x[0], x[1], x[2]));
    return cubic_sort_complex(CubicUnscaledRoots(3u, CUBIC_SOLVED, parts[0], parts[1]));
}

// Two of the formula's roots, within about 1e-5 of the largest.
struct CubicRoughRoots {
    // False if the roots lie within 0.01 of their mean. They are then only that near to the exact ones.
    is_resolved: bool,
    // For real coefficients, this is the real root that lies farthest from the others.
    isolated: f32,
    largest: vec2<f32>,
}

fn cubic_by_formula(cubic: CubicComplex) -> CubicRoughRoots {
    let over_a = cubic_inverse(cubic.a);
    let b = cubic_mul(cubic.b, over_a);

    // Around the roots' mean the cubic is w³ − 3pw − 2q.
    let mean = b * (-1.0 / 3.0);
    let three_p = cubic_mul_add(-b, mean, -cubic_mul(cubic.c, over_a));
    let q = cubic_mul_add(-mean, cubic_square_add(mean, -three_p), -cubic_mul(cubic.d, over_a)) * 0.5;
    return cubic_roots_around(mean, three_p * (1.0 / 3.0), q);
}

// The roots mean + w, where w³ − 3pw − 2q = 0.
fn cubic_roots_around(mean: vec2<f32>, p: vec2<f32>, q: vec2<f32>) -> CubicRoughRoots {
    // The larger of the paper's terms α1·R1 and α2·R2 has a radicand that does not cancel. It is
    // size·direction, and the product identity gives the other term. The tiny number is for a triple root.
    let radicand = q + cubic_sqrt_along(q, cubic_mul_add(-p, cubic_square(p), cubic_square(q)));
    let norm = radicand.x * radicand.x + (radicand.y * radicand.y + 1e-30);
    let direction = cubic_trisect(radicand * inverseSqrt(norm));
    let size = exp2(log2(norm) * (1.0 / 6.0));
    let smaller = cubic_mul_conj(p, direction) / size;

    // The three values of m give mean + sum and middle ± side·√3/2.
    let sum = direction * size + smaller;
    let side = cubic_times_i(direction * size - smaller);
    let middle = mean - sum * 0.5;
    let first = mean + sum;
    let second = middle + side * cubic_with_sign(CUBIC_HALF_SQRT3, dot(middle, side));
    return CubicRoughRoots(norm > 2e-12, first.x, select(first, second, cubic_norm(second) > cubic_norm(first)));
}

// One Newton step. The damping holds it back at a multiple root, where the slope is mostly
// rounding noise and the residual is small already.
fn cubic_polish(p: CubicComplex, x: vec2<f32>) -> vec2<f32> {
    let leading = cubic_mul(p.a, x);
    let linear = leading + p.b;
    let quadratic = cubic_mul_add(linear, x, p.c);
    let value = cubic_mul_add(quadratic, x, p.d);
    let slope = cubic_mul_add(linear + leading, x, quadratic);
    let damping = cubic_divisor(p.a) * 4e-6 * (cubic_norm(x) * cubic_norm(x));
    return x - cubic_mul_conj(value, slope) * (1.0 / (cubic_divisor(slope) + damping));
}
// Complex cubics: the choice of a path, and the long one. It takes the steps of complex_short.wgsl, and
// keeps the exponents apart so that it serves all of f32's range. docs/formula.md derives each step.

/// The cubic ax³ + bx² + cx + d. Must match `ComplexCubic` in src/rows/cubic.rs.
struct CubicComplex {
    a: vec2<f32>,
    b: vec2<f32>,
    c: vec2<f32>,
    d: vec2<f32>,
}

/// The roots of a complex cubic.
fn cubic_solve_complex(cubic: CubicComplex) -> CubicComplexRoots {
    return cubic_complex_roots_of(cubic_coefficient_bits(cubic));
}

// The bits of the real and of the imaginary parts of four coefficients.
struct CubicCoefficientBits {
    re: vec4<u32>,
    im: vec4<u32>,
}

fn cubic_coefficient_bits(cubic: CubicComplex) -> CubicCoefficientBits {
    let re = vec4(cubic.a.x, cubic.b.x, cubic.c.x, cubic.d.x);
    let im = vec4(cubic.a.y, cubic.b.y, cubic.c.y, cubic.d.y);
    return CubicCoefficientBits(bitcast<vec4<u32>>(re), bitcast<vec4<u32>>(im));
}

fn cubic_complex_terms(cubic: CubicComplex) -> CubicTerms {
    return cubic_split_complex(cubic_coefficient_bits(cubic));
}

fn cubic_complex_roots_of(bits: CubicCoefficientBits) -> CubicComplexRoots {
    let choice = cubic_choose_complex(bits);
    if choice.is_ordinary {
        let attempt = cubic_ordinary_complex_roots(choice.cubic);
        if attempt.is_accurate {
            return cubic_pack_complex(attempt.x);
        }
    }
    return cubic_any_complex_roots(bits);
}

// Only real arithmetic keeps a real cubic's roots exactly real or conjugate.
fn cubic_any_complex_roots(bits: CubicCoefficientBits) -> CubicComplexRoots {
    if cubic_are_real(bits.im) {
        let choice = cubic_choose_real(bits.re);
        if choice.is_ordinary {
            return cubic_list_roots(cubic_ordinary_real_roots(choice.p));
        }
    }
    return cubic_complex_roots(cubic_split_complex(bits));
}

// Lists three roots, with a pair as two of them.
fn cubic_list_roots(roots: CubicRealRoots) -> CubicComplexRoots {
    let x = roots.x.xyz;
    let has_pair = cubic_real_count(roots) == 1u;
    let im = select(vec3(0.0), vec3(0.0, -x.z, x.z), has_pair);
    return cubic_sort_complex(CubicUnscaledRoots(3u, CUBIC_SOLVED, select(x, x.xyy, has_pair), im));
}

fn cubic_complex_roots(terms: CubicTerms) -> CubicComplexRoots {
    return cubic_complex_result(cubic_factor_complex(terms), terms.degree, terms.status);
}

// The mantissa of a, b, c or d.
fn cubic_mantissa(terms: CubicTerms, index: i32) -> vec2<f32> {
    return vec2(terms.re[index], terms.im[index]);
}

// The mantissas of b/a, c/a and d/a.
fn cubic_monic(terms: CubicTerms) -> mat3x2<f32> {
    let z = transpose(mat2x4(terms.re, terms.im));
    let inverse = cubic_inverse(z[0]);
    return mat3x2(cubic_mul(z[1], inverse), cubic_mul(z[2], inverse), cubic_mul(z[3], inverse));
}

// Three roots, the largest first. Real coefficients get the order of `cubic_factor_real`.
fn cubic_factor_complex(terms: CubicTerms) -> CubicScaledRoots {
    let frame = cubic_frame(terms, CUBIC_HEADROOM);
    return cubic_deflate_complex(terms, frame, cubic_first_root(terms, cubic_weights(frame)));
}

// The formula's errors are relative to the largest root, so only one root is kept.
fn cubic_first_root(terms: CubicTerms, weights: vec3<f32>) -> vec2<f32> {
    let z = transpose(mat2x4(terms.re, terms.im));
    let framed = CubicComplex(z[0], z[1] * weights.x, z[2] * weights.y, z[3] * weights.z);
    let rough = cubic_by_formula(framed);
    return cubic_polish(framed, select(rough.largest, vec2(rough.isolated, 0.0), cubic_is_real(terms)));
}

// Divides that root out, and solves x² − 2·mean·x + product, whose roots may be far smaller.
fn cubic_deflate_complex(terms: CubicTerms, frame: CubicFrame, first: vec2<f32>) -> CubicScaledRoots {
    let monic = cubic_monic(terms);
    let is_real = cubic_is_real(terms);
    var x1 = first;

    // Dividing from the constant end is stable for a large root. Dividing by a·x1 rounds less than
    // the monic form would.
    var scale = cubic_scale_after_large_root(frame);
    let a = cubic_mantissa(terms, 0);
    let lead = cubic_mul(a, x1);
    var product = cubic_accurate_div(-cubic_mantissa(terms, 3), lead);
    let linear = cubic_mul_add(-a, product * scale.product_weight, cubic_mantissa(terms, 2) * scale.c_weight);
    var mean = cubic_accurate_div(linear, lead) * 0.5;

    let weights = cubic_weights(frame);
    let real = cubic_divide_from_top(monic[0].x * weights.x, monic[1].x * weights.y, x1.x);
    if is_real && real.is_stable {
        // The root is small, as only a real cubic's can be: see `cubic_deflate_real`.
        scale = cubic_scale_after_small_root(frame);
        x1.x = -monic[2].x / real.product;
        mean.x = real.mean;
        product.x = real.product;
    }

    // The larger root of the quadratic does not cancel. The smaller is the product over it.
    let discriminant = cubic_square_add(mean, -product * cubic_pow2(scale.product - 2 * scale.roots));
    let is_pair = is_real && discriminant.x < 0.0;
    let larger = mean + cubic_accurate_sqrt_along(mean, discriminant);
    let x2 = vec2(larger.x, select(larger.y, cubic_sqrt(abs(discriminant.x)), is_pair));
    let x3 = select(cubic_accurate_div(product, x2), cubic_conj(x2), is_pair);
    return cubic_scaled_roots(mat3x2(x1, x2, x3), cubic_exponents(frame, scale, is_pair));
}
// The short path for real cubics: one real root by the formula, and the quadratic that it leaves.
// Here m holds b/a, c/a and d/a. The largest root must be between 2^-12 and 2^21.

// The coefficients at a scale that a short path can take, if the cubic is ordinary.
struct CubicRealChoice {
    is_ordinary: bool,
    p: vec4<f32>,
}

fn cubic_choose_real(given: vec4<u32>) -> CubicRealChoice {
    var bits = given;
    let lead = cubic_moduli(bits).x;
    if !cubic_is_moderate(lead) {
        bits = cubic_from_any_scale(bits, lead, -126);
    }
    return CubicRealChoice(cubic_is_ordinary_real(bits), bitcast<vec4<f32>>(bits));
}

// With a moderate a, this bounds the largest root. The bound on d keeps the middle root's square normal.
fn cubic_is_ordinary_real(bits: vec4<u32>) -> bool {
    let moduli = cubic_moduli(bits);
    let largest = max(moduli.y, max(moduli.z, moduli.w));
    return cubic_is_ratio_within(largest, moduli.x, -10, 20) & (moduli.w > moduli.x - (50u << 24u));
}

fn cubic_ordinary_real_roots(p: vec4<f32>) -> CubicRealRoots {
    let factors = cubic_real_factors(p);
    return cubic_pack_factors(factors.root, cubic_solve_quadratic(factors.mean, factors.product));
}

// The real root that lies farthest from the other two, within 2e-4 of the largest.
fn cubic_rough_isolated_root(m: vec3<f32>) -> f32 {
    // Around the roots' mean the cubic is w³ − 3pw − 2q, and the isolated w has the sign of q. The tiny
    // term keeps the radicand positive at a triple root.
    let mean = m.x * (-1.0 / 3.0);
    let three_p = -m.x * mean - m.y;
    let two_q = mean * (three_p - mean * mean) - m.z;
    let p = three_p * (1.0 / 3.0);
    let q = abs(two_q) * 0.5 + 2e-19;
    let discriminant = q * q - p * p * p;

    // With one real root, the larger term's radicand does not cancel, and the identity gives the other.
    let term = exp2(log2(q + sqrt(abs(discriminant))) * (1.0 / 3.0));
    let of_one = term + p / term;

    // With three, w² = 3p + 2q/w shrinks an error eightfold, so one pass from a fitted start is enough.
    let start = three_p * 1.016 + q * inverseSqrt(three_p * 0.3632);
    let of_three = sqrt(three_p + abs(two_q) * inverseSqrt(start));
    return mean + cubic_with_sign(select(of_one, of_three, discriminant < 0.0), two_q);
}

// The same after a Newton step. Either it is among the largest roots, or the other two both are.
fn cubic_isolated_root(m: vec3<f32>) -> f32 {
    let x = cubic_rough_isolated_root(m);
    let linear = x + m.x;
    let quadratic = linear * x + m.y;
    // The slope there is not negative. Adding x²/10000 holds the step back where it is only noise.
    return x - (quadratic * x + m.z) / ((x * 1.0001 + linear) * x + quadratic);
}

// The monic cubic (x − root)(x² − 2·mean·x + product).
struct CubicRealFactors {
    root: f32,
    mean: f32,
    product: f32,
    is_root_small: bool,
}

// Divides the isolated root out from whichever end is stable: the top for a small root, and the bottom
// for a large one. The coefficients as they are given round less than the monic ones.
fn cubic_real_factors(p: vec4<f32>) -> CubicRealFactors {
    let m = p.yzw / p.x;
    let x = cubic_isolated_root(m);
    let linear = x + m.x;
    let from_top = linear * x + m.y;
    let is_small = x * x * 3.0 < from_top;

    // The root times the others' product is −d/a, so either gives the other with all its digits.
    let inverse = 1.0 / (p.x * select(x, from_top, is_small));
    let other = -p.w * inverse;
    let mean = select((p.x * other - p.z) * inverse, linear, is_small) * -0.5;
    return CubicRealFactors(select(x, other, is_small), mean, select(other, from_top, is_small), is_small);
}

// The roots of a real quadratic: `larger` and `smaller`, or if the discriminant is negative, mean ± i·gap.
struct CubicQuadratic {
    discriminant: f32,
    larger: f32,
    smaller: f32,
    mean: f32,
    gap: f32,
}

// Solves x² − 2·mean·x + product, where the product is not 0.
fn cubic_solve_quadratic(mean: f32, product: f32) -> CubicQuadratic {
    let discriminant = mean * mean - product;
    // A pair has the square root's error twice in its product, so the root takes a Newton step. Setting
    // the sign through the bits also keeps a compiler from simplifying that step away.
    let rough = cubic_with_sign(sqrt(abs(discriminant) + 1e-37), mean);
    let gap = rough + (abs(discriminant) - rough * rough) * 0.5 / rough;
    // The larger root does not cancel, and the product gives the smaller.
    return CubicQuadratic(discriminant, mean + gap, product / (mean + gap), mean, abs(gap));
}

// The real roots, in any order, with `of_pair` in place of a pair. Their gap needs no Newton step.
fn cubic_rough_real_roots(factors: CubicRealFactors, of_pair: f32) -> vec3<f32> {
    let discriminant = factors.mean * factors.mean - factors.product;
    let larger = factors.mean + cubic_with_sign(sqrt(abs(discriminant)), factors.mean);
    return vec3(factors.root, select(vec2(larger, factors.product / larger), vec2(of_pair), discriminant < 0.0));
}

fn cubic_pack_factors(root: f32, others: CubicQuadratic) -> CubicRealRoots {
    let is_pair = others.discriminant < 0.0;
    // A tiny b can reach the mean unchanged, and no part of a root may be subnormal.
    let mean = select(others.mean, 0.0, abs(others.mean) < cubic_pow2(-100));
    return CubicRealRoots(
        select(cubic_ascending(vec3(root, others.larger, others.smaller)), vec3(root, mean, others.gap), is_pair),
        select(cubic_tag(CUBIC_SOLVED, 3u, 3u), cubic_tag(CUBIC_SOLVED, 3u, 1u), is_pair),
    );
}
// Real cubics: the choice of a path, and the long one. It takes the steps of real_short.wgsl, and keeps
// the exponents apart so that it serves all of f32's range.

/// The cubic ax³ + bx² + cx + d. Must match `RealCubic` in src/rows/cubic.rs.
struct CubicReal {
    a: f32,
    b: f32,
    c: f32,
    d: f32,
}

/// The roots of a real cubic.
fn cubic_solve_real(cubic: CubicReal) -> CubicRealRoots {
    return cubic_real_roots_of(cubic_real_bits(cubic));
}

fn cubic_real_roots_of(bits: vec4<u32>) -> CubicRealRoots {
    let choice = cubic_choose_real(bits);
    if choice.is_ordinary {
        return cubic_ordinary_real_roots(choice.p);
    }
    return cubic_any_real_roots(bits);
}

fn cubic_any_real_roots(bits: vec4<u32>) -> CubicRealRoots {
    return cubic_real_roots(cubic_split_real(bits));
}

fn cubic_real_bits(cubic: CubicReal) -> vec4<u32> {
    return bitcast<vec4<u32>>(vec4(cubic.a, cubic.b, cubic.c, cubic.d));
}

fn cubic_real_terms(cubic: CubicReal) -> CubicTerms {
    return cubic_split_real(cubic_real_bits(cubic));
}

fn cubic_real_roots(terms: CubicTerms) -> CubicRealRoots {
    return cubic_real_result(cubic_factor_real(terms), terms.degree, terms.status);
}

// A real root, then the two that are conjugate or closest to each other.
fn cubic_factor_real(terms: CubicTerms) -> CubicScaledRoots {
    let frame = cubic_frame(terms, CUBIC_HEADROOM);
    let monic = terms.re.yzw / terms.re.x;
    return cubic_deflate_real(monic, frame, cubic_isolated_root(monic * cubic_weights(frame)));
}

// Divides that root out from whichever end is stable, and solves x² − 2·mean·x + product.
fn cubic_deflate_real(monic: vec3<f32>, frame: CubicFrame, first: f32) -> CubicScaledRoots {
    let framed = monic * cubic_weights(frame);
    var rest = cubic_divide_from_top(framed.x, framed.y, first);
    var scale = cubic_scale_after_large_root(frame);
    var x1 = first;

    // The root times the others' product is −d, so either gives the other.
    let known = select(first, rest.product, rest.is_stable);
    let other = -monic.z / known;
    if rest.is_stable {
        // The formula gives a small root with an error relative to the others. Their product gives
        // all its digits.
        scale = cubic_scale_after_small_root(frame);
        x1 = other;
    } else {
        rest.product = other;
        rest.mean = (monic.y * scale.c_weight - other * scale.product_weight) / known * 0.5;
    }

    let discriminant = rest.mean * rest.mean - rest.product * cubic_pow2(scale.product - 2 * scale.roots);
    let gap = cubic_sqrt(abs(discriminant));
    let exponent = cubic_exponents(frame, scale, discriminant < 0.0);
    if discriminant < 0.0 {
        return CubicScaledRoots(vec3(x1, rest.mean, rest.mean), vec3(0.0, gap, -gap), exponent);
    }
    // The larger root of the quadratic does not cancel, and the product gives the smaller.
    let x2 = rest.mean + select(gap, -gap, rest.mean < 0.0);
    return CubicScaledRoots(vec3(x1, x2, rest.product / x2), vec3(0.0), exponent);
}
// Functions that read the result for a real cubic.

/// One of the `CUBIC_*` status constants.
fn cubic_status(roots: CubicRealRoots) -> u32 {
    return roots.tag & 0xffu;
}

/// How many roots there are, real or not.
fn cubic_count(roots: CubicRealRoots) -> u32 {
    return (roots.tag >> 8u) & 0xffu;
}

/// How many of `roots.x`, from the start, are real roots.
fn cubic_real_count(roots: CubicRealRoots) -> u32 {
    return (roots.tag >> 16u) & 0xffu;
}

/// The smallest real root, or `otherwise` if there is none.
fn cubic_smallest(roots: CubicRealRoots, otherwise: f32) -> f32 {
    return select(otherwise, roots.x.x, cubic_real_count(roots) > 0u);
}

/// The largest real root, or `otherwise` if there is none.
fn cubic_largest(roots: CubicRealRoots, otherwise: f32) -> f32 {
    let count = cubic_real_count(roots);
    return select(otherwise, roots.x[max(count, 1u) - 1u], count > 0u);
}

/// Only the real roots in [low, high]. For a ray's first hit, `cubic_first_zero` is cheaper.
/// At standard precision a tangent root is either two close roots or a miss.
fn cubic_real_in(roots: CubicRealRoots, low: f32, high: f32) -> CubicRealRoots {
    // On Metal `roots.x` is a packed vector, and only a swizzle makes it a plain one.
    let x = roots.x.xyz;
    let is_real = vec3(0u, 1u, 2u) < vec3(cubic_real_count(roots));
    let below = dot(vec3<u32>(is_real & (x < vec3(low))), vec3(1u));
    let count = dot(vec3<u32>(is_real & (x >= vec3(low)) & (x <= vec3(high))), vec3(1u));
    let from_low = select(select(x, x.yzz, below == 1u), x.zzz, below == 2u);
    let inside = select(vec3(cubic_f32_max()), from_low, vec3(0u, 1u, 2u) < vec3(count));
    return CubicRealRoots(inside, cubic_tag(cubic_status(roots), count, count));
}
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
// The values and the monotone pieces of a cubic on [0, 1], as collision tests need them.

/// The cubic with these control values, at t. At 0 and 1 it is exactly the first and the last of them.
fn cubic_value_at(control: vec4<f32>, t: f32) -> f32 {
    let s = 1.0 - t;
    return dot(control, vec4(s * s * s, 3.0 * s * t * s, 3.0 * s * t * t, t * t * t));
}

/// Two ascending t that cut [0, 1] into pieces on which the cubic with these control values is monotone.
fn cubic_turning_points(control: vec4<f32>) -> vec2<f32> {
    let size = cubic_largest_modulus(cubic_moduli(bitcast<vec4<u32>>(control))) >> 1u;
    let scale = cubic_scale_for(i32(size));
    let rise = cubic_scaled(control.yzw, scale) - cubic_scaled(control.xyz, scale);

    // The slope is a multiple of a·t² + 2b·t + rise.x. If it has no real root, any two points will do.
    let b = rise.y - rise.x;
    let a = rise.z - rise.y - b;
    let larger = -b - cubic_with_sign(sqrt(max(rise.y * rise.y - rise.x * rise.z, 0.0)), b);
    let t = clamp(vec2(larger / cubic_away_from_zero(a), rise.x / cubic_away_from_zero(larger)), vec2(0.0), vec2(1.0));
    return vec2(min(t.x, t.y), max(t.x, t.y));
}

fn cubic_away_from_zero(x: f32) -> f32 {
    return cubic_with_sign(max(abs(x), 1e-20), x);
}
// Winding numbers of outlines, from the crossings of a ray that leaves the point towards +x.

/// What a Bézier curve adds to the winding number of a point. Over a closed outline that turns from +x
/// towards +y, the results add up to 1 inside and to 0 outside.
fn cubic_curve_winding(p0: vec2<f32>, p1: vec2<f32>, p2: vec2<f32>, p3: vec2<f32>, point: vec2<f32>) -> i32 {
    // An end on the ray counts as above it. That needs no arithmetic, so two curves that share the end agree.
    let is_above = vec2(p0.y, p3.y) >= point.yy;
    let low = min(min(min(p0, p1), p2), p3);
    let high = max(max(max(p0, p1), p2), p3);

    // The curve stays in the box of its control points.
    if (low.y >= point.y) | (high.y < point.y) | (high.x < point.x) | (low.x > point.x) {
        return select(0, i32(is_above.y) - i32(is_above.x), low.x > point.x);
    }
    let size = max(abs(low), abs(high));
    let x = cubic_seen_from(vec4(p0.x, p1.x, p2.x, p3.x), point.x, size.x);
    let y = cubic_seen_from(vec4(p0.y, p1.y, p2.y, p3.y), point.y, size.y);
    return cubic_winding_in_box(x, y, is_above);
}

// The coordinates less the point's, at a scale where nothing overflows. None is larger than `size`.
fn cubic_seen_from(coordinates: vec4<f32>, point: f32, size: f32) -> vec4<f32> {
    let scale = cubic_scale_for(bitcast<i32>(size));
    return coordinates * scale - cubic_fence(point * scale);
}

// The crossings take turns up and down, and their number has the parity that the ends ask for. So where rounding
// hides two of them, or adds two, the sum stays right.
fn cubic_winding_in_box(x: vec4<f32>, y: vec4<f32>, is_above: vec2<bool>) -> i32 {
    // Each end moves off the ray by a rounding error. In this unit, the short path can then take the cubic.
    let least = max(cubic_max3(abs(y.xyz)), max(abs(y.w), 1e-20)) * cubic_pow2(-23);
    let ends = max(abs(y.xw), vec2(least)) * select(vec2(-1.0), vec2(1.0), is_above);
    let unit = 16.0;
    let roots = cubic_interval_roots(vec3(y.yz * 3.0, ends.y) / vec3(unit, unit * unit, unit * unit * unit) / ends.x);

    // With t = 1/(1 + s), the crossings are the positive s, and the first is the largest.
    let s = cubic_ascending(roots) * unit;
    let is_counted = min(s, ((x.x * s + 3.0 * x.y) * s + 3.0 * x.z) * s + x.w) > vec3(0.0);
    let count = i32(is_counted.z) - i32(is_counted.y) + i32(is_counted.x);
    return select(count, 0 - count, is_above.x);
}
// The nearest point of a cubic Bézier curve. docs/formula.md explains why three searches find it.

/// The distance to a curve, and the t in [0, 1] at which the curve is that near.
struct CubicNearest {
    distance: f32,
    t: f32,
}

/// The point of a plane Bézier curve that is nearest to `point`. NaN or infinity gives the largest f32 as the
/// distance, and t = 0.
fn cubic_curve_nearest(p0: vec2<f32>, p1: vec2<f32>, p2: vec2<f32>, p3: vec2<f32>, point: vec2<f32>) -> CubicNearest {
    return cubic_curve_nearest_3d(vec3(p0, 0.0), vec3(p1, 0.0), vec3(p2, 0.0), vec3(p3, 0.0), vec3(point, 0.0));
}

/// The same in space.
fn cubic_curve_nearest_3d(p0: vec3<f32>, p1: vec3<f32>, p2: vec3<f32>, p3: vec3<f32>, point: vec3<f32>) -> CubicNearest {
    // The first scale keeps the differences in range. The second brings the largest of them to [1, 2).
    let moduli = max(max(max(cubic_moduli_of(p0), cubic_moduli_of(p1)), max(cubic_moduli_of(p2), cubic_moduli_of(p3))), cubic_moduli_of(point));
    let field = i32(cubic_largest_modulus(moduli) >> 24u);
    let first = min(CUBIC_BIAS + 100 - field, 100);
    let origin = min(point * cubic_pow2(first), vec3(1e37));
    let seen = mat4x3(p0 * cubic_pow2(first) - origin, p1 * cubic_pow2(first) - origin, p2 * cubic_pow2(first) - origin, p3 * cubic_pow2(first) - origin);
    let second = 0 - cubic_exponent(cubic_max3(max(max(abs(seen[0]), abs(seen[1])), max(abs(seen[2]), abs(seen[3])))));
    let scale = cubic_pow2(second);
    let nearest = cubic_nearest_to_origin(mat4x3(cubic_scaled(seen[0], scale), cubic_scaled(seen[1], scale), cubic_scaled(seen[2], scale), cubic_scaled(seen[3], scale)));

    let is_finite = field != CUBIC_NOT_FINITE;
    let fits = is_finite & (cubic_exponent(nearest.distance) - first - second <= CUBIC_BIAS);
    let distance = cubic_shift(vec4(bitcast<u32>(nearest.distance)), vec4(select(0, 0 - first - second, fits))).x;
    return CubicNearest(select(cubic_f32_max(), distance, fits), select(0.0, nearest.t, is_finite));
}

fn cubic_moduli_of(v: vec3<f32>) -> vec4<u32> {
    return cubic_moduli(bitcast<vec4<u32>>(v.xyzz));
}

// The curve a·x³ + b·x² + c·x + d, where x = t − 1/2. Around its middle, the terms are small and round little.
struct CubicCurve {
    a: vec3<f32>,
    b: vec3<f32>,
    c: vec3<f32>,
    d: vec3<f32>,
}

fn cubic_centred_curve(p: mat4x3<f32>) -> CubicCurve {
    let outer = p[3] - p[0];
    let inner = p[2] - p[1];
    let ends = p[3] + p[0];
    let handles = p[2] + p[1];
    return CubicCurve(outer - 3.0 * inner, (ends - handles) * 1.5, (outer + inner) * 0.75, (ends + 3.0 * handles) * 0.125);
}

// A search takes up to 25 steps, if the point lies at a cusp.
const CUBIC_NEAREST_STEPS: i32 = 96;

// The distance is least at an end, or where f = curve·curve′ crosses zero upwards. Newton's iteration reaches each
// such crossing from a peak of f′ without overshooting. The three searches share one loop, so that no invocation
// waits for another's search.
fn cubic_nearest_to_origin(p: mat4x3<f32>) -> CubicNearest {
    let curve = cubic_centred_curve(p);
    var starts = vec2(0.5, cubic_inner_peak(curve));
    var x = -0.5;
    var previous = 1e30;
    var best = vec3(1e30, 0.0, 0.0);
    for (var left = CUBIC_NEAREST_STEPS; (left > 0) & (x < CUBIC_NO_START); left--) {
        let at = cubic_newton_on_curve(curve, x);
        best = select(best, vec3(at.square, x, at.next), at.square < best.x);
        let goes_on = at.is_worth_a_step & (at.square < previous);
        x = select(starts.x, at.next, goes_on);
        previous = select(1e30, at.square, goes_on);
        starts = select(vec2(starts.y, CUBIC_NO_START), starts, goes_on);
    }

    // The step that was left out no longer changes the distance, but it doubles the digits of t.
    let t = clamp(best.z + 0.5, 0.0, 1.0);
    let axes = transpose(p);
    let stepped = length(vec3(cubic_value_at(axes[0], t), cubic_value_at(axes[1], t), cubic_value_at(axes[2], t)));
    let is_as_near = stepped <= sqrt(best.x) + 8.0 * CUBIC_ROUNDOFF;
    return CubicNearest(select(sqrt(best.x), stepped, is_as_near), select(best.y + 0.5, t, is_as_near));
}

const CUBIC_NO_START: f32 = 2.0;

// The one place inside where f′ may have a peak, or CUBIC_NO_START. That is where the cubic f″ falls through zero.
// Newton's iteration reaches it from the inflection of f″.
fn cubic_inner_peak(curve: CubicCurve) -> f32 {
    let a = 10.0 * dot(curve.a, curve.a);
    let b = 10.0 * dot(curve.a, curve.b);
    let c = 4.0 * dot(curve.a, curve.c) + 2.0 * dot(curve.b, curve.b);
    let bend = CubicReal(a, b, c, dot(curve.a, curve.d) + dot(curve.b, curve.c));
    let inflection = clamp(b / min(-3.0 * a, -1e-30), -0.5, 0.5);
    let x = cubic_step_downhill(bend, cubic_step_downhill(bend, cubic_step_downhill(bend, cubic_step_downhill(bend, inflection))));
    return select(CUBIC_NO_START, x, abs(x) < 0.5);
}

// One Newton step on a falling cubic. Where it rises, the result is an end.
fn cubic_step_downhill(p: CubicReal, x: f32) -> f32 {
    let linear = p.a * x + p.b;
    let quadratic = linear * x + p.c;
    return clamp(x - (quadratic * x + p.d) / min((p.a * x + linear) * x + quadratic, -1e-30), -0.5, 0.5);
}

struct CubicCurveStep {
    is_worth_a_step: bool,
    // The squared distance before the step.
    square: f32,
    next: f32,
}

// f comes from the point and the tangent, and not from its own coefficients. So its error shrinks with the distance.
fn cubic_newton_on_curve(curve: CubicCurve, x: f32) -> CubicCurveStep {
    let linear = curve.a * x + curve.b;
    let quadratic = linear * x + curve.c;
    let point = quadratic * x + curve.d;
    let inner = curve.a * x + linear;
    let tangent = inner * x + quadratic;
    let f = dot(point, tangent);
    let step = f / max(dot(tangent, tangent) + 2.0 * dot(point, curve.a * x + inner), 1e-30);

    // The step takes about f·step off the squared distance. That must change the distance by a rounding error.
    let square = dot(point, point);
    let is_worth_a_step = (abs(x - step) <= 0.5) & (f * step > sqrt(square) * CUBIC_ROUNDOFF);
    return CubicCurveStep(is_worth_a_step, square, x - step);
}
// Baydoun's theorem itself, corrected as in docs/formula.md, under the paper's names.
// Must match src/cpu/oracle/theorem.rs.

/// The roots by Baydoun's theorem, in the paper's order. A cubic without three roots in f32's range
/// gets the answer of `cubic_solve_complex`.
fn cubic_solve_paper(cubic: CubicComplex) -> CubicComplexRoots {
    return cubic_paper_roots(cubic_complex_terms(cubic));
}

fn cubic_paper_roots(terms: CubicTerms) -> CubicComplexRoots {
    // There is no headroom, because the theorem's polynomials reach degree 12 and have large
    // coefficients.
    let frame = cubic_frame(terms, 0);
    let monic = cubic_monic(terms);
    let weights = cubic_weights(frame);
    let x = cubic_theorem(monic[0] * weights.x, monic[1] * weights.y, monic[2] * weights.z);
    var scaled = cubic_scaled_roots(x, vec3(frame.k));

    // A root far below the largest cancels in the theorem's last sum, and would be no root at all.
    // Then the theorem only says which of the stable solver's roots is which.
    let norms = scaled.re * scaled.re + scaled.im * scaled.im;
    let largest = max(norms.x, max(norms.y, norms.z));
    if any(norms <= vec3(largest * 1.5e-5)) {
        let stable = cubic_factor_complex(terms);
        let y = cubic_at_scale(stable, min(stable.exponent - frame.k, vec3(0)));
        let order = cubic_nearest_order(x, y);
        let mantissas = cubic_reorder(cubic_at_scale(stable, vec3(0)), order);
        scaled = cubic_scaled_roots(mantissas, cubic_permute(stable.exponent, order));
    }

    let roots = cubic_unscale(scaled, terms.degree, terms.status);
    if roots.count < 3u {
        return cubic_complex_roots(terms);
    }
    let z = transpose(mat2x3(roots.re, roots.im));
    return CubicComplexRoots(array(z[0], z[1], z[2]), 3u, CUBIC_SOLVED);
}

// The order of y that brings it nearest to x.
fn cubic_nearest_order(x: mat3x2<f32>, y: mat3x2<f32>) -> vec3<i32> {
    var best = vec3(0, 1, 2);
    var least = cubic_f32_max();
    var order = best;
    for (var i = 0; i < 6; i++) {
        let miss = x - cubic_reorder(y, order);
        let cost = cubic_norm(miss[0]) + cubic_norm(miss[1]) + cubic_norm(miss[2]);
        best = select(best, order, cost < least);
        least = min(least, cost);
        // These two swaps, taken in turn, pass through every order.
        order = select(order.xzy, order.yxz, (i & 1) == 1);
    }
    return best;
}

// x_m = m·α1·R1 + m²·α2·R2 − b/3 for m = −1, (1 − t)/2, (1 + t)/2, where t = √−3.
fn cubic_theorem(b: vec2<f32>, c: vec2<f32>, d: vec2<f32>) -> mat3x2<f32> {
    let b2 = cubic_mul(b, b);
    let p = b2 / 9.0 - c / 3.0;
    let q = cubic_mul(b, b2 * (2.0 / 27.0) - c / 3.0) + d;
    let s = cubic_principal_sqrt(cubic_delta_o(b, c, d, p, q));
    let radicand1 = cubic_times_t(s) / 9.0 + q;
    let radicand2 = cubic_times_t(s) / 9.0 - q;
    let r1 = cubic_principal_cbrt(radicand1);
    let r2 = cubic_principal_cbrt(radicand2);

    let factors = cubic_phase_factors(b, c, d, s);
    let d_o = cubic_direction(factors.d_o);
    let root_l = cubic_principal_cbrt(cubic_direction(factors.small_delta_l));
    let phase1 = cubic_phase(cubic_mul(cubic_direction(factors.first_a), root_l), -cubic_mul(d_o, r1));
    let phase2 = cubic_phase(
        cubic_mul(cubic_direction(factors.second_a), cubic_mul(root_l, root_l)),
        cubic_mul(cubic_mul(d_o, d_o), r2),
    );
    let half_cbrt4 = 0.7937005259840998;
    var term1 = cubic_mul(phase1, r1) * half_cbrt4;
    var term2 = cubic_mul(phase2, r2) * half_cbrt4;

    // The terms must multiply to −p. If they do not, a phase was noise or the smaller radicand
    // cancelled, and the identity replaces the smaller term.
    let size = max(cubic_norm(term1), cubic_norm(term2));
    if cubic_norm(cubic_mul(term1, term2) + p) > size * size * 2e-13 && size > 1e-12 {
        if cubic_norm(term1) == size {
            term2 = -cubic_div(p, term1);
        } else {
            term1 = -cubic_div(p, term2);
        }
    }

    let middle = (term1 - term2) * 0.5 - b / 3.0;
    let side = cubic_times_t(term1 + term2) * 0.5;
    return mat3x2(term2 - term1 - b / 3.0, middle - side, middle + side);
}

// Computes Δo in whichever form has the smaller terms. The expanded form cancels for clustered
// roots, and the depressed form for roots of different sizes.
fn cubic_delta_o(b: vec2<f32>, c: vec2<f32>, d: vec2<f32>, p: vec2<f32>, q: vec2<f32>) -> vec2<f32> {
    let bc = cubic_mul(b, c);
    let b3d = 4.0 * cubic_mul(cubic_cube(b), d);
    let mixed = cubic_mul(bc, bc + 18.0 * d);
    let c3 = 4.0 * cubic_cube(c);
    let d2 = 27.0 * cubic_mul(d, d);
    let p3 = 108.0 * cubic_cube(p);
    let q2 = 27.0 * cubic_mul(q, q);
    let expanded_size = abs(b3d) + abs(mixed) + abs(c3) + abs(d2);
    let depressed_size = abs(p3) + abs(q2);
    return select(p3 - q2, mixed - b3d - c3 - d2, dot(expanded_size - depressed_size, vec2(1.0)) < 0.0);
}

// The polynomials whose arguments make α1 and α2. The paper calls them do, δl, A1 and A2.
struct CubicPhaseFactors {
    d_o: vec2<f32>,
    small_delta_l: vec2<f32>,
    first_a: vec2<f32>,
    second_a: vec2<f32>,
}

fn cubic_phase_factors(b: vec2<f32>, c: vec2<f32>, d: vec2<f32>, s: vec2<f32>) -> CubicPhaseFactors {
    let b2 = cubic_mul(b, b);
    let b3 = cubic_mul(b2, b);
    let b6 = cubic_mul(b3, b3);
    let c3 = cubic_cube(c);
    let d2 = cubic_mul(d, d);
    let bc = cubic_mul(b, c);
    let b2c2 = cubic_mul(bc, bc);
    let bcd = cubic_mul(bc, d);
    let b3d = cubic_mul(b3, d);
    let b4c = cubic_mul(b3, bc);

    let delta_l = 2.0 * cubic_mul(c3, 8.0 * b6 + 132.0 * b3d + 36.0 * d2 + c3 + 33.0 * b2c2 - 66.0 * bcd)
        + 12.0 * cubic_mul(b4c, d2 - 7.0 * c3)
        - cubic_mul(b2c2, 24.0 * b3d + 291.0 * d2)
        + cubic_mul(d2, 144.0 * bcd - 2.0 * b3d - 27.0 * d2);

    var factors: CubicPhaseFactors;
    factors.d_o = cubic_mul(c, 4.0 * b4c - 4.0 * b3d - 14.0 * b2c2 + 28.0 * bcd + c3 - 12.0 * d2)
        + cubic_mul(b2, d2);
    factors.small_delta_l = cubic_mul(cubic_mul(d - bc, s), 4.0 * b2c2 - 4.0 * bcd + 2.0 * c3 + d2)
        + cubic_times_t(delta_l) / 9.0;
    factors.first_a = 2.0 * cubic_mul(c, s)
        - (2.0 / 3.0) * cubic_times_t(cubic_mul(bc, 4.0 * b2 - 13.0 * c) + cubic_mul(d, 15.0 * c - 2.0 * b2));
    factors.second_a = cubic_mul(bc, 8.0 * b4c - 8.0 * b3d - 40.0 * b2c2 + 116.0 * bcd + 23.0 * c3 - 99.0 * d2)
        + cubic_mul(d, 2.0 * b3d - 21.0 * c3 + 27.0 * d2)
        - cubic_times_t(cubic_mul(8.0 * b2c2 - 10.0 * bcd + c3 + 3.0 * d2, s));
    return factors;
}

// exp(i[arg z − arg w]). In exact arithmetic this is a cube root of unity, so it is rounded to
// the nearest one: a noisy phase can then misname the roots, but not move them.
fn cubic_phase(z: vec2<f32>, w: vec2<f32>) -> vec2<f32> {
    let turn = cubic_mul_conj(z, w);
    if turn.x * 3.0 >= abs(turn.y) * (2.0 * CUBIC_HALF_SQRT3) {
        return vec2(1.0, 0.0);
    }
    return vec2(-0.5, select(CUBIC_HALF_SQRT3, -CUBIC_HALF_SQRT3, turn.y < 0.0));
}

fn cubic_cube(z: vec2<f32>) -> vec2<f32> {
    return cubic_mul(z, cubic_mul(z, z));
}

fn cubic_times_t(z: vec2<f32>) -> vec2<f32> {
    return cubic_times_i(z) * (2.0 * CUBIC_HALF_SQRT3);
}

// z scaled to about 1, so that products of directions neither overflow nor underflow.
fn cubic_direction(z: vec2<f32>) -> vec2<f32> {
    return z * cubic_pow2(0 - cubic_complex_exponent(z));
}

// On the negative axis, both principal roots take the upper side whatever the sign of zero.
fn cubic_principal_sqrt(z: vec2<f32>) -> vec2<f32> {
    let n = max(cubic_complex_exponent(z) >> 1u, -63);
    return cubic_sqrt_along(vec2(1.0, 0.0), z * cubic_pow2(-2 * n)) * cubic_pow2(n);
}

fn cubic_principal_cbrt(z: vec2<f32>) -> vec2<f32> {
    if cubic_norm(z) < 1e-24 {
        return vec2(0.0);
    }
    // A Newton step brings the cube root to full precision.
    var root = cubic_cbrt(z);
    root += (cubic_div(z, cubic_mul(root, root)) - root) / 3.0;
    if z.x < 0.0 {
        root = cubic_mul(root, vec2(-0.5, select(-CUBIC_HALF_SQRT3, CUBIC_HALF_SQRT3, z.y < 0.0)));
    }
    return root;
}
// The Taylor expansion of a cubic around a point near its roots, computed without cancellation.

// With x = (origin + h)·2^exponent, the cubic is a multiple of a·h³ + b·h² + c·h + d.
// Each coefficient is right to a few u of itself, plus CUBIC_TAYLOR_NOISE.
struct CubicTaylor {
    origin: vec2<f32>,
    exponent: i32,
    cubic: CubicComplex,
    // The same multiple of the cubic in origin + h, before the shift.
    unshifted: CubicComplex,
}

// Three multiply-adds can lose 2^-86 off the end of a wide number.
const CUBIC_TAYLOR_NOISE: f32 = 1.3e-26;

// Expands around x·2^exponent, rounded to 24 bits. Where a caller's imaginary parts are constant
// zeros, the compiler drops three quarters of the work.
fn cubic_taylor(terms: CubicTerms, x: vec2<f32>, exponent: i32) -> CubicTaylor {
    // The larger part of the origin lies in [1/2, 1], as an integer over 2^24.
    let shift = cubic_complex_exponent(x) + 1;
    let k = exponent + shift;
    let n = vec2<i32>(round(cubic_shift(bitcast<vec4<u32>>(x.xyxy), vec4(24 - shift)).xy));

    // The largest term lies in [1, 2). What drops off the end is too small to move a root.
    let size = terms.exponent + k * vec4(3, 2, 1, 0);
    let re = cubic_shift(bitcast<vec4<u32>>(terms.re), size - cubic_max4(size));
    let im = cubic_shift(bitcast<vec4<u32>>(terms.im), size - cubic_max4(size));
    let a = cubic_wide_complex(vec2(re.x, im.x));

    // Horner's rule, three times over. Each result is rounded at once, which frees its registers.
    let linear = cubic_wide_mul_add(a, n, cubic_wide_complex(vec2(re.y, im.y)));
    let quadratic = cubic_wide_mul_add(linear, n, cubic_wide_complex(vec2(re.z, im.z)));
    let linear_slope = cubic_wide_mul_add(a, n, linear);
    let bend = cubic_wide_complex_round(cubic_wide_mul_add(a, n, linear_slope));
    let slope = cubic_wide_complex_round(cubic_wide_mul_add(linear_slope, n, quadratic));
    let value = cubic_wide_complex_round(cubic_wide_mul_add(quadratic, n, cubic_wide_complex(vec2(re.w, im.w))));

    let cubic = CubicComplex(vec2(re.x, im.x), bend, slope, value);
    let z = transpose(mat2x4(re, im));
    return CubicTaylor(vec2<f32>(n) * (1.0 / CUBIC_TWO_DIGITS), k, cubic, CubicComplex(z[0], z[1], z[2], z[3]));
}
// The exact sign of a real cubic's discriminant.

// weight·digits·4096^place, exactly.
struct CubicMonomial {
    digits: CubicWide,
    weight: i32,
    place: i32,
}

// A constant times four coefficients, given as mantissas and exponents that are not negative.
// Four mantissas fill a wide number exactly, and the weight takes the exponent's part of a digit.
fn cubic_monomial(factor: i32, mantissas: vec4<f32>, exponents: vec4<u32>) -> CubicMonomial {
    let n = vec4<i32>(mantissas * (CUBIC_TWO_DIGITS / 2.0));
    let first = CubicWide(vec4(n.x >> CUBIC_DIGIT_BITS, n.x & (CUBIC_DIGIT_BASE - 1), 0, 0), vec4(0));
    let product = cubic_wide_times(cubic_wide_times(cubic_wide_times(first, n.y), n.z), n.w);
    let exponent = dot(exponents, vec4(1u));
    // The shift is unsigned, because C++17 leaves that of a negative number undefined.
    let weight = bitcast<i32>(bitcast<u32>(factor) << (exponent % CUBIC_DIGIT_BITS));
    return CubicMonomial(cubic_wide_balance(product), weight, i32(exponent / CUBIC_DIGIT_BITS));
}

fn cubic_monomial_at(monomial: CubicMonomial, place: i32) -> i32 {
    return monomial.weight * cubic_wide_digit(monomial.digits, monomial.place - place);
}

// Once the running sum passes 2^17, all later digits together cannot change its sign.
const CUBIC_DECIDED: i32 = 131072;

// Negative for a conjugate pair and zero for a multiple root. With a = 0 it has the sign of the
// quadratic's.
fn cubic_discriminant_sign(terms: CubicTerms) -> i32 {
    let m = select(vec4(0.0), terms.re, terms.is_nonzero);
    let e = vec4<u32>(cubic_select(vec4(0), terms.exponent + CUBIC_BIAS, terms.is_nonzero));
    let bbcc = cubic_monomial(1, m.yyzz, e.yyzz);
    let abcd = cubic_monomial(18, m, e);
    let accc = cubic_monomial(-4, m.xzzz, e.xzzz);
    let bbbd = cubic_monomial(-4, m.yyyw, e.yyyw);
    let aadd = cubic_monomial(-27, m.xxww, e.xxww);

    // They may be a thousand bits apart, so add them one place at a time from the top.
    let top = max(bbcc.place, max(max(abcd.place, accc.place), max(bbbd.place, aadd.place)));
    let bottom = min(bbcc.place, min(min(abcd.place, accc.place), min(bbbd.place, aadd.place))) - 7;
    var sum = 0;
    // The `max` is |sum|. Slang cannot translate `abs` of an integer.
    for (var place = top; place >= bottom && max(sum, 0 - sum) <= CUBIC_DECIDED; place--) {
        sum = sum * CUBIC_DIGIT_BASE + cubic_monomial_at(bbcc, place) + cubic_monomial_at(abcd, place)
            + cubic_monomial_at(accc, place) + cubic_monomial_at(bbbd, place) + cubic_monomial_at(aadd, place);
    }
    return sign(sum);
}
// The short path for real cubics at high precision. It corrects the standard factors once, with heads and tails.

// After the correction the backward error is about 2^-32. So the two closer roots must be about 2^-8 of
// their size apart. This is judged before the correction, which near a triple root can jump far away.
fn cubic_are_apart(factors: CubicRealFactors) -> bool {
    let distance = factors.root - factors.mean;
    let square = factors.mean * factors.mean;
    let spread = abs(square - factors.product);
    return spread * (distance * distance + spread) > 4e-6 * square * (factors.root * factors.root + square);
}

fn cubic_ordinary_real_roots_high(p: vec4<f32>, factors: CubicRealFactors) -> CubicRealRoots {
    // Expand the cubic around the head of the isolated root, and take a Newton step on its tail.
    let a = cubic_head_and_tail(p.x);
    let x = cubic_head_and_tail(factors.root);
    let linear = cubic_split_mul_add(a, x.x, p.y);
    let quadratic = cubic_split_mul_add(linear, x.x, p.z);
    let inner = p.x * x.x + (linear.x + linear.y);
    let bend = p.x * factors.root + inner;
    let secant = bend * x.y + (inner * x.x + (quadratic.x + quadratic.y));
    let value = secant * x.y + cubic_residual(quadratic, x.x, p.w);
    let tail = cubic_fence(x.y - value / (bend * x.y + secant));

    // The other two have the product −d / (a·root).
    let lead = cubic_head_and_tail(a.x * x.x) + vec2(0.0, a.y * x.x + p.x * tail);
    let inverse = 1.0 / (lead.x + lead.y);
    let product_head = cubic_head(factors.product);
    let product = vec2(product_head, -cubic_residual(lead, product_head, p.w) * inverse);

    // The tail of their sum comes from the end that is stable.
    let mean_head = cubic_head(factors.mean);
    let from_top = (cubic_residual(a, 2.0 * mean_head, linear.x) + linear.y + p.x * tail) / -p.x;
    let middle = cubic_split_mul_add(a, -product.x, p.z);
    let from_bottom = (cubic_residual(lead, -2.0 * mean_head, middle.x) + middle.y - p.x * product.y) * inverse;
    let mean = vec2(mean_head, cubic_fence(select(from_bottom, from_top, factors.is_root_small) * 0.5));
    return cubic_pack_factors(x.x + tail, cubic_solve_quadratic_high(mean, product));
}

// Solves x² − 2·mean·x + product, which are given as heads and tails.
fn cubic_solve_quadratic_high(mean: vec2<f32>, product: vec2<f32>) -> CubicQuadratic {
    let whole_mean = mean.x + mean.y;
    let of_heads = cubic_fence(mean.x * mean.x - product.x);
    let of_tails = mean.y * (whole_mean + mean.x) - product.y;
    let discriminant = of_heads + of_tails;

    // The square root's head leaves a residual, which gives its tail.
    let rough = cubic_with_sign(sqrt(abs(discriminant) + 1e-37), whole_mean);
    let head = cubic_head(rough);
    let side = cubic_with_sign(1.0, discriminant);
    let tail = (cubic_fence(of_heads - side * head * head) + of_tails) * side / (head + rough);
    let larger = cubic_fence(mean.x + head) + cubic_fence(mean.y + tail);

    let smaller = cubic_head(product.x / larger);
    let residual = cubic_residual(cubic_head_and_tail(larger), -smaller, product.x) + product.y;
    return CubicQuadratic(discriminant, larger, smaller + cubic_fence(residual / larger), whole_mean, abs(head + tail));
}
// The short path for complex polynomials at high precision. Each standard root takes one step of Halley's
// method, with a value that comes from heads and tails.

// Horner's rule at x, part of the way. `bend` is half of the second derivative, and `size` bounds the terms.
struct CubicHorner {
    x: vec2<f32>,
    value: CubicSplitComplex,
    slope: vec2<f32>,
    bend: vec2<f32>,
    size: f32,
}

// The state after the three leading coefficients.
fn cubic_horner_start(x: vec2<f32>, a: vec2<f32>, b: vec2<f32>, c: vec2<f32>) -> CubicHorner {
    let linear = cubic_split_complex_mul_add(cubic_complex_head_and_tail(a), x, b);
    let size = (length(a) * length(x) + length(b)) * length(x) + length(c);
    return CubicHorner(x, cubic_split_complex_mul_add(linear, x, c), cubic_mul_add(a, x, linear.head + linear.tail), a, size);
}

fn cubic_horner_step(before: CubicHorner, coefficient: vec2<f32>) -> CubicHorner {
    return CubicHorner(
        before.x,
        cubic_split_complex_mul_add(before.value, before.x, coefficient),
        cubic_mul_add(before.slope, before.x, before.value.head + before.value.tail),
        cubic_mul_add(before.bend, before.x, before.slope),
        before.size * length(before.x) + length(coefficient),
    );
}

struct CubicRefinedRoot {
    is_accurate: bool,
    x: vec2<f32>,
}

// The value is within about 2^-32 of the terms. That is enough for a condition number of up to 128.
fn cubic_refined_root(at_root: CubicHorner) -> CubicRefinedRoot {
    let is_accurate = length(at_root.slope) * length(at_root.x) * 128.0 > at_root.size;
    let value = at_root.value.head + at_root.value.tail;
    let newton = cubic_div(value, at_root.slope);
    let step = cubic_div(value, cubic_mul_add(-newton, at_root.bend, at_root.slope));
    // A part far below the other's last bit is only a trace of the guess.
    let x = at_root.x - step;
    return CubicRefinedRoot(is_accurate, select(x, vec2(0.0), abs(x) < vec2(length(at_root.x) * cubic_pow2(-32))));
}

// The power of two that brings a moderate a to [1, 2), so that no squared slope underflows.
fn cubic_unit_scale(a: vec2<f32>) -> f32 {
    return cubic_pow2(0 - cubic_complex_exponent(a));
}

fn cubic_refine_cubic_root(p: CubicComplex, x: vec2<f32>) -> CubicRefinedRoot {
    let scale = cubic_unit_scale(p.a);
    return cubic_refined_root(cubic_horner_step(cubic_horner_start(x, p.a * scale, p.b * scale, p.c * scale), p.d * scale));
}

fn cubic_ordinary_complex_roots_high(p: CubicComplex) -> CubicComplexAttempt {
    let standard = cubic_ordinary_complex_roots(p);
    let first = cubic_refine_cubic_root(p, standard.x[0]);
    let second = cubic_refine_cubic_root(p, standard.x[1]);
    let third = cubic_refine_cubic_root(p, standard.x[2]);
    let is_accurate = standard.is_accurate & first.is_accurate & second.is_accurate & third.is_accurate;
    return CubicComplexAttempt(is_accurate, array(first.x, second.x, third.x));
}
// High precision: the choice of a path, and the long one.
//
// Close roots are ill-conditioned because they are close relative to their size.
// With the origin moved between them, they are small and well separated, and the stable solver
// finds all their digits.

/// The roots of a complex cubic, each within 4u of the exact one, where u = 2^-24. A multiple root
/// comes out as equal values.
fn cubic_solve_complex_high(cubic: CubicComplex) -> CubicComplexRoots {
    return cubic_complex_roots_high(cubic_coefficient_bits(cubic));
}

/// The same for a real cubic. It also finds the exact number of real roots.
fn cubic_solve_real_high(cubic: CubicReal) -> CubicRealRoots {
    return cubic_real_roots_high(cubic_real_bits(cubic));
}

fn cubic_complex_roots_high(bits: CubicCoefficientBits) -> CubicComplexRoots {
    let choice = cubic_choose_complex(bits);
    if choice.is_ordinary {
        let attempt = cubic_ordinary_complex_roots_high(choice.cubic);
        if attempt.is_accurate {
            return cubic_pack_complex(attempt.x);
        }
    }
    return cubic_any_complex_roots_high(bits);
}

fn cubic_any_complex_roots_high(bits: CubicCoefficientBits) -> CubicComplexRoots {
    let terms = cubic_split_complex(bits);
    return cubic_complex_result(cubic_factor_high(terms, false), terms.degree, terms.status);
}

fn cubic_real_roots_high(bits: vec4<u32>) -> CubicRealRoots {
    let choice = cubic_choose_real(bits);
    if choice.is_ordinary {
        let factors = cubic_real_factors(choice.p);
        if cubic_are_apart(factors) {
            return cubic_ordinary_real_roots_high(choice.p, factors);
        }
    }
    return cubic_any_real_roots_high(bits);
}

fn cubic_any_real_roots_high(bits: vec4<u32>) -> CubicRealRoots {
    let terms = cubic_split_real(bits);
    return cubic_real_result(cubic_factor_high(terms, true), terms.degree, terms.status);
}

// These are squared distances between roots, relative to their size. Roots closer than CUBIC_CLOSE
// need a new origin. Those closer than CUBIC_CROWDED need no polishing after that. Those closer
// than CUBIC_EQUAL count as one multiple root.
const CUBIC_CLOSE: f32 = 1.0 / 64.0;
const CUBIC_CROWDED: f32 = 1.0 / 65536.0;
const CUBIC_EQUAL: f32 = 9e-16;

// Each pass brings the origin about 2^-7 nearer to a triple root, and faster to any other.
const CUBIC_MAX_PASSES: i32 = 4;

// The roots (origin + offset)·2^exponent, with the closest pair last. The other root is also kept
// whole in `third`, because as an offset it loses digits when it is far away.
struct CubicCluster {
    origin: vec2<f32>,
    offset: array<vec2<f32>, 3>,
    third: vec2<f32>,
    exponent: vec3<i32>,
}

// `real_only` is a constant of the caller, and selects the cheaper real arithmetic.
fn cubic_factor_high(terms: CubicTerms, real_only: bool) -> CubicScaledRoots {
    let is_real = cubic_is_real(terms);
    let cluster = cubic_separate(terms, cubic_cluster(cubic_factor(terms, real_only), is_real), real_only);
    let h = cluster.offset;
    var x = mat3x2(cluster.third, cluster.origin + h[1], cluster.origin + h[2]);
    let size = cubic_norm(x[1]);
    let pair_gap = cubic_norm(h[1] - h[2]);
    let third_gap = min(cubic_norm(h[0] - h[1]), cubic_norm(h[0] - h[2]));
    var is_pair = is_real && h[1].y != 0.0;

    // A root that is far enough from the others takes a last step of its own.
    if third_gap > CUBIC_CROWDED * cubic_norm(x[0]) {
        x[0] = cubic_halley(terms, cubic_real_if(x[0], real_only), cluster.exponent.x);
    }
    if pair_gap > CUBIC_CROWDED * size {
        x[1] = cubic_halley(terms, x[1], cluster.exponent.y);
        if !is_pair {
            x[2] = cubic_halley(terms, cubic_real_if(x[2], real_only), cluster.exponent.z);
        }
    }

    // Roots that f32 cannot tell apart become equal. At that distance, only the exact discriminant
    // can say whether those of a real cubic are real.
    if pair_gap < CUBIC_EQUAL * size {
        x[1] = cluster.origin + (h[1] + h[2]) * 0.5;
        x[2] = x[1];
        x[0] = select(x[0], x[1], third_gap < CUBIC_EQUAL * size);
        is_pair = is_real && cubic_discriminant_sign(terms) < 0;
        x[1].y = select(x[1].y, h[1].y, is_pair);
    }

    if is_pair {
        x[1] = cubic_off_axis(x[1], cluster.exponent.y);
        x[2] = cubic_conj(x[1]);
    }
    return cubic_scaled_roots(x, cluster.exponent);
}

// Recentres until the origin lies between the closest two roots, if they are close at all.
fn cubic_separate(terms: CubicTerms, rough: CubicCluster, real_only: bool) -> CubicCluster {
    var cluster = rough;
    var is_settled = cubic_norm(rough.offset[1] - rough.offset[2]) >= CUBIC_CLOSE * cubic_norm(rough.offset[1]);
    for (var passes = 0; !is_settled && passes < CUBIC_MAX_PASSES; passes++) {
        cluster = cubic_recentre(terms, cluster, real_only);
        is_settled = dot(cluster.offset[1], cluster.offset[2]) <= 0.0;
    }
    return cluster;
}

// The upper root of a pair, with an imaginary part that will not round to 0. A pair far below
// f32's range comes from stand-ins for zero coefficients, and does become 0.
fn cubic_off_axis(x: vec2<f32>, exponent: i32) -> vec2<f32> {
    let thinnest = max(select(-CUBIC_BIAS, -126 - exponent, exponent > -160), cubic_exponent(x.x) - 60);
    return vec2(x.x, max(abs(x.y), cubic_pow2(thinnest)));
}

fn cubic_factor(terms: CubicTerms, real_only: bool) -> CubicScaledRoots {
    if real_only {
        return cubic_factor_real(terms);
    }
    return cubic_factor_complex(terms);
}

fn cubic_real_if(z: vec2<f32>, real_only: bool) -> vec2<f32> {
    return select(z, vec2(z.x, 0.0), real_only);
}

// The order that puts the closest two last. A real cubic's roots come in that order already.
fn cubic_closest_last(x: mat3x2<f32>, is_real: bool) -> vec3<i32> {
    let gap = vec3(cubic_norm(x[1] - x[2]), cubic_norm(x[0] - x[2]), cubic_norm(x[0] - x[1]));
    if is_real || gap.x <= min(gap.y, gap.z) {
        return vec3(0, 1, 2);
    }
    return select(vec3(2, 0, 1), vec3(1, 0, 2), gap.y <= gap.z);
}

fn cubic_cluster(roots: CubicScaledRoots, is_real: bool) -> CubicCluster {
    // Any root that is close to another has about the second root's size. One of a very different
    // size keeps most of that difference in its exponent.
    let shift = clamp(roots.exponent - roots.exponent.y, vec3(-30), vec3(30));
    let unordered = cubic_at_scale(roots, shift);
    let order = cubic_closest_last(unordered, is_real);
    let x = cubic_reorder(unordered, order);
    let exponent = roots.exponent - shift;
    return CubicCluster(vec2(0.0), array(x[0], x[1], x[2]), x[0], cubic_permute(exponent, order));
}

// Moves the origin between the closest two roots, and solves again from there.
fn cubic_recentre(terms: CubicTerms, cluster: CubicCluster, real_only: bool) -> CubicCluster {
    let midpoint = cluster.origin + (cluster.offset[1] + cluster.offset[2]) * 0.5;
    let taylor = cubic_taylor(terms, cubic_real_if(midpoint, real_only), cluster.exponent.y);
    let shift = taylor.exponent - cluster.exponent.y;
    let origin = taylor.origin * cubic_pow2(shift);

    let roots = cubic_factor(cubic_complex_terms(taylor.cubic), real_only);
    let h = cubic_at_scale(roots, clamp(roots.exponent + shift, vec3(-200), vec3(40)));
    let offset = cubic_reorder(h, cubic_closest_last(h, cubic_is_real(terms)));
    let is_near = cubic_norm(offset[0]) < 0.25 * cubic_norm(origin);
    let third = select(cluster.third, origin + offset[0], is_near);
    return CubicCluster(origin, array(offset[0], offset[1], offset[2]), third, cluster.exponent);
}

// One step of Halley's method, rounded once. Only the residual needs wide arithmetic: the step is
// so small that a few digits of the derivatives do.
fn cubic_halley(terms: CubicTerms, x: vec2<f32>, exponent: i32) -> vec2<f32> {
    let taylor = cubic_taylor(terms, x, exponent);
    let value = taylor.cubic.d;
    let p = taylor.unshifted;
    let bend = 3.0 * cubic_mul(p.a, taylor.origin) + p.b;
    let slope = cubic_mul(bend + p.b, taylor.origin) + p.c;
    let step = cubic_div(cubic_mul(value, slope), cubic_mul(slope, slope) - cubic_mul(value, bend));
    return (taylor.origin - step) * cubic_pow2(taylor.exponent - exponent);
}
// Error radii, for roots of either precision.

/// The radius of a disc around x that contains an exact root. For a well separated root, that is
/// about three times the error of x. It is the largest f32 if no smaller radius is certain.
fn cubic_radius_complex(cubic: CubicComplex, x: vec2<f32>) -> f32 {
    return cubic_radius(cubic_complex_terms(cubic), x);
}

/// The same for a real cubic. Pass a real root t as `vec2(t, 0.0)`, and a conjugate pair as
/// `roots.x.yz`.
fn cubic_radius_real(cubic: CubicReal, x: vec2<f32>) -> f32 {
    return cubic_radius(cubic_real_terms(cubic), x);
}

/// Roots with their radii, in the same order. Must match `ComplexRadii` in src/radius.rs.
struct CubicComplexRadii {
    roots: CubicComplexRoots,
    radii: vec4<f32>,
}

/// Roots with their radii, those of the real roots first. Must match `RealRadii` in src/radius.rs.
struct CubicRealRadii {
    roots: CubicRealRoots,
    radii: vec4<f32>,
}

// Not every shader compiler can store to a computed component of a vector.
fn cubic_with_slot(v: vec4<f32>, slot: u32, value: f32) -> vec4<f32> {
    return select(v, vec4(value), vec4(0u, 1u, 2u, 3u) == vec4(slot));
}

fn cubic_with_complex_radii(terms: CubicTerms, roots: CubicComplexRoots) -> CubicComplexRadii {
    var x = roots.x;
    var radii = vec4(0.0);
    for (var i = 0u; i < roots.count; i++) {
        radii = cubic_with_slot(radii, i, cubic_radius(terms, x[i]));
    }
    return CubicComplexRadii(roots, radii);
}

fn cubic_with_real_radii(terms: CubicTerms, roots: CubicRealRoots) -> CubicRealRadii {
    var radii = vec4(0.0);
    for (var i = 0u; i < cubic_count(roots); i++) {
        let x = select(roots.x.yz, vec2(roots.x[i], 0.0), i < cubic_real_count(roots));
        radii = cubic_with_slot(radii, i, cubic_radius(terms, x));
    }
    return CubicRealRadii(roots, radii);
}

// If p(x + h) = Σ t_k·h^k, then for each k some root has |h|^k ≤ C(3, k)·|t_0 / t_k|.
// Must match src/cpu/oracle/radius.rs.
fn cubic_radius(terms: CubicTerms, x: vec2<f32>) -> f32 {
    let bits = bitcast<vec4<u32>>(x.xyxy);
    let field = cubic_max4(cubic_exponent_fields(bits));
    if terms.degree == 0u || field == CUBIC_NOT_FINITE {
        return cubic_f32_max();
    }
    if field == 0 && !terms.is_nonzero.w {
        return 0.0;
    }

    // Zero has no scale, so it is judged from the smallest normal number.
    let mantissa = cubic_shift(bits, vec4(CUBIC_BIAS - field)).xy;
    let exponent = max(field, 1) - CUBIC_BIAS;
    let taylor = cubic_taylor(terms, select(mantissa, vec2(1.0, 0.0), field == 0), exponent);
    let off_origin = distance(mantissa * 0.5, taylor.origin);

    // Logarithms turn the three bounds' roots into divisions. Their errors are far below the 1%
    // that is added for them.
    let t = taylor.cubic;
    let value = cubic_log_modulus(t.d, CUBIC_TAYLOR_NOISE);
    let slope = cubic_log_modulus(t.c, -CUBIC_TAYLOR_NOISE) - log2(3.0);
    let bend = cubic_log_modulus(t.b, -CUBIC_TAYLOR_NOISE) - log2(3.0);
    let lead = cubic_log_modulus(t.a, -CUBIC_TAYLOR_NOISE);
    let reach = min(value - slope, min((value - bend) / 2.0, (value - lead) / 3.0));
    if reach > 100.0 {
        return cubic_f32_max();
    }
    let radius = 1.01 * (exp2(reach) + off_origin + 1.5e-8);
    if cubic_exponent(radius) + taylor.exponent > 127 {
        return cubic_f32_max();
    }
    // Twice the smallest normal number covers whatever was flushed to zero.
    return max(cubic_shift(vec4(bitcast<u32>(radius)), vec4(taylor.exponent)).x, cubic_pow2(-125));
}

// log2(|z| + slack), and far below any float's where that is not positive.
fn cubic_log_modulus(z: vec2<f32>, slack: f32) -> f32 {
    // The shift keeps the squares in range, and unlike a product it cannot be optimized away.
    let size = length(cubic_shift(bitcast<vec4<u32>>(z.xyxy), vec4(40)).xy) * cubic_pow2(-40) + slack;
    return select(-1000.0, log2(max(size, 1e-36)), size > 1e-36);
}
// Bookkeeping for a quartic: its scale, and the cubic that is left after its largest root.
// docs/formula.md derives each step.

// The counterpart of `CubicTerms`, with a kept apart from b, c, d and e. A zero has the mantissa 0.
struct CubicQuarticTerms {
    a: vec2<f32>,
    re: vec4<f32>,
    im: vec4<f32>,
    a_exponent: i32,
    exponent: vec4<i32>,
    // The substitution x = 2^k·y, and the factors that take the mantissas of b/a … e/a there.
    k: i32,
    weights: vec4<f32>,
    // If this is false, a is 0 or the input is invalid, and `rest` is the whole problem.
    is_quartic: bool,
    rest: CubicCoefficients,
}

// The bits of a cubic's coefficients, to be multiplied by 2^exponent.
struct CubicCoefficients {
    re: vec4<u32>,
    im: vec4<u32>,
    exponent: vec4<i32>,
}

// With the largest root between 1 and 64, the resolvent's coefficients are those of an ordinary cubic.
const CUBIC_QUARTIC_HEADROOM: i32 = 2;
// A zero b stands in as a number this many binades below a. That moves no root, and gives x⁴ = 0 a
// largest root, which underflows to 0.
const CUBIC_QUARTIC_DEPTH: i32 = 420;

fn cubic_split_quartic(a: vec2<u32>, re: vec4<u32>, im: vec4<u32>) -> CubicQuarticTerms {
    let a_field = cubic_max4(cubic_exponent_fields(a.xyxy));
    let field = max(cubic_exponent_fields(re), cubic_exponent_fields(im));

    var terms: CubicQuarticTerms;
    terms.a = cubic_shift(a.xyxy, vec4(CUBIC_BIAS - a_field)).xy;
    terms.re = cubic_shift(re, CUBIC_BIAS - field);
    terms.re.x = select(1.0, terms.re.x, field.x > 0);
    terms.im = cubic_shift(im, CUBIC_BIAS - field);
    terms.a_exponent = a_field;
    terms.exponent = cubic_select(a_field - CUBIC_QUARTIC_DEPTH * vec4(1, 2, 3, 4), field, field > vec4(0));

    let ratio = terms.exponent - a_field;
    terms.k = cubic_max4(vec4(ratio.x, ratio.y >> 1u, cubic_third(ratio.z), ratio.w >> 2u)) - CUBIC_QUARTIC_HEADROOM;
    let left = ratio - terms.k * vec4(1, 2, 3, 4);
    terms.weights = vec4(cubic_pow2(left.x), cubic_pow2(left.y), cubic_pow2(left.z), cubic_pow2(left.w));

    terms.is_quartic = a_field > 0 && max(a_field, cubic_max4(field)) < CUBIC_NOT_FINITE;
    // An invalid a makes the rest invalid.
    terms.rest = CubicCoefficients(vec4(select(re.x, u32(CUBIC_EXPONENT_MASK), a_field == CUBIC_NOT_FINITE), re.yzw), im, vec4(0));
    return terms;
}

// Dividing by x from the constant end turns c, d and e into c + (d + e/x)/x, d + e/x and e. Each sum
// takes the exponent of its larger term, and the weights bring both terms to it.
struct CubicQuarticSums {
    exponent: vec3<i32>,
    own_weight: vec2<f32>,
    carried_weight: vec2<f32>,
}

fn cubic_quartic_sums(terms: CubicQuarticTerms) -> CubicQuarticSums {
    let e = terms.exponent.w;
    let d = max(terms.exponent.z, e - terms.k);
    let c = max(terms.exponent.y, d - terms.k);
    let own = terms.exponent.yz - vec2(c, d);
    let carried = vec2(d, e) - terms.k - vec2(c, d);
    return CubicQuarticSums(vec3(c, d, e), vec2(cubic_pow2(own.x), cubic_pow2(own.y)), vec2(cubic_pow2(carried.x), cubic_pow2(carried.y)));
}

// Returns the terms of that quotient. If the input is no quartic, it returns those of the input.
fn cubic_quartic_rest(terms: CubicQuarticTerms, re: vec4<f32>, im: vec4<f32>, exponent: vec3<i32>) -> CubicTerms {
    // The exponents are relative to a, so that a common factor changes no bit.
    var rest = CubicCoefficients(bitcast<vec4<u32>>(re), bitcast<vec4<u32>>(im), vec4(terms.k, exponent - terms.a_exponent));
    if !terms.is_quartic {
        rest = terms.rest;
    }
    var split = cubic_split(rest.re, rest.im);
    split.exponent += cubic_select(vec4(0), rest.exponent, split.is_nonzero);
    return split;
}
// One Newton step on a monic quartic, given the real and imaginary parts of b, c, d and e.

// The damping limits the step at a multiple root, as in `cubic_polish`. With real coefficients a
// real root stays real. Each part of a pair is then accurate relative to its own size, which
// dividing it out needs.
fn cubic_polish_quartic(re: vec4<f32>, im: vec4<f32>, x: vec2<f32>) -> vec2<f32> {
    let linear = x + vec2(re.x, im.x);
    let quadratic = cubic_mul_add(linear, x, vec2(re.y, im.y));
    let cubic = cubic_mul_add(quadratic, x, vec2(re.z, im.z));
    let value = cubic_mul_add(cubic, x, vec2(re.w, im.w));
    let slope = cubic_mul_add(cubic_mul_add(linear + x, x, quadratic), x, cubic);
    let norm = cubic_norm(x);
    return x - cubic_mul_conj(value, slope) * (1.0 / (cubic_norm(slope) + norm * norm * norm * CUBIC_QUARTIC_DAMPING));
}

const CUBIC_QUARTIC_DAMPING: f32 = 4e-5;
// The short path for real quartics: Ferrari's two quadratic factors, and a Newton step on them. Here m holds
// b/a, c/a, d/a and e/a, and f stands for the factors (x² + f.x·x + f.y)(x² + f.z·x + f.w).
//
// The guess may divide by 0 or overflow, and is then any value. That does no harm, because the factors are
// accepted only if their bits are in range and their product is the quartic.

// The coefficients at a scale that a short path can take, if the quartic is ordinary.
struct CubicRealQuarticChoice {
    is_ordinary: bool,
    a: f32,
    rest: vec4<f32>,
}

fn cubic_choose_real_quartic(given_a: u32, given_rest: vec4<u32>) -> CubicRealQuarticChoice {
    var a = given_a;
    var rest = given_rest;
    let lead = a << 1u;
    if !cubic_is_moderate(lead) {
        a = cubic_from_any_scale(vec4(a), lead, -126).x;
        rest = cubic_from_any_scale(rest, lead, -126);
    }
    return CubicRealQuarticChoice(cubic_is_ordinary_quartic(a << 1u, cubic_moduli(rest)), bitcast<f32>(a), bitcast<vec4<f32>>(rest));
}

// Takes the moduli of a moderate a, and of the other coefficients.
fn cubic_is_ordinary_quartic(a: u32, rest: vec4<u32>) -> bool {
    return cubic_is_ratio_within(cubic_largest_modulus(rest), a, -30, 30) & (rest.w > a - (30u << 24u));
}

struct CubicRealQuarticAttempt {
    is_accurate: bool,
    first: CubicQuadratic,
    second: CubicQuadratic,
}

fn cubic_ordinary_real_quartic_roots(a: f32, rest: vec4<f32>) -> CubicRealQuarticAttempt {
    let m = cubic_monic_quartic(a, rest);
    let f = cubic_quadratic_factors(m);
    let first = cubic_solve_quadratic(f.x * -0.5, f.y);
    let second = cubic_solve_quadratic(f.z * -0.5, f.w);

    // These are at most half of the sums of the roots' moduli, by which Vieta's error is measured.
    let size = vec2(max(abs(first.mean), first.gap), max(abs(second.mean), second.gap));
    let sums = vec3(size.x + size.y, size.x * size.y * 2.0 + (abs(f.y) + abs(f.w)) * 0.5, dot(size, abs(f.wy)));
    let excess = abs(cubic_factor_miss(f, m)) / (16.0 * CUBIC_ROUNDOFF) - sums;
    let is_accurate = cubic_are_factors_in_range(f) & (max(max(excess.x, excess.y), excess.z) < 0.0);
    return CubicRealQuarticAttempt(is_accurate, first, second);
}

// What is negligible beside an ordinary e becomes 0, so that no part of a root is subnormal.
fn cubic_monic_quartic(a: f32, rest: vec4<f32>) -> vec4<f32> {
    let m = rest / a;
    return vec4(cubic_zero_below(m.xyz, vec3(cubic_pow2(-55))), m.w);
}

fn cubic_quadratic_factors(m: vec4<f32>) -> vec4<f32> {
    let guess = cubic_ferrari(m);
    let stepped = guess.xyz + cubic_factor_step(guess, vec4(cubic_factor_miss(guess, m), 0.0)).change.xyz;
    return vec4(stepped, m.w / stepped.y);
}

fn cubic_are_factors_in_range(f: vec4<f32>) -> bool {
    return cubic_are_below(f, 31) & !cubic_are_below(f.yyyy, -16);
}

// The origin moves to the roots' mean only if they cluster there. Otherwise that would lose the small roots.
fn cubic_ferrari(m: vec4<f32>) -> vec4<f32> {
    let origin = select(0.0, m.x * -0.25, abs(m.x * m.x * 0.375 - m.y) < abs(m.y) * 0.1);
    let b = m.x + origin;
    let c = m.y + origin * b;
    let d = m.z + origin * c;
    let bend = c + origin * (b + origin);
    let f = cubic_ferrari_unshifted(vec4(m.x + 4.0 * origin, bend + origin * (b + 2.0 * origin), d + origin * bend, m.w + origin * d));
    let linear = f.xz - origin;
    return vec4(linear.x - origin, f.y - origin * linear.x, linear.y - origin, f.w - origin * linear.y);
}

// Returns factors with |f.y| ≥ |f.w|. The smaller linear term may have cancelled.
fn cubic_ferrari_unshifted(m: vec4<f32>) -> vec4<f32> {
    // The resolvent's roots are the three values of f.y + f.w. The largest gives real factors.
    let resolvent = cubic_real_factors(vec4(1.0, -m.y, m.x * m.z - 4.0 * m.w, (4.0 * m.y - m.x * m.x) * m.w - m.z * m.z));
    let roots = cubic_rough_real_roots(resolvent, resolvent.root);
    let y = max(max(roots.x, roots.y), roots.z);

    // Half of f.x − f.z and half of f.y − f.w have known squares and a known product. Take the square
    // root of whichever has cancelled less.
    let middle = vec2(m.x, y) * 0.5;
    let squares = middle * middle - vec2(m.y - y, m.w);
    let product = middle.x * middle.y - m.z * 0.5;
    let is_first = squares.x * (middle.y * middle.y + abs(m.w)) > squares.y * (middle.x * middle.x + abs(m.y) + abs(y));
    let known = cubic_with_sign(sqrt(select(squares.y, squares.x, is_first)), select(y, product * y, is_first));
    let spread = select(vec2(product / known, known), vec2(known, product / known), is_first);
    let larger = middle.y + spread.y;
    return vec4(middle.x + spread.x, larger, middle.x - spread.x, m.w / larger);
}

// The product of the factors less the quartic, without the constant term.
fn cubic_factor_miss(f: vec4<f32>, m: vec4<f32>) -> vec3<f32> {
    return vec3(f.x + f.z - m.x, f.x * f.z + (f.y - m.y) + f.w, f.x * f.w + (f.z * f.y - m.z));
}

struct CubicFactorStep {
    change: vec4<f32>,
    // The product of the four distances from a root of one factor to a root of the other.
    resultant: f32,
}

// Newton's step on the four coefficients. Eliminating those of the second factor leaves two equations.
fn cubic_factor_step(f: vec4<f32>, miss: vec4<f32>) -> CubicFactorStep {
    let ratio = f.w / f.y;
    let last = miss.w / f.y;
    let upper = vec3(f.z - f.x, 1.0 - ratio, miss.y - f.x * miss.x - last);
    let lower = vec3(f.w - f.y, f.z - ratio * f.x, miss.z - f.y * miss.x - f.x * last);
    let minors = cross(upper, lower);
    let change = minors.xy / minors.z;
    return CubicFactorStep(vec4(change, -miss.x - change.x, -last - ratio * change.y), minors.z * f.y);
}

fn cubic_pack_quadratics(first: CubicQuadratic, second: CubicQuadratic) -> CubicQuarticRealRoots {
    let z = cubic_quadratic_slots(first);
    let w = cubic_quadratic_slots(second);
    let inner = vec2(max(z.x, w.x), min(z.y, w.y));
    let all_real = vec4(min(z.x, w.x), min(inner.x, inner.y), max(inner.x, inner.y), max(z.y, w.y));

    let is_pair = vec2(first.discriminant, second.discriminant) < vec2(0.0);
    let is_first_later = is_pair.x & (!is_pair.y | cubic_precedes(w, z));
    let x = select(all_real, select(vec4(z, w), vec4(w, z), is_first_later), is_pair.x | is_pair.y);
    let with_pair = select(cubic_tag(CUBIC_SOLVED, 4u, 2u), cubic_tag(CUBIC_SOLVED, 4u, 0u), is_pair.x & is_pair.y);
    let tag = select(cubic_tag(CUBIC_SOLVED, 4u, 4u), with_pair, is_pair.x | is_pair.y);
    return CubicQuarticRealRoots(array(x.x, x.y, x.z, x.w), tag);
}

// The real roots ascending, or a pair as its real and its positive imaginary part.
fn cubic_quadratic_slots(q: CubicQuadratic) -> vec2<f32> {
    return select(vec2(min(q.larger, q.smaller), max(q.larger, q.smaller)), vec2(q.mean, q.gap), q.discriminant < 0.0);
}
// Real quartics: the choice of a path, and the long one. There Euler's formula gives the largest root or
// pair, and the cubic solver the rest.

/// The quartic ax⁴ + bx³ + cx² + dx + e. Must match `RealQuartic` in src/rows/quartic.rs.
struct CubicQuarticReal {
    a: f32,
    b: f32,
    c: f32,
    d: f32,
    e: f32,
}

/// `x` holds the real roots, ascending, and then each conjugate pair as its real and its positive imaginary
/// part, in the order of those. `tag` is as in `CubicRealRoots`.
/// Must match `RealQuarticRoots` in src/rows/quartic.rs.
struct CubicQuarticRealRoots {
    x: array<f32, 4>,
    tag: u32,
}

/// The roots of a real quartic.
fn cubic_solve_quartic_real(quartic: CubicQuarticReal) -> CubicQuarticRealRoots {
    let rest = bitcast<vec4<u32>>(vec4(quartic.b, quartic.c, quartic.d, quartic.e));
    return cubic_real_quartic_roots(bitcast<u32>(quartic.a), rest);
}

fn cubic_real_quartic_roots(a: u32, rest: vec4<u32>) -> CubicQuarticRealRoots {
    let choice = cubic_choose_real_quartic(a, rest);
    if choice.is_ordinary {
        let attempt = cubic_ordinary_real_quartic_roots(choice.a, choice.rest);
        if attempt.is_accurate {
            return cubic_pack_quadratics(attempt.first, attempt.second);
        }
    }
    return cubic_any_real_quartic_roots(a, rest);
}

fn cubic_any_real_quartic_roots(a: u32, rest: vec4<u32>) -> CubicQuarticRealRoots {
    let terms = cubic_split_quartic(vec2(a, 0u), rest, vec4(0u));
    let monic = terms.re / terms.a.x * terms.weights;
    let rough = cubic_largest_real_quartic_root(monic);
    let x = cubic_polish_quartic(monic, vec4(0.0), rough);
    let is_pair = x.y != 0.0;

    // Dividing from the constant end is stable for the largest root. A real root divides out 1 −
    // y/x, and a pair 1 − 2·re·y/|x|² + y²/|x|². The quotient's leading coefficient is then −a·x or
    // a·|x|².
    let sums = cubic_quartic_sums(terms);
    let norm = cubic_norm(x);
    let carry = select(1.0, 2.0 * x.x, is_pair) / select(x.x, norm, is_pair);
    let d = terms.re.z * sums.own_weight.y + terms.re.w * sums.carried_weight.y * carry;
    let c = terms.re.y * sums.own_weight.x + d * sums.carried_weight.x * carry;
    let quotient = select(vec4(-terms.a.x * x.x, c, d, terms.re.w), vec4(0.0, terms.a.x * norm, d, terms.re.w), is_pair);
    let exponent = vec3(select(sums.exponent.x, terms.a_exponent + 2 * terms.k, is_pair), sums.exponent.yz);
    let others = cubic_real_roots(cubic_quartic_rest(terms, quotient, vec4(0.0), exponent));

    let first = cubic_unscale(CubicScaledRoots(x.xxx, abs(x.yyy), vec3(terms.k)), 3u, CUBIC_SOLVED);
    let gained = select(0u, 1u + u32(is_pair), terms.is_quartic && first.count > 0u);
    let status = select(cubic_status(others), CUBIC_OVERFLOW, terms.is_quartic && first.count == 0u);
    return cubic_join_real(vec2(first.re.x, first.im.x), gained, others, status);
}

// Finds the largest root of x⁴ + m.x·x³ + m.y·x² + m.z·x + m.w. For a pair it returns the upper
// root.
fn cubic_largest_real_quartic_root(m: vec4<f32>) -> vec2<f32> {
    // Around the roots' mean the quartic is w⁴ + pw² + qw + r.
    let mean = m.x * -0.25;
    let square = mean * mean;
    let p = m.y - 6.0 * square;
    let q = m.z + mean * (2.0 * m.y - 8.0 * square);
    let r = m.w + mean * (m.z + mean * (m.y - 3.0 * square));

    // w = ±√z₁ ± √z₂ ± √z₃. The largest real z is not negative, nor is the other two's product.
    let z = cubic_real_roots(cubic_real_terms(CubicReal(1.0, p * 0.5, p * p * 0.0625 - r * 0.25, q * q * -0.015625)));
    let has_pair = cubic_real_count(z) == 1u;
    let outer = sqrt(max(select(z.x.z, z.x.x, has_pair), 0.0));
    let sum = select(z.x.x, z.x.y, has_pair) + z.x.y;
    let product = select(z.x.x * z.x.y, cubic_norm(z.x.yz), has_pair);
    let cross_term = sqrt(max(product, 0.0)) * select(-2.0, 2.0, q < 0.0);

    let upper = cubic_farther_root(mean + outer, sum + cross_term);
    let lower = cubic_farther_root(mean - outer, sum - cross_term);
    return select(lower, upper, cubic_norm(upper) > cubic_norm(lower));
}

// Returns whichever of centre ± √square is farther from 0.
fn cubic_farther_root(centre: f32, square: f32) -> vec2<f32> {
    let gap = sqrt(abs(square));
    return select(vec2(centre + select(gap, -gap, centre < 0.0), 0.0), vec2(centre, gap), square < 0.0);
}

// Adds `gained` roots to those of a cubic. Two are z and its conjugate, and one is z.x.
fn cubic_join_real(z: vec2<f32>, gained: u32, others: CubicRealRoots, status: u32) -> CubicQuarticRealRoots {
    let vacant = cubic_f32_max();
    let has_pair = cubic_count(others) > cubic_real_count(others);
    let gains_pair = gained == 2u && z.y != 0.0;
    let real_count = cubic_real_count(others) + select(gained, 0u, gains_pair);

    // A pair whose imaginary part has underflowed is a double root. Beside a pair there are at most two others.
    let single = select(vacant, z.x, gained > 0u && !gains_pair);
    var reals = vec3(others.x.x, select(others.x.yz, vec2(vacant), has_pair));
    reals = select(reals, cubic_ascending(vec3(reals.xy, single)), gained == 2u);
    var x = vec4(min(reals.x, single), max(reals.xy, min(reals.yz, vec2(single))), max(reals.z, single));

    var earlier = select(vec2(vacant), others.x.yz, has_pair);
    var later = select(vec2(vacant), z, gains_pair);
    cubic_order(&earlier, &later);
    if has_pair || gains_pair {
        x = cubic_reals_then_pairs(x, earlier, later, real_count);
    }
    return CubicQuarticRealRoots(array(x.x, x.y, x.z, x.w), cubic_tag(status, cubic_count(others) + gained, real_count));
}

// Lays out at most two real roots, and then the upper roots of the pairs.
fn cubic_reals_then_pairs(reals: vec4<f32>, earlier: vec2<f32>, later: vec2<f32>, real_count: u32) -> vec4<f32> {
    let with_reals = select(vec4(reals.xy, earlier), vec4(reals.x, earlier, cubic_f32_max()), real_count == 1u);
    return select(with_reals, vec4(earlier, later), real_count == 0u);
}
// Functions that read the result for a real quartic.

/// One of the `CUBIC_*` status constants.
fn cubic_quartic_status(roots: CubicQuarticRealRoots) -> u32 {
    return roots.tag & 0xffu;
}

/// How many roots there are, real or not.
fn cubic_quartic_count(roots: CubicQuarticRealRoots) -> u32 {
    return (roots.tag >> 8u) & 0xffu;
}

/// How many of `roots.x`, from the start, are real roots.
fn cubic_quartic_real_count(roots: CubicQuarticRealRoots) -> u32 {
    return (roots.tag >> 16u) & 0xffu;
}

/// The smallest real root, or `otherwise` if there is none.
fn cubic_quartic_smallest(roots: CubicQuarticRealRoots, otherwise: f32) -> f32 {
    return select(otherwise, roots.x[0], cubic_quartic_real_count(roots) > 0u);
}

/// The largest real root, or `otherwise` if there is none.
fn cubic_quartic_largest(roots: CubicQuarticRealRoots, otherwise: f32) -> f32 {
    let count = cubic_quartic_real_count(roots);
    return select(otherwise, cubic_quartic_slots(roots)[max(count, 1u) - 1u], count > 0u);
}

/// Only the real roots in [low, high]. A ray's first hit is `cubic_quartic_smallest` of these.
fn cubic_quartic_real_in(roots: CubicQuarticRealRoots, low: f32, high: f32) -> CubicQuarticRealRoots {
    let x = cubic_quartic_slots(roots);
    let slot = vec4(0u, 1u, 2u, 3u);
    let is_real = slot < vec4(cubic_quartic_real_count(roots));
    let below = dot(vec4<u32>(is_real & (x < vec4(low))), vec4(1u));
    let count = dot(vec4<u32>(is_real & (x >= vec4(low)) & (x <= vec4(high))), vec4(1u));
    let from_low = select(select(x, x.yzww, below == 1u), select(x.zwww, x.wwww, below == 3u), below >= 2u);
    let inside = select(vec4(cubic_f32_max()), from_low, slot < vec4(count));
    let tag = cubic_tag(cubic_quartic_status(roots), count, count);
    return CubicQuarticRealRoots(array(inside.x, inside.y, inside.z, inside.w), tag);
}

fn cubic_quartic_slots(roots: CubicQuarticRealRoots) -> vec4<f32> {
    return vec4(roots.x[0], roots.x[1], roots.x[2], roots.x[3]);
}
// The short path for complex quartics. It takes the steps of real_short.wgsl in complex arithmetic, and
// also accepts its factors only if their product is the quartic. The columns of m and f are complex.

// The coefficients at a scale that a short path can take, if the quartic is ordinary.
struct CubicComplexQuarticChoice {
    is_ordinary: bool,
    quartic: CubicQuarticComplex,
}

fn cubic_choose_complex_quartic(bits: CubicQuarticBits) -> CubicComplexQuarticChoice {
    let given = cubic_moduli(bits.a.xyxy);
    let lead = max(given.x, given.y);
    let smallest = min(cubic_moduli(bits.re), cubic_moduli(bits.im));
    var a = bits.a;
    var rest = CubicCoefficientBits(bits.re, bits.im);
    // As for cubics, a tiny part would make the roots' last bits depend on the scale.
    if !cubic_is_moderate(lead) | any(min(smallest, given) <= vec4(lead - (30u << 24u))) {
        a = cubic_from_any_scale(a.xyxy, lead, -55).xy;
        rest = CubicCoefficientBits(cubic_from_any_scale(rest.re, lead, -55), cubic_from_any_scale(rest.im, lead, -55));
    }
    let is_in_range = cubic_is_ordinary_quartic(max(a.x << 1u, a.y << 1u), cubic_complex_moduli(rest));
    let is_ordinary = is_in_range & !cubic_are_real(rest.im | vec4(a.y));
    let z = transpose(mat2x4(bitcast<vec4<f32>>(rest.re), bitcast<vec4<f32>>(rest.im)));
    return CubicComplexQuarticChoice(is_ordinary, CubicQuarticComplex(bitcast<vec2<f32>>(a), z[0], z[1], z[2], z[3]));
}

struct CubicComplexQuarticAttempt {
    is_accurate: bool,
    x: array<vec2<f32>, 4>,
}

fn cubic_ordinary_complex_quartic_roots(p: CubicQuarticComplex) -> CubicComplexQuarticAttempt {
    let over_a = cubic_accurate_inverse(p.a);
    let m = mat4x2(cubic_mul(p.b, over_a), cubic_mul(p.c, over_a), cubic_mul(p.d, over_a), cubic_mul(p.e, over_a));
    let f = cubic_complex_factor_step(cubic_complex_ferrari(m), m);
    let first = cubic_solve_complex_quadratic(f[0] * -0.5, f[1]);
    let second = cubic_solve_complex_quadratic(f[2] * -0.5, f[3]);

    // These are the sums of the roots' moduli, by which Vieta's error is measured.
    let moduli = vec4(length(first[0]), length(first[1]), length(second[0]), length(second[1]));
    let size = moduli.xz + moduli.yw;
    let product = moduli.xz * moduli.yw;
    let sums = vec3(size.x + size.y, size.x * size.y + product.x + product.y, dot(size, product.yx));
    let miss = cubic_complex_factor_miss(f, m);
    let is_close = vec3(length(miss[0]), length(miss[1]), length(miss[2])) < sums * (4.0 * CUBIC_ROUNDOFF);

    // A quadratic takes the fourth power of its roots.
    let is_in_range = cubic_are_below(vec4(f[0], f[1]), 31) & cubic_are_below(vec4(f[2], f[3]), 31)
        & !cubic_are_below(f[1].xyxy, -16) & !cubic_are_below(f[3].xyxy, -36);
    let is_accurate = is_in_range & is_close.x & is_close.y & is_close.z;
    return CubicComplexQuarticAttempt(is_accurate, array(first[0], first[1], second[0], second[1]));
}

// The resolvent's largest root is the sum of the products f[1] + f[3], where the first has the two largest roots.
fn cubic_complex_ferrari(m: mat4x2<f32>) -> mat4x2<f32> {
    let constant = cubic_mul_add(4.0 * m[1] - cubic_square(m[0]), m[3], -cubic_square(m[2]));
    // The cubic formula takes the twelfth power of that root, so it works in a unit of about its size.
    let over_unit = cubic_pow2(3 - max(cubic_complex_exponent(m[1]), cubic_third(cubic_complex_exponent(constant))));
    let linear = cubic_mul_add(m[0], m[2], -4.0 * m[3]) * over_unit * over_unit;
    let resolvent = CubicComplex(vec2(1.0, 0.0), -m[1] * over_unit, linear, constant * over_unit * over_unit * over_unit);
    let half_y = cubic_by_formula(resolvent).largest * (0.5 / over_unit);

    // Half of f[0] − f[2] and half of f[1] − f[3] have known squares and a known product.
    let half_b = m[0] * 0.5;
    let first_square = cubic_square_add(half_b, half_y * 2.0 - m[1]);
    let second_square = cubic_square_add(half_y, -m[3]);
    let product = cubic_mul_add(half_b, half_y, m[2] * -0.5);
    let is_first = length(first_square) * cubic_norm(half_y) > length(second_square) * (cubic_norm(half_b) + 2.0 * length(half_y));
    let known = cubic_sqrt_along(select(half_y, cubic_mul_conj(product, half_y), is_first), select(second_square, first_square, is_first));
    let other = cubic_div(product, known);
    let spread = select(other, known, is_first);
    let larger = half_y + select(known, other, is_first);
    return mat4x2(half_b + spread, larger, half_b - spread, cubic_div(m[3], larger));
}

fn cubic_complex_factor_miss(f: mat4x2<f32>, m: mat4x2<f32>) -> mat3x2<f32> {
    return mat3x2(f[0] + f[2] - m[0], cubic_mul_add(f[0], f[2], f[1] - m[1]) + f[3], cubic_mul_add(f[0], f[3], cubic_mul_add(f[2], f[1], -m[2])));
}

// Returns the factors after the step of `cubic_factor_step`.
fn cubic_complex_factor_step(f: mat4x2<f32>, m: mat4x2<f32>) -> mat4x2<f32> {
    let miss = cubic_complex_factor_miss(f, m);
    let ratio = cubic_div(f[3], f[1]);
    let upper = mat3x2(f[2] - f[0], vec2(1.0, 0.0) - ratio, cubic_mul_add(-f[0], miss[0], miss[1]));
    let lower = mat3x2(f[3] - f[1], cubic_mul_add(-ratio, f[0], f[2]), cubic_mul_add(-f[1], miss[0], miss[2]));
    let inverse = cubic_inverse(cubic_mul_add(upper[0], lower[1], -cubic_mul(upper[1], lower[0])));
    let linear_change = cubic_mul(cubic_mul_add(upper[1], lower[2], -cubic_mul(upper[2], lower[1])), inverse);
    let product = cubic_mul_add(cubic_mul_add(upper[2], lower[0], -cubic_mul(upper[0], lower[2])), inverse, f[1]);
    return mat4x2(f[0] + linear_change, product, f[2] - (miss[0] + linear_change), cubic_accurate_div(m[3], product));
}

fn cubic_pack_complex_quartic(x: array<vec2<f32>, 4>) -> CubicQuarticComplexRoots {
    return CubicQuarticComplexRoots(cubic_sort_four(x[0], x[1], x[2], x[3]), 4u, CUBIC_SOLVED);
}
// Complex quartics: the choice of a path, and the long one. It takes the steps of real.wgsl in complex
// arithmetic, and always divides out a single root.

/// The quartic ax⁴ + bx³ + cx² + dx + e. Must match `ComplexQuartic` in src/rows/quartic.rs.
struct CubicQuarticComplex {
    a: vec2<f32>,
    b: vec2<f32>,
    c: vec2<f32>,
    d: vec2<f32>,
    e: vec2<f32>,
}

/// The first `count` of `x` are the roots, by real part and then imaginary part. Must match
/// `ComplexQuarticRoots` in src/rows/quartic.rs.
struct CubicQuarticComplexRoots {
    x: array<vec2<f32>, 4>,
    count: u32,
    status: u32,
}

// The bits of a quartic's coefficients: a, and the real and imaginary parts of b, c, d and e.
struct CubicQuarticBits {
    a: vec2<u32>,
    re: vec4<u32>,
    im: vec4<u32>,
}

fn cubic_quartic_bits(quartic: CubicQuarticComplex) -> CubicQuarticBits {
    let re = bitcast<vec4<u32>>(vec4(quartic.b.x, quartic.c.x, quartic.d.x, quartic.e.x));
    let im = bitcast<vec4<u32>>(vec4(quartic.b.y, quartic.c.y, quartic.d.y, quartic.e.y));
    return CubicQuarticBits(bitcast<vec2<u32>>(quartic.a), re, im);
}

/// The roots of a complex quartic.
fn cubic_solve_quartic_complex(quartic: CubicQuarticComplex) -> CubicQuarticComplexRoots {
    return cubic_complex_quartic_roots(cubic_quartic_bits(quartic));
}

fn cubic_complex_quartic_roots(bits: CubicQuarticBits) -> CubicQuarticComplexRoots {
    let choice = cubic_choose_complex_quartic(bits);
    if choice.is_ordinary {
        let attempt = cubic_ordinary_complex_quartic_roots(choice.quartic);
        if attempt.is_accurate {
            return cubic_pack_complex_quartic(attempt.x);
        }
    }
    return cubic_any_complex_quartic_roots(bits);
}

fn cubic_any_complex_quartic_roots(bits: CubicQuarticBits) -> CubicQuarticComplexRoots {
    // Only real arithmetic keeps a real quartic's roots exactly real or conjugate.
    let a_fields = cubic_exponent_fields(bits.a.xyxy);
    if a_fields.x > 0 && max(a_fields.y, cubic_max4(cubic_exponent_fields(bits.im))) == 0 {
        return cubic_list_quartic_roots(cubic_real_quartic_roots(bits.a.x, bits.re));
    }
    return cubic_quartic_roots_in_complex_arithmetic(bits);
}

fn cubic_quartic_roots_in_complex_arithmetic(bits: CubicQuarticBits) -> CubicQuarticComplexRoots {
    let terms = cubic_split_quartic(bits.a, bits.re, bits.im);
    let inverse = cubic_inverse(terms.a);
    let monic_re = (terms.re * inverse.x - terms.im * inverse.y) * terms.weights;
    let monic_im = (terms.re * inverse.y + terms.im * inverse.x) * terms.weights;
    let x = cubic_polish_quartic(monic_re, monic_im, cubic_largest_quartic_root(monic_re, monic_im));

    let sums = cubic_quartic_sums(terms);
    let coefficients = transpose(mat2x4(terms.re, terms.im));
    let carry = cubic_inverse(x);
    let d = cubic_mul_add(coefficients[3] * sums.carried_weight.y, carry, coefficients[2] * sums.own_weight.y);
    let c = cubic_mul_add(d * sums.carried_weight.x, carry, coefficients[1] * sums.own_weight.x);
    let quotient = transpose(mat4x2(-cubic_mul(terms.a, x), c, d, coefficients[3]));
    let others = cubic_complex_roots(cubic_quartic_rest(terms, quotient[0], quotient[1], sums.exponent));

    let first = cubic_unscale(CubicScaledRoots(x.xxx, x.yyy, vec3(terms.k)), 3u, CUBIC_SOLVED);
    let is_gained = terms.is_quartic && first.count > 0u;
    let root = select(vec2(cubic_f32_max()), vec2(first.re.x, first.im.x), is_gained);
    let status = select(others.status, CUBIC_OVERFLOW, terms.is_quartic && !is_gained);
    return CubicQuarticComplexRoots(cubic_sort_four(root, others.x[0], others.x[1], others.x[2]), others.count + u32(is_gained), status);
}

fn cubic_largest_quartic_root(re: vec4<f32>, im: vec4<f32>) -> vec2<f32> {
    // Around the roots' mean the quartic is w⁴ + pw² + qw + r.
    let m = transpose(mat2x4(re, im));
    let mean = m[0] * -0.25;
    let square = cubic_square(mean);
    let p = m[1] - 6.0 * square;
    let q = cubic_mul_add(mean, 2.0 * m[1] - 8.0 * square, m[2]);
    let r = cubic_mul_add(mean, cubic_mul_add(mean, m[1] - 3.0 * square, m[2]), m[3]);

    // w = ±√z₁ ± √z₂ ± √z₃, with signs whose product makes −q/8.
    let resolvent = CubicComplex(vec2(1.0, 0.0), p * 0.5, cubic_square(p) * 0.0625 - r * 0.25, cubic_square(q) * -0.015625);
    let z = cubic_complex_roots(cubic_complex_terms(resolvent)).x;
    let first = cubic_sqrt_along(vec2(1.0, 0.0), z[0]);
    let second = cubic_sqrt_along(vec2(1.0, 0.0), z[1]);
    let third = cubic_sqrt_along(cubic_mul_conj(-q, cubic_mul(first, second)), z[2]);

    let upper = cubic_farther_sum(mean + first, second + third);
    let lower = cubic_farther_sum(mean - first, second - third);
    return select(lower, upper, cubic_norm(upper) > cubic_norm(lower));
}

// Returns whichever of centre ± side is farther from 0.
fn cubic_farther_sum(centre: vec2<f32>, side: vec2<f32>) -> vec2<f32> {
    return centre + select(side, -side, dot(centre, side) < 0.0);
}
// Lists of four complex roots: sorting, searching, and converting to and from a real quartic's layout.
// A mat2x4 holds the real parts and then the imaginary parts, and a vec4<bool> marks some of the four.

fn cubic_quartic_parts(roots: CubicQuarticComplexRoots) -> mat2x4<f32> {
    return transpose(mat4x2(roots.x[0], roots.x[1], roots.x[2], roots.x[3]));
}

fn cubic_first_marked(is_marked: vec4<bool>) -> vec4<bool> {
    return is_marked & !vec4(false, is_marked.x, any(is_marked.xy), any(is_marked.xyz));
}

// Marks the first of the nearest candidates, or nothing if there is no candidate.
fn cubic_nearest(distances: vec4<f32>, is_candidate: vec4<bool>) -> vec4<bool> {
    let d = select(vec4(1e9), distances, is_candidate);
    return cubic_first_marked(is_candidate & (d == vec4(min(min(d.x, d.y), min(d.z, d.w)))));
}

fn cubic_sum_of_marked(points: mat2x4<f32>, is_marked: vec4<bool>) -> vec2<f32> {
    return vec4(1.0) * mat2x4(select(vec4(0.0), points[0], is_marked), select(vec4(0.0), points[1], is_marked));
}

fn cubic_squared_distances(points: mat2x4<f32>, z: vec2<f32>) -> vec4<f32> {
    let re = points[0] - z.x;
    let im = points[1] - z.y;
    return re * re + im * im;
}

fn cubic_sort_four(a: vec2<f32>, b: vec2<f32>, c: vec2<f32>, d: vec2<f32>) -> array<vec2<f32>, 4> {
    var x1 = a;
    var x2 = b;
    var x3 = c;
    var x4 = d;
    cubic_order(&x1, &x2);
    cubic_order(&x3, &x4);
    cubic_order(&x1, &x3);
    cubic_order(&x2, &x4);
    cubic_order(&x2, &x3);
    return array(x1, x2, x3, x4);
}

// Lists the roots of a real quartic, with each pair as two roots.
fn cubic_list_quartic_roots(roots: CubicQuarticRealRoots) -> CubicQuarticComplexRoots {
    let x = cubic_quartic_slots(roots);
    let slot = vec4(0u, 1u, 2u, 3u);
    let real_count = vec4(cubic_quartic_real_count(roots));
    let is_second = ((slot - real_count) & vec4(1u)) == vec4(1u);
    let is_root = slot < vec4(cubic_quartic_count(roots));
    let vacant = vec4(cubic_f32_max());
    let re = select(vacant, select(select(x, x.xxyz, is_second), x, slot < real_count), is_root);
    let im = select(vacant, select(select(-x.yzww, x, is_second), vec4(0.0), slot < real_count), is_root);
    let z = transpose(mat2x4(re, im));
    return CubicQuarticComplexRoots(cubic_sort_four(z[0], z[1], z[2], z[3]), cubic_quartic_count(roots), cubic_quartic_status(roots));
}

// The reverse of that, for roots that are exactly real or conjugate.
fn cubic_pack_quartic_roots(roots: CubicQuarticComplexRoots) -> CubicQuarticRealRoots {
    let parts = cubic_quartic_parts(roots);
    let is_real = parts[1] == vec4(0.0);
    let reals = cubic_sorted_marked(parts, is_real);
    let uppers = cubic_sorted_marked(parts, parts[1] > vec4(0.0));
    let real_count = dot(vec4<u32>(is_real), vec4(1u));
    let all_real = vec4(reals[0].x, reals[1].x, reals[2].x, reals[3].x);
    let x = select(cubic_reals_then_pairs(all_real, uppers[0], uppers[1], real_count), all_real, real_count > 2u);
    return CubicQuarticRealRoots(array(x.x, x.y, x.z, x.w), cubic_tag(roots.status, roots.count, real_count));
}

// The marked points in order, followed by vacant slots.
fn cubic_sorted_marked(points: mat2x4<f32>, is_marked: vec4<bool>) -> array<vec2<f32>, 4> {
    let vacant = vec4(cubic_f32_max());
    let z = transpose(mat2x4(select(vacant, points[0], is_marked), select(vacant, points[1], is_marked)));
    return cubic_sort_four(z[0], z[1], z[2], z[3]);
}
// The Taylor expansion of a quartic around a point near its roots, computed without cancellation.

// With x = (origin + h)·2^exponent, the quartic is a multiple of `quartic` in h. Each coefficient is
// right to a few u of itself, plus about 2^-85.
struct CubicQuarticTaylor {
    origin: vec2<f32>,
    exponent: i32,
    quartic: CubicQuarticComplex,
}

// Expands around x·2^exponent. It takes the steps of `cubic_taylor`, for one more degree.
fn cubic_quartic_taylor(bits: CubicQuarticBits, x: vec2<f32>, exponent: i32) -> CubicQuarticTaylor {
    let shift = cubic_complex_exponent(x) + 1;
    let k = exponent + shift;
    let n = vec2<i32>(round(cubic_shift(bitcast<vec4<u32>>(x.xyxy), vec4(24 - shift)).xy));

    let powers = k * vec4(3, 2, 1, 0);
    let largest = max(cubic_sizes(bits.a.xxxx, bits.a.yyyy).x + 4 * k, cubic_max4(cubic_sizes(bits.re, bits.im) + powers));
    let lead = cubic_shift(bits.a.xyxy, vec4(4 * k + CUBIC_BIAS - largest)).xy;
    let re = cubic_shift(bits.re, powers + (CUBIC_BIAS - largest));
    let im = cubic_shift(bits.im, powers + (CUBIC_BIAS - largest));
    let a = cubic_wide_complex(lead);

    // Horner's rule, four times over. Balancing the digits once makes room for the fourth product.
    let linear = cubic_wide_mul_add(a, n, cubic_wide_complex(vec2(re.x, im.x)));
    let unbalanced = cubic_wide_mul_add(linear, n, cubic_wide_complex(vec2(re.y, im.y)));
    let quadratic = CubicWideComplex(cubic_wide_balance(unbalanced.re), cubic_wide_balance(unbalanced.im));
    let cubic = cubic_wide_mul_add(quadratic, n, cubic_wide_complex(vec2(re.z, im.z)));
    let value = cubic_wide_complex_round(cubic_wide_mul_add(cubic, n, cubic_wide_complex(vec2(re.w, im.w))));

    let linear_slope = cubic_wide_mul_add(a, n, linear);
    let quadratic_slope = cubic_wide_mul_add(linear_slope, n, quadratic);
    let slope = cubic_wide_complex_round(cubic_wide_mul_add(quadratic_slope, n, cubic));

    let linear_bend = cubic_wide_mul_add(a, n, linear_slope);
    let bend = cubic_wide_complex_round(cubic_wide_mul_add(linear_bend, n, quadratic_slope));
    let third = cubic_wide_complex_round(cubic_wide_mul_add(a, n, linear_bend));
    return CubicQuarticTaylor(vec2<f32>(n) * (1.0 / CUBIC_TWO_DIGITS), k, CubicQuarticComplex(lead, third, bend, slope, value));
}
// The short paths for quartics at high precision.

// The real one takes the Newton step of real_short.wgsl once more, with a miss that comes from heads and tails.
fn cubic_ordinary_real_quartic_roots_high(a: f32, given: vec4<f32>) -> CubicRealQuarticAttempt {
    let rest = vec4(cubic_zero_below(given.xyz, vec3(abs(a) * cubic_pow2(-55))), given.w);
    let f = cubic_quadratic_factors(rest / a);
    let parts = transpose(mat4x2(cubic_head_and_tail(f.x), cubic_head_and_tail(f.y), cubic_head_and_tail(f.z), cubic_head_and_tail(f.w)));
    let step = cubic_factor_step(f, cubic_split_factor_miss(parts[0], parts[1], a, rest));
    let head = parts[0] * vec4(-0.5, 1.0, -0.5, 1.0);
    let tail = (parts[1] + step.change) * vec4(-0.5, 1.0, -0.5, 1.0);
    let first = cubic_solve_quadratic_high(vec2(head.x, cubic_fence(tail.x)), vec2(head.y, cubic_fence(tail.y)));
    let second = cubic_solve_quadratic_high(vec2(head.z, cubic_fence(tail.z)), vec2(head.w, cubic_fence(tail.w)));

    // The step must be so small that its square vanishes.
    let means = vec2(first.mean, second.mean);
    let gaps = vec2(first.gap, second.gap);
    let size = max(abs(means), gaps);
    let product = abs(f.yw);
    let has_converged = all(abs(step.change) < vec4(size.x, product.x, size.y, product.y) * 1.5e-5);

    // The roots must be apart. Of the four distances in the resultant, each root feels two, and `width`
    // bounds the others. `widest` is about what the resultant would be without any cancellation.
    let widest = (product.x - product.y) * (product.x - product.y) + 4.0 * (size.x + size.y) * dot(size, product.yx);
    let reach = abs(means.x - means.y) + gaps.x + gaps.y;
    let width = reach / max(abs(means.x) + abs(means.y), reach);
    let are_apart = all(abs(step.resultant) * gaps > 8e-4 * widest * width * width * size);
    let are_alike = all(size < size.yx * 1e5);

    let is_in_range = cubic_are_factors_in_range(f) & cubic_are_below(step.change, 16) & !cubic_are_below(f.wwww, -30);
    let is_accurate = is_in_range & has_converged & are_apart & are_alike;
    return CubicRealQuarticAttempt(is_accurate, first, second);
}

// The product of the factors less the monic quartic, given the heads and the tails of their coefficients.
fn cubic_split_factor_miss(head: vec4<f32>, tail: vec4<f32>, a: f32, rest: vec4<f32>) -> vec4<f32> {
    let f = head + tail;
    let b = cubic_split_quotient(rest.x, a);
    let c = cubic_split_quotient(rest.y, a);
    let d = cubic_split_quotient(rest.z, a);
    let e = cubic_split_quotient(rest.w, a);
    let for_b = cubic_split_sum(head.x, head.z);
    let for_c = cubic_split_sum_of_three(head.y, head.w, head.x * head.z);
    let for_d = cubic_split_sum(head.x * head.w, head.z * head.y);
    return vec4(
        cubic_fence(for_b.x - b.x) + for_b.y - b.y + tail.x + tail.z,
        cubic_fence(for_c.x - c.x) + for_c.y - c.y + tail.y + tail.w + head.x * tail.z + tail.x * f.z,
        cubic_fence(for_d.x - d.x) + for_d.y - d.y + head.x * tail.w + tail.x * f.w + head.z * tail.y + tail.z * f.y,
        cubic_fence(head.y * head.w - e.x) - e.y + head.y * tail.w + tail.y * f.w,
    );
}

// The complex one refines each root as a cubic's.
fn cubic_ordinary_complex_quartic_roots_high(p: CubicQuarticComplex) -> CubicComplexQuarticAttempt {
    let standard = cubic_ordinary_complex_quartic_roots(p);
    let scale = cubic_unit_scale(p.a);
    // The roots take turns in the first place, because a computed index would move them out of registers.
    var attempt = standard;
    for (var turn = 0; turn < 4; turn++) {
        let start = cubic_horner_start(attempt.x[0], p.a * scale, p.b * scale, p.c * scale);
        let root = cubic_refined_root(cubic_horner_step(cubic_horner_step(start, p.d * scale), p.e * scale));
        // The squared slope takes the root's sixth power.
        let is_accurate = attempt.is_accurate & root.is_accurate & cubic_are_below(attempt.x[0].xyxy, 16);
        attempt = CubicComplexQuarticAttempt(is_accurate, array(attempt.x[1], attempt.x[2], attempt.x[3], root.x));
    }
    return attempt;
}
// Quartics at high precision: the choice of a path, and the long one.
//
// There the standard roots are guesses. Each pass expands the quartic around one of them, where the
// nearest root is small and so comes out with all its digits. Roots that stay together are one multiple
// root, and their mean is accurate even though each of them is not.

/// The roots of a complex quartic. Each is within 4u, where u = 2^-24, if any two are 2^-10 apart
/// or exactly equal. A multiple root then comes out as equal values.
fn cubic_solve_quartic_complex_high(quartic: CubicQuarticComplex) -> CubicQuarticComplexRoots {
    return cubic_complex_quartic_roots_high(cubic_quartic_bits(quartic));
}

/// The same for a real quartic. On those inputs it also finds the exact number of real roots.
fn cubic_solve_quartic_real_high(quartic: CubicQuarticReal) -> CubicQuarticRealRoots {
    let rest = bitcast<vec4<u32>>(vec4(quartic.b, quartic.c, quartic.d, quartic.e));
    return cubic_real_quartic_roots_high(bitcast<u32>(quartic.a), rest);
}

fn cubic_complex_quartic_roots_high(bits: CubicQuarticBits) -> CubicQuarticComplexRoots {
    let choice = cubic_choose_complex_quartic(bits);
    if choice.is_ordinary {
        let attempt = cubic_ordinary_complex_quartic_roots_high(choice.quartic);
        if attempt.is_accurate {
            return cubic_pack_complex_quartic(attempt.x);
        }
    }
    return cubic_any_complex_quartic_roots_high(bits);
}

fn cubic_any_complex_quartic_roots_high(bits: CubicQuarticBits) -> CubicQuarticComplexRoots {
    return cubic_refine_quartic(bits, cubic_any_complex_quartic_roots(bits));
}

fn cubic_real_quartic_roots_high(a: u32, rest: vec4<u32>) -> CubicQuarticRealRoots {
    let choice = cubic_choose_real_quartic(a, rest);
    if choice.is_ordinary {
        let attempt = cubic_ordinary_real_quartic_roots_high(choice.a, choice.rest);
        if attempt.is_accurate {
            return cubic_pack_quadratics(attempt.first, attempt.second);
        }
    }
    return cubic_any_real_quartic_roots_high(a, rest);
}

fn cubic_any_real_quartic_roots_high(a: u32, rest: vec4<u32>) -> CubicQuarticRealRoots {
    let guesses = cubic_list_quartic_roots(cubic_real_quartic_roots(a, rest));
    return cubic_pack_quartic_roots(cubic_refine_quartic(CubicQuarticBits(vec2(a, 0u), rest, vec4(0u)), guesses));
}

// A simple root takes one pass, and a quadruple root about five.
const CUBIC_QUARTIC_PASSES: i32 = 16;

// These are squared distances, on a scale where the origin's modulus is about 1.
// No guess is this far from its root: 1/4.
const CUBIC_NEIGHBOURHOOD: f32 = 0.0625;
// Roots this close count as one: 2^-18. The expansion's noise scatters a quadruple root by less.
const CUBIC_LINKED: f32 = 1.4551915e-11;
// A root this near the origin is accurate: 2^-19.
const CUBIC_CONVERGED: f32 = 3.6379788e-12;
// A root of a real quartic this near the real axis lies on it: 2^-22.
const CUBIC_ON_AXIS: f32 = 5.6843419e-14;

// The states of a root during the search. A root is ignored if it is missing, or so tiny that underflow
// is its main error. The states are numbers, because so many booleans would spill from a GPU's scalar
// registers.
const CUBIC_IGNORED: f32 = 0.0;
const CUBIC_GUESS: f32 = 1.0;
const CUBIC_FINAL: f32 = 2.0;

// Four roots, (re + i·im)·2^exponent. A guess keeps its own exponent, so that no part of it underflows.
struct CubicQuarticSearch {
    re: vec4<f32>,
    im: vec4<f32>,
    exponent: vec4<i32>,
    state: vec4<f32>,
    has_failed: bool,
}

fn cubic_is_guess(search: CubicQuarticSearch) -> vec4<bool> {
    return search.state == vec4(CUBIC_GUESS);
}

// Some roots that count as one, and their mean as an offset from the origin.
struct CubicRootGroup {
    mean: vec2<f32>,
    count: u32,
}

// If the search fails, which takes a rare tie among nearly equal roots, the guesses stand.
fn cubic_refine_quartic(bits: CubicQuarticBits, guesses: CubicQuarticComplexRoots) -> CubicQuarticComplexRoots {
    let is_real = max(cubic_exponent_fields(bits.a.yyyy).x, cubic_max4(cubic_exponent_fields(bits.im))) == 0;
    let parts = cubic_quartic_parts(guesses);
    let is_guess = (vec4(0u, 1u, 2u, 3u) < vec4(guesses.count)) & (max(abs(parts[0]), abs(parts[1])) >= vec4(cubic_pow2(-122)));
    var search = CubicQuarticSearch(parts[0], parts[1], vec4(0), select(vec4(CUBIC_IGNORED), vec4(CUBIC_GUESS), is_guess), false);
    for (var passes = 0; passes < CUBIC_QUARTIC_PASSES && any(cubic_is_guess(search)) && !search.has_failed; passes++) {
        search = cubic_quartic_pass(bits, search, is_real);
    }

    let is_complete = !(search.has_failed | any(cubic_is_guess(search)));
    let x = transpose(mat2x4(select(parts[0], search.re, is_complete), select(parts[1], search.im, is_complete)));
    return CubicQuarticComplexRoots(cubic_sort_four(x[0], x[1], x[2], x[3]), guesses.count, guesses.status);
}

// Improves the first guess, or makes it final.
fn cubic_quartic_pass(bits: CubicQuarticBits, before: CubicQuarticSearch, is_real: bool) -> CubicQuarticSearch {
    var search = before;
    let is_current = cubic_first_marked(cubic_is_guess(search));
    let guess = cubic_sum_of_marked(mat2x4(search.re, search.im), is_current);
    let taylor = cubic_quartic_taylor(bits, guess, dot(search.exponent, vec4<i32>(is_current)));
    let offsets = cubic_offsets(search, taylor);
    let group = cubic_next_group(taylor.quartic, offsets, search.state == vec4(CUBIC_FINAL));
    var x = taylor.origin + group.mean;
    if cubic_norm(group.mean) > CUBIC_CONVERGED {
        search.re = select(search.re, vec4(x.x), is_current);
        search.im = select(search.im, vec4(x.y), is_current);
        search.exponent = cubic_select(search.exponent, vec4(taylor.exponent), is_current);
        return search;
    }

    // A part far below the other's last bit is only a trace of the guess.
    let is_pair = is_real & (x.y * x.y > CUBIC_ON_AXIS);
    x = select(x, vec2(0.0), (abs(x) < vec2(cubic_pow2(-40))) | vec2(false, is_real & !is_pair));
    let unscaled = cubic_unscale(CubicScaledRoots(x.xxx, x.yyy, vec3(taylor.exponent)), 3u, CUBIC_SOLVED);
    search.has_failed = unscaled.count == 0u;
    // A pair keeps an imaginary part, even where that would underflow.
    let root = vec2(unscaled.re.x, select(unscaled.im.x, sign(x.y) * cubic_pow2(-126), is_pair & (unscaled.im.x == 0.0)));

    search = cubic_replace_guesses(search, cubic_squared_distances(offsets, group.mean), root, group.count);
    let mirror = cubic_conj(x) - taylor.origin;
    return cubic_replace_guesses(search, cubic_squared_distances(offsets, mirror), cubic_conj(root), select(0u, group.count, is_pair));
}

// The four roots so far, as offsets from the origin. One that is far larger keeps a modest size.
fn cubic_offsets(search: CubicQuarticSearch, taylor: CubicQuarticTaylor) -> mat2x4<f32> {
    let re = bitcast<vec4<u32>>(search.re);
    let im = bitcast<vec4<u32>>(search.im);
    let shift = min(search.exponent - taylor.exponent, CUBIC_BIAS + 2 - cubic_sizes(re, im));
    return mat2x4(cubic_shift(re, shift) - taylor.origin.x, cubic_shift(im, shift) - taylor.origin.y);
}

// Finds the root nearest to the origin that is not final yet, with all that count as equal to it.
fn cubic_next_group(shifted: CubicQuarticComplex, offsets: mat2x4<f32>, is_final: vec4<bool>) -> CubicRootGroup {
    // Newton's step is enough if no other root comes within `reach`, and this one is not final.
    let step = -clamp(cubic_div(shifted.e, shifted.d), vec2(-1.0), vec2(1.0));
    let reach = max(256.0 * length(step), cubic_pow2(-16));
    let is_isolated = length(shifted.d) > reach * (length(shifted.c) + 32.0 * reach);
    let distances = cubic_squared_distances(offsets, vec2(0.0));
    if is_isolated & !any(is_final & (distances < vec4(16.0 * reach * reach))) {
        return CubicRootGroup(step, 1u);
    }

    let parts = cubic_quartic_parts(cubic_quartic_roots_in_complex_arithmetic(cubic_quartic_bits(shifted)));
    let roots = mat2x4(clamp(parts[0], vec4(-4.0), vec4(4.0)), clamp(parts[1], vec4(-4.0), vec4(4.0)));

    // Each final root nearby claims the one that stands for it.
    var is_free = vec4(true);
    var is_claimant = is_final & (distances < vec4(CUBIC_NEIGHBOURHOOD));
    for (var k = 0; k < 3; k++) {
        let is_next = cubic_nearest(distances, is_claimant);
        let is_claimed = cubic_nearest(cubic_squared_distances(roots, cubic_sum_of_marked(offsets, is_next)), is_free);
        is_free = is_free & !(is_claimed & vec4(any(is_next)));
        is_claimant = is_claimant & !is_next;
    }

    var is_member = cubic_nearest(cubic_squared_distances(roots, vec2(0.0)), is_free);
    let is_linked_to_next = cubic_are_linked(roots[0] - roots[0].yzwx, roots[1] - roots[1].yzwx);
    let is_linked_across = cubic_are_linked(roots[0] - roots[0].zwxy, roots[1] - roots[1].zwxy);
    for (var k = 0; k < 3; k++) {
        let is_neighbour = (is_member.yzwx & is_linked_to_next) | (is_member & is_linked_to_next).wxyz;
        is_member = is_member | (is_free & (is_neighbour | (is_member.zwxy & is_linked_across)));
    }
    let count = dot(vec4<u32>(is_member), vec4(1u));
    return CubicRootGroup(cubic_sum_of_marked(roots, is_member) / f32(count), count);
}

// Puts a final root in place of the `count` nearest guesses.
fn cubic_replace_guesses(before: CubicQuarticSearch, distances: vec4<f32>, root: vec2<f32>, count: u32) -> CubicQuarticSearch {
    var search = before;
    for (var k = 0u; k < min(count, 4u); k++) {
        let is_replaced = cubic_nearest(distances, cubic_is_guess(search) & (distances < vec4(CUBIC_NEIGHBOURHOOD)));
        search.re = select(search.re, vec4(root.x), is_replaced);
        search.im = select(search.im, vec4(root.y), is_replaced);
        search.exponent *= vec4<i32>(!is_replaced);
        search.state = select(search.state, vec4(CUBIC_FINAL), is_replaced);
        search.has_failed = search.has_failed | !any(is_replaced);
    }
    return search;
}

fn cubic_are_linked(re_gaps: vec4<f32>, im_gaps: vec4<f32>) -> vec4<bool> {
    return re_gaps * re_gaps + im_gaps * im_gaps <= vec4(CUBIC_LINKED);
}
// 3×3 matrices and their bits. A mat3x3 holds columns: m[j][i] is the entry in row i and column j.

/// The matrix re + i·im. Must match `ComplexMatrix` in src/rows/matrix.rs.
struct CubicComplexMatrix {
    re: mat3x3<f32>,
    im: mat3x3<f32>,
}

// The bits of a matrix's columns. The fourth word of each is padding.
struct CubicMatrixBits {
    x: vec4<u32>,
    y: vec4<u32>,
    z: vec4<u32>,
}

fn cubic_matrix_bits(m: mat3x3<f32>) -> CubicMatrixBits {
    return CubicMatrixBits(
        bitcast<vec4<u32>>(m[0].xyzz),
        bitcast<vec4<u32>>(m[1].xyzz),
        bitcast<vec4<u32>>(m[2].xyzz),
    );
}

struct CubicComplexBits {
    re: CubicMatrixBits,
    im: CubicMatrixBits,
}

fn cubic_complex_bits(m: CubicComplexMatrix) -> CubicComplexBits {
    return CubicComplexBits(cubic_matrix_bits(m.re), cubic_matrix_bits(m.im));
}

// The next three repeat their last entry, to fill a vec4.
fn cubic_diagonal_bits(m: CubicMatrixBits) -> vec4<u32> {
    return vec4(m.x.x, m.y.y, m.z.zz);
}

// The entries in row k and column k + 1, counted cyclically: xy, yz and zx.
fn cubic_bits_above(m: CubicMatrixBits) -> vec4<u32> {
    return vec4(m.y.x, m.z.y, m.x.zz);
}

// Their mirror images: yx, zy and xz.
fn cubic_bits_below(m: CubicMatrixBits) -> vec4<u32> {
    return vec4(m.x.y, m.y.z, m.z.xx);
}

fn cubic_floats(bits: vec4<u32>) -> vec3<f32> {
    return bitcast<vec4<f32>>(bits).xyz;
}

fn cubic_is_finite(m: CubicComplexBits) -> bool {
    return max(cubic_largest_field(m.re), cubic_largest_field(m.im)) != CUBIC_NOT_FINITE;
}

fn cubic_is_real_matrix(m: CubicComplexBits) -> bool {
    return cubic_largest_field(m.im) == 0;
}

fn cubic_largest_field(m: CubicMatrixBits) -> i32 {
    return cubic_largest_size(m) >> 23u;
}

fn cubic_diagonal(m: mat3x3<f32>) -> vec3<f32> {
    return vec3(m[0].x, m[1].y, m[2].z);
}

// m − x·I.
fn cubic_less_identity(m: mat3x3<f32>, x: f32) -> mat3x3<f32> {
    return mat3x3(m[0].x - x, m[0].y, m[0].z, m[1].x, m[1].y - x, m[1].z, m[2].x, m[2].y, m[2].z - x);
}

// The axis of the largest component. Multiplying by it picks that component or column exactly,
// and `axis.zxy` and `axis.yzx` are the next two in cyclic order.
fn cubic_largest_axis(v: vec3<f32>) -> vec3<f32> {
    if v.x >= max(v.y, v.z) {
        return vec3(1.0, 0.0, 0.0);
    }
    return select(vec3(0.0, 0.0, 1.0), vec3(0.0, 1.0, 0.0), v.y >= v.z);
}

fn cubic_column_norms(m: mat3x3<f32>) -> vec3<f32> {
    return vec3(dot(m[0], m[0]), dot(m[1], m[1]), dot(m[2], m[2]));
}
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
// Centring and scaling a general matrix, so that every later threshold can be relative.

// The matrix 2^exponent·(centre·I + scale·(re + i·im)). The largest part of an entry of re + i·im
// lies in [1, 2), and that matrix is never nearly a multiple of I. For a multiple of I, scale is 0.
struct CubicScaledMatrix {
    re: mat3x3<f32>,
    im: mat3x3<f32>,
    centre: vec2<f32>,
    scale: f32,
    exponent: i32,
    // The exponent field of 2^exponent·scale, which holds even where `scale` underflows.
    field: i32,
    is_real: bool,
}

// A diagonal, as 2^(field − bias)·(centre + re + i·im).
struct CubicCentredDiagonal {
    re: vec3<f32>,
    im: vec3<f32>,
    centre: vec2<f32>,
    field: i32,
}

// The exponent fields of complex numbers that are on the scale of a centred diagonal.
fn cubic_sizes_on_diagonal(d: CubicCentredDiagonal, re: vec3<f32>, im: vec3<f32>) -> vec3<i32> {
    return cubic_sizes(bitcast<vec4<u32>>(re.xyzz), bitcast<vec4<u32>>(im.xyzz)).xyz + (d.field - CUBIC_BIAS);
}

fn cubic_gap_sizes(d: CubicCentredDiagonal) -> vec3<i32> {
    return cubic_sizes_on_diagonal(d, d.re - d.re.yzx, d.im - d.im.yzx);
}

// The point of the diagonal's range nearest to 0. Subtracting it enlarges no entry, and is exact
// where the diagonal is nearly constant.
fn cubic_centre(d: vec3<f32>) -> f32 {
    return max(min(d.x, min(d.y, d.z)), min(max(d.x, max(d.y, d.z)), 0.0));
}

fn cubic_centred_diagonal(m: CubicComplexBits) -> CubicCentredDiagonal {
    let re_bits = cubic_diagonal_bits(m.re);
    let im_bits = cubic_diagonal_bits(m.im);
    let field = cubic_max4(max(cubic_exponent_fields(re_bits), cubic_exponent_fields(im_bits)));
    let re = cubic_shift(re_bits, vec4(CUBIC_BIAS - field)).xyz;
    let im = cubic_shift(im_bits, vec4(CUBIC_BIAS - field)).xyz;
    let centre = vec2(cubic_centre(re), cubic_centre(im));
    return CubicCentredDiagonal(re - centre.x, im - centre.y, centre, field);
}

// Centres and scales D⁻¹·m·D, where D = diag(2^units). After centring, a cluster of three
// eigenvalues is small, so the scaling pulls it apart.
fn cubic_split_matrix(m: CubicComplexBits, units: vec3<i32>) -> CubicScaledMatrix {
    let d = cubic_centred_diagonal(m);
    let step = units.yzx - units;
    let above = cubic_sizes(cubic_bits_above(m.re), cubic_bits_above(m.im)).xyz + step;
    let below = cubic_sizes(cubic_bits_below(m.re), cubic_bits_below(m.im)).xyz - step;
    let inner = cubic_max4(max(max(above, below), cubic_sizes_on_diagonal(d, d.re, d.im)).xyzz);
    let outer = max(inner, d.field);

    var scaled: CubicScaledMatrix;
    scaled.is_real = cubic_is_real_matrix(m);
    scaled.re = cubic_shift_entries(m.re, d.re, d.field - inner, CUBIC_BIAS - inner, step);
    if !scaled.is_real {
        scaled.im = cubic_shift_entries(m.im, d.im, d.field - inner, CUBIC_BIAS - inner, step);
    }
    // With scale 0 any matrix will do, and this one has the axes as its eigenvectors.
    scaled.re[2].z = select(scaled.re[2].z, 1.0, inner < CUBIC_FIELD_OF_ZERO / 2);
    scaled.centre = d.centre * cubic_pow2(d.field - outer);
    scaled.scale = cubic_pow2(inner - outer);
    scaled.exponent = outer - CUBIC_BIAS;
    scaled.field = inner;
    return scaled;
}

// Builds a matrix from this diagonal times 2^diagonal_shift and the other entries of m times
// 2^(shift ± step).
fn cubic_shift_entries(m: CubicMatrixBits, diagonal: vec3<f32>, diagonal_shift: i32, shift: i32, step: vec3<i32>) -> mat3x3<f32> {
    let d = cubic_shift(bitcast<vec4<u32>>(diagonal.xyzz), vec4(diagonal_shift));
    let above = cubic_shift(cubic_bits_above(m), shift + step.xyzz);
    let below = cubic_shift(cubic_bits_below(m), shift - step.xyzz);
    return mat3x3(d.x, below.x, above.z, above.x, d.y, below.y, below.z, above.y, d.z);
}
// Symmetric and Hermitian matrices on their way into a solver and back: scaling, exact structure and statuses.
// Ordinary and other matrices share the solver, so that a wave with both does not pay twice.

// The Hermitian matrix m/scale.
struct CubicTensor {
    // An ordinary tensor has a moderate size, and no entry that could be negligible.
    is_ordinary: bool,
    is_finite: bool,
    scale: f32,
    diagonal: vec3<f32>,
    // The entries yz, zx and xy, so that each lies opposite one axis.
    entries: mat2x3<f32>,
    // The diagonal as it was given. The entry of a decoupled axis is an exact eigenvalue.
    exact: vec3<f32>,
}

fn cubic_real_tensor(m: CubicMatrixBits) -> CubicTensor {
    return cubic_complex_tensor(CubicComplexBits(m, CubicMatrixBits()));
}

// Takes m as (m + mᴴ)/2.
fn cubic_complex_tensor(m: CubicComplexBits) -> CubicTensor {
    var t = cubic_scaled_tensor(m);
    if !t.is_ordinary {
        t.entries = cubic_clear_any_negligible(m, t);
    }
    return t;
}

// An entry that is not negligible keeps the eigenvalues' spread above 2^-23, so one scaling is enough.
fn cubic_scaled_tensor(m: CubicComplexBits) -> CubicTensor {
    let size = cubic_largest_part_size(m);
    let scale = cubic_scale_for(size);
    let exact = cubic_floats(cubic_diagonal_bits(m.re));
    let re = cubic_scaled(cubic_floats(cubic_bits_above(m.re)), scale * 0.5) + cubic_floats(cubic_bits_below(m.re)) * (scale * 0.5);
    let im = cubic_scaled(cubic_floats(cubic_bits_above(m.im)), scale * 0.5) - cubic_floats(cubic_bits_below(m.im)) * (scale * 0.5);
    let is_ordinary = cubic_is_ordinary_size(size) & (cubic_min3(abs(re) + abs(im)) > cubic_pow2(-20));
    let is_finite = size < CUBIC_EXPONENT_MASK;
    return CubicTensor(is_ordinary, is_finite, scale, cubic_scaled(exact, scale), mat2x3(re.yzx, im.yzx), exact);
}

// Clears the negligible entries. An entry is negligible only if its mirror image is too.
fn cubic_clear_any_negligible(m: CubicComplexBits, t: CubicTensor) -> mat2x3<f32> {
    let least = cubic_least_entries(t.exact);
    let re = max(abs(cubic_floats(cubic_bits_above(m.re))), abs(cubic_floats(cubic_bits_below(m.re))));
    let im = max(abs(cubic_floats(cubic_bits_above(m.im))), abs(cubic_floats(cubic_bits_below(m.im))));
    return mat2x3(select(t.entries[0], vec3(0.0), re.yzx < least.yzx), select(t.entries[1], vec3(0.0), im.yzx < least.yzx));
}

fn cubic_decoupled_axes(t: CubicTensor) -> vec3<bool> {
    let is_zero = abs(t.entries[0]) + abs(t.entries[1]) == vec3(0.0);
    return is_zero.yzx & is_zero.zxy;
}

// Eigenvalues at the input's scale, in the order in which they were computed.
struct CubicRestored {
    tag: u32,
    x: vec3<f32>,
    // These sort like x, but put the largest f32 before a value that does not fit.
    keys: vec3<f32>,
}

// Undoes the scaling, and puts in the exact eigenvalues. The last value is the isolated or decoupled one. An
// invalid matrix loses all its values here.
fn cubic_restore_any_values(t: CubicTensor, scaled: vec3<f32>) -> CubicRestored {
    let is_decoupled = cubic_decoupled_axes(t);
    let is_diagonal = is_decoupled.x & is_decoupled.y;
    let is_exact = vec3(is_diagonal, is_diagonal, any(is_decoupled));
    let exact = vec3(t.exact.xy, select(select(t.exact.x, t.exact.y, is_decoupled.y), t.exact.z, is_decoupled.z));

    let fits = ((abs(scaled) < vec3(cubic_overflow_limit(t.scale))) | is_exact) & vec3(t.is_finite);
    let values = cubic_flush(select(cubic_unscaled(scaled, t.scale), exact, is_exact));
    let count = u32(fits.x) + u32(fits.y) + u32(fits.z);
    let status = select(select(CUBIC_INVALID, CUBIC_OVERFLOW, t.is_finite), CUBIC_SOLVED, count == 3u);
    return CubicRestored(
        status + count * cubic_tag(0u, 1u, 1u),
        select(vec3(cubic_f32_max()), values, fits),
        select(vec3(cubic_f32_max()), min(values, vec3(bitcast<f32>(0x7f7ffffeu))), fits),
    );
}
// The eigenvalues of a symmetric or Hermitian matrix, from its trace-free part B.

// The diagonal of B is (b + a, b − a, −2b), which is trace-free whatever the rounding. So a matrix near a multiple
// of I needs no centring. The characteristic polynomial of B is w³ − 3pw − 2q.
struct CubicDeviator {
    mean: f32,
    a: f32,
    b: f32,
    p: f32,
    q: f32,
    // These are (|zx|² − |yz|²)/2, and a² + |xy|² − (|zx|² + |yz|²)/2.
    difference: f32,
    excess: f32,
    // The entries yz, zx and xy.
    entries: mat2x3<f32>,
}

fn cubic_deviator(diagonal: vec3<f32>, entries: mat2x3<f32>) -> CubicDeviator {
    let a = (diagonal.x - diagonal.y) * 0.5;
    let b = (diagonal.y - diagonal.z + a) * (1.0 / 3.0);
    let squares = cubic_vector_norms(entries);
    let coupling = (squares.x + squares.y) * 0.5;
    let difference = coupling - squares.x;
    // Below this floor the matrix is a multiple of I, within far less than a rounding error.
    let excess = a * a + (squares.z + (3e-15 - coupling));
    let o = transpose(entries);
    let cycle = dot(cubic_conj(o[2]), cubic_mul(o[0], o[1]));
    let p = excess * (1.0 / 3.0) + (b * b + coupling);
    let q = b * (excess - b * b) + (a * difference + cycle);
    return CubicDeviator(diagonal.z + 2.0 * b, a, b, p, q, difference, excess, entries);
}

fn cubic_real_deviator(diagonal: vec3<f32>, entries: vec3<f32>) -> CubicDeviator {
    return cubic_deviator(diagonal, mat2x3(entries, vec3(0.0)));
}

// The diagonal of B − w·I.
fn cubic_shifted_diagonal(m: CubicDeviator, w: f32) -> vec3<f32> {
    return vec3(m.b - w + m.a, m.b - w - m.a, -2.0 * m.b - w);
}

// The eigenvalue of B that lies farthest from the other two. With three real roots the formula's terms are
// conjugates, and their sum is √p·2cos(θ/3), where cos θ = |q| / √p³. The slope there is at least 6p, so one
// Newton step is safe.
fn cubic_isolated(m: CubicDeviator) -> f32 {
    let inverse = inverseSqrt(m.p);
    let rough = cubic_with_sign(m.p * inverse, m.q) * cubic_trisection(abs(m.q) * inverse * (inverse * inverse));
    return cubic_newton_around_mean(rough, m.p, m.q);
}

// One Newton step for w³ − 3pw − 2q. As a correction, it does not feel the error of its division.
fn cubic_newton_around_mean(w: f32, p: f32, q: f32) -> f32 {
    let slope = w * w - p;
    return w - (w * (slope * 0.5 - p) - q) / (1.5 * slope);
}

// Beside the isolated eigenvalue w, the others are −w/2 ± gap. The discriminant would cancel, but it is a multiple
// of ‖dev B² − (q/p)·B‖², which is a sum of five squares.
fn cubic_gap(m: CubicDeviator, w: f32) -> f32 {
    let ratio = m.q / m.p;
    let shifted = cubic_shifted_diagonal(m, -ratio);
    let others = cubic_vector_conj(cubic_vector_others(m.entries));
    let entries = mat2x3(others[0] - m.entries[0] * shifted, others[1] - m.entries[1] * shifted);
    let diagonal = vec2(m.difference - m.a * shifted.z, m.b * (m.b + ratio) - m.excess * (1.0 / 3.0));
    let squares = cubic_vector_norm(entries) + diagonal.x * diagonal.x + 3.0 * diagonal.y * diagonal.y;
    return sqrt(squares * m.p) / (w * w - m.p);
}

fn cubic_tensor_eigenvalues(t: CubicTensor) -> CubicRealRoots {
    let m = cubic_deviator(t.diagonal, t.entries);
    let w = cubic_isolated(m);
    let scaled = m.mean + vec3(-0.5 * w + cubic_gap(m, w) * vec2(-1.0, 1.0), w);
    var values = CubicRealRoots(cubic_insert_last(cubic_unscaled(scaled, t.scale)), cubic_tag(CUBIC_SOLVED, 3u, 3u));
    if !t.is_ordinary {
        values = cubic_any_tensor_eigenvalues(t, scaled);
    }
    return values;
}

// A decoupled axis leaves only a 2×2 block, whose eigenvalues then come first.
fn cubic_any_tensor_eigenvalues(t: CubicTensor, scaled: vec3<f32>) -> CubicRealRoots {
    let is_decoupled = cubic_decoupled_axes(t);
    let first = select(t.diagonal.x, t.diagonal.y, is_decoupled.x);
    let second = select(t.diagonal.z, t.diagonal.y, is_decoupled.z);
    let half_gap = (first - second) * 0.5;
    let gap = sqrt(half_gap * half_gap + cubic_vector_norm(t.entries));
    let values = cubic_restore_any_values(t, vec3(select(scaled.xy, second + half_gap + vec2(-gap, gap), any(is_decoupled)), scaled.z));
    return CubicRealRoots(cubic_ascending(values.x), values.tag);
}
// Real symmetric matrices. The cubic formula gives the isolated eigenvalue. The other two come from
// what is left without it, where being close costs them nothing.

/// Eigenvalues, ascending, and orthonormal eigenvectors in the columns of `vectors`, which is a rotation.
/// The largest component of the first two is positive.
/// Must match `SymmetricEigen` in src/rows/eigen.rs.
struct CubicSymmetricEigen {
    values: CubicRealRoots,
    vectors: mat3x3<f32>,
}

/// The eigenvalues of a symmetric matrix, ascending. Any other m is taken as (m + mᵀ)/2.
fn cubic_eigenvalues_symmetric(m: mat3x3<f32>) -> CubicRealRoots {
    return cubic_tensor_eigenvalues(cubic_real_tensor(cubic_matrix_bits(m)));
}

/// The eigenvalues and eigenvectors of a symmetric matrix. Any other m is taken as (m + mᵀ)/2.
fn cubic_eigen_symmetric(m: mat3x3<f32>) -> CubicSymmetricEigen {
    return cubic_symmetric_eigen_of(cubic_real_tensor(cubic_matrix_bits(m)));
}

fn cubic_symmetric_eigen_of(t: CubicTensor) -> CubicSymmetricEigen {
    let diagonal = cubic_centred(t);
    var isolated = cubic_isolated_eigenpair(diagonal, t.entries[0]);
    if !t.is_ordinary {
        isolated.vector = cubic_any_decoupled_axis(t, isolated.vector);
    }
    let eigen = cubic_sorted_eigen(t, cubic_diagonalize(diagonal, t.entries[0], isolated));
    let x = eigen.vectors[0] * cubic_leading_sign(eigen.vectors[0]);
    let y = eigen.vectors[1] * cubic_leading_sign(eigen.vectors[1]);
    return CubicSymmetricEigen(eigen.values, mat3x3(x, y, cross(x, y)));
}

// A decoupled axis takes the place of the isolated vector. Its eigenvalue is left to `cubic_restore_any_values`.
fn cubic_any_decoupled_axis(t: CubicTensor, otherwise: vec3<f32>) -> vec3<f32> {
    let is_decoupled = cubic_decoupled_axes(t);
    return select(otherwise, cubic_last_axis(is_decoupled), any(is_decoupled));
}

struct CubicRealEigenpair {
    value: f32,
    vector: vec3<f32>,
}

// Here and below, `entries` holds yz, zx and xy.
fn cubic_isolated_eigenpair(diagonal: vec3<f32>, entries: vec3<f32>) -> CubicRealEigenpair {
    let deviator = cubic_real_deviator(diagonal, entries);
    let w = cubic_isolated(deviator);
    return CubicRealEigenpair(deviator.mean + w, cubic_isolated_eigenvector(deviator, w));
}

// The diagonal less its centre. Unlike the deviator's, it keeps the small entries of a graded tensor.
fn cubic_centred(t: CubicTensor) -> vec3<f32> {
    return t.diagonal - cubic_centre(t.diagonal);
}

// The adjugate of B − w·I is a positive multiple of v·vᵀ. Its column with the largest diagonal entry is the best.
fn cubic_isolated_eigenvector(m: CubicDeviator, w: f32) -> vec3<f32> {
    let entries = m.entries[0];
    let shifted = cubic_shifted_diagonal(m, w);
    let d = shifted.yzx * shifted.zxy - entries * entries;
    let off = entries.yzx * entries.zxy - entries * shifted;
    let later = select(vec3(off.y, off.x, d.z), vec3(off.z, d.y, off.x), d.y >= d.z);
    let v = select(later, vec3(d.x, off.z, off.y), d.x >= max(d.y, d.z));
    // An error in its length would enter the other eigenvalues twice.
    return v * cubic_inverse_sqrt(dot(v, v));
}

// The sign of the component with the largest modulus.
fn cubic_leading_sign(v: vec3<f32>) -> f32 {
    return cubic_with_sign(1.0, cubic_max3(v) + cubic_min3(v));
}

// A basis of the plane normal to a unit vector, from the reflection that takes the z axis to ∓v.
// With v it makes a right-handed frame.
fn cubic_normal_plane(v: vec3<f32>) -> mat2x3<f32> {
    let side = cubic_with_sign(1.0, v.z);
    let reflected = v.xy / (side + v.z);
    let turned = side * v.x;
    return mat2x3(1.0 - turned * reflected.x, -turned * reflected.y, -turned, -v.x * reflected.y, side - v.y * reflected.y, -v.y);
}

struct CubicEigenpairs {
    values: vec3<f32>,
    vectors: mat3x3<f32>,
}

// The isolated eigenpair comes last.
fn cubic_diagonalize(diagonal: vec3<f32>, entries: vec3<f32>, isolated: CubicRealEigenpair) -> CubicEigenpairs {
    let plane = cubic_normal_plane(isolated.vector);
    let x = plane[0];
    let y = plane[1];

    // One Jacobi rotation diagonalizes the matrix in that plane. The smaller angle does not cancel.
    let m = mat3x3(diagonal.x, entries.z, entries.y, entries.z, diagonal.y, entries.x, entries.y, entries.x, diagonal.z);
    let xx = dot(x, m * x);
    let xy = dot(y, m * x);
    let yy = dot(y, m * y);
    let half_gap = (xx - yy) * 0.5;
    let reach = max(abs(half_gap) + sqrt(half_gap * half_gap + xy * xy), 1e-18);
    let tangent = xy / cubic_with_sign(reach, half_gap);
    let cosine = select(inverseSqrt(1.0 + tangent * tangent), 1.0, tangent == 0.0);
    return CubicEigenpairs(
        vec3(xx + tangent * xy, yy - tangent * xy, isolated.value),
        mat3x3((x + tangent * y) * cosine, (y - tangent * x) * cosine, isolated.vector),
    );
}

// Only the first two vectors are filled in.
fn cubic_sorted_eigen(t: CubicTensor, pairs: CubicEigenpairs) -> CubicSymmetricEigen {
    let scaled = pairs.values + cubic_centre(t.diagonal);
    let x = cubic_unscaled(scaled, t.scale);
    var restored = CubicRestored(cubic_tag(CUBIC_SOLVED, 3u, 3u), x, x);
    if !t.is_ordinary {
        restored = cubic_restore_any_values(t, scaled);
    }

    // This comes after unscaling, so that the vector of a value that is too large moves to the end with it.
    // Equal values keep their order.
    let w = restored.keys;
    let lower = select(pairs.vectors[0], pairs.vectors[1], w.y < w.x);
    let upper = select(pairs.vectors[1], pairs.vectors[0], w.y < w.x);
    let is_lowest = w.z < min(w.x, w.y);
    let first = select(lower, pairs.vectors[2], is_lowest);
    let second = select(select(upper, pairs.vectors[2], w.z < max(w.x, w.y)), lower, is_lowest);

    // An invalid matrix has no branch of its own, because Mesa 22.3 then fills the vectors with garbage.
    let vectors = mat3x3(select(vec3(0.0), first, t.is_finite), select(vec3(0.0), second, t.is_finite), vec3(0.0));
    return CubicSymmetricEigen(CubicRealRoots(cubic_ascending(restored.x), restored.tag), vectors);
}
// Hermitian matrices. For the vectors, a unitary change of the y and z axes makes the matrix real and
// tridiagonal.

/// Eigenvalues, ascending, and orthonormal eigenvectors in the columns of `vectors`, whose determinant
/// is 1. The largest component of the first two is real and positive.
/// Must match `HermitianEigen` in src/rows/eigen.rs.
struct CubicHermitianEigen {
    values: CubicRealRoots,
    vectors: CubicComplexMatrix,
}

/// The eigenvalues of a Hermitian matrix, ascending. Any other m is taken as (m + mᴴ)/2.
fn cubic_eigenvalues_hermitian(m: CubicComplexMatrix) -> CubicRealRoots {
    return cubic_tensor_eigenvalues(cubic_complex_tensor(cubic_complex_bits(m)));
}

/// The eigenvalues and eigenvectors of a Hermitian matrix. Any other m is taken as (m + mᴴ)/2.
fn cubic_eigen_hermitian(m: CubicComplexMatrix) -> CubicHermitianEigen {
    return cubic_hermitian_eigen_of(cubic_complex_tensor(cubic_complex_bits(m)));
}

fn cubic_hermitian_eigen_of(t: CubicTensor) -> CubicHermitianEigen {
    let entries = transpose(t.entries);
    let yz = entries[0];
    // The bound is never reached. It keeps a compiler from merging the exact centring with a sum that rounds.
    let d = max(cubic_centred(t), vec3(-4096.0));

    // The new y axis (c, s) follows the first column below the diagonal, which clears its last entry.
    // So a decoupled y axis becomes the z axis, also where that column is negligible.
    let column = vec4(cubic_conj(entries[2]), entries[1]);
    let decoupled = cubic_last_axis(cubic_decoupled_axes(t));
    let along = select(column, vec4(1.0 - decoupled.y, 0.0, decoupled.y, 0.0), dot(column, column) < 1e-30);
    // An error in the length of the axis would enter the eigenvalues twice.
    let axis = along * cubic_inverse_sqrt(dot(along, along));
    let c = axis.xy;
    let s = axis.zw;
    let xy = dot(column, axis);

    // The new z axis is (−s̄, c̄). Only the trace-free part of the block turns.
    let mean = (d.y + d.z) * 0.5;
    let half_gap = (d.y - d.z) * 0.5;
    let turned = half_gap * (cubic_norm(c) - cubic_norm(s)) + 2.0 * dot(c, cubic_mul(yz, s));
    let zy = cubic_mul(cubic_conj(yz), cubic_mul(c, c)) - cubic_mul(yz, cubic_mul(s, s))
        - 2.0 * half_gap * cubic_mul(c, s);

    // A phase on the z axis makes the last entry real.
    let phase = cubic_unit(zy);
    let size = cubic_sqrt(cubic_norm(zy));
    let diagonal = vec3(d.x, mean + turned, mean - turned);
    let tridiagonal = vec3(size, 0.0, xy);
    var isolated = cubic_isolated_eigenpair(diagonal, tridiagonal);
    isolated.vector = select(isolated.vector, vec3(decoupled.x, 0.0, 1.0 - decoupled.x), any(cubic_decoupled_axes(t)));
    let real = cubic_sorted_eigen(t, cubic_diagonalize(diagonal, tridiagonal, isolated));

    let z = vec4(-cubic_mul_conj(phase, s), cubic_mul_conj(phase, c));
    let zeros = mat2x3(vec3(0.0), vec3(0.0));
    let first = cubic_vector_select(zeros, cubic_turn_back(real.vectors[0], axis, z), t.is_finite);
    let second = cubic_vector_select(zeros, cubic_turn_back(real.vectors[1], axis, z), t.is_finite);
    let third = cubic_vector_cross(first, second);
    let vectors = CubicComplexMatrix(mat3x3(first[0], second[0], third[0]), mat3x3(first[1], second[1], -third[1]));
    return CubicHermitianEigen(real.values, vectors);
}

// Takes a vector from the new axes to the given ones, and makes its largest component real and positive.
fn cubic_turn_back(v: vec3<f32>, y: vec4<f32>, z: vec4<f32>) -> mat2x3<f32> {
    let rest = y * v.y + z * v.z;
    // It is normalized again, because the third vector inherits the errors in length of both.
    return cubic_unit_vector(mat2x3(vec3(v.x, rest.xz), vec3(0.0, rest.yw)));
}
// One eigenvector of a symmetric matrix, for about half the price of all three.

/// The unit eigenvector of a symmetric matrix's smallest eigenvalue, such as a point cloud's normal. Its largest
/// component is positive. Any other m is taken as (m + mᵀ)/2, and NaN or infinity gives zeros.
fn cubic_minor_axis(m: mat3x3<f32>) -> vec3<f32> {
    return cubic_outer_axis(m, 1.0);
}

/// The same for the largest eigenvalue, such as a tensor's principal direction.
fn cubic_major_axis(m: mat3x3<f32>) -> vec3<f32> {
    return cubic_outer_axis(m, -1.0);
}

// The minor axis of side·m.
fn cubic_outer_axis(m: mat3x3<f32>, side: f32) -> vec3<f32> {
    let t = cubic_scaled_tensor(CubicComplexBits(cubic_matrix_bits(m), CubicMatrixBits()));
    let deviator = cubic_real_deviator(t.diagonal * side, t.entries[0] * side);
    let w = cubic_isolated(deviator);
    let smallest = min(w, -0.5 * w - cubic_gap(deviator, w));
    let v = cubic_semidefinite_null_vector(cubic_shifted_diagonal(deviator, smallest), deviator.entries[0]);
    return select(vec3(0.0), v * cubic_with_sign(inverseSqrt(dot(v, v)), cubic_max3(v) + cubic_min3(v)), t.is_finite);
}

// Takes the diagonal, and the entries yz, zx and xy. In a semidefinite matrix, the largest diagonal entry is a
// safe pivot. It moves to the end.
fn cubic_semidefinite_null_vector(diagonal: vec3<f32>, entries: vec3<f32>) -> vec3<f32> {
    let is_x = diagonal.x > diagonal.y;
    let first_d = select(diagonal, diagonal.yxz, is_x);
    let first_o = select(entries, entries.yxz, is_x);
    let is_y = first_d.y > first_d.z;
    let d = select(first_d, first_d.xzy, is_y);
    let o = select(first_o, first_o.xzy, is_y);

    // Elimination leaves a 2×2 block. If that is only noise, the eigenvalue is repeated, and any vector will do.
    let multiples = o.yx / d.z;
    let left = d.xy - multiples * o.yx;
    let coupling = multiples.x * o.x - o.z;
    let pivot = max(max(left.x, left.y), max(abs(coupling), 1e-12));
    let in_block = select(vec2(pivot, coupling), vec2(coupling, pivot), left.x > left.y);
    let v = vec3(in_block, -dot(multiples, in_block));
    let back = select(v, v.xzy, is_y);
    return select(back, back.yxz, is_x);
}
// The characteristic polynomial of a general matrix depends on only eight numbers. No change of units alters
// them, so a method that uses nothing else needs no balancing.

// The entries as complex vectors. `above` holds yz, zx and xy, which each lie opposite one axis, and `below`
// their mirror images.
struct CubicEntries {
    diagonal: mat2x3<f32>,
    above: mat2x3<f32>,
    below: mat2x3<f32>,
}

struct CubicInvariants {
    diagonal: mat2x3<f32>,
    // Each entry times its mirror image.
    products: mat2x3<f32>,
    // The product of the three entries above, and that of those below.
    cycles: vec4<f32>,
}

fn cubic_invariants(m: CubicEntries) -> CubicInvariants {
    let above = transpose(m.above);
    let below = transpose(m.below);
    let cycles = vec4(cubic_mul(cubic_mul(above[1], above[2]), above[0]), cubic_mul(cubic_mul(below[1], below[2]), below[0]));
    return CubicInvariants(m.diagonal, cubic_vector_mul(m.above, m.below), cycles);
}

fn cubic_has_hermitian_entries(m: CubicEntries) -> bool {
    return all((m.above[0] == m.below[0]) & (m.above[1] == -m.below[1]) & (m.diagonal[1] == vec3(0.0)));
}

// The matrix is unit·entries, if it is ordinary. `largest` is the largest part of those entries.
struct CubicMatrixChoice {
    is_ordinary: bool,
    unit: f32,
    largest: f32,
    entries: CubicEntries,
}

// The short paths scale the largest entry to 2^26. They take a matrix if that makes no other one vanish, and if it
// is not nearly triangular. The eigenvalues then cannot be so close that the cube of their spread underflows.
fn cubic_choose_matrix(m: CubicComplexBits) -> CubicMatrixChoice {
    let size = cubic_largest_part_size(m);
    let smallest = min(cubic_least_modulus(m.re), cubic_least_modulus(m.im));
    let is_in_range = cubic_is_ordinary_size(size) & (smallest > (bitcast<u32>(size) << 1u) - (80u << 24u));
    let unit = bitcast<f32>((size & CUBIC_EXPONENT_MASK) - 0x0d000000);
    let scale = bitcast<f32>(0x7f000000u - bitcast<u32>(unit));
    let entries = CubicEntries(
        cubic_scaled_parts(cubic_diagonal_bits(m.re), cubic_diagonal_bits(m.im), scale),
        cubic_vector_next(cubic_scaled_parts(cubic_bits_above(m.re), cubic_bits_above(m.im), scale)),
        cubic_vector_next(cubic_scaled_parts(cubic_bits_below(m.re), cubic_bits_below(m.im), scale)),
    );
    let products = cubic_vector_mul(entries.above, entries.below);
    let is_ordinary = is_in_range & (cubic_max3(abs(products[0]) + abs(products[1])) > cubic_pow2(-24));
    return CubicMatrixChoice(is_ordinary, unit, bitcast<f32>(size) * scale, entries);
}

// Just below the modulus of the smallest entry that is not zero. Zero wraps around to the top.
fn cubic_least_modulus(m: CubicMatrixBits) -> u32 {
    let least = min(min(cubic_moduli(m.x) - 1u, cubic_moduli(m.y) - 1u), cubic_moduli(m.z) - 1u);
    return min(min(least.x, least.y), least.z);
}

// The bound is never reached, as in `cubic_scaled`.
fn cubic_scaled_parts(re: vec4<u32>, im: vec4<u32>, scale: f32) -> mat2x3<f32> {
    return mat2x3(min(cubic_floats(re) * scale, vec3(1e9)), min(cubic_floats(im) * scale, vec3(1e9)));
}

// The exponent field of about the largest distance between two eigenvalues. It takes those of the diagonal's
// gaps and of the other entries.
fn cubic_spread(gaps: vec3<i32>, above: vec3<i32>, below: vec3<i32>) -> i32 {
    let longer_cycle = max(above.x + above.y + above.z, below.x + below.y + below.z);
    return cubic_max4(vec4(max(gaps, (above + below) >> vec3(1u)), cubic_third(longer_cycle)));
}

// Invariants in the unit 2^(field − bias).
struct CubicScaledInvariants {
    field: i32,
    invariants: CubicInvariants,
}

// Takes any finite matrix, with its centred diagonal. It multiplies mantissas and adds exponents, and then
// scales the spread of the eigenvalues to about 2^24.
fn cubic_any_invariants(m: CubicComplexBits, d: CubicCentredDiagonal) -> CubicScaledInvariants {
    let above = cubic_sizes(cubic_bits_above(m.re), cubic_bits_above(m.im));
    let below = cubic_sizes(cubic_bits_below(m.re), cubic_bits_below(m.im));
    let field = cubic_spread(cubic_gap_sizes(d), above.xyz, below.xyz) - 24;
    let shift = vec4(d.field - field);
    let mantissas = cubic_invariants(CubicEntries(
        mat2x3(cubic_shift(bitcast<vec4<u32>>(d.re.xyzz), shift).xyz, cubic_shift(bitcast<vec4<u32>>(d.im.xyzz), shift).xyz),
        cubic_mantissas(cubic_bits_above(m.re), cubic_bits_above(m.im), above.xyz),
        cubic_mantissas(cubic_bits_below(m.re), cubic_bits_below(m.im), below.xyz),
    ));

    // A product that is not zero stays so, because the solvers find a decoupled axis by its zeros.
    let weights = cubic_powers_of_two(max(above.yzx + below.yzx - 2 * (field + 1), vec3(-120)));
    let products = mat2x3(mantissas.products[0] * weights, mantissas.products[1] * weights);
    let cycles = vec4(
        mantissas.cycles.xy * cubic_pow2(above.x + above.y + above.z - 3 * (field + 1)),
        mantissas.cycles.zw * cubic_pow2(below.x + below.y + below.z - 3 * (field + 1)),
    );
    return CubicScaledInvariants(field, CubicInvariants(mantissas.diagonal, products, cycles));
}

// Brings the larger part of each number to [2, 4), given their exponent fields.
fn cubic_mantissas(re: vec4<u32>, im: vec4<u32>, sizes: vec3<i32>) -> mat2x3<f32> {
    let scale = select(vec3(0.0), cubic_powers_of_two(CUBIC_BIAS + 1 - max(sizes, vec3(1))), sizes > vec3(0));
    return cubic_vector_next(mat2x3(min(cubic_floats(re) * scale, vec3(4.0)), min(cubic_floats(im) * scale, vec3(4.0))));
}

fn cubic_powers_of_two(n: vec3<i32>) -> vec3<f32> {
    return vec3(cubic_pow2(n.x), cubic_pow2(n.y), cubic_pow2(n.z));
}
// Eigenvalues that follow exactly from a matrix's zeros and symmetry, and that arithmetic would
// round.

// An axis is decoupled if its row or column is zero apart from the diagonal entry. That entry is an
// exact eigenvalue.
struct CubicStructure {
    // Which eigenvalues are exact. That is the first if an axis is decoupled, and all three if a
    // permutation makes the matrix triangular.
    is_exact: vec3<bool>,
    // The last decoupled axis, or 0 if there is none.
    axis: vec3<f32>,
}

// Such an axis has no part in any product or cycle.
fn cubic_structure(invariants: CubicInvariants) -> CubicStructure {
    let sizes = abs(invariants.products[0]) + abs(invariants.products[1]);
    let is_decoupled = sizes.yzx + sizes.zxy + dot(abs(invariants.cycles), vec4(1.0)) == vec3(0.0);
    // A permutation makes the matrix triangular if two axes are decoupled.
    let is_triangular = is_decoupled.x & is_decoupled.y;
    return CubicStructure(vec3(any(is_decoupled), is_triangular, is_triangular), cubic_last_axis(is_decoupled));
}

// The last of the marked axes, or 0 if there is none.
fn cubic_last_axis(is_marked: vec3<bool>) -> vec3<f32> {
    return vec3<f32>(vec3(is_marked.x & !is_marked.y & !is_marked.z, is_marked.y & !is_marked.z, is_marked.z));
}

// Replaces computed eigenvalues by the exact ones. It takes either their real or their imaginary
// parts.
fn cubic_keep_exact(s: CubicStructure, computed: vec3<f32>, diagonal: vec3<f32>) -> vec3<f32> {
    let first = select(select(diagonal.z, diagonal.y, s.axis.y == 1.0), diagonal.x, s.axis.x == 1.0);
    return select(computed, vec3(select(first, diagonal.z, s.is_exact.y), diagonal.xy), s.is_exact);
}

// This compares bits, because scaling could flush the entries in which the two triangles differ.
fn cubic_is_hermitian(m: CubicComplexBits) -> bool {
    let re_above = cubic_without_subnormals(cubic_bits_above(m.re));
    let re_below = cubic_without_subnormals(cubic_bits_below(m.re));
    let im_above = cubic_without_subnormals(cubic_bits_above(m.im));
    let im_below = cubic_without_subnormals(cubic_bits_below(m.im) ^ vec4(CUBIC_SIGN_BIT));
    let has_real_diagonal = cubic_max4(cubic_exponent_fields(cubic_diagonal_bits(m.im))) == 0;
    return all(re_above == re_below) && all(im_above == im_below) && has_real_diagonal;
}

fn cubic_without_subnormals(bits: vec4<u32>) -> vec4<u32> {
    return bits * vec4<u32>(cubic_exponent_fields(bits) > vec4(0));
}
// The eigenvalues of a real matrix, from its invariants. The characteristic polynomial loses digits only where
// m − λ·I is nearly of rank one. That can happen in just one place, so the polynomial is expanded around it.
// There its constant term is a product of two minors, which is as accurate as they are.

// Three eigenvalues as complex vectors. The first lies apart from the others, or is decoupled. A real matrix's
// other two follow with the upper or larger one first.
struct CubicEigenvalues {
    values: mat2x3<f32>,
    // The same less `origin`, which is a diagonal entry. Near a multiple of I these have more digits.
    offsets: mat2x3<f32>,
    origin: vec2<f32>,
}

fn cubic_real_eigenvalues(invariants: CubicInvariants) -> CubicEigenvalues {
    // The largest product is the pivot, and its axis moves to the end. So does a decoupled axis.
    let by_size = cubic_with_pivot_last(invariants.diagonal[0], invariants.products[0]);
    let d = by_size[0];
    let products = by_size[1];
    let given = invariants.cycles.xz;
    let cycles = select(given, given.yx, abs(given.x) > abs(given.y));

    // The place of rank one is d.z − tau. With the smaller cycle, tau is at most the pivot's square root. The tiny
    // number is for a triangular matrix, where that cycle is 0 too.
    let tau = cycles.x / (products.z + 2e-38);

    // Around that place the diagonal is (e, tau), and the polynomial is y³ − trace·y² + c·y − det.
    let gaps = vec2(cubic_fence(d.x - d.z), cubic_fence(d.y - d.z));
    let e = gaps + tau;
    let minors = tau * e - products.yx;
    let det = select(cubic_fence(minors.x / tau) * minors.y, cycles.y - dot(products.xy, e), abs(tau) < 2e-16);
    let rest = minors.x + minors.y - products.z;
    let c = e.x * e.y + rest;
    let trace = e.x + e.y + tau;
    let root = cubic_isolated_eigenvalue(trace, c, det);

    // A small root is taken again from the product of the others. A decoupled axis has det = 0, and the root 0.
    let product = c - root * (trace - root);
    let is_singular = det == 0.0;
    let is_small = (root * root < 0.5 * abs(product)) | is_singular;
    let inverse = select(1.0 / select(root, product, is_small), 0.0, is_singular);
    let other = det * inverse;
    let single = select(root, other, is_small);

    // The other two are middle ± √discriminant. A large root is divided out from the constant term. Beside any
    // other, they come from the entries.
    let is_large = (root * root >= 4.0 * abs(product)) & !is_singular;
    let middle = select(trace - single, (c - other) * inverse, is_large) * 0.5;
    let half_gap = (d.x - d.y) * 0.5;
    let lift = (tau - single) * 0.5;
    let from_entries = half_gap * half_gap - rest + middle * (tau + single) - lift * lift;
    let discriminant = select(from_entries, middle * middle - other, is_large);

    // With no negative product and equal cycles, the matrix is symmetric in some units. A pair is then rounding error.
    let symmetry = min(cubic_min3(products), abs(given.x) * (8.0 * CUBIC_ROUNDOFF) - abs(given.x - given.y));
    let gap = sqrt(abs(discriminant));
    let im = select(0.0, gap, max(discriminant + 1e-28, symmetry) < 0.0);
    let apart = (gap - im) * vec2(1.0, -1.0);
    let offsets = mat2x3(vec3(single - tau, middle - tau + apart), vec3(0.0, im, -im));
    var re = vec3(d.z - tau + single, d.z - tau + middle + apart);
    let size = max(abs(d.z), gap);
    if cubic_min3(abs(re)) < size * CUBIC_CANCELLED {
        // Unlike the offsets, this mean does not feel a large d.z.
        let rough = vec3(re.x, select(d.y + half_gap + lift + apart, re.yz, is_large));
        re = cubic_polish_any_real_eigenvalues(by_size, cycles.x + cycles.y, mat2x3(rough, offsets[1]), size);
    }
    return CubicEigenvalues(mat2x3(re, offsets[1]), offsets, vec2(d.z, 0.0));
}

// Renames the axes, and returns the diagonal and the products.
fn cubic_with_pivot_last(diagonal: vec3<f32>, products: vec3<f32>) -> mat2x3<f32> {
    let is_x = abs(products.x) > abs(products.y);
    let d = select(diagonal, diagonal.yxz, is_x);
    let p = select(products, products.yxz, is_x);
    let is_y = abs(p.y) > abs(p.z);
    return mat2x3(select(d, d.xzy, is_y), select(p, p.xzy, is_y));
}

// A real root of y³ − trace·y² + c·y − det that lies far from the others. Unlike `cubic_isolated_root`, it forms
// nothing of a degree above 3, and so takes a range that is twice as wide.
fn cubic_isolated_eigenvalue(trace: f32, c: f32, det: f32) -> f32 {
    let mean = trace * (1.0 / 3.0);
    let p = mean * mean - c * (1.0 / 3.0);
    let signed_q = mean * (mean * mean - c * 0.5) + det * 0.5;

    // Around the mean it is w³ − 3pw − 2q. If both outer roots lie apart, the one nearer to 0 is the more accurate.
    let radius = sqrt(abs(p));
    let weight = 2.6 * p;
    let side = bitcast<u32>(signed_q - 0.15 * max(weight, 0.0) * clamp(mean, -radius, radius)) & CUBIC_SIGN_BIT;
    let q = bitcast<f32>(bitcast<u32>(signed_q) ^ side);

    // This guess is within about 10% for either sign of the discriminant. Three Newton steps follow.
    var w = exp2(log2(max(max(q + weight * radius, 0.25 * q), 1e-30)) * (1.0 / 3.0) + 0.375);
    w = (w + (p * w + q) / (w * w - p)) * (2.0 / 3.0);
    w = (w + (p * w + q) / (w * w - p)) * (2.0 / 3.0);
    return mean + bitcast<f32>(bitcast<u32>(cubic_newton_around_mean(w, p, q)) ^ side);
}

// An eigenvalue that is this much smaller than its terms has lost many digits.
const CUBIC_CANCELLED: f32 = 1.0 / 8192.0;

// Gives those digits back by a Newton step on det(m − λ·I). That is only noise if λ is ill conditioned. So the
// step must be no larger than the rounding error of terms of this size.
fn cubic_polish_any_real_eigenvalues(axes: mat2x3<f32>, cycles: f32, values: mat2x3<f32>, size: f32) -> vec3<f32> {
    let x = values[0];
    let limit = size * 8.0 * CUBIC_ROUNDOFF;
    let unless_pair = select(0.0, limit, values[1].y == 0.0);
    let first = cubic_polish_real_eigenvalue(axes, cycles, x.x, limit);
    let second = cubic_polish_real_eigenvalue(axes, cycles, x.y, unless_pair);
    let third = cubic_polish_real_eigenvalue(axes, cycles, x.z, unless_pair);
    return vec3(first, max(second, third), min(second, third));
}

fn cubic_polish_real_eigenvalue(axes: mat2x3<f32>, cycles: f32, value: f32, limit: f32) -> f32 {
    let e = axes[0] - value;
    let p = axes[1];
    let minor = e.y * e.z - p.x;
    let det = e.x * minor - p.y * e.y - p.z * e.z + cycles;
    let slope = minor + e.x * (e.y + e.z) - (p.y + p.z);
    return value + select(0.0, det / slope, abs(det) < abs(slope) * limit);
}
// The eigenvalues of a complex matrix: the steps of real.wgsl in complex arithmetic.

fn cubic_complex_eigenvalues(invariants: CubicInvariants, is_hermitian: bool) -> CubicEigenvalues {
    // Each axis has its diagonal entry, and then the product opposite it.
    let axes = transpose(mat4x3(invariants.diagonal[0], invariants.diagonal[1], invariants.products[0], invariants.products[1]));
    let first_two = cubic_by_size(axes[0], axes[1]);
    let last_two = cubic_by_size(first_two[1], axes[2]);
    let x = first_two[0];
    let y = last_two[0];
    let z = last_two[1];
    let given = invariants.cycles;
    let cycles = select(given, given.zwxy, cubic_size(given.xy) > cubic_size(given.zw));

    let tau = cubic_mul(cycles.xy, cubic_scaled_inverse(z.zw));

    let gaps = min(vec4(x.xy, y.xy) - z.xyxy, vec4(1e37));
    let e = gaps + tau.xyxy;
    let minors = vec4(cubic_mul_add(tau, e.xy, -y.zw), cubic_mul_add(tau, e.zw, -x.zw));
    let of_minors = cubic_mul(min(cubic_mul(minors.xy, cubic_scaled_inverse(tau)), vec2(1e37)), minors.zw);
    let det = select(of_minors, cubic_mul_add(-x.zw, e.xy, cubic_mul_add(-y.zw, e.zw, cycles.zw)), cubic_size(tau) < 2e-16);
    let rest = minors.xy + minors.zw - z.zw;
    let c = cubic_mul_add(e.xy, e.zw, rest);
    let trace = e.xy + e.zw + tau;
    let root = cubic_isolated_complex_eigenvalue(trace, c, det);

    let product = cubic_mul_add(root, root - trace, c);
    let is_singular = cubic_size(det) == 0.0;
    let is_small = (cubic_norm(root) < 0.4 * cubic_size(product)) | is_singular;
    let inverse = cubic_scaled_inverse(select(root, product, is_small));
    let other = cubic_mul(det, inverse);
    let single = select(root, other, is_small);

    let is_large = (cubic_norm(root) >= 3.3 * cubic_size(product)) & !is_singular;
    let middle = select(trace - single, cubic_mul(c - other, inverse), is_large) * 0.5;
    let half_gap = (x.xy - y.xy) * 0.5;
    let lift = (tau - single) * 0.5;
    let from_entries = cubic_mul_add(middle, tau + single, cubic_square(half_gap) - cubic_square(lift) - rest);
    let gap = cubic_scaled_sqrt_along(half_gap, select(from_entries, cubic_square_add(middle, -other), is_large));

    let offsets = transpose(mat3x2(single - tau, middle - tau + gap, middle - tau - gap));
    let mean = select(y.xy + half_gap + lift, z.xy + (middle - tau), is_large);
    var values = transpose(mat3x2(z.xy + (single - tau), mean + gap, mean - gap));
    let size = max(cubic_size(z.xy), cubic_size(gap));
    if cubic_min3(abs(values[0]) + abs(values[1])) < size * CUBIC_CANCELLED {
        values = cubic_polish_any_complex_eigenvalues(invariants, values, size);
    }

    // For a Hermitian matrix the imaginary parts are rounding errors.
    return CubicEigenvalues(mat2x3(values[0], select(values[1], vec3(0.0), is_hermitian)), offsets, z.xy);
}

// Orders two axes by the size of their products.
fn cubic_by_size(x: vec4<f32>, y: vec4<f32>) -> mat2x4<f32> {
    let is_x_larger = cubic_size(x.zw) > cubic_size(y.zw);
    return mat2x4(select(x, y, is_x_larger), select(y, x, is_x_larger));
}

fn cubic_isolated_complex_eigenvalue(trace: vec2<f32>, c: vec2<f32>, det: vec2<f32>) -> vec2<f32> {
    let mean = trace * (1.0 / 3.0);
    let square = cubic_square(mean);
    let given_p = square - c * (1.0 / 3.0);
    let given_q = cubic_mul_add(mean, square - c * 0.5, det * 0.5);

    // The formula takes the twelfth power of the roots, so it works in a unit of about their size.
    let exponent = max(max(cubic_complex_exponent(given_p) >> 1u, cubic_third(cubic_complex_exponent(given_q))), -36);
    let scale = cubic_pow2(0 - exponent);
    let p = given_p * (scale * scale);
    let q = given_q * (scale * scale * scale);

    // The root farthest from the mean lies apart. A bias decides a near tie for the one that is nearer to 0.
    let bias = clamp(mean * scale, vec2(-1.5), vec2(1.5)) * -0.12;
    let w = cubic_roots_around(bias, p, q).largest - bias;
    let slope = cubic_square_add(w, -p);
    let step = cubic_div(cubic_mul_add(w, slope * 0.5 - p, -q), slope) * (2.0 / 3.0);
    return mean + (w - step) * cubic_pow2(exponent);
}

// `cubic_sqrt_along` for z of any size.
fn cubic_scaled_sqrt_along(w: vec2<f32>, z: vec2<f32>) -> vec2<f32> {
    let exponent = max(cubic_complex_exponent(z) >> 1u, -60);
    return cubic_sqrt_along(w, min(z * cubic_pow2(-2 * exponent), vec2(8.0))) * cubic_pow2(exponent);
}

fn cubic_polish_any_complex_eigenvalues(invariants: CubicInvariants, values: mat2x3<f32>, size: f32) -> mat2x3<f32> {
    let x = transpose(values);
    return transpose(mat3x2(
        cubic_polish_eigenvalue(invariants, x[0], size),
        cubic_polish_eigenvalue(invariants, x[1], size),
        cubic_polish_eigenvalue(invariants, x[2], size),
    ));
}

fn cubic_polish_eigenvalue(invariants: CubicInvariants, value: vec2<f32>, size: f32) -> vec2<f32> {
    let e = transpose(cubic_vector_less(invariants.diagonal, value));
    let p = transpose(invariants.products);
    let minor = cubic_mul_add(e[1], e[2], -p[0]);
    let cycles = invariants.cycles.xy + invariants.cycles.zw;
    let det = cubic_mul_add(e[0], minor, cubic_mul_add(-p[1], e[1], cubic_mul_add(-p[2], e[2], cycles)));
    let slope = cubic_mul_add(e[0], e[1] + e[2], minor - p[1] - p[2]);
    let is_rounding_error = cubic_size(det) < cubic_size(slope) * (size * 6.0 * CUBIC_ROUNDOFF);
    return value + select(vec2(0.0), cubic_mul(det, cubic_scaled_inverse(slope)), is_rounding_error);
}
// Eigenvalues of general matrices: the choice of a path. Both use the solvers of real.wgsl and complex.wgsl.

/// The eigenvalues of a real matrix: three real ones, or one and an exact conjugate pair.
fn cubic_eigenvalues_real(m: mat3x3<f32>) -> CubicRealRoots {
    return cubic_real_eigenvalues_of(cubic_matrix_bits(m));
}

/// The eigenvalues of a complex matrix, by real part and then imaginary part.
fn cubic_eigenvalues_complex(m: CubicComplexMatrix) -> CubicComplexRoots {
    return cubic_complex_eigenvalues_of(cubic_complex_bits(m));
}

fn cubic_real_eigenvalues_of(bits: CubicMatrixBits) -> CubicRealRoots {
    let choice = cubic_choose_matrix(CubicComplexBits(bits, CubicMatrixBits()));
    if choice.is_ordinary {
        let found = cubic_real_eigenvalues(cubic_invariants(choice.entries));
        let re = found.values[0];
        let has_pair = found.values[1].y > 0.0;
        let x = select(cubic_insert_last(re.zyx), vec3(re.xy, found.values[1].y), has_pair) * choice.unit;
        return CubicRealRoots(x, select(cubic_tag(CUBIC_SOLVED, 3u, 3u), cubic_tag(CUBIC_SOLVED, 3u, 1u), has_pair));
    }
    return cubic_any_real_eigenvalues(bits);
}

fn cubic_any_real_eigenvalues(bits: CubicMatrixBits) -> CubicRealRoots {
    if cubic_largest_field(bits) == CUBIC_NOT_FINITE {
        return cubic_invalid_real();
    }
    return cubic_real_result(cubic_spectrum(CubicComplexBits(bits, CubicMatrixBits())).values, 3u, CUBIC_SOLVED);
}

fn cubic_complex_eigenvalues_of(m: CubicComplexBits) -> CubicComplexRoots {
    let choice = cubic_choose_matrix(m);
    if choice.is_ordinary & !cubic_is_real_matrix(m) {
        let found = cubic_complex_eigenvalues(cubic_invariants(choice.entries), cubic_has_hermitian_entries(choice.entries));
        let values = cubic_vector_scale(found.values, choice.unit);
        return cubic_sort_complex(CubicUnscaledRoots(3u, CUBIC_SOLVED, values[0], values[1]));
    }
    return cubic_any_complex_eigenvalues(m);
}

fn cubic_any_complex_eigenvalues(m: CubicComplexBits) -> CubicComplexRoots {
    if !cubic_is_finite(m) {
        let vacant = vec2(cubic_f32_max());
        return CubicComplexRoots(array(vacant, vacant, vacant), 0u, CUBIC_INVALID);
    }
    return cubic_complex_result(cubic_spectrum(m).values, 3u, CUBIC_SOLVED);
}

// The eigenvalues of any finite matrix, in the order of `CubicEigenvalues`.
struct CubicSpectrum {
    // They are the diagonal's centre plus 2^(field − bias)·centred.
    field: i32,
    centred: mat2x3<f32>,
    structure: CubicStructure,
    values: CubicScaledRoots,
}

fn cubic_spectrum(m: CubicComplexBits) -> CubicSpectrum {
    let d = cubic_centred_diagonal(m);
    let scaled = cubic_any_invariants(m, d);
    let structure = cubic_structure(scaled.invariants);
    // Only real arithmetic keeps a real matrix's eigenvalues exactly real or conjugate.
    var centred: mat2x3<f32>;
    if cubic_is_real_matrix(m) {
        centred = cubic_real_eigenvalues(scaled.invariants).values;
    } else {
        centred = cubic_complex_eigenvalues(scaled.invariants, cubic_is_hermitian(m)).values;
    }

    let outer = max(scaled.field, d.field);
    let sum = cubic_vector_less(cubic_vector_scale(centred, cubic_pow2(scaled.field - outer)), -d.centre * cubic_pow2(d.field - outer));
    return CubicSpectrum(scaled.field, centred, structure, CubicScaledRoots(
        cubic_keep_exact(structure, sum[0], cubic_floats(cubic_diagonal_bits(m.re))),
        cubic_keep_exact(structure, sum[1], cubic_floats(cubic_diagonal_bits(m.im))),
        cubic_select(vec4(outer - CUBIC_BIAS), vec4(0), structure.is_exact.xyzz).xyz,
    ));
}
// Eigenvectors of general matrices: the choice of a path, and the order of the results.

/// Eigenvalues by real part and then imaginary part, and unit eigenvectors in the columns of `vectors`.
/// The largest component of each is real and positive. Must match `GeneralEigen` in src/rows/eigen.rs.
struct CubicGeneralEigen {
    values: CubicComplexRoots,
    vectors: CubicComplexMatrix,
}

/// The eigenvalues and eigenvectors of a real matrix. A real eigenvalue has a real vector, and a
/// conjugate pair has conjugate ones.
fn cubic_eigen_real(m: mat3x3<f32>) -> CubicGeneralEigen {
    return cubic_real_eigen_of(cubic_matrix_bits(m));
}

/// The eigenvalues and eigenvectors of a complex matrix.
fn cubic_eigen_complex(m: CubicComplexMatrix) -> CubicGeneralEigen {
    return cubic_complex_eigen_of(cubic_complex_bits(m));
}

// A Hermitian matrix is promised orthonormal vectors, which the short path does not give.
fn cubic_real_eigen_of(bits: CubicMatrixBits) -> CubicGeneralEigen {
    let choice = cubic_choose_matrix(CubicComplexBits(bits, CubicMatrixBits()));
    if choice.is_ordinary & !cubic_has_hermitian_entries(choice.entries) {
        let eigen = cubic_ordinary_real_eigen(choice);
        if eigen.values.status == CUBIC_SOLVED {
            return eigen;
        }
    }
    return cubic_any_real_eigen(bits);
}

fn cubic_complex_eigen_of(m: CubicComplexBits) -> CubicGeneralEigen {
    let choice = cubic_choose_matrix(m);
    if choice.is_ordinary & !cubic_has_hermitian_entries(choice.entries) & !cubic_is_real_matrix(m) {
        let eigen = cubic_ordinary_complex_eigen(choice);
        if eigen.values.status == CUBIC_SOLVED {
            return eigen;
        }
    }
    return cubic_any_complex_eigen(m);
}

// The symmetric solver also flags an invalid matrix.
fn cubic_any_real_eigen(bits: CubicMatrixBits) -> CubicGeneralEigen {
    let m = CubicComplexBits(bits, CubicMatrixBits());
    if cubic_is_hermitian(m) || !cubic_is_finite(m) {
        let eigen = cubic_symmetric_eigen_of(cubic_real_tensor(bits));
        return cubic_as_general(eigen.values, CubicComplexMatrix(eigen.vectors, mat3x3<f32>()));
    }
    return cubic_with_vectors(m);
}

fn cubic_any_complex_eigen(m: CubicComplexBits) -> CubicGeneralEigen {
    if cubic_is_hermitian(m) || !cubic_is_finite(m) {
        let eigen = cubic_hermitian_eigen_of(cubic_complex_tensor(m));
        return cubic_as_general(eigen.values, eigen.vectors);
    }
    return cubic_with_vectors(m);
}

fn cubic_as_general(values: CubicRealRoots, vectors: CubicComplexMatrix) -> CubicGeneralEigen {
    let re = values.x.xyz;
    let im = select(vec3(cubic_f32_max()), vec3(0.0), vec3(0u, 1u, 2u) < vec3(cubic_count(values)));
    let x = CubicEigenpair(vec2(re.x, im.x), mat2x3(vectors.re[0], vectors.im[0]));
    let y = CubicEigenpair(vec2(re.y, im.y), mat2x3(vectors.re[1], vectors.im[1]));
    let z = CubicEigenpair(vec2(re.z, im.z), cubic_unit_vector(mat2x3(vectors.re[2], vectors.im[2])));
    return cubic_general_eigen(x, y, z, cubic_count(values), cubic_status(values));
}

struct CubicEigenpair {
    value: vec2<f32>,
    vector: mat2x3<f32>,
}

// A value that is left out has no vector.
fn cubic_general_eigen(x: CubicEigenpair, y: CubicEigenpair, z: CubicEigenpair, count: u32, status: u32) -> CubicGeneralEigen {
    let has = vec3<f32>(vec3(0u, 1u, 2u) < vec3(count));
    let re = mat3x3(x.vector[0] * has.x, y.vector[0] * has.y, z.vector[0] * has.z);
    let im = mat3x3(x.vector[1] * has.x, y.vector[1] * has.y, z.vector[1] * has.z);
    return CubicGeneralEigen(CubicComplexRoots(array(x.value, y.value, z.value), count, status), CubicComplexMatrix(re, im));
}

fn cubic_order_eigenpairs(first: ptr<function, CubicEigenpair>, second: ptr<function, CubicEigenpair>) {
    let x = *first;
    let y = *second;
    let swap = cubic_precedes(y.value, x.value);
    *first = cubic_select_eigenpair(x, y, swap);
    *second = cubic_select_eigenpair(y, x, swap);
}

fn cubic_select_eigenpair(no: CubicEigenpair, yes: CubicEigenpair, is: bool) -> CubicEigenpair {
    return CubicEigenpair(select(no.value, yes.value, is), cubic_vector_select(no.vector, yes.vector, is));
}

fn cubic_sort_eigenpairs(roots: CubicUnscaledRoots, x: mat2x3<f32>, y: mat2x3<f32>, z: mat2x3<f32>) -> CubicGeneralEigen {
    var first = CubicEigenpair(vec2(roots.re.x, roots.im.x), x);
    var second = CubicEigenpair(vec2(roots.re.y, roots.im.y), y);
    var third = CubicEigenpair(vec2(roots.re.z, roots.im.z), z);
    cubic_order_eigenpairs(&second, &third);
    cubic_order_eigenpairs(&first, &second);
    cubic_order_eigenpairs(&second, &third);
    return cubic_general_eigen(first, second, third, roots.count, roots.status);
}
// The short path for the eigenvectors of general matrices. At a simple eigenvalue, each column of the adjugate of
// m − λ·I is an eigenvector. The status is CUBIC_UNSOLVED if two eigenvalues are close, or a residual is large.

fn cubic_ordinary_real_eigen(choice: CubicMatrixChoice) -> CubicGeneralEigen {
    let found = cubic_real_eigenvalues(cubic_invariants(choice.entries));
    let has_pair = found.offsets[1].y > 0.0;
    let single = cubic_real_adjugate_vector(choice, found.origin.x, found.offsets[0].x);
    let upper = cubic_adjugate_vector(choice, found.origin, transpose(found.offsets)[1]);
    let if_real = cubic_real_adjugate_vector(choice, found.origin.x, found.offsets[0].z);
    let lower = cubic_vector_select(if_real.vector, cubic_vector_conj(upper.vector), has_pair);
    let roots = cubic_judged_values(found, choice.unit, single.is_accurate & upper.is_accurate & (if_real.is_accurate | has_pair));

    // The last two are in order, so only the single eigenvalue needs a place.
    let x = CubicEigenpair(vec2(roots.re.z, roots.im.z), lower);
    let y = CubicEigenpair(vec2(roots.re.y, roots.im.y), upper.vector);
    let z = CubicEigenpair(vec2(roots.re.x, 0.0), single.vector);
    let is_first = z.value.x < x.value.x;
    let is_last = z.value.x > y.value.x;
    let middle = cubic_select_eigenpair(cubic_select_eigenpair(z, x, is_first), y, is_last);
    return cubic_general_eigen(cubic_select_eigenpair(x, z, is_first), middle, cubic_select_eigenpair(y, z, is_last), 3u, roots.status);
}

fn cubic_ordinary_complex_eigen(choice: CubicMatrixChoice) -> CubicGeneralEigen {
    let found = cubic_complex_eigenvalues(cubic_invariants(choice.entries), false);
    let offsets = transpose(found.offsets);
    let first = cubic_adjugate_vector(choice, found.origin, offsets[0]);
    let second = cubic_adjugate_vector(choice, found.origin, offsets[1]);
    let third = cubic_adjugate_vector(choice, found.origin, offsets[2]);
    let are_accurate = first.is_accurate & second.is_accurate & third.is_accurate;
    return cubic_sort_eigenpairs(cubic_judged_values(found, choice.unit, are_accurate), first.vector, second.vector, third.vector);
}

fn cubic_judged_values(found: CubicEigenvalues, unit: f32, are_vectors_accurate: bool) -> CubicUnscaledRoots {
    let distances = cubic_vector_norms(found.offsets - cubic_vector_next(found.offsets));
    // The adjugate's trace is the product of two of these distances. So this also keeps its columns from vanishing.
    let are_apart = cubic_min3(distances) > 1e-6 * cubic_max3(distances) + 1e-12;
    let status = select(CUBIC_UNSOLVED, CUBIC_SOLVED, are_apart & are_vectors_accurate);
    return CubicUnscaledRoots(3u, status, found.values[0] * unit, found.values[1] * unit);
}

struct CubicVectorAttempt {
    is_accurate: bool,
    vector: mat2x3<f32>,
}

// The vector of the eigenvalue origin + offset.
fn cubic_adjugate_vector(choice: CubicMatrixChoice, origin: vec2<f32>, offset: vec2<f32>) -> CubicVectorAttempt {
    let m = choice.entries;
    // The bound is never reached. It keeps a compiler from adding the offset to the origin first.
    let centred = cubic_vector_less(m.diagonal, origin);
    let e = cubic_vector_less(mat2x3(min(centred[0], vec3(1e37)), min(centred[1], vec3(1e37))), offset);
    let minors = cubic_vector_others(e) - cubic_vector_mul(m.above, m.below);
    let adjugate = CubicEntries(
        minors,
        cubic_vector_others(m.below) - cubic_vector_mul(e, m.above),
        cubic_vector_others(m.above) - cubic_vector_mul(e, m.below),
    );
    // The column with the largest diagonal entry is the best, and no change of units alters that choice.
    let v = cubic_unit_vector(cubic_column_by_score(adjugate, cubic_vector_norms(minors)));

    let next = cubic_vector_next(v);
    let residual = cubic_vector_mul(e, v) + cubic_vector_mul(cubic_vector_next(cubic_vector_next(m.above)), next)
        + cubic_vector_mul(cubic_vector_next(m.below), cubic_vector_next(next));
    return CubicVectorAttempt(cubic_is_eigenvector(choice, cubic_vector_norm(residual)), v);
}

// The same for a real eigenvalue of a real matrix.
fn cubic_real_adjugate_vector(choice: CubicMatrixChoice, origin: f32, offset: f32) -> CubicVectorAttempt {
    let above = choice.entries.above[0];
    let below = choice.entries.below[0];
    let e = min(choice.entries.diagonal[0] - origin, vec3(1e37)) - offset;
    let minors = e.yzx * e.zxy - above * below;
    let zeros = vec3(0.0);
    let adjugate = CubicEntries(
        mat2x3(minors, zeros),
        mat2x3(below.yzx * below.zxy - e * above, zeros),
        mat2x3(above.yzx * above.zxy - e * below, zeros),
    );
    let column = cubic_column_by_score(adjugate, abs(minors))[0];

    // An axis stays exact, which `inverseSqrt` does not promise.
    let norm = dot(column, column);
    let scaled = column * cubic_with_sign(inverseSqrt(norm), cubic_max3(column) + cubic_min3(column));
    let v = select(scaled, vec3(1.0), column * column >= vec3(norm));
    let residual = e * v + above.zxy * v.yzx + below.yzx * v.zxy;
    return CubicVectorAttempt(cubic_is_eigenvector(choice, dot(residual, residual)), mat2x3(v, zeros));
}

// The largest entry is no larger than the norm.
fn cubic_is_eigenvector(choice: CubicMatrixChoice, squared_residual: f32) -> bool {
    let limit = 40.0 * CUBIC_ROUNDOFF * choice.largest;
    return squared_residual < limit * limit;
}

fn cubic_column_by_score(m: CubicEntries, score: vec3<f32>) -> mat2x3<f32> {
    let d = transpose(m.diagonal);
    let above = transpose(m.above);
    let below = transpose(m.below);
    let x = transpose(mat3x2(d[0], below[2], above[1]));
    let y = transpose(mat3x2(above[2], d[1], below[0]));
    let z = transpose(mat3x2(below[1], above[0], d[2]));
    return cubic_vector_select(cubic_vector_select(x, y, score.y > score.x), z, score.z > max(score.x, score.y));
}
// Balancing: a change of units, D⁻¹·m·D with a diagonal D, that makes each row about as large as its
// column. The long path for eigenvectors needs it, so that their errors do not depend on the units.
// This is Osborne's iteration in the maximum norm, on exponents alone.
// Must match src/cpu/simd/balance.rs.

// Four sweeps over the three axes.
const CUBIC_BALANCING_STEPS: i32 = 12;
// Units that differ by no more than this many binades are not worth changing.
const CUBIC_WELL_SCALED: i32 = 3;
// No row is made smaller than the eigenvalues' spread by more than this many binades.
const CUBIC_BALANCING_DEPTH: i32 = 12;

// Returns the exponents of D.
fn cubic_balance(m: CubicComplexBits) -> vec3<i32> {
    var above = cubic_sizes(cubic_bits_above(m.re), cubic_bits_above(m.im)).xyz;
    var below = cubic_sizes(cubic_bits_below(m.re), cubic_bits_below(m.im)).xyz;
    let gaps = cubic_gap_sizes(cubic_centred_diagonal(m));
    let spread = cubic_spread(gaps, above, below);

    // A row below its diagonal entry's distance from the others is harmless. Without such a floor, a
    // triangular matrix would be scaled for ever.
    let least = spread - CUBIC_BALANCING_DEPTH;
    var floors = max(min(gaps, gaps.zxy), vec3(least));
    var units = vec3(0);
    for (var turn = 0; turn < CUBIC_BALANCING_STEPS; turn++) {
        // Each turn balances the first axis, and then moves it to the end.
        let row = max(above.x, below.z);
        let column = max(below.x, above.z);
        let step = max(min((row - column) >> 1u, max(row - floors.x, 0)), min(floors.x - column, 0));
        above = vec3(above.y, above.z + step, above.x - step);
        below = vec3(below.y, below.z - step, below.x + step);
        units = vec3(units.yz, units.x + step);
        floors = floors.yzx;
    }

    // A multiple of I plus a nilpotent triangle has no natural units.
    let has_units = spread > CUBIC_FIELD_OF_ZERO / 8;
    let largest = cubic_max4(units.xyzz);
    let is_worthwhile = has_units && largest - min(min(units.x, units.y), units.z) > CUBIC_WELL_SCALED;
    return (units - largest) * i32(is_worthwhile);
}
// The rank of a singular complex matrix, by one step of Gaussian elimination on its columns.

fn cubic_column(m: CubicComplexMatrix, axis: vec3<f32>) -> mat2x3<f32> {
    return mat2x3(m.re * axis, m.im * axis);
}

// m − z·I.
fn cubic_less_complex_identity(m: CubicComplexMatrix, z: vec2<f32>) -> CubicComplexMatrix {
    return CubicComplexMatrix(cubic_less_identity(m.re, z.x), cubic_less_identity(m.im, z.y));
}

// The longest column of a singular matrix, and the longest that is left after eliminating it.
struct CubicBasis {
    first: mat2x3<f32>,
    second: mat2x3<f32>,
}

fn cubic_column_basis(m: CubicComplexMatrix) -> CubicBasis {
    let axis = cubic_largest_axis(cubic_column_norms(m.re) + cubic_column_norms(m.im));
    let pivot = cubic_column(m, axis);
    let second = cubic_eliminated(cubic_column(m, axis.zxy), pivot);
    let third = cubic_eliminated(cubic_column(m, axis.yzx), pivot);
    return CubicBasis(pivot, cubic_vector_select(second, third, cubic_vector_norm(third) > cubic_vector_norm(second)));
}

// With an exact zero in the pivot's row, the remainder is independent of the pivot even if it is only noise.
fn cubic_eliminated(column: mat2x3<f32>, pivot: mat2x3<f32>) -> mat2x3<f32> {
    let row = cubic_largest_axis(cubic_vector_norms(pivot));
    return cubic_vector_without(column - cubic_vector_times(pivot, cubic_div(row * column, row * pivot)), row);
}
// The long path for the eigenvectors of general matrices. Each is the null vector of m − λ·I, found with
// pivoting. So its residual is about the backward error of λ, however ill-conditioned the vector is.

// A finite matrix as it is given, and after balancing with these units, of which the largest is 0.
struct CubicBalanced {
    given: CubicScaledMatrix,
    balanced: CubicScaledMatrix,
    units: vec3<i32>,
    // The eigenvalues of balanced.re + i·balanced.im, as a complex vector.
    centred: mat2x3<f32>,
}

fn cubic_balanced(m: CubicComplexBits, spectrum: CubicSpectrum) -> CubicBalanced {
    let units = cubic_balance(m);
    let balanced = cubic_split_matrix(m, units);
    let values = cubic_vector_scale(spectrum.centred, cubic_pow2(min(spectrum.field - balanced.field, 0)));
    return CubicBalanced(cubic_split_matrix(m, vec3(0)), balanced, units, mat2x3(
        cubic_keep_exact(spectrum.structure, values[0], cubic_diagonal(balanced.re)),
        cubic_keep_exact(spectrum.structure, values[1], cubic_diagonal(balanced.im)),
    ));
}

// The factor that takes an eigenvalue of the balanced matrix to the scale of the given one.
fn cubic_balanced_to_given(s: CubicBalanced) -> f32 {
    return cubic_pow2(s.balanced.field - s.given.field);
}

fn cubic_with_vectors(m: CubicComplexBits) -> CubicGeneralEigen {
    let spectrum = cubic_spectrum(m);
    let roots = cubic_unscale(spectrum.values, 3u, CUBIC_SOLVED);
    let s = cubic_balanced(m, spectrum);
    // A pair whose imaginary parts underflow has become two real eigenvalues.
    let has_pair = s.given.is_real && roots.im.z < 0.0;
    let values = transpose(mat2x3(s.centred[0], s.centred[1] * f32(has_pair || !s.given.is_real)));

    // The vectors pass through z, y and x in turn, so that none needs a computed index.
    var x = mat2x3(vec3(0.0, 0.0, 1.0), vec3(0.0));
    var y = x;
    var z = x;
    let is_nearer_the_first = cubic_norm(values[2] - values[0]) < cubic_norm(values[2] - values[1]);
    for (var k = 0; k < 3; k++) {
        let value = select(select(values[2], values[1], k == 1), values[0], k == 0);
        let is_pair = has_pair && k == 1;
        let neighbour = cubic_vector_select(z, y, k == 2 && is_nearer_the_first);
        x = y;
        y = z;
        z = cubic_eigenvector(s, value, neighbour, is_pair);

        let own = CubicEigenpair(value, z);
        let twin = CubicEigenpair(
            select(select(values[0], values[1], k == 2 && !is_nearer_the_first), cubic_conj(value), is_pair),
            cubic_vector_select(neighbour, cubic_vector_conj(z), is_pair),
        );
        if k > 0 && cubic_are_twins(s, own, twin) {
            z = cubic_vector_of_twin(s, own, neighbour, is_pair);
        }
    }

    let last = cubic_vector_select(z, cubic_vector_conj(y), has_pair);
    return cubic_sort_eigenpairs(roots, x, y, last);
}

// The vector from the balanced matrix is accurate in natural units, but its residual in the given
// ones may be large. Then, and for a repeated eigenvalue, the given matrix decides.
fn cubic_eigenvector(s: CubicBalanced, value: vec2<f32>, neighbour: mat2x3<f32>, is_pair: bool) -> mat2x3<f32> {
    let given_value = value * cubic_balanced_to_given(s);
    var noise = cubic_noise(s.given);
    if any(s.units != vec3(0)) {
        let rows = cubic_column_basis(cubic_shifted_rows(s.balanced, value));
        if cubic_vector_norm(rows.second) > cubic_noise(s.balanced) {
            let v = cubic_in_given_units(cubic_vector_cross(rows.first, rows.second), s.units);
            if cubic_has_residual_within(s.given, given_value, v, 48.0 * CUBIC_ROUNDOFF) {
                return cubic_unit_vector(v);
            }
            noise = 1e-30;
        }
    }
    let rows = cubic_column_basis(cubic_shifted_rows(s.given, given_value));
    var second = rows.second;
    if cubic_vector_norm(second) <= noise {
        second = cubic_stand_in_row(rows.first, neighbour, is_pair);
    }
    return cubic_unit_vector(cubic_vector_cross(rows.first, second));
}

// Multiplies by diag(2^units), and by a common factor that brings the largest part to [1, 2).
fn cubic_in_given_units(v: mat2x3<f32>, units: vec3<i32>) -> mat2x3<f32> {
    let re = bitcast<vec4<u32>>(v[0].xyzz);
    let im = bitcast<vec4<u32>>(v[1].xyzz);
    let shift = units.xyzz + (CUBIC_BIAS - cubic_max4(cubic_sizes(re, im) + units.xyzz));
    return mat2x3(cubic_shift(re, shift).xyz, cubic_shift(im, shift).xyz);
}

// The rows of m − value·I, as columns.
fn cubic_shifted_rows(m: CubicScaledMatrix, value: vec2<f32>) -> CubicComplexMatrix {
    return cubic_less_complex_identity(CubicComplexMatrix(transpose(m.re), transpose(m.im)), value);
}

// The squared length of the longest column, which is at most the squared norm.
fn cubic_longest_column(m: CubicScaledMatrix) -> f32 {
    let norms = cubic_column_norms(m.re) + cubic_column_norms(m.im);
    return max(norms.x, max(norms.y, norms.z));
}

// Whether ‖m·v − value·v‖ < limit·‖m‖·‖v‖. It is false for v = 0.
fn cubic_has_residual_within(m: CubicScaledMatrix, value: vec2<f32>, v: mat2x3<f32>, limit: f32) -> bool {
    let unit = cubic_vector_scale(v, inverseSqrt(max(cubic_vector_norm(v), 1e-37)));
    let image = mat2x3(m.re * unit[0] - m.im * unit[1], m.re * unit[1] + m.im * unit[0]);
    let residual = cubic_vector_norm(image - cubic_vector_times(unit, value));
    return residual < limit * limit * cubic_longest_column(m) * cubic_vector_norm(unit);
}
// Independent vectors for a repeated eigenvalue of a general matrix.
// Must match src/cpu/simd/repeated.rs.

// The squared length below which a row of m − λ·I is only rounding error. Rounding the diagonal of
// the input counts too, as long as it is far below the spread of the eigenvalues.
fn cubic_noise(m: CubicScaledMatrix) -> f32 {
    let norm = dot(cubic_column_norms(m.re) + cubic_column_norms(m.im), vec3(1.0));
    let of_arithmetic = 256.0 * CUBIC_ROUNDOFF * CUBIC_ROUNDOFF * norm;
    let of_diagonal = 4.0 * CUBIC_ROUNDOFF * CUBIC_ROUNDOFF * cubic_norm(m.centre) / max(m.scale * m.scale, 1e-20);
    return max(of_arithmetic, min(of_diagonal, 1e-6 * norm));
}

// A repeated eigenvalue leaves only one row, and a whole plane of eigenvectors. This returns a second
// row, whose cross product with the first is normal to the vector of the neighbouring eigenvalue.
fn cubic_stand_in_row(row: mat2x3<f32>, neighbour: mat2x3<f32>, is_pair: bool) -> mat2x3<f32> {
    let normal = cubic_vector_scale(row, inverseSqrt(cubic_vector_norm(row)));
    let axis = mat2x3(cubic_largest_axis(cubic_vector_norms(normal)).yzx, vec3(0.0));
    // A pair's vector turns in the plane, so that its conjugate is independent of it.
    let turning = axis + cubic_vector_times(cubic_vector_cross(normal, axis), vec2(0.0, 1.0));
    let is_off_the_plane = cubic_norm(cubic_vector_dot(normal, neighbour)) > 0.25;
    return cubic_vector_select(cubic_vector_select(cubic_vector_conj(neighbour), axis, is_off_the_plane), turning, is_pair);
}

// Whether two eigenvalues differ by little more than rounding, and have nearly the same unit vector.
// The values are on the scale of the balanced matrix, where mixed units do not make them look close.
fn cubic_are_twins(s: CubicBalanced, x: CubicEigenpair, y: CubicEigenpair) -> bool {
    let overlap = cubic_norm(cubic_vector_dot(cubic_vector_conj(x.vector), y.vector));
    return overlap > 0.999 && cubic_norm(x.value - y.value) <= 256.0 * cubic_noise(s.balanced);
}

// Rounding errors in the input, which balancing enlarges, can make a repeated eigenvalue pass for a
// defective one. So a twin takes another vector, if the given matrix has one with a small residual.
fn cubic_vector_of_twin(s: CubicBalanced, own: CubicEigenpair, neighbour: mat2x3<f32>, is_pair: bool) -> mat2x3<f32> {
    let value = own.value * cubic_balanced_to_given(s);
    let row = cubic_column_basis(cubic_shifted_rows(s.given, value)).first;
    let other = cubic_vector_cross(row, cubic_stand_in_row(row, neighbour, is_pair));
    let limit = max(48.0 * CUBIC_ROUNDOFF, sqrt(cubic_noise(s.given) / cubic_longest_column(s.given)));
    return cubic_vector_select(own.vector, cubic_unit_vector(other), cubic_has_residual_within(s.given, value, other, limit));
}
// Functions of a matrix, which keep its axes and replace its eigenvalues or singular values.

/// V·diag(values)·Vᵀ, exactly symmetric. Equal values give exactly a multiple of the identity.
fn cubic_with_eigenvalues(eigen: CubicSymmetricEigen, values: vec3<f32>) -> mat3x3<f32> {
    return cubic_mirrored(cubic_weighted_product(eigen.vectors, values, eigen.vectors), values);
}

/// The same for a Hermitian matrix.
fn cubic_with_eigenvalues_hermitian(eigen: CubicHermitianEigen, values: vec3<f32>) -> CubicComplexMatrix {
    let v = eigen.vectors;
    let re = cubic_weighted_product(v.re, values, v.re) + cubic_weighted_product(v.im, values, v.im);
    let m = cubic_weighted_product(v.im, values, v.re);
    let im = select(vec3(m[1].x - m[0].y, m[2].x - m[0].z, m[2].y - m[1].z), vec3(0.0), all(values == values.yzx));
    return CubicComplexMatrix(cubic_mirrored(re, values), mat3x3(0.0, -im.x, -im.y, im.x, 0.0, -im.z, im.y, im.z, 0.0));
}

/// U·diag(sigma)·Vᵀ: the matrix with the same rotations and new singular values.
fn cubic_with_singular_values(svd: CubicSvd, sigma: vec3<f32>) -> mat3x3<f32> {
    return cubic_weighted_product(svd.u, sigma, svd.v);
}

// left·diag(weights)·rightᵀ.
fn cubic_weighted_product(left: mat3x3<f32>, weights: vec3<f32>, right: mat3x3<f32>) -> mat3x3<f32> {
    return mat3x3(left[0] * weights.x, left[1] * weights.y, left[2] * weights.z) * transpose(right);
}

// Makes m exactly symmetric from its upper triangle, or exactly a multiple of I if the values are
// equal.
fn cubic_mirrored(m: mat3x3<f32>, values: vec3<f32>) -> mat3x3<f32> {
    let is_isotropic = all(values == values.yzx);
    let diagonal = select(cubic_diagonal(m), values, is_isotropic);
    let upper = select(vec3(m[1].x, m[2].x, m[2].y), vec3(0.0), is_isotropic);
    return mat3x3(diagonal.x, upper.x, upper.y, upper.x, diagonal.y, upper.z, upper.y, upper.z, diagonal.z);
}
// The singular value decomposition. mᵀm would lose the small singular values, so it gives only one
// vector, that of its isolated eigenvalue. That leaves a 2×2 block of m itself, which is diagonalized
// without squaring.

/// `sigma.x` ≥ `sigma.y` ≥ |`sigma.z`|, and `sigma.z` has the determinant's sign if it exceeds 32u·`sigma.x`.
/// Must match `SingularValues` in src/rows/svd.rs.
struct CubicSingularValues {
    sigma: vec3<f32>,
    status: u32,
}

/// m = u·diag(sigma)·vᵀ, with rotations u and v. Must match `Svd` in src/rows/svd.rs.
struct CubicSvd {
    values: CubicSingularValues,
    u: mat3x3<f32>,
    v: mat3x3<f32>,
}

/// The singular value decomposition, also of an inverted, singular or zero matrix.
fn cubic_svd(m: mat3x3<f32>) -> CubicSvd {
    return cubic_svd_of(cubic_matrix_bits(m));
}

/// The singular values alone.
fn cubic_singular_values(m: mat3x3<f32>) -> CubicSingularValues {
    return cubic_svd(m).values;
}

fn cubic_svd_of(bits: CubicMatrixBits) -> CubicSvd {
    let examined = cubic_examine(bits);
    if examined.is_special {
        return cubic_svd_of_any_monomial(examined);
    }
    let svd = cubic_scaled_svd(cubic_isolate(examined));
    let scale = cubic_scale_for(examined.size);
    let scaled = svd.values.sigma.xyz;
    let fits = abs(scaled) < vec3(cubic_overflow_limit(scale));
    let sigma = select(vec3(cubic_f32_max()), cubic_flush(cubic_unscaled(scaled, scale)), fits);
    return CubicSvd(CubicSingularValues(sigma, select(CUBIC_OVERFLOW, CUBIC_SOLVED, fits.x)), svd.u, svd.v);
}

// The scaled matrix takes v to isolated·u. It takes the plane normal to v to the one normal to u, by the 2×2 block
// with the columns `first` and `second`.
struct CubicIsolatedPair {
    // Otherwise the isolated value is the smallest.
    is_largest: bool,
    isolated: f32,
    first: vec2<f32>,
    second: vec2<f32>,
    u: vec3<f32>,
    v: vec3<f32>,
    to_plane: mat2x3<f32>,
    from_plane: mat2x3<f32>,
}

fn cubic_isolate(examined: CubicExamined) -> CubicIsolatedPair {
    let scale = cubic_scale_for(examined.size);
    let m = mat3x3(cubic_scaled(examined.m[0], scale), cubic_scaled(examined.m[1], scale), cubic_scaled(examined.m[2], scale));
    let deviator = cubic_real_deviator(cubic_column_norms(m), vec3(dot(m[1], m[2]), dot(m[2], m[0]), dot(m[0], m[1])));
    let w = cubic_isolated(deviator);
    let v = cubic_isolated_eigenvector(deviator, w);
    let from_plane = cubic_normal_plane(v);
    let images = m * from_plane;

    // The largest image loses nothing to rounding. Beside the smallest, the other two images are both long, and
    // give u by their cross product.
    let direction = select(cross(images[0], images[1]), m * v, w > 0.0);
    let u = direction * cubic_inverse_sqrt(dot(direction, direction));
    let to_plane = cubic_normal_plane(u);
    return CubicIsolatedPair(w > 0.0, dot(u, m * v), images[0] * to_plane, images[1] * to_plane, u, v, to_plane, from_plane);
}

fn cubic_scaled_svd(pair: CubicIsolatedPair) -> CubicSvd {
    let block = cubic_block_svd(pair.first, pair.second);
    // Rounding may have put the isolated value on the wrong side of an equal one.
    let sigma = select(
        vec3(block.larger, block.smaller, clamp(pair.isolated, -abs(block.smaller), abs(block.smaller))),
        vec3(max(pair.isolated, block.larger), block.larger, block.smaller),
        pair.is_largest,
    );
    let right = cubic_leading_columns(pair.v, pair.from_plane, block.right, pair.is_largest);
    let left = cubic_leading_columns(pair.u, pair.to_plane, block.left, pair.is_largest);
    let signs = vec2(cubic_leading_sign(right[0]), cubic_leading_sign(right[1]));
    return CubicSvd(
        CubicSingularValues(sigma, CUBIC_SOLVED),
        cubic_rotation_from(left[0] * signs.x, left[1] * signs.y),
        cubic_rotation_from(right[0] * signs.x, right[1] * signs.y),
    );
}

// A 2×2 matrix takes the unit vector `right` to larger·left, and the one normal to it likewise.
struct CubicBlockSvd {
    larger: f32,
    smaller: f32,
    left: vec2<f32>,
    right: vec2<f32>,
}

// Takes the two columns. In complex numbers, the block maps z to α·z + β·z̄.
fn cubic_block_svd(first: vec2<f32>, second: vec2<f32>) -> CubicBlockSvd {
    let alpha = (first - cubic_times_i(second)) * 0.5;
    let beta = (first + cubic_times_i(second)) * 0.5;

    // The two terms add up along √(β/α), and are opposed across it.
    let turn = cubic_unit(alpha);
    let square = cubic_mul_conj(cubic_unit(beta), turn);
    let sum = 1.0 + abs(square.x);
    let along = select(vec2(sum, square.y), vec2(square.y, sum), square.x < 0.0);
    let image = cubic_mul(turn, along);

    // The determinant gives a small value more accurately than |α| − |β| does.
    let larger = sqrt(cubic_norm(alpha)) + sqrt(cubic_norm(beta));
    let smaller = clamp((first.x * second.y - first.y * second.x) / max(larger, 1e-18), -larger, larger);
    return CubicBlockSvd(larger, smaller, image * cubic_inverse_sqrt(cubic_norm(image)), along * cubic_inverse_sqrt(cubic_norm(along)));
}

// The first two columns of U or V, from the isolated vector and the block's first vector in its plane.
fn cubic_leading_columns(isolated: vec3<f32>, plane: mat2x3<f32>, in_plane: vec2<f32>, is_largest: bool) -> mat2x3<f32> {
    let along = plane * in_plane;
    return mat2x3(select(along, isolated, is_largest), select(plane * cubic_times_i(in_plane), along, is_largest));
}

fn cubic_rotation_from(first: vec3<f32>, second: vec3<f32>) -> mat3x3<f32> {
    return mat3x3(first, second, cross(first, second));
}
// Monomial matrices have at most one non-zero entry in each row and column. Their SVD is exact.

// A special matrix is monomial, or not finite. `size` holds the bits of the largest modulus.
struct CubicExamined {
    is_special: bool,
    size: i32,
    m: mat3x3<f32>,
}

// The first column shows that most matrices are not monomial.
fn cubic_examine(bits: CubicMatrixBits) -> CubicExamined {
    let m = mat3x3(cubic_floats(bits.x), cubic_floats(bits.y), cubic_floats(bits.z));
    var examined = CubicExamined(false, cubic_largest_size(bits), m);
    if !cubic_is_ordinary_size(examined.size) | (cubic_min3(abs(m[0])) < bitcast<f32>(examined.size) * cubic_pow2(-29)) {
        examined = cubic_examine_any_matrix(bits, examined.size);
    }
    return examined;
}

// Also clears the negligible entries.
fn cubic_examine_any_matrix(bits: CubicMatrixBits, size: i32) -> CubicExamined {
    let diagonal = cubic_flush(cubic_floats(cubic_diagonal_bits(bits)));
    let above = cubic_zero_below(cubic_floats(cubic_bits_above(bits)), cubic_least_entries(diagonal));
    let below = cubic_zero_below(cubic_floats(cubic_bits_below(bits)), cubic_least_entries(diagonal));
    let m = mat3x3(diagonal.x, below.x, above.z, above.x, diagonal.y, below.y, below.z, above.y, diagonal.z);
    let is_special = cubic_is_monomial(m) | (size >= CUBIC_EXPONENT_MASK);
    return CubicExamined(is_special, size, m);
}

fn cubic_is_monomial(m: mat3x3<f32>) -> bool {
    let rows = transpose(m);
    let is_crowded = cubic_has_two_entries(m) | cubic_has_two_entries(rows);
    return !any(is_crowded);
}

// Says for each row whether two of its entries are not zero.
fn cubic_has_two_entries(m: mat3x3<f32>) -> vec3<bool> {
    let x = m[0] != vec3(0.0);
    let y = m[1] != vec3(0.0);
    let z = m[2] != vec3(0.0);
    return (x & (y | z)) | (y & z);
}

// Equal values keep their order, so the identity has U = V = I. An invalid matrix gets zero vectors
// here. It has no branch of its own, because Mesa 22.3 then fills the vectors with garbage.
fn cubic_svd_of_any_monomial(examined: CubicExamined) -> CubicSvd {
    let m = examined.m;
    let is_finite = examined.size < CUBIC_EXPONENT_MASK;
    // Each column has one entry at most, so these sums are exact.
    let entries = select(vec3(0.0), vec3(1.0) * m, is_finite);
    let moduli = abs(entries);
    let sorted = cubic_ascending(moduli);
    let first = cubic_largest_axis(moduli) * f32(is_finite);
    let second = cubic_largest_axis(select(moduli, vec3(-1.0), first == vec3(1.0))) * f32(is_finite);
    let v = cubic_rotation_from(first, second);

    // Where a column is zero, U takes the column of V if it can.
    let u1 = select(sign(m * v[0]), v[0], sorted.z == 0.0);
    let u2 = select(sign(m * v[1]), select(v[0], v[1], dot(u1, v[1]) == 0.0), sorted.y == 0.0);
    let u = cubic_rotation_from(u1, u2);
    let is_inverted = dot(u[2], m * v[2]) < 0.0;
    let sigma = select(vec3(cubic_f32_max()), vec3(sorted.zy, select(sorted.x, -sorted.x, is_inverted)), is_finite);
    return CubicSvd(CubicSingularValues(sigma, select(CUBIC_INVALID, CUBIC_SOLVED, is_finite)), u, v);
}
// The polar decomposition, and its rotation alone.

/// m = rotation·stretch, with a symmetric stretch whose eigenvalues are sigma.
/// Must match `Polar` in src/rows/svd.rs.
struct CubicPolar {
    values: CubicSingularValues,
    rotation: mat3x3<f32>,
    stretch: mat3x3<f32>,
}

/// The nearest rotation, and the stretch that comes before it.
fn cubic_polar(m: mat3x3<f32>) -> CubicPolar {
    return cubic_polar_of(cubic_svd(m));
}

/// The rotation nearest to m, or zeros if m holds NaN or infinity. It costs more if m is inverted or nearly
/// of rank one.
fn cubic_polar_rotation(m: mat3x3<f32>) -> mat3x3<f32> {
    return cubic_polar_rotation_of(cubic_matrix_bits(m));
}

fn cubic_polar_of(svd: CubicSvd) -> CubicPolar {
    // An eighth leaves room for every partial sum, and for rounding next to the largest f32.
    let is_huge = svd.values.sigma.x > 1e30;
    let sigma = select(vec3(0.0), svd.values.sigma.xyz * select(1.0, 0.125, is_huge), svd.values.status == CUBIC_SOLVED);
    let s = cubic_weighted_product(svd.v, sigma, svd.v);
    let limit = vec3(sigma.x);
    let diagonal = clamp(cubic_diagonal(s), -limit, limit) * select(1.0, 8.0, is_huge);
    let upper = clamp(vec3(s[1].x, s[2].x, s[2].y), -limit, limit) * select(1.0, 8.0, is_huge);
    let stretch = mat3x3(diagonal.x, upper.x, upper.y, upper.x, diagonal.y, upper.z, upper.y, upper.z, diagonal.z);
    return CubicPolar(svd.values, svd.u * transpose(svd.v), stretch);
}

fn cubic_polar_rotation_of(bits: CubicMatrixBits) -> mat3x3<f32> {
    var attempt = cubic_rotation_from_invariants(bits);
    if !attempt.is_accurate {
        attempt.rotation = cubic_any_rotation(bits);
    }
    return attempt.rotation;
}

// The rotation takes the isolated v to u, and turns their plane as the 2×2 block does.
fn cubic_any_rotation(bits: CubicMatrixBits) -> mat3x3<f32> {
    let examined = cubic_examine(bits);
    if examined.is_special {
        let svd = cubic_svd_of_any_monomial(examined);
        return svd.u * transpose(svd.v);
    }
    let pair = cubic_isolate(examined);
    let given = pair.first - cubic_times_i(pair.second);
    let along = vec2(cubic_with_sign(max(abs(given.x), 1e-12), given.x), given.y);
    let turn = along * cubic_inverse_sqrt(cubic_norm(along));
    let images = mat3x3(pair.to_plane * turn, pair.to_plane * cubic_times_i(turn), pair.u);
    return images * transpose(mat3x3(pair.from_plane[0], pair.from_plane[1], pair.v));
}

struct CubicRotationAttempt {
    rotation: mat3x3<f32>,
    is_accurate: bool,
}

// The short path.
fn cubic_rotation_from_invariants(bits: CubicMatrixBits) -> CubicRotationAttempt {
    // With the largest entry between 2^-20 and 2^20, no product below leaves the range of f32.
    let size = cubic_largest_size(bits);
    let is_in_range = bitcast<u32>(size) - 0x35800000u < 0x14000000u;
    let f = mat3x3(cubic_floats(bits.x), cubic_floats(bits.y), cubic_floats(bits.z));
    let cofactors = mat3x3(cross(f[1], f[2]), cross(f[2], f[0]), cross(f[0], f[1]));
    let norm = dot(cubic_column_norms(f), vec3(1.0));
    let cofactor_norm = dot(cubic_column_norms(cofactors), vec3(1.0));
    let det = dot(f[0], cofactors[0]);
    // The rotation is well conditioned if σ2 is at least about an eighth of σ1.
    let is_accurate = is_in_range & (det >= 0.0) & (64.0 * cofactor_norm > norm * norm);

    // The sum σ1 + σ2 + σ3 and the pairs σ1σ2 + σ1σ3 + σ2σ3 satisfy sum² = norm + 2·pairs and
    // pairs² = cofactor_norm + 2·det·sum. Nothing there cancels if det ≥ 0. Two Newton steps start from the
    // bound sum² ≤ 3·norm.
    let bound = sqrt(3.0 * norm);
    let twice_det = 2.0 * abs(det);
    var pairs = sqrt(cofactor_norm + twice_det * bound);
    var sum = sqrt(norm + 2.0 * pairs);
    sum += (sum - bound) * det / (sum * pairs - det);
    pairs = sqrt(cofactor_norm + twice_det * sum);
    sum += (norm + 2.0 * pairs - sum * sum) * 0.5 * pairs / (sum * pairs - det);
    // This is (σ1 + σ2)(σ1 + σ3)(σ2 + σ3).
    let divisor = sum * (sum * sum - norm) * 0.5 - det;

    // R = (F + cof(sum·F + cof F) / divisor) / sum. Two columns are enough.
    let g = mat3x3(f[0] * sum + cofactors[0], f[1] * sum + cofactors[1], (f[2] + cofactors[2] / sum) / divisor);
    let x = f[0] / sum + g[1].yzx * g[2].zxy - g[1].zxy * g[2].yzx;
    let y = f[1] / sum + g[2].yzx * g[0].zxy - g[2].zxy * g[0].yzx;

    // One Newton-Schulz step makes them orthonormal.
    let skew = dot(x, y) * 0.5;
    var columns = mat2x3(x * (1.5 - 0.5 * dot(x, x)) - y * skew, y * (1.5 - 0.5 * dot(y, y)) - x * skew);
    if cubic_max3(abs(columns[0])) > 0.999999 {
        columns = cubic_snap_any_axes(columns);
    }
    return CubicRotationAttempt(cubic_rotation_from(columns[0], columns[1]), is_accurate);
}

// A unit vector within 2^-28 of an axis becomes that axis, so that a body at rest gets exactly I.
fn cubic_snap_any_axes(columns: mat2x3<f32>) -> mat2x3<f32> {
    let is_axis = vec2(cubic_median(abs(columns[0])), cubic_median(abs(columns[1]))) < vec2(cubic_pow2(-28));
    return mat2x3(select(columns[0], floor(columns[0] + 0.5), is_axis.x), select(columns[1], floor(columns[1] + 0.5), is_axis.y));
}
// Rotations as quaternions.

/// The unit quaternion (x, y, z, w) of a rotation, with w ≥ 0.
fn cubic_quaternion(rotation: mat3x3<f32>) -> vec4<f32> {
    // These are the entries of 4·q·qᵀ. Each of its columns is a multiple of q.
    let d = cubic_diagonal(rotation);
    let trace = d.x + d.y + d.z;
    let squares = vec4(2.0 * d + (1.0 - trace), 1.0 + trace);
    let above = vec3(rotation[2].y, rotation[0].z, rotation[1].x);
    let below = vec3(rotation[1].z, rotation[2].x, rotation[0].y);
    let sums = below + above;
    let differences = below - above;

    // Shepperd's choice is the column with the largest diagonal entry. That is at least 1, even at a half turn.
    let of_xy = select(vec4(squares.x, sums.zy, differences.x), vec4(sums.z, squares.y, sums.x, differences.y), squares.y > squares.x);
    let of_zw = select(vec4(sums.yx, squares.z, differences.z), vec4(differences, squares.w), squares.w > squares.z);
    let q = select(of_xy, of_zw, max(squares.z, squares.w) > max(squares.x, squares.y));
    return q * cubic_with_sign(cubic_inverse_sqrt(dot(q, q)), q.w);
}
