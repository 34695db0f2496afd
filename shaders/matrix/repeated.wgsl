// Independent vectors for a repeated eigenvalue of a general matrix.
// Must match src/cpu/simd/repeated.rs.

// The squared length below which a row of m − λ·I is only rounding error. Rounding the diagonal of
// the input counts too, as long as it is far below the spread of the eigenvalues.
fn cubic_noise(m: CubicScaledMatrix) -> f32 {
    let norm = dot(cubic_column_norms(m.re) + cubic_column_norms(m.im), vec3(1.0));
    let of_arithmetic = 256.0 * CUBIC_ROUNDOFF * CUBIC_ROUNDOFF * norm;
    let of_diagonal = 4.0 * CUBIC_ROUNDOFF * CUBIC_ROUNDOFF * cubic_norm(m.centre) / max(m.scale * m.scale, 1e-20);
    return max(of_arithmetic, min(of_diagonal, 1e-6 * norm));
}

// A repeated eigenvalue leaves only one row, and a whole plane of eigenvectors. This returns a second
// row, whose cross product with the first is normal to the vector of the neighbouring eigenvalue.
fn cubic_stand_in_row(row: mat2x3<f32>, neighbour: mat2x3<f32>, is_pair: bool) -> mat2x3<f32> {
    let normal = cubic_vector_scale(row, inverseSqrt(cubic_vector_norm(row)));
    let axis = mat2x3(cubic_largest_axis(cubic_vector_norms(normal)).yzx, vec3(0.0));
    // A pair's vector turns in the plane, so that its conjugate is independent of it.
    let turning = axis + cubic_vector_times(cubic_vector_cross(normal, axis), vec2(0.0, 1.0));
    let is_off_the_plane = cubic_norm(cubic_vector_dot(normal, neighbour)) > 0.25;
    return cubic_vector_select(cubic_vector_select(cubic_vector_conj(neighbour), axis, is_off_the_plane), turning, is_pair);
}

// Whether two eigenvalues differ by little more than rounding, and have nearly the same unit vector.
// The values are on the scale of the balanced matrix, where mixed units do not make them look close.
fn cubic_are_twins(s: CubicBalanced, x: CubicEigenpair, y: CubicEigenpair) -> bool {
    let overlap = cubic_norm(cubic_vector_dot(cubic_vector_conj(x.vector), y.vector));
    return overlap > 0.999 && cubic_norm(x.value - y.value) <= 256.0 * cubic_noise(s.balanced);
}

// Rounding errors in the input, which balancing enlarges, can make a repeated eigenvalue pass for a
// defective one. So a twin takes another vector, if the given matrix has one with a small residual.
fn cubic_vector_of_twin(s: CubicBalanced, own: CubicEigenpair, neighbour: mat2x3<f32>, is_pair: bool) -> mat2x3<f32> {
    let value = own.value * cubic_balanced_to_given(s);
    let row = cubic_column_basis(cubic_shifted_rows(s.given, value)).first;
    let other = cubic_vector_cross(row, cubic_stand_in_row(row, neighbour, is_pair));
    let limit = max(48.0 * CUBIC_ROUNDOFF, sqrt(cubic_noise(s.given) / cubic_longest_column(s.given)));
    return cubic_vector_select(own.vector, cubic_unit_vector(other), cubic_has_residual_within(s.given, value, other, limit));
}
