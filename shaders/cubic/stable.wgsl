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
    return cubic_sort_complex(CubicUnscaledRoots(3u, CUBIC_SOLVED, cubic_flush(roots.re), cubic_flush(roots.im)));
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
