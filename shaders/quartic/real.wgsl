// Real quartics: the choice of a path, and the long one. There Euler's formula gives the largest root or
// pair, and the cubic solver the rest.

/// The quartic ax⁴ + bx³ + cx² + dx + e. Must match `RealQuartic` in src/rows/quartic.rs.
struct CubicQuarticReal {
    a: f32,
    b: f32,
    c: f32,
    d: f32,
    e: f32,
}

/// `x` holds the real roots, ascending, and then each conjugate pair as its real and its positive imaginary
/// part, in the order of those. `tag` is as in `CubicRealRoots`.
/// Must match `RealQuarticRoots` in src/rows/quartic.rs.
struct CubicQuarticRealRoots {
    x: array<f32, 4>,
    tag: u32,
}

/// The roots of a real quartic.
fn cubic_solve_quartic_real(quartic: CubicQuarticReal) -> CubicQuarticRealRoots {
    let rest = bitcast<vec4<u32>>(vec4(quartic.b, quartic.c, quartic.d, quartic.e));
    return cubic_real_quartic_roots(bitcast<u32>(quartic.a), rest);
}

fn cubic_real_quartic_roots(a: u32, rest: vec4<u32>) -> CubicQuarticRealRoots {
    let choice = cubic_choose_real_quartic(a, rest);
    if choice.is_ordinary {
        let attempt = cubic_ordinary_real_quartic_roots(choice.a, choice.rest);
        if attempt.is_accurate {
            return cubic_pack_quadratics(attempt.first, attempt.second);
        }
    }
    return cubic_any_real_quartic_roots(a, rest);
}

fn cubic_any_real_quartic_roots(a: u32, rest: vec4<u32>) -> CubicQuarticRealRoots {
    let terms = cubic_split_quartic(vec2(a, 0u), rest, vec4(0u));
    let monic = terms.re / terms.a.x * terms.weights;
    let rough = cubic_largest_real_quartic_root(monic);
    let x = cubic_polish_quartic(monic, vec4(0.0), rough);
    let is_pair = x.y != 0.0;

    // Dividing from the constant end is stable for the largest root. A real root divides out 1 −
    // y/x, and a pair 1 − 2·re·y/|x|² + y²/|x|². The quotient's leading coefficient is then −a·x or
    // a·|x|².
    let sums = cubic_quartic_sums(terms);
    let norm = cubic_norm(x);
    let carry = select(1.0, 2.0 * x.x, is_pair) / select(x.x, norm, is_pair);
    let d = terms.re.z * sums.own_weight.y + terms.re.w * sums.carried_weight.y * carry;
    let c = terms.re.y * sums.own_weight.x + d * sums.carried_weight.x * carry;
    let quotient = select(vec4(-terms.a.x * x.x, c, d, terms.re.w), vec4(0.0, terms.a.x * norm, d, terms.re.w), is_pair);
    let exponent = vec3(select(sums.exponent.x, terms.a_exponent + 2 * terms.k, is_pair), sums.exponent.yz);
    let others = cubic_real_roots(cubic_quartic_rest(terms, quotient, vec4(0.0), exponent));

    let first = cubic_unscale(CubicScaledRoots(x.xxx, abs(x.yyy), vec3(terms.k)), 3u, CUBIC_SOLVED);
    let gained = select(0u, 1u + u32(is_pair), terms.is_quartic && first.count > 0u);
    let status = select(cubic_status(others), CUBIC_OVERFLOW, terms.is_quartic && first.count == 0u);
    return cubic_join_real(vec2(first.re.x, first.im.x), gained, others, status);
}

// Finds the largest root of x⁴ + m.x·x³ + m.y·x² + m.z·x + m.w. For a pair it returns the upper
// root.
fn cubic_largest_real_quartic_root(m: vec4<f32>) -> vec2<f32> {
    // Around the roots' mean the quartic is w⁴ + pw² + qw + r.
    let mean = m.x * -0.25;
    let square = mean * mean;
    let p = m.y - 6.0 * square;
    let q = m.z + mean * (2.0 * m.y - 8.0 * square);
    let r = m.w + mean * (m.z + mean * (m.y - 3.0 * square));

    // w = ±√z₁ ± √z₂ ± √z₃. The largest real z is not negative, nor is the other two's product.
    let z = cubic_real_roots(cubic_real_terms(CubicReal(1.0, p * 0.5, p * p * 0.0625 - r * 0.25, q * q * -0.015625)));
    let has_pair = cubic_real_count(z) == 1u;
    let outer = sqrt(max(select(z.x.z, z.x.x, has_pair), 0.0));
    let sum = select(z.x.x, z.x.y, has_pair) + z.x.y;
    let product = select(z.x.x * z.x.y, cubic_norm(z.x.yz), has_pair);
    let cross_term = sqrt(max(product, 0.0)) * select(-2.0, 2.0, q < 0.0);

    let upper = cubic_farther_root(mean + outer, sum + cross_term);
    let lower = cubic_farther_root(mean - outer, sum - cross_term);
    return select(lower, upper, cubic_norm(upper) > cubic_norm(lower));
}

// Returns whichever of centre ± √square is farther from 0.
fn cubic_farther_root(centre: f32, square: f32) -> vec2<f32> {
    let gap = sqrt(abs(square));
    return select(vec2(centre + select(gap, -gap, centre < 0.0), 0.0), vec2(centre, gap), square < 0.0);
}

// Adds `gained` roots to those of a cubic. Two are z and its conjugate, and one is z.x.
fn cubic_join_real(z: vec2<f32>, gained: u32, others: CubicRealRoots, status: u32) -> CubicQuarticRealRoots {
    let vacant = cubic_f32_max();
    let has_pair = cubic_count(others) > cubic_real_count(others);
    let gains_pair = gained == 2u && z.y != 0.0;
    let real_count = cubic_real_count(others) + select(gained, 0u, gains_pair);

    // A pair whose imaginary part has underflowed is a double root. Beside a pair there are at most two others.
    let single = select(vacant, z.x, gained > 0u && !gains_pair);
    var reals = vec3(others.x.x, select(others.x.yz, vec2(vacant), has_pair));
    reals = select(reals, cubic_ascending(vec3(reals.xy, single)), gained == 2u);
    var x = vec4(min(reals.x, single), max(reals.xy, min(reals.yz, vec2(single))), max(reals.z, single));

    var earlier = select(vec2(vacant), others.x.yz, has_pair);
    var later = select(vec2(vacant), z, gains_pair);
    cubic_order(&earlier, &later);
    if has_pair || gains_pair {
        x = cubic_reals_then_pairs(x, earlier, later, real_count);
    }
    return CubicQuarticRealRoots(array(x.x, x.y, x.z, x.w), cubic_tag(status, cubic_count(others) + gained, real_count));
}

// Lays out at most two real roots, and then the upper roots of the pairs.
fn cubic_reals_then_pairs(reals: vec4<f32>, earlier: vec2<f32>, later: vec2<f32>, real_count: u32) -> vec4<f32> {
    let with_reals = select(vec4(reals.xy, earlier), vec4(reals.x, earlier, cubic_f32_max()), real_count == 1u);
    return select(with_reals, vec4(earlier, later), real_count == 0u);
}
