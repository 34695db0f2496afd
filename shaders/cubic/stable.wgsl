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
