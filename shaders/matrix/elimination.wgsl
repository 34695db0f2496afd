// The rank of a singular complex matrix, by one step of Gaussian elimination on its columns.

fn cubic_column(m: CubicComplexMatrix, axis: vec3<f32>) -> mat2x3<f32> {
    return mat2x3(m.re * axis, m.im * axis);
}

// m − z·I.
fn cubic_less_complex_identity(m: CubicComplexMatrix, z: vec2<f32>) -> CubicComplexMatrix {
    return CubicComplexMatrix(cubic_less_identity(m.re, z.x), cubic_less_identity(m.im, z.y));
}

// The longest column of a singular matrix, and the longest that is left after eliminating it.
struct CubicBasis {
    first: mat2x3<f32>,
    second: mat2x3<f32>,
}

fn cubic_column_basis(m: CubicComplexMatrix) -> CubicBasis {
    let axis = cubic_largest_axis(cubic_column_norms(m.re) + cubic_column_norms(m.im));
    let pivot = cubic_column(m, axis);
    let second = cubic_eliminated(cubic_column(m, axis.zxy), pivot);
    let third = cubic_eliminated(cubic_column(m, axis.yzx), pivot);
    return CubicBasis(pivot, cubic_vector_select(second, third, cubic_vector_norm(third) > cubic_vector_norm(second)));
}

// With an exact zero in the pivot's row, the remainder is independent of the pivot even if it is only noise.
fn cubic_eliminated(column: mat2x3<f32>, pivot: mat2x3<f32>) -> mat2x3<f32> {
    let row = cubic_largest_axis(cubic_vector_norms(pivot));
    return cubic_vector_without(column - cubic_vector_times(pivot, cubic_div(row * column, row * pivot)), row);
}
