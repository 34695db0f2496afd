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
    let size = cubic_largest_size(bits);
    let is_finite = size < CUBIC_EXPONENT_MASK;
    let diagonal = cubic_flush(cubic_floats(cubic_diagonal_bits(bits)));
    let above = cubic_zero_below(cubic_floats(cubic_bits_above(bits)), cubic_least_entries(diagonal));
    let below = cubic_zero_below(cubic_floats(cubic_bits_below(bits)), cubic_least_entries(diagonal));
    let m = mat3x3(diagonal.x, below.x, above.z, above.x, diagonal.y, below.y, below.z, above.y, diagonal.z);
    if cubic_is_monomial(m) | !is_finite {
        return cubic_monomial_svd(m, is_finite);
    }

    let scale = cubic_scale_for(size);
    let svd = cubic_scaled_svd(mat3x3(cubic_scaled(m[0], scale), cubic_scaled(m[1], scale), cubic_scaled(m[2], scale)));
    let fits = abs(svd.values.sigma.xyz) < vec3(cubic_overflow_limit(scale));
    let sigma = select(vec3(cubic_f32_max()), cubic_flush(cubic_unscaled(svd.values.sigma.xyz, scale)), fits);
    return CubicSvd(CubicSingularValues(sigma, select(CUBIC_OVERFLOW, CUBIC_SOLVED, fits.x)), svd.u, svd.v);
}

fn cubic_scaled_svd(m: mat3x3<f32>) -> CubicSvd {
    // Centring mᵀm pulls a cluster of three eigenvalues apart. The bound is as in `cubic_tensor_of_size`.
    let norms = cubic_column_norms(m);
    let entries = vec3(dot(m[1], m[2]), dot(m[2], m[0]), dot(m[0], m[1]));
    let root = cubic_symmetric_isolated(max(norms - norms.z, vec3(-1e7)), entries);
    let v = cubic_isolated_eigenvector(root, entries);
    let from_plane = cubic_right_handed_plane(v);
    let images = m * from_plane;

    // The isolated value is the largest or the smallest. The largest image loses nothing to rounding.
    // Beside the smallest, the other two images are both long, and give u by their cross product.
    let is_largest = root.w > 0.0;
    let direction = select(cross(images[0], images[1]), m * v, is_largest);
    let u = direction * cubic_inverse_sqrt(dot(direction, direction));
    let isolated = dot(u, m * v);
    let to_plane = cubic_right_handed_plane(u);
    let block = cubic_block_svd(images[0] * to_plane, images[1] * to_plane);

    // Rounding may have put the isolated value on the wrong side of an equal one.
    let sigma = select(
        vec3(block.larger, block.smaller, clamp(isolated, -abs(block.smaller), abs(block.smaller))),
        vec3(max(isolated, block.larger), block.larger, block.smaller),
        is_largest,
    );
    let right = cubic_leading_columns(v, from_plane, block.right, is_largest);
    let left = cubic_leading_columns(u, to_plane, block.left, is_largest);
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

fn cubic_right_handed_plane(v: vec3<f32>) -> mat2x3<f32> {
    let plane = cubic_normal_plane(v);
    return mat2x3(plane[0], select(plane[1], -plane[1], v.z < 0.0));
}
