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
