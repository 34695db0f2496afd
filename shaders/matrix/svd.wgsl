// The singular value decomposition. mᵀm would lose the small singular values, so it gives only one
// vector, that of its isolated eigenvalue. That leaves a 2×2 block of m itself, which is diagonalized
// without squaring.

/// `sigma.x` ≥ `sigma.y` ≥ |`sigma.z`|, and `sigma.z` has the determinant's sign if it exceeds 32u·`sigma.x`.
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

/// The singular value decomposition, also of an inverted, singular or zero matrix.
fn cubic_svd(m: mat3x3<f32>) -> CubicSvd {
    return cubic_svd_of(cubic_matrix_bits(m));
}

/// The singular values alone.
fn cubic_singular_values(m: mat3x3<f32>) -> CubicSingularValues {
    return cubic_svd(m).values;
}

fn cubic_svd_of(bits: CubicMatrixBits) -> CubicSvd {
    let examined = cubic_examine(bits);
    if examined.is_special {
        return cubic_svd_of_any_monomial(examined);
    }
    let svd = cubic_scaled_svd(cubic_isolate(examined));
    let scale = cubic_scale_for(examined.size);
    let scaled = svd.values.sigma.xyz;
    let fits = abs(scaled) < vec3(cubic_overflow_limit(scale));
    let sigma = select(vec3(cubic_f32_max()), cubic_flush(cubic_unscaled(scaled, scale)), fits);
    return CubicSvd(CubicSingularValues(sigma, select(CUBIC_OVERFLOW, CUBIC_SOLVED, fits.x)), svd.u, svd.v);
}

// The scaled matrix takes v to isolated·u. It takes the plane normal to v to the one normal to u, by the 2×2 block
// with the columns `first` and `second`.
struct CubicIsolatedPair {
    // Otherwise the isolated value is the smallest.
    is_largest: bool,
    isolated: f32,
    first: vec2<f32>,
    second: vec2<f32>,
    u: vec3<f32>,
    v: vec3<f32>,
    to_plane: mat2x3<f32>,
    from_plane: mat2x3<f32>,
}

fn cubic_isolate(examined: CubicExamined) -> CubicIsolatedPair {
    let scale = cubic_scale_for(examined.size);
    let m = mat3x3(cubic_scaled(examined.m[0], scale), cubic_scaled(examined.m[1], scale), cubic_scaled(examined.m[2], scale));
    let deviator = cubic_real_deviator(cubic_column_norms(m), vec3(dot(m[1], m[2]), dot(m[2], m[0]), dot(m[0], m[1])));
    let w = cubic_isolated(deviator);
    let v = cubic_isolated_eigenvector(deviator, w);
    let from_plane = cubic_normal_plane(v);
    let images = m * from_plane;

    // The largest image loses nothing to rounding. Beside the smallest, the other two images are both long, and
    // give u by their cross product.
    let direction = select(cross(images[0], images[1]), m * v, w > 0.0);
    let u = direction * cubic_inverse_sqrt(dot(direction, direction));
    let to_plane = cubic_normal_plane(u);
    return CubicIsolatedPair(w > 0.0, dot(u, m * v), images[0] * to_plane, images[1] * to_plane, u, v, to_plane, from_plane);
}

fn cubic_scaled_svd(pair: CubicIsolatedPair) -> CubicSvd {
    let block = cubic_block_svd(pair.first, pair.second);
    // Rounding may have put the isolated value on the wrong side of an equal one.
    let sigma = select(
        vec3(block.larger, block.smaller, clamp(pair.isolated, -abs(block.smaller), abs(block.smaller))),
        vec3(max(pair.isolated, block.larger), block.larger, block.smaller),
        pair.is_largest,
    );
    let right = cubic_leading_columns(pair.v, pair.from_plane, block.right, pair.is_largest);
    let left = cubic_leading_columns(pair.u, pair.to_plane, block.left, pair.is_largest);
    let signs = vec2(cubic_leading_sign(right[0]), cubic_leading_sign(right[1]));
    return CubicSvd(
        CubicSingularValues(sigma, CUBIC_SOLVED),
        cubic_rotation_from(left[0] * signs.x, left[1] * signs.y),
        cubic_rotation_from(right[0] * signs.x, right[1] * signs.y),
    );
}

// A 2×2 matrix takes the unit vector `right` to larger·left, and the one normal to it likewise.
struct CubicBlockSvd {
    larger: f32,
    smaller: f32,
    left: vec2<f32>,
    right: vec2<f32>,
}

// Takes the two columns. In complex numbers, the block maps z to α·z + β·z̄.
fn cubic_block_svd(first: vec2<f32>, second: vec2<f32>) -> CubicBlockSvd {
    let alpha = (first - cubic_times_i(second)) * 0.5;
    let beta = (first + cubic_times_i(second)) * 0.5;

    // The two terms add up along √(β/α), and are opposed across it.
    let turn = cubic_unit(alpha);
    let square = cubic_mul_conj(cubic_unit(beta), turn);
    let sum = 1.0 + abs(square.x);
    let along = select(vec2(sum, square.y), vec2(square.y, sum), square.x < 0.0);
    let image = cubic_mul(turn, along);

    // The determinant gives a small value more accurately than |α| − |β| does.
    let larger = sqrt(cubic_norm(alpha)) + sqrt(cubic_norm(beta));
    let smaller = clamp((first.x * second.y - first.y * second.x) / max(larger, 1e-18), -larger, larger);
    return CubicBlockSvd(larger, smaller, image * cubic_inverse_sqrt(cubic_norm(image)), along * cubic_inverse_sqrt(cubic_norm(along)));
}

// The first two columns of U or V, from the isolated vector and the block's first vector in its plane.
fn cubic_leading_columns(isolated: vec3<f32>, plane: mat2x3<f32>, in_plane: vec2<f32>, is_largest: bool) -> mat2x3<f32> {
    let along = plane * in_plane;
    return mat2x3(select(along, isolated, is_largest), select(plane * cubic_times_i(in_plane), along, is_largest));
}

fn cubic_rotation_from(first: vec3<f32>, second: vec3<f32>) -> mat3x3<f32> {
    return mat3x3(first, second, cross(first, second));
}
