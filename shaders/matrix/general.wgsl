// Eigenvalues of general matrices: the choice of a path. Both use the solvers of real.wgsl and complex.wgsl.

/// The eigenvalues of a real matrix: three real ones, or one and an exact conjugate pair.
fn cubic_eigenvalues_real(m: mat3x3<f32>) -> CubicRealRoots {
    return cubic_real_eigenvalues_of(cubic_matrix_bits(m));
}

/// The eigenvalues of a complex matrix, by real part and then imaginary part.
fn cubic_eigenvalues_complex(m: CubicComplexMatrix) -> CubicComplexRoots {
    return cubic_complex_eigenvalues_of(cubic_complex_bits(m));
}

fn cubic_real_eigenvalues_of(bits: CubicMatrixBits) -> CubicRealRoots {
    let choice = cubic_choose_matrix(CubicComplexBits(bits, CubicMatrixBits()));
    if choice.is_ordinary {
        let found = cubic_real_eigenvalues(cubic_invariants(choice.entries));
        let re = found.values[0];
        let has_pair = found.values[1].y > 0.0;
        let x = select(cubic_insert_last(re.zyx), vec3(re.xy, found.values[1].y), has_pair) * choice.unit;
        return CubicRealRoots(x, select(cubic_tag(CUBIC_SOLVED, 3u, 3u), cubic_tag(CUBIC_SOLVED, 3u, 1u), has_pair));
    }
    return cubic_any_real_eigenvalues(bits);
}

fn cubic_any_real_eigenvalues(bits: CubicMatrixBits) -> CubicRealRoots {
    if cubic_largest_field(bits) == CUBIC_NOT_FINITE {
        return cubic_invalid_real();
    }
    return cubic_real_result(cubic_spectrum(CubicComplexBits(bits, CubicMatrixBits())).values, 3u, CUBIC_SOLVED);
}

fn cubic_complex_eigenvalues_of(m: CubicComplexBits) -> CubicComplexRoots {
    let choice = cubic_choose_matrix(m);
    if choice.is_ordinary & !cubic_is_real_matrix(m) {
        let found = cubic_complex_eigenvalues(cubic_invariants(choice.entries), cubic_has_hermitian_entries(choice.entries));
        let values = cubic_vector_scale(found.values, choice.unit);
        return cubic_sort_complex(CubicUnscaledRoots(3u, CUBIC_SOLVED, values[0], values[1]));
    }
    return cubic_any_complex_eigenvalues(m);
}

fn cubic_any_complex_eigenvalues(m: CubicComplexBits) -> CubicComplexRoots {
    if !cubic_is_finite(m) {
        let vacant = vec2(cubic_f32_max());
        return CubicComplexRoots(array(vacant, vacant, vacant), 0u, CUBIC_INVALID);
    }
    return cubic_complex_result(cubic_spectrum(m).values, 3u, CUBIC_SOLVED);
}

// The eigenvalues of any finite matrix, in the order of `CubicEigenvalues`.
struct CubicSpectrum {
    // They are the diagonal's centre plus 2^(field − bias)·centred.
    field: i32,
    centred: mat2x3<f32>,
    structure: CubicStructure,
    values: CubicScaledRoots,
}

fn cubic_spectrum(m: CubicComplexBits) -> CubicSpectrum {
    let d = cubic_centred_diagonal(m);
    let scaled = cubic_any_invariants(m, d);
    let structure = cubic_structure(scaled.invariants);
    // Only real arithmetic keeps a real matrix's eigenvalues exactly real or conjugate.
    var centred: mat2x3<f32>;
    if cubic_is_real_matrix(m) {
        centred = cubic_real_eigenvalues(scaled.invariants).values;
    } else {
        centred = cubic_complex_eigenvalues(scaled.invariants, cubic_is_hermitian(m)).values;
    }

    let outer = max(scaled.field, d.field);
    let sum = cubic_vector_less(cubic_vector_scale(centred, cubic_pow2(scaled.field - outer)), -d.centre * cubic_pow2(d.field - outer));
    return CubicSpectrum(scaled.field, centred, structure, CubicScaledRoots(
        cubic_keep_exact(structure, sum[0], cubic_floats(cubic_diagonal_bits(m.re))),
        cubic_keep_exact(structure, sum[1], cubic_floats(cubic_diagonal_bits(m.im))),
        cubic_select(vec4(outer - CUBIC_BIAS), vec4(0), structure.is_exact.xyzz).xyz,
    ));
}
