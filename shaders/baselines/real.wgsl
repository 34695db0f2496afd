// The real cubic as shaders usually solve it, with no care for range or cancellation.
fn usual_real(cubic: CubicReal) -> CubicRealRoots {
    let shift = cubic.b / cubic.a / 3.0;
    let c = cubic.c / cubic.a;
    let p = c / 3.0 - shift * shift;
    let q = shift * (c * 0.5 - shift * shift) - cubic.d / cubic.a * 0.5;
    let discriminant = q * q + p * p * p;
    if discriminant >= 0.0 {
        let radicands = q + vec2(1.0, -1.0) * sqrt(discriminant);
        let terms = sign(radicands) * pow(abs(radicands), vec2(1.0 / 3.0));
        return CubicRealRoots(vec3(terms.x + terms.y - shift), cubic_tag(CUBIC_SOLVED, 1u, 1u));
    }
    let radius = sqrt(-p);
    let angle = acos(q / (-p * radius)) / 3.0;
    let side = sin(angle) * sqrt(3.0);
    return CubicRealRoots(radius * vec3(-cos(angle) - side, side - cos(angle), 2.0 * cos(angle)) - shift, cubic_tag(CUBIC_SOLVED, 3u, 3u));
}
