// The long path for the eigenvectors of general matrices. Each is the null vector of m − λ·I, found with
// pivoting. So its residual is about the backward error of λ, however ill-conditioned the vector is.

// A finite matrix as it is given, and after balancing with these units, of which the largest is 0.
struct CubicBalanced {
    given: CubicScaledMatrix,
    balanced: CubicScaledMatrix,
    units: vec3<i32>,
    // The eigenvalues of balanced.re + i·balanced.im, as a complex vector.
    centred: mat2x3<f32>,
}

fn cubic_balanced(m: CubicComplexBits, spectrum: CubicSpectrum) -> CubicBalanced {
    let units = cubic_balance(m);
    let balanced = cubic_split_matrix(m, units);
    let values = cubic_vector_scale(spectrum.centred, cubic_pow2(min(spectrum.field - balanced.field, 0)));
    return CubicBalanced(cubic_split_matrix(m, vec3(0)), balanced, units, mat2x3(
        cubic_keep_exact(spectrum.structure, values[0], cubic_diagonal(balanced.re)),
        cubic_keep_exact(spectrum.structure, values[1], cubic_diagonal(balanced.im)),
    ));
}

// The factor that takes an eigenvalue of the balanced matrix to the scale of the given one.
fn cubic_balanced_to_given(s: CubicBalanced) -> f32 {
    return cubic_pow2(s.balanced.field - s.given.field);
}

fn cubic_with_vectors(m: CubicComplexBits) -> CubicGeneralEigen {
    let spectrum = cubic_spectrum(m);
    let roots = cubic_unscale(spectrum.values, 3u, CUBIC_SOLVED);
    let s = cubic_balanced(m, spectrum);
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
        let neighbour = cubic_vector_select(z, y, k == 2 && is_nearer_the_first);
        x = y;
        y = z;
        z = cubic_eigenvector(s, value, neighbour, is_pair);

        let own = CubicEigenpair(value, z);
        let twin = CubicEigenpair(
            select(select(values[0], values[1], k == 2 && !is_nearer_the_first), cubic_conj(value), is_pair),
            cubic_vector_select(neighbour, cubic_vector_conj(z), is_pair),
        );
        if k > 0 && cubic_are_twins(s, own, twin) {
            z = cubic_vector_of_twin(s, own, neighbour, is_pair);
        }
    }

    let last = cubic_vector_select(z, cubic_vector_conj(y), has_pair);
    return cubic_sort_eigenpairs(roots, x, y, last);
}

// The vector from the balanced matrix is accurate in natural units, but its residual in the given
// ones may be large. Then, and for a repeated eigenvalue, the given matrix decides.
fn cubic_eigenvector(s: CubicBalanced, value: vec2<f32>, neighbour: mat2x3<f32>, is_pair: bool) -> mat2x3<f32> {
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
