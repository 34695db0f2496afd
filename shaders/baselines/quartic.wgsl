// The real roots of a quartic as ray tracers usually find them, by Ferrari's method. They are not sorted.
fn usual_quartic(quartic: CubicQuarticReal) -> CubicQuarticRealRoots {
    let m = vec4(quartic.b, quartic.c, quartic.d, quartic.e) / quartic.a;
    let shift = m.x * 0.25;
    let p = m.y - 6.0 * shift * shift;
    let q = m.z + shift * (8.0 * shift * shift - 2.0 * m.y);
    let r = m.w + shift * (shift * (m.y - 3.0 * shift * shift) - m.z);

    // The largest root y of y³ + py² + (p²/4 − r)y − q²/8.
    let third = p * p / 36.0 + r / 3.0;
    let half = p * (p * p / 216.0 - r / 6.0) + q * q / 16.0;
    let discriminant = half * half - third * third * third;
    var y = -p / 3.0;
    if discriminant >= 0.0 {
        let radicands = half + vec2(1.0, -1.0) * sqrt(discriminant);
        y += dot(sign(radicands), pow(abs(radicands), vec2(1.0 / 3.0)));
    } else {
        y += 2.0 * sqrt(third) * cos(acos(clamp(half / (third * sqrt(third)), -1.0, 1.0)) / 3.0);
    }

    let s = vec2(0.5, -0.5) * sqrt(2.0 * y);
    let squares = -0.5 * (p + y) - 0.25 * q / s;
    let low = s - shift - sqrt(abs(squares));
    let high = s - shift + sqrt(abs(squares));
    let count = 2u * (u32(squares.x >= 0.0) + u32(squares.y >= 0.0));
    let first = select(vec2(low.y, high.y), vec2(low.x, high.x), squares.x >= 0.0);
    return CubicQuarticRealRoots(array(first.x, first.y, low.y, high.y), cubic_tag(CUBIC_SOLVED, count, count));
}
