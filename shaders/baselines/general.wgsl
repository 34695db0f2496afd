// General eigenvalues as vortex criteria usually find them: the characteristic polynomial, and the textbook formulas.
fn usual_general_eigenvalues(m: mat3x3<f32>) -> CubicRealRoots {
    let mean = (m[0].x + m[1].y + m[2].z) / 3.0;
    let minors = m[0].x * m[1].y + (m[0].x + m[1].y) * m[2].z - m[0].y * m[1].x - m[0].z * m[2].x - m[1].z * m[2].y;
    let p = mean * mean - minors / 3.0;
    let q = mean * (mean * mean - minors * 0.5) + dot(m[0], cross(m[1], m[2])) * 0.5;
    let discriminant = q * q - p * p * p;
    if discriminant > 0.0 {
        let radicands = q + vec2(1.0, -1.0) * sqrt(discriminant);
        let terms = sign(radicands) * pow(abs(radicands), vec2(1.0 / 3.0));
        let sum = terms.x + terms.y;
        return CubicRealRoots(vec3(mean + sum, mean - sum * 0.5, (terms.x - terms.y) * 0.8660254), cubic_tag(CUBIC_SOLVED, 3u, 1u));
    }
    let radius = sqrt(p);
    let angle = acos(clamp(q / (p * radius), -1.0, 1.0)) / 3.0;
    let side = sin(angle) * sqrt(3.0);
    return CubicRealRoots(mean + radius * vec3(-cos(angle) - side, side - cos(angle), 2.0 * cos(angle)), cubic_tag(CUBIC_SOLVED, 3u, 3u));
}
