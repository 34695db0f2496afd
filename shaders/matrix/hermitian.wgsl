// Hermitian matrices. The eigenvalues alone take the steps of symmetric.wgsl with complex entries. For
// the vectors, a unitary change of the y and z axes makes the matrix real and tridiagonal.

/// Eigenvalues, ascending, and orthonormal eigenvectors in the columns of `vectors`, whose determinant
/// is 1. The largest component of the first two is real and positive.
/// Must match `HermitianEigen` in src/rows/eigen.rs.
struct CubicHermitianEigen {
    values: CubicRealRoots,
    vectors: CubicComplexMatrix,
}

/// The eigenvalues of a Hermitian matrix, ascending. Any other m is taken as (m + mᴴ)/2.
fn cubic_eigenvalues_hermitian(m: CubicComplexMatrix) -> CubicRealRoots {
    return cubic_hermitian_eigenvalues_of(cubic_complex_tensor(cubic_complex_bits(m)));
}

/// The eigenvalues and eigenvectors of a Hermitian matrix. Any other m is taken as (m + mᴴ)/2.
fn cubic_eigen_hermitian(m: CubicComplexMatrix) -> CubicHermitianEigen {
    return cubic_hermitian_eigen_of(cubic_complex_tensor(cubic_complex_bits(m)));
}

fn cubic_hermitian_eigenvalues_of(t: CubicTensor) -> CubicRealRoots {
    // For each of the three entries, this is the conjugate of the product of the other two.
    let others = mat2x3(t.re.yzx * t.re.zxy - t.im.yzx * t.im.zxy, -t.re.yzx * t.im.zxy - t.im.yzx * t.re.zxy);
    let squares = t.re * t.re + t.im * t.im;
    let root = cubic_isolated(t.diagonal, squares, t.re.x * others[0].x + t.im.x * others[1].x);
    let weight = cubic_adjugate_weight(root);
    let rest = mat2x3(t.re - (others[0] - t.re * root.shifted) * weight, t.im - (others[1] - t.im * root.shifted) * weight);
    return cubic_tensor_values(t, root, cubic_vector_norm(rest), squares.x + squares.y + squares.z);
}

fn cubic_hermitian_eigen_of(t: CubicTensor) -> CubicHermitianEigen {
    let yz = vec2(t.re.x, t.im.x);

    // The new y axis (c, s) follows the first column below the diagonal, which clears its last entry.
    // So a decoupled y axis becomes the z axis, also where that column is negligible.
    let column = vec4(t.re.z, -t.im.z, t.re.y, t.im.y);
    let decoupled = cubic_last_axis(t.is_decoupled);
    let along = select(column, vec4(1.0 - decoupled.y, 0.0, decoupled.y, 0.0), dot(column, column) < 1e-30);
    // An error in the length of the axis would enter the eigenvalues twice.
    let axis = along * cubic_inverse_sqrt(dot(along, along));
    let c = axis.xy;
    let s = axis.zw;
    let xy = dot(column, axis);

    // The new z axis is (−s̄, c̄). Only the trace-free part of the block turns.
    let mean = (t.diagonal.y + t.diagonal.z) * 0.5;
    let half_gap = (t.diagonal.y - t.diagonal.z) * 0.5;
    let turned = half_gap * (cubic_norm(c) - cubic_norm(s)) + 2.0 * dot(c, cubic_mul(yz, s));
    let zy = cubic_mul(cubic_conj(yz), cubic_mul(c, c)) - cubic_mul(yz, cubic_mul(s, s))
        - 2.0 * half_gap * cubic_mul(c, s);

    // A phase on the z axis makes the last entry real.
    let phase = cubic_unit(zy);
    let size = cubic_sqrt(cubic_norm(zy));
    let diagonal = vec3(t.diagonal.x, mean + turned, mean - turned);
    let new_axis = vec3(decoupled.x, 0.0, 1.0 - decoupled.x);
    let real = cubic_sorted_eigen(t, cubic_diagonalize(diagonal, vec3(size, 0.0, xy), new_axis, any(t.is_decoupled)));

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
