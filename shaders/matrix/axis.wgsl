// One eigenvector of a symmetric matrix, for about half the price of all three.

/// The unit eigenvector of a symmetric matrix's smallest eigenvalue, such as a point cloud's normal. Its largest
/// component is positive. Any other m is taken as (m + mᵀ)/2, and NaN or infinity gives zeros.
fn cubic_minor_axis(m: mat3x3<f32>) -> vec3<f32> {
    return cubic_outer_axis(m, 1.0);
}

/// The same for the largest eigenvalue, such as a tensor's principal direction.
fn cubic_major_axis(m: mat3x3<f32>) -> vec3<f32> {
    return cubic_outer_axis(m, -1.0);
}

// The minor axis of side·m.
fn cubic_outer_axis(m: mat3x3<f32>, side: f32) -> vec3<f32> {
    let t = cubic_scaled_tensor(CubicComplexBits(cubic_matrix_bits(m), CubicMatrixBits()));
    let deviator = cubic_real_deviator(t.diagonal * side, t.entries[0] * side);
    let w = cubic_isolated(deviator);
    let smallest = min(w, -0.5 * w - cubic_gap(deviator, w));
    let v = cubic_semidefinite_null_vector(cubic_shifted_diagonal(deviator, smallest), deviator.entries[0]);
    return select(vec3(0.0), v * cubic_with_sign(inverseSqrt(dot(v, v)), cubic_max3(v) + cubic_min3(v)), t.is_finite);
}

// Takes the diagonal, and the entries yz, zx and xy. In a semidefinite matrix, the largest diagonal entry is a
// safe pivot. It moves to the end.
fn cubic_semidefinite_null_vector(diagonal: vec3<f32>, entries: vec3<f32>) -> vec3<f32> {
    let is_x = diagonal.x > diagonal.y;
    let first_d = select(diagonal, diagonal.yxz, is_x);
    let first_o = select(entries, entries.yxz, is_x);
    let is_y = first_d.y > first_d.z;
    let d = select(first_d, first_d.xzy, is_y);
    let o = select(first_o, first_o.xzy, is_y);

    // Elimination leaves a 2×2 block. If that is only noise, the eigenvalue is repeated, and any vector will do.
    let multiples = o.yx / d.z;
    let left = d.xy - multiples * o.yx;
    let coupling = multiples.x * o.x - o.z;
    let pivot = max(max(left.x, left.y), max(abs(coupling), 1e-12));
    let in_block = select(vec2(pivot, coupling), vec2(coupling, pivot), left.x > left.y);
    let v = vec3(in_block, -dot(multiples, in_block));
    let back = select(v, v.xzy, is_y);
    return select(back, back.yxz, is_x);
}
