// Baydoun's theorem itself, corrected as in docs/formula.md, under the paper's names.
// Must match src/cpu/oracle/theorem.rs.

/// The roots by Baydoun's theorem, in the paper's order. A cubic without three roots in f32's range
/// gets the answer of `cubic_solve_complex`.
fn cubic_solve_paper(cubic: CubicComplex) -> CubicComplexRoots {
    return cubic_paper_roots(cubic_complex_terms(cubic));
}

fn cubic_paper_roots(terms: CubicTerms) -> CubicComplexRoots {
    // There is no headroom, because the theorem's polynomials reach degree 12 and have large
    // coefficients.
    let frame = cubic_frame(terms, 0);
    let monic = cubic_monic(terms);
    let weights = cubic_weights(frame);
    let x = cubic_theorem(monic[0] * weights.x, monic[1] * weights.y, monic[2] * weights.z);
    var scaled = cubic_scaled_roots(x, vec3(frame.k));

    // A root far below the largest cancels in the theorem's last sum, and would be no root at all.
    // Then the theorem only says which of the stable solver's roots is which.
    let norms = scaled.re * scaled.re + scaled.im * scaled.im;
    let largest = max(norms.x, max(norms.y, norms.z));
    if any(norms <= vec3(largest * 1.5e-5)) {
        let stable = cubic_factor_complex(terms);
        let y = cubic_at_scale(stable, min(stable.exponent - frame.k, vec3(0)));
        let order = cubic_nearest_order(x, y);
        let mantissas = cubic_reorder(cubic_at_scale(stable, vec3(0)), order);
        scaled = cubic_scaled_roots(mantissas, cubic_permute(stable.exponent, order));
    }

    let roots = cubic_unscale(scaled, terms.degree, terms.status);
    if roots.count < 3u {
        return cubic_complex_roots(terms);
    }
    let z = transpose(mat2x3(roots.re, roots.im));
    return CubicComplexRoots(array(z[0], z[1], z[2]), 3u, CUBIC_SOLVED);
}

// The order of y that brings it nearest to x.
fn cubic_nearest_order(x: mat3x2<f32>, y: mat3x2<f32>) -> vec3<i32> {
    var best = vec3(0, 1, 2);
    var least = cubic_f32_max();
    var order = best;
    for (var i = 0; i < 6; i++) {
        let miss = x - cubic_reorder(y, order);
        let cost = cubic_norm(miss[0]) + cubic_norm(miss[1]) + cubic_norm(miss[2]);
        best = select(best, order, cost < least);
        least = min(least, cost);
        // These two swaps, taken in turn, pass through every order.
        order = select(order.xzy, order.yxz, (i & 1) == 1);
    }
    return best;
}

// x_m = m·α1·R1 + m²·α2·R2 − b/3 for m = −1, (1 − t)/2, (1 + t)/2, where t = √−3.
fn cubic_theorem(b: vec2<f32>, c: vec2<f32>, d: vec2<f32>) -> mat3x2<f32> {
    let b2 = cubic_mul(b, b);
    let p = b2 / 9.0 - c / 3.0;
    let q = cubic_mul(b, b2 * (2.0 / 27.0) - c / 3.0) + d;
    let s = cubic_principal_sqrt(cubic_delta_o(b, c, d, p, q));
    let radicand1 = cubic_times_t(s) / 9.0 + q;
    let radicand2 = cubic_times_t(s) / 9.0 - q;
    let r1 = cubic_principal_cbrt(radicand1);
    let r2 = cubic_principal_cbrt(radicand2);

    let factors = cubic_phase_factors(b, c, d, s);
    let d_o = cubic_direction(factors.d_o);
    let root_l = cubic_principal_cbrt(cubic_direction(factors.small_delta_l));
    let phase1 = cubic_phase(cubic_mul(cubic_direction(factors.first_a), root_l), -cubic_mul(d_o, r1));
    let phase2 = cubic_phase(
        cubic_mul(cubic_direction(factors.second_a), cubic_mul(root_l, root_l)),
        cubic_mul(cubic_mul(d_o, d_o), r2),
    );
    let half_cbrt4 = 0.7937005259840998;
    var term1 = cubic_mul(phase1, r1) * half_cbrt4;
    var term2 = cubic_mul(phase2, r2) * half_cbrt4;

    // The terms must multiply to −p. If they do not, a phase was noise or the smaller radicand
    // cancelled, and the identity replaces the smaller term.
    let size = max(cubic_norm(term1), cubic_norm(term2));
    if cubic_norm(cubic_mul(term1, term2) + p) > size * size * 2e-13 && size > 1e-12 {
        if cubic_norm(term1) == size {
            term2 = -cubic_div(p, term1);
        } else {
            term1 = -cubic_div(p, term2);
        }
    }

    let middle = (term1 - term2) * 0.5 - b / 3.0;
    let side = cubic_times_t(term1 + term2) * 0.5;
    return mat3x2(term2 - term1 - b / 3.0, middle - side, middle + side);
}

