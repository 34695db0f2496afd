// The short path for real cubics: one real root by the formula, and the quadratic that it leaves.
// Here m holds b/a, c/a and d/a. The largest root must be between 2^-12 and 2^21.

// The coefficients at a scale that a short path can take, if the cubic is ordinary.
struct CubicRealChoice {
    is_ordinary: bool,
    p: vec4<f32>,
}

fn cubic_choose_real(given: vec4<u32>) -> CubicRealChoice {
    var bits = given;
    let lead = cubic_moduli(bits).x;
    if !cubic_is_moderate(lead) {
        bits = cubic_from_any_scale(bits, lead, -126);
    }
    return CubicRealChoice(cubic_is_ordinary_real(bits), bitcast<vec4<f32>>(bits));
}

// With a moderate a, this bounds the largest root. The bound on d keeps the middle root's square normal.
fn cubic_is_ordinary_real(bits: vec4<u32>) -> bool {
    let moduli = cubic_moduli(bits);
    let largest = max(moduli.y, max(moduli.z, moduli.w));
    return cubic_is_ratio_within(largest, moduli.x, -10, 20) & (moduli.w > moduli.x - (50u << 24u));
}

fn cubic_ordinary_real_roots(p: vec4<f32>) -> CubicRealRoots {
    let factors = cubic_real_factors(p);
    return cubic_pack_factors(factors.root, cubic_solve_quadratic(factors.mean, factors.product));
}

// The real root that lies farthest from the other two, within 2e-4 of the largest.
fn cubic_rough_isolated_root(m: vec3<f32>) -> f32 {
    // Around the roots' mean the cubic is w³ − 3pw − 2q, and the isolated w has the sign of q. The tiny
    // term keeps the radicand positive at a triple root.
    let mean = m.x * (-1.0 / 3.0);
    let three_p = -m.x * mean - m.y;
    let two_q = mean * (three_p - mean * mean) - m.z;
    let p = three_p * (1.0 / 3.0);
    let q = abs(two_q) * 0.5 + 2e-19;
    let discriminant = q * q - p * p * p;

    // With one real root, the larger term's radicand does not cancel, and the identity gives the other.
    let term = exp2(log2(q + sqrt(abs(discriminant))) * (1.0 / 3.0));
    let of_one = term + p / term;

    // With three, w² = 3p + 2q/w shrinks an error eightfold, so one pass from a fitted start is enough.
    let start = three_p * 1.016 + q * inverseSqrt(three_p * 0.3632);
    let of_three = sqrt(three_p + abs(two_q) * inverseSqrt(start));
    return mean + cubic_with_sign(select(of_one, of_three, discriminant < 0.0), two_q);
}

// The same after a Newton step. Either it is among the largest roots, or the other two both are.
fn cubic_isolated_root(m: vec3<f32>) -> f32 {
    let x = cubic_rough_isolated_root(m);
    let linear = x + m.x;
    let quadratic = linear * x + m.y;
    // The slope there is not negative. Adding x²/10000 holds the step back where it is only noise.
    return x - (quadratic * x + m.z) / ((x * 1.0001 + linear) * x + quadratic);
}

// The monic cubic (x − root)(x² − 2·mean·x + product).
struct CubicRealFactors {
    root: f32,
    mean: f32,
    product: f32,
    is_root_small: bool,
}

// Divides the isolated root out from whichever end is stable: the top for a small root, and the bottom
// for a large one. The coefficients as they are given round less than the monic ones.
fn cubic_real_factors(p: vec4<f32>) -> CubicRealFactors {
    let m = p.yzw / p.x;
    let x = cubic_isolated_root(m);
    let linear = x + m.x;
    let from_top = linear * x + m.y;
    let is_small = x * x * 3.0 < from_top;

    // The root times the others' product is −d/a, so either gives the other with all its digits.
    let inverse = 1.0 / (p.x * select(x, from_top, is_small));
    let other = -p.w * inverse;
    let mean = select((p.x * other - p.z) * inverse, linear, is_small) * -0.5;
    return CubicRealFactors(select(x, other, is_small), mean, select(other, from_top, is_small), is_small);
}

// The roots of a real quadratic: `larger` and `smaller`, or if the discriminant is negative, mean ± i·gap.
struct CubicQuadratic {
    discriminant: f32,
    larger: f32,
    smaller: f32,
    mean: f32,
    gap: f32,
}

// Solves x² − 2·mean·x + product, where the product is not 0.
fn cubic_solve_quadratic(mean: f32, product: f32) -> CubicQuadratic {
    let discriminant = mean * mean - product;
    // A pair has the square root's error twice in its product, so the root takes a Newton step. Setting
    // the sign through the bits also keeps a compiler from simplifying that step away.
    let rough = cubic_with_sign(sqrt(abs(discriminant) + 1e-37), mean);
    let gap = rough + (abs(discriminant) - rough * rough) * 0.5 / rough;
    // The larger root does not cancel, and the product gives the smaller.
    return CubicQuadratic(discriminant, mean + gap, product / (mean + gap), mean, abs(gap));
}

// The real roots, in any order, with `of_pair` in place of a pair. Their gap needs no Newton step.
fn cubic_rough_real_roots(factors: CubicRealFactors, of_pair: f32) -> vec3<f32> {
    let discriminant = factors.mean * factors.mean - factors.product;
    let larger = factors.mean + cubic_with_sign(sqrt(abs(discriminant)), factors.mean);
    return vec3(factors.root, select(vec2(larger, factors.product / larger), vec2(of_pair), discriminant < 0.0));
}

fn cubic_pack_factors(root: f32, others: CubicQuadratic) -> CubicRealRoots {
    let is_pair = others.discriminant < 0.0;
    // A tiny b can reach the mean unchanged, and no part of a root may be subnormal.
    let mean = select(others.mean, 0.0, abs(others.mean) < cubic_pow2(-100));
    return CubicRealRoots(
        select(cubic_ascending(vec3(root, others.larger, others.smaller)), vec3(root, mean, others.gap), is_pair),
        select(cubic_tag(CUBIC_SOLVED, 3u, 3u), cubic_tag(CUBIC_SOLVED, 3u, 1u), is_pair),
    );
}
