// Monomial matrices have at most one non-zero entry in each row and column. Their SVD is exact.

fn cubic_is_monomial(m: mat3x3<f32>) -> bool {
    let rows = transpose(m);
    let is_crowded = cubic_has_two_entries(m) | cubic_has_two_entries(rows);
    return !any(is_crowded);
}

// Says for each row whether two of its entries are not zero.
fn cubic_has_two_entries(m: mat3x3<f32>) -> vec3<bool> {
    let x = m[0] != vec3(0.0);
    let y = m[1] != vec3(0.0);
    let z = m[2] != vec3(0.0);
    return (x & (y | z)) | (y & z);
}

// Equal values keep their order, so the identity has U = V = I. An invalid matrix gets zero vectors
// here. It has no branch of its own, because Mesa 22.3 then fills the vectors with garbage.
fn cubic_monomial_svd(m: mat3x3<f32>, is_finite: bool) -> CubicSvd {
    // Each column has one entry at most, so these sums are exact.
    let entries = select(vec3(0.0), vec3(1.0) * m, is_finite);
    let moduli = abs(entries);
    let sorted = cubic_ascending(moduli);
    let first = cubic_largest_axis(moduli) * f32(is_finite);
    let second = cubic_largest_axis(select(moduli, vec3(-1.0), first == vec3(1.0))) * f32(is_finite);
    let v = cubic_rotation_from(first, second);

    // Where a column is zero, U takes the column of V if it can.
    let u1 = select(sign(m * v[0]), v[0], sorted.z == 0.0);
    let u2 = select(sign(m * v[1]), select(v[0], v[1], dot(u1, v[1]) == 0.0), sorted.y == 0.0);
    let u = cubic_rotation_from(u1, u2);
    let is_inverted = dot(u[2], m * v[2]) < 0.0;
    let sigma = select(vec3(cubic_f32_max()), vec3(sorted.zy, select(sorted.x, -sorted.x, is_inverted)), is_finite);
    return CubicSvd(CubicSingularValues(sigma, select(CUBIC_INVALID, CUBIC_SOLVED, is_finite)), u, v);
}
