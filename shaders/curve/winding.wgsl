// Winding numbers of outlines, from the crossings of a ray that leaves the point towards +x.

/// What a Bézier curve adds to the winding number of a point. Over a closed outline that turns from +x
/// towards +y, the results add up to 1 inside and to 0 outside.
fn cubic_curve_winding(p0: vec2<f32>, p1: vec2<f32>, p2: vec2<f32>, p3: vec2<f32>, point: vec2<f32>) -> i32 {
    // An end on the ray counts as above it. That needs no arithmetic, so two curves that share the end agree.
    let is_above = vec2(p0.y, p3.y) >= point.yy;
    let low = min(min(min(p0, p1), p2), p3);
    let high = max(max(max(p0, p1), p2), p3);

    // The curve stays in the box of its control points.
    if (low.y >= point.y) | (high.y < point.y) | (high.x < point.x) | (low.x > point.x) {
        return select(0, i32(is_above.y) - i32(is_above.x), low.x > point.x);
    }
    let size = max(abs(low), abs(high));
    let x = cubic_seen_from(vec4(p0.x, p1.x, p2.x, p3.x), point.x, size.x);
    let y = cubic_seen_from(vec4(p0.y, p1.y, p2.y, p3.y), point.y, size.y);
    return cubic_winding_in_box(x, y, is_above);
}

// The coordinates less the point's, at a scale where nothing overflows. None is larger than `size`.
fn cubic_seen_from(coordinates: vec4<f32>, point: f32, size: f32) -> vec4<f32> {
    let scale = cubic_scale_for(bitcast<i32>(size));
    return coordinates * scale - cubic_fence(point * scale);
}

// The crossings take turns up and down, and their number has the parity that the ends ask for. So where rounding
// hides two of them, or adds two, the sum stays right.
fn cubic_winding_in_box(x: vec4<f32>, y: vec4<f32>, is_above: vec2<bool>) -> i32 {
    // Each end moves off the ray by a rounding error. In this unit, the short path can then take the cubic.
    let least = max(cubic_max3(abs(y.xyz)), max(abs(y.w), 1e-20)) * cubic_pow2(-23);
    let ends = max(abs(y.xw), vec2(least)) * select(vec2(-1.0), vec2(1.0), is_above);
    let unit = 16.0;
    let roots = cubic_interval_roots(vec3(y.yz * 3.0, ends.y) / vec3(unit, unit * unit, unit * unit * unit) / ends.x);

    // With t = 1/(1 + s), the crossings are the positive s, and the first is the largest.
    let s = cubic_ascending(roots) * unit;
    let is_counted = min(s, ((x.x * s + 3.0 * x.y) * s + 3.0 * x.z) * s + x.w) > vec3(0.0);
    let count = i32(is_counted.z) - i32(is_counted.y) + i32(is_counted.x);
    return select(count, 0 - count, is_above.x);
}
