// The nearest point of a cubic Bézier curve. docs/formula.md explains why three searches find it.

/// The distance to a curve, and the t in [0, 1] at which the curve is that near.
struct CubicNearest {
    distance: f32,
    t: f32,
}

/// The point of a plane Bézier curve that is nearest to `point`. NaN or infinity gives the largest f32 as the
/// distance, and t = 0.
fn cubic_curve_nearest(p0: vec2<f32>, p1: vec2<f32>, p2: vec2<f32>, p3: vec2<f32>, point: vec2<f32>) -> CubicNearest {
    return cubic_curve_nearest_3d(vec3(p0, 0.0), vec3(p1, 0.0), vec3(p2, 0.0), vec3(p3, 0.0), vec3(point, 0.0));
}

/// The same in space.
fn cubic_curve_nearest_3d(p0: vec3<f32>, p1: vec3<f32>, p2: vec3<f32>, p3: vec3<f32>, point: vec3<f32>) -> CubicNearest {
    // The first scale keeps the differences in range. The second brings the largest of them to [1, 2).
    let moduli = max(max(max(cubic_moduli_of(p0), cubic_moduli_of(p1)), max(cubic_moduli_of(p2), cubic_moduli_of(p3))), cubic_moduli_of(point));
    let field = i32(cubic_largest_modulus(moduli) >> 24u);
    let first = min(CUBIC_BIAS + 100 - field, 100);
    let origin = min(point * cubic_pow2(first), vec3(1e37));
    let seen = mat4x3(p0 * cubic_pow2(first) - origin, p1 * cubic_pow2(first) - origin, p2 * cubic_pow2(first) - origin, p3 * cubic_pow2(first) - origin);
    let second = 0 - cubic_exponent(cubic_max3(max(max(abs(seen[0]), abs(seen[1])), max(abs(seen[2]), abs(seen[3])))));
    let scale = cubic_pow2(second);
    let nearest = cubic_nearest_to_origin(mat4x3(cubic_scaled(seen[0], scale), cubic_scaled(seen[1], scale), cubic_scaled(seen[2], scale), cubic_scaled(seen[3], scale)));

    let is_finite = field != CUBIC_NOT_FINITE;
    let fits = is_finite & (cubic_exponent(nearest.distance) - first - second <= CUBIC_BIAS);
    let distance = cubic_shift(vec4(bitcast<u32>(nearest.distance)), vec4(select(0, 0 - first - second, fits))).x;
    return CubicNearest(select(cubic_f32_max(), distance, fits), select(0.0, nearest.t, is_finite));
}

fn cubic_moduli_of(v: vec3<f32>) -> vec4<u32> {
    return cubic_moduli(bitcast<vec4<u32>>(v.xyzz));
}

// The curve a·x³ + b·x² + c·x + d, where x = t − 1/2. Around its middle, the terms are small and round little.
struct CubicCurve {
    a: vec3<f32>,
    b: vec3<f32>,
    c: vec3<f32>,
    d: vec3<f32>,
}

fn cubic_centred_curve(p: mat4x3<f32>) -> CubicCurve {
    let outer = p[3] - p[0];
    let inner = p[2] - p[1];
    let ends = p[3] + p[0];
    let handles = p[2] + p[1];
    return CubicCurve(outer - 3.0 * inner, (ends - handles) * 1.5, (outer + inner) * 0.75, (ends + 3.0 * handles) * 0.125);
}

// A search takes up to 25 steps, if the point lies at a cusp.
const CUBIC_NEAREST_STEPS: i32 = 96;

// The distance is least at an end, or where f = curve·curve′ crosses zero upwards. Newton's iteration reaches each
// such crossing from a peak of f′ without overshooting. The three searches share one loop, so that no invocation
// waits for another's search.
fn cubic_nearest_to_origin(p: mat4x3<f32>) -> CubicNearest {
    let curve = cubic_centred_curve(p);
    var starts = vec2(0.5, cubic_inner_peak(curve));
    var x = -0.5;
    var previous = 1e30;
    var best = vec3(1e30, 0.0, 0.0);
    for (var left = CUBIC_NEAREST_STEPS; (left > 0) & (x < CUBIC_NO_START); left--) {
        let at = cubic_newton_on_curve(curve, x);
        best = select(best, vec3(at.square, x, at.next), at.square < best.x);
        let goes_on = at.is_worth_a_step & (at.square < previous);
        x = select(starts.x, at.next, goes_on);
        previous = select(1e30, at.square, goes_on);
        starts = select(vec2(starts.y, CUBIC_NO_START), starts, goes_on);
    }

    // The step that was left out no longer changes the distance, but it doubles the digits of t.
    let t = clamp(best.z + 0.5, 0.0, 1.0);
    let axes = transpose(p);
    let stepped = length(vec3(cubic_value_at(axes[0], t), cubic_value_at(axes[1], t), cubic_value_at(axes[2], t)));
    let is_as_near = stepped <= sqrt(best.x) + 8.0 * CUBIC_ROUNDOFF;
    return CubicNearest(select(sqrt(best.x), stepped, is_as_near), select(best.y + 0.5, t, is_as_near));
}

const CUBIC_NO_START: f32 = 2.0;

// The one place inside where f′ may have a peak, or CUBIC_NO_START. That is where the cubic f″ falls through zero.
// Newton's iteration reaches it from the inflection of f″.
fn cubic_inner_peak(curve: CubicCurve) -> f32 {
    let a = 10.0 * dot(curve.a, curve.a);
    let b = 10.0 * dot(curve.a, curve.b);
    let c = 4.0 * dot(curve.a, curve.c) + 2.0 * dot(curve.b, curve.b);
    let bend = CubicReal(a, b, c, dot(curve.a, curve.d) + dot(curve.b, curve.c));
    let inflection = clamp(b / min(-3.0 * a, -1e-30), -0.5, 0.5);
    let x = cubic_step_downhill(bend, cubic_step_downhill(bend, cubic_step_downhill(bend, cubic_step_downhill(bend, inflection))));
    return select(CUBIC_NO_START, x, abs(x) < 0.5);
}

// One Newton step on a falling cubic. Where it rises, the result is an end.
fn cubic_step_downhill(p: CubicReal, x: f32) -> f32 {
    let linear = p.a * x + p.b;
    let quadratic = linear * x + p.c;
    return clamp(x - (quadratic * x + p.d) / min((p.a * x + linear) * x + quadratic, -1e-30), -0.5, 0.5);
}

struct CubicCurveStep {
    is_worth_a_step: bool,
    // The squared distance before the step.
    square: f32,
    next: f32,
}

// f comes from the point and the tangent, and not from its own coefficients. So its error shrinks with the distance.
fn cubic_newton_on_curve(curve: CubicCurve, x: f32) -> CubicCurveStep {
    let linear = curve.a * x + curve.b;
    let quadratic = linear * x + curve.c;
    let point = quadratic * x + curve.d;
    let inner = curve.a * x + linear;
    let tangent = inner * x + quadratic;
    let f = dot(point, tangent);
    let step = f / max(dot(tangent, tangent) + 2.0 * dot(point, curve.a * x + inner), 1e-30);

    // The step takes about f·step off the squared distance. That must change the distance by a rounding error.
    let square = dot(point, point);
    let is_worth_a_step = (abs(x - step) <= 0.5) & (f * step > sqrt(square) * CUBIC_ROUNDOFF);
    return CubicCurveStep(is_worth_a_step, square, x - step);
}
