// Eigenvectors of general matrices: the choice of a path, and the order of the results.

/// Eigenvalues by real part and then imaginary part, and unit eigenvectors in the columns of `vectors`.
/// The largest component of each is real and positive. Must match `GeneralEigen` in src/rows/eigen.rs.
struct CubicGeneralEigen {
    values: CubicComplexRoots,
    vectors: CubicComplexMatrix,
}

/// The eigenvalues and eigenvectors of a real matrix. A real eigenvalue has a real vector, and a
/// conjugate pair has conjugate ones.
fn cubic_eigen_real(m: mat3x3<f32>) -> CubicGeneralEigen {
    return cubic_real_eigen_of(cubic_matrix_bits(m));
}

/// The eigenvalues and eigenvectors of a complex matrix.
fn cubic_eigen_complex(m: CubicComplexMatrix) -> CubicGeneralEigen {
    return cubic_complex_eigen_of(cubic_complex_bits(m));
}

// A Hermitian matrix is promised orthonormal vectors, which the short path does not give.
fn cubic_real_eigen_of(bits: CubicMatrixBits) -> CubicGeneralEigen {
    let choice = cubic_choose_matrix(CubicComplexBits(bits, CubicMatrixBits()));
    if choice.is_ordinary & !cubic_has_hermitian_entries(choice.entries) {
        let eigen = cubic_ordinary_real_eigen(choice);
        if eigen.values.status == CUBIC_SOLVED {
            return eigen;
        }
    }
    return cubic_any_real_eigen(bits);
}

fn cubic_complex_eigen_of(m: CubicComplexBits) -> CubicGeneralEigen {
    let choice = cubic_choose_matrix(m);
    if choice.is_ordinary & !cubic_has_hermitian_entries(choice.entries) & !cubic_is_real_matrix(m) {
        let eigen = cubic_ordinary_complex_eigen(choice);
        if eigen.values.status == CUBIC_SOLVED {
            return eigen;
        }
    }
    return cubic_any_complex_eigen(m);
}

// The symmetric solver also flags an invalid matrix.
fn cubic_any_real_eigen(bits: CubicMatrixBits) -> CubicGeneralEigen {
    let m = CubicComplexBits(bits, CubicMatrixBits());
    if cubic_is_hermitian(m) || !cubic_is_finite(m) {
        let eigen = cubic_symmetric_eigen_of(cubic_real_tensor(bits));
        return cubic_as_general(eigen.values, CubicComplexMatrix(eigen.vectors, mat3x3<f32>()));
    }
    return cubic_with_vectors(m);
}

fn cubic_any_complex_eigen(m: CubicComplexBits) -> CubicGeneralEigen {
    if cubic_is_hermitian(m) || !cubic_is_finite(m) {
        let eigen = cubic_hermitian_eigen_of(cubic_complex_tensor(m));
        return cubic_as_general(eigen.values, eigen.vectors);
    }
    return cubic_with_vectors(m);
}

fn cubic_as_general(values: CubicRealRoots, vectors: CubicComplexMatrix) -> CubicGeneralEigen {
    let re = values.x.xyz;
    let im = select(vec3(cubic_f32_max()), vec3(0.0), vec3(0u, 1u, 2u) < vec3(cubic_count(values)));
    let x = CubicEigenpair(vec2(re.x, im.x), mat2x3(vectors.re[0], vectors.im[0]));
    let y = CubicEigenpair(vec2(re.y, im.y), mat2x3(vectors.re[1], vectors.im[1]));
    let z = CubicEigenpair(vec2(re.z, im.z), cubic_unit_vector(mat2x3(vectors.re[2], vectors.im[2])));
    return cubic_general_eigen(x, y, z, cubic_count(values), cubic_status(values));
}

struct CubicEigenpair {
    value: vec2<f32>,
    vector: mat2x3<f32>,
}

// A value that is left out has no vector.
fn cubic_general_eigen(x: CubicEigenpair, y: CubicEigenpair, z: CubicEigenpair, count: u32, status: u32) -> CubicGeneralEigen {
    let has = vec3<f32>(vec3(0u, 1u, 2u) < vec3(count));
    let re = mat3x3(x.vector[0] * has.x, y.vector[0] * has.y, z.vector[0] * has.z);
    let im = mat3x3(x.vector[1] * has.x, y.vector[1] * has.y, z.vector[1] * has.z);
    return CubicGeneralEigen(CubicComplexRoots(array(x.value, y.value, z.value), count, status), CubicComplexMatrix(re, im));
}

fn cubic_order_eigenpairs(first: ptr<function, CubicEigenpair>, second: ptr<function, CubicEigenpair>) {
    let x = *first;
    let y = *second;
    let swap = cubic_precedes(y.value, x.value);
    *first = cubic_select_eigenpair(x, y, swap);
    *second = cubic_select_eigenpair(y, x, swap);
}

fn cubic_select_eigenpair(no: CubicEigenpair, yes: CubicEigenpair, is: bool) -> CubicEigenpair {
    return CubicEigenpair(select(no.value, yes.value, is), cubic_vector_select(no.vector, yes.vector, is));
}

fn cubic_sort_eigenpairs(roots: CubicUnscaledRoots, x: mat2x3<f32>, y: mat2x3<f32>, z: mat2x3<f32>) -> CubicGeneralEigen {
    var first = CubicEigenpair(vec2(roots.re.x, roots.im.x), x);
    var second = CubicEigenpair(vec2(roots.re.y, roots.im.y), y);
    var third = CubicEigenpair(vec2(roots.re.z, roots.im.z), z);
    cubic_order_eigenpairs(&second, &third);
    cubic_order_eigenpairs(&first, &second);
    cubic_order_eigenpairs(&second, &third);
    return cubic_general_eigen(first, second, third, roots.count, roots.status);
}
