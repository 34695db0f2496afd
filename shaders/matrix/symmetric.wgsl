// Real symmetric matrices. The cubic formula gives the best separated eigenvalue, which is well
// conditioned; the other two come from a 2×2 matrix, where being close costs them nothing.

/// Eigenvalues, ascending, and orthonormal eigenvectors in the columns of `vectors`, which is a rotation.
/// The largest component of the first two is positive.
/// Must match `SymmetricEigen` in src/rows/eigen.rs.
struct CubicSymmetricEigen {
    values: CubicRealRoots,
    vectors: mat3x3<f32>,
}

/// The eigenvalues of a symmetric matrix, ascending. Any other m is taken as (m + mᵀ)/2.
fn cubic_eigenvalues_symmetric(m: mat3x3<f32>) -> CubicRealRoots {
    return cubic_eigen_symmetric(m).values;
}

/// The same with eigenvectors.
fn cubic_eigen_symmetric(m: mat3x3<f32>) -> CubicSymmetricEigen {
    return cubic_symmetric_eigen_of(cubic_with_mirrored_zeros(cubic_matrix_bits(m), CubicMatrixBits()));
}

// For a matrix that is taken as (m + mᴴ)/2, in which an entry is zero only if its mirror image is too.
fn cubic_with_mirrored_zeros(input_re: CubicMatrixBits, input_im: CubicMatrixBits) -> CubicScaledMatrix {
    let re = cubic_without_negligible(input_re, input_re);
    let im = cubic_without_negligible(input_im, input_re);
    var m = cubic_split_matrix(re, im);
    m.structure = cubic_structure(cubic_mirror_bits(re), cubic_mirror_bits(im));
    return m;
}

fn cubic_mirror_bits(m: CubicMatrixBits) -> CubicMatrixBits {
    let x = m.x | vec4(0u, m.y.x, m.z.x, 0u);
    let y = m.y | vec4(m.x.y, 0u, m.z.y, 0u);
    return CubicMatrixBits(x, y, vec4(x.z, y.z, m.z.z, 0u));
}

fn cubic_symmetric_eigen_of(m: CubicScaledMatrix) -> CubicSymmetricEigen {
    if !m.is_finite {
        return CubicSymmetricEigen(cubic_invalid_real(), mat3x3<f32>());
    }
    let symmetric = cubic_times(m.re + transpose(m.re), 0.5);
    let v = cubic_axis_or(m.structure, cubic_isolated_eigenvector(symmetric));
    let eigen = cubic_sorted_eigen(m, cubic_diagonalize(symmetric, v));
    let x = eigen.vectors[0] * cubic_leading_sign(eigen.vectors[0]);
    let y = eigen.vectors[1] * cubic_leading_sign(eigen.vectors[1]);
    return CubicSymmetricEigen(eigen.values, mat3x3(x, y, cross(x, y)));
}

// The sign of the largest component.
fn cubic_leading_sign(v: vec3<f32>) -> f32 {
    return select(1.0, -1.0, max(v.x, max(v.y, v.z)) < -min(v.x, min(v.y, v.z)));
}

struct CubicEigenpairs {
    values: vec3<f32>,
    vectors: mat3x3<f32>,
}

// A basis of the plane normal to a unit vector, from the reflection that takes the z axis to ∓v.
// With v it makes a frame that is right-handed unless v.z < 0.
fn cubic_normal_plane(v: vec3<f32>) -> mat2x3<f32> {
    let mirror = vec3(v.xy, v.z + select(1.0, -1.0, v.z < 0.0));
    let reflected = mirror.xy / abs(mirror.z);
    return mat2x3(vec3(1.0, 0.0, 0.0) - mirror * reflected.x, vec3(0.0, 1.0, 0.0) - mirror * reflected.y);
}

// From one eigenvector, which comes last in the result.
fn cubic_diagonalize(m: mat3x3<f32>, v: vec3<f32>) -> CubicEigenpairs {
    let plane = cubic_normal_plane(v);
    let x = plane[0];
    let y = plane[1];

    // One Jacobi rotation diagonalizes m in that plane. The smaller angle does not cancel.
    let xx = dot(x, m * x);
    let xy = dot(y, m * x);
    let yy = dot(y, m * y);
    let half_gap = (xx - yy) * 0.5;
    let reach = max(abs(half_gap) + sqrt(half_gap * half_gap + xy * xy), 1e-18);
    let tangent = xy / select(reach, -reach, half_gap < 0.0);
    let cosine = select(inverseSqrt(1.0 + tangent * tangent), 1.0, tangent == 0.0);
    return CubicEigenpairs(
        vec3(xx + tangent * xy, yy - tangent * xy, dot(v, m * v)),
        mat3x3((x + tangent * y) * cosine, (y - tangent * x) * cosine, v),
    );
}

fn cubic_isolated_eigenvector(m: mat3x3<f32>) -> vec3<f32> {
    // The trace-free part has the characteristic polynomial w³ − 3pw − 2q, with three real roots.
    let deviator = cubic_less_identity(m, cubic_trace(m) / 3.0);
    let p = dot(cubic_column_norms(deviator), vec3(1.0 / 6.0));
    let q = dot(deviator[0], cross(deviator[1], deviator[2])) * 0.5;
    if p < 1e-6 {
        // Only the symmetric part of a matrix that is not symmetric can be this small.
        return vec3(0.0, 0.0, 1.0);
    }
    let size = cubic_conjugate_terms(p, q);
    let w = cubic_polish_real(0.0, -3.0 * p, -2.0 * q, select(size, -size, q < 0.0));

    // The adjugate of a matrix of rank two is a multiple of v·vᵀ. Its largest column is the best.
    let s = cubic_less_identity(deviator, w);
    let adjugate = mat3x3(cross(s[1], s[2]), cross(s[2], s[0]), cross(s[0], s[1]));
    let v = adjugate * cubic_largest_axis(abs(cubic_diagonal(adjugate)));
    // An error in its length would enter the eigenvalues twice.
    return v * cubic_inverse_sqrt(dot(v, v));
}

fn cubic_sort_eigenpairs(unsorted: CubicEigenpairs) -> CubicEigenpairs {
    var e = unsorted;
    if e.values.y < e.values.x {
        e = CubicEigenpairs(e.values.yxz, mat3x3(e.vectors[1], e.vectors[0], e.vectors[2]));
    }
    if e.values.z < e.values.x {
        e = CubicEigenpairs(e.values.zxy, mat3x3(e.vectors[2], e.vectors[0], e.vectors[1]));
    } else if e.values.z < e.values.y {
        e = CubicEigenpairs(e.values.xzy, mat3x3(e.vectors[0], e.vectors[2], e.vectors[1]));
    }
    return e;
}

fn cubic_sorted_eigen(m: CubicScaledMatrix, scaled: CubicEigenpairs) -> CubicSymmetricEigen {
    // Sorting after unscaling moves the vector of a value that is too large to the end with it.
    let restored = cubic_restore(m, scaled.values, vec3(0.0));
    let values = cubic_unscale(CubicScaledRoots(restored.re, vec3(0.0), restored.exponent), 3u, CUBIC_SOLVED);
    let pairs = cubic_sort_eigenpairs(CubicEigenpairs(values.re, scaled.vectors));
    let tag = cubic_tag(values.status, values.count, values.count);
    return CubicSymmetricEigen(CubicRealRoots(pairs.values, tag), pairs.vectors);
}
