// Eigenvalues that follow exactly from a matrix's zeros and symmetry, and that arithmetic would
// round.

// An axis is decoupled if its row or column is zero apart from the diagonal entry. That entry is an
// exact eigenvalue.
struct CubicStructure {
    // The last decoupled axis, or 0 if there is none.
    axis: vec3<f32>,
    // The diagonal of the input.
    re: vec3<f32>,
    im: vec3<f32>,
    // Which eigenvalues are exact. That is the last if an axis is decoupled, and all three if a
    // permutation makes the matrix triangular.
    is_exact: vec3<bool>,
}

fn cubic_structure(re: CubicMatrixBits, im: CubicMatrixBits) -> CubicStructure {
    let x = max(cubic_exponent_fields(re.x), cubic_exponent_fields(im.x));
    let y = max(cubic_exponent_fields(re.y), cubic_exponent_fields(im.y));
    let z = max(cubic_exponent_fields(re.z), cubic_exponent_fields(im.z));
    let in_column = vec3(x.y | x.z, y.x | y.z, z.x | z.y);
    let in_row = vec3(y.x | z.x, x.y | z.y, x.z | y.z);
    let is_decoupled = min(in_column, in_row) == vec3(0);

    var s: CubicStructure;
    s.axis = vec3<f32>(vec3(is_decoupled.x && !is_decoupled.y && !is_decoupled.z, is_decoupled.y && !is_decoupled.z, is_decoupled.z));
    s.re = bitcast<vec3<f32>>(vec3(re.x.x, re.y.y, re.z.z));
    s.im = bitcast<vec3<f32>>(vec3(im.x.x, im.y.y, im.z.z));
    // The matrix is a permuted triangular one exactly if two axes are decoupled.
    let is_triangular = (is_decoupled.x && (is_decoupled.y || is_decoupled.z)) || (is_decoupled.y && is_decoupled.z);
    s.is_exact = vec3(is_triangular, is_triangular, any(is_decoupled));
    return s;
}

// The decoupled axis if there is one, and otherwise the computed vector.
fn cubic_axis_or(s: CubicStructure, computed: vec3<f32>) -> vec3<f32> {
    return select(computed, s.axis, s.is_exact.z);
}

// Replaces computed eigenvalues by the exact ones. It takes either their real or their imaginary
// parts.
fn cubic_keep_exact(s: CubicStructure, computed: vec3<f32>, diagonal: vec3<f32>) -> vec3<f32> {
    let last = select(select(diagonal.z, diagonal.y, s.axis.y == 1.0), diagonal.x, s.axis.x == 1.0);
    return select(computed, vec3(diagonal.xy, select(last, diagonal.z, s.is_exact.x)), s.is_exact);
}

fn cubic_is_symmetric(m: mat3x3<f32>) -> bool {
    return m[0].y == m[1].x && m[0].z == m[2].x && m[1].z == m[2].y;
}

fn cubic_is_skew(m: mat3x3<f32>) -> bool {
    return m[0].y == -m[1].x && m[0].z == -m[2].x && m[1].z == -m[2].y && all(cubic_diagonal(m) == vec3(0.0));
}

// An entry is negligible if it is 2^30 times smaller than both of its diagonal entries, which are
// those of `re`. It cannot change them, but could rotate their eigenvectors if they are equal. So
// it becomes zero.
fn cubic_without_negligible(m: CubicMatrixBits, re: CubicMatrixBits) -> CubicMatrixBits {
    let floor = cubic_exponent_fields(vec4(re.x.x, re.y.y, re.z.z, 0u)) - 30;
    return CubicMatrixBits(
        cubic_from_field(m.x, min(floor, floor.xxxx)),
        cubic_from_field(m.y, min(floor, floor.yyyy)),
        cubic_from_field(m.z, min(floor, floor.zzzz)),
    );
}

fn cubic_from_field(bits: vec4<u32>, least: vec4<i32>) -> vec4<u32> {
    return bitcast<vec4<u32>>(cubic_select(vec4(0), bitcast<vec4<i32>>(bits), cubic_exponent_fields(bits) >= least));
}
