// General complex matrices: the steps of real.wgsl in complex arithmetic.

fn cubic_column(m: CubicComplexMatrix, axis: vec3<f32>) -> mat2x3<f32> {
    return mat2x3(m.re * axis, m.im * axis);
}

// m − z·I.
fn cubic_less_complex_identity(m: CubicComplexMatrix, z: vec2<f32>) -> CubicComplexMatrix {
    return CubicComplexMatrix(cubic_less_identity(m.re, z.x), cubic_less_identity(m.im, z.y));
}

fn cubic_complex_spectrum(m: CubicComplexMatrix, structure: CubicStructure) -> mat2x3<f32> {
    let deviator = cubic_less_complex_identity(m, vec2(cubic_trace(m.re), cubic_trace(m.im)) / 3.0);
    let singular = cubic_less_complex_identity(deviator, cubic_largest_eigenvalue(deviator));
    let computed = cubic_complex_null_vector(singular);
    let normal = mat2x3(cubic_axis_or(structure, computed[0]), select(computed[1], vec3(0.0), structure.is_exact.x));

    // With the vector's largest component as 1, the elimination that it drives has no growth.
    let k = cubic_largest_axis(cubic_vector_norms(normal));
    let i = k.zxy;
    let j = k.yzx;
    let left_i = cubic_div(i * normal, k * normal);
    let left_j = cubic_div(j * normal, k * normal);
    let column = cubic_column(m, k);
    let first = cubic_column(m, i) - cubic_vector_times(column, left_i);
    let second = cubic_column(m, j) - cubic_vector_times(column, left_j);
    let isolated = k * column + cubic_mul(i * column, left_i) + cubic_mul(j * column, left_j);

    // The 2×2 block that remains.
    let coupling = cubic_mul(j * first, i * second);
    let half_gap = (i * first - j * second) * 0.5;
    let reach = half_gap + cubic_sqrt_along(half_gap, cubic_mul(half_gap, half_gap) + coupling);
    let push = cubic_mul_conj(coupling, reach) / max(cubic_norm(reach), 1e-18);
    let values = transpose(mat3x2(isolated, i * first + push, j * second - push));

    // For a Hermitian matrix the imaginary parts are rounding errors.
    let is_hermitian = cubic_is_symmetric(m.re) && cubic_is_skew(m.im);
    return mat2x3(values[0], select(values[1], vec3(0.0), is_hermitian));
}

// The complex counterpart of `CubicElimination`.
struct CubicComplexElimination {
    axis: vec3<f32>,
    pivot_row: vec3<f32>,
    pivot: mat2x3<f32>,
    second_multiple: vec2<f32>,
    third_multiple: vec2<f32>,
    second: mat2x3<f32>,
    third: mat2x3<f32>,
}

fn cubic_eliminate_complex(m: CubicComplexMatrix) -> CubicComplexElimination {
    var e: CubicComplexElimination;
    e.axis = cubic_largest_axis(cubic_column_norms(m.re) + cubic_column_norms(m.im));
    e.pivot = cubic_column(m, e.axis);
    e.pivot_row = cubic_largest_axis(cubic_vector_norms(e.pivot));
    let second = cubic_column(m, e.axis.zxy);
    let third = cubic_column(m, e.axis.yzx);
    let corner = e.pivot_row * e.pivot;
    e.second_multiple = cubic_div(e.pivot_row * second, corner);
    e.third_multiple = cubic_div(e.pivot_row * third, corner);
    e.second = cubic_vector_without(second - cubic_vector_times(e.pivot, e.second_multiple), e.pivot_row);
    e.third = cubic_vector_without(third - cubic_vector_times(e.pivot, e.third_multiple), e.pivot_row);
    return e;
}

// Of three eigenvalues that sum to 0, the largest is at least its own modulus away from the others.
fn cubic_largest_eigenvalue(deviator: CubicComplexMatrix) -> vec2<f32> {
    let e = cubic_eliminate_complex(deviator);
    let remainder = cubic_vector_cross(e.second, e.third);
    let minors2 = cubic_vector_cross(e.third, e.pivot);
    let minors3 = cubic_vector_cross(e.pivot, e.second);
    let minors1 = remainder - cubic_vector_times(minors2, e.second_multiple)
        - cubic_vector_times(minors3, e.third_multiple);
    let c = e.axis * minors1 + e.axis.zxy * minors2 + e.axis.yzx * minors3;
    let d = -cubic_vector_dot(e.pivot, remainder);

    let scale = cubic_invariant_scale(abs(c.x) + abs(c.y), abs(d.x) + abs(d.y));
    if scale == 0.0 {
        return vec2(0.0);
    }
    let scaled = vec4(c, d * scale) * (scale * scale);
    let cubic = CubicComplex(vec2(1.0, 0.0), vec2(0.0), scaled.xy, scaled.zw);
    return cubic_polish(cubic, cubic_by_formula(cubic).largest) / scale;
}

// The longest column of a singular matrix, and the longest that is left after eliminating it.
struct CubicBasis {
    first: mat2x3<f32>,
    second: mat2x3<f32>,
    // An axis that is independent of the first.
    spare: vec3<f32>,
}

fn cubic_column_basis(m: CubicComplexMatrix) -> CubicBasis {
    let e = cubic_eliminate_complex(m);
    let second = cubic_vector_select(e.second, e.third, cubic_vector_norm(e.third) > cubic_vector_norm(e.second));
    return CubicBasis(e.pivot, second, e.pivot_row.zxy);
}

// A vector whose product with every column of a singular matrix is 0, even at rank one.
fn cubic_complex_null_vector(m: CubicComplexMatrix) -> mat2x3<f32> {
    let basis = cubic_column_basis(m);
    let has_rank_one = cubic_vector_norm(basis.second) < 1e-24;
    return cubic_vector_cross(basis.first, cubic_vector_select(basis.second, mat2x3(basis.spare, vec3(0.0)), has_rank_one));
}
