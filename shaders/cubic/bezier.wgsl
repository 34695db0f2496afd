// A cubic on [0, 1], given by its Bézier control values. The ends are given and not computed, so two
// cells agree on their common face.

/// The control values of a cubic between `low` and `high`. The first and last are its values there.
fn cubic_control_values(cubic: CubicReal, low: f32, high: f32) -> vec4<f32> {
    let x = vec2(low, high);
    let values = ((cubic.a * x + cubic.b) * x + cubic.c) * x + cubic.d;
    let rise = ((3.0 * cubic.a * x + 2.0 * cubic.b) * x + cubic.c) * ((high - low) / 3.0);
    return vec4(values.x, values.x + rise.x, values.y - rise.y, values.y);
}

// Whether all are positive, and none is subnormal.
fn cubic_have_one_sign(bits: vec4<u32>) -> bool {
    let b = bitcast<vec4<i32>>(bits);
    return min(min(b.x, b.y), min(b.z, b.w)) > 0x7fffff;
}

// Scales the largest value to [1, 2) through the bits, given its exponent bits as `size`. Subnormals,
// before or after that, become 0.
fn cubic_bezier_scaled(bits: vec4<u32>, size: u32) -> vec4<f32> {
    let is_kept = (bits & vec4(0x7f800000u)) > vec4(max(size, 0x3f800000u) - 0x3f800000u);
    return select(vec4(0.0), bitcast<vec4<f32>>(bits + (0x3f800000u - size)), is_kept);
}

// The value, a third of the first derivative and a sixth of the second, by de Casteljau's
// algorithm.
fn cubic_bezier_at(c: vec4<f32>, t: f32) -> vec3<f32> {
    let line = c.xyz + t * (c.yzw - c.xyz);
    let rise = line.yz - line.xy;
    let bend = rise.y - rise.x;
    let slope = rise.x + t * bend;
    return vec3(line.x + t * rise.x + t * slope, slope, bend);
}

// Finds a zero between two points, where the cubic is positive at the first and not at the second.
// It steps to the root of the local parabola. Where that leaves the bracket or takes long, it bisects.
fn cubic_bezier_crossing(c: vec4<f32>, ends: vec2<f32>) -> f32 {
    var bracket = ends;
    var t = ends.y;
    for (var turn = 0u; turn < 34u; turn++) {
        let f = cubic_bezier_at(c, t);
        bracket = select(vec2(bracket.x, t), vec2(t, bracket.y), f.x > 0.0);
        let reach = sqrt(max(f.y * f.y - f.x * f.z * (4.0 / 3.0), 0.0)) - f.y;
        let step = f.x / max(reach * 1.5, 1e-20);
        if min(abs(f.x) * 0.5, abs(step)) < 6e-8 {
            break;
        }
        let is_inside = all(vec3(t + step > bracket.x, t + step < bracket.y, turn < 8u));
        t = select((bracket.x + bracket.y) * 0.5, t + step, is_inside);
    }
    return t;
}
