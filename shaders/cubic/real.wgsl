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
// cos θ = |q| / √p³. That is smooth in cos θ, and a minimax fit gives it within 2^-20 of itself.
// python/fit_constants.py makes this fit and the others.
fn cubic_conjugate_terms(p: f32, q: f32) -> f32 {
    let inverse = inverseSqrt(p);
    let t = min(abs(q) * inverse * (inverse * inverse), 1.0);
    let tail = 0.04411014 - t * (0.01828489 - t * 0.00403440);
    return p * inverse * (1.73205183 + t * (0.33325204 - t * (0.09516250 - t * tail)));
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
