// Functions that read the result for a real cubic.

/// One of the `CUBIC_*` status constants.
fn cubic_status(roots: CubicRealRoots) -> u32 {
    return roots.tag & 0xffu;
}

/// How many roots there are, real or not.
fn cubic_count(roots: CubicRealRoots) -> u32 {
    return (roots.tag >> 8u) & 0xffu;
}

/// How many of `roots.x`, from the start, are real roots.
fn cubic_real_count(roots: CubicRealRoots) -> u32 {
    return (roots.tag >> 16u) & 0xffu;
}

/// The smallest real root, or `otherwise` if there is none.
fn cubic_smallest(roots: CubicRealRoots, otherwise: f32) -> f32 {
    return select(otherwise, roots.x.x, cubic_real_count(roots) > 0u);
}

/// The largest real root, or `otherwise` if there is none.
fn cubic_largest(roots: CubicRealRoots, otherwise: f32) -> f32 {
    let count = cubic_real_count(roots);
    return select(otherwise, roots.x[max(count, 1u) - 1u], count > 0u);
}

/// Only the real roots in [low, high]. For a ray's first hit, `cubic_first_zero` is cheaper.
/// At standard precision a tangent root is either two close roots or a miss.
fn cubic_real_in(roots: CubicRealRoots, low: f32, high: f32) -> CubicRealRoots {
    // On Metal `roots.x` is a packed vector, and only a swizzle makes it a plain one.
    let x = roots.x.xyz;
    let is_real = vec3(0u, 1u, 2u) < vec3(cubic_real_count(roots));
    let below = dot(vec3<u32>(is_real & (x < vec3(low))), vec3(1u));
    let count = dot(vec3<u32>(is_real & (x >= vec3(low)) & (x <= vec3(high))), vec3(1u));
    let from_low = select(select(x, x.yzz, below == 1u), x.zzz, below == 2u);
    let inside = select(vec3(cubic_f32_max()), from_low, vec3(0u, 1u, 2u) < vec3(count));
    return CubicRealRoots(inside, cubic_tag(cubic_status(roots), count, count));
}
