// Matrices with at most one non-zero entry in each row and column, whose SVD needs no arithmetic.

fn cubic_is_monomial(m: CubicMatrixBits) -> bool {
    let x = min(cubic_exponent_fields(m.x), vec4(1)).xyz;
    let y = min(cubic_exponent_fields(m.y), vec4(1)).xyz;
    let z = min(cubic_exponent_fields(m.z), vec4(1)).xyz;
    return all(max(x + y + z, vec3(x.x + x.y + x.z, y.x + y.y + y.z, z.x + z.y + z.z)) < vec3(2));
}

// A column of such a matrix: the modulus of its entry, and the axes that it maps from and to.
struct CubicMonomialColumn {
    sigma: f32,
    v: vec3<f32>,
    u: vec3<f32>,
}

fn cubic_monomial_column(column: vec3<f32>, axis: vec3<f32>) -> CubicMonomialColumn {
    return CubicMonomialColumn(max(abs(column.x), max(abs(column.y), abs(column.z))), axis, sign(column));
}

fn cubic_order_columns(first: ptr<function, CubicMonomialColumn>, second: ptr<function, CubicMonomialColumn>) {
    let x = *first;
    let y = *second;
    if y.sigma > x.sigma {
        *first = y;
        *second = x;
    }
}

// Equal values keep their order, so the identity has U = V = I. An invalid matrix arrives here as
// zeros, and gets zero vectors. It has no branch of its own, because Mesa 22.3 then fills the
// vectors with garbage.
fn cubic_monomial_svd(m: mat3x3<f32>, is_finite: bool) -> CubicSvd {
    let one = f32(is_finite);
    var x = cubic_monomial_column(m[0], vec3(one, 0.0, 0.0));
    var y = cubic_monomial_column(m[1], vec3(0.0, one, 0.0));
    var z = cubic_monomial_column(m[2], vec3(0.0, 0.0, one));
    cubic_order_columns(&x, &y);
    cubic_order_columns(&y, &z);
    cubic_order_columns(&x, &y);

    // Where a column is zero, U takes the column of V if it can.
    let u1 = select(x.u, x.v, x.sigma == 0.0);
    let u2 = select(y.u, select(x.v, y.v, dot(u1, y.v) == 0.0), y.sigma == 0.0);
    let u = mat3x3(u1, u2, cross(u1, u2));
    let v = mat3x3(x.v, y.v, cross(x.v, y.v));
    let third = select(z.sigma, -z.sigma, dot(u[2], z.u) * dot(v[2], z.v) < 0.0);
    let sigma = select(vec3(cubic_f32_max()), vec3(x.sigma, y.sigma, third), is_finite);
    return CubicSvd(CubicSingularValues(sigma, select(CUBIC_INVALID, CUBIC_SOLVED, is_finite)), u, v);
}
