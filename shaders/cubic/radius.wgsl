// Error radii, for roots of either precision.

/// The radius of a disc around x that contains an exact root. For a well separated root, that is
/// about three times the error of x. It is the largest f32 if no smaller radius is certain.
fn cubic_radius_complex(cubic: CubicComplex, x: vec2<f32>) -> f32 {
    return cubic_radius(cubic_complex_terms(cubic), x);
}

/// The same for a real cubic. Pass a real root t as `vec2(t, 0.0)`, and a conjugate pair as
/// `roots.x.yz`.
fn cubic_radius_real(cubic: CubicReal, x: vec2<f32>) -> f32 {
    return cubic_radius(cubic_real_terms(cubic), x);
}

/// Roots with their radii, in the same order. Must match `ComplexRadii` in src/radius.rs.
struct CubicComplexRadii {
    roots: CubicComplexRoots,
    radii: vec4<f32>,
}

/// Roots with their radii, those of the real roots first. Must match `RealRadii` in src/radius.rs.
struct CubicRealRadii {
    roots: CubicRealRoots,
    radii: vec4<f32>,
}

// Not every shader compiler can store to a computed component of a vector.
fn cubic_with_slot(v: vec4<f32>, slot: u32, value: f32) -> vec4<f32> {
    return select(v, vec4(value), vec4(0u, 1u, 2u, 3u) == vec4(slot));
}

fn cubic_with_complex_radii(terms: CubicTerms, roots: CubicComplexRoots) -> CubicComplexRadii {
    var x = roots.x;
    var radii = vec4(0.0);
    for (var i = 0u; i < roots.count; i++) {
        radii = cubic_with_slot(radii, i, cubic_radius(terms, x[i]));
    }
    return CubicComplexRadii(roots, radii);
}

fn cubic_with_real_radii(terms: CubicTerms, roots: CubicRealRoots) -> CubicRealRadii {
    var radii = vec4(0.0);
    for (var i = 0u; i < cubic_count(roots); i++) {
        let x = select(roots.x.yz, vec2(roots.x[i], 0.0), i < cubic_real_count(roots));
        radii = cubic_with_slot(radii, i, cubic_radius(terms, x));
    }
    return CubicRealRadii(roots, radii);
}

// If p(x + h) = Σ t_k·h^k, then for each k some root has |h|^k ≤ C(3, k)·|t_0 / t_k|.
// Must match src/cpu/oracle/radius.rs.
fn cubic_radius(terms: CubicTerms, x: vec2<f32>) -> f32 {
    let bits = bitcast<vec4<u32>>(x.xyxy);
    let field = cubic_max4(cubic_exponent_fields(bits));
    if terms.degree == 0u || field == CUBIC_NOT_FINITE {
        return cubic_f32_max();
    }
    if field == 0 && !terms.is_nonzero.w {
        return 0.0;
    }

    // Zero has no scale, so it is judged from the smallest normal number.
    let mantissa = cubic_shift(bits, vec4(CUBIC_BIAS - field)).xy;
    let exponent = max(field, 1) - CUBIC_BIAS;
    let taylor = cubic_taylor(terms, select(mantissa, vec2(1.0, 0.0), field == 0), exponent);
    let off_origin = distance(mantissa * 0.5, taylor.origin);

    // Logarithms turn the three bounds' roots into divisions. Their errors are far below the 1%
    // that is added for them.
    let t = taylor.cubic;
    let value = cubic_log_modulus(t.d, CUBIC_TAYLOR_NOISE);
    let slope = cubic_log_modulus(t.c, -CUBIC_TAYLOR_NOISE) - log2(3.0);
    let bend = cubic_log_modulus(t.b, -CUBIC_TAYLOR_NOISE) - log2(3.0);
    let lead = cubic_log_modulus(t.a, -CUBIC_TAYLOR_NOISE);
    let reach = min(value - slope, min((value - bend) / 2.0, (value - lead) / 3.0));
    if reach > 100.0 {
        return cubic_f32_max();
    }
    let radius = 1.01 * (exp2(reach) + off_origin + 1.5e-8);
    if cubic_exponent(radius) + taylor.exponent > 127 {
        return cubic_f32_max();
    }
    // Twice the smallest normal number covers whatever was flushed to zero.
    return max(cubic_shift(vec4(bitcast<u32>(radius)), vec4(taylor.exponent)).x, cubic_pow2(-125));
}

// log2(|z| + slack), and far below any float's where that is not positive.
fn cubic_log_modulus(z: vec2<f32>, slack: f32) -> f32 {
    // The shift keeps the squares in range, and unlike a product it cannot be optimized away.
    let size = length(cubic_shift(bitcast<vec4<u32>>(z.xyxy), vec4(40)).xy) * cubic_pow2(-40) + slack;
    return select(-1000.0, log2(max(size, 1e-36)), size > 1e-36);
}
