// Eigenvalues that follow exactly from a matrix's zeros and symmetry, and that arithmetic would
// round.

// An axis is decoupled if its row or column is zero apart from the diagonal entry. That entry is an
// exact eigenvalue.
struct CubicStructure {
    // Which eigenvalues are exact. That is the first if an axis is decoupled, and all three if a
    // permutation makes the matrix triangular.
    is_exact: vec3<bool>,
    // The last decoupled axis, or 0 if there is none.
    axis: vec3<f32>,
}

fn cubic_structure(m: CubicComplexBits) -> CubicStructure {
    let above = cubic_sizes(cubic_bits_above(m.re), cubic_bits_above(m.im)).xyz;
    let below = cubic_sizes(cubic_bits_below(m.re), cubic_bits_below(m.im)).xyz;
    let is_decoupled = min(max(above, below.zxy), max(below, above.zxy)) == vec3(CUBIC_FIELD_OF_ZERO);
    // The matrix is a permuted triangular one exactly if two axes are decoupled.
    let is_triangular = (is_decoupled.x && (is_decoupled.y || is_decoupled.z)) || (is_decoupled.y && is_decoupled.z);
    return CubicStructure(vec3(any(is_decoupled), is_triangular, is_triangular), cubic_last_axis(is_decoupled));
}

// The last of the marked axes, or 0 if there is none.
fn cubic_last_axis(is_marked: vec3<bool>) -> vec3<f32> {
    return vec3<f32>(vec3(is_marked.x & !is_marked.y & !is_marked.z, is_marked.y & !is_marked.z, is_marked.z));
}

// The decoupled axis if there is one, and otherwise the computed vector.
fn cubic_axis_or(s: CubicStructure, computed: vec3<f32>) -> vec3<f32> {
    return select(computed, s.axis, s.is_exact.x);
}

// Replaces computed eigenvalues by the exact ones. It takes either their real or their imaginary
// parts.
fn cubic_keep_exact(s: CubicStructure, computed: vec3<f32>, diagonal: vec3<f32>) -> vec3<f32> {
    let first = select(select(diagonal.z, diagonal.y, s.axis.y == 1.0), diagonal.x, s.axis.x == 1.0);
    return select(computed, vec3(select(first, diagonal.z, s.is_exact.y), diagonal.xy), s.is_exact);
}

// This compares bits, because scaling could flush the entries in which the two triangles differ.
fn cubic_is_hermitian(m: CubicComplexBits) -> bool {
    let re_above = cubic_without_subnormals(cubic_bits_above(m.re));
    let re_below = cubic_without_subnormals(cubic_bits_below(m.re));
    let im_above = cubic_without_subnormals(cubic_bits_above(m.im));
    let im_below = cubic_without_subnormals(cubic_bits_below(m.im) ^ vec4(CUBIC_SIGN_BIT));
    let has_real_diagonal = cubic_max4(cubic_exponent_fields(cubic_diagonal_bits(m.im))) == 0;
    return all(re_above == re_below) && all(im_above == im_below) && has_real_diagonal;
}

fn cubic_without_subnormals(bits: vec4<u32>) -> vec4<u32> {
    return bits * vec4<u32>(cubic_exponent_fields(bits) > vec4(0));
}

fn cubic_is_symmetric(m: mat3x3<f32>) -> bool {
    return m[0].y == m[1].x && m[0].z == m[2].x && m[1].z == m[2].y;
}

fn cubic_is_skew(m: mat3x3<f32>) -> bool {
    return m[0].y == -m[1].x && m[0].z == -m[2].x && m[1].z == -m[2].y && all(cubic_diagonal(m) == vec3(0.0));
}
