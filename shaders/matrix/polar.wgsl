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

/// The rotation nearest to m, or zeros if m holds NaN or infinity. It needs no SVD unless m is
/// inverted or nearly of rank one.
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
        let svd = cubic_svd_of(bits);
        attempt.rotation = svd.u * transpose(svd.v);
    }
    return attempt.rotation;
}

struct CubicRotationAttempt {
    rotation: mat3x3<f32>,
    is_accurate: bool,
}

// The short path. Must match src/cpu/simd/rotation.rs.
fn cubic_rotation_from_invariants(bits: CubicMatrixBits) -> CubicRotationAttempt {
    // With the largest entry between 2^-20 and 2^20, no product below leaves the range of f32.
    let size = cubic_largest_size(bits);
    let is_in_range = (size >= 0x35800000) & (size < 0x49800000);
    let f = mat3x3(cubic_floats(bits.x), cubic_floats(bits.y), cubic_floats(bits.z));
    let cofactors = mat3x3(cross(f[1], f[2]), cross(f[2], f[0]), cross(f[0], f[1]));
    let norms = cubic_column_norms(f);
    let norm = norms.x + norms.y + norms.z;
    let cofactor_norm = dot(cubic_column_norms(cofactors), vec3(1.0));
    let det = dot(f[0], cofactors[0]);
    // The rotation is well conditioned if σ2 is at least about an eighth of σ1.
    let is_accurate = is_in_range & (det >= 0.0) & (64.0 * cofactor_norm > norm * norm);

    // The sum σ1 + σ2 + σ3 and the pairs σ1σ2 + σ1σ3 + σ2σ3 satisfy sum² = norm + 2·pairs and
    // pairs² = cofactor_norm + 2·det·sum. Nothing there cancels if det ≥ 0. The bound sum² ≤ 3·norm
    // gives a start, and two Newton steps follow.
    let twice_det = 2.0 * abs(det);
    var sum = sqrt(norm + 2.0 * sqrt(cofactor_norm + twice_det * sqrt(3.0 * norm)));
    var pairs = sqrt(cofactor_norm + twice_det * sum);
    sum += (norm + 2.0 * pairs - sum * sum) * 0.5 * pairs / (sum * pairs - det);
    pairs = sqrt(cofactor_norm + twice_det * sum);
    // This is (σ1 + σ2)(σ1 + σ3)(σ2 + σ3).
    let divisor = sum * pairs - det;
    sum += (norm + 2.0 * pairs - sum * sum) * 0.5 * pairs / divisor;
    pairs = sqrt(cofactor_norm + twice_det * sum);

    // R = ((norm + pairs)·F + sum·cof F − F·FᵀF) / divisor. Two columns are enough.
    let weights = norm + pairs - norms.xy;
    let products = vec3(dot(f[1], f[2]), dot(f[2], f[0]), dot(f[0], f[1]));
    let x = (f[0] * weights.x - f[1] * products.z - f[2] * products.y + cofactors[0] * sum) / divisor;
    let y = (f[1] * weights.y - f[0] * products.z - f[2] * products.x + cofactors[1] * sum) / divisor;

    // One Newton-Schulz step makes them orthonormal.
    let skew = dot(x, y) * 0.5;
    let first = x * (1.5 - 0.5 * dot(x, x)) - y * skew;
    let second = y * (1.5 - 0.5 * dot(y, y)) - x * skew;
    return CubicRotationAttempt(cubic_rotation_from(cubic_snap_to_axis(first), cubic_snap_to_axis(second)), is_accurate);
}

// A unit vector within 2^-28 of an axis becomes that axis, so that a body at rest gets exactly I.
fn cubic_snap_to_axis(v: vec3<f32>) -> vec3<f32> {
    return select(v, round(v), dot(abs(v), abs(v.yzx)) < cubic_pow2(-28));
}
