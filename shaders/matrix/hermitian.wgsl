// Hermitian matrices: a unitary change of the y and z axes makes them real and tridiagonal.

/// Eigenvalues, ascending, and orthonormal eigenvectors in the columns of `vectors`.
/// Twin: `HermitianEigen` in src/rows/eigen.rs.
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
    return cubic_hermitian_eigen_of(cubic_split_complex_matrix(m));
}

// The unit vector along v, or the first axis if v is negligible beside the matrix.
fn cubic_unit(v: vec4<f32>) -> vec4<f32> {
    let kept = select(v, vec4(1.0, 0.0, 0.0, 0.0), dot(v, v) < 1e-24);
    return kept / sqrt(dot(kept, kept));
}

fn cubic_hermitian_eigen_of(m: CubicScaledMatrix) -> CubicHermitianEigen {
    let re = (m.re + transpose(m.re)) * 0.5;
    let im = (m.im - transpose(m.im)) * 0.5;
    let yz = vec2(re[2].y, im[2].y);

    // The new y axis (c, s) follows the first column below the diagonal, which clears its last entry.
    let column = vec4(re[0].y, im[0].y, re[0].z, im[0].z);
    let axis = cubic_unit(column);
    let c = axis.xy;
    let s = axis.zw;
    let xy = sqrt(dot(column, column));

    // With (−s̄, c̄) as the new z axis. Only the trace-free part of the block turns.
    let mean = (re[1].y + re[2].z) * 0.5;
    let half_gap = (re[1].y - re[2].z) * 0.5;
    let turned = half_gap * (cubic_norm(c) - cubic_norm(s)) + 2.0 * dot(c, cubic_mul(yz, s));
    let zy = cubic_mul(cubic_conj(yz), cubic_mul(c, c)) - cubic_mul(yz, cubic_mul(s, s))
        - 2.0 * half_gap * cubic_mul(c, s);

    // A phase on the z axis makes the last entry real.
    let phase = cubic_unit(vec4(zy, 0.0, 0.0)).xy;
    let size = sqrt(cubic_norm(zy));
    let tridiagonal = mat3x3(re[0].x, xy, 0.0, xy, mean + turned, size, 0.0, size, mean - turned);
    let real = cubic_sorted_eigen(m, cubic_diagonalize(tridiagonal));

    let z = vec4(-cubic_mul_conj(phase, s), cubic_mul_conj(phase, c));
    let basis_re = mat3x3(vec3(1.0, 0.0, 0.0), vec3(0.0, axis.xz), vec3(0.0, z.xz));
    let basis_im = mat3x3(vec3(0.0), vec3(0.0, axis.yw), vec3(0.0, z.yw));
    let vectors = CubicComplexMatrix(basis_re * real.vectors, basis_im * real.vectors);
    return CubicHermitianEigen(real.values, vectors);
}
