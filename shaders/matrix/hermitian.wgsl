// Hermitian matrices: a unitary change of the y and z axes makes them real and tridiagonal.

/// Eigenvalues, ascending, and orthonormal eigenvectors in the columns of `vectors`, whose determinant
/// is 1. The largest component of the first two is real and positive.
/// Must match `HermitianEigen` in src/rows/eigen.rs.
struct CubicHermitianEigen {
    values: CubicRealRoots,
    vectors: CubicComplexMatrix,
}

/// The eigenvalues of a Hermitian matrix, ascending. Any other m is taken as (m + mᴴ)/2.
fn cubic_eigenvalues_hermitian(m: CubicComplexMatrix) -> CubicRealRoots {
    return cubic_eigen_hermitian(m).values;
}

/// The same with eigenvectors.
fn cubic_eigen_hermitian(m: CubicComplexMatrix) -> CubicHermitianEigen {
    return cubic_hermitian_eigen_of(cubic_with_mirrored_zeros(cubic_matrix_bits(m.re), cubic_matrix_bits(m.im)));
}

fn cubic_hermitian_eigen_of(m: CubicScaledMatrix) -> CubicHermitianEigen {
    if !m.is_finite {
        return CubicHermitianEigen(cubic_invalid_real(), CubicComplexMatrix());
    }
    let re = cubic_times(m.re + transpose(m.re), 0.5);
    let im = cubic_times(m.im - transpose(m.im), 0.5);
    let yz = vec2(re[2].y, im[2].y);

    // The new y axis (c, s) follows the first column below the diagonal, which clears its last entry.
    // So a lone y axis becomes the z axis, also where that column is negligible.
    let column = vec4(re[0].y, im[0].y, re[0].z, im[0].z);
    let decoupled = m.structure.axis;
    let along = select(column, vec4(1.0 - decoupled.y, 0.0, decoupled.y, 0.0), dot(column, column) < 1e-24);
    // An error in the length of the axis would enter the eigenvalues twice.
    let axis = along * cubic_inverse_sqrt(dot(along, along));
    let c = axis.xy;
    let s = axis.zw;
    let xy = dot(column, axis);

    // With (−s̄, c̄) as the new z axis. Only the trace-free part of the block turns.
    let mean = (re[1].y + re[2].z) * 0.5;
    let half_gap = (re[1].y - re[2].z) * 0.5;
    let turned = half_gap * (cubic_norm(c) - cubic_norm(s)) + 2.0 * dot(c, cubic_mul(yz, s));
    let zy = cubic_mul(cubic_conj(yz), cubic_mul(c, c)) - cubic_mul(yz, cubic_mul(s, s))
        - 2.0 * half_gap * cubic_mul(c, s);

    // A phase on the z axis makes the last entry real.
    let phase = cubic_unit(zy);
    let size = cubic_sqrt(cubic_norm(zy));
    let tridiagonal = mat3x3(re[0].x, xy, 0.0, xy, mean + turned, size, 0.0, size, mean - turned);
    let v = select(cubic_isolated_eigenvector(tridiagonal), vec3(decoupled.x, 0.0, 1.0 - decoupled.x), m.structure.is_exact.z);
    let real = cubic_sorted_eigen(m, cubic_diagonalize(tridiagonal, v));

    let z = vec4(-cubic_mul_conj(phase, s), cubic_mul_conj(phase, c));
    let first = cubic_turn_back(real.vectors[0], axis, z);
    let second = cubic_turn_back(real.vectors[1], axis, z);
    let third = cubic_vector_cross(first, second);
    let vectors = CubicComplexMatrix(mat3x3(first[0], second[0], third[0]), mat3x3(first[1], second[1], -third[1]));
    return CubicHermitianEigen(real.values, vectors);
}

// A vector of the new axes in the given ones, with its largest component real and positive.
fn cubic_turn_back(v: vec3<f32>, y: vec4<f32>, z: vec4<f32>) -> mat2x3<f32> {
    let rest = y * v.y + z * v.z;
    // Normalized again, as the third vector inherits the errors in length of both.
    return cubic_unit_vector(mat2x3(vec3(v.x, rest.xz), vec3(0.0, rest.yw)));
}
