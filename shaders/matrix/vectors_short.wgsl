// The short path for the eigenvectors of general matrices. At a simple eigenvalue, each column of the adjugate of
// m − λ·I is an eigenvector. The status is CUBIC_UNSOLVED if two eigenvalues are close, or a residual is large.

fn cubic_ordinary_real_eigen(choice: CubicMatrixChoice) -> CubicGeneralEigen {
    let found = cubic_real_eigenvalues(cubic_invariants(choice.entries));
    let has_pair = found.offsets[1].y > 0.0;
    let single = cubic_real_adjugate_vector(choice, found.origin.x, found.offsets[0].x);
    let upper = cubic_adjugate_vector(choice, found.origin, transpose(found.offsets)[1]);
    let if_real = cubic_real_adjugate_vector(choice, found.origin.x, found.offsets[0].z);
    let lower = cubic_vector_select(if_real.vector, cubic_vector_conj(upper.vector), has_pair);
    let roots = cubic_judged_values(found, choice.unit, single.is_accurate & upper.is_accurate & (if_real.is_accurate | has_pair));

    // The last two are in order, so only the single eigenvalue needs a place.
    let x = CubicEigenpair(vec2(roots.re.z, roots.im.z), lower);
    let y = CubicEigenpair(vec2(roots.re.y, roots.im.y), upper.vector);
    let z = CubicEigenpair(vec2(roots.re.x, 0.0), single.vector);
    let is_first = z.value.x < x.value.x;
    let is_last = z.value.x > y.value.x;
    let middle = cubic_select_eigenpair(cubic_select_eigenpair(z, x, is_first), y, is_last);
    return cubic_general_eigen(cubic_select_eigenpair(x, z, is_first), middle, cubic_select_eigenpair(y, z, is_last), 3u, roots.status);
}

fn cubic_ordinary_complex_eigen(choice: CubicMatrixChoice) -> CubicGeneralEigen {
    let found = cubic_complex_eigenvalues(cubic_invariants(choice.entries), false);
    let offsets = transpose(found.offsets);
    let first = cubic_adjugate_vector(choice, found.origin, offsets[0]);
    let second = cubic_adjugate_vector(choice, found.origin, offsets[1]);
    let third = cubic_adjugate_vector(choice, found.origin, offsets[2]);
    let are_accurate = first.is_accurate & second.is_accurate & third.is_accurate;
    return cubic_sort_eigenpairs(cubic_judged_values(found, choice.unit, are_accurate), first.vector, second.vector, third.vector);
}

fn cubic_judged_values(found: CubicEigenvalues, unit: f32, are_vectors_accurate: bool) -> CubicUnscaledRoots {
    let distances = cubic_vector_norms(found.offsets - cubic_vector_next(found.offsets));
    // The adjugate's trace is the product of two of these distances. So this also keeps its columns from vanishing.
    let are_apart = cubic_min3(distances) > 1e-6 * cubic_max3(distances) + 1e-12;
    let status = select(CUBIC_UNSOLVED, CUBIC_SOLVED, are_apart & are_vectors_accurate);
    return CubicUnscaledRoots(3u, status, found.values[0] * unit, found.values[1] * unit);
}

struct CubicVectorAttempt {
    is_accurate: bool,
    vector: mat2x3<f32>,
}

// The vector of the eigenvalue origin + offset.
fn cubic_adjugate_vector(choice: CubicMatrixChoice, origin: vec2<f32>, offset: vec2<f32>) -> CubicVectorAttempt {
    let m = choice.entries;
    // The bound is never reached. It keeps a compiler from adding the offset to the origin first.
    let centred = cubic_vector_less(m.diagonal, origin);
    let e = cubic_vector_less(mat2x3(min(centred[0], vec3(1e37)), min(centred[1], vec3(1e37))), offset);
    let minors = cubic_vector_others(e) - cubic_vector_mul(m.above, m.below);
    let adjugate = CubicEntries(
        minors,
        cubic_vector_others(m.below) - cubic_vector_mul(e, m.above),
        cubic_vector_others(m.above) - cubic_vector_mul(e, m.below),
    );
    // The column with the largest diagonal entry is the best, and no change of units alters that choice.
    let v = cubic_unit_vector(cubic_column_by_score(adjugate, cubic_vector_norms(minors)));

    let next = cubic_vector_next(v);
    let residual = cubic_vector_mul(e, v) + cubic_vector_mul(cubic_vector_next(cubic_vector_next(m.above)), next)
        + cubic_vector_mul(cubic_vector_next(m.below), cubic_vector_next(next));
    return CubicVectorAttempt(cubic_is_eigenvector(choice, cubic_vector_norm(residual)), v);
}

// The same for a real eigenvalue of a real matrix.
fn cubic_real_adjugate_vector(choice: CubicMatrixChoice, origin: f32, offset: f32) -> CubicVectorAttempt {
    let above = choice.entries.above[0];
    let below = choice.entries.below[0];
    let e = min(choice.entries.diagonal[0] - origin, vec3(1e37)) - offset;
    let minors = e.yzx * e.zxy - above * below;
    let zeros = vec3(0.0);
    let adjugate = CubicEntries(
        mat2x3(minors, zeros),
        mat2x3(below.yzx * below.zxy - e * above, zeros),
        mat2x3(above.yzx * above.zxy - e * below, zeros),
    );
    let column = cubic_column_by_score(adjugate, abs(minors))[0];

    // An axis stays exact, which `inverseSqrt` does not promise.
    let norm = dot(column, column);
    let scaled = column * cubic_with_sign(inverseSqrt(norm), cubic_max3(column) + cubic_min3(column));
    let v = select(scaled, vec3(1.0), column * column >= vec3(norm));
    let residual = e * v + above.zxy * v.yzx + below.yzx * v.zxy;
    return CubicVectorAttempt(cubic_is_eigenvector(choice, dot(residual, residual)), mat2x3(v, zeros));
}

// The largest entry is no larger than the norm.
fn cubic_is_eigenvector(choice: CubicMatrixChoice, squared_residual: f32) -> bool {
    let limit = 40.0 * CUBIC_ROUNDOFF * choice.largest;
    return squared_residual < limit * limit;
}

fn cubic_column_by_score(m: CubicEntries, score: vec3<f32>) -> mat2x3<f32> {
    let d = transpose(m.diagonal);
    let above = transpose(m.above);
    let below = transpose(m.below);
    let x = transpose(mat3x2(d[0], below[2], above[1]));
    let y = transpose(mat3x2(above[2], d[1], below[0]));
    let z = transpose(mat3x2(below[1], above[0], d[2]));
    return cubic_vector_select(cubic_vector_select(x, y, score.y > score.x), z, score.z > max(score.x, score.y));
}
