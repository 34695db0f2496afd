// What symmetric and Hermitian matrices share: centring, scaling, the isolated eigenvalue, and the
// way back to the input's scale.

// The matrix (centre·I + m)/scale, where m is Hermitian.
struct CubicTensor {
    is_finite: bool,
    is_decoupled: vec3<bool>,
    centre: f32,
    scale: f32,
    diagonal: vec3<f32>,
    // The entries yz, zx and xy, so that each lies opposite one axis.
    re: vec3<f32>,
    im: vec3<f32>,
    // The diagonal as it was given. The entry of a decoupled axis is an exact eigenvalue.
    exact: vec3<f32>,
}

// Takes m as (m + mᴴ)/2. An entry that is not negligible keeps the eigenvalues' spread above 2^-23
// after scaling, so centring needs no second scaling.
fn cubic_real_tensor(m: CubicMatrixBits) -> CubicTensor {
    return cubic_tensor_of_size(m, cubic_largest_size(m));
}

fn cubic_complex_tensor(m: CubicComplexBits) -> CubicTensor {
    var t = cubic_tensor_of_size(m.re, max(cubic_largest_size(m.re), cubic_largest_size(m.im)));
    let im = cubic_mean_entries(cubic_floats(cubic_bits_above(m.im)), -cubic_floats(cubic_bits_below(m.im)), t);
    t.im = im.mean;
    t.is_decoupled = t.is_decoupled & im.is_decoupled;
    return t;
}

// Fills in everything but the imaginary parts.
fn cubic_tensor_of_size(m: CubicMatrixBits, size: i32) -> CubicTensor {
    var t: CubicTensor;
    t.is_finite = size < CUBIC_EXPONENT_MASK;
    t.scale = cubic_scale_for(size);
    t.exact = cubic_floats(cubic_diagonal_bits(m));

    let diagonal = t.exact * t.scale;
    t.centre = cubic_centre(diagonal);
    // The bound is never reached. It keeps a compiler from merging this exact subtraction with
    // the next, which rounds.
    t.diagonal = max(diagonal - t.centre, vec3(-4096.0));

    let re = cubic_mean_entries(cubic_floats(cubic_bits_above(m)), cubic_floats(cubic_bits_below(m)), t);
    t.re = re.mean;
    t.is_decoupled = re.is_decoupled;
    return t;
}

struct CubicMeanEntries {
    is_decoupled: vec3<bool>,
    mean: vec3<f32>,
}

// Averages xy, yz and zx with their mirror images, and scales them. An entry is zero only if its
// mirror image is too.
fn cubic_mean_entries(above: vec3<f32>, below: vec3<f32>, t: CubicTensor) -> CubicMeanEntries {
    let is_zero = max(abs(above), abs(below)) < cubic_least_entries(t.exact);
    let mean = cubic_scaled(above, t.scale * 0.5) + below * (t.scale * 0.5);
    return CubicMeanEntries(is_zero & is_zero.zxy, select(mean, vec3(0.0), is_zero).yzx);
}

// The trace-free part of a tensor has the characteristic polynomial w³ − 3pw − 2q.
struct CubicIsolated {
    mean: f32,
    p: f32,
    // The root that lies farthest from the other two. It is well conditioned.
    w: f32,
    // The diagonal after subtracting that eigenvalue, and the diagonal of that matrix's adjugate.
    shifted: vec3<f32>,
    adjugate: vec3<f32>,
}

// `squares` holds the squared moduli of yz, zx and xy, and `cycle` the real part of their product.
fn cubic_isolated(diagonal: vec3<f32>, squares: vec3<f32>, cycle: f32) -> CubicIsolated {
    let mean = (diagonal.x + diagonal.y + diagonal.z) * (1.0 / 3.0);
    let d = diagonal - mean;
    // Below this floor the matrix is a multiple of I, within far less than a rounding error.
    let p = max((dot(d, d) * 0.5 + (squares.x + squares.y + squares.z)) * (1.0 / 3.0), 1e-15);
    let q = (d.x * d.y * d.z - dot(d, squares)) * 0.5 + cycle;

    // The slope at this root is at least 6p, so one Newton step is safe.
    let rough = cubic_conjugate_terms(p, q);
    let modulus = rough - (rough * (rough * rough - 3.0 * p) - 2.0 * abs(q)) / (3.0 * (rough * rough - p));
    let w = select(modulus, -modulus, q < 0.0);
    let shifted = d - w;
    return CubicIsolated(mean, p, w, shifted, shifted.yzx * shifted.zxy - squares);
}

