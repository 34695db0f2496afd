// Hermitian matrices. For the vectors, a unitary change of the y and z axes makes the matrix real and
// tridiagonal.

/// Eigenvalues, ascending, and orthonormal eigenvectors in the columns of `vectors`, whose determinant
/// is 1. The largest component of the first two is real and positive.
/// Must match `HermitianEigen` in src/rows/eigen.rs.
struct CubicHermitianEigen {
    values: CubicRealRoots,
    vectors: CubicComplexMatrix,
}

/// The eigenvalues of a Hermitian matrix, ascending. Any other m is taken as (m + mᴴ)/2.
fn cubic_eigenvalues_hermitian(m: CubicComplexMatrix) -> CubicRealRoots {
    return cubic_tensor_eigenvalues(cubic_complex_tensor(cubic_complex_bits(m)));
}

/// The eigenvalues and eigenvectors of a Hermitian matrix. Any other m is taken as (m + mᴴ)/2.
fn cubic_eigen_hermitian(m: CubicComplexMatrix) -> CubicHermitianEigen {
    return cubic_hermitian_eigen_of(cubic_complex_tensor(cubic_complex_bits(m)));
}

fn cubic_hermitian_eigen_of(t: CubicTensor) -> CubicHermitianEigen {
    let entries = transpose(t.entries);
    let yz = entries[0];
    // The bound is never reached. It keeps a compiler from merging the exact centring with a sum that rounds.
    let d = max(cubic_centred(t), vec3(-4096.0));

    // The new y axis (c, s) follows the first column below the diagonal, which clears its last entry.
    // So a decoupled y axis becomes the z axis, also where that column is negligible.
    let column = vec4(cubic_conj(entries[2]), entries[1]);
    let decoupled = cubic_last_axis(cubic_decoupled_axes(t));
    let along = select(column, vec4(1.0 - decoupled.y, 0.0, decoupled.y, 0.0), dot(column, column) < 1e-30);
    // An error in the length of the axis would enter the eigenvalues twice.
    let axis = along * cubic_inverse_sqrt(dot(along, along));
    let c = axis.xy;
    let s = axis.zw;
    let xy = dot(column, axis);

    // The new z axis is (−s̄, c̄). Only the trace-free part of the block turns.
    let mean = (d.y + d.z) * 0.5;
    let half_gap = (d.y - d.z) * 0.5;
    let turned = half_gap * (cubic_norm(c) - cubic_norm(s)) + 2.0 * dot(c, cubic_mul(yz, s));
    let zy = cubic_mul(cubic_conj(yz), cubic_mul(c, c)) - cubic_mul(yz, cubic_mul(s, s))
        - 2.0 * half_gap * cubic_mul(c, s);

    // A phase on the z axis makes the last entry real.
    let phase = cubic_unit(zy);
    let size = cubic_sqrt(cubic_norm(zy));
    let diagonal = vec3(d.x, mean + turned, mean - turned);
    let tridiagonal = vec3(size, 0.0, xy);
    var isolated = cubic_isolated_eigenpair(diagonal, tridiagonal);
    isolated.vector = select(isolated.vector, vec3(decoupled.x, 0.0, 1.0 - decoupled.x), any(cubic_decoupled_axes(t)));
    let real = cubic_sorted_eigen(t, cubic_diagonalize(diagonal, tridiagonal, isolated));

    let z = vec4(-cubic_mul_conj(phase, s), cubic_mul_conj(phase, c));
    let zeros = mat2x3(vec3(0.0), vec3(0.0));
    let first = cubic_vector_select(zeros, cubic_turn_back(real.vectors[0], axis, z), t.is_finite);
    let second = cubic_vector_select(zeros, cubic_turn_back(real.vectors[1], axis, z), t.is_finite);
    let third = cubic_vector_cross(first, second);
    let vectors = CubicComplexMatrix(mat3x3(first[0], second[0], third[0]), mat3x3(first[1], second[1], -third[1]));
    return CubicHermitianEigen(real.values, vectors);
}

// Takes a vector from the new axes to the given ones, and makes its largest component real and positive.
fn cubic_turn_back(v: vec3<f32>, y: vec4<f32>, z: vec4<f32>) -> mat2x3<f32> {
    let rest = y * v.y + z * v.z;
    // It is normalized again, because the third vector inherits the errors in length of both.
    return cubic_unit_vector(mat2x3(vec3(v.x, rest.xz), vec3(0.0, rest.yw)));
}
