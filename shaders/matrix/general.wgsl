// Eigenvalues of general matrices: balancing, the solvers of real.wgsl and complex.wgsl, and a check.

/// The eigenvalues of a real matrix: three real ones, or one and an exact conjugate pair.
fn cubic_eigenvalues_real(m: mat3x3<f32>) -> CubicRealRoots {
    return cubic_real_eigenvalues_of(cubic_matrix_bits(m));
}

/// The eigenvalues of a complex matrix, by real part and then imaginary part.
fn cubic_eigenvalues_complex(m: CubicComplexMatrix) -> CubicComplexRoots {
    return cubic_complex_eigenvalues_of(cubic_complex_bits(m));
}

fn cubic_real_eigenvalues_of(m: CubicMatrixBits) -> CubicRealRoots {
    if cubic_largest_field(m) == CUBIC_NOT_FINITE {
        return cubic_invalid_real();
    }
    return cubic_real_result(cubic_spectrum(CubicComplexBits(m, CubicMatrixBits())).values, 3u, CUBIC_SOLVED);
}

fn cubic_complex_eigenvalues_of(m: CubicComplexBits) -> CubicComplexRoots {
    if !cubic_is_finite(m) {
        let vacant = vec2(cubic_f32_max());
        return CubicComplexRoots(array(vacant, vacant, vacant), 0u, CUBIC_INVALID);
    }
    return cubic_complex_result(cubic_spectrum(m).values, 3u, CUBIC_SOLVED);
}

// A finite matrix with its eigenvalues. The isolated eigenvalue is first, and a real matrix's pair
// follows with its upper value before its lower one.
struct CubicSpectrum {
    given: CubicScaledMatrix,
    // The same after balancing with these units, of which the largest is 0.
    balanced: CubicScaledMatrix,
    units: vec3<i32>,
    // The eigenvalues of balanced.re + i·balanced.im, as a complex vector.
    centred: mat2x3<f32>,
    values: CubicScaledRoots,
}

fn cubic_spectrum(m: CubicComplexBits) -> CubicSpectrum {
    let structure = cubic_structure(m);
    var s: CubicSpectrum;
    s.given = cubic_split_matrix(m, vec3(0));
    s.units = cubic_balance(m);
    // Balancing can raise the backward error of a nearly defective matrix, as measured in the given
    // units. Such a matrix is solved a second time, without it.
    for (var attempt = 0; attempt < 2; attempt++) {
        s.balanced = cubic_split_matrix(m, s.units);
        s.centred = cubic_centred_eigenvalues(s.balanced, structure);
        if all(s.units == vec3(0)) || cubic_is_backward_stable(s) {
            break;
        }
        s.units = vec3(0);
    }

    let re = s.balanced.centre.x + s.balanced.scale * s.centred[0];
    let im = s.balanced.centre.y + s.balanced.scale * s.centred[1];
    s.values = CubicScaledRoots(
        cubic_keep_exact(structure, re, cubic_floats(cubic_diagonal_bits(m.re))),
        cubic_keep_exact(structure, im, cubic_floats(cubic_diagonal_bits(m.im))),
        cubic_select(vec4(s.balanced.exponent), vec4(0), structure.is_exact.xyzz).xyz,
    );
    return s;
}

fn cubic_centred_eigenvalues(m: CubicScaledMatrix, structure: CubicStructure) -> mat2x3<f32> {
    // Only real arithmetic keeps a real matrix's eigenvalues exactly real or conjugate.
    var values: mat2x3<f32>;
    if m.is_real {
        values = cubic_real_spectrum(m.re, structure);
    } else {
        values = cubic_complex_spectrum(CubicComplexMatrix(m.re, m.im), structure);
    }
    return mat2x3(
        cubic_keep_exact(structure, values[0], cubic_diagonal(m.re)),
        cubic_keep_exact(structure, values[1], cubic_diagonal(m.im)),
    );
}

// The factor that takes an eigenvalue of the balanced matrix to the scale of the given one.
fn cubic_balanced_to_given(s: CubicSpectrum) -> f32 {
    return cubic_pow2(s.balanced.field - s.given.field);
}

// Whether each eigenvalue has a vector with a residual below 24u for the given matrix.
fn cubic_is_backward_stable(s: CubicSpectrum) -> bool {
    var values = cubic_vector_scale(s.centred, cubic_balanced_to_given(s));
    var is_stable = true;
    for (var k = 0; k < 3; k++) {
        let value = vec2(values[0].x, values[1].x);
        let v = cubic_complex_null_vector(cubic_shifted_rows(s.given, value));
        is_stable = is_stable && cubic_has_residual_within(s.given, value, v, 24.0 * CUBIC_ROUNDOFF);
        values = mat2x3(values[0].yzx, values[1].yzx);
    }
    return is_stable;
}

// The rows of m − value·I, as columns.
fn cubic_shifted_rows(m: CubicScaledMatrix, value: vec2<f32>) -> CubicComplexMatrix {
    return cubic_less_complex_identity(CubicComplexMatrix(transpose(m.re), transpose(m.im)), value);
}

// The squared length of the longest column, which is at most the squared norm.
fn cubic_longest_column(m: CubicScaledMatrix) -> f32 {
    let norms = cubic_column_norms(m.re) + cubic_column_norms(m.im);
    return max(norms.x, max(norms.y, norms.z));
}

// Whether ‖m·v − value·v‖ < limit·‖m‖·‖v‖. It is false for v = 0.
fn cubic_has_residual_within(m: CubicScaledMatrix, value: vec2<f32>, v: mat2x3<f32>, limit: f32) -> bool {
    let unit = cubic_vector_scale(v, inverseSqrt(max(cubic_vector_norm(v), 1e-37)));
    let image = mat2x3(m.re * unit[0] - m.im * unit[1], m.re * unit[1] + m.im * unit[0]);
    let residual = cubic_vector_norm(image - cubic_vector_times(unit, value));
    return residual < limit * limit * cubic_longest_column(m) * cubic_vector_norm(unit);
}
