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
