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

// Such an axis has no part in any product or cycle.
fn cubic_structure(invariants: CubicInvariants) -> CubicStructure {
    let sizes = abs(invariants.products[0]) + abs(invariants.products[1]);
    let is_decoupled = sizes.yzx + sizes.zxy + dot(abs(invariants.cycles), vec4(1.0)) == vec3(0.0);
    // A permutation makes the matrix triangular if two axes are decoupled.
    let is_triangular = is_decoupled.x & is_decoupled.y;
    return CubicStructure(vec3(any(is_decoupled), is_triangular, is_triangular), cubic_last_axis(is_decoupled));
}

// The last of the marked axes, or 0 if there is none.
fn cubic_last_axis(is_marked: vec3<bool>) -> vec3<f32> {
    return vec3<f32>(vec3(is_marked.x & !is_marked.y & !is_marked.z, is_marked.y & !is_marked.z, is_marked.z));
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