// Computes Δo in whichever form has the smaller terms. The expanded form cancels for clustered
// roots, and the depressed form for roots of different sizes.
fn cubic_delta_o(b: vec2<f32>, c: vec2<f32>, d: vec2<f32>, p: vec2<f32>, q: vec2<f32>) -> vec2<f32> {
    let bc = cubic_mul(b, c);
    let b3d = 4.0 * cubic_mul(cubic_cube(b), d);
    let mixed = cubic_mul(bc, bc + 18.0 * d);
    let c3 = 4.0 * cubic_cube(c);
    let d2 = 27.0 * cubic_mul(d, d);
    let p3 = 108.0 * cubic_cube(p);
    let q2 = 27.0 * cubic_mul(q, q);
    let expanded_size = abs(b3d) + abs(mixed) + abs(c3) + abs(d2);
    let depressed_size = abs(p3) + abs(q2);
    return select(p3 - q2, mixed - b3d - c3 - d2, dot(expanded_size - depressed_size, vec2(1.0)) < 0.0);
}

// The polynomials whose arguments make α1 and α2. The paper calls them do, δl, A1 and A2.
struct CubicPhaseFactors {
    d_o: vec2<f32>,
    small_delta_l: vec2<f32>,
    first_a: vec2<f32>,
    second_a: vec2<f32>,
}

fn cubic_phase_factors(b: vec2<f32>, c: vec2<f32>, d: vec2<f32>, s: vec2<f32>) -> CubicPhaseFactors {
    let b2 = cubic_mul(b, b);
    let b3 = cubic_mul(b2, b);
    let b6 = cubic_mul(b3, b3);
    let c3 = cubic_cube(c);
    let d2 = cubic_mul(d, d);
    let bc = cubic_mul(b, c);
    let b2c2 = cubic_mul(bc, bc);
    let bcd = cubic_mul(bc, d);
    let b3d = cubic_mul(b3, d);
    let b4c = cubic_mul(b3, bc);

    let delta_l = 2.0 * cubic_mul(c3, 8.0 * b6 + 132.0 * b3d + 36.0 * d2 + c3 + 33.0 * b2c2 - 66.0 * bcd)
        + 12.0 * cubic_mul(b4c, d2 - 7.0 * c3)
        - cubic_mul(b2c2, 24.0 * b3d + 291.0 * d2)
        + cubic_mul(d2, 144.0 * bcd - 2.0 * b3d - 27.0 * d2);

    var factors: CubicPhaseFactors;
    factors.d_o = cubic_mul(c, 4.0 * b4c - 4.0 * b3d - 14.0 * b2c2 + 28.0 * bcd + c3 - 12.0 * d2)
        + cubic_mul(b2, d2);
    factors.small_delta_l = cubic_mul(cubic_mul(d - bc, s), 4.0 * b2c2 - 4.0 * bcd + 2.0 * c3 + d2)
        + cubic_times_t(delta_l) / 9.0;
    factors.first_a = 2.0 * cubic_mul(c, s)
        - (2.0 / 3.0) * cubic_times_t(cubic_mul(bc, 4.0 * b2 - 13.0 * c) + cubic_mul(d, 15.0 * c - 2.0 * b2));
    factors.second_a = cubic_mul(bc, 8.0 * b4c - 8.0 * b3d - 40.0 * b2c2 + 116.0 * bcd + 23.0 * c3 - 99.0 * d2)
        + cubic_mul(d, 2.0 * b3d - 21.0 * c3 + 27.0 * d2)
        - cubic_times_t(cubic_mul(8.0 * b2c2 - 10.0 * bcd + c3 + 3.0 * d2, s));
    return factors;
}

// exp(i[arg z − arg w]). In exact arithmetic this is a cube root of unity, so it is rounded to
// the nearest one: a noisy phase can then misname the roots, but not move them.
fn cubic_phase(z: vec2<f32>, w: vec2<f32>) -> vec2<f32> {
    let turn = cubic_mul_conj(z, w);
    if turn.x * 3.0 >= abs(turn.y) * (2.0 * CUBIC_HALF_SQRT3) {
        return vec2(1.0, 0.0);
    }
    return vec2(-0.5, select(CUBIC_HALF_SQRT3, -CUBIC_HALF_SQRT3, turn.y < 0.0));
}

fn cubic_cube(z: vec2<f32>) -> vec2<f32> {
    return cubic_mul(z, cubic_mul(z, z));
}

fn cubic_times_t(z: vec2<f32>) -> vec2<f32> {
    return cubic_times_i(z) * (2.0 * CUBIC_HALF_SQRT3);
}

// z scaled to about 1, so that products of directions neither overflow nor underflow.
fn cubic_direction(z: vec2<f32>) -> vec2<f32> {
    return z * cubic_pow2(0 - cubic_complex_exponent(z));
}

// On the negative axis, both principal roots take the upper side whatever the sign of zero.
fn cubic_principal_sqrt(z: vec2<f32>) -> vec2<f32> {
    let n = max(cubic_complex_exponent(z) >> 1u, -63);
    return cubic_sqrt_along(vec2(1.0, 0.0), z * cubic_pow2(-2 * n)) * cubic_pow2(n);
}

fn cubic_principal_cbrt(z: vec2<f32>) -> vec2<f32> {
    if cubic_norm(z) < 1e-24 {
        return vec2(0.0);
    }
    // A Newton step brings the cube root to full precision.
    var root = cubic_cbrt(z);
    root += (cubic_div(z, cubic_mul(root, root)) - root) / 3.0;
    if z.x < 0.0 {
        root = cubic_mul(root, vec2(-0.5, select(-CUBIC_HALF_SQRT3, CUBIC_HALF_SQRT3, z.y < 0.0)));
    }
    return root;
}
