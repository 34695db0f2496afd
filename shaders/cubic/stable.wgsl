// The stable solver for complex coefficients. docs/formula.md derives each step.

/// The cubic ax³ + bx² + cx + d. Twin: `ComplexCubic` in src/cubic.rs.
struct CubicComplex {
    a: vec2<f32>,
    b: vec2<f32>,
    c: vec2<f32>,
    d: vec2<f32>,
}

/// The roots of a complex cubic.
fn cubic_solve_complex(cubic: CubicComplex) -> CubicComplexRoots {
    return cubic_complex_roots(cubic_complex_terms(cubic));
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
    return mat3x2(cubic_div(z[1], z[0]), cubic_div(z[2], z[0]), cubic_div(z[3], z[0]));
}

// Three roots, the largest first. Real coefficients get the order of `cubic_factor_real`.
fn cubic_factor_complex(terms: CubicTerms) -> CubicScaledRoots {
    // Scale. What underflows here is too small to move the largest root.
    let frame = cubic_frame(terms, CUBIC_HEADROOM);
    let monic = cubic_monic(terms);
    let b = monic[0] * cubic_pow2(frame.exponent.x);
    let c = monic[1] * cubic_pow2(frame.exponent.y);
    let d = monic[2] * cubic_pow2(frame.exponent.z);

    // The formula's errors are relative to the largest root, so only one root is kept.
    let is_real = cubic_is_real(terms);
    var x1 = cubic_polish(b, c, d, cubic_leading_root(b, c, d, is_real));

    // Divide it out. That leaves x² − 2·mean·x + product, whose roots may be far smaller. From the
    // constant end, which is stable for a large root, the product is −d/(a·x1).
    var scale = cubic_scale_after_large_root(frame);
    var lead = cubic_mul(cubic_mantissa(terms, 0), x1);
    var last = -cubic_mantissa(terms, 3);
    var product = cubic_div(last, lead);
    var mean = cubic_div(monic[1] * scale.c_weight - product * scale.product_weight, x1) * 0.5;
    let real = cubic_divide_from_top(b.x, c.x, x1.x);
    if is_real && real.is_stable {
        // The root is small, as only a real cubic's can be: see `cubic_factor_real`.
        scale = cubic_scale_after_small_root(frame);
        x1.x = -monic[2].x / real.product;
        mean.x = real.mean;
        product.x = real.product;
        lead.x = 1.0;
        last.x = real.product;
    }

    // The larger root of the quadratic does not cancel. The smaller is the product over it, which
    // rounds less as one division than as two.
    let discriminant = cubic_mul(mean, mean) - product * cubic_pow2(scale.product - 2 * scale.roots);
    var x2 = mean + cubic_sqrt_along(mean, discriminant);
    var x3 = cubic_div(last, cubic_mul(lead, x2));
    let is_pair = is_real && discriminant.x < 0.0;
    if is_pair {
        x2.y = cubic_sqrt(-discriminant.x);
        x3 = cubic_conj(x2);
    }
    return cubic_scaled_roots(mat3x2(x1, x2, x3), cubic_exponents(frame, scale, is_pair));
}

// A root of x³ + bx² + cx + d by Baydoun's formula: the largest, or for real coefficients the
// real one that lies farthest from the others.
fn cubic_leading_root(b: vec2<f32>, c: vec2<f32>, d: vec2<f32>, is_real: bool) -> vec2<f32> {
    // Around the roots' mean the cubic is w³ − 3pw − 2q.
    let mean = b * (-1.0 / 3.0);
    let square = cubic_mul(mean, mean);
    let p = square - c * (1.0 / 3.0);
    let q = cubic_mul(mean, square - c * 0.5) - d * 0.5;

    // The larger of the paper's terms α1·R1 and α2·R2 has a radicand that does not cancel. The
    // product identity gives the other. A negligible radicand means a triple root at the mean.
    let radicand = q + cubic_sqrt_along(q, cubic_mul(q, q) - cubic_mul(p, cubic_mul(p, p)));
    let larger = cubic_cbrt(radicand);
    let is_triple = cubic_norm(radicand) < 1e-18;
    let smaller = cubic_mul_conj(p, larger) / select(cubic_norm(larger), 1.0, is_triple);

    // The three values of m give mean + sum and middle ± side.
    let sum = larger + smaller;
    let side = cubic_times_i(larger - smaller) * CUBIC_HALF_SQRT3;
    let middle = mean - sum * 0.5;
    let first = mean + sum;
    let second = middle + select(side, -side, dot(middle, side) < 0.0);
    let largest = select(first, second, cubic_norm(second) > cubic_norm(first));
    return select(largest, vec2(first.x, 0.0), is_real);
}

// One Newton step. The damping holds it back at a multiple root, where the slope is mostly
// rounding noise and the residual is small already.
fn cubic_polish(b: vec2<f32>, c: vec2<f32>, d: vec2<f32>, x: vec2<f32>) -> vec2<f32> {
    let linear = x + b;
    let quadratic = cubic_mul(linear, x) + c;
    let value = cubic_mul(quadratic, x) + d;
    let slope = cubic_mul(linear + x, x) + quadratic;
    let damping = cubic_norm(x) * 0.002;
    return x - cubic_mul_conj(value, slope) * (1.0 / (cubic_norm(slope) + damping * damping));
}
