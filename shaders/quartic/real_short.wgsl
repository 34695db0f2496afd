// The short path for real quartics: Ferrari's two quadratic factors, and a Newton step on them. Here m holds
// b/a, c/a, d/a and e/a, and f stands for the factors (x² + f.x·x + f.y)(x² + f.z·x + f.w).
//
// The guess may divide by 0 or overflow, and is then any value. That does no harm, because the factors are
// accepted only if their bits are in range and their product is the quartic.

// The coefficients at a scale that a short path can take, if the quartic is ordinary.
struct CubicRealQuarticChoice {
    is_ordinary: bool,
    a: f32,
    rest: vec4<f32>,
}

fn cubic_choose_real_quartic(given_a: u32, given_rest: vec4<u32>) -> CubicRealQuarticChoice {
    var a = given_a;
    var rest = given_rest;
    let lead = a << 1u;
    if !cubic_is_moderate(lead) {
        a = cubic_from_any_scale(vec4(a), lead, -126).x;
        rest = cubic_from_any_scale(rest, lead, -126);
    }
    return CubicRealQuarticChoice(cubic_is_ordinary_quartic(a << 1u, cubic_moduli(rest)), bitcast<f32>(a), bitcast<vec4<f32>>(rest));
}

// Takes the moduli of a moderate a, and of the other coefficients.
fn cubic_is_ordinary_quartic(a: u32, rest: vec4<u32>) -> bool {
    return cubic_is_ratio_within(cubic_largest_modulus(rest), a, -30, 30) & (rest.w > a - (30u << 24u));
}

struct CubicRealQuarticAttempt {
    is_accurate: bool,
    first: CubicQuadratic,
    second: CubicQuadratic,
}

fn cubic_ordinary_real_quartic_roots(a: f32, rest: vec4<f32>) -> CubicRealQuarticAttempt {
    let m = cubic_monic_quartic(a, rest);
    let f = cubic_quadratic_factors(m);
    let first = cubic_solve_quadratic(f.x * -0.5, f.y);
    let second = cubic_solve_quadratic(f.z * -0.5, f.w);

    // These are at most half of the sums of the roots' moduli, by which Vieta's error is measured.
    let size = vec2(max(abs(first.mean), first.gap), max(abs(second.mean), second.gap));
    let sums = vec3(size.x + size.y, size.x * size.y * 2.0 + (abs(f.y) + abs(f.w)) * 0.5, dot(size, abs(f.wy)));
    let excess = abs(cubic_factor_miss(f, m)) / (16.0 * CUBIC_ROUNDOFF) - sums;
    let is_accurate = cubic_are_factors_in_range(f) & (max(max(excess.x, excess.y), excess.z) < 0.0);
    return CubicRealQuarticAttempt(is_accurate, first, second);
}

// What is negligible beside an ordinary e becomes 0, so that no part of a root is subnormal.
fn cubic_monic_quartic(a: f32, rest: vec4<f32>) -> vec4<f32> {
    let m = rest / a;
    return vec4(cubic_zero_below(m.xyz, vec3(cubic_pow2(-55))), m.w);
}

fn cubic_quadratic_factors(m: vec4<f32>) -> vec4<f32> {
    let guess = cubic_ferrari(m);
    let stepped = guess.xyz + cubic_factor_step(guess, vec4(cubic_factor_miss(guess, m), 0.0)).change.xyz;
    return vec4(stepped, m.w / stepped.y);
}

fn cubic_are_factors_in_range(f: vec4<f32>) -> bool {
    return cubic_are_below(f, 31) & !cubic_are_below(f.yyyy, -16);
}

// The origin moves to the roots' mean only if they cluster there. Otherwise that would lose the small roots.
fn cubic_ferrari(m: vec4<f32>) -> vec4<f32> {
    let origin = select(0.0, m.x * -0.25, abs(m.x * m.x * 0.375 - m.y) < abs(m.y) * 0.1);
    let b = m.x + origin;
    let c = m.y + origin * b;
    let d = m.z + origin * c;
    let bend = c + origin * (b + origin);
    let f = cubic_ferrari_unshifted(vec4(m.x + 4.0 * origin, bend + origin * (b + 2.0 * origin), d + origin * bend, m.w + origin * d));
    let linear = f.xz - origin;
    return vec4(linear.x - origin, f.y - origin * linear.x, linear.y - origin, f.w - origin * linear.y);
}

