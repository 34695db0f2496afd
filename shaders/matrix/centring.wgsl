// Centring and scaling a general matrix, so that every later threshold can be relative.

// The matrix 2^exponent·(centre·I + scale·(re + i·im)). The largest part of an entry of re + i·im
// lies in [1, 2), and that matrix is never nearly a multiple of I. For a multiple of I, scale is 0.
struct CubicScaledMatrix {
    re: mat3x3<f32>,
    im: mat3x3<f32>,
    centre: vec2<f32>,
    scale: f32,
    exponent: i32,
    // The exponent field of 2^exponent·scale, which holds even where `scale` underflows.
    field: i32,
    is_real: bool,
}

// A diagonal, as 2^(field − bias)·(centre + re + i·im).
struct CubicCentredDiagonal {
    re: vec3<f32>,
    im: vec3<f32>,
    centre: vec2<f32>,
    field: i32,
}

// The exponent fields of complex numbers that are on the scale of a centred diagonal.
fn cubic_sizes_on_diagonal(d: CubicCentredDiagonal, re: vec3<f32>, im: vec3<f32>) -> vec3<i32> {
    return cubic_sizes(bitcast<vec4<u32>>(re.xyzz), bitcast<vec4<u32>>(im.xyzz)).xyz + (d.field - CUBIC_BIAS);
}

fn cubic_gap_sizes(d: CubicCentredDiagonal) -> vec3<i32> {
    return cubic_sizes_on_diagonal(d, d.re - d.re.yzx, d.im - d.im.yzx);
}

// The point of the diagonal's range nearest to 0. Subtracting it enlarges no entry, and is exact
// where the diagonal is nearly constant.
fn cubic_centre(d: vec3<f32>) -> f32 {
    return max(min(d.x, min(d.y, d.z)), min(max(d.x, max(d.y, d.z)), 0.0));
}

fn cubic_centred_diagonal(m: CubicComplexBits) -> CubicCentredDiagonal {
    let re_bits = cubic_diagonal_bits(m.re);
    let im_bits = cubic_diagonal_bits(m.im);
    let field = cubic_max4(max(cubic_exponent_fields(re_bits), cubic_exponent_fields(im_bits)));
    let re = cubic_shift(re_bits, vec4(CUBIC_BIAS - field)).xyz;
    let im = cubic_shift(im_bits, vec4(CUBIC_BIAS - field)).xyz;
    let centre = vec2(cubic_centre(re), cubic_centre(im));
    return CubicCentredDiagonal(re - centre.x, im - centre.y, centre, field);
}

// Centres and scales D⁻¹·m·D, where D = diag(2^units). After centring, a cluster of three
// eigenvalues is small, so the scaling pulls it apart.
fn cubic_split_matrix(m: CubicComplexBits, units: vec3<i32>) -> CubicScaledMatrix {
    let d = cubic_centred_diagonal(m);
    let step = units.yzx - units;
    let above = cubic_sizes(cubic_bits_above(m.re), cubic_bits_above(m.im)).xyz + step;
    let below = cubic_sizes(cubic_bits_below(m.re), cubic_bits_below(m.im)).xyz - step;
    let inner = cubic_max4(max(max(above, below), cubic_sizes_on_diagonal(d, d.re, d.im)).xyzz);
    let outer = max(inner, d.field);

    var scaled: CubicScaledMatrix;
    scaled.is_real = cubic_is_real_matrix(m);
    scaled.re = cubic_shift_entries(m.re, d.re, d.field - inner, CUBIC_BIAS - inner, step);
    if !scaled.is_real {
        scaled.im = cubic_shift_entries(m.im, d.im, d.field - inner, CUBIC_BIAS - inner, step);
    }
    // With scale 0 any matrix will do, and this one has the axes as its eigenvectors.
    scaled.re[2].z = select(scaled.re[2].z, 1.0, inner < CUBIC_FIELD_OF_ZERO / 2);
    scaled.centre = d.centre * cubic_pow2(d.field - outer);
    scaled.scale = cubic_pow2(inner - outer);
    scaled.exponent = outer - CUBIC_BIAS;
    scaled.field = inner;
    return scaled;
}

// Builds a matrix from this diagonal times 2^diagonal_shift and the other entries of m times
// 2^(shift ± step).
fn cubic_shift_entries(m: CubicMatrixBits, diagonal: vec3<f32>, diagonal_shift: i32, shift: i32, step: vec3<i32>) -> mat3x3<f32> {
    let d = cubic_shift(bitcast<vec4<u32>>(diagonal.xyzz), vec4(diagonal_shift));
    let above = cubic_shift(cubic_bits_above(m), shift + step.xyzz);
    let below = cubic_shift(cubic_bits_below(m), shift - step.xyzz);
    return mat3x3(d.x, below.x, above.z, above.x, d.y, below.y, below.z, above.y, d.z);
}
