// The eigenvalues of a complex matrix: the steps of real.wgsl in complex arithmetic.

fn cubic_complex_eigenvalues(invariants: CubicInvariants, is_hermitian: bool) -> CubicEigenvalues {
    // Each axis has its diagonal entry, and then the product opposite it.
    let axes = transpose(mat4x3(invariants.diagonal[0], invariants.diagonal[1], invariants.products[0], invariants.products[1]));
    let first_two = cubic_by_size(axes[0], axes[1]);
    let last_two = cubic_by_size(first_two[1], axes[2]);
    let x = first_two[0];
    let y = last_two[0];
    let z = last_two[1];
    let given = invariants.cycles;
    let cycles = select(given, given.zwxy, cubic_size(given.xy) > cubic_size(given.zw));

    let tau = cubic_mul(cycles.xy, cubic_scaled_inverse(z.zw));

    let gaps = min(vec4(x.xy, y.xy) - z.xyxy, vec4(1e37));
    let e = gaps + tau.xyxy;
    let minors = vec4(cubic_mul_add(tau, e.xy, -y.zw), cubic_mul_add(tau, e.zw, -x.zw));
    let of_minors = cubic_mul(min(cubic_mul(minors.xy, cubic_scaled_inverse(tau)), vec2(1e37)), minors.zw);
    let det = select(of_minors, cubic_mul_add(-x.zw, e.xy, cubic_mul_add(-y.zw, e.zw, cycles.zw)), cubic_size(tau) < 2e-16);
    let rest = minors.xy + minors.zw - z.zw;
    let c = cubic_mul_add(e.xy, e.zw, rest);
    let trace = e.xy + e.zw + tau;
    let root = cubic_isolated_complex_eigenvalue(trace, c, det);

    let product = cubic_mul_add(root, root - trace, c);
    let is_singular = cubic_size(det) == 0.0;
    let is_small = (cubic_norm(root) < 0.4 * cubic_size(product)) | is_singular;
    let inverse = cubic_scaled_inverse(select(root, product, is_small));
    let other = cubic_mul(det, inverse);
    let single = select(root, other, is_small);

    let is_large = (cubic_norm(root) >= 3.3 * cubic_size(product)) & !is_singular;
    let middle = select(trace - single, cubic_mul(c - other, inverse), is_large) * 0.5;
    let half_gap = (x.xy - y.xy) * 0.5;
    let lift = (tau - single) * 0.5;
    let from_entries = cubic_mul_add(middle, tau + single, cubic_square(half_gap) - cubic_square(lift) - rest);
    let gap = cubic_scaled_sqrt_along(half_gap, select(from_entries, cubic_square_add(middle, -other), is_large));

    let offsets = transpose(mat3x2(single - tau, middle - tau + gap, middle - tau - gap));
    let mean = select(y.xy + half_gap + lift, z.xy + (middle - tau), is_large);
    var values = transpose(mat3x2(z.xy + (single - tau), mean + gap, mean - gap));
    let size = max(cubic_size(z.xy), cubic_size(gap));
    if cubic_min3(abs(values[0]) + abs(values[1])) < size * CUBIC_CANCELLED {
        values = cubic_polish_any_complex_eigenvalues(invariants, values, size);
    }

    // For a Hermitian matrix the imaginary parts are rounding errors.
    return CubicEigenvalues(mat2x3(values[0], select(values[1], vec3(0.0), is_hermitian)), offsets, z.xy);
}

// Orders two axes by the size of their products.
fn cubic_by_size(x: vec4<f32>, y: vec4<f32>) -> mat2x4<f32> {
    let is_x_larger = cubic_size(x.zw) > cubic_size(y.zw);
    return mat2x4(select(x, y, is_x_larger), select(y, x, is_x_larger));
}

fn cubic_isolated_complex_eigenvalue(trace: vec2<f32>, c: vec2<f32>, det: vec2<f32>) -> vec2<f32> {
    let mean = trace * (1.0 / 3.0);
    let square = cubic_square(mean);
    let given_p = square - c * (1.0 / 3.0);
    let given_q = cubic_mul_add(mean, square - c * 0.5, det * 0.5);

    // The formula takes the twelfth power of the roots, so it works in a unit of about their size.
    let exponent = max(max(cubic_complex_exponent(given_p) >> 1u, cubic_third(cubic_complex_exponent(given_q))), -36);
    let scale = cubic_pow2(0 - exponent);
    let p = given_p * (scale * scale);
    let q = given_q * (scale * scale * scale);

    // The root farthest from the mean lies apart. A bias decides a near tie for the one that is nearer to 0.
    let bias = clamp(mean * scale, vec2(-1.5), vec2(1.5)) * -0.12;
    let w = cubic_roots_around(bias, p, q).largest - bias;
    let slope = cubic_square_add(w, -p);
    let step = cubic_div(cubic_mul_add(w, slope * 0.5 - p, -q), slope) * (2.0 / 3.0);
    return mean + (w - step) * cubic_pow2(exponent);
}

// `cubic_sqrt_along` for z of any size.
fn cubic_scaled_sqrt_along(w: vec2<f32>, z: vec2<f32>) -> vec2<f32> {
    let exponent = max(cubic_complex_exponent(z) >> 1u, -60);
    return cubic_sqrt_along(w, min(z * cubic_pow2(-2 * exponent), vec2(8.0))) * cubic_pow2(exponent);
}

fn cubic_polish_any_complex_eigenvalues(invariants: CubicInvariants, values: mat2x3<f32>, size: f32) -> mat2x3<f32> {
    let x = transpose(values);
    return transpose(mat3x2(
        cubic_polish_eigenvalue(invariants, x[0], size),
        cubic_polish_eigenvalue(invariants, x[1], size),
        cubic_polish_eigenvalue(invariants, x[2], size),
    ));
}

fn cubic_polish_eigenvalue(invariants: CubicInvariants, value: vec2<f32>, size: f32) -> vec2<f32> {
    let e = transpose(cubic_vector_less(invariants.diagonal, value));
    let p = transpose(invariants.products);
    let minor = cubic_mul_add(e[1], e[2], -p[0]);
    let cycles = invariants.cycles.xy + invariants.cycles.zw;
    let det = cubic_mul_add(e[0], minor, cubic_mul_add(-p[1], e[1], cubic_mul_add(-p[2], e[2], cycles)));
    let slope = cubic_mul_add(e[0], e[1] + e[2], minor - p[1] - p[2]);
    let is_rounding_error = cubic_size(det) < cubic_size(slope) * (size * 6.0 * CUBIC_ROUNDOFF);
    return value + select(vec2(0.0), cubic_mul(det, cubic_scaled_inverse(slope)), is_rounding_error);
}
