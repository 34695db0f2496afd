// Eigenvectors of general matrices. Each is the null vector of m − λ·I, so its residual is about the
// backward error of λ, however ill-conditioned the vector is.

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

// A Hermitian matrix is promised orthonormal vectors, so it goes to that solver. So does an invalid
// one, which that solver flags.
fn cubic_real_eigen_of(bits: CubicMatrixBits) -> CubicGeneralEigen {
    let m = CubicComplexBits(bits, CubicMatrixBits());
    if cubic_is_hermitian(m) || !cubic_is_finite(m) {
        let eigen = cubic_symmetric_eigen_of(cubic_real_tensor(bits));
        return cubic_as_general(eigen.values, CubicComplexMatrix(eigen.vectors, mat3x3<f32>()));
    }
    return cubic_with_vectors(cubic_spectrum(m));
}

fn cubic_complex_eigen_of(m: CubicComplexBits) -> CubicGeneralEigen {
    if cubic_is_hermitian(m) || !cubic_is_finite(m) {
        let eigen = cubic_hermitian_eigen_of(cubic_complex_tensor(m));
        return cubic_as_general(eigen.values, eigen.vectors);
    }
    return cubic_with_vectors(cubic_spectrum(m));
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
    *first = CubicEigenpair(select(x.value, y.value, swap), cubic_vector_select(x.vector, y.vector, swap));
    *second = CubicEigenpair(select(y.value, x.value, swap), cubic_vector_select(y.vector, x.vector, swap));
}

fn cubic_with_vectors(s: CubicSpectrum) -> CubicGeneralEigen {
    let roots = cubic_unscale(s.values, 3u, CUBIC_SOLVED);
    // A pair whose imaginary parts underflow has become two real eigenvalues.
    let has_pair = s.given.is_real && roots.im.z < 0.0;
    let values = transpose(mat2x3(s.centred[0], s.centred[1] * f32(has_pair || !s.given.is_real)));

    // The vectors pass through z, y and x in turn, so that none needs a computed index.
    var x = mat2x3(vec3(0.0, 0.0, 1.0), vec3(0.0));
    var y = x;
    var z = x;
    let is_nearer_the_first = cubic_norm(values[2] - values[0]) < cubic_norm(values[2] - values[1]);
    for (var k = 0; k < 3; k++) {
        let value = select(select(values[2], values[1], k == 1), values[0], k == 0);
        let is_pair = has_pair && k == 1;
        let neighbour = CubicEigenpair(
            select(values[0], values[1], k == 2 && !is_nearer_the_first),
            cubic_vector_select(z, y, k == 2 && is_nearer_the_first),
        );
        x = y;
        y = z;
        z = cubic_eigenvector(s, value, neighbour.vector, is_pair);

        let own = CubicEigenpair(value, z);
        let twin = CubicEigenpair(
            select(neighbour.value, cubic_conj(value), is_pair),
            cubic_vector_select(neighbour.vector, cubic_vector_conj(z), is_pair),
        );
        if k > 0 && cubic_are_twins(s, own, twin) {
            z = cubic_vector_of_twin(s, own, neighbour.vector, is_pair);
        }
    }

    var first = CubicEigenpair(vec2(roots.re.x, roots.im.x), x);
    var second = CubicEigenpair(vec2(roots.re.y, roots.im.y), y);
    var third = CubicEigenpair(vec2(roots.re.z, roots.im.z), cubic_vector_select(z, cubic_vector_conj(y), has_pair));
    cubic_order_eigenpairs(&second, &third);
    cubic_order_eigenpairs(&first, &second);
    cubic_order_eigenpairs(&second, &third);
    return cubic_general_eigen(first, second, third, roots.count, roots.status);
}

// The vector from the balanced matrix is accurate in natural units, but its residual in the given
// ones may be large. Then, and for a repeated eigenvalue, the given matrix decides.
fn cubic_eigenvector(s: CubicSpectrum, value: vec2<f32>, neighbour: mat2x3<f32>, is_pair: bool) -> mat2x3<f32> {
    let given_value = value * cubic_balanced_to_given(s);
    var noise = cubic_noise(s.given);
    if any(s.units != vec3(0)) {
        let rows = cubic_column_basis(cubic_shifted_rows(s.balanced, value));
        if cubic_vector_norm(rows.second) > cubic_noise(s.balanced) {
            let v = cubic_in_given_units(cubic_vector_cross(rows.first, rows.second), s.units);
            if cubic_has_residual_within(s.given, given_value, v, 48.0 * CUBIC_ROUNDOFF) {
                return cubic_unit_vector(v);
            }
            noise = 1e-30;
        }
    }
    let rows = cubic_column_basis(cubic_shifted_rows(s.given, given_value));
    var second = rows.second;
    if cubic_vector_norm(second) <= noise {
        second = cubic_stand_in_row(rows.first, neighbour, is_pair);
    }
    return cubic_unit_vector(cubic_vector_cross(rows.first, second));
}

// Multiplies by diag(2^units), and by a common factor that brings the largest part to [1, 2).
fn cubic_in_given_units(v: mat2x3<f32>, units: vec3<i32>) -> mat2x3<f32> {
    let re = bitcast<vec4<u32>>(v[0].xyzz);
    let im = bitcast<vec4<u32>>(v[1].xyzz);
    let shift = units.xyzz + (CUBIC_BIAS - cubic_max4(cubic_sizes(re, im) + units.xyzz));
    return mat2x3(cubic_shift(re, shift).xyz, cubic_shift(im, shift).xyz);
}
