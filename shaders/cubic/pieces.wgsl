// The values and the monotone pieces of a cubic on [0, 1], as collision tests need them.

/// The cubic with these control values, at t. At 0 and 1 it is exactly the first and the last of them.
fn cubic_value_at(control: vec4<f32>, t: f32) -> f32 {
    let s = 1.0 - t;
    return dot(control, vec4(s * s * s, 3.0 * s * t * s, 3.0 * s * t * t, t * t * t));
}

/// Two ascending t that cut [0, 1] into pieces on which the cubic with these control values is monotone.
fn cubic_turning_points(control: vec4<f32>) -> vec2<f32> {
    let size = cubic_largest_modulus(cubic_moduli(bitcast<vec4<u32>>(control))) >> 1u;
    let scale = cubic_scale_for(i32(size));
    let rise = cubic_scaled(control.yzw, scale) - cubic_scaled(control.xyz, scale);

    // The slope is a multiple of a·t² + 2b·t + rise.x. If it has no real root, any two points will do.
    let b = rise.y - rise.x;
    let a = rise.z - rise.y - b;
    let larger = -b - cubic_with_sign(sqrt(max(rise.y * rise.y - rise.x * rise.z, 0.0)), b);
    let t = clamp(vec2(larger / cubic_away_from_zero(a), rise.x / cubic_away_from_zero(larger)), vec2(0.0), vec2(1.0));
    return vec2(min(t.x, t.y), max(t.x, t.y));
}

fn cubic_away_from_zero(x: f32) -> f32 {
    return cubic_with_sign(max(abs(x), 1e-20), x);
}
