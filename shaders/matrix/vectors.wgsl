// Eigenvectors of general matrices. Each is the null vector of m − λ·I, so its residual is about the
// backward error of λ, however ill-conditioned the vector is.

/// Eigenvalues by real part and then imaginary part, and unit eigenvectors in the columns of `vectors`.
/// The largest component of each is real and positive. Must match `GeneralEigen` in src/rows/eigen.rs.
struct CubicGeneralEigen {
    values: CubicComplexRoots,
    vectors: CubicComplexMatrix,
}

/// Of a real matrix: a real eigenvalue has a real vector, and a pair has conjugate ones.
fn cubic_eigen_real(m: mat3x3<f32>) -> CubicGeneralEigen {
    return cubic_real_eigen_of(cubic_matrix_bits(m));
}

/// Of a complex matrix.
fn cubic_eigen_complex(m: CubicComplexMatrix) -> CubicGeneralEigen {
    return cubic_complex_eigen_of(cubic_matrix_bits(m.re), cubic_matrix_bits(m.im));
}

fn cubic_real_eigen_of(bits: CubicMatrixBits) -> CubicGeneralEigen {
    let none = CubicMatrixBits();
    if cubic_is_hermitian(bits, none) {
        let eigen = cubic_symmetric_eigen_of(cubic_with_mirrored_zeros(bits, none));
        return cubic_as_general(eigen.values, CubicComplexMatrix(eigen.vectors, mat3x3<f32>()));
    }
    let m = cubic_split_real_matrix(bits);
    return cubic_with_vectors(bits, none, cubic_complex_result(cubic_real_spectrum(m), 3u, CUBIC_SOLVED));
}

fn cubic_complex_eigen_of(re: CubicMatrixBits, im: CubicMatrixBits) -> CubicGeneralEigen {
    if cubic_is_hermitian(re, im) {
        let eigen = cubic_hermitian_eigen_of(cubic_with_mirrored_zeros(re, im));
        return cubic_as_general(eigen.values, eigen.vectors);
    }
    return cubic_with_vectors(re, im, cubic_complex_eigenvalues_of(cubic_split_matrix(re, im)));
}

// Or not finite, which those solvers flag.
fn cubic_is_hermitian(re: CubicMatrixBits, im: CubicMatrixBits) -> bool {
    let field = max(cubic_largest_field(re), cubic_largest_field(im));
    return field == CUBIC_NOT_FINITE || (cubic_is_symmetric(cubic_shift_matrix(re, CUBIC_BIAS - field))
        && cubic_is_skew(cubic_shift_matrix(im, CUBIC_BIAS - field)));
}

fn cubic_as_general(values: CubicRealRoots, vectors: CubicComplexMatrix) -> CubicGeneralEigen {
    let x = values.x.xyz;
    let im = select(vec3(cubic_f32_max()), vec3(0.0), vec3(0u, 1u, 2u) < vec3(cubic_count(values)));
    let roots = CubicComplexRoots(array(vec2(x.x, im.x), vec2(x.y, im.y), vec2(x.z, im.z)), cubic_count(values), cubic_status(values));
    let third = cubic_unit_vector(mat2x3(vectors.re[2], vectors.im[2]));
    return cubic_general_eigen(roots, mat2x3(vectors.re[0], vectors.im[0]), mat2x3(vectors.re[1], vectors.im[1]), third);
}

// A value that is left out has no vector.
fn cubic_general_eigen(values: CubicComplexRoots, x: mat2x3<f32>, y: mat2x3<f32>, z: mat2x3<f32>) -> CubicGeneralEigen {
    let has = vec3<f32>(vec3(0u, 1u, 2u) < vec3(values.count));
    let re = mat3x3(x[0] * has.x, y[0] * has.y, z[0] * has.z);
    return CubicGeneralEigen(values, CubicComplexMatrix(re, mat3x3(x[1] * has.x, y[1] * has.y, z[1] * has.z)));
}

