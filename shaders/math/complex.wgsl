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
