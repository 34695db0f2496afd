// Symmetric eigenvalues as shaders usually find them, by the trigonometric formula.
fn usual_eigenvalues(m: mat3x3<f32>) -> CubicRealRoots {
    let mean = (m[0].x + m[1].y + m[2].z) / 3.0;
    let d = vec3(m[0].x, m[1].y, m[2].z) - mean;
    let off = vec3(m[2].y, m[2].x, m[1].x);
    let radius = sqrt((dot(d, d) + 2.0 * dot(off, off)) / 6.0);
    let det = d.x * d.y * d.z - dot(d, off * off) + 2.0 * off.x * off.y * off.z;
    let angle = acos(clamp(det / max(2.0 * radius * radius * radius, 1e-37), -1.0, 1.0)) / 3.0;
    let largest = 2.0 * radius * cos(angle);
    let smallest = 2.0 * radius * cos(angle + 2.0943951);
    return CubicRealRoots(mean + vec3(smallest, -smallest - largest, largest), cubic_tag(CUBIC_SOLVED, 3u, 3u));
}