fn cubic_with_vectors(re: CubicMatrixBits, im: CubicMatrixBits, values: CubicComplexRoots) -> CubicGeneralEigen {
    let n = CUBIC_BIAS - max(cubic_largest_field(re), cubic_largest_field(im));
    let rows = CubicComplexMatrix(transpose(cubic_shift_matrix(re, n)), transpose(cubic_shift_matrix(im, n)));
    let has = vec3(0u, 1u, 2u) < vec3(values.count);
    let both = cubic_shift(bitcast<vec4<u32>>(select(vec4(0.0), vec4(values.x[0], values.x[1]), has.xxyy)), vec4(n));
    let last = cubic_shift(bitcast<vec4<u32>>(select(vec4(0.0), values.x[2].xyxy, has.z)), vec4(n)).xy;

    // Of a real matrix with a pair, the real eigenvalue goes first, so that its vector is real.
    let is_real = cubic_largest_field(im) == 0;
    let starts_pair = is_real && values.x[0].y < 0.0;
    let has_pair = starts_pair || (is_real && values.x[1].y < 0.0);
    let ends_pair = starts_pair && values.x[1].y != 0.0;
    let first = select(both.xy, select(both.zw, last, ends_pair), starts_pair);
    let second = select(both.zw, both.xy, starts_pair);

    let z_axis = mat2x3(vec3(0.0, 0.0, 1.0), vec3(0.0));
    let x = cubic_null_vector(rows, first, z_axis, z_axis, false);
    let y = cubic_null_vector(rows, second, x, x, has_pair);
    let is_nearer = cubic_norm(last - first) < cubic_norm(last - second);
    let z = cubic_null_vector(rows, last, cubic_vector_select(y, x, is_nearer), cubic_vector_select(x, y, is_nearer), false);

    // Back in the order of the values. The pair's upper one has the conjugate of y.
    let middle = cubic_vector_select(y, x, starts_pair && !ends_pair);
    let third = cubic_vector_select(cubic_vector_select(z, y, has_pair), x, ends_pair);
    let signs = vec2(select(1.0, -1.0, ends_pair), select(1.0, -1.0, has_pair && !ends_pair));
    return cubic_general_eigen(values, cubic_vector_select(x, y, starts_pair), mat2x3(middle[0], middle[1] * signs.x), mat2x3(third[0], third[1] * signs.y));
}

// The cross product of the longest row of m − value·I and the longest that is left beside it. Where one is
// only noise the value is repeated, and an earlier vector stands in, which makes the new one normal to it.
fn cubic_null_vector(rows: CubicComplexMatrix, value: vec2<f32>, near: mat2x3<f32>, far: mat2x3<f32>, is_pair: bool) -> mat2x3<f32> {
    let noise = dot(cubic_column_norms(rows.re) + cubic_column_norms(rows.im), vec3(9e-13));
    let e = cubic_eliminate_complex(cubic_less_complex_identity(rows, value));
    let rest = cubic_vector_select(e.second, e.third, cubic_vector_norm(e.third) > cubic_vector_norm(e.second));
    let is_rank_deficient = cubic_vector_norm(e.pivot) <= noise;
    let row = cubic_vector_select(e.pivot, cubic_vector_conj(far), is_rank_deficient);

    var other = rest;
    if is_rank_deficient || cubic_vector_norm(rest) <= noise {
        let normal = cubic_vector_scale(row, inverseSqrt(cubic_vector_norm(row)));
        other = cubic_vector_conj(near);
        if is_pair || cubic_norm(cubic_vector_dot(normal, near)) > 0.25 {
            other = mat2x3(cubic_largest_axis(cubic_vector_norms(normal)).yzx, vec3(0.0));
        }
        // A pair's vector turns in the plane, so that its conjugate is independent of it.
        if is_pair {
            other += cubic_vector_times(cubic_vector_cross(normal, other), vec2(0.0, 1.0));
        }
    }
    return cubic_unit_vector(cubic_vector_cross(row, other));
}
