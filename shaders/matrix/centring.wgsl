// 3×3 matrices, brought to a scale and centre at which no threshold needs to be absolute.

// The matrix 2^exponent·(centre·I + scale·(re + i·im)). The largest part of an entry of re + i·im
// lies in [1, 2), and it is never nearly a multiple of I. For a multiple of I, scale is 0.
struct CubicScaledMatrix {
    re: mat3x3<f32>,
    im: mat3x3<f32>,
    centre: vec2<f32>,
    scale: f32,
    exponent: i32,
    is_finite: bool,
    structure: CubicStructure,
}

// The point of the diagonal's range nearest to 0. Subtracting it enlarges no entry, and is exact
// where the diagonal is nearly constant.
fn cubic_centre(m: mat3x3<f32>) -> f32 {
    let d = cubic_diagonal(m);
    return clamp(0.0, min(d.x, min(d.y, d.z)), max(d.x, max(d.y, d.z)));
}

fn cubic_split_matrix(re_bits: CubicMatrixBits, im_bits: CubicMatrixBits) -> CubicScaledMatrix {
    let outer = max(cubic_largest_field(re_bits), cubic_largest_field(im_bits));
    let re = cubic_shift_matrix(re_bits, CUBIC_BIAS - outer);
    let im = cubic_shift_matrix(im_bits, CUBIC_BIAS - outer);

    // Centred, a cluster of three eigenvalues becomes small, and scaling again pulls it apart.
    let centre = vec2(cubic_centre(re), cubic_centre(im));
    let centred_re = cubic_matrix_bits(cubic_less_identity(re, centre.x));
    let centred_im = cubic_matrix_bits(cubic_less_identity(im, centre.y));
    let inner = max(cubic_largest_field(centred_re), cubic_largest_field(centred_im));

    var m: CubicScaledMatrix;
    m.re = cubic_shift_matrix(centred_re, CUBIC_BIAS - inner);
    m.im = cubic_shift_matrix(centred_im, CUBIC_BIAS - inner);
    // With scale 0 any matrix will do, and this one has the axes as its eigenvectors.
    m.re[2].z = select(m.re[2].z, 1.0, inner == 0);
    m.centre = centre;
    m.scale = cubic_pow2(inner - CUBIC_BIAS);
    m.exponent = outer - CUBIC_BIAS;
    m.is_finite = outer != CUBIC_NOT_FINITE;
    m.structure = cubic_structure(re_bits, im_bits);
    return m;
}

fn cubic_split_real_matrix(bits: CubicMatrixBits) -> CubicScaledMatrix {
    return cubic_split_matrix(bits, CubicMatrixBits());
}

fn cubic_split_complex_matrix(m: CubicComplexMatrix) -> CubicScaledMatrix {
    return cubic_split_matrix(cubic_matrix_bits(m.re), cubic_matrix_bits(m.im));
}

// The eigenvalues of the whole matrix, from those of re + i·im. The last is the one that was isolated.
fn cubic_restore(m: CubicScaledMatrix, re: vec3<f32>, im: vec3<f32>) -> CubicScaledRoots {
    let s = m.structure;
    return CubicScaledRoots(
        cubic_keep_exact(s, m.centre.x + m.scale * re, s.re),
        cubic_keep_exact(s, m.centre.y + m.scale * im, s.im),
        cubic_select(vec4(m.exponent), vec4(0), s.is_exact.xyzz).xyz,
    );
}

fn cubic_invalid_real() -> CubicRealRoots {
    return CubicRealRoots(vec3(cubic_f32_max()), CUBIC_INVALID);
}

// For x³ + cx + d with |c| and |d| of these sizes, the power of two that brings its roots to
// where the cubic formula wants them. It is 0 if they are negligible beside the matrix.
fn cubic_invariant_scale(c: f32, d: f32) -> f32 {
    let k = max(cubic_exponent(c) >> 1u, cubic_third(cubic_exponent(d)));
    return select(cubic_pow2(CUBIC_HEADROOM - k), 0.0, k < -32);
}
