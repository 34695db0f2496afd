// The stable solver for real coefficients: the steps of stable.wgsl in real arithmetic.

/// The cubic ax³ + bx² + cx + d. Twin: `RealCubic` in src/cubic.rs.
struct CubicReal {
    a: f32,
    b: f32,
    c: f32,
    d: f32,
}

/// The roots of a real cubic.
fn cubic_solve_real(cubic: CubicReal) -> CubicRealRoots {
    return cubic_real_roots(cubic_real_terms(cubic));
}

fn cubic_real_terms(cubic: CubicReal) -> CubicTerms {
    return cubic_split_real(bitcast<vec4<u32>>(vec4(cubic.a, cubic.b, cubic.c, cubic.d)));
}

fn cubic_real_roots(terms: CubicTerms) -> CubicRealRoots {
    return cubic_real_result(cubic_factor_real(terms), terms.degree, terms.status);
}

// A real root, then the two that are conjugate or closest to each other.
fn cubic_factor_real(terms: CubicTerms) -> CubicScaledRoots {
    // Scale. What underflows here is too small to move the largest root.
    let frame = cubic_frame(terms, CUBIC_HEADROOM);
    let monic = terms.re.yzw / terms.re.x;
    let b = monic.x * cubic_pow2(frame.exponent.x);
    let c = monic.y * cubic_pow2(frame.exponent.y);
    let d = monic.z * cubic_pow2(frame.exponent.z);

    // Either this root is among the largest, or the other two both are.
    var x1 = cubic_polish_real(b, c, d, cubic_isolated_root(b, c, d));

    // Divide it out from whichever end is stable. That leaves x² − 2·mean·x + product.
    var scale = cubic_scale_after_large_root(frame);
    var rest = cubic_divide_from_top(b, c, x1);
    if rest.is_stable {
        // The formula knew a small root only relative to the others; their product knows it fully.
        scale = cubic_scale_after_small_root(frame);
        x1 = -monic.z / rest.product;
    } else {
        rest.product = -monic.z / x1;
        rest.mean = (monic.y * scale.c_weight - rest.product * scale.product_weight) / (x1 + x1);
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
    return x - value * slope / (slope * slope + damping * damping);
}
