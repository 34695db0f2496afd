// Real symmetric matrices. The cubic formula gives the best separated eigenvalue, which is well
// conditioned; the other two come from a 2×2 matrix, where being close costs them nothing.

/// Eigenvalues, ascending, and orthonormal eigenvectors in the columns of `vectors`.
/// Twin: `SymmetricEigen` in src/rows/eigen.rs.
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
    return cubic_symmetric_eigen_of(cubic_split_real_matrix(cubic_matrix_bits(m)));
}

fn cubic_symmetric_eigen_of(m: CubicScaledMatrix) -> CubicSymmetricEigen {
    return cubic_sorted_eigen(m, cubic_diagonalize((m.re + transpose(m.re)) * 0.5));
}

struct CubicEigenpairs {
    values: vec3<f32>,
    vectors: mat3x3<f32>,
}

fn cubic_diagonalize(m: mat3x3<f32>) -> CubicEigenpairs {
    let v = cubic_isolated_eigenvector(m);

    // The reflection that takes the z axis to ∓v takes x and y to a basis of the plane normal to v.
    let mirror = vec3(v.xy, v.z + select(1.0, -1.0, v.z < 0.0));
    let reflected = mirror.xy / abs(mirror.z);
    let x = vec3(1.0, 0.0, 0.0) - mirror * reflected.x;
    let y = vec3(0.0, 1.0, 0.0) - mirror * reflected.y;

    // One Jacobi rotation diagonalizes m in that plane. The smaller angle does not cancel.
    let xx = dot(x, m * x);
    let xy = dot(y, m * x);
    let yy = dot(y, m * y);
    let half_gap = (xx - yy) * 0.5;
    let reach = max(abs(half_gap) + sqrt(half_gap * half_gap + xy * xy), 1e-18);
    let tangent = xy / select(reach, -reach, half_gap < 0.0);
    let cosine = inverseSqrt(1.0 + tangent * tangent);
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
    return v / sqrt(dot(v, v));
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
    if !m.is_finite {
        return CubicSymmetricEigen(cubic_invalid_real(), mat3x3<f32>());
    }
    // Sorting after unscaling moves the vector of a value that is too large to the end with it.
    let values = cubic_unscale(cubic_restore(m, scaled.values, vec3(0.0)), 3u, CUBIC_SOLVED);
    let pairs = cubic_sort_eigenpairs(CubicEigenpairs(values.re, scaled.vectors));
    let tag = cubic_tag(values.status, values.count, values.count);
    return CubicSymmetricEigen(CubicRealRoots(pairs.values, tag), pairs.vectors);
}
