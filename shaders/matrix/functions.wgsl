// Functions of a matrix, which keep its axes and replace its eigenvalues or singular values.

/// V·diag(values)·Vᵀ, exactly symmetric. Equal values give exactly a multiple of the identity.
fn cubic_with_eigenvalues(eigen: CubicSymmetricEigen, values: vec3<f32>) -> mat3x3<f32> {
    return cubic_mirrored(cubic_weighted_product(eigen.vectors, values, eigen.vectors), values);
}

/// The same for a Hermitian matrix.
fn cubic_with_eigenvalues_hermitian(eigen: CubicHermitianEigen, values: vec3<f32>) -> CubicComplexMatrix {
    let v = eigen.vectors;
    let re = cubic_weighted_product(v.re, values, v.re) + cubic_weighted_product(v.im, values, v.im);
    let m = cubic_weighted_product(v.im, values, v.re);
    let im = select(vec3(m[1].x - m[0].y, m[2].x - m[0].z, m[2].y - m[1].z), vec3(0.0), all(values == values.yzx));
    return CubicComplexMatrix(cubic_mirrored(re, values), mat3x3(0.0, -im.x, -im.y, im.x, 0.0, -im.z, im.y, im.z, 0.0));
}

/// U·diag(sigma)·Vᵀ: the matrix with the same rotations and new singular values.
fn cubic_with_singular_values(svd: CubicSvd, sigma: vec3<f32>) -> mat3x3<f32> {
    return cubic_weighted_product(svd.u, sigma, svd.v);
}

// left·diag(weights)·rightᵀ.
fn cubic_weighted_product(left: mat3x3<f32>, weights: vec3<f32>, right: mat3x3<f32>) -> mat3x3<f32> {
    return mat3x3(left[0] * weights.x, left[1] * weights.y, left[2] * weights.z) * transpose(right);
}

// Makes m exactly symmetric from its upper triangle, or exactly a multiple of I if the values are
// equal.
fn cubic_mirrored(m: mat3x3<f32>, values: vec3<f32>) -> mat3x3<f32> {
    let is_isotropic = all(values == values.yzx);
    let diagonal = select(cubic_diagonal(m), values, is_isotropic);
    let upper = select(vec3(m[1].x, m[2].x, m[2].y), vec3(0.0), is_isotropic);
    return mat3x3(diagonal.x, upper.x, upper.y, upper.x, diagonal.y, upper.z, upper.y, upper.z, diagonal.z);
}
