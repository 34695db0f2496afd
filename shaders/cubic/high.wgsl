// High precision: the choice of a path, and the long one.
//
// Close roots are ill-conditioned because they are close relative to their size.
// With the origin moved between them, they are small and well separated, and the stable solver
// finds all their digits.

/// The roots of a complex cubic, each within 4u of the exact one, where u = 2^-24. A multiple root
/// comes out as equal values.
fn cubic_solve_complex_high(cubic: CubicComplex) -> CubicComplexRoots {
    return cubic_complex_roots_high(cubic_coefficient_bits(cubic));
}

/// The same for a real cubic. It also finds the exact number of real roots.
fn cubic_solve_real_high(cubic: CubicReal) -> CubicRealRoots {
    return cubic_real_roots_high(cubic_real_bits(cubic));
}

fn cubic_complex_roots_high(bits: CubicCoefficientBits) -> CubicComplexRoots {
    let choice = cubic_choose_complex(bits);
    if choice.is_ordinary {
        let attempt = cubic_ordinary_complex_roots_high(choice.cubic);
        if attempt.is_accurate {
            return cubic_pack_complex(attempt.x);
        }
    }
    return cubic_any_complex_roots_high(bits);
}

fn cubic_any_complex_roots_high(bits: CubicCoefficientBits) -> CubicComplexRoots {
    let terms = cubic_split_complex(bits);
    return cubic_complex_result(cubic_factor_high(terms, false), terms.degree, terms.status);
}

fn cubic_real_roots_high(bits: vec4<u32>) -> CubicRealRoots {
    let choice = cubic_choose_real(bits);
    if choice.is_ordinary {
        let factors = cubic_real_factors(choice.p);
        if cubic_are_apart(factors) {
            return cubic_ordinary_real_roots_high(choice.p, factors);
        }
    }
    return cubic_any_real_roots_high(bits);
}

fn cubic_any_real_roots_high(bits: vec4<u32>) -> CubicRealRoots {
    let terms = cubic_split_real(bits);
    return cubic_real_result(cubic_factor_high(terms, true), terms.degree, terms.status);
}

// These are squared distances between roots, relative to their size. Roots closer than CUBIC_CLOSE
// need a new origin. Those closer than CUBIC_CROWDED need no polishing after that. Those closer
// than CUBIC_EQUAL count as one multiple root.
const CUBIC_CLOSE: f32 = 1.0 / 64.0;
const CUBIC_CROWDED: f32 = 1.0 / 65536.0;
const CUBIC_EQUAL: f32 = 9e-16;

// Each pass brings the origin about 2^-7 nearer to a triple root, and faster to any other.
const CUBIC_MAX_PASSES: i32 = 4;

// The roots (origin + offset)·2^exponent, with the closest pair last. The other root is also kept
// whole in `third`, because as an offset it loses digits when it is far away.
struct CubicCluster {
    origin: vec2<f32>,
    offset: array<vec2<f32>, 3>,
    third: vec2<f32>,
    exponent: vec3<i32>,
}

// `real_only` is a constant of the caller, and selects the cheaper real arithmetic.
fn cubic_factor_high(terms: CubicTerms, real_only: bool) -> CubicScaledRoots {
    let is_real = cubic_is_real(terms);
    let cluster = cubic_separate(terms, cubic_cluster(cubic_factor(terms, real_only), is_real), real_only);
    let h = cluster.offset;
    var x = mat3x2(cluster.third, cluster.origin + h[1], cluster.origin + h[2]);
    let size = cubic_norm(x[1]);
    let pair_gap = cubic_norm(h[1] - h[2]);
    let third_gap = min(cubic_norm(h[0] - h[1]), cubic_norm(h[0] - h[2]));
    var is_pair = is_real && h[1].y != 0.0;

    // A root that is far enough from the others takes a last step of its own.
    if third_gap > CUBIC_CROWDED * cubic_norm(x[0]) {
        x[0] = cubic_halley(terms, cubic_real_if(x[0], real_only), cluster.exponent.x);
    }
    if pair_gap > CUBIC_CROWDED * size {
        x[1] = cubic_halley(terms, x[1], cluster.exponent.y);
        if !is_pair {
            x[2] = cubic_halley(terms, cubic_real_if(x[2], real_only), cluster.exponent.z);
        }
    }

    // Roots that f32 cannot tell apart become equal. At that distance, only the exact discriminant
    // can say whether those of a real cubic are real.
    if pair_gap < CUBIC_EQUAL * size {
        x[1] = cluster.origin + (h[1] + h[2]) * 0.5;
        x[2] = x[1];
        x[0] = select(x[0], x[1], third_gap < CUBIC_EQUAL * size);
        is_pair = is_real && cubic_discriminant_sign(terms) < 0;
        x[1].y = select(x[1].y, h[1].y, is_pair);
    }

    if is_pair {
        x[1] = cubic_off_axis(x[1], cluster.exponent.y);
        x[2] = cubic_conj(x[1]);
    }
    return cubic_scaled_roots(x, cluster.exponent);
}

