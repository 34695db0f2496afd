// Monomial matrices have at most one non-zero entry in each row and column. Their SVD is exact.

// A special matrix is monomial, or not finite. `size` holds the bits of the largest modulus.
struct CubicExamined {
    is_special: bool,
    size: i32,
    m: mat3x3<f32>,
}

// The first column shows that most matrices are not monomial.
fn cubic_examine(bits: CubicMatrixBits) -> CubicExamined {
    let m = mat3x3(cubic_floats(bits.x), cubic_floats(bits.y), cubic_floats(bits.z));
    var examined = CubicExamined(false, cubic_largest_size(bits), m);
    if !cubic_is_ordinary_size(examined.size) | (cubic_min3(abs(m[0])) < bitcast<f32>(examined.size) * cubic_pow2(-29)) {
        examined = cubic_examine_any_matrix(bits, examined.size);
    }
    return examined;
}

// Also clears the negligible entries.
fn cubic_examine_any_matrix(bits: CubicMatrixBits, size: i32) -> CubicExamined {
    let diagonal = cubic_flush(cubic_floats(cubic_diagonal_bits(bits)));
    let above = cubic_zero_below(cubic_floats(cubic_bits_above(bits)), cubic_least_entries(diagonal));
    let below = cubic_zero_below(cubic_floats(cubic_bits_below(bits)), cubic_least_entries(diagonal));
    let m = mat3x3(diagonal.x, below.x, above.z, above.x, diagonal.y, below.y, below.z, above.y, diagonal.z);
    let is_special = cubic_is_monomial(m) | (size >= CUBIC_EXPONENT_MASK);
    return CubicExamined(is_special, size, m);
}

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
fn cubic_svd_of_any_monomial(examined: CubicExamined) -> CubicSvd {
    let m = examined.m;
    let is_finite = examined.size < CUBIC_EXPONENT_MASK;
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
