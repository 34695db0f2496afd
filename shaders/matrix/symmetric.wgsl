// Real symmetric matrices. The cubic formula gives the isolated eigenvalue. The other two come from
// what is left without it, where being close costs them nothing.

/// Eigenvalues, ascending, and orthonormal eigenvectors in the columns of `vectors`, which is a rotation.
/// The largest component of the first two is positive.
/// Must match `SymmetricEigen` in src/rows/eigen.rs.
struct CubicSymmetricEigen {
    values: CubicRealRoots,
    vectors: mat3x3<f32>,
}

/// The eigenvalues of a symmetric matrix, ascending. Any other m is taken as (m + mᵀ)/2.
fn cubic_eigenvalues_symmetric(m: mat3x3<f32>) -> CubicRealRoots {
    return cubic_tensor_eigenvalues(cubic_real_tensor(cubic_matrix_bits(m)));
}

/// The eigenvalues and eigenvectors of a symmetric matrix. Any other m is taken as (m + mᵀ)/2.
fn cubic_eigen_symmetric(m: mat3x3<f32>) -> CubicSymmetricEigen {
    return cubic_symmetric_eigen_of(cubic_real_tensor(cubic_matrix_bits(m)));
}

fn cubic_symmetric_eigen_of(t: CubicTensor) -> CubicSymmetricEigen {
    let diagonal = cubic_centred(t);
    var isolated = cubic_isolated_eigenpair(diagonal, t.entries[0]);
    if !t.is_ordinary {
        isolated.vector = cubic_any_decoupled_axis(t, isolated.vector);
    }
    let eigen = cubic_sorted_eigen(t, cubic_diagonalize(diagonal, t.entries[0], isolated));
    let x = eigen.vectors[0] * cubic_leading_sign(eigen.vectors[0]);
    let y = eigen.vectors[1] * cubic_leading_sign(eigen.vectors[1]);
    return CubicSymmetricEigen(eigen.values, mat3x3(x, y, cross(x, y)));
}

// A decoupled axis takes the place of the isolated vector. Its eigenvalue is left to `cubic_restore_any_values`.
fn cubic_any_decoupled_axis(t: CubicTensor, otherwise: vec3<f32>) -> vec3<f32> {
    let is_decoupled = cubic_decoupled_axes(t);
    return select(otherwise, cubic_last_axis(is_decoupled), any(is_decoupled));
}

struct CubicRealEigenpair {
    value: f32,
    vector: vec3<f32>,
}

// Here and below, `entries` holds yz, zx and xy.
fn cubic_isolated_eigenpair(diagonal: vec3<f32>, entries: vec3<f32>) -> CubicRealEigenpair {
    let deviator = cubic_real_deviator(diagonal, entries);
    let w = cubic_isolated(deviator);
    return CubicRealEigenpair(deviator.mean + w, cubic_isolated_eigenvector(deviator, w));
}

// The diagonal less its centre. Unlike the deviator's, it keeps the small entries of a graded tensor.
fn cubic_centred(t: CubicTensor) -> vec3<f32> {
    return t.diagonal - cubic_centre(t.diagonal);
}

// The adjugate of B − w·I is a positive multiple of v·vᵀ. Its column with the largest diagonal entry is the best.
fn cubic_isolated_eigenvector(m: CubicDeviator, w: f32) -> vec3<f32> {
    let entries = m.entries[0];
    let shifted = cubic_shifted_diagonal(m, w);
    let d = shifted.yzx * shifted.zxy - entries * entries;
    let off = entries.yzx * entries.zxy - entries * shifted;
    let later = select(vec3(off.y, off.x, d.z), vec3(off.z, d.y, off.x), d.y >= d.z);
    let v = select(later, vec3(d.x, off.z, off.y), d.x >= max(d.y, d.z));
    // An error in its length would enter the other eigenvalues twice.
    return v * cubic_inverse_sqrt(dot(v, v));
}

// The sign of the component with the largest modulus.
fn cubic_leading_sign(v: vec3<f32>) -> f32 {
    return cubic_with_sign(1.0, cubic_max3(v) + cubic_min3(v));
}

// A basis of the plane normal to a unit vector, from the reflection that takes the z axis to ∓v.
// With v it makes a right-handed frame.
fn cubic_normal_plane(v: vec3<f32>) -> mat2x3<f32> {
    let side = cubic_with_sign(1.0, v.z);
    let reflected = v.xy / (side + v.z);
    let turned = side * v.x;
    return mat2x3(1.0 - turned * reflected.x, -turned * reflected.y, -turned, -v.x * reflected.y, side - v.y * reflected.y, -v.y);
}

struct CubicEigenpairs {
    values: vec3<f32>,
    vectors: mat3x3<f32>,
}

// The isolated eigenpair comes last.
fn cubic_diagonalize(diagonal: vec3<f32>, entries: vec3<f32>, isolated: CubicRealEigenpair) -> CubicEigenpairs {
    let plane = cubic_normal_plane(isolated.vector);
    let x = plane[0];
    let y = plane[1];

    // One Jacobi rotation diagonalizes the matrix in that plane. The smaller angle does not cancel.
    let m = mat3x3(diagonal.x, entries.z, entries.y, entries.z, diagonal.y, entries.x, entries.y, entries.x, diagonal.z);
    let xx = dot(x, m * x);
    let xy = dot(y, m * x);
    let yy = dot(y, m * y);
    let half_gap = (xx - yy) * 0.5;
    let reach = max(abs(half_gap) + sqrt(half_gap * half_gap + xy * xy), 1e-18);
    let tangent = xy / cubic_with_sign(reach, half_gap);
    let cosine = select(inverseSqrt(1.0 + tangent * tangent), 1.0, tangent == 0.0);
    return CubicEigenpairs(
        vec3(xx + tangent * xy, yy - tangent * xy, isolated.value),
        mat3x3((x + tangent * y) * cosine, (y - tangent * x) * cosine, isolated.vector),
    );
}

// Only the first two vectors are filled in.
fn cubic_sorted_eigen(t: CubicTensor, pairs: CubicEigenpairs) -> CubicSymmetricEigen {
    let scaled = pairs.values + cubic_centre(t.diagonal);
    let x = cubic_unscaled(scaled, t.scale);
    var restored = CubicRestored(cubic_tag(CUBIC_SOLVED, 3u, 3u), x, x);
    if !t.is_ordinary {
        restored = cubic_restore_any_values(t, scaled);
    }

    // This comes after unscaling, so that the vector of a value that is too large moves to the end with it.
    // Equal values keep their order.
    let w = restored.keys;
    let lower = select(pairs.vectors[0], pairs.vectors[1], w.y < w.x);
    let upper = select(pairs.vectors[1], pairs.vectors[0], w.y < w.x);
    let is_lowest = w.z < min(w.x, w.y);
    let first = select(lower, pairs.vectors[2], is_lowest);
    let second = select(select(upper, pairs.vectors[2], w.z < max(w.x, w.y)), lower, is_lowest);

    // An invalid matrix has no branch of its own, because Mesa 22.3 then fills the vectors with garbage.
    let vectors = mat3x3(select(vec3(0.0), first, t.is_finite), select(vec3(0.0), second, t.is_finite), vec3(0.0));
    return CubicSymmetricEigen(CubicRealRoots(cubic_ascending(restored.x), restored.tag), vectors);
}