// Returns factors with |f.y| ≥ |f.w|. The smaller linear term may have cancelled.
fn cubic_ferrari_unshifted(m: vec4<f32>) -> vec4<f32> {
    // The resolvent's roots are the three values of f.y + f.w. The largest gives real factors.
    let resolvent = cubic_real_factors(vec4(1.0, -m.y, m.x * m.z - 4.0 * m.w, (4.0 * m.y - m.x * m.x) * m.w - m.z * m.z));
    let roots = cubic_rough_real_roots(resolvent, resolvent.root);
    let y = max(max(roots.x, roots.y), roots.z);

    // Half of f.x − f.z and half of f.y − f.w have known squares and a known product. Take the square
    // root of whichever has cancelled less.
    let middle = vec2(m.x, y) * 0.5;
    let squares = middle * middle - vec2(m.y - y, m.w);
    let product = middle.x * middle.y - m.z * 0.5;
    let is_first = squares.x * (middle.y * middle.y + abs(m.w)) > squares.y * (middle.x * middle.x + abs(m.y) + abs(y));
    let known = cubic_with_sign(sqrt(select(squares.y, squares.x, is_first)), select(y, product * y, is_first));
    let spread = select(vec2(product / known, known), vec2(known, product / known), is_first);
    let larger = middle.y + spread.y;
    return vec4(middle.x + spread.x, larger, middle.x - spread.x, m.w / larger);
}

// The product of the factors less the quartic, without the constant term.
fn cubic_factor_miss(f: vec4<f32>, m: vec4<f32>) -> vec3<f32> {
    return vec3(f.x + f.z - m.x, f.x * f.z + (f.y - m.y) + f.w, f.x * f.w + (f.z * f.y - m.z));
}

struct CubicFactorStep {
    change: vec4<f32>,
    // The product of the four distances from a root of one factor to a root of the other.
    resultant: f32,
}

// Newton's step on the four coefficients. Eliminating those of the second factor leaves two equations.
fn cubic_factor_step(f: vec4<f32>, miss: vec4<f32>) -> CubicFactorStep {
    let ratio = f.w / f.y;
    let last = miss.w / f.y;
    let upper = vec3(f.z - f.x, 1.0 - ratio, miss.y - f.x * miss.x - last);
    let lower = vec3(f.w - f.y, f.z - ratio * f.x, miss.z - f.y * miss.x - f.x * last);
    let minors = cross(upper, lower);
    let change = minors.xy / minors.z;
    return CubicFactorStep(vec4(change, -miss.x - change.x, -last - ratio * change.y), minors.z * f.y);
}

fn cubic_pack_quadratics(first: CubicQuadratic, second: CubicQuadratic) -> CubicQuarticRealRoots {
    let z = cubic_quadratic_slots(first);
    let w = cubic_quadratic_slots(second);
    let inner = vec2(max(z.x, w.x), min(z.y, w.y));
    let all_real = vec4(min(z.x, w.x), min(inner.x, inner.y), max(inner.x, inner.y), max(z.y, w.y));

    let is_pair = vec2(first.discriminant, second.discriminant) < vec2(0.0);
    let is_first_later = is_pair.x & (!is_pair.y | cubic_precedes(w, z));
    let x = select(all_real, select(vec4(z, w), vec4(w, z), is_first_later), is_pair.x | is_pair.y);
    let with_pair = select(cubic_tag(CUBIC_SOLVED, 4u, 2u), cubic_tag(CUBIC_SOLVED, 4u, 0u), is_pair.x & is_pair.y);
    let tag = select(cubic_tag(CUBIC_SOLVED, 4u, 4u), with_pair, is_pair.x | is_pair.y);
    return CubicQuarticRealRoots(array(x.x, x.y, x.z, x.w), tag);
}

// The real roots ascending, or a pair as its real and its positive imaginary part.
fn cubic_quadratic_slots(q: CubicQuadratic) -> vec2<f32> {
    return select(vec2(min(q.larger, q.smaller), max(q.larger, q.smaller)), vec2(q.mean, q.gap), q.discriminant < 0.0);
}
