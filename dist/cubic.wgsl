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

fn cubic_div(z: vec2<f32>, w: vec2<f32>) -> vec2<f32> {
    return cubic_mul_conj(z, w) / cubic_divisor(w);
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
// The sum |z| + |re| does not cancel either. Below |z| = 1e-19 the result tends to 0 too early.
fn cubic_sqrt_along(w: vec2<f32>, z: vec2<f32>) -> vec2<f32> {
    let sum = sqrt(cubic_norm(z)) + abs(z.x);
    let root = select(vec2(sum, z.y), vec2(z.y, sum), z.x < 0.0);
    let inverse = inverseSqrt(max(sum + sum, 4e-19));
    return root * select(inverse, -inverse, dot(w, root) < 0.0);
}

// x^(-1/6) within 0.4%, for x between 1e-30 and 1e24, where the products cannot overflow in any
// order. A float's bits approximate its logarithm, so a sixth of them is the first guess. One
// Newton step follows.
fn cubic_inverse_sixth_root(x: f32) -> f32 {
    let guess = bitcast<f32>(0x4a0dd301 - cubic_logarithm(x) * 5461);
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
// Complex 3-vectors, as a column of real parts and a column of imaginary parts.
// `axis * v` picks one component as a vec2.

fn cubic_vector_times(v: mat2x3<f32>, z: vec2<f32>) -> mat2x3<f32> {
    return mat2x3(v[0] * z.x - v[1] * z.y, v[0] * z.y + v[1] * z.x);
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
    let re = cubic_wide_add(cubic_wide_partial_products(z.re, n.x), cubic_wide_partial_products(z.im, -n.y));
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

fn cubic_order(first: ptr<function, vec2<f32>>, second: ptr<function, vec2<f32>>) {
    let z = *first;
    let w = *second;
    let keys = select(vec2(w.x, z.x), vec2(w.y, z.y), w.x == z.x);
    let swap = keys.x < keys.y;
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
    let low = min(x.y, x.z);
    let high = max(x.y, x.z);
    return vec3(min(x.x, low), min(max(x.x, low), high), max(x.x, high));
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

// `bits` holds (a, b) and then (c, d), each as real and imaginary part.
fn cubic_split_complex(bits: array<vec4<u32>, 2>) -> CubicTerms {
    return cubic_split(vec4(bits[0].xz, bits[1].xz), vec4(bits[0].yw, bits[1].yw));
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
// The stable solver for complex coefficients. docs/formula.md derives each step.

/// The cubic ax³ + bx² + cx + d. Must match `ComplexCubic` in src/rows/cubic.rs.
struct CubicComplex {
    a: vec2<f32>,
    b: vec2<f32>,
    c: vec2<f32>,
    d: vec2<f32>,
}

/// The roots of a complex cubic.
fn cubic_solve_complex(cubic: CubicComplex) -> CubicComplexRoots {
    if cubic_is_ordinary(cubic_complex_fields(cubic), CUBIC_COMPLEX_SHORT_PATH_RANGE) {
        return cubic_ordinary_complex(cubic);
    }
    return cubic_complex_roots(cubic_complex_terms(cubic));
}

// The short path takes the steps of `cubic_factor_complex`, without separate exponents.
fn cubic_ordinary_complex(cubic: CubicComplex) -> CubicComplexRoots {
    let size = max(abs(cubic.a.x), abs(cubic.a.y));
    var terms: CubicTerms;
    terms.re = cubic_relative_to(vec4(cubic.a.x, cubic.b.x, cubic.c.x, cubic.d.x), size);
    terms.im = cubic_relative_to(vec4(cubic.a.y, cubic.b.y, cubic.c.y, cubic.d.y), size);
    let monic = transpose(cubic_monic(terms));
    let rescaling = cubic_rescaling(max(abs(monic[0]), abs(monic[1])));
    let roots = cubic_deflate_complex(terms, CubicFrame(), cubic_first_root(terms, rescaling.weights) * rescaling.unit);
    return cubic_sort_complex(CubicUnscaledRoots(3u, CUBIC_SOLVED, roots.re, roots.im));
}

// The exponent field of each coefficient's larger part.
fn cubic_complex_fields(cubic: CubicComplex) -> vec4<i32> {
    let re = bitcast<vec4<u32>>(vec4(cubic.a.x, cubic.b.x, cubic.c.x, cubic.d.x));
    let im = bitcast<vec4<u32>>(vec4(cubic.a.y, cubic.b.y, cubic.c.y, cubic.d.y));
    return max(cubic_exponent_fields(re), cubic_exponent_fields(im));
}

fn cubic_complex_terms(cubic: CubicComplex) -> CubicTerms {
    let ab = bitcast<vec4<u32>>(vec4(cubic.a, cubic.b));
    let cd = bitcast<vec4<u32>>(vec4(cubic.c, cubic.d));
    return cubic_split_complex(array(ab, cd));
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
    let monic = cubic_monic(terms);
    let b = monic[0] * weights.x;
    let c = monic[1] * weights.y;
    let d = monic[2] * weights.z;
    return cubic_polish(b, c, d, cubic_leading_root(b, c, d, cubic_is_real(terms)));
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
    var lead = cubic_mul(a, x1);
    var last = cubic_mantissa(terms, 3);
    let inverse = cubic_inverse(lead);
    var product = -cubic_mul(last, inverse);
    let linear = cubic_mul_add(-a, product * scale.product_weight, cubic_mantissa(terms, 2) * scale.c_weight);
    var mean = cubic_mul(linear, inverse) * 0.5;

    let weights = cubic_weights(frame);
    let real = cubic_divide_from_top(monic[0].x * weights.x, monic[1].x * weights.y, x1.x);
    if is_real && real.is_stable {
        // The root is small, as only a real cubic's can be: see `cubic_deflate_real`.
        scale = cubic_scale_after_small_root(frame);
        x1.x = -monic[2].x / real.product;
        mean.x = real.mean;
        product.x = real.product;
        lead.x = -1.0;
        last.x = real.product;
    }

    // The larger root of the quadratic does not cancel. The smaller is the product over it, which
    // rounds less as one division than as two.
    let discriminant = cubic_mul(mean, mean) - product * cubic_pow2(scale.product - 2 * scale.roots);
    let is_pair = is_real && discriminant.x < 0.0;
    let larger = mean + cubic_sqrt_along(mean, discriminant);
    let x2 = vec2(larger.x, select(larger.y, cubic_sqrt(abs(discriminant.x)), is_pair));
    let x3 = select(-cubic_div(last, cubic_mul(lead, x2)), cubic_conj(x2), is_pair);
    return cubic_scaled_roots(mat3x2(x1, x2, x3), cubic_exponents(frame, scale, is_pair));
}

// A root of x³ + bx² + cx + d by Baydoun's formula: the largest, or for real coefficients the
// real one that lies farthest from the others.
fn cubic_leading_root(b: vec2<f32>, c: vec2<f32>, d: vec2<f32>, is_real: bool) -> vec2<f32> {
    // Around the roots' mean the cubic is w³ − 3pw − 2q.
    let mean = b * (-1.0 / 3.0);
    let square = cubic_square(mean);
    let p = square - c * (1.0 / 3.0);
    let q = cubic_mul_add(mean, 2.0 * square - c, -d) * 0.5;

    // The larger of the paper's terms α1·R1 and α2·R2 has a radicand that does not cancel. The
    // product identity gives the other. A negligible radicand means a triple root at the mean.
    let radicand = q + cubic_sqrt_along(q, cubic_mul_add(-p, cubic_square(p), cubic_square(q)));
    let larger = cubic_cbrt(radicand);
    let smaller = cubic_mul_conj(p, larger) / max(cubic_norm(larger), 1e-6);

    // The three values of m give mean + sum and middle ± side·√3/2.
    let sum = larger + smaller;
    let side = cubic_times_i(larger - smaller);
    let middle = mean - sum * 0.5;
    let first = mean + sum;
    let second = middle + side * select(CUBIC_HALF_SQRT3, -CUBIC_HALF_SQRT3, dot(middle, side) < 0.0);
    let largest = select(first, second, cubic_norm(second) > cubic_norm(first));
    return select(largest, vec2(first.x, 0.0), is_real);
}

// One Newton step. The damping holds it back at a multiple root, where the slope is mostly
// rounding noise and the residual is small already.
fn cubic_polish(b: vec2<f32>, c: vec2<f32>, d: vec2<f32>, x: vec2<f32>) -> vec2<f32> {
    let linear = x + b;
    let quadratic = cubic_mul_add(linear, x, c);
    let value = cubic_mul_add(quadratic, x, d);
    let slope = cubic_mul_add(linear + x, x, quadratic);
    let damping = cubic_norm(x) * 0.002;
    return x - cubic_mul_conj(value, slope) * (1.0 / (cubic_divisor(slope) + damping * damping));
}
// The stable solver for real coefficients: the steps of stable.wgsl in real arithmetic.

/// The cubic ax³ + bx² + cx + d. Must match `RealCubic` in src/rows/cubic.rs.
struct CubicReal {
    a: f32,
    b: f32,
    c: f32,
    d: f32,
}

/// The roots of a real cubic.
fn cubic_solve_real(cubic: CubicReal) -> CubicRealRoots {
    if cubic_is_ordinary(cubic_exponent_fields(cubic_real_bits(cubic)), CUBIC_REAL_SHORT_PATH_RANGE) {
        return cubic_ordinary_real(cubic);
    }
    return cubic_real_roots(cubic_real_terms(cubic));
}

// The short path takes the steps of `cubic_factor_real`, without separate exponents.
fn cubic_ordinary_real(cubic: CubicReal) -> CubicRealRoots {
    let terms = cubic_relative_to(vec4(cubic.a, cubic.b, cubic.c, cubic.d), cubic.a);
    let monic = terms.yzw / terms.x;
    let rescaling = cubic_rescaling(abs(monic));
    let roots = cubic_deflate_real(monic, CubicFrame(), cubic_first_real_root(monic * rescaling.weights) * rescaling.unit);
    return cubic_pack_real(CubicUnscaledRoots(3u, CUBIC_SOLVED, roots.re, abs(roots.im)), roots.im.y != 0.0);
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
    return cubic_deflate_real(monic, frame, cubic_first_real_root(monic * cubic_weights(frame)));
}

// Finds a root of x³ + p.x·x² + p.y·x + p.z. Either it is among the largest, or the other two both
// are.
fn cubic_first_real_root(p: vec3<f32>) -> f32 {
    return cubic_polish_real(p.x, p.y, p.z, cubic_isolated_root(p.x, p.y, p.z));
}

// Divides that root out from whichever end is stable, and solves x² − 2·mean·x + product.
fn cubic_deflate_real(monic: vec3<f32>, frame: CubicFrame, first: f32) -> CubicScaledRoots {
    let framed = monic * cubic_weights(frame);
    var rest = cubic_divide_from_top(framed.x, framed.y, first);
    var scale = cubic_scale_after_large_root(frame);
    var x1 = first;

    // The root times the others' product is −d, so either gives the other.
    let known = select(first, rest.product, rest.is_stable);
    let other = cubic_quotient(-monic.z, known);
    if rest.is_stable {
        // The formula gives a small root with an error relative to the others. Their product gives
        // all its digits.
        scale = cubic_scale_after_small_root(frame);
        x1 = other;
    } else {
        rest.product = other;
        rest.mean = cubic_quotient(monic.y * scale.c_weight - other * scale.product_weight, known) * 0.5;
    }

    let discriminant = rest.mean * rest.mean - rest.product * cubic_pow2(scale.product - 2 * scale.roots);
    let gap = cubic_sqrt(abs(discriminant));
    let exponent = cubic_exponents(frame, scale, discriminant < 0.0);
    if discriminant < 0.0 {
        return CubicScaledRoots(vec3(x1, rest.mean, rest.mean), vec3(0.0, gap, -gap), exponent);
    }
    // The larger root of the quadratic does not cancel, and the product gives the smaller.
    let x2 = rest.mean + select(gap, -gap, rest.mean < 0.0);
    return CubicScaledRoots(vec3(x1, x2, cubic_quotient(rest.product, x2)), vec3(0.0), exponent);
}

// x / y, and 0 for x = 0: on the short path a root may be exactly 0.
fn cubic_quotient(x: f32, y: f32) -> f32 {
    return select(x / y, 0.0, x == 0.0);
}

// The real root of x³ + bx² + cx + d that lies farthest from the other two.
fn cubic_isolated_root(b: f32, c: f32, d: f32) -> f32 {
    // Around the roots' mean the cubic is w³ − 3pw − 2q, and the isolated w has the sign of q.
    let mean = b * (-1.0 / 3.0);
    let p = mean * mean - c * (1.0 / 3.0);
    let q = mean * (mean * mean - c * 0.5) - d * 0.5;
    let discriminant = q * q - p * p * p;

    var w = 0.0;
    if discriminant > 1e-18 {
        // One real root: the larger term's radicand does not cancel, and the identity gives the
        // other term. This root is always simple, so a Newton step can refine both at once.
        let radicand = abs(q) + sqrt(discriminant);
        let inverse = cubic_inverse_sixth_root(radicand * radicand);
        let rough = radicand * (inverse * inverse) + p * inverse;
        w = (rough * rough * rough + abs(q)) / (1.5 * (rough * rough - p));
    } else if p > 2e-7 {
        w = cubic_conjugate_terms(p, q);
    }
    return mean + select(w, -w, q < 0.0);
}

// With three real roots the formula's terms are conjugates, and their sum is √p·2cos(θ/3) where
// cos θ = |q| / √p³. That is smooth in cos θ, and a minimax fit gives it within 2^-20.
fn cubic_conjugate_terms(p: f32, q: f32) -> f32 {
    let inverse = inverseSqrt(p);
    let t = min(abs(q) * inverse * (inverse * inverse), 1.0);
    let tail = 0.04407704 - t * (0.01824939 - t * 0.00402082);
    return p * inverse * (1.73205187 + t * (0.33325018 - t * (0.09514951 - t * tail)));
}

// One damped Newton step, as in `cubic_polish`.
fn cubic_polish_real(b: f32, c: f32, d: f32, x: f32) -> f32 {
    let linear = x + b;
    let quadratic = linear * x + c;
    let value = quadratic * x + d;
    let slope = (linear + x) * x + quadratic;
    let damping = x * x * 0.002;
    return x - value * slope / cubic_divisor(vec2(slope, damping));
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
// The first zero in an interval, from Bézier control values. The ends are given and not computed, so
// two cells agree on their common face.

/// The control values of a cubic between `low` and `high`. The first and last are its values there.
fn cubic_control_values(cubic: CubicReal, low: f32, high: f32) -> vec4<f32> {
    let x = vec2(low, high);
    let values = ((cubic.a * x + cubic.b) * x + cubic.c) * x + cubic.d;
    let rise = ((3.0 * cubic.a * x + 2.0 * cubic.b) * x + cubic.c) * ((high - low) / 3.0);
    return vec4(values.x, values.x + rise.x, values.y - rise.y, values.y);
}

/// The first t in [0, 1] where the cubic with these control values is zero, or `otherwise`.
/// If the first and last differ in sign, or one is zero, there always is one.
fn cubic_first_zero(control: vec4<f32>, otherwise: f32) -> f32 {
    let t = cubic_first_zero_of(bitcast<vec4<u32>>(control));
    return select(t, otherwise, t < 0.0);
}

// Returns -1 if there is no zero.
fn cubic_first_zero_of(input: vec4<u32>) -> f32 {
    // The curve stays between its control values. If they all have one sign, there is no zero.
    let bits = input ^ vec4(input.x & 0x80000000u);
    if cubic_have_one_sign(bits) {
        return -1.0;
    }
    // The largest value is scaled to [1, 2) through the bits. Subnormals, before or after that,
    // become 0.
    let sizes = bits & vec4(0x7f800000u);
    let size = max(max(sizes.x, sizes.y), max(sizes.z, sizes.w));
    if size == 0x7f800000u {
        return -1.0;
    }
    let is_kept = sizes > vec4(max(size, 0x3f800000u) - 0x3f800000u);
    let c = bitcast<vec4<f32>>((bits + (0x3f800000u - size)) * vec4<u32>(is_kept));
    if c.x == 0.0 {
        return 0.0;
    }

    // The cubic starts positive. If its minimum is not positive, it crosses zero once before that,
    // and otherwise at most once before 1.
    let dip = cubic_bezier_minimum(c.yzw - c.xyz);
    let has_dip = dip < 1.0 && cubic_bezier_at(c, dip).x <= 0.0;
    if !has_dip && c.w > 0.0 {
        return -1.0;
    }
    return cubic_bezier_crossing(c, select(1.0, dip, has_dip));
}

// Whether all are positive, and none is subnormal.
fn cubic_have_one_sign(bits: vec4<u32>) -> bool {
    let b = bitcast<vec4<i32>>(bits);
    return min(min(b.x, b.y), min(b.z, b.w)) > 0x7fffff;
}

// The value, a third of the first derivative and a sixth of the second, by de Casteljau's
// algorithm.
fn cubic_bezier_at(c: vec4<f32>, t: f32) -> vec3<f32> {
    let line = c.xyz + t * (c.yzw - c.xyz);
    let rise = line.yz - line.xy;
    let bend = rise.y - rise.x;
    let slope = rise.x + t * bend;
    return vec3(line.x + t * rise.x + t * slope, slope, bend);
}

// Finds where the derivative, which has these control values, turns positive. If it does not in [0,
// 1], any point there will do, because the cubic then crosses zero at most once.
fn cubic_bezier_minimum(slope: vec3<f32>) -> f32 {
    let bend = slope.y - slope.x;
    let sum = abs(bend) + sqrt(max(slope.y * slope.y - slope.x * slope.z, 0.0));
    let ratio = select(vec2(sum, slope.z - slope.y - bend), vec2(-slope.x, sum), bend > 0.0);
    return clamp(ratio.x / max(ratio.y, 1e-20), 0.0, 1.0);
}

// Steps to the root of the local parabola. Where that leaves the bracket or takes long, it bisects.
fn cubic_bezier_crossing(c: vec4<f32>, end: f32) -> f32 {
    var bracket = vec2(0.0, end);
    var t = end;
    for (var turn = 0u; turn < 34u; turn++) {
        let f = cubic_bezier_at(c, t);
        bracket = select(vec2(bracket.x, t), vec2(t, bracket.y), f.x > 0.0);
        let reach = sqrt(max(f.y * f.y - f.x * f.z * (4.0 / 3.0), 0.0)) - f.y;
        let step = f.x / max(reach * 1.5, 1e-20);
        if min(abs(f.x) * 0.5, abs(step)) < 6e-8 {
            break;
        }
        let is_inside = all(vec3(t + step > bracket.x, t + step < bracket.y, turn < 8u));
        t = select((bracket.x + bracket.y) * 0.5, t + step, is_inside);
    }
    return t;
}
// Baydoun's theorem itself, corrected as in docs/formula.md, under the paper's names.
// Must match src/cpu/oracle/theorem.rs.

/// The roots in the paper's order of m. A row without three roots in f32's range gets the answer
/// of `cubic_solve_complex`.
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
    return z * cubic_pow2(-cubic_complex_exponent(z));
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
    for (var place = top; place >= bottom && abs(sum) <= CUBIC_DECIDED; place--) {
        sum = sum * CUBIC_DIGIT_BASE + cubic_monomial_at(bbcc, place) + cubic_monomial_at(abcd, place)
            + cubic_monomial_at(accc, place) + cubic_monomial_at(bbbd, place) + cubic_monomial_at(aadd, place);
    }
    return sign(sum);
}
// High precision. Close roots are ill-conditioned because they are close relative to their size.
// With the origin moved between them, they are small and well separated, and the stable solver
// finds all their digits.

/// The roots within 4u each, and multiple roots as equal values.
fn cubic_solve_complex_high(cubic: CubicComplex) -> CubicComplexRoots {
    return cubic_complex_roots_high(cubic_complex_terms(cubic));
}

/// The roots within 4u each, multiple roots as equal values, and exactly as many real as there are.
fn cubic_solve_real_high(cubic: CubicReal) -> CubicRealRoots {
    return cubic_real_roots_high(cubic_real_terms(cubic));
}

fn cubic_complex_roots_high(terms: CubicTerms) -> CubicComplexRoots {
    return cubic_complex_result(cubic_factor_high(terms, false), terms.degree, terms.status);
}

fn cubic_real_roots_high(terms: CubicTerms) -> CubicRealRoots {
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

/// A radius around x within which the cubic has an exact root: about three times the error of a
/// well separated root. It is the largest f32 where no smaller one can be vouched for.
fn cubic_radius_complex(cubic: CubicComplex, x: vec2<f32>) -> f32 {
    return cubic_radius(cubic_complex_terms(cubic), x);
}

/// As `cubic_radius_complex`. A real root t is `vec2(t, 0.0)`, and a pair is `roots.x.yz`.
fn cubic_radius_real(cubic: CubicReal, x: vec2<f32>) -> f32 {
    return cubic_radius(cubic_real_terms(cubic), x);
}

/// Roots with their radii, in the same order. Must match `ComplexRadii` in src/radius.rs.
struct CubicComplexRadii {
    roots: CubicComplexRoots,
    radii: vec4<f32>,
}

/// Roots with a radius for each slot of `roots.x`. Must match `RealRadii` in src/radius.rs.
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
// Real quartics: Euler's formula gives the largest root or pair, and the cubic solver the rest.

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
    let z = cubic_ordinary_real(CubicReal(1.0, p * 0.5, p * p * 0.0625 - r * 0.25, q * q * -0.015625));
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
        x = select(select(vec4(x.xy, earlier), vec4(x.x, earlier, vacant), real_count == 1u), vec4(earlier, later), real_count == 0u);
    }
    return CubicQuarticRealRoots(array(x.x, x.y, x.z, x.w), cubic_tag(status, cubic_count(others) + gained, real_count));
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
// Complex quartics take the steps of real.wgsl in complex arithmetic, and always divide out a
// single root.

/// The quartic ax⁴ + bx³ + cx² + dx + e. Must match `ComplexQuartic` in src/rows/quartic.rs.
struct CubicQuarticComplex {
    a: vec2<f32>,
    b: vec2<f32>,
    c: vec2<f32>,
    d: vec2<f32>,
    e: vec2<f32>,
}

/// As `CubicComplexRoots`. Must match `ComplexQuarticRoots` in src/rows/quartic.rs.
struct CubicQuarticComplexRoots {
    x: array<vec2<f32>, 4>,
    count: u32,
    status: u32,
}

/// The roots of a complex quartic.
fn cubic_solve_quartic_complex(quartic: CubicQuarticComplex) -> CubicQuarticComplexRoots {
    let re = bitcast<vec4<u32>>(vec4(quartic.b.x, quartic.c.x, quartic.d.x, quartic.e.x));
    let im = bitcast<vec4<u32>>(vec4(quartic.b.y, quartic.c.y, quartic.d.y, quartic.e.y));
    return cubic_complex_quartic_roots(bitcast<vec2<u32>>(quartic.a), re, im);
}

fn cubic_complex_quartic_roots(a: vec2<u32>, re: vec4<u32>, im: vec4<u32>) -> CubicQuarticComplexRoots {
    // Only real arithmetic keeps a real quartic's roots exactly real or conjugate.
    let a_fields = cubic_exponent_fields(a.xyxy);
    if a_fields.x > 0 && max(a_fields.y, cubic_max4(cubic_exponent_fields(im))) == 0 {
        return cubic_list_quartic_roots(cubic_real_quartic_roots(a.x, re));
    }
    let terms = cubic_split_quartic(a, re, im);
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
    let z = cubic_ordinary_complex(resolvent).x;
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

fn cubic_largest_field(m: CubicMatrixBits) -> i32 {
    let first_two = max(cubic_exponent_fields(m.x), cubic_exponent_fields(m.y));
    return cubic_max4(max(first_two, cubic_exponent_fields(m.z)).xyzz);
}

fn cubic_shift_matrix(m: CubicMatrixBits, n: i32) -> mat3x3<f32> {
    let by = vec4(n);
    return mat3x3(cubic_shift(m.x, by).xyz, cubic_shift(m.y, by).xyz, cubic_shift(m.z, by).xyz);
}

fn cubic_diagonal(m: mat3x3<f32>) -> vec3<f32> {
    return vec3(m[0].x, m[1].y, m[2].z);
}

fn cubic_trace(m: mat3x3<f32>) -> f32 {
    return m[0].x + m[1].y + m[2].z;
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

// m·factor. Slang cannot translate the product of a matrix and a scalar, as naga writes it in HLSL.
fn cubic_times(m: mat3x3<f32>, factor: f32) -> mat3x3<f32> {
    return mat3x3(m[0] * factor, m[1] * factor, m[2] * factor);
}
// Eigenvalues that follow exactly from a matrix's zeros and symmetry, and that arithmetic would
// round.

// An axis is decoupled if its row or column is zero apart from the diagonal entry. That entry is an
// exact eigenvalue.
struct CubicStructure {
    // The last decoupled axis, or 0 if there is none.
    axis: vec3<f32>,
    // The diagonal of the input.
    re: vec3<f32>,
    im: vec3<f32>,
    // Which eigenvalues are exact. That is the last if an axis is decoupled, and all three if a
    // permutation makes the matrix triangular.
    is_exact: vec3<bool>,
}

fn cubic_structure(re: CubicMatrixBits, im: CubicMatrixBits) -> CubicStructure {
    let x = max(cubic_exponent_fields(re.x), cubic_exponent_fields(im.x));
    let y = max(cubic_exponent_fields(re.y), cubic_exponent_fields(im.y));
    let z = max(cubic_exponent_fields(re.z), cubic_exponent_fields(im.z));
    let in_column = vec3(x.y | x.z, y.x | y.z, z.x | z.y);
    let in_row = vec3(y.x | z.x, x.y | z.y, x.z | y.z);
    let is_decoupled = min(in_column, in_row) == vec3(0);

    var s: CubicStructure;
    s.axis = vec3<f32>(vec3(is_decoupled.x && !is_decoupled.y && !is_decoupled.z, is_decoupled.y && !is_decoupled.z, is_decoupled.z));
    s.re = bitcast<vec3<f32>>(vec3(re.x.x, re.y.y, re.z.z));
    s.im = bitcast<vec3<f32>>(vec3(im.x.x, im.y.y, im.z.z));
    // The matrix is a permuted triangular one exactly if two axes are decoupled.
    let is_triangular = (is_decoupled.x && (is_decoupled.y || is_decoupled.z)) || (is_decoupled.y && is_decoupled.z);
    s.is_exact = vec3(is_triangular, is_triangular, any(is_decoupled));
    return s;
}

// The decoupled axis if there is one, and otherwise the computed vector.
fn cubic_axis_or(s: CubicStructure, computed: vec3<f32>) -> vec3<f32> {
    return select(computed, s.axis, s.is_exact.z);
}

// Replaces computed eigenvalues by the exact ones. It takes either their real or their imaginary
// parts.
fn cubic_keep_exact(s: CubicStructure, computed: vec3<f32>, diagonal: vec3<f32>) -> vec3<f32> {
    let last = select(select(diagonal.z, diagonal.y, s.axis.y == 1.0), diagonal.x, s.axis.x == 1.0);
    return select(computed, vec3(diagonal.xy, select(last, diagonal.z, s.is_exact.x)), s.is_exact);
}

fn cubic_is_symmetric(m: mat3x3<f32>) -> bool {
    return m[0].y == m[1].x && m[0].z == m[2].x && m[1].z == m[2].y;
}

fn cubic_is_skew(m: mat3x3<f32>) -> bool {
    return m[0].y == -m[1].x && m[0].z == -m[2].x && m[1].z == -m[2].y && all(cubic_diagonal(m) == vec3(0.0));
}

// An entry is negligible if it is 2^30 times smaller than both of its diagonal entries, which are
// those of `re`. It cannot change them, but could rotate their eigenvectors if they are equal. So
// it becomes zero.
fn cubic_without_negligible(m: CubicMatrixBits, re: CubicMatrixBits) -> CubicMatrixBits {
    let floor = cubic_exponent_fields(vec4(re.x.x, re.y.y, re.z.z, 0u)) - 30;
    return CubicMatrixBits(
        cubic_from_field(m.x, min(floor, floor.xxxx)),
        cubic_from_field(m.y, min(floor, floor.yyyy)),
        cubic_from_field(m.z, min(floor, floor.zzzz)),
    );
}

fn cubic_from_field(bits: vec4<u32>, least: vec4<i32>) -> vec4<u32> {
    return bitcast<vec4<u32>>(cubic_select(vec4(0), bitcast<vec4<i32>>(bits), cubic_exponent_fields(bits) >= least));
}
// 3×3 matrices, brought to a scale and centre at which no threshold needs to be absolute.

// The matrix 2^exponent·(centre·I + scale·(re + i·im)). The largest part of an entry of re + i·im
// lies in [1, 2), and it is never nearly a multiple of I. For a multiple of I, scale is 0.
struct CubicScaledMatrix {
    re: mat3x3<f32>,
    im: mat3x3<f32>,
    centre: vec2<f32>,
    scale: f32,
    exponent: i32,
    is_finite: bool,
    structure: CubicStructure,
}

// The point of the diagonal's range nearest to 0. Subtracting it enlarges no entry, and is exact
// where the diagonal is nearly constant.
fn cubic_centre(m: mat3x3<f32>) -> f32 {
    let d = cubic_diagonal(m);
    return clamp(0.0, min(d.x, min(d.y, d.z)), max(d.x, max(d.y, d.z)));
}

fn cubic_split_matrix(re_bits: CubicMatrixBits, im_bits: CubicMatrixBits) -> CubicScaledMatrix {
    let outer = max(cubic_largest_field(re_bits), cubic_largest_field(im_bits));
    let re = cubic_shift_matrix(re_bits, CUBIC_BIAS - outer);
    let im = cubic_shift_matrix(im_bits, CUBIC_BIAS - outer);

    // Centred, a cluster of three eigenvalues becomes small, and scaling again pulls it apart.
    let centre = vec2(cubic_centre(re), cubic_centre(im));
    let centred_re = cubic_matrix_bits(cubic_less_identity(re, centre.x));
    let centred_im = cubic_matrix_bits(cubic_less_identity(im, centre.y));
    let inner = max(cubic_largest_field(centred_re), cubic_largest_field(centred_im));

    var m: CubicScaledMatrix;
    m.re = cubic_shift_matrix(centred_re, CUBIC_BIAS - inner);
    m.im = cubic_shift_matrix(centred_im, CUBIC_BIAS - inner);
    // With scale 0 any matrix will do, and this one has the axes as its eigenvectors.
    m.re[2].z = select(m.re[2].z, 1.0, inner == 0);
    m.centre = centre;
    m.scale = cubic_pow2(inner - CUBIC_BIAS);
    m.exponent = outer - CUBIC_BIAS;
    m.is_finite = outer != CUBIC_NOT_FINITE;
    m.structure = cubic_structure(re_bits, im_bits);
    return m;
}

fn cubic_split_real_matrix(bits: CubicMatrixBits) -> CubicScaledMatrix {
    return cubic_split_matrix(bits, CubicMatrixBits());
}

fn cubic_split_complex_matrix(m: CubicComplexMatrix) -> CubicScaledMatrix {
    return cubic_split_matrix(cubic_matrix_bits(m.re), cubic_matrix_bits(m.im));
}

// The eigenvalues of the whole matrix, from those of re + i·im. The last is the one that was isolated.
fn cubic_restore(m: CubicScaledMatrix, re: vec3<f32>, im: vec3<f32>) -> CubicScaledRoots {
    let s = m.structure;
    return CubicScaledRoots(
        cubic_keep_exact(s, m.centre.x + m.scale * re, s.re),
        cubic_keep_exact(s, m.centre.y + m.scale * im, s.im),
        cubic_select(vec4(m.exponent), vec4(0), s.is_exact.xyzz).xyz,
    );
}

fn cubic_invalid_real() -> CubicRealRoots {
    return CubicRealRoots(vec3(cubic_f32_max()), CUBIC_INVALID);
}

// For x³ + cx + d with |c| and |d| of these sizes, the power of two that brings its roots to
// where the cubic formula wants them. It is 0 if they are negligible beside the matrix.
fn cubic_invariant_scale(c: f32, d: f32) -> f32 {
    let k = max(cubic_exponent(c) >> 1u, cubic_third(cubic_exponent(d)));
    return select(cubic_pow2(CUBIC_HEADROOM - k), 0.0, k < -32);
}
// Real symmetric matrices. The cubic formula gives the best separated eigenvalue, which is well
// conditioned; the other two come from a 2×2 matrix, where being close costs them nothing.

/// Eigenvalues, ascending, and orthonormal eigenvectors in the columns of `vectors`, which is a rotation.
/// The largest component of the first two is positive.
/// Must match `SymmetricEigen` in src/rows/eigen.rs.
struct CubicSymmetricEigen {
    values: CubicRealRoots,
    vectors: mat3x3<f32>,
}

/// The eigenvalues of a symmetric matrix, ascending. Any other m is taken as (m + mᵀ)/2.
fn cubic_eigenvalues_symmetric(m: mat3x3<f32>) -> CubicRealRoots {
    return cubic_eigen_symmetric(m).values;
}

/// The same with eigenvectors.
fn cubic_eigen_symmetric(m: mat3x3<f32>) -> CubicSymmetricEigen {
    return cubic_symmetric_eigen_of(cubic_with_mirrored_zeros(cubic_matrix_bits(m), CubicMatrixBits()));
}

// For a matrix that is taken as (m + mᴴ)/2, in which an entry is zero only if its mirror image is too.
fn cubic_with_mirrored_zeros(input_re: CubicMatrixBits, input_im: CubicMatrixBits) -> CubicScaledMatrix {
    let re = cubic_without_negligible(input_re, input_re);
    let im = cubic_without_negligible(input_im, input_re);
    var m = cubic_split_matrix(re, im);
    m.structure = cubic_structure(cubic_mirror_bits(re), cubic_mirror_bits(im));
    return m;
}

fn cubic_mirror_bits(m: CubicMatrixBits) -> CubicMatrixBits {
    let x = m.x | vec4(0u, m.y.x, m.z.x, 0u);
    let y = m.y | vec4(m.x.y, 0u, m.z.y, 0u);
    return CubicMatrixBits(x, y, vec4(x.z, y.z, m.z.z, 0u));
}

fn cubic_symmetric_eigen_of(m: CubicScaledMatrix) -> CubicSymmetricEigen {
    if !m.is_finite {
        return CubicSymmetricEigen(cubic_invalid_real(), mat3x3<f32>());
    }
    let symmetric = cubic_times(m.re + transpose(m.re), 0.5);
    let v = cubic_axis_or(m.structure, cubic_isolated_eigenvector(symmetric));
    let eigen = cubic_sorted_eigen(m, cubic_diagonalize(symmetric, v));
    let x = eigen.vectors[0] * cubic_leading_sign(eigen.vectors[0]);
    let y = eigen.vectors[1] * cubic_leading_sign(eigen.vectors[1]);
    return CubicSymmetricEigen(eigen.values, mat3x3(x, y, cross(x, y)));
}

// The sign of the largest component.
fn cubic_leading_sign(v: vec3<f32>) -> f32 {
    return select(1.0, -1.0, max(v.x, max(v.y, v.z)) < -min(v.x, min(v.y, v.z)));
}

struct CubicEigenpairs {
    values: vec3<f32>,
    vectors: mat3x3<f32>,
}

// A basis of the plane normal to a unit vector, from the reflection that takes the z axis to ∓v.
// With v it makes a frame that is right-handed unless v.z < 0.
fn cubic_normal_plane(v: vec3<f32>) -> mat2x3<f32> {
    let mirror = vec3(v.xy, v.z + select(1.0, -1.0, v.z < 0.0));
    let reflected = mirror.xy / abs(mirror.z);
    return mat2x3(vec3(1.0, 0.0, 0.0) - mirror * reflected.x, vec3(0.0, 1.0, 0.0) - mirror * reflected.y);
}

// From one eigenvector, which comes last in the result.
fn cubic_diagonalize(m: mat3x3<f32>, v: vec3<f32>) -> CubicEigenpairs {
    let plane = cubic_normal_plane(v);
    let x = plane[0];
    let y = plane[1];

    // One Jacobi rotation diagonalizes m in that plane. The smaller angle does not cancel.
    let xx = dot(x, m * x);
    let xy = dot(y, m * x);
    let yy = dot(y, m * y);
    let half_gap = (xx - yy) * 0.5;
    let reach = max(abs(half_gap) + sqrt(half_gap * half_gap + xy * xy), 1e-18);
    let tangent = xy / select(reach, -reach, half_gap < 0.0);
    let cosine = select(inverseSqrt(1.0 + tangent * tangent), 1.0, tangent == 0.0);
    return CubicEigenpairs(
        vec3(xx + tangent * xy, yy - tangent * xy, dot(v, m * v)),
        mat3x3((x + tangent * y) * cosine, (y - tangent * x) * cosine, v),
    );
}

fn cubic_isolated_eigenvector(m: mat3x3<f32>) -> vec3<f32> {
    // The trace-free part has the characteristic polynomial w³ − 3pw − 2q, with three real roots.
    let deviator = cubic_less_identity(m, cubic_trace(m) / 3.0);
    let p = dot(cubic_column_norms(deviator), vec3(1.0 / 6.0));
    let q = dot(deviator[0], cross(deviator[1], deviator[2])) * 0.5;
    if p < 1e-6 {
        // Only the symmetric part of a matrix that is not symmetric can be this small.
        return vec3(0.0, 0.0, 1.0);
    }
    let size = cubic_conjugate_terms(p, q);
    let w = cubic_polish_real(0.0, -3.0 * p, -2.0 * q, select(size, -size, q < 0.0));

    // The adjugate of a matrix of rank two is a multiple of v·vᵀ. Its largest column is the best.
    let s = cubic_less_identity(deviator, w);
    let adjugate = mat3x3(cross(s[1], s[2]), cross(s[2], s[0]), cross(s[0], s[1]));
    let v = adjugate * cubic_largest_axis(abs(cubic_diagonal(adjugate)));
    // An error in its length would enter the eigenvalues twice.
    return v * cubic_inverse_sqrt(dot(v, v));
}

fn cubic_sort_eigenpairs(unsorted: CubicEigenpairs) -> CubicEigenpairs {
    var e = unsorted;
    if e.values.y < e.values.x {
        e = CubicEigenpairs(e.values.yxz, mat3x3(e.vectors[1], e.vectors[0], e.vectors[2]));
    }
    if e.values.z < e.values.x {
        e = CubicEigenpairs(e.values.zxy, mat3x3(e.vectors[2], e.vectors[0], e.vectors[1]));
    } else if e.values.z < e.values.y {
        e = CubicEigenpairs(e.values.xzy, mat3x3(e.vectors[0], e.vectors[2], e.vectors[1]));
    }
    return e;
}

fn cubic_sorted_eigen(m: CubicScaledMatrix, scaled: CubicEigenpairs) -> CubicSymmetricEigen {
    // Sorting after unscaling moves the vector of a value that is too large to the end with it.
    let restored = cubic_restore(m, scaled.values, vec3(0.0));
    let values = cubic_unscale(CubicScaledRoots(restored.re, vec3(0.0), restored.exponent), 3u, CUBIC_SOLVED);
    let pairs = cubic_sort_eigenpairs(CubicEigenpairs(values.re, scaled.vectors));
    let tag = cubic_tag(values.status, values.count, values.count);
    return CubicSymmetricEigen(CubicRealRoots(pairs.values, tag), pairs.vectors);
}
// Hermitian matrices: a unitary change of the y and z axes makes them real and tridiagonal.

/// Eigenvalues, ascending, and orthonormal eigenvectors in the columns of `vectors`, whose determinant
/// is 1. The largest component of the first two is real and positive.
/// Must match `HermitianEigen` in src/rows/eigen.rs.
struct CubicHermitianEigen {
    values: CubicRealRoots,
    vectors: CubicComplexMatrix,
}

/// The eigenvalues of a Hermitian matrix, ascending. Any other m is taken as (m + mᴴ)/2.
fn cubic_eigenvalues_hermitian(m: CubicComplexMatrix) -> CubicRealRoots {
    return cubic_eigen_hermitian(m).values;
}

/// The same with eigenvectors.
fn cubic_eigen_hermitian(m: CubicComplexMatrix) -> CubicHermitianEigen {
    return cubic_hermitian_eigen_of(cubic_with_mirrored_zeros(cubic_matrix_bits(m.re), cubic_matrix_bits(m.im)));
}

fn cubic_hermitian_eigen_of(m: CubicScaledMatrix) -> CubicHermitianEigen {
    if !m.is_finite {
        return CubicHermitianEigen(cubic_invalid_real(), CubicComplexMatrix());
    }
    let re = cubic_times(m.re + transpose(m.re), 0.5);
    let im = cubic_times(m.im - transpose(m.im), 0.5);
    let yz = vec2(re[2].y, im[2].y);

    // The new y axis (c, s) follows the first column below the diagonal, which clears its last entry.
    // So a lone y axis becomes the z axis, also where that column is negligible.
    let column = vec4(re[0].y, im[0].y, re[0].z, im[0].z);
    let decoupled = m.structure.axis;
    let along = select(column, vec4(1.0 - decoupled.y, 0.0, decoupled.y, 0.0), dot(column, column) < 1e-24);
    // An error in the length of the axis would enter the eigenvalues twice.
    let axis = along * cubic_inverse_sqrt(dot(along, along));
    let c = axis.xy;
    let s = axis.zw;
    let xy = dot(column, axis);

    // With (−s̄, c̄) as the new z axis. Only the trace-free part of the block turns.
    let mean = (re[1].y + re[2].z) * 0.5;
    let half_gap = (re[1].y - re[2].z) * 0.5;
    let turned = half_gap * (cubic_norm(c) - cubic_norm(s)) + 2.0 * dot(c, cubic_mul(yz, s));
    let zy = cubic_mul(cubic_conj(yz), cubic_mul(c, c)) - cubic_mul(yz, cubic_mul(s, s))
        - 2.0 * half_gap * cubic_mul(c, s);

    // A phase on the z axis makes the last entry real.
    let phase = cubic_unit(zy);
    let size = cubic_sqrt(cubic_norm(zy));
    let tridiagonal = mat3x3(re[0].x, xy, 0.0, xy, mean + turned, size, 0.0, size, mean - turned);
    let v = select(cubic_isolated_eigenvector(tridiagonal), vec3(decoupled.x, 0.0, 1.0 - decoupled.x), m.structure.is_exact.z);
    let real = cubic_sorted_eigen(m, cubic_diagonalize(tridiagonal, v));

    let z = vec4(-cubic_mul_conj(phase, s), cubic_mul_conj(phase, c));
    let first = cubic_turn_back(real.vectors[0], axis, z);
    let second = cubic_turn_back(real.vectors[1], axis, z);
    let third = cubic_vector_cross(first, second);
    let vectors = CubicComplexMatrix(mat3x3(first[0], second[0], third[0]), mat3x3(first[1], second[1], -third[1]));
    return CubicHermitianEigen(real.values, vectors);
}

// A vector of the new axes in the given ones, with its largest component real and positive.
fn cubic_turn_back(v: vec3<f32>, y: vec4<f32>, z: vec4<f32>) -> mat2x3<f32> {
    let rest = y * v.y + z * v.z;
    // Normalized again, as the third vector inherits the errors in length of both.
    return cubic_unit_vector(mat2x3(vec3(v.x, rest.xz), vec3(0.0, rest.yw)));
}
// General real matrices: the cubic formula gives the best separated real eigenvalue, and its left
// eigenvector deflates the matrix to 2×2. docs/eigenvalues.md says why each step is stable.

/// The eigenvalues of a real matrix: three real ones, or one and an exact conjugate pair.
fn cubic_eigenvalues_real(m: mat3x3<f32>) -> CubicRealRoots {
    return cubic_real_eigenvalues_of(cubic_split_real_matrix(cubic_matrix_bits(m)));
}

fn cubic_real_eigenvalues_of(m: CubicScaledMatrix) -> CubicRealRoots {
    if !m.is_finite {
        return cubic_invalid_real();
    }
    return cubic_real_result(cubic_real_spectrum(m), 3u, CUBIC_SOLVED);
}

fn cubic_real_spectrum(scaled: CubicScaledMatrix) -> CubicScaledRoots {
    let m = scaled.re;
    let deviator = cubic_less_identity(m, cubic_trace(m) / 3.0);
    let computed = cubic_left_null_vector(cubic_less_identity(deviator, cubic_isolated_eigenvalue(deviator)));
    // A decoupled axis is a left or a right eigenvector. In both cases, leaving it out deflates the
    // matrix.
    let normal = cubic_axis_or(scaled.structure, computed);

    // With the vector's largest component as 1, the elimination that it drives has no growth.
    let k = cubic_largest_axis(abs(normal));
    let left = normal / dot(normal, k);
    let i = k.zxy;
    let j = k.yzx;
    let first = m * i - (m * k) * dot(left, i);
    let second = m * j - (m * k) * dot(left, j);
    let isolated = dot(left, m * k);

    // The 2×2 block that remains.
    let diagonal = vec2(dot(first, i), dot(second, j));
    let coupling = dot(first, j) * dot(second, i);
    let half_gap = (diagonal.x - diagonal.y) * 0.5;
    let discriminant = half_gap * half_gap + coupling;
    let gap = sqrt(abs(discriminant));
    let reach = max(abs(half_gap) + gap, 1e-18);
    let push = select(coupling / select(reach, -reach, half_gap < 0.0), -half_gap, discriminant < 0.0);
    let re = vec3(diagonal.x + push, select(diagonal.y - push, diagonal.x + push, discriminant < 0.0), isolated);

    // For a symmetric matrix a pair is rounding error, and its real part is the better answer.
    let im = select(0.0, gap, discriminant < 0.0 && !cubic_is_symmetric(m));
    let roots = cubic_restore(scaled, re, vec3(im, -im, 0.0));
    return CubicScaledRoots(roots.re.zxy, roots.im.zxy, roots.exponent.zxy);
}

// One step of Gaussian elimination on columns. Counted cyclically from `axis`, the columns of the
// input are pivot, multiples.x·pivot + second and multiples.y·pivot + third.
struct CubicElimination {
    axis: vec3<f32>,
    pivot_row: vec3<f32>,
    pivot: vec3<f32>,
    multiples: vec2<f32>,
    second: vec3<f32>,
    third: vec3<f32>,
}

fn cubic_eliminate(m: mat3x3<f32>) -> CubicElimination {
    var e: CubicElimination;
    e.axis = cubic_largest_axis(cubic_column_norms(m));
    e.pivot = m * e.axis;
    e.pivot_row = cubic_largest_axis(abs(e.pivot));
    let row = e.pivot_row * m;
    e.multiples = vec2(dot(row, e.axis.zxy), dot(row, e.axis.yzx)) / dot(row, e.axis);
    // With exact zeros in the pivot's row, a remainder is independent of the pivot even if it is
    // only rounding noise.
    e.second = (m * e.axis.zxy - e.pivot * e.multiples.x) * (1.0 - e.pivot_row);
    e.third = (m * e.axis.yzx - e.pivot * e.multiples.y) * (1.0 - e.pivot_row);
    return e;
}

// A trace-free matrix has the characteristic polynomial x³ + cx + d. Near rank one its minors
// cancel, unless they are taken after elimination.
fn cubic_isolated_eigenvalue(deviator: mat3x3<f32>) -> f32 {
    let e = cubic_eliminate(deviator);
    let remainder = cross(e.second, e.third);
    let minors2 = cross(e.third, e.pivot);
    let minors3 = cross(e.pivot, e.second);
    let minors1 = remainder - minors2 * e.multiples.x - minors3 * e.multiples.y;
    let c = dot(minors1, e.axis) + dot(minors2, e.axis.zxy) + dot(minors3, e.axis.yzx);
    let d = -dot(e.pivot, remainder);

    let scale = cubic_invariant_scale(c, d);
    if scale == 0.0 {
        return 0.0;
    }
    let scaled = vec2(c, d * scale) * (scale * scale);
    return cubic_polish_real(0.0, scaled.x, scaled.y, cubic_isolated_root(0.0, scaled.x, scaled.y)) / scale;
}

// A vector normal to all columns of a singular matrix, even one of rank one.
fn cubic_left_null_vector(m: mat3x3<f32>) -> vec3<f32> {
    let e = cubic_eliminate(m);
    let other = select(e.second, e.third, dot(e.third, e.third) > dot(e.second, e.second));
    return cross(e.pivot, select(other, e.pivot_row.zxy, dot(other, other) < 1e-24));
}
// General complex matrices: the steps of real.wgsl in complex arithmetic.

/// The eigenvalues of a complex matrix.
fn cubic_eigenvalues_complex(m: CubicComplexMatrix) -> CubicComplexRoots {
    return cubic_complex_eigenvalues_of(cubic_split_complex_matrix(m));
}

fn cubic_complex_eigenvalues_of(m: CubicScaledMatrix) -> CubicComplexRoots {
    if !m.is_finite {
        let vacant = vec2(cubic_f32_max());
        return CubicComplexRoots(array(vacant, vacant, vacant), 0u, CUBIC_INVALID);
    }
    // Only real arithmetic keeps a real matrix's eigenvalues exactly real or conjugate.
    var spectrum: CubicScaledRoots;
    if all(abs(m.im[0]) + abs(m.im[1]) + abs(m.im[2]) == vec3(0.0)) {
        spectrum = cubic_real_spectrum(m);
    } else {
        spectrum = cubic_complex_spectrum(m);
    }
    return cubic_complex_result(spectrum, 3u, CUBIC_SOLVED);
}

fn cubic_column(m: CubicComplexMatrix, axis: vec3<f32>) -> mat2x3<f32> {
    return mat2x3(m.re * axis, m.im * axis);
}

// m − z·I.
fn cubic_less_complex_identity(m: CubicComplexMatrix, z: vec2<f32>) -> CubicComplexMatrix {
    return CubicComplexMatrix(cubic_less_identity(m.re, z.x), cubic_less_identity(m.im, z.y));
}

fn cubic_complex_spectrum(scaled: CubicScaledMatrix) -> CubicScaledRoots {
    let m = CubicComplexMatrix(scaled.re, scaled.im);
    let deviator = cubic_less_complex_identity(m, vec2(cubic_trace(m.re), cubic_trace(m.im)) / 3.0);
    let singular = cubic_less_complex_identity(deviator, cubic_largest_eigenvalue(deviator));
    let computed = cubic_complex_null_vector(singular);
    let s = scaled.structure;
    let normal = mat2x3(cubic_axis_or(s, computed[0]), select(computed[1], vec3(0.0), s.is_exact.z));

    // With the vector's largest component as 1, the elimination that it drives has no growth.
    let k = cubic_largest_axis(cubic_vector_norms(normal));
    let i = k.zxy;
    let j = k.yzx;
    let left_i = cubic_div(i * normal, k * normal);
    let left_j = cubic_div(j * normal, k * normal);
    let column = cubic_column(m, k);
    let first = cubic_column(m, i) - cubic_vector_times(column, left_i);
    let second = cubic_column(m, j) - cubic_vector_times(column, left_j);
    let isolated = k * column + cubic_mul(i * column, left_i) + cubic_mul(j * column, left_j);

    // The 2×2 block that remains.
    let coupling = cubic_mul(j * first, i * second);
    let half_gap = (i * first - j * second) * 0.5;
    let reach = half_gap + cubic_sqrt_along(half_gap, cubic_mul(half_gap, half_gap) + coupling);
    let push = cubic_mul_conj(coupling, reach) / max(cubic_norm(reach), 1e-18);
    let values = transpose(mat3x2(i * first + push, j * second - push, isolated));

    // For a Hermitian matrix the imaginary parts are rounding errors.
    let is_hermitian = cubic_is_symmetric(m.re) && cubic_is_skew(m.im);
    return cubic_restore(scaled, values[0], select(values[1], vec3(0.0), is_hermitian));
}

// The complex counterpart of `CubicElimination`.
struct CubicComplexElimination {
    axis: vec3<f32>,
    pivot_row: vec3<f32>,
    pivot: mat2x3<f32>,
    second_multiple: vec2<f32>,
    third_multiple: vec2<f32>,
    second: mat2x3<f32>,
    third: mat2x3<f32>,
}

fn cubic_eliminate_complex(m: CubicComplexMatrix) -> CubicComplexElimination {
    var e: CubicComplexElimination;
    e.axis = cubic_largest_axis(cubic_column_norms(m.re) + cubic_column_norms(m.im));
    e.pivot = cubic_column(m, e.axis);
    e.pivot_row = cubic_largest_axis(cubic_vector_norms(e.pivot));
    let second = cubic_column(m, e.axis.zxy);
    let third = cubic_column(m, e.axis.yzx);
    let corner = e.pivot_row * e.pivot;
    e.second_multiple = cubic_div(e.pivot_row * second, corner);
    e.third_multiple = cubic_div(e.pivot_row * third, corner);
    e.second = cubic_vector_without(second - cubic_vector_times(e.pivot, e.second_multiple), e.pivot_row);
    e.third = cubic_vector_without(third - cubic_vector_times(e.pivot, e.third_multiple), e.pivot_row);
    return e;
}

// Of three eigenvalues that sum to 0, the largest is at least its own modulus away from the others.
fn cubic_largest_eigenvalue(deviator: CubicComplexMatrix) -> vec2<f32> {
    let e = cubic_eliminate_complex(deviator);
    let remainder = cubic_vector_cross(e.second, e.third);
    let minors2 = cubic_vector_cross(e.third, e.pivot);
    let minors3 = cubic_vector_cross(e.pivot, e.second);
    let minors1 = remainder - cubic_vector_times(minors2, e.second_multiple)
        - cubic_vector_times(minors3, e.third_multiple);
    let c = e.axis * minors1 + e.axis.zxy * minors2 + e.axis.yzx * minors3;
    let d = -cubic_vector_dot(e.pivot, remainder);

    let scale = cubic_invariant_scale(abs(c.x) + abs(c.y), abs(d.x) + abs(d.y));
    if scale == 0.0 {
        return vec2(0.0);
    }
    let scaled = vec4(c, d * scale) * (scale * scale);
    let rough = cubic_leading_root(vec2(0.0), scaled.xy, scaled.zw, false);
    return cubic_polish(vec2(0.0), scaled.xy, scaled.zw, rough) / scale;
}

fn cubic_complex_null_vector(m: CubicComplexMatrix) -> mat2x3<f32> {
    let e = cubic_eliminate_complex(m);
    var other = e.second;
    if cubic_vector_norm(e.third) > cubic_vector_norm(other) {
        other = e.third;
    }
    if cubic_vector_norm(other) < 1e-24 {
        other = mat2x3(e.pivot_row.zxy, vec3(0.0));
    }
    return cubic_vector_cross(e.pivot, other);
}
// Eigenvectors of general matrices. Each is the null vector of m − λ·I, so its residual is about the
// backward error of λ, however ill-conditioned the vector is.

/// Eigenvalues by real part and then imaginary part, and unit eigenvectors in the columns of `vectors`.
/// The largest component of each is real and positive. Must match `GeneralEigen` in src/rows/eigen.rs.
struct CubicGeneralEigen {
    values: CubicComplexRoots,
    vectors: CubicComplexMatrix,
}

/// Of a real matrix: a real eigenvalue has a real vector, and a pair has conjugate ones.
fn cubic_eigen_real(m: mat3x3<f32>) -> CubicGeneralEigen {
    return cubic_real_eigen_of(cubic_matrix_bits(m));
}

/// Of a complex matrix.
fn cubic_eigen_complex(m: CubicComplexMatrix) -> CubicGeneralEigen {
    return cubic_complex_eigen_of(cubic_matrix_bits(m.re), cubic_matrix_bits(m.im));
}

fn cubic_real_eigen_of(bits: CubicMatrixBits) -> CubicGeneralEigen {
    let none = CubicMatrixBits();
    if cubic_is_hermitian(bits, none) {
        let eigen = cubic_symmetric_eigen_of(cubic_with_mirrored_zeros(bits, none));
        return cubic_as_general(eigen.values, CubicComplexMatrix(eigen.vectors, mat3x3<f32>()));
    }
    let m = cubic_split_real_matrix(bits);
    return cubic_with_vectors(bits, none, cubic_complex_result(cubic_real_spectrum(m), 3u, CUBIC_SOLVED));
}

fn cubic_complex_eigen_of(re: CubicMatrixBits, im: CubicMatrixBits) -> CubicGeneralEigen {
    if cubic_is_hermitian(re, im) {
        let eigen = cubic_hermitian_eigen_of(cubic_with_mirrored_zeros(re, im));
        return cubic_as_general(eigen.values, eigen.vectors);
    }
    return cubic_with_vectors(re, im, cubic_complex_eigenvalues_of(cubic_split_matrix(re, im)));
}

// Or not finite, which those solvers flag.
fn cubic_is_hermitian(re: CubicMatrixBits, im: CubicMatrixBits) -> bool {
    let field = max(cubic_largest_field(re), cubic_largest_field(im));
    return field == CUBIC_NOT_FINITE || (cubic_is_symmetric(cubic_shift_matrix(re, CUBIC_BIAS - field))
        && cubic_is_skew(cubic_shift_matrix(im, CUBIC_BIAS - field)));
}

fn cubic_as_general(values: CubicRealRoots, vectors: CubicComplexMatrix) -> CubicGeneralEigen {
    let x = values.x.xyz;
    let im = select(vec3(cubic_f32_max()), vec3(0.0), vec3(0u, 1u, 2u) < vec3(cubic_count(values)));
    let roots = CubicComplexRoots(array(vec2(x.x, im.x), vec2(x.y, im.y), vec2(x.z, im.z)), cubic_count(values), cubic_status(values));
    let third = cubic_unit_vector(mat2x3(vectors.re[2], vectors.im[2]));
    return cubic_general_eigen(roots, mat2x3(vectors.re[0], vectors.im[0]), mat2x3(vectors.re[1], vectors.im[1]), third);
}

// A value that is left out has no vector.
fn cubic_general_eigen(values: CubicComplexRoots, x: mat2x3<f32>, y: mat2x3<f32>, z: mat2x3<f32>) -> CubicGeneralEigen {
    let has = vec3<f32>(vec3(0u, 1u, 2u) < vec3(values.count));
    let re = mat3x3(x[0] * has.x, y[0] * has.y, z[0] * has.z);
    return CubicGeneralEigen(values, CubicComplexMatrix(re, mat3x3(x[1] * has.x, y[1] * has.y, z[1] * has.z)));
}

fn cubic_with_vectors(re: CubicMatrixBits, im: CubicMatrixBits, values: CubicComplexRoots) -> CubicGeneralEigen {
    let n = CUBIC_BIAS - max(cubic_largest_field(re), cubic_largest_field(im));
    let rows = CubicComplexMatrix(transpose(cubic_shift_matrix(re, n)), transpose(cubic_shift_matrix(im, n)));
    let has = vec3(0u, 1u, 2u) < vec3(values.count);
    let both = cubic_shift(bitcast<vec4<u32>>(select(vec4(0.0), vec4(values.x[0], values.x[1]), has.xxyy)), vec4(n));
    let last = cubic_shift(bitcast<vec4<u32>>(select(vec4(0.0), values.x[2].xyxy, has.z)), vec4(n)).xy;

    // Of a real matrix with a pair, the real eigenvalue goes first, so that its vector is real.
    let is_real = cubic_largest_field(im) == 0;
    let starts_pair = is_real && values.x[0].y < 0.0;
    let has_pair = starts_pair || (is_real && values.x[1].y < 0.0);
    let ends_pair = starts_pair && values.x[1].y != 0.0;
    let first = select(both.xy, select(both.zw, last, ends_pair), starts_pair);
    let second = select(both.zw, both.xy, starts_pair);

    let z_axis = mat2x3(vec3(0.0, 0.0, 1.0), vec3(0.0));
    let x = cubic_null_vector(rows, first, z_axis, z_axis, false);
    let y = cubic_null_vector(rows, second, x, x, has_pair);
    let is_nearer = cubic_norm(last - first) < cubic_norm(last - second);
    let z = cubic_null_vector(rows, last, cubic_vector_select(y, x, is_nearer), cubic_vector_select(x, y, is_nearer), false);

    // Back in the order of the values. The pair's upper one has the conjugate of y.
    let middle = cubic_vector_select(y, x, starts_pair && !ends_pair);
    let third = cubic_vector_select(cubic_vector_select(z, y, has_pair), x, ends_pair);
    let signs = vec2(select(1.0, -1.0, ends_pair), select(1.0, -1.0, has_pair && !ends_pair));
    return cubic_general_eigen(values, cubic_vector_select(x, y, starts_pair), mat2x3(middle[0], middle[1] * signs.x), mat2x3(third[0], third[1] * signs.y));
}

// The cross product of the longest row of m − value·I and the longest that is left beside it. Where one is
// only noise the value is repeated, and an earlier vector stands in, which makes the new one normal to it.
fn cubic_null_vector(rows: CubicComplexMatrix, value: vec2<f32>, near: mat2x3<f32>, far: mat2x3<f32>, is_pair: bool) -> mat2x3<f32> {
    let noise = dot(cubic_column_norms(rows.re) + cubic_column_norms(rows.im), vec3(9e-13));
    let e = cubic_eliminate_complex(cubic_less_complex_identity(rows, value));
    let rest = cubic_vector_select(e.second, e.third, cubic_vector_norm(e.third) > cubic_vector_norm(e.second));
    let is_rank_deficient = cubic_vector_norm(e.pivot) <= noise;
    let row = cubic_vector_select(e.pivot, cubic_vector_conj(far), is_rank_deficient);

    var other = rest;
    if is_rank_deficient || cubic_vector_norm(rest) <= noise {
        let normal = cubic_vector_scale(row, inverseSqrt(cubic_vector_norm(row)));
        other = cubic_vector_conj(near);
        if is_pair || cubic_norm(cubic_vector_dot(normal, near)) > 0.25 {
            other = mat2x3(cubic_largest_axis(cubic_vector_norms(normal)).yzx, vec3(0.0));
        }
        // A pair's vector turns in the plane, so that its conjugate is independent of it.
        if is_pair {
            other += cubic_vector_times(cubic_vector_cross(normal, other), vec2(0.0, 1.0));
        }
    }
    return cubic_unit_vector(cubic_vector_cross(row, other));
}
// Functions of a tensor, which keep its eigenvectors and replace its eigenvalues.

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
// Singular values and the polar decomposition. mᵀm would lose the small singular values, so it gives
// only the largest one's vector. That leaves a 2×2 block, which is diagonalized without squaring.

/// `sigma.x` ≥ `sigma.y` ≥ |`sigma.z`|, and `sigma.z` has the determinant's sign.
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

/// m = rotation·stretch, with a symmetric stretch whose eigenvalues are sigma.
/// Must match `Polar` in src/rows/svd.rs.
struct CubicPolar {
    values: CubicSingularValues,
    rotation: mat3x3<f32>,
    stretch: mat3x3<f32>,
}

/// The singular value decomposition, also of an inverted, singular or zero matrix.
fn cubic_svd(m: mat3x3<f32>) -> CubicSvd {
    return cubic_svd_of(cubic_matrix_bits(m));
}

/// The singular values alone.
fn cubic_singular_values(m: mat3x3<f32>) -> CubicSingularValues {
    return cubic_svd(m).values;
}

/// The nearest rotation, and the stretch that comes before it.
fn cubic_polar(m: mat3x3<f32>) -> CubicPolar {
    return cubic_polar_of(cubic_svd(m));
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

fn cubic_svd_of(bits: CubicMatrixBits) -> CubicSvd {
    let field = cubic_largest_field(bits);
    let sparse = cubic_without_negligible(bits, bits);
    let is_finite = field != CUBIC_NOT_FINITE;
    if !is_finite || cubic_is_monomial(sparse) {
        return cubic_monomial_svd(cubic_shift_matrix(sparse, select(-CUBIC_NOT_FINITE, 0, is_finite)), is_finite);
    }
    return cubic_scaled_svd(cubic_shift_matrix(bits, CUBIC_BIAS - field), field - CUBIC_BIAS);
}

// Of m·2^exponent, where the largest entry of m lies in [1, 2).
fn cubic_scaled_svd(m: mat3x3<f32>, exponent: i32) -> CubicSvd {
    // The longest image loses nothing to rounding, so it gives the first column of u.
    let top = cubic_top_eigenvector(transpose(m) * m);
    let v1 = top * cubic_leading_sign(top);
    let image = m * v1;
    let sigma1 = sqrt(dot(image, image));
    let u1 = image / sigma1;

    // Between the planes normal to those two, m maps z to α·z + β·z̄.
    let from_plane = cubic_right_handed_plane(v1);
    let to_plane = cubic_right_handed_plane(u1);
    let first = (m * from_plane[0]) * to_plane;
    let second = cubic_times_i((m * from_plane[1]) * to_plane);
    let alpha = (first - second) * 0.5;
    let beta = (first + second) * 0.5;

    // The two terms add up along w = √(β/α), and are opposed across it.
    let turn = cubic_unit(alpha);
    let square = cubic_mul_conj(cubic_unit(beta), turn);
    let sum = 1.0 + abs(square.x);
    let root = cubic_unit(select(vec2(sum, square.y), vec2(square.y, sum), square.x < 0.0));
    let w = root * cubic_leading_sign(from_plane * root);
    let v2 = from_plane * w;
    let u2 = to_plane * cubic_mul(turn, w);

    // The block's determinant knows a small last value better than |α| − |β| does.
    let sigma2 = min(sqrt(cubic_norm(alpha)) + sqrt(cubic_norm(beta)), sigma1);
    let sigma = vec3(sigma1, sigma2, clamp(-dot(first, second) / max(sigma2, 1e-18), -sigma2, sigma2));
    let values = cubic_unscale(CubicScaledRoots(sigma, vec3(0.0), vec3(exponent)), 3u, CUBIC_SOLVED);
    return CubicSvd(CubicSingularValues(values.re, values.status), mat3x3(u1, u2, cross(u1, u2)), mat3x3(v1, v2, cross(v1, v2)));
}

// Of a symmetric matrix of moderate size.
fn cubic_top_eigenvector(m: mat3x3<f32>) -> vec3<f32> {
    // Centred and scaled again, a cluster of three eigenvalues is pulled apart.
    let centred = cubic_less_identity(m, m[2].z);
    let spread = cubic_times(centred, inverseSqrt(dot(cubic_column_norms(centred), vec3(1.0)) + 1e-24));
    let e = cubic_diagonalize(spread, cubic_isolated_eigenvector(spread));
    let later = select(e.vectors[2], e.vectors[1], e.values.y >= e.values.z);
    return normalize(select(later, e.vectors[0], e.values.x >= max(e.values.y, e.values.z)));
}

fn cubic_right_handed_plane(v: vec3<f32>) -> mat2x3<f32> {
    let plane = cubic_normal_plane(v);
    return mat2x3(plane[0], select(plane[1], -plane[1], v.z < 0.0));
}
// Matrices with at most one non-zero entry in each row and column, whose SVD needs no arithmetic.

fn cubic_is_monomial(m: CubicMatrixBits) -> bool {
    let x = min(cubic_exponent_fields(m.x), vec4(1)).xyz;
    let y = min(cubic_exponent_fields(m.y), vec4(1)).xyz;
    let z = min(cubic_exponent_fields(m.z), vec4(1)).xyz;
    return all(max(x + y + z, vec3(x.x + x.y + x.z, y.x + y.y + y.z, z.x + z.y + z.z)) < vec3(2));
}

// A column of such a matrix: the modulus of its entry, and the axes that it maps from and to.
struct CubicMonomialColumn {
    sigma: f32,
    v: vec3<f32>,
    u: vec3<f32>,
}

fn cubic_monomial_column(column: vec3<f32>, axis: vec3<f32>) -> CubicMonomialColumn {
    return CubicMonomialColumn(max(abs(column.x), max(abs(column.y), abs(column.z))), axis, sign(column));
}

fn cubic_order_columns(first: ptr<function, CubicMonomialColumn>, second: ptr<function, CubicMonomialColumn>) {
    let x = *first;
    let y = *second;
    if y.sigma > x.sigma {
        *first = y;
        *second = x;
    }
}

// Equal values keep their order, so the identity has U = V = I. An invalid matrix arrives here as
// zeros, and gets zero vectors. It has no branch of its own, because Mesa 22.3 then fills the
// vectors with garbage.
fn cubic_monomial_svd(m: mat3x3<f32>, is_finite: bool) -> CubicSvd {
    let one = f32(is_finite);
    var x = cubic_monomial_column(m[0], vec3(one, 0.0, 0.0));
    var y = cubic_monomial_column(m[1], vec3(0.0, one, 0.0));
    var z = cubic_monomial_column(m[2], vec3(0.0, 0.0, one));
    cubic_order_columns(&x, &y);
    cubic_order_columns(&y, &z);
    cubic_order_columns(&x, &y);

    // Where a column is zero, U takes the column of V if it can.
    let u1 = select(x.u, x.v, x.sigma == 0.0);
    let u2 = select(y.u, select(x.v, y.v, dot(u1, y.v) == 0.0), y.sigma == 0.0);
    let u = mat3x3(u1, u2, cross(u1, u2));
    let v = mat3x3(x.v, y.v, cross(x.v, y.v));
    let third = select(z.sigma, -z.sigma, dot(u[2], z.u) * dot(v[2], z.v) < 0.0);
    let sigma = select(vec3(cubic_f32_max()), vec3(x.sigma, y.sigma, third), is_finite);
    return CubicSvd(CubicSingularValues(sigma, select(CUBIC_INVALID, CUBIC_SOLVED, is_finite)), u, v);
}
