// The eigenvalues of a symmetric or Hermitian matrix, from its trace-free part B.

// The diagonal of B is (b + a, b − a, −2b), which is trace-free whatever the rounding. So a matrix near a multiple
// of I needs no centring. The characteristic polynomial of B is w³ − 3pw − 2q.
struct CubicDeviator {
    mean: f32,
    a: f32,
    b: f32,
    p: f32,
    q: f32,
    // These are (|zx|² − |yz|²)/2, and a² + |xy|² − (|zx|² + |yz|²)/2.
    difference: f32,
    excess: f32,
    // The entries yz, zx and xy.
    entries: mat2x3<f32>,
}

fn cubic_deviator(diagonal: vec3<f32>, entries: mat2x3<f32>) -> CubicDeviator {
    let a = (diagonal.x - diagonal.y) * 0.5;
    let b = (diagonal.y - diagonal.z + a) * (1.0 / 3.0);
    let squares = cubic_vector_norms(entries);
    let coupling = (squares.x + squares.y) * 0.5;
    let difference = coupling - squares.x;
    // Below this floor the matrix is a multiple of I, within far less than a rounding error.
    let excess = a * a + (squares.z + (3e-15 - coupling));
    let o = transpose(entries);
    let cycle = dot(cubic_conj(o[2]), cubic_mul(o[0], o[1]));
    let p = excess * (1.0 / 3.0) + (b * b + coupling);
    let q = b * (excess - b * b) + (a * difference + cycle);
    return CubicDeviator(diagonal.z + 2.0 * b, a, b, p, q, difference, excess, entries);
}

fn cubic_real_deviator(diagonal: vec3<f32>, entries: vec3<f32>) -> CubicDeviator {
    return cubic_deviator(diagonal, mat2x3(entries, vec3(0.0)));
}

// The diagonal of B − w·I.
fn cubic_shifted_diagonal(m: CubicDeviator, w: f32) -> vec3<f32> {
    return vec3(m.b - w + m.a, m.b - w - m.a, -2.0 * m.b - w);
}

// The eigenvalue of B that lies farthest from the other two. With three real roots the formula's terms are
// conjugates, and their sum is √p·2cos(θ/3), where cos θ = |q| / √p³. The slope there is at least 6p, so one
// Newton step is safe.
fn cubic_isolated(m: CubicDeviator) -> f32 {
    let inverse = inverseSqrt(m.p);
    let rough = cubic_with_sign(m.p * inverse, m.q) * cubic_trisection(abs(m.q) * inverse * (inverse * inverse));
    return cubic_newton_around_mean(rough, m.p, m.q);
}

// One Newton step for w³ − 3pw − 2q. As a correction, it does not feel the error of its division.
fn cubic_newton_around_mean(w: f32, p: f32, q: f32) -> f32 {
    let slope = w * w - p;
    return w - (w * (slope * 0.5 - p) - q) / (1.5 * slope);
}

// Beside the isolated eigenvalue w, the others are −w/2 ± gap. The discriminant would cancel, but it is a multiple
// of ‖dev B² − (q/p)·B‖², which is a sum of five squares.
fn cubic_gap(m: CubicDeviator, w: f32) -> f32 {
    let ratio = m.q / m.p;
    let shifted = cubic_shifted_diagonal(m, -ratio);
    let others = cubic_vector_conj(cubic_vector_others(m.entries));
    let entries = mat2x3(others[0] - m.entries[0] * shifted, others[1] - m.entries[1] * shifted);
    let diagonal = vec2(m.difference - m.a * shifted.z, m.b * (m.b + ratio) - m.excess * (1.0 / 3.0));
    let squares = cubic_vector_norm(entries) + diagonal.x * diagonal.x + 3.0 * diagonal.y * diagonal.y;
    return sqrt(squares * m.p) / (w * w - m.p);
}

fn cubic_tensor_eigenvalues(t: CubicTensor) -> CubicRealRoots {
    let m = cubic_deviator(t.diagonal, t.entries);
    let w = cubic_isolated(m);
    let scaled = m.mean + vec3(-0.5 * w + cubic_gap(m, w) * vec2(-1.0, 1.0), w);
    var values = CubicRealRoots(cubic_insert_last(cubic_unscaled(scaled, t.scale)), cubic_tag(CUBIC_SOLVED, 3u, 3u));
    if !t.is_ordinary {
        values = cubic_any_tensor_eigenvalues(t, scaled);
    }
    return values;
}

// A decoupled axis leaves only a 2×2 block, whose eigenvalues then come first.
fn cubic_any_tensor_eigenvalues(t: CubicTensor, scaled: vec3<f32>) -> CubicRealRoots {
    let is_decoupled = cubic_decoupled_axes(t);
    let first = select(t.diagonal.x, t.diagonal.y, is_decoupled.x);
    let second = select(t.diagonal.z, t.diagonal.y, is_decoupled.z);
    let half_gap = (first - second) * 0.5;
    let gap = sqrt(half_gap * half_gap + cubic_vector_norm(t.entries));
    let values = cubic_restore_any_values(t, vec3(select(scaled.xy, second + half_gap + vec2(-gap, gap), any(is_decoupled)), scaled.z));
    return CubicRealRoots(cubic_ascending(values.x), values.tag);
}
