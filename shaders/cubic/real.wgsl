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
