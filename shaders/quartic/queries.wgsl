// Functions that read the result for a real quartic.

/// One of the `CUBIC_*` status constants.
fn cubic_quartic_status(roots: CubicQuarticRealRoots) -> u32 {
    return roots.tag & 0xffu;
}

/// How many roots there are, real or not.
fn cubic_quartic_count(roots: CubicQuarticRealRoots) -> u32 {
    return (roots.tag >> 8u) & 0xffu;
}

/// How many of `roots.x`, from the start, are real roots.
fn cubic_quartic_real_count(roots: CubicQuarticRealRoots) -> u32 {
    return (roots.tag >> 16u) & 0xffu;
}

/// The smallest real root, or `otherwise` if there is none.
fn cubic_quartic_smallest(roots: CubicQuarticRealRoots, otherwise: f32) -> f32 {
    return select(otherwise, roots.x[0], cubic_quartic_real_count(roots) > 0u);
}

/// The largest real root, or `otherwise` if there is none.
fn cubic_quartic_largest(roots: CubicQuarticRealRoots, otherwise: f32) -> f32 {
    let count = cubic_quartic_real_count(roots);
    return select(otherwise, cubic_quartic_slots(roots)[max(count, 1u) - 1u], count > 0u);
}

/// Only the real roots in [low, high]. A ray's first hit is `cubic_quartic_smallest` of these.
fn cubic_quartic_real_in(roots: CubicQuarticRealRoots, low: f32, high: f32) -> CubicQuarticRealRoots {
    let x = cubic_quartic_slots(roots);
    let slot = vec4(0u, 1u, 2u, 3u);
    let is_real = slot < vec4(cubic_quartic_real_count(roots));
    let below = dot(vec4<u32>(is_real & (x < vec4(low))), vec4(1u));
    let count = dot(vec4<u32>(is_real & (x >= vec4(low)) & (x <= vec4(high))), vec4(1u));
    let from_low = select(select(x, x.yzww, below == 1u), select(x.zwww, x.wwww, below == 3u), below >= 2u);
    let inside = select(vec4(cubic_f32_max()), from_low, slot < vec4(count));
    let tag = cubic_tag(cubic_quartic_status(roots), count, count);
    return CubicQuarticRealRoots(array(inside.x, inside.y, inside.z, inside.w), tag);
}

fn cubic_quartic_slots(roots: CubicQuarticRealRoots) -> vec4<f32> {
    return vec4(roots.x[0], roots.x[1], roots.x[2], roots.x[3]);
}
