// Singular values and the polar decomposition. mᵀm would lose the small singular values, so it gives
// only the largest one's vector. That leaves a 2×2 block, which is diagonalized without squaring.

/// `sigma.x` ≥ `sigma.y` ≥ |`sigma.z`|, and `sigma.z` has the determinant's sign.
/// Must match `SingularValues` in src/rows/svd.rs.
struct CubicSingularValues {
    sigma: vec3<f32>,
    status: u32,
}

/// m = u·diag(sigma)·vᵀ, with rotations u and v. Must match `Svd` in src/rows/svd.rs.
struct CubicSvd {
    values: CubicSingularValues,
    u: mat3x3<f32>,
    v: mat3x3<f32>,
}

/// m = rotation·stretch, with a symmetric stretch whose eigenvalues are sigma.
/// Must match `Polar` in src/rows/svd.rs.
struct CubicPolar {
    values: CubicSingularValues,
    rotation: mat3x3<f32>,
    stretch: mat3x3<f32>,
}

/// The singular value decomposition, also of an inverted, singular or zero matrix.
fn cubic_svd(m: mat3x3<f32>) -> CubicSvd {
    return cubic_svd_of(cubic_matrix_bits(m));
}

/// The singular values alone.
fn cubic_singular_values(m: mat3x3<f32>) -> CubicSingularValues {
    return cubic_svd(m).values;
}

/// The nearest rotation, and the stretch that comes before it.
fn cubic_polar(m: mat3x3<f32>) -> CubicPolar {
    return cubic_polar_of(cubic_svd(m));
}

fn cubic_polar_of(svd: CubicSvd) -> CubicPolar {
    // An eighth leaves room for every partial sum, and for rounding next to the largest f32.
    let is_huge = svd.values.sigma.x > 1e30;
    let sigma = select(vec3(0.0), svd.values.sigma.xyz * select(1.0, 0.125, is_huge), svd.values.status == CUBIC_SOLVED);
    let s = cubic_weighted_product(svd.v, sigma, svd.v);
    let limit = vec3(sigma.x);
    let diagonal = clamp(cubic_diagonal(s), -limit, limit) * select(1.0, 8.0, is_huge);
    let upper = clamp(vec3(s[1].x, s[2].x, s[2].y), -limit, limit) * select(1.0, 8.0, is_huge);
    let stretch = mat3x3(diagonal.x, upper.x, upper.y, upper.x, diagonal.y, upper.z, upper.y, upper.z, diagonal.z);
    return CubicPolar(svd.values, svd.u * transpose(svd.v), stretch);
}

fn cubic_svd_of(bits: CubicMatrixBits) -> CubicSvd {
    let field = cubic_largest_field(bits);
    let sparse = cubic_without_negligible(bits, bits);
    let is_finite = field != CUBIC_NOT_FINITE;
    if !is_finite || cubic_is_monomial(sparse) {
        return cubic_monomial_svd(cubic_shift_matrix(sparse, select(-CUBIC_NOT_FINITE, 0, is_finite)), is_finite);
    }
    return cubic_scaled_svd(cubic_shift_matrix(bits, CUBIC_BIAS - field), field - CUBIC_BIAS);
}

// Of m·2^exponent, where the largest entry of m lies in [1, 2).
fn cubic_scaled_svd(m: mat3x3<f32>, exponent: i32) -> CubicSvd {
    // The longest image loses nothing to rounding, so it gives the first column of u.
    let top = cubic_top_eigenvector(transpose(m) * m);
    let v1 = top * cubic_leading_sign(top);
    let image = m * v1;
    let sigma1 = sqrt(dot(image, image));
    let u1 = image / sigma1;

    // Between the planes normal to those two, m maps z to α·z + β·z̄.
    let from_plane = cubic_right_handed_plane(v1);
    let to_plane = cubic_right_handed_plane(u1);
    let first = (m * from_plane[0]) * to_plane;
    let second = cubic_times_i((m * from_plane[1]) * to_plane);
    let alpha = (first - second) * 0.5;
    let beta = (first + second) * 0.5;

    // The two terms add up along w = √(β/α), and are opposed across it.
    let turn = cubic_unit(alpha);
    let square = cubic_mul_conj(cubic_unit(beta), turn);
    let sum = 1.0 + abs(square.x);
    let root = cubic_unit(select(vec2(sum, square.y), vec2(square.y, sum), square.x < 0.0));
    let w = root * cubic_leading_sign(from_plane * root);
    let v2 = from_plane * w;
    let u2 = to_plane * cubic_mul(turn, w);

    // The block's determinant knows a small last value better than |α| − |β| does.
    let sigma2 = min(sqrt(cubic_norm(alpha)) + sqrt(cubic_norm(beta)), sigma1);
    let sigma = vec3(sigma1, sigma2, clamp(-dot(first, second) / max(sigma2, 1e-18), -sigma2, sigma2));
    let values = cubic_unscale(CubicScaledRoots(sigma, vec3(0.0), vec3(exponent)), 3u, CUBIC_SOLVED);
    return CubicSvd(CubicSingularValues(values.re, values.status), mat3x3(u1, u2, cross(u1, u2)), mat3x3(v1, v2, cross(v1, v2)));
}

// Of a symmetric matrix of moderate size.
fn cubic_top_eigenvector(m: mat3x3<f32>) -> vec3<f32> {
    // Centred and scaled again, a cluster of three eigenvalues is pulled apart.
    let centred = cubic_less_identity(m, m[2].z);
    let spread = cubic_times(centred, inverseSqrt(dot(cubic_column_norms(centred), vec3(1.0)) + 1e-24));
    let e = cubic_diagonalize(spread, cubic_isolated_eigenvector(spread));
    let later = select(e.vectors[2], e.vectors[1], e.values.y >= e.values.z);
    return normalize(select(later, e.vectors[0], e.values.x >= max(e.values.y, e.values.z)));
}

fn cubic_right_handed_plane(v: vec3<f32>) -> mat2x3<f32> {
    let plane = cubic_normal_plane(v);
    return mat2x3(plane[0], select(plane[1], -plane[1], v.z < 0.0));
}
