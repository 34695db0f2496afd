// The polar decomposition, and its rotation alone.

/// m = rotation·stretch, with a symmetric stretch whose eigenvalues are sigma.
/// Must match `Polar` in src/rows/svd.rs.
struct CubicPolar {
    values: CubicSingularValues,
    rotation: mat3x3<f32>,
    stretch: mat3x3<f32>,
}

/// The nearest rotation, and the stretch that comes before it.
fn cubic_polar(m: mat3x3<f32>) -> CubicPolar {
    return cubic_polar_of(cubic_svd(m));
}

/// The rotation nearest to m, or zeros if m holds NaN or infinity. It costs more if m is inverted or nearly
/// of rank one.
fn cubic_polar_rotation(m: mat3x3<f32>) -> mat3x3<f32> {
    return cubic_polar_rotation_of(cubic_matrix_bits(m));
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

fn cubic_polar_rotation_of(bits: CubicMatrixBits) -> mat3x3<f32> {
    var attempt = cubic_rotation_from_invariants(bits);
    if !attempt.is_accurate {
        attempt.rotation = cubic_any_rotation(bits);
    }
    return attempt.rotation;
}

// The rotation takes the isolated v to u, and turns their plane as the 2×2 block does.
fn cubic_any_rotation(bits: CubicMatrixBits) -> mat3x3<f32> {
    let examined = cubic_examine(bits);
    if examined.is_special {
        let svd = cubic_svd_of_any_monomial(examined);
        return svd.u * transpose(svd.v);
    }
    let pair = cubic_isolate(examined);
    let given = pair.first - cubic_times_i(pair.second);
    let along = vec2(cubic_with_sign(max(abs(given.x), 1e-12), given.x), given.y);
    let turn = along * cubic_inverse_sqrt(cubic_norm(along));
    let images = mat3x3(pair.to_plane * turn, pair.to_plane * cubic_times_i(turn), pair.u);
    return images * transpose(mat3x3(pair.from_plane[0], pair.from_plane[1], pair.v));
}

struct CubicRotationAttempt {
    rotation: mat3x3<f32>,
    is_accurate: bool,
}

// The short path.
fn cubic_rotation_from_invariants(bits: CubicMatrixBits) -> CubicRotationAttempt {
    // With the largest entry between 2^-20 and 2^20, no product below leaves the range of f32.
    let size = cubic_largest_size(bits);
    let is_in_range = bitcast<u32>(size) - 0x35800000u < 0x14000000u;
    let f = mat3x3(cubic_floats(bits.x), cubic_floats(bits.y), cubic_floats(bits.z));
    let cofactors = mat3x3(cross(f[1], f[2]), cross(f[2], f[0]), cross(f[0], f[1]));
    let norm = dot(cubic_column_norms(f), vec3(1.0));
    let cofactor_norm = dot(cubic_column_norms(cofactors), vec3(1.0));
    let det = dot(f[0], cofactors[0]);
    // The rotation is well conditioned if σ2 is at least about an eighth of σ1.
    let is_accurate = is_in_range & (det >= 0.0) & (64.0 * cofactor_norm > norm * norm);

    // The sum σ1 + σ2 + σ3 and the pairs σ1σ2 + σ1σ3 + σ2σ3 satisfy sum² = norm + 2·pairs and
    // pairs² = cofactor_norm + 2·det·sum. Nothing there cancels if det ≥ 0. Two Newton steps start from the
    // bound sum² ≤ 3·norm.
    let bound = sqrt(3.0 * norm);
    let twice_det = 2.0 * abs(det);
    var pairs = sqrt(cofactor_norm + twice_det * bound);
    var sum = sqrt(norm + 2.0 * pairs);
    sum += (sum - bound) * det / (sum * pairs - det);
    pairs = sqrt(cofactor_norm + twice_det * sum);
    sum += (norm + 2.0 * pairs - sum * sum) * 0.5 * pairs / (sum * pairs - det);
    // This is (σ1 + σ2)(σ1 + σ3)(σ2 + σ3).
    let divisor = sum * (sum * sum - norm) * 0.5 - det;

    // R = (F + cof(sum·F + cof F) / divisor) / sum. Two columns are enough.
    let g = mat3x3(f[0] * sum + cofactors[0], f[1] * sum + cofactors[1], (f[2] + cofactors[2] / sum) / divisor);
    let x = f[0] / sum + g[1].yzx * g[2].zxy - g[1].zxy * g[2].yzx;
    let y = f[1] / sum + g[2].yzx * g[0].zxy - g[2].zxy * g[0].yzx;

    // One Newton-Schulz step makes them orthonormal.
    let skew = dot(x, y) * 0.5;
    var columns = mat2x3(x * (1.5 - 0.5 * dot(x, x)) - y * skew, y * (1.5 - 0.5 * dot(y, y)) - x * skew);
    if cubic_max3(abs(columns[0])) > 0.999999 {
        columns = cubic_snap_any_axes(columns);
    }
    return CubicRotationAttempt(cubic_rotation_from(columns[0], columns[1]), is_accurate);
}

// A unit vector within 2^-28 of an axis becomes that axis, so that a body at rest gets exactly I.
fn cubic_snap_any_axes(columns: mat2x3<f32>) -> mat2x3<f32> {
    let is_axis = vec2(cubic_median(abs(columns[0])), cubic_median(abs(columns[1]))) < vec2(cubic_pow2(-28));
    return mat2x3(select(columns[0], floor(columns[0] + 0.5), is_axis.x), select(columns[1], floor(columns[1] + 0.5), is_axis.y));
}
