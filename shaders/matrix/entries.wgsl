// 3×3 matrices and their bits. A mat3x3 holds columns: m[j][i] is the entry in row i and column j.

/// The matrix re + i·im. Must match `ComplexMatrix` in src/rows/matrix.rs.
struct CubicComplexMatrix {
    re: mat3x3<f32>,
    im: mat3x3<f32>,
}

// The bits of a matrix's columns. The fourth word of each is padding.
struct CubicMatrixBits {
    x: vec4<u32>,
    y: vec4<u32>,
    z: vec4<u32>,
}

fn cubic_matrix_bits(m: mat3x3<f32>) -> CubicMatrixBits {
    return CubicMatrixBits(
        bitcast<vec4<u32>>(m[0].xyzz),
        bitcast<vec4<u32>>(m[1].xyzz),
        bitcast<vec4<u32>>(m[2].xyzz),
    );
}

struct CubicComplexBits {
    re: CubicMatrixBits,
    im: CubicMatrixBits,
}

fn cubic_complex_bits(m: CubicComplexMatrix) -> CubicComplexBits {
    return CubicComplexBits(cubic_matrix_bits(m.re), cubic_matrix_bits(m.im));
}

// The next three repeat their last entry, to fill a vec4.
fn cubic_diagonal_bits(m: CubicMatrixBits) -> vec4<u32> {
    return vec4(m.x.x, m.y.y, m.z.zz);
}

// The entries in row k and column k + 1, counted cyclically: xy, yz and zx.
fn cubic_bits_above(m: CubicMatrixBits) -> vec4<u32> {
    return vec4(m.y.x, m.z.y, m.x.zz);
}

// Their mirror images: yx, zy and xz.
fn cubic_bits_below(m: CubicMatrixBits) -> vec4<u32> {
    return vec4(m.x.y, m.y.z, m.z.xx);
}

fn cubic_floats(bits: vec4<u32>) -> vec3<f32> {
    return bitcast<vec4<f32>>(bits).xyz;
}

fn cubic_is_finite(m: CubicComplexBits) -> bool {
    return max(cubic_largest_field(m.re), cubic_largest_field(m.im)) != CUBIC_NOT_FINITE;
}

fn cubic_is_real_matrix(m: CubicComplexBits) -> bool {
    return cubic_largest_field(m.im) == 0;
}

fn cubic_largest_field(m: CubicMatrixBits) -> i32 {
    return cubic_largest_size(m) >> 23u;
}

fn cubic_diagonal(m: mat3x3<f32>) -> vec3<f32> {
    return vec3(m[0].x, m[1].y, m[2].z);
}

// m − x·I.
fn cubic_less_identity(m: mat3x3<f32>, x: f32) -> mat3x3<f32> {
    return mat3x3(m[0].x - x, m[0].y, m[0].z, m[1].x, m[1].y - x, m[1].z, m[2].x, m[2].y, m[2].z - x);
}

// The axis of the largest component. Multiplying by it picks that component or column exactly,
// and `axis.zxy` and `axis.yzx` are the next two in cyclic order.
fn cubic_largest_axis(v: vec3<f32>) -> vec3<f32> {
    if v.x >= max(v.y, v.z) {
        return vec3(1.0, 0.0, 0.0);
    }
    return select(vec3(0.0, 0.0, 1.0), vec3(0.0, 1.0, 0.0), v.y >= v.z);
}

fn cubic_column_norms(m: mat3x3<f32>) -> vec3<f32> {
    return vec3(dot(m[0], m[0]), dot(m[1], m[1]), dot(m[2], m[2]));
}
