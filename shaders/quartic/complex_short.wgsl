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
