// What a matrix's zeros and symmetry say exactly, and rounding would blur.

// A diagonal entry whose row or column is otherwise zero is an eigenvalue as it stands.
struct CubicStructure {
    // The last such axis, or 0.
    axis: vec3<f32>,
    // The diagonal as given.
    re: vec3<f32>,
    im: vec3<f32>,
    // Which of three eigenvalues are replaced: the last, which belongs to `axis`, or for a permuted
    // triangular matrix all three.
    is_exact: vec3<bool>,
}

fn cubic_structure(re: CubicMatrixBits, im: CubicMatrixBits) -> CubicStructure {
    let x = max(cubic_exponent_fields(re.x), cubic_exponent_fields(im.x));
    let y = max(cubic_exponent_fields(re.y), cubic_exponent_fields(im.y));
    let z = max(cubic_exponent_fields(re.z), cubic_exponent_fields(im.z));
    let in_column = vec3(x.y | x.z, y.x | y.z, z.x | z.y);
    let in_row = vec3(y.x | z.x, x.y | z.y, x.z | y.z);
    let is_alone = min(in_column, in_row) == vec3(0);

    var s: CubicStructure;
    s.axis = vec3<f32>(vec3(is_alone.x && !is_alone.y && !is_alone.z, is_alone.y && !is_alone.z, is_alone.z));
    s.re = bitcast<vec3<f32>>(vec3(re.x.x, re.y.y, re.z.z));
    s.im = bitcast<vec3<f32>>(vec3(im.x.x, im.y.y, im.z.z));
    // A permuted triangle has a first column and a last row that are alone, on different axes.
    let is_triangular = (is_alone.x && (is_alone.y || is_alone.z)) || (is_alone.y && is_alone.z);
    s.is_exact = vec3(is_triangular, is_triangular, any(is_alone));
    return s;
}

// `found`, unless an axis is known to be an eigenvector.
fn cubic_axis_or(s: CubicStructure, found: vec3<f32>) -> vec3<f32> {
    return select(found, s.axis, s.is_exact.z);
}

// One part of three eigenvalues, with the exact ones in their places.
fn cubic_keep_exact(s: CubicStructure, found: vec3<f32>, diagonal: vec3<f32>) -> vec3<f32> {
    let last = select(select(diagonal.z, diagonal.y, s.axis.y == 1.0), diagonal.x, s.axis.x == 1.0);
    return select(found, vec3(diagonal.xy, select(last, diagonal.z, s.is_exact.x)), s.is_exact);
}

fn cubic_is_symmetric(m: mat3x3<f32>) -> bool {
    return m[0].y == m[1].x && m[0].z == m[2].x && m[1].z == m[2].y;
}

fn cubic_is_skew(m: mat3x3<f32>) -> bool {
    return m[0].y == -m[1].x && m[0].z == -m[2].x && m[1].z == -m[2].y && all(cubic_diagonal(m) == vec3(0.0));
}

// An entry 2^30 times smaller than both of its diagonal entries, which `re` has, cannot move them. But it
// could turn their axes, so it counts as zero.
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