// With three real roots the formula's terms are conjugates, and their sum is √p·2cos(θ/3) where
// cos θ = |q| / √p³. That is smooth in cos θ, and a minimax fit gives it within 2^-20 of itself.
// python/fit_constants.py makes this fit and the others.
fn cubic_conjugate_terms(p: f32, q: f32) -> f32 {
    let inverse = inverseSqrt(p);
    let t = min(abs(q) * inverse * (inverse * inverse), 1.0);
    let tail = 0.04411014 - t * (0.01828489 - t * 0.00403440);
    return p * inverse * (1.73205183 + t * (0.33325204 - t * (0.09516250 - t * tail)));
}

// The adjugate over the polynomial's slope projects onto the isolated eigenvector. Subtracting this
// multiple of it moves the isolated eigenvalue to the mean of the other two.
fn cubic_adjugate_weight(root: CubicIsolated) -> f32 {
    return 0.5 * root.w / (root.w * root.w - root.p);
}

// Finds the eigenvalues without an eigenvector. After that subtraction, and around that mean, the
// matrix has the eigenvalues 0 and ±gap. So its squared entries add up to 2·gap², and nothing cancels.
// `remaining` is the sum of those squares above the diagonal, and `given` the same sum before.
fn cubic_tensor_values(t: CubicTensor, root: CubicIsolated, remaining: f32, given: f32) -> CubicRealRoots {
    let rest = root.shifted + 1.5 * root.w - root.adjugate * cubic_adjugate_weight(root);

    // A decoupled axis leaves only a 2×2 block.
    let is_block = any(t.is_decoupled);
    let first = select(t.diagonal.x, t.diagonal.y, t.is_decoupled.x);
    let second = select(t.diagonal.z, t.diagonal.y, t.is_decoupled.z);
    let half_gap = (first - second) * 0.5;
    let gap = sqrt(select(dot(rest, rest) * 0.5 + remaining, half_gap * half_gap + given, is_block));
    let middle = select(root.mean - 0.5 * root.w, second + half_gap, is_block);

    let values = cubic_restore(t, vec3(middle - gap, middle + gap, root.mean + root.w));
    return CubicRealRoots(cubic_ascending(values.x), values.tag);
}

struct CubicRestored {
    tag: u32,
    fits: vec3<bool>,
    x: vec3<f32>,
}

// Undoes the centring and scaling, and puts in the exact eigenvalues. The last value is the isolated
// or decoupled one, and the order stays as it is. An invalid matrix loses all its values here.
fn cubic_restore(t: CubicTensor, centred: vec3<f32>) -> CubicRestored {
    let is_diagonal = t.is_decoupled.x && t.is_decoupled.y;
    let is_exact = vec3(is_diagonal, is_diagonal, any(t.is_decoupled));
    let exact = vec3(t.exact.xy, select(select(t.exact.x, t.exact.y, t.is_decoupled.y), t.exact.z, t.is_decoupled.z));

    let computed = centred + t.centre;
    let fits = ((abs(computed) < vec3(cubic_overflow_limit(t.scale))) | is_exact) & vec3(t.is_finite);
    let values = cubic_flush(select(cubic_unscaled(computed, t.scale), exact, is_exact));
    let count = u32(fits.x) + u32(fits.y) + u32(fits.z);
    let status = select(select(CUBIC_INVALID, CUBIC_OVERFLOW, t.is_finite), CUBIC_SOLVED, count == 3u);
    return CubicRestored(status + count * cubic_tag(0u, 1u, 1u), fits, select(vec3(cubic_f32_max()), values, fits));
}
