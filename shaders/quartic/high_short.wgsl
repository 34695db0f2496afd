// The short paths for quartics at high precision.

// The real one takes the Newton step of real_short.wgsl once more, with a miss that comes from heads and tails.
fn cubic_ordinary_real_quartic_roots_high(a: f32, given: vec4<f32>) -> CubicRealQuarticAttempt {
    let rest = vec4(cubic_zero_below(given.xyz, vec3(abs(a) * cubic_pow2(-55))), given.w);
    let f = cubic_quadratic_factors(rest / a);
    let parts = transpose(mat4x2(cubic_head_and_tail(f.x), cubic_head_and_tail(f.y), cubic_head_and_tail(f.z), cubic_head_and_tail(f.w)));
    let step = cubic_factor_step(f, cubic_split_factor_miss(parts[0], parts[1], a, rest));
    let head = parts[0] * vec4(-0.5, 1.0, -0.5, 1.0);
    let tail = (parts[1] + step.change) * vec4(-0.5, 1.0, -0.5, 1.0);
    let first = cubic_solve_quadratic_high(vec2(head.x, cubic_fence(tail.x)), vec2(head.y, cubic_fence(tail.y)));
    let second = cubic_solve_quadratic_high(vec2(head.z, cubic_fence(tail.z)), vec2(head.w, cubic_fence(tail.w)));

    // The step must be so small that its square vanishes.
    let means = vec2(first.mean, second.mean);
    let gaps = vec2(first.gap, second.gap);
    let size = max(abs(means), gaps);
    let product = abs(f.yw);
    let has_converged = all(abs(step.change) < vec4(size.x, product.x, size.y, product.y) * 1.5e-5);

    // The roots must be apart. Of the four distances in the resultant, each root feels two, and `width`
    // bounds the others. `widest` is about what the resultant would be without any cancellation.
    let widest = (product.x - product.y) * (product.x - product.y) + 4.0 * (size.x + size.y) * dot(size, product.yx);
    let reach = abs(means.x - means.y) + gaps.x + gaps.y;
    let width = reach / max(abs(means.x) + abs(means.y), reach);
    let are_apart = all(abs(step.resultant) * gaps > 8e-4 * widest * width * width * size);
    let are_alike = all(size < size.yx * 1e5);

    let is_in_range = cubic_are_factors_in_range(f) & cubic_are_below(step.change, 16) & !cubic_are_below(f.wwww, -30);
    let is_accurate = is_in_range & has_converged & are_apart & are_alike;
    return CubicRealQuarticAttempt(is_accurate, first, second);
}

// The product of the factors less the monic quartic, given the heads and the tails of their coefficients.
fn cubic_split_factor_miss(head: vec4<f32>, tail: vec4<f32>, a: f32, rest: vec4<f32>) -> vec4<f32> {
    let f = head + tail;
    let b = cubic_split_quotient(rest.x, a);
    let c = cubic_split_quotient(rest.y, a);
    let d = cubic_split_quotient(rest.z, a);
    let e = cubic_split_quotient(rest.w, a);
    let for_b = cubic_split_sum(head.x, head.z);
    let for_c = cubic_split_sum_of_three(head.y, head.w, head.x * head.z);
    let for_d = cubic_split_sum(head.x * head.w, head.z * head.y);
    return vec4(
        cubic_fence(for_b.x - b.x) + for_b.y - b.y + tail.x + tail.z,
        cubic_fence(for_c.x - c.x) + for_c.y - c.y + tail.y + tail.w + head.x * tail.z + tail.x * f.z,
        cubic_fence(for_d.x - d.x) + for_d.y - d.y + head.x * tail.w + tail.x * f.w + head.z * tail.y + tail.z * f.y,
        cubic_fence(head.y * head.w - e.x) - e.y + head.y * tail.w + tail.y * f.w,
    );
}

// The complex one refines each root as a cubic's.
fn cubic_ordinary_complex_quartic_roots_high(p: CubicQuarticComplex) -> CubicComplexQuarticAttempt {
    let standard = cubic_ordinary_complex_quartic_roots(p);
    let scale = cubic_unit_scale(p.a);
    // The roots take turns in the first place, because a computed index would move them out of registers.
    var attempt = standard;
    for (var turn = 0; turn < 4; turn++) {
        let start = cubic_horner_start(attempt.x[0], p.a * scale, p.b * scale, p.c * scale);
        let root = cubic_refined_root(cubic_horner_step(cubic_horner_step(start, p.d * scale), p.e * scale));
        // The squared slope takes the root's sixth power.
        let is_accurate = attempt.is_accurate & root.is_accurate & cubic_are_below(attempt.x[0].xyxy, 16);
        attempt = CubicComplexQuarticAttempt(is_accurate, array(attempt.x[1], attempt.x[2], attempt.x[3], root.x));
    }
    return attempt;
}