// Recentres until the origin lies between the closest two roots, if they are close at all.
fn cubic_separate(terms: CubicTerms, rough: CubicCluster, real_only: bool) -> CubicCluster {
    var cluster = rough;
    var is_settled = cubic_norm(rough.offset[1] - rough.offset[2]) >= CUBIC_CLOSE * cubic_norm(rough.offset[1]);
    for (var passes = 0; !is_settled && passes < CUBIC_MAX_PASSES; passes++) {
        cluster = cubic_recentre(terms, cluster, real_only);
        is_settled = dot(cluster.offset[1], cluster.offset[2]) <= 0.0;
    }
    return cluster;
}

// The upper root of a pair, with an imaginary part that will not round to 0. A pair far below
// f32's range comes from stand-ins for zero coefficients, and does become 0.
fn cubic_off_axis(x: vec2<f32>, exponent: i32) -> vec2<f32> {
    let thinnest = max(select(-CUBIC_BIAS, -126 - exponent, exponent > -160), cubic_exponent(x.x) - 60);
    return vec2(x.x, max(abs(x.y), cubic_pow2(thinnest)));
}

fn cubic_factor(terms: CubicTerms, real_only: bool) -> CubicScaledRoots {
    if real_only {
        return cubic_factor_real(terms);
    }
    return cubic_factor_complex(terms);
}

fn cubic_real_if(z: vec2<f32>, real_only: bool) -> vec2<f32> {
    return select(z, vec2(z.x, 0.0), real_only);
}

// The order that puts the closest two last. A real cubic's roots come in that order already.
fn cubic_closest_last(x: mat3x2<f32>, is_real: bool) -> vec3<i32> {
    let gap = vec3(cubic_norm(x[1] - x[2]), cubic_norm(x[0] - x[2]), cubic_norm(x[0] - x[1]));
    if is_real || gap.x <= min(gap.y, gap.z) {
        return vec3(0, 1, 2);
    }
    return select(vec3(2, 0, 1), vec3(1, 0, 2), gap.y <= gap.z);
}

fn cubic_cluster(roots: CubicScaledRoots, is_real: bool) -> CubicCluster {
    // Any root that is close to another has about the second root's size. One of a very different
    // size keeps most of that difference in its exponent.
    let shift = clamp(roots.exponent - roots.exponent.y, vec3(-30), vec3(30));
    let unordered = cubic_at_scale(roots, shift);
    let order = cubic_closest_last(unordered, is_real);
    let x = cubic_reorder(unordered, order);
    let exponent = roots.exponent - shift;
    return CubicCluster(vec2(0.0), array(x[0], x[1], x[2]), x[0], cubic_permute(exponent, order));
}

// Moves the origin between the closest two roots, and solves again from there.
fn cubic_recentre(terms: CubicTerms, cluster: CubicCluster, real_only: bool) -> CubicCluster {
    let midpoint = cluster.origin + (cluster.offset[1] + cluster.offset[2]) * 0.5;
    let taylor = cubic_taylor(terms, cubic_real_if(midpoint, real_only), cluster.exponent.y);
    let shift = taylor.exponent - cluster.exponent.y;
    let origin = taylor.origin * cubic_pow2(shift);

    let roots = cubic_factor(cubic_complex_terms(taylor.cubic), real_only);
    let h = cubic_at_scale(roots, clamp(roots.exponent + shift, vec3(-200), vec3(40)));
    let offset = cubic_reorder(h, cubic_closest_last(h, cubic_is_real(terms)));
    let is_near = cubic_norm(offset[0]) < 0.25 * cubic_norm(origin);
    let third = select(cluster.third, origin + offset[0], is_near);
    return CubicCluster(origin, array(offset[0], offset[1], offset[2]), third, cluster.exponent);
}

// One step of Halley's method, rounded once. Only the residual needs wide arithmetic: the step is
// so small that a few digits of the derivatives do.
fn cubic_halley(terms: CubicTerms, x: vec2<f32>, exponent: i32) -> vec2<f32> {
    let taylor = cubic_taylor(terms, x, exponent);
    let value = taylor.cubic.d;
    let p = taylor.unshifted;
    let bend = 3.0 * cubic_mul(p.a, taylor.origin) + p.b;
    let slope = cubic_mul(bend + p.b, taylor.origin) + p.c;
    let step = cubic_div(cubic_mul(value, slope), cubic_mul(slope, slope) - cubic_mul(value, bend));
    return (taylor.origin - step) * cubic_pow2(taylor.exponent - exponent);
}
