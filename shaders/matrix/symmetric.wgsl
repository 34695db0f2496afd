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
    return cubic_symmetric_eigenvalues_of(cubic_real_tensor(cubic_matrix_bits(m)));
}

/// The eigenvalues and eigenvectors of a symmetric matrix. Any other m is taken as (m + mᵀ)/2.
fn cubic_eigen_symmetric(m: mat3x3<f32>) -> CubicSymmetricEigen {
    return cubic_symmetric_eigen_of(cubic_real_tensor(cubic_matrix_bits(m)));
}

fn cubic_symmetric_eigenvalues_of(t: CubicTensor) -> CubicRealRoots {
    let root = cubic_symmetric_isolated(t.diagonal, t.re);
    let rest = t.re - cubic_adjugate_entries(root, t.re) * cubic_adjugate_weight(root);
    return cubic_tensor_values(t, root, dot(rest, rest), dot(t.re * t.re, vec3(1.0)));
}

// An invalid matrix has no branch of its own, because Mesa 22.3 then fills the vectors with garbage.
fn cubic_symmetric_eigen_of(t: CubicTensor) -> CubicSymmetricEigen {
    let eigen = cubic_sorted_eigen(t, cubic_diagonalize(t.diagonal, t.re, cubic_last_axis(t.is_decoupled), any(t.is_decoupled)));
    let x = select(vec3(0.0), eigen.vectors[0] * cubic_leading_sign(eigen.vectors[0]), t.is_finite);
    let y = select(vec3(0.0), eigen.vectors[1] * cubic_leading_sign(eigen.vectors[1]), t.is_finite);
    return CubicSymmetricEigen(eigen.values, mat3x3(x, y, cross(x, y)));
}

// Here and below, `entries` holds yz, zx and xy.
fn cubic_symmetric_isolated(diagonal: vec3<f32>, entries: vec3<f32>) -> CubicIsolated {
    return cubic_isolated(diagonal, entries * entries, entries.x * entries.y * entries.z);
}

// The same three entries of the adjugate.
fn cubic_adjugate_entries(root: CubicIsolated, entries: vec3<f32>) -> vec3<f32> {
    return entries.yzx * entries.zxy - entries * root.shifted;
}

// The adjugate is a positive multiple of v·vᵀ. Its column with the largest diagonal entry is the best.
fn cubic_isolated_eigenvector(root: CubicIsolated, entries: vec3<f32>) -> vec3<f32> {
    let d = root.adjugate;
    let off = cubic_adjugate_entries(root, entries);
    let later = select(vec3(off.y, off.x, d.z), vec3(off.z, d.y, off.x), d.y >= d.z);
    let v = select(later, vec3(d.x, off.z, off.y), d.x >= max(d.y, d.z));
    // An error in its length would enter the other eigenvalues twice.
    return v * cubic_inverse_sqrt(dot(v, v));
}

// The sign of the largest component.
fn cubic_leading_sign(v: vec3<f32>) -> f32 {
    return select(1.0, -1.0, max(v.x, max(v.y, v.z)) < -min(v.x, min(v.y, v.z)));
}

// A basis of the plane normal to a unit vector, from the reflection that takes the z axis to ∓v.
// With v it makes a frame that is right-handed unless v.z < 0.
fn cubic_normal_plane(v: vec3<f32>) -> mat2x3<f32> {
    let reflected = v.xy / (1.0 + abs(v.z));
    let last = select(-v.xy, v.xy, v.z < 0.0);
    let skew = -v.x * reflected.y;
    return mat2x3(1.0 - v.x * reflected.x, skew, last.x, skew, 1.0 - v.y * reflected.y, last.y);
}

struct CubicEigenpairs {
    values: vec3<f32>,
    vectors: mat3x3<f32>,
}

// The isolated eigenpair comes last. If `has_axis`, that decoupled axis takes its place, and its
// eigenvalue is left to `cubic_restore`.
fn cubic_diagonalize(diagonal: vec3<f32>, entries: vec3<f32>, axis: vec3<f32>, has_axis: bool) -> CubicEigenpairs {
    let root = cubic_symmetric_isolated(diagonal, entries);
    let v = select(cubic_isolated_eigenvector(root, entries), axis, has_axis);
    let plane = cubic_normal_plane(v);
    let x = plane[0];
    let y = plane[1];

    // One Jacobi rotation diagonalizes the matrix in that plane. The smaller angle does not cancel.
    let m = mat3x3(diagonal.x, entries.z, entries.y, entries.z, diagonal.y, entries.x, entries.y, entries.x, diagonal.z);
    let xx = dot(x, m * x);
    let xy = dot(y, m * x);
    let yy = dot(y, m * y);
    let half_gap = (xx - yy) * 0.5;
    let reach = max(abs(half_gap) + sqrt(half_gap * half_gap + xy * xy), 1e-18);
    let tangent = xy / select(reach, -reach, half_gap < 0.0);
    let cosine = select(inverseSqrt(1.0 + tangent * tangent), 1.0, tangent == 0.0);
    return CubicEigenpairs(
        vec3(xx + tangent * xy, yy - tangent * xy, root.mean + root.w),
        mat3x3((x + tangent * y) * cosine, (y - tangent * x) * cosine, v),
    );
}

// Sorts after unscaling, so that the vector of a value that is too large moves to the end with it.
// Only the first two vectors are filled in. Equal values keep their order.
fn cubic_sorted_eigen(t: CubicTensor, pairs: CubicEigenpairs) -> CubicSymmetricEigen {
    let values = cubic_restore(t, pairs.values);
    // The largest f32 can also be a value that fits, and that must come before one that does not.
    let w = select(values.x, min(values.x, vec3(bitcast<f32>(0x7f7ffffeu))), values.fits);
    let lower = select(pairs.vectors[0], pairs.vectors[1], w.y < w.x);
    let upper = select(pairs.vectors[1], pairs.vectors[0], w.y < w.x);
    let is_lowest = w.z < min(w.x, w.y);
    let first = select(lower, pairs.vectors[2], is_lowest);
    let second = select(select(upper, pairs.vectors[2], w.z < max(w.x, w.y)), lower, is_lowest);
    return CubicSymmetricEigen(CubicRealRoots(cubic_ascending(values.x), values.tag), mat3x3(first, second, vec3(0.0)));
}
